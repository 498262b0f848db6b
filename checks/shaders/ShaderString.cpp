/// Shader text that is gone, or has no end.
///
/// ## What it finds
///
/// A string given to `glShaderSource` or `glCreateShaderProgramv` that
///
/// - points into a temporary, a string or array whose scope has ended, freed memory, or a string
///   that has been changed since;
/// - has no length and no terminator: the bytes of a file as they were read, an array of
///   characters, or the `data()` of a `std::string_view` that need not reach the end of its string.
///
/// ## Why it matters
///
/// The driver compiles whatever the memory holds. That often looks right, until another build or
/// machine gives errors about stray characters, or a crash.
///
/// ## Example
///
/// ```cpp
/// #include <string>
/// std::string read_file(const char *path);
///
/// void load(GLuint shader) {
///   const char *text = read_file("sky.frag").c_str();
///   glShaderSource(shader, 1, &text, nullptr);
/// }
/// ```
///
/// ## Use instead
///
/// ```cpp
/// #include <string>
/// std::string read_file(const char *path);
///
/// void load(GLuint shader) {
///   const std::string file = read_file("sky.frag");
///   const char *text = file.c_str();
///   glShaderSource(shader, 1, &text, nullptr);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The string has to come about in the same source file or its headers.

#include "Analysis/Buffers/Data.h"
#include "Analysis/Callers.h"
#include "Analysis/Engine/Text.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"
#include "Shaders/Provenance.h"

using namespace clang;

namespace opengl_tidy {
namespace {

/// Qt's strings share their characters, so only a fresh one takes them along when it ends.
bool mayShareCharacters(const Expr *Origin) {
  const auto *Call = dyn_cast_or_null<CXXMemberCallExpr>(Origin);
  if (!Call || !nameOf(Call->getRecordDecl()).starts_with("Q"))
    return false;
  const auto *Maker = dyn_cast<CallExpr>(Call->getImplicitObjectArgument()->IgnoreImplicit());
  const StringRef Name = Maker ? nameOf(Maker->getDirectCallee()) : "";
  return !llvm::is_contained({"toUtf8", "toLatin1", "toLocal8Bit", "readAll"}, Name);
}

/// An array of characters whose initializer fills it and has no 0.
bool isFilledArray(const Term *Pointer, const Term *Held, const ASTContext &Context) {
  if (Held->Is == Term::Aggregate) {
    int64_t Filled = 0;
    Held->Children.forEach([&](const Term *, Choices Each) {
      Filled += Each.size() == 1 && Each[0].What->Is == Term::Integer && !Each[0].What->isZero();
    });
    return Filled > 0 && Filled == Held->Number;
  }
  // The analysis does not follow long lists, such as those that xxd writes.
  const Term *Key = Pointer->Is == Term::Address && Pointer->Left ? Pointer->Left->Right : nullptr;
  const auto *Global = Key && Key->Is == Term::Key && Key->Number == 0
                           ? dyn_cast<VarDecl>(Key->entity<Decl>())
                           : nullptr;
  const auto *List = Global ? dyn_cast_or_null<InitListExpr>(Global->getAnyInitializer()) : nullptr;
  return List && isCharArray(Global->getType()) && !List->hasArrayFiller() &&
         List->getNumInits() > 0 && llvm::all_of(List->inits(), [&](const Expr *Each) {
           return foldInteger(*Each, Context).value_or(0) != 0;
         });
}

/// The string_view that a pointer is the data() of, if the analysis does not know its string.
const Term *viewBehind(const Value &Pointer) {
  const auto *Call = dyn_cast_or_null<CXXMemberCallExpr>(Pointer.origin());
  const Term *What = Pointer.choices().front().What;
  return Call && What->Is == Term::Part && isStringViewClass(Call->getObjectType()) ? What->Left
                                                                                    : nullptr;
}

bool isCutShort(const Term *View) {
  const Producer *From = View->producer();
  const auto *Method = From ? dyn_cast_or_null<CXXMethodDecl>(From->Callee) : nullptr;
  if (!Method || nameOf(Method->getParent()) != "basic_string_view")
    return false;
  if (nameOf(Method) == "substr")
    return !isa<CXXDefaultArgExpr>(cast<CallExpr>(From->Call)->getArg(1));
  return nameOf(Method) == "remove_suffix";
}

/// The std::string whose c_str() or data() a pointer is.
const Expr *stringBehind(const Expr &Pointer) {
  const auto *Call = dyn_cast<CXXMemberCallExpr>(Pointer.IgnoreUnlessSpelledInSource());
  if (!Call || nameOf(Call->getRecordDecl()) != "basic_string" ||
      !llvm::is_contained({"c_str", "data"}, nameOf(Call->getMethodDecl())))
    return nullptr;
  return Call->getImplicitObjectArgument()->IgnoreImplicit()->IgnoreParens();
}

/// Whether a pointer is taken from a std::string that has ended by the time of Use.
bool endsBefore(const Expr &Pointer, const Stmt &Use, const Syntax &Body) {
  const Expr *Owner = stringBehind(Pointer);
  if (!Owner)
    return false;
  const auto *Named = dyn_cast<DeclRefExpr>(Owner);
  const auto *Local = Named ? dyn_cast<VarDecl>(Named->getDecl()) : nullptr;
  if (!Local)
    return Owner->isPRValue() && Owner->getType()->isRecordType();
  const Stmt *Declaration = Body.declarationOf(*Local);
  const Stmt *Scope = Declaration ? Body.parent(*Declaration) : nullptr;
  return Scope && Local->hasLocalStorage() && Local->getType()->isRecordType() &&
         !Body.contains(*Scope, Use);
}

class ShaderString : public GlCheck {
  CallMatcher pattern() const override {
    return glCall(isCommand({gl::Cmd::ShaderSource, gl::Cmd::CreateShaderProgramv}));
  }

