// Compiles a shader, and says what is surely wrong with it.

#include "Shaders/Glsl/Compiler.h"
#include "Shaders/Glslang/Glslang.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace opengl_tidy::glsl {
namespace {

/// A line of glslang's log: "ERROR: 0:12: 'word' : reason".
struct LogEntry {
  std::optional<size_t> Line;
  StringRef Word;
  StringRef Reason;
};

/// Errors to glslang that the drivers of desktop GL let pass.
constexpr llvm::StringLiteral DesktopDriversAccept[] = {
    "floating-point suffix", "line continuation",       "unexpected tokens following",
    "extraneous semicolon",  "consecutive underscores",
};

/// What glslang says where it lacks part of an extension.
constexpr llvm::StringLiteral MayComeFromExtension[] = {
    "not supported", "no matching overloaded", "Reserved word", "required extension",
    "'gl_",          "shaders require",        "layout",        "unexpected IDENTIFIER",
};

/// Limits of glslang, not of the language.
constexpr llvm::StringLiteral GlslangGivesUp[] = {
    "extension not supported",
    "only partially supported",
    "memory exhausted",
    "too long",
    "too large",
    "maximum nesting",
    "INTERNAL ERROR",
    "UNIMPLEMENTED",
    "not yet implemented",
};

struct Rewording {
  llvm::StringLiteral Reason;
  llvm::StringLiteral Message;
};

constexpr Rewording Rewordings[] = {
    {"statement must appear first in es-profile shader",
     "GLSL ES wants #version on the very first line"},
    {"must occur first in shader", "#version must come before everything else, and only once"},
    {"must occur before any other statement",
     "#version must come before everything else, and only once"},
    {"bad profile name", "#version must end its line, or be followed by es, core or compatibility"},
    {"bad tokens following profile", "#version must end its line"},
    {"version not supported", "GLSL has no such version"},
};

bool containsAny(StringRef Text, llvm::ArrayRef<llvm::StringLiteral> Parts) {
  return llvm::any_of(Parts, [&](StringRef Part) { return Text.contains(Part); });
}

LogEntry readEntry(StringRef Text) {
  LogEntry Entry{std::nullopt, "", Text};
  size_t String = 0;
  size_t Line = 0;
  if (Text.consumeInteger(10, String) || !Text.consume_front(":") ||
      Text.consumeInteger(10, Line) || !Text.consume_front(": '"))
    return Entry;
  std::tie(Entry.Word, Entry.Reason) = Text.split("' : ");
  Entry.Line = Line;
  return Entry;
}

/// One line of printable ASCII, whatever bytes the shader has.
std::string messageOf(const LogEntry &Entry) {
  for (const Rewording &Row : Rewordings)
    if (Entry.Reason.contains(Row.Reason))
      return Row.Message.str();
  if (!llvm::isASCII(Entry.Word))
    return "GLSL allows only ASCII outside comments";
  llvm::SmallVector<StringRef, 16> Parts;
  llvm::SplitString(Entry.Reason.trim().rtrim(".:").take_front(300), Parts);
  llvm::erase_if(Parts, [](StringRef Part) { return Part == "temp" || Part == "global"; });
  std::string Message = llvm::join(Parts, " ");
  for (size_t At; (At = Message.find(" ' ")) != std::string::npos;)
    Message.erase(At + 2, 1);
  if (Message.size() > 1 && llvm::isLower(Message[1]))
    Message[0] = llvm::toLower(Message[0]);
  if (!Entry.Word.empty())
    Message = ("'" + Entry.Word + "': " + Message).str();
  llvm::erase_if(Message, [](char C) { return !llvm::isPrint(C); });
  return Message;
}

std::optional<Error> linkErrorIn(StringRef Log, const Outline &Words) {
  const auto [Line, After] = Log.split("ERROR: Linking ").second.split('\n');
  const StringRef Reason = Line.split("stage: ").second;
  if (Reason.empty())
    return std::nullopt;
  // The line after names the function that the error is about.
  const StringRef Named = After.starts_with(" ") ? After.split('(').first.trim() : "";
  const std::optional<size_t> Place = Words.declarationOf(Named);
  return Error{Place ? *Place : Words.declarationOf("main").value_or(0),
               messageOf({std::nullopt, Place ? Named : "", Reason})};
}

} // namespace

Shader::Shader(Stage Kind, std::string Source, Dialect In)
    : Kind(Kind), Text(std::move(Source)), Words(Text),
      IsEs(Words.Version ? Words.Version->IsEs : In.IsEs),
      Version(Words.Version ? Words.Version->Number : 110 - (10 * static_cast<int>(In.IsEs))) {
  if (Words.HasInclude || StringRef(Text).trim().empty())
    return;
  if (StringRef(Text).starts_with("\xEF\xBB\xBF")) {
    CompileError = {0, "it starts with a byte order mark"};
    return;
  }
  if (StringRef(Text).starts_with("\xFF\xFE") || StringRef(Text).starts_with("\xFE\xFF")) {
    CompileError = {0, "it is in UTF-16"};
    return;
  }
  const bool HidesPrecision = In.IsThroughQt && !In.IsEs && !IsEs;
  std::string Preamble = HidesPrecision ? "#define lowp\n#define mediump\n#define highp\n" : "";
  // This extension is on by default.
  if (!IsEs && Version < 140 && StringRef(Text).contains("2DRect"))
    Preamble += "#extension GL_ARB_texture_rectangle : enable\n";
  const std::optional<Reply> Answer = runGlslang({Kind, Words.spread(), Preamble, In.IsEs});
  IsTooComplex = !Answer;
  if (!Answer || containsAny(Answer->CompileLog, GlslangGivesUp))
    return;

  for (StringRef Line : llvm::split(Answer->CompileLog, '\n')) {
    // An unknown version is the one error that has no prefix.
    if ((!Line.consume_front("ERROR: ") && !Line.starts_with("version")) ||
        Line.contains("compilation errors") || (!IsEs && containsAny(Line, DesktopDriversAccept)))
      continue;
    if (Words.DependsOnDriver || (Words.HasExtension && containsAny(Line, MayComeFromExtension)))
      return;
    const LogEntry Entry = readEntry(Line);
    const size_t AtVersion = Words.Version ? Words.Version->Offset : 0;
    CompileError = {Entry.Line ? Words.offsetOf(*Entry.Line, Entry.Word) : AtVersion,
                    messageOf(Entry)};
    return;
  }
  IsUnderstood = true;
  HasMain = Answer->HasMain;
  Globals = Answer->Globals;
  if (!Words.HasExtension && !Words.DependsOnDriver)
    LinkError = linkErrorIn(Answer->LinkLog, Words);
}

} // namespace opengl_tidy::glsl
