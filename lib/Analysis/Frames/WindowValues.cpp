// Traces a number back to the window library that gave it.

#include "Analysis/Frames/WindowValues.h"
#include "Analysis/Flow.h"
#include "Analysis/Frames/Routine.h"
#include "Analysis/Source.h"
#include "Analysis/Words.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {
namespace {

/// A function that stores the quantity through an argument, or registers a callback that gets it.
struct ArgumentSource {
  llvm::StringLiteral Function;
  Quantity Gives;
  unsigned First, Last;
};

constexpr ArgumentSource Outputs[] = {{"glfwGetCursorPos", Quantity::MouseY, 2, 2},
                                      {"SDL_GetMouseState", Quantity::MouseY, 1, 1},
                                      {"XQueryPointer", Quantity::MouseY, 7, 7},
                                      {"glfwGetWindowSize", Quantity::PointSize, 1, 2},
                                      {"SDL_GetWindowSize", Quantity::PointSize, 1, 2}};

constexpr ArgumentSource Callbacks[] = {{"glfwSetCursorPosCallback", Quantity::MouseY, 2, 2},
                                        {"glutMouseFunc", Quantity::MouseY, 3, 3},
                                        {"glutMouseWheelFunc", Quantity::MouseY, 3, 3},
                                        {"glutMotionFunc", Quantity::MouseY, 1, 1},
                                        {"glutPassiveMotionFunc", Quantity::MouseY, 1, 1},
                                        {"glutKeyboardFunc", Quantity::MouseY, 2, 2},
                                        {"glutSpecialFunc", Quantity::MouseY, 2, 2},
                                        {"glfwSetWindowSizeCallback", Quantity::PointSize, 1, 2}};

/// Fields and methods of a library's classes. Both lists are separated by spaces.
struct MemberSource {
  llvm::StringLiteral Classes, Members;
  Quantity Gives;
};

constexpr MemberSource MemberSources[] = {
    {"SDL_MouseButtonEvent SDL_MouseMotionEvent XButtonEvent XMotionEvent MouseButtonEvent "
     "MouseMoveEvent QMouseEvent QWheelEvent _GdkEventButton _GdkEventMotion",
     "y", Quantity::MouseY},
    {"wxMouseState wxMouseEvent", "GetY m_y", Quantity::MouseY},
    {"QMouseEvent QWheelEvent QHoverEvent QSinglePointEvent", "pos posF localPos position",
     Quantity::MousePoint},
    {"wxMouseState wxMouseEvent Mouse", "GetPosition getPosition", Quantity::MousePoint},
    {"SDL_WindowEvent", "data1 data2", Quantity::PointSize},
    {"QWidget QWindow", "width height", Quantity::PointSize}};

constexpr llvm::StringLiteral Roundings[] = {"floor", "floorf", "ceil",   "ceilf",
                                             "round", "roundf", "lround", "lroundf",
                                             "lrint", "qRound", "toPoint"};

constexpr unsigned MaxTraceSteps = 400;

/// Found, or a constant, which agrees with anything, or something else.
struct Traced {
  std::optional<WindowValue> Found;
  bool IsConstant = false;

  /// For a value that is this on some paths and that on others.
  Traced join(const Traced &Other) const {
    if (IsConstant || (!Other.Found && !Other.IsConstant))
      return Other;
    return *this;
  }
};

} // namespace

static bool gives(ArrayRef<ArgumentSource> Rows, StringRef Name, unsigned Index, Quantity Wanted) {
  return llvm::any_of(Rows, [&](const ArgumentSource &Row) {
    return Row.Function == Name && Row.Gives == Wanted && Row.First <= Index && Index <= Row.Last;
  });
}

static bool isSourceMember(const ValueDecl &Member, Quantity Wanted) {
  const auto *Class = dyn_cast<RecordDecl>(Member.getDeclContext());
  if (!Class || !isInSystemHeader(Member))
    return false;
  const StringRef Name =
      Class->getIdentifier() ? nameOf(Class) : nameOf(Class->getTypedefNameForAnonDecl());
  return llvm::any_of(MemberSources, [&](const MemberSource &Row) {
    return Row.Gives == Wanted && llvm::is_contained(llvm::split(Row.Classes, ' '), Name) &&
           llvm::is_contained(llvm::split(Row.Members, ' '), nameOf(&Member));
  });
}

