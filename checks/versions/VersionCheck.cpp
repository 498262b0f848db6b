/// A test of the OpenGL version that some newer or other context fails.
///
/// ## What it finds
///
/// - `major >= 3 && minor >= 3` and every other test that accepts one version, rejects the next
///   major's first, and accepts a later one again. A test that orders versions rightly is silent.
/// - A version number searched for in the string of `GL_VERSION`.
/// - That string parsed as a number from its start, where the target is ES or WebGL.
///
/// ## Why it matters
///
/// The first rejects 4.0 to 4.2, so the program refuses a better driver than it needs. The second
/// misses every newer version and matches the driver's own number. On ES the string starts with
/// "OpenGL ES", so the third reads version 0.
///
/// ## Example
///
/// ```c
/// int has_samplers(void) {
///   GLint major = 0, minor = 0;
///   glGetIntegerv(GL_MAJOR_VERSION, &major);
///   glGetIntegerv(GL_MINOR_VERSION, &minor);
///   return major >= 3 && minor >= 3;
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// int has_samplers(void) {
///   GLint major = 0, minor = 0;
///   glGetIntegerv(GL_MAJOR_VERSION, &major);
///   glGetIntegerv(GL_MINOR_VERSION, &minor);
///   return major > 3 || (major == 3 && minor >= 3);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The numbers must come from OpenGL or a window library in this file, or have "gl" in their names.
/// A test is let pass if the function has dealt with newer majors before it.

#include "Analysis/Source.h"
#include "Analysis/TargetInference.h"
#include "Analysis/Versions/Formula.h"
#include "Analysis/Versions/Guards.h"
#include "Check/GlCheck.h"

using namespace clang;

namespace opengl_tidy {
namespace {

constexpr llvm::StringLiteral VersionSearches[] = {
    "strstr", "SDL_strstr", "find", "contains", "indexOf", "startsWith", "starts_with", "strncmp"};
constexpr llvm::StringLiteral NumberParsers[] = {"atoi",   "atof", "strtol", "strtoul", "strtod",
                                                 "strtof", "stoi", "stof",   "stod",    "SDL_atoi"};
constexpr llvm::StringLiteral PrefixSkippers[] = {"isdigit",       "strpbrk",    "strcspn",
                                                  "find_first_of", "isOpenGLES", "_ISdigit"};

class VersionCheck : public GlCheck {
  void checkFile() override {
    const auto AsksVersion = [&](const CallSite &Site) {
      return (Site.is(gl::Cmd::GetString) || Site.is(gl::Cmd::GetIntegerv)) &&
             hasInstance(model(), Site, [](const GlCall &Call) {
               return Call.argument(0U).isOneOf({gl::VersionEnum, gl::MinorVersion});
             });
    };
    if (!hasCall(model(), AsksVersion) && !model().guards().paths().hasTests())
      return;
    Sources.emplace(model().graph(), model().context());
    VersionFormula Formula(*Sources, model().context());
    const Function *Current = nullptr;
    SmallVector<std::pair<const Stmt *, VersionFormula::Comparison>, 4> Majors;
    forEachUserStmt(model().graph(), [&](const Stmt &S, const Function &In) {
      if (std::exchange(Current, &In) != &In)
        Majors.clear();
      if (const auto Test = Formula.comparisonIn(S); Test && Test->Part == Origin::Major)
        Majors.emplace_back(&S, *Test);
      else if (Test)
        checkOrder(cast<Expr>(S), In, Formula, Majors);
      else
        checkText(S, In);
    });
    for (const auto &[Parse, In, Query] : KnowsPrefix ? ArrayRef<Parsing>() : ArrayRef(Parsings))
      checkParsing(*Parse, *In, *Query);
  }

