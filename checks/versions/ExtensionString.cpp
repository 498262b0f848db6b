/// An extension looked up as a substring or prefix, or in a string that a core profile lacks.
///
/// ## What it finds
///
/// `strstr`, `find`, `contains`, `strncmp` and their kin on the extensions of GL, EGL, GLX or WGL,
/// unless the function also tests where the match ends or searches for the name with its space. And
/// `glGetString(GL_EXTENSIONS)` where the target is a core profile.
///
/// ## Why it matters
///
/// Many names start with another: a driver with only `GL_EXT_texture_sRGB_decode` seems to have
/// `GL_EXT_texture_sRGB` too, and the program uses what is not there. In a core profile the string
/// is null, and searching it crashes.
///
/// ## Example
///
/// ```c
/// #include <string.h>
/// int has_extension(const char *name) {
///   return strstr((const char *)glGetString(GL_EXTENSIONS), name) != NULL;
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// #include <string.h>
/// int has_extension(const char *name) {
///   GLint count = 0;
///   glGetIntegerv(GL_NUM_EXTENSIONS, &count);
///   for (GLint i = 0; i < count; ++i)
///     if (strcmp((const char *)glGetStringi(GL_EXTENSIONS, i), name) == 0)
///       return 1;
///   return 0;
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A search for one name that starts no other in the registries is not reported, though a future
/// extension might fool it. A string that another file fetches is not followed. Any test of a
/// character for a space, other than the one before the match, counts as a test of its end.

#include "Analysis/Source.h"
#include "Analysis/Versions/Guards.h"
#include "Analysis/Versions/Origins.h"
#include "Analysis/Words.h"
#include "Check/GlCheck.h"

using namespace clang;

namespace opengl_tidy {
namespace {

constexpr llvm::StringLiteral SubstringSearches[] = {"strstr", "SDL_strstr", "strcasestr", "find",
                                                     "rfind",  "contains",   "indexOf"};
constexpr llvm::StringLiteral PrefixSearches[] = {"strncmp",     "SDL_strncmp", "memcmp",
                                                  "strncasecmp", "starts_with", "startsWith"};

/// `match[-1]`, `*(match - 1)` or `list[at - 1]`.
bool looksBack(const Expr &Character) {
  return anyStmt(&Character, [&](const Stmt &S) {
    const auto *Binary = dyn_cast<BinaryOperator>(&S);
    const auto *Unary = dyn_cast<UnaryOperator>(&S);
    return (Binary && Binary->getOpcode() == BO_Sub) || (Unary && Unary->getOpcode() == UO_Minus);
  });
}

bool isSpaceLiteral(const Expr &E) {
  const auto *Character = dyn_cast<CharacterLiteral>(E.IgnoreParenCasts());
  const StringLiteral *Text = literalIn(E);
  return (Character && Character->getValue() == ' ') || (Text && Text->getString().ends_with(" "));
}

/// Whether the function has a way to tell a whole name from the start of a longer one.
bool testsWordEnd(const Function &In, bool ComparesPrefix) {
  bool Found = false;
  forEachStmt(In.Decl->getBody(), [&](const Stmt &S) {
    if (const auto *Test = dyn_cast<BinaryOperator>(&S); Test && Test->isComparisonOp()) {
      const Expr &Left = *Test->getLHS()->IgnoreParenCasts();
      const Expr &Right = *Test->getRHS()->IgnoreParenCasts();
      const bool IsElement = isa<ArraySubscriptExpr>(Left) && Left.getType()->isCharType();
      const auto IsLength = [](const Expr &E) {
        return E.getType()->isIntegerType() && !E.getType()->isCharType() &&
               !isa<IntegerLiteral>(E);
      };
      Found |= (isSpaceLiteral(Right) && !looksBack(Left)) ||
               (isSpaceLiteral(Left) && !looksBack(Right)) ||
               (ComparesPrefix && Test->isEqualityOp() &&
                (IsElement || (IsLength(Left) && IsLength(Right))));
    } else if (const auto *Call = dyn_cast<CallExpr>(&S); Call && Call->getNumArgs() > 0) {
      const StringRef Name = nameOf(Call->getDirectCallee());
      const auto *Operator = dyn_cast<CXXOperatorCallExpr>(Call);
      const bool Appends =
          Operator ? llvm::is_contained({OO_Plus, OO_PlusEqual}, Operator->getOperator())
                   : Name.contains("snprintf") || Name == "sprintf" ||
                         is_contained({"append", "push_back", "strcat"}, Name);
      Found |= Name.contains_insensitive("space") ||
               (Appends &&
                llvm::any_of(Call->arguments(), [](const Expr *E) { return isSpaceLiteral(*E); }));
    } else if (const auto *Case = dyn_cast<CaseStmt>(&S)) {
      Found |= isSpaceLiteral(*Case->getLHS());
    } else if (const auto *Ref = dyn_cast<DeclRefExpr>(&S)) {
      Found |= nameOf(Ref->getDecl()) == "_ISspace";
    }
  });
  return Found;
}

class ExtensionString : public GlCheck {
  void checkFile() override {
    bool ReadsExtensions = false;
    for (const CallSite &Site : model().calls())
      if (Site.is(gl::Cmd::GetString) || Site.is(gl::Cmd::GetStringi))
        for (const GlCall *Call : calledInstances(model(), Site))
          if (Call->argument(0U).is(gl::Extensions)) {
            ReadsExtensions = true;
            checkProfile(*Call);
          }
    for (const auto &[Name, At] : model().flow().record().WindowCalls)
      ReadsExtensions |= Name == "eglQueryString" || StringRef(Name).contains("ExtensionsString");
    if (!ReadsExtensions)
      return;
    Origins Sources(model().graph(), model().context());
    forEachUserStmt(model().graph(), [&](const Stmt &S, const Function &In) {
      if (const auto *Call = dyn_cast<CallExpr>(&S))
        checkSearch(*Call, In, Sources);
    });
    for (const auto &[In, Found] : Searches) {
      const StringRef Longer = Found.Name.empty() ? "" : gl::longerExtension(Found.Name);
      report(Found.Call->getExprLoc(), "this search also matches %0, so a missing extension can "
                                       "seem present; compare whole names")
              .in(*In)
              .note(Found.Query->getBeginLoc(), "the extensions are read here")
          << (Longer.empty() ? "a name that merely starts the same" : Longer);
    }
  }

