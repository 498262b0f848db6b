// Prints a report as the workflow commands with which GitHub Actions annotates lines.

#include "Report/Formats.h"
#include "llvm/ADT/StringExtras.h"

namespace opengl_tidy::runner {

static std::string escapedForGithub(const Twine &Text, StringRef Special) {
  std::string Result;
  for (const char Each : asUtf8(Text.str()))
    Result +=
        Special.contains(Each) ? "%" + llvm::toHex(StringRef(&Each, 1)) : std::string(1, Each);
  return Result;
}

static void annotate(StringRef Level, const Place &Where, StringRef Title, const Twine &Message,
                     StringRef Root, llvm::raw_ostream &Out) {
  Out << "::" << Level << " file=" << escapedForGithub(relativeTo(Root, Where.File), "%\r\n:,");
  if (Where.Line > 0)
    Out << ",line=" << Where.Line << ",col=" << characterColumn(Where);
  Out << ",title=" << Title << "::" << escapedForGithub(Message, "%\r\n") << '\n';
}

static void annotate(const Diagnostic &Found, StringRef Root, llvm::raw_ostream &Out) {
  std::string Message = Found.Message;
  for (const Remark &Note : Found.Notes)
    Message += "\n" + relativeTo(Root, Note.Where.File) + ":" + std::to_string(Note.Where.Line) +
               ": " + Note.Text;
  if (!Found.Suggestion.empty())
    Message += "\n" + Found.Suggestion;
  annotate(levelOf(Found) == "remark" ? "notice" : levelOf(Found), Found.Where, Found.Check,
           Message, Root, Out);
}

void printGithub(const Report &Found, StringRef Root, llvm::raw_ostream &Out) {
  for (const Diagnostic &Each : Found.Findings)
    annotate(Each, Root, Out);
  for (const FailedFile &Failed : Found.Failures) {
    annotate("error", {Failed.File, 0, 0, 0, ""}, "opengl-tidy", "this file " + Failed.Reason, Root,
             Out);
    for (const Diagnostic &Each : Failed.Errors)
      if (!Each.Where.File.empty())
        annotate(Each, Root, Out);
  }
}

} // namespace opengl_tidy::runner