  void checkOrder(const Expr &MinorTest, const Function &In, VersionFormula &Formula,
                  ArrayRef<std::pair<const Stmt *, VersionFormula::Comparison>> Earlier) {
    const Syntax &Tree = model().syntax(*In.Decl);
    const Stmt *Whole = &MinorTest;
    const Stmt *Parent = nullptr;
    for (const Stmt *Child = Whole; (Parent = Tree.writtenParent(Child)); Child = Whole = Parent) {
      const auto *Binary = dyn_cast<BinaryOperator>(Parent);
      const auto *Unary = dyn_cast<UnaryOperator>(Parent);
      if (!(Binary && Binary->isLogicalOp()) && !(Unary && Unary->getOpcode() == UO_LNot))
        break;
    }
    // `if (major >= 3) if (minor >= 3)` is the same test.
    const Stmt *Block = isa_and_nonnull<IfStmt>(Parent) ? Tree.parent(*Parent) : nullptr;
    const Stmt *Branch = isa_and_nonnull<CompoundStmt>(Block) ? Block : Parent;
    const auto *Outer = Block ? dyn_cast_or_null<IfStmt>(Tree.parent(*Branch)) : nullptr;
    const Expr *Around = Outer && Outer->getThen() == Branch ? Outer->getCond() : nullptr;
    const Expr *Refusal = refusalBefore(Parent, Tree);
    const auto Holds = [&](int64_t Major, int64_t Minor) {
      if (Refusal && Formula.holds(*Refusal, Major, Minor) == true)
        return isa<IfStmt>(Parent);
      return Formula.holds(*cast<Expr>(Whole), Major, Minor) == true &&
             (!Around || Formula.holds(*Around, Major, Minor) != false);
    };

    constexpr int64_t Last = 9;
    for (int64_t Major = 1; Major <= 4; ++Major) {
      const bool Newest = Holds(Major, Last);
      if (Newest == Holds(0, Last) || Holds(Major + 1, 0) == Newest ||
          Holds(Major + 1, Last) != Newest || Holds(Last, 0) == Newest)
        continue;
      const auto HandlesNewer = [&](const auto &Other) {
        const auto &[Test, Is] = Other;
        return !Tree.contains(*Whole, *Test) && !(Around && Tree.contains(*Around, *Test)) &&
               !isPaired(*Test, Tree) &&
               (Is.Bound > Major ||
                (Is.Bound == Major && Is.Opcode != BO_GE && Is.Opcode != BO_LT));
      };
      if (llvm::none_of(Earlier, HandlesNewer))
        report(Whole->getBeginLoc(),
               "this test takes %0.0 for older than %1.x, so it misjudges "
               "newer drivers; compare the minor only if the majors are equal")
                .in(In)
            << Major + 1 << Major;
      return;
    }
  }

  bool returnsFalse(const Stmt *S) const {
    if (const auto *Block = dyn_cast<CompoundStmt>(S); Block && !Block->body_empty())
      S = Block->body_back();
    const auto *Return = dyn_cast<ReturnStmt>(S);
    return Return && Return->getRetValue() &&
           foldInteger(*Return->getRetValue(), model().context()) == 0;
  }

  /// The test of an `if (major < 3) return false;` just before a result or another such refusal.
  const Expr *refusalBefore(const Stmt *S, const Syntax &Tree) const {
    const auto Refuses = [&](const Stmt *Each) {
      const auto *If = dyn_cast_or_null<IfStmt>(Each);
      return If && !If->getElse() && returnsFalse(If->getThen());
    };
    if (!isa_and_nonnull<ReturnStmt>(S) && !Refuses(S))
      return nullptr;
    const auto *Block = dyn_cast_or_null<CompoundStmt>(Tree.parent(*S));
    if (!Block || Block->body_front() == S)
      return nullptr;
    const Stmt *Before = *std::prev(llvm::find(Block->body(), S));
    return Refuses(Before) ? cast<IfStmt>(Before)->getCond() : nullptr;
  }

  /// Whether a test of the major is only half of an `&&`, which leaves its other versions open.
  static bool isPaired(const Stmt &Test, const Syntax &Tree) {
    const Stmt *Child = &Test;
    const auto *Parent = dyn_cast_or_null<BinaryOperator>(Tree.writtenParent(Child));
    return Parent && Parent->getOpcode() == BO_LAnd;
  }