  void checkProfile(const GlCall &Call) {
    const auto IsIndexed = [](const CallSite *Site) { return Site->is(gl::Cmd::GetStringi); };
    if (llvm::any_of(Call.site().function().GlCalls, IsIndexed))
      return;
    for (const Platform &On : target().platforms())
      if (On.Family == gl::Api::Core && !On.IsAssumed &&
          model().guards().mayRunOn(arrivalOf(Call), On))
        report(Call.site(), "glGetString(GL_EXTENSIONS) is not in %0, so it returns null there; "
                            "read each name with glGetStringi")
                .note(target().location(), "the context is requested here")
            << On.name();
  }

  void checkSearch(const CallExpr &Call, const Function &In, Origins &Sources) {
    const StringRef Name = nameOf(Call.getDirectCallee());
    const bool ComparesPrefix = llvm::is_contained(PrefixSearches, Name);
    auto Operands = operandsOf(Call);
    if ((!ComparesPrefix && !llvm::is_contained(SubstringSearches, Name)) || Operands.size() < 2)
      return;
    if (const auto *Method = dyn_cast<CXXMemberCallExpr>(&Call);
        Method && !nameOf(Method->getRecordDecl()).starts_with("basic_string") &&
        !llvm::is_contained({"QString", "QByteArray"}, nameOf(Method->getRecordDecl())))
      return;
    const auto IsText = [](const Origin &From) {
      return From.Is == Origin::ExtensionList || From.Is == Origin::ExtensionName;
    };
    if (ComparesPrefix && !IsText(Sources.of(*Operands[0])))
      std::swap(Operands[0], Operands[1]);
    const Origin From = Sources.of(*Operands[0]);
    if (!IsText(From) || Operands[1]->getType()->isIntegerType())
      return;
    // A search for a vendor's prefix, any vendor's name, or a name with its space, means what it
    // says.
    const StringLiteral *Literal = literalIn(*Operands[1]);
    const StringRef Sought = Literal ? Literal->getString() : "";
    if (Literal && (Sought.count('_') < 2 || Sought.ends_with("_") || Sought.starts_with("_") ||
                    Sought.ends_with(" ")))
      return;
    // A whole name that starts no other is found only where it stands.
    if (Literal && Sought.split('_').first.contains("GL") && gl::longerExtension(Sought).empty())
      return;
    // A helper for any text may be given the extensions by one caller and a prefix by another.
    if (ComparesPrefix && hasWord(nameOf(In.Decl), "starts begins"))
      return;
    if ((ComparesPrefix && !mayStopShort(Operands, Literal)) || testsWordEnd(In, ComparesPrefix))
      return;
    Searches.insert({&In, {&Call, From.Query, Sought}});
  }

  /// A length that takes in the terminator, or is only a bound, compares whole names.
  bool mayStopShort(ArrayRef<const Expr *> Operands, const StringLiteral *Sought) const {
    if (Operands.size() < 3)
      return true;
    if (const std::optional<int64_t> Length = foldInteger(*Operands[2], model().context()))
      return Sought && *Length <= Sought->getLength();
    const auto *Sum = dyn_cast<BinaryOperator>(Operands[2]->IgnoreParenCasts());
    return !Sum || Sum->getOpcode() != BO_Add;
  }

  struct Search {
    const CallExpr *Call;
    const Expr *Query;
    StringRef Name;
  };
  /// One for each function.
  llvm::MapVector<const Function *, Search> Searches;
};

} // namespace

OPENGL_DEFINE_CHECK(ExtensionString)

} // namespace opengl_tidy
