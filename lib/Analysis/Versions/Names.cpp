// What the names of variables and functions say about tests of the context.

#include "Analysis/Source.h"
#include "Analysis/Versions/Probes.h"
#include "Analysis/Words.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace opengl_tidy {

constexpr llvm::StringLiteral CapabilityWords[] = {
    "arb",   "avail",   "available", "capability", "capabilities", "caps",      "compat",
    "core",  "desktop", "dsa",       "es",         "ext",          "extension", "extensions",
    "exts",  "feature", "features",  "gles",       "khr",          "legacy",    "major",
    "minor", "modern",  "oes",       "profile",    "support",      "supported", "supports",
    "ver",   "version", "webgl"};
constexpr llvm::StringLiteral AskingWords[] = {"has", "have", "can", "use", "uses", "using", "no"};
/// These do not occur in the names of what they stand for.
constexpr llvm::StringLiteral Abbreviations[] = {"vao", "vaos", "vbo",  "vbos",   "fbo",  "fbos",
                                                 "ubo", "ssbo", "pbo",  "mrt",    "msaa", "npot",
                                                 "dxt", "etc",  "glsl", "shaders"};
/// Parts of the names of structs that hold capabilities.
constexpr llvm::StringLiteral CapabilityHolders[] = {
    "caps", "capab", "feature", "extension", "support", "glconfig", "refconfig", "glinfo"};

StringRef capabilityInName(StringRef Name) {
  Name = Name.rtrim('_');
  for (; Name.contains('_'); Name = Name.split('_').second)
    if (llvm::isUpper(Name.front()) && !Name.starts_with("GL_") &&
        (gl::versionNamed(Name) || gl::findExtensionLoosely(Name)))
      return Name;
  return {};
}

bool isLoaderFlag(const ValueDecl &Variable) {
  const StringRef Name = nameOf(&Variable);
  return Name.starts_with("__GLEW_") || Name.starts_with("GLAD_GL_") || Name == "GLVersion" ||
         Name.starts_with("epoxy_") || Name == "gl3wIsSupported" ||
         (isa<FieldDecl>(Variable) &&
          nameOf(cast<FieldDecl>(Variable).getParent()).starts_with("Glad"));
}

bool isExtensionMacro(const IntegerLiteral &Number, const ASTContext &Context) {
  if (!Number.getLocation().isMacroID() || !Number.getValue().isOne())
    return false;
  const StringRef Macro = Lexer::getImmediateMacroName(
      Number.getLocation(), Context.getSourceManager(), Context.getLangOpts());
  return Macro.starts_with("GL_") && (gl::findExtension(Macro) || gl::versionNamed(Macro));
}

bool namesCapability(const StringLiteral &Text) {
  if (Text.getCharByteWidth() != 1 || Text.getLength() < 5)
    return false;
  const StringRef Name = Text.getString();
  if (Name.starts_with("gl"))
    return llvm::isUpper(Name[2]) && llvm::all_of(Name, llvm::isAlnum);
  return gl::namesExtensions(Name);
}

static bool isVersionWord(StringRef Word) {
  const StringRef Letters = Word.rtrim("0123456789");
  return Letters != Word && llvm::is_contained({"gl", "gles", "es", "opengl", "webgl"}, Letters);
}

/// A field or global such as `framebuffer_object` or `anisotropic`, unless it holds an object.
static bool isNamedAfterExtension(const NamedDecl &D, ArrayRef<std::string> Words,
                                  const World *About) {
  const auto *Variable = dyn_cast<VarDecl>(&D);
  if (Variable ? Variable->hasLocalStorage() : !isa<FieldDecl>(D))
    return false;
  const QualType Type = cast<ValueDecl>(D).getType();
  const auto *Alias = Type->getAs<TypedefType>();
  if (Words.size() > 1 && llvm::is_contained({"active", "enabled", "on"}, Words.back()))
    Words = Words.drop_back();
  const std::string Name =
      llvm::join(Words.drop_while([](StringRef W) { return W.size() <= 2; }), "_");
  constexpr size_t Shortest = 10;
  if (!Type->isIntegralOrEnumerationType() || (Alias && nameOf(Alias->getDecl()) == "GLuint") ||
      Name.size() < Shortest || Name == "framebuffer" || Name == "renderbuffer")
    return false;
  if (About)
    return llvm::any_of(About->Listed, [&](StringRef Each) { return Each.contains(Name); });
  return llvm::any_of(gl::extensions(),
                      [&](const gl::Extension &Each) { return Each.Name.contains(Name); });
}

bool soundsLikeCapability(const NamedDecl &D, const World *About) {
  if (const auto *Owner = dyn_cast<RecordDecl>(D.getDeclContext())) {
    // A struct without a name is followed by its typedef, variable or member.
    const NamedDecl *Named =
        Owner->getIdentifier() ? Owner : dyn_cast_or_null<NamedDecl>(Owner->getNextDeclInContext());
    std::string Letters = nameOf(Named).str();
    llvm::erase_if(Letters, [](char C) { return !llvm::isAlpha(C); });
    const StringRef Name = Letters;
    if (llvm::any_of(CapabilityHolders, [&](StringRef S) { return Name.contains_insensitive(S); }))
      return true;
  }
  const auto Words = wordsOf(nameOf(&D));
  const auto HasOneOf = [&](ArrayRef<llvm::StringLiteral> Table) {
    return llvm::any_of(Words, [&](StringRef Word) { return llvm::is_contained(Table, Word); });
  };
  if (HasOneOf(CapabilityWords) || llvm::any_of(Words, isVersionWord) ||
      nameOf(&D).contains_insensitive("glversion"))
    return true;
  if (!HasOneOf(AskingWords))
    return isNamedAfterExtension(D, Words, About);
  constexpr size_t Shortest = 4;
  // Initials, as in hasAF, may stand for anything.
  const bool EndsInInitials = Words.size() == 2 && Words[1].size() >= 2 &&
                              Words[1].size() <= Shortest && Words[0] != "no" &&
                              nameOf(&D).ends_with(StringRef(Words[1]).upper()) &&
                              llvm::any_of(nameOf(&D), llvm::isLower);
  if (!About || HasOneOf(Abbreviations) || EndsInInitials)
    return true;
  return llvm::any_of(Words, [&](StringRef Word) {
    const auto Mentions = [&](StringRef Name) {
      return Name.contains_insensitive(Word.take_front(Shortest + 1));
    };
    return Word.size() >= Shortest && (Mentions(About->Subject) || any_of(About->Listed, Mentions));
  });
}

} // namespace opengl_tidy