class WindowValues::Search {
public:
  explicit Search(WindowValues &Owner) : File(Owner.File), Text(Owner.Text) {}

  /// A run of a function, and the call that led into it if the search came that way.
  struct Scope {
    const Function &In;
    const CallExpr *Call = nullptr;
    const Scope *Caller = nullptr;
  };
  Traced trace(const Expr &Whole, const Scope &At, Quantity Wanted);

private:
  std::optional<int> signOf(const Expr &E) const;
  Traced traceArithmetic(const BinaryOperator &Binary, const Scope &At, Quantity Wanted);
  Traced traceCall(const CallExpr &Call, const Scope &At, Quantity Wanted);
  Traced traceVariable(const ValueDecl &Variable, const Scope &At, Quantity Wanted);
  Traced traceParameter(const ParmVarDecl &Parameter, const Scope &At, Quantity Wanted);
  Traced traceConstructions(unsigned Index, const Function &Constructor, Quantity Wanted);

  Model &File;
  Definitions &Text;
  unsigned Steps = 0;
  llvm::SmallPtrSet<const ValueDecl *, 8> Open;
};

/// Of a constant; 0 counts as positive.
std::optional<int> WindowValues::Search::signOf(const Expr &E) const {
  Expr::EvalResult Result;
  if (E.isValueDependent() || E.isTypeDependent() || !E.EvaluateAsRValue(Result, File.context()))
    return std::nullopt;
  if (Result.Val.isFloat())
    return Result.Val.getFloat().isNegative() ? -1 : 1;
  return Result.Val.isInt() ? std::optional(Result.Val.getInt().isNegative() ? -1 : 1)
                            : std::nullopt;
}

Traced WindowValues::Search::trace(const Expr &Whole, const Scope &At, Quantity Wanted) {
  const Expr *E = Whole.IgnoreUnlessSpelledInSource()->IgnoreParenCasts();
  if (++Steps > MaxTraceSteps)
    return {};
  if (const auto *List = dyn_cast<InitListExpr>(E);
      List && Wanted == Quantity::MousePoint && List->getNumInits() == 2)
    return trace(*List->getInit(1), At, Quantity::MouseY);
  if (const auto *Construct = dyn_cast<CXXConstructExpr>(E)) {
    if (Wanted == Quantity::MousePoint && Construct->getNumArgs() > 1 &&
        isInSystemHeader(*Construct->getConstructor()))
      return trace(*Construct->getArg(1), At, Quantity::MouseY);
    if (Construct->getNumArgs() == 1)
      return trace(*Construct->getArg(0), At, Wanted);
    return {std::nullopt, Construct->getNumArgs() == 0};
  }
  if (signOf(*E))
    return {std::nullopt, true};
  if (const auto *Binary = dyn_cast<BinaryOperator>(E))
    return traceArithmetic(*Binary, At, Wanted);
  if (const auto *Choice = dyn_cast<ConditionalOperator>(E))
    return trace(*Choice->getTrueExpr(), At, Wanted)
        .join(trace(*Choice->getFalseExpr(), At, Wanted));
  if (const auto *Call = dyn_cast<CallExpr>(E))
    return traceCall(*Call, At, Wanted);
  if (!isa<DeclRefExpr, MemberExpr>(E))
    return {};
  const ValueDecl &Named = *referencedDecl(*E);
  if (isSourceMember(Named, Wanted))
    return {WindowValue{E, &At.In, nameOf(&Named)}};
  if (const auto *Member = dyn_cast<MemberExpr>(E); Member && isInSystemHeader(Named)) {
    // glm keeps its components in unions that have no name.
    const bool IsY = Wanted == Quantity::MouseY && nameOf(&Named) == "y";
    return IsY || (Wanted == Quantity::MousePoint && nameOf(&Named).empty())
               ? trace(*Member->getBase(), At, Quantity::MousePoint)
               : Traced();
  }
  return traceVariable(Named, At, Wanted);
}