  void check(const GlCall &Call) override {
    constexpr int64_t MaxStrings = 64;
    const StringRef Role = Call.is(gl::Cmd::ShaderSource) ? "string" : "strings";
    if (reportsGathered(Call, Call.argument(Role)))
      return;
    const Value Lengths = Call.argument("length");
    const int64_t Count = std::min(Call.argument("count").integer().value_or(1), MaxStrings);
    for (int64_t Index = 0; Index < Count; ++Index) {
      const bool NeedsTerminator = !Lengths.exists() || Lengths.integer() == 0 ||
                                   Call.element("length", Index).integer().value_or(0) < 0;
      for (const Value &Pointer : Call.element(Role, Index).alternatives())
        checkString(Call, Pointer, NeedsTerminator);
    }
  }

  /// The analysis does not follow what a vector holds, so its push_backs are read from the text.
  bool reportsGathered(const GlCall &Call, const Value &Strings) {
    const std::optional<Data> List = dataBehind(model(), Call, Strings);
    if (!List || List->Is != Data::Container || !List->Whole.In || !List->Whole.In->Runs->Decl)
      return false;
    const auto *Vector = dyn_cast_or_null<VarDecl>(referencedDecl(*List->Whole.Text));
    const Expr *Use = &Call.site().expr();
    for (const Frame *In = &Call.frame(); In && In != List->Whole.In; In = In->Caller)
      Use = In->Call;
    if (!Vector || !Use)
      return false;
    const Syntax &Body = model().syntax(*List->Whole.In->Runs->Decl);
    const Expr *Dangling = nullptr;
    for (const Stmt *Mention : Body.mentions(*Vector)) {
      if (!model().sources().isBeforeInTranslationUnit(Mention->getBeginLoc(), Use->getBeginLoc()))
        break;
      const Stmt *Member = Body.writtenParent(Mention);
      const auto *Method = isa_and_nonnull<MemberExpr>(Member)
                               ? dyn_cast_or_null<CXXMemberCallExpr>(Body.parent(*Member))
                               : nullptr;
      const StringRef Name = Method ? nameOf(Method->getMethodDecl()) : "";
      if (Name != "push_back" && Name != "emplace_back") {
        if (Name != "size" && Name != "data")
          Dangling = nullptr;
      } else if (Method->getNumArgs() == 1 && endsBefore(*Method->getArg(0), *Use, Body)) {
        Dangling = Method->getArg(0);
      }
    }
    if (Dangling)
      report(Strings.argument()->getBeginLoc(), Destroyed)
          .about(*Strings.argument())
          .note(Dangling->getExprLoc(), "the pointer is taken here");
    return Dangling != nullptr;
  }

  static constexpr llvm::StringLiteral Destroyed =
      "the text has been destroyed or freed by now, so the driver compiles whatever is left in its "
      "memory; keep it alive until this call";

  Finding &reportString(const Value &Pointer, StringRef Message) {
    Finding &Found = report(Pointer.argument()->getBeginLoc(), Message).about(*Pointer.argument());
    if (const Expr *Origin = Pointer.origin())
      Found.causedAt(Origin->getExprLoc()).note(Origin->getExprLoc(), "the pointer is taken here");
    return Found;
  }

