// Adds an #include to a file.

#include "Rewrite/Includes.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace opengl_tidy {
namespace {

struct IncludeLine {
  StringRef Line;
  /// With its quotes or angle brackets.
  StringRef Header;

  bool isStandard() const { return Header.starts_with("<") && !Header.contains('.'); }
};

} // namespace

/// The includes that hold at the end of the text, whichever way its #ifs go.
static SmallVector<IncludeLine, 16> includesInForce(StringRef Text, StringRef &Guard) {
  SmallVector<IncludeLine, 16> Found;
  SmallVector<size_t, 4> Open;
  for (const StringRef Line : llvm::split(Text, '\n')) {
    StringRef Rest = Line.ltrim();
    if (!Rest.consume_front("#"))
      continue;
    Rest = Rest.trim();
    if (Rest.ends_with("\\") || (Rest.contains("/*") && !Rest.contains("*/")))
      continue;
    if (Rest.consume_front("include")) {
      Rest = Rest.ltrim();
      Found.push_back({Line, Rest.take_front(Rest.find_first_of(">\"", 1) + 1)});
    } else if (Rest.starts_with("if")) {
      Open.push_back(Found.size());
    } else if ((Rest.starts_with("el") || Rest.starts_with("endif")) && !Open.empty()) {
      Found.truncate(Rest.starts_with("el") ? Open.back() : Open.pop_back_val());
    } else if (Guard.empty() &&
               (Rest == "pragma once" || (Rest.starts_with("define") && Open.size() == 1))) {
      Guard = Line;
    }
    if (Rest.starts_with("endif") && Open.empty() && !Guard.contains("pragma"))
      Guard = {};
  }
  return Found;
}

Fix includeStandardHeader(Model &File, StringRef Header, SourceLocation Before) {
  const auto [Id, Offset] = File.sources().getDecomposedExpansionLoc(Before);
  const StringRef Text = File.sources().getBufferData(Id).take_front(Offset);
  const std::string Wanted = ("<" + Header + ">").str();
  StringRef After;
  const SmallVector<IncludeLine, 16> Includes = includesInForce(Text, After);
  if (llvm::any_of(Includes, [&](const IncludeLine &Each) { return Each.Header == Wanted; }))
    return {};

  if (!Includes.empty() && !Text.contains("extern \"C\""))
    After = Includes.back().Line;
  // Among the standard headers, in the order of the alphabet as far as they keep it.
  const char *At = After.empty() ? nullptr : After.end() + 1;
  for (const IncludeLine &Each : Includes) {
    if (!Each.isStandard())
      continue;
    At = Each.Header < Wanted ? Each.Line.end() + 1 : Each.Line.begin();
    if (Each.Header > Wanted)
      break;
  }
  if (!At)
    At = Text.begin() + (Text.starts_with("\xEF\xBB\xBF") ? 3 : 0);
  const Rewriter Edits(File);
  return Edits.insert(File.sources().getComposedLoc(Id, At - Text.begin()),
                      "#include " + Wanted + Edits.lineEnd(Before));
}

} // namespace opengl_tidy
