// Prints a report as SARIF 2.1.0, in the form that GitHub code scanning takes.

#include "BuildInfo.h"
#include "Engine/Workspace.h"
#include "Report/Formats.h"
#include "Report/Manual.h"
#include "Support/Archive.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Base64.h"

using llvm::json::Array;
using llvm::json::Object;

namespace opengl_tidy::runner {

static std::string percentEncoded(StringRef Path) {
  std::string Result;
  for (const char Each : Path)
    Result += llvm::isAlnum(Each) || StringRef("/-._~").contains(Each)
                  ? std::string(1, Each)
                  : "%" + llvm::toHex(StringRef(&Each, 1));
  return Result;
}

static std::string fileUri(StringRef Path) {
  return "file:///" + percentEncoded(StringRef(relativeTo("", Path)).ltrim('/'));
}

/// In SARIF's messages, brackets would be links and braces placeholders.
static Object sarifMessage(const Twine &Text) {
  std::string Plain;
  const std::string Given = asUtf8(Text.str());
  for (const char Each : Given) {
    if (Each == '{' || Each == '}')
      Plain += Each;
    else if ((Each == '[' || Each == ']') && StringRef(Given).contains("]("))
      Plain += '\\';
    Plain += Each;
  }
  return Object{{"text", std::move(Plain)}};
}

static StringRef sarifLevel(Kind Finds) {
  return Finds == Kind::Bug ? "error" : Finds == Kind::Portability ? "warning" : "note";
}

static Object sarifRule(const ManualPage &Page) {
  const StringRef Finds = Page.Text.split("## What it finds").second.split("\n## ").first.trim();
  return Object{{"id", Page.Check},
                {"name", Page.Check},
                {"shortDescription", sarifMessage(Page.summary())},
                {"fullDescription", sarifMessage(Finds.split("\n\n").first)},
                {"help", Object{{"text", Page.Text}, {"markdown", Page.Text}}},
                {"defaultConfiguration", Object{{"level", sarifLevel(Page.Finds)}}},
                {"properties", Object{{"tags", Array{"opengl", nameOfKind(Page.Finds)}}}}};
}

namespace {

class SarifWriter {
public:
  explicit SarifWriter(StringRef Root) : Root(Root) {}

  Object result(const Diagnostic &Found) {
    const ManualPage &Page = *pageOf(Found.Check);
    Object Made{{"ruleId", Found.Check},
                {"ruleIndex", &Page - manualPages().data()},
                {"level", Found.IsError ? "error" : sarifLevel(Page.Finds)},
                {"message", sarifMessage(Found.Message)},
                {"locations", Array{location(Found.Where)}},
                {"partialFingerprints", Object{{"primaryLocationLineHash", fingerprint(Found)}}}};
    Array Related;
    for (const Remark &Note : Found.Notes) {
      Object Place = location(Note.Where);
      Place["id"] = static_cast<int64_t>(Related.size() + 1);
      Place["message"] = sarifMessage(Note.Text);
      Related.push_back(std::move(Place));
    }
    if (!Related.empty())
      Made["relatedLocations"] = std::move(Related);
    if (!Found.Edits.empty())
      Made["fixes"] = Array{fix(Found)};
    return Made;
  }

  Object notification(const FailedFile &Failed) const {
    std::string Text = relativeTo(Root, Failed.File) + " " + Failed.Reason;
    if (!Failed.Errors.empty())
      Text += ": " + Failed.Errors.front().Message;
    return Object{{"level", "error"},
                  {"message", sarifMessage(Text)},
                  {"locations", Array{location({Failed.File, 0, 0, 0, ""})}}};
  }

private:
  Object artifact(StringRef File) const {
    if (!isWithin(File, Root))
      return Object{{"uri", fileUri(File)}};
    return Object{{"uri", percentEncoded(relativeTo(Root, File))}, {"uriBaseId", "%SRCROOT%"}};
  }