  void checkText(const Stmt &S, const Function &In) {
    if (const auto *Text = dyn_cast<StringLiteral>(&S); Text && Text->getCharByteWidth() == 1)
      KnowsPrefix |= Text->getString().starts_with("OpenGL ES") ||
                     Text->getString().trim() == "ES" || Text->getString().starts_with("WebGL");
    if (const auto *Ref = dyn_cast<DeclRefExpr>(&S))
      KnowsPrefix |= llvm::is_contained(PrefixSkippers, nameOf(Ref->getDecl()));
    if (const auto *Element = dyn_cast<ArraySubscriptExpr>(&S))
      if (foldInteger(*Element->getIdx(), model().context()) == 0 && isUsedAsDigit(*Element, In))
        noteParsing(*Element, *Element->getBase(), In);
    const auto *Call = dyn_cast<CallExpr>(&S);
    if (!Call)
      return;
    const StringRef Name = nameOf(Call->getDirectCallee());
    const auto Operands = operandsOf(*Call);
    const StringLiteral *Literal = Operands.size() > 1 ? literalIn(*Operands[1]) : nullptr;
    const StringRef Text = Literal ? Literal->getString() : "";
    KnowsPrefix |= llvm::is_contained(PrefixSkippers, Name);
    const bool Scans = Name.contains("sscanf") && Text.ltrim().starts_with("%") &&
                       !Text.contains("%*") && !Text.contains("%s");
    if (Scans || (!Operands.empty() && llvm::is_contained(NumberParsers, Name)))
      noteParsing(*Call, *Operands[0], In);

    StringRef Number = Text;
    const bool HasPrefix = Number.consume_front("OpenGL ES ");
    if (!llvm::is_contained(VersionSearches, Name) || Number.size() < (HasPrefix ? 3 : 2) ||
        !llvm::isDigit(Number[0]) || Number[1] != '.' || Number.rtrim().size() > 3 ||
        (HasPrefix && !llvm::is_contained({"3.0", "3.1"}, Number.rtrim())))
      return;
    const Origin From = Sources->of(*Operands[0]);
    // Whoever lists the versions from the very first is ruling out old ones, and they are all
    // known.
    const bool ListsOldest = llvm::is_contained({"1.", "1.0", "1.1"}, Number.rtrim()) &&
                             (Name == "strncmp" || Name.starts_with("starts"));
    if (From.Is == Origin::VersionText && !isOrdered(*Call, In) && Searching.insert(&In).second &&
        !ListsOldest)
      report(Call->getExprLoc(), "looking for \"%0\" in the version string misses every newer "
                                 "version, so a better driver is refused; compare the numbers")
              .in(In)
              .note(From.Query->getBeginLoc(), "the version is read here")
          << Text;
  }

  const BinaryOperator *operatorAround(const Stmt &S, const Function &In) const {
    const Stmt *Child = &S;
    return dyn_cast_or_null<BinaryOperator>(model().syntax(*In.Decl).writtenParent(Child));
  }

  /// `strncmp(version, "2.0", 3) >= 0` orders versions.
  bool isOrdered(const CallExpr &Call, const Function &In) const {
    const BinaryOperator *Test = operatorAround(Call, In);
    return nameOf(Call.getDirectCallee()) == "strncmp" && Test && Test->isRelationalOp();
  }

  bool isUsedAsDigit(const ArraySubscriptExpr &Element, const Function &In) const {
    const BinaryOperator *Use =
        Element.getType()->isCharType() ? operatorAround(Element, In) : nullptr;
    const auto *Other =
        Use ? dyn_cast<CharacterLiteral>(Use->getRHS()->IgnoreParenCasts()) : nullptr;
    return Other && Other->getValue() >= '0' && Other->getValue() <= '9';
  }

  void noteParsing(const Expr &Parse, const Expr &Text, const Function &In) {
    const Origin From = Sources->of(Text);
    if (From.Is == Origin::VersionText && !Sources->isAdvanced(Text) &&
        (Parsings.empty() || Parsings.back().In != &In))
      Parsings.push_back({&Parse, &In, From.Query});
  }

  void checkParsing(const Expr &Parse, const Function &In, const Expr &Query) {
    const CallSite *Site = model().graph().siteOf(Query);
    const auto Instances = calledInstances(model(), *Site);
    for (const Platform &On : target().platforms()) {
      const auto Runs = [&](const GlCall *Call) {
        Arrival At = arrivalOf(*Call);
        At.Where = &Parse;
        return model().guards().mayRunOn(At, On);
      };
      if (On.Family != gl::Api::Es || (On.IsAssumed && !isBuiltForEs(model())) ||
          llvm::none_of(Instances, Runs))
        continue;
      report(Parse.getExprLoc(), "on %0 the version string starts with a word and not a number, so "
                                 "this reads no version; skip \"OpenGL ES \" or \"WebGL \" first")
              .in(In)
              .note(Query.getBeginLoc(), "the version is read here")
          << On.name();
      return;
    }
  }

  struct Parsing {
    const Expr *Parse;
    const Function *In;
    const Expr *Query;
  };
  std::optional<Origins> Sources;
  SmallVector<Parsing, 1> Parsings;
  llvm::SmallPtrSet<const Function *, 2> Searching;
  /// Whether anything in the file deals with the words before the number.
  bool KnowsPrefix = false;
};

} // namespace

OPENGL_DEFINE_CHECK(VersionCheck)

} // namespace opengl_tidy