Traced WindowValues::Search::traceArithmetic(const BinaryOperator &Binary, const Scope &At,
                                             Quantity Wanted) {
  if (Binary.getOpcode() == BO_Assign)
    return trace(*Binary.getRHS(), At, Wanted);
  const auto Side = [&](const Expr *Kept, const Expr *Other) {
    const std::optional<int> Sign = signOf(*Other);
    // A size that is multiplied by anything may have been turned into pixels.
    const bool Keeps = Wanted == Quantity::MouseY ? Binary.isAdditiveOp() || Sign.value_or(1) > 0
                                                  : Sign && Binary.getOpcode() != BO_Mul;
    return Keeps ? Traced{trace(*Kept, At, Wanted).Found} : Traced();
  };
  if (!Binary.isAdditiveOp() && Binary.getOpcode() != BO_Mul && Binary.getOpcode() != BO_Div)
    return {};
  const Traced Left = Side(Binary.getLHS(), Binary.getRHS());
  if (Binary.getOpcode() == BO_Sub && Left.Found && trace(*Binary.getRHS(), At, Wanted).Found)
    return {}; // A distance
  if (Left.Found || Binary.getOpcode() == BO_Sub || Binary.getOpcode() == BO_Div)
    return Left;
  return Side(Binary.getRHS(), Binary.getLHS());
}

Traced WindowValues::Search::traceCall(const CallExpr &Call, const Scope &At, Quantity Wanted) {
  const FunctionDecl *Callee = Call.getDirectCallee();
  if (!Callee)
    return {};
  if (isSourceMember(*Callee, Wanted))
    return {WindowValue{&Call, &At.In, nameOf(Callee)}};
  if (isInSystemHeader(*Callee) || Callee->getBuiltinID() != 0) {
    const auto *Method = dyn_cast<CXXMemberCallExpr>(&Call);
    if (Method && Wanted == Quantity::MouseY && nameOf(Callee) == "y")
      return trace(*Method->getImplicitObjectArgument(), At, Quantity::MousePoint);
    if (!Method && Wanted == Quantity::MouseY &&
        llvm::is_contained({"min", "max", "clamp", "qBound", "qMin", "qMax"}, nameOf(Callee))) {
      for (const Expr *Each : Call.arguments())
        if (const Traced Bounded = trace(*Each, At, Wanted); Bounded.Found)
          return Bounded;
      return {};
    }
    if ((Method || Call.getNumArgs() > 0) &&
        (llvm::is_contained(Roundings, nameOf(Callee)) ||
         (Wanted == Quantity::MousePoint && Callee->getOverloadedOperator() == OO_Star)))
      return trace(Method ? *Method->getImplicitObjectArgument() : *Call.getArg(0), At, Wanted);
    return {};
  }
  const Function *Body = File.graph().find(CallGraph::calleeOf(Call));
  if (!Body || isa<CXXOperatorCallExpr>(Call) || Text.results(*Body).empty())
    return {};
  Traced Result{std::nullopt, true};
  for (const Expr *Each : Text.results(*Body))
    Result = Result.join(trace(*Each, {*Body, &Call, &At}, Wanted));
  return Result;
}

Traced WindowValues::Search::traceVariable(const ValueDecl &Variable, const Scope &At,
                                           Quantity Wanted) {
  // A height may share the field of a vector class with the mouse's position.
  if (Wanted == Quantity::MouseY && hasWord(nameOf(&Variable), "height"))
    return {};
  if (!Open.insert(&Variable).second) // As in `y = y * 2`: the other definitions decide.
    return Wanted == Quantity::PointSize ? Traced() : Traced{WindowValue{}, false};
  Traced Result{std::nullopt, true};
  const auto Join = [&](const Traced &Other) {
    if (!Other.Found || Other.Found->Origin)
      Result = Result.join(Other);
  };
  if (const auto *Parameter = dyn_cast<ParmVarDecl>(&Variable))
    Join(traceParameter(*Parameter, At, Wanted));
  for (const Definition &Each : Text.of(Variable, At.In)) {
    const StringRef Callee =
        Each.How == Definition::Output ? nameOf(cast<CallExpr>(Each.Where)->getDirectCallee()) : "";
    if (Each.How == Definition::Assigned)
      Join(trace(*Each.Where, Each.In == &At.In ? At : Scope{*Each.In}, Wanted));
    else if (gives(Outputs, Callee, Each.Index, Wanted))
      Join({WindowValue{Each.Where, Each.In, Callee}});
    else if (Each.How != Definition::Scaled || Wanted != Quantity::MouseY ||
             signOf(*Each.Where).value_or(1) < 0)
      Join({});
  }
  Open.erase(&Variable);
  return {Result.Found};
}