  static Object region(const Place &Begin, const Place &End) {
    return Object{{"startLine", Begin.Line},
                  {"startColumn", characterColumn(Begin)},
                  {"endLine", End.Line},
                  {"endColumn", characterColumn(End)}};
  }

  /// The region is the word that starts at the place.
  Object location(const Place &Where) const {
    if (Where.File.empty())
      return {};
    Object Physical{{"artifactLocation", artifact(Where.File)}};
    if (Where.Line > 0) {
      Place End = Where;
      const StringRef Word =
          StringRef(Where.LineText).substr(Where.Column - 1).take_while([](char C) {
            return llvm::isAlnum(C) || C == '_';
          });
      End.Column += std::max<size_t>(Word.size(), 1);
      Physical["region"] = region(Where, End);
    }
    return Object{{"physicalLocation", std::move(Physical)}};
  }

  Object fix(const Diagnostic &Found) const {
    std::map<StringRef, Array> ByFile;
    for (const TextEdit &Edit : Found.Edits) {
      Object Content =
          llvm::json::isUTF8(Edit.Text)
              ? Object{{"text", Edit.Text}}
              : Object{{"text", asUtf8(Edit.Text)}, {"binary", llvm::encodeBase64(Edit.Text)}};
      Object Deleted = region(Edit.Begin, Edit.End);
      Deleted["byteOffset"] = Edit.Begin.Offset;
      Deleted["byteLength"] = Edit.End.Offset - Edit.Begin.Offset;
      ByFile[Edit.Begin.File].push_back(
          Object{{"deletedRegion", std::move(Deleted)}, {"insertedContent", std::move(Content)}});
    }
    Array Changes;
    for (auto &[File, Replacements] : ByFile)
      Changes.push_back(
          Object{{"artifactLocation", artifact(File)}, {"replacements", std::move(Replacements)}});
    return Object{
        {"description", sarifMessage(Found.Suggestion.empty() ? "safe fix" : Found.Suggestion)},
        {"artifactChanges", std::move(Changes)}};
  }

  /// As in a baseline, it survives moved lines and another checkout folder.
  std::string fingerprint(const Diagnostic &Found) {
    const Baseline::Entry Entry = baselineEntryOf(Found);
    const std::string Hash = llvm::utohexstr(
        hashOf(pack(relativeTo(Root, Entry.File), Entry.Check, Entry.Function, Entry.LineHash)),
        /*LowerCase=*/true);
    return Hash + ":" + std::to_string(++Occurrences[Hash]);
  }

  StringRef Root;
  std::map<std::string, unsigned> Occurrences;
};

} // namespace

void printSarif(const Report &Found, StringRef Root, llvm::raw_ostream &Out) {
  SarifWriter Writer(Root);
  Array Rules;
  for (const ManualPage &Page : manualPages())
    Rules.push_back(sarifRule(Page));
  Array Results;
  for (const Diagnostic &Each : Found.Findings)
    Results.push_back(Writer.result(Each));
  Array Notifications;
  for (const FailedFile &Failed : Found.Failures)
    Notifications.push_back(Writer.notification(Failed));

  Object Driver{{"name", "opengl-tidy"}, {"semanticVersion", Version}, {"rules", std::move(Rules)}};
  Object Invocation{{"executionSuccessful", Found.Failures.empty()},
                    {"toolExecutionNotifications", std::move(Notifications)}};
  const std::string RootUri = (StringRef(fileUri(Root)).rtrim('/') + "/").str();
  Object Run{{"tool", Object{{"driver", std::move(Driver)}}},
             {"invocations", Array{std::move(Invocation)}},
             {"originalUriBaseIds", Object{{"%SRCROOT%", Object{{"uri", RootUri}}}}},
             {"columnKind", "utf16CodeUnits"},
             {"results", std::move(Results)}};
  llvm::json::OStream(Out, 2).value(
      Object{{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
             {"version", "2.1.0"},
             {"runs", Array{std::move(Run)}}});
  Out << '\n';
}

} // namespace opengl_tidy::runner