  void checkString(const GlCall &Call, const Value &Pointer, bool NeedsTerminator) {
    Flow &Analysed = model().flow();
    const Choices Held = Analysed.domain().restrict(
        Analysed.memory().textAt(Call.visit().Before, Pointer.choices()), Pointer.when());
    const auto IsEnded = [](const Choice &Each) { return hasForm(Each.What, TextForm::Ended); };
    if (llvm::any_of(Held, IsEnded) && !mayShareCharacters(Pointer.origin())) {
      reportString(Pointer, Destroyed);
      return;
    }
    if (const Expr *Stale = staleValueOf(Pointer.variable())) {
      report(Pointer.argument()->getBeginLoc(), Destroyed)
          .about(*Pointer.argument())
          .note(Stale->getExprLoc(), "the pointer is taken here");
      return;
    }
    const Trail *From = Pointer.choices().front().From;
    const Term *Earlier = From && From->Origin ? From->Origin->Left.What : nullptr;
    if (Earlier && Held.size() == 1 && hasForm(Held[0].What, TextForm::Joined) &&
        Held[0].What != Earlier && isa<CXXMemberCallExpr>(Pointer.origin())) {
      reportString(Pointer,
                   "the string has grown since this pointer into it was taken, so the driver "
                   "may compile freed memory; take the pointer after the last change");
      return;
    }
    if (NeedsTerminator && lacksTerminator(Call, Pointer, Held))
      reportString(Pointer,
                   "the text has neither a terminator nor a length, so the driver compiles "
                   "whatever follows it in memory; %0")
          << (Call.is(gl::Cmd::ShaderSource) ? "pass its length, or end it with a 0"
                                             : "end it with a 0");
  }

  /// What another function puts into a field or global, if that points into a temporary, or into a
  /// local of a function that makes no GL call.
  const Expr *staleValueOf(const ValueDecl *Variable) {
    if (!Variable)
      return nullptr;
    const Writes &All = model().graph().writesTo(*Variable);
    for (const Expr *Given : All.Assigned) {
      const Expr *Owner = stringBehind(*Given);
      const auto *Local =
          isa_and_nonnull<DeclRefExpr>(Owner) ? dyn_cast<VarDecl>(referencedDecl(*Owner)) : nullptr;
      const Function *In =
          Local && Local->hasLocalStorage() && Local->getType()->isRecordType()
              ? model().graph().find(dyn_cast<FunctionDecl>(Local->getDeclContext()))
              : nullptr;
      if ((Owner && Owner->isPRValue() && Owner->getType()->isRecordType()) ||
          (In && !In->ReachesGl && !In->RunsCallbacks &&
           llvm::none_of(In->Externals, llvm::IsaPred<CXXMethodDecl>)))
        return Given;
    }
    return nullptr;
  }

  bool lacksTerminator(const GlCall &Call, const Value &Pointer, Choices Held) {
    if (const auto From = Pointer.source(); From && !From->Output && nameOf(From->Callee) == "mmap")
      return true;
    if (Held.size() == 1 && isCopyOfCharacters(Held[0].What))
      return true;
    if (const Term *View = viewBehind(Pointer))
      return isCutShort(View) || isViewParameter(Call, Pointer);
    const auto Has = [&](TextForm Form) {
      return llvm::any_of(Held, [&](const Choice &Each) { return hasForm(Each.What, Form); });
    };
    return (Has(TextForm::RawFile) && !Has(TextForm::File)) ||
           (Held.size() == 1 &&
            isFilledArray(Pointer.choices().front().What, Held[0].What, model().context()));
  }

  /// A vector that is still as it was made from a string's begin() and end().
  static bool isCopyOfCharacters(const Term *Held) {
    const Producer *From = producerOfWhole(Held);
    const auto *Made =
        From && !From->Output ? dyn_cast_or_null<CXXConstructExpr>(From->Call) : nullptr;
    const auto *End =
        Made && Made->getNumArgs() > 1
            ? dyn_cast<CXXMemberCallExpr>(Made->getArg(1)->IgnoreUnlessSpelledInSource())
            : nullptr;
    return End && isStringClass(End->getRecordDecl()) &&
           nameOf(Made->getConstructor()->getParent()) == "vector";
  }

  /// A function that takes a view from callers out of view has asked for text without a terminator.
  static bool isViewParameter(const GlCall &Call, const Value &Pointer) {
    const Function &Taker = *Pointer.originFunction();
    const Expr *View = cast<CXXMemberCallExpr>(Pointer.origin())->getImplicitObjectArgument();
    return isa_and_nonnull<ParmVarDecl>(referencedDecl(*View)) && Taker.Callers.empty() &&
           &Taker == rootOf(Call.visit()).Runs;
  }
};

} // namespace

OPENGL_DEFINE_CHECK(ShaderString)

} // namespace opengl_tidy