/// All objects of a class share its fields, so all constructions must agree.
Traced WindowValues::Search::traceConstructions(unsigned Index, const Function &Constructor,
                                                Quantity Wanted) {
  Traced Passed{std::nullopt, true};
  for (const Function *Caller : Constructor.Callers)
    forEachStmt(Caller->Decl && !Caller->IsLibrary ? Caller->Decl->getBody() : nullptr,
                [&](const Stmt &S) {
                  const auto *Made = dyn_cast<CXXConstructExpr>(&S);
                  if (Made && Index < Made->getNumArgs() &&
                      declaresSameEntity(Made->getConstructor(), Constructor.Decl))
                    Passed = Passed.join(trace(*Made->getArg(Index), {*Caller}, Wanted));
                });
  return {Passed.Found};
}

/// One caller that passes the quantity is enough.
Traced WindowValues::Search::traceParameter(const ParmVarDecl &Parameter, const Scope &At,
                                            Quantity Wanted) {
  const unsigned Index = Parameter.getFunctionScopeIndex();
  if (Parameter.getDeclContext() != At.In.Decl)
    return {};
  if (At.Call)
    return Index < At.Call->getNumArgs() ? trace(*At.Call->getArg(Index), *At.Caller, Wanted)
                                         : Traced();
  for (const auto &[Name, Registration] : File.flow().record().WindowCalls) {
    const auto *Call = dyn_cast_or_null<CallExpr>(Registration->Call);
    if (At.In.IsAddressTaken && Call && Call->getNumArgs() > 0 &&
        gives(Callbacks, Name, Index, Wanted) &&
        llvm::is_contained(functionsNamedIn(*Call->getArg(Call->getNumArgs() - 1), File.graph()),
                           &At.In))
      return {WindowValue{Call, Registration->In->Runs, Name}};
  }
  if (isa<CXXConstructorDecl>(At.In.Decl))
    return traceConstructions(Index, At.In, Wanted);
  for (const Function *Caller : At.In.Callers)
    for (const CallExpr *Call : Text.calls(*Caller, At.In)) {
      // The first operand of a lambda's call is the closure.
      const unsigned Position = Index + (isa<CXXOperatorCallExpr>(Call) ? 1 : 0);
      if (Position < Call->getNumArgs())
        if (const Traced Passed = trace(*Call->getArg(Position), {*Caller}, Wanted); Passed.Found)
          return Passed;
    }
  return {};
}

std::optional<WindowValue> WindowValues::trace(const Expr &E, const Function &In, Quantity Wanted) {
  const std::optional<WindowValue> Found = Search(*this).trace(E, {In}, Wanted).Found;
  return Found && Found->Origin ? Found : std::nullopt;
}

std::optional<WindowValue> WindowValues::trace(const GlCall &Call, StringRef Role,
                                               Quantity Wanted) {
  const Value Given = Call.argument(Role);
  if (const std::optional<Value::Source> From = Given.source();
      From && From->At && From->Output &&
      gives(Outputs, nameOf(From->Callee), *From->Output, Wanted))
    return WindowValue{From->Call, From->At->In->Runs, nameOf(From->Callee)};
  if (!Given.exists() || Given.real())
    return std::nullopt;
  // The callers of this instance say which arguments its parameters have.
  SmallVector<const Frame *, 8> Chain{&Call.frame()};
  while (Chain.back()->Caller && isa_and_nonnull<CallExpr>(Chain.back()->Call) &&
         !isa<CXXOperatorCallExpr>(Chain.back()->Call))
    Chain.push_back(Chain.back()->Caller);
  std::deque<Search::Scope> Scopes{{*Chain.pop_back_val()->Runs}};
  for (const Frame *Each : llvm::reverse(Chain))
    Scopes.push_back({*Each->Runs, cast<CallExpr>(Each->Call), &Scopes.back()});
  const std::optional<WindowValue> Found =
      Search(*this).trace(*Call.site().argument(Role), Scopes.back(), Wanted).Found;
  return Found && Found->Origin ? Found : std::nullopt;
}

} // namespace opengl_tidy
