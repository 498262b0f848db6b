// Prints a report as JSON. docs/runner.md gives the format.

#include "Report/Formats.h"
#include "Report/Manual.h"

using llvm::json::OStream;

namespace opengl_tidy::runner {

constexpr int JsonVersion = 1;

static void writePlace(const Place &Where, OStream &Json) {
  if (Where.File.empty())
    return;
  Json.attribute("file", asUtf8(shown(Where.File)));
  Json.attribute("line", Where.Line);
  Json.attribute("column", Where.Column);
}

static void writeFix(const Diagnostic &Found, OStream &Json) {
  Json.attribute("class", Found.Suggestion.empty() ? "safe" : "suggested");
  if (!Found.Suggestion.empty())
    Json.attribute("message", asUtf8(Found.Suggestion));
  Json.attributeArray("edits", [&] {
    for (const TextEdit &Edit : Found.Edits)
      Json.object([&] {
        writePlace(Edit.Begin, Json);
        Json.attribute("offset", Edit.Begin.Offset);
        Json.attribute("length", Edit.End.Offset - Edit.Begin.Offset);
        Json.attribute("text", asUtf8(Edit.Text));
        if (!llvm::json::isUTF8(Edit.Text))
          Json.attribute("encoding", "latin-1");
      });
  });
}

static void writeDiagnostics(ArrayRef<Diagnostic> All, OStream &Json) {
  for (const Diagnostic &Found : All)
    Json.object([&] {
      Json.attribute("check", Found.Check);
      if (const ManualPage *Page = pageOf(Found.Check))
        Json.attribute("kind", nameOfKind(Page->Finds));
      writePlace(Found.Where, Json);
      Json.attribute("message", asUtf8(Found.Message));
      Json.attributeArray("notes", [&] {
        for (const Remark &Note : Found.Notes)
          Json.object([&] {
            writePlace(Note.Where, Json);
            Json.attribute("message", asUtf8(Note.Text));
          });
      });
      if (Found.Edits.empty())
        Json.attribute("fix", nullptr);
      else
        Json.attributeObject("fix", [&] { writeFix(Found, Json); });
    });
}

void printJson(const Report &Found, llvm::raw_ostream &Out) {
  OStream Json(Out, 2);
  Json.object([&] {
    Json.attribute("version", JsonVersion);
    Json.attribute("analysed", static_cast<int64_t>(Found.Analysed));
    Json.attributeArray("findings", [&] { writeDiagnostics(Found.Findings, Json); });
    Json.attributeArray("failures", [&] {
      for (const FailedFile &Failed : Found.Failures)
        Json.object([&] {
          Json.attribute("file", asUtf8(shown(Failed.File)));
          Json.attribute("reason", asUtf8(Failed.Reason));
          Json.attributeArray("errors", [&] { writeDiagnostics(Failed.Errors, Json); });
        });
    });
  });
  Out << '\n';
}

} // namespace opengl_tidy::runner
