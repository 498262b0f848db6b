// Interprets GL calls, and follows other calls into their bodies.

#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Source.h"
#include "Analysis/Versions/Probes.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace opengl_tidy {

/// A function whose costly calls have taken this much, in steps and terms, is no longer followed.
/// The more terms the file has needed so far, the less that is.
static size_t allowedEffort(uint32_t Terms) { return 40'000 >> std::min(Terms / 200'000, 16U); }

constexpr size_t CheapCallEffort = 1'000;

ArrayRef<Choices> Interpreter::evaluateArguments(ArrayRef<const Expr *> Arguments) {
  SmallVector<Choices, 8> Values;
  for (const Expr *Argument : Arguments)
    Values.push_back(evaluate(Argument));
  return D.copy(ArrayRef(Values));
}

static bool makesNames(const CallSite *Site) {
  return Site && (Site->does(gl::Action::Generate) || Site->does(gl::Action::Create));
}

Choices Interpreter::produced(const Invocation &Call, const Visit *At,
                              std::optional<unsigned> Output, Term::Kind Is) {
  const CallSite *Site = At ? At->Site : nullptr;
  Term *Made = D.symbol(
      new (D.arena()) Producer{Call.Call, Call.Callee, Site, Call.Arguments, Output, At}, Is);
  Made->HoldsAddress = makesNames(Site);
  const Choices Result = D.of(Made);
  if (Output) {
    const Expr &Pointer = Site ? Site->argument(*Output) : *Call.Written[*Output];
    if (Pointer.isGLValue() || isa<UnaryOperator>(Pointer.IgnoreParenCasts()))
      recordAssignment(referencedDecl(Pointer), Pointer, Result);
  }
  return Result;
}

Choices Interpreter::callGl(const CallSite &Site) {
  SmallVector<Choices, 8> Values;
  for (unsigned Index = 0; Index < Site.argumentCount(); ++Index)
    Values.push_back(valueOf(&Site.argument(Index)));
  Invocation Call{&Site.expr()};
  Call.Arguments = D.copy(ArrayRef(Values));
  Visit *At = record(Visit::Gl, Call);
  if (!At)
    return D.unknown();
  At->Site = &Site;
  for (const auto [Index, Value] : llvm::enumerate(Values))
    recordAccess(Value, Site.argument(Index));
  HasMapped |= Site.does(gl::Action::Map);
  ++Visits;
  if (!Seen.isSettled(Site))
    Seen.GlCalls[&Site].push_back(At);

  const gl::Command &Command = Site.command();
  for (const auto [Index, Parameter] : llvm::enumerate(Command.Parameters)) {
    if (Parameter.Of.Pointers == 0 || Parameter.Of.IsConst)
      continue;
    const Choices Pointer = Values[Index];
    const Term *Count =
        Index > 0 && Values[Index - 1].size() == 1 ? Values[Index - 1][0].What : nullptr;
    if (makesNames(&Site) && Count && Count->Is == Term::Integer &&
        Count->Number <= Transfer::MaxNames) {
      for (int64_t Each = 0; Each < Count->Number; ++Each)
        Mem.store(M, elementOf(Pointer, D.of(D.integer(Each))),
                  produced(Call, At, Index, Term::Unique));
    } else {
      Mem.overwrite(M, Pointer, produced(Call, At, Index));
    }
  }
  At->Result = produced(Call, At, std::nullopt, makesNames(&Site) ? Term::Unique : Term::Symbol);
  Gl.apply(*At);
  return At->Result;
}

Choices Interpreter::evaluateCall(const CallExpr &Call) {
  const CallSite *Site = Graph.siteOf(Call);
  const FunctionDecl *Direct = Call.getDirectCallee();
  if (Site && (Direct || Call.isTypeDependent()))
    return callGl(*Site);

  Invocation Made{&Call, CallGraph::calleeOf(Call)};
  Made.Written = ArrayRef(Call.getArgs(), Call.getNumArgs());
  const auto Finish = [&] {
    Made.Arguments = evaluateArguments(Made.Written);
    return M.isReached() ? invoke(Made) : D.unknown();
  };
  if (Call.isTypeDependent()) {
    (void)evaluateUnknown(Call);
    return callUnfollowed({nullptr}, nullptr);
  }
  if (Direct) {
    if (const auto *Member = dyn_cast<MemberExpr>(Call.getCallee()->IgnoreParenImpCasts())) {
      Made.Object = Member->isArrow() ? valueOf(Member->getBase()) : evaluate(Member->getBase());
    } else if (isa<CXXOperatorCallExpr>(Call) && isa<CXXMethodDecl>(Direct) &&
               !cast<CXXMethodDecl>(Direct)->isExplicitObjectMemberFunction()) {
      Made.Object = evaluate(Made.Written.front());
      Made.Written = Made.Written.drop_front();
    }
    return Finish();
  }

  // What a pointer is known to hold tells more than its name or type.
  const Choices Targets = valueOf(Call.getCallee());
  const auto CallOne = [&](const Term *Target) {
    const auto *Command = Target->Is == Term::Command ? Target->entity<gl::Command>() : nullptr;
    if (Site && (!Command || Command->Canonical == Site->id()))
      return callGl(*Site);
    if (Command && Command->Parameters.size() == Call.getNumArgs())
      return callGl(Graph.indirectSite(Call, *Command, *Current->In->Runs));
    Made.Callee = Target->Is == Term::Callable ? Target->entity<FunctionDecl>()
                                               : referencedDecl(*Call.getCallee());
    return Finish();
  };
  const std::function<Choices(Choices)> CallAny = [&](Choices Rest) {
    if (Rest.size() == 1)
      return CallOne(Rest.front().What);
    return branch(
        Rest.front().When, [&] { return CallOne(Rest.front().What); },
        [&] { return CallAny(Rest.drop_front()); });
  };
  return CallAny(Targets);
}

Choices Interpreter::invoke(const Invocation &Call) {
  const auto *Callee = dyn_cast_or_null<FunctionDecl>(Call.Callee);
  if (Call.Callee && !IsQuiet && Current->In->Runs->MentionsGl)
    if (std::string Name = windowFunctionName(*Call.Callee); !Name.empty())
      Seen.WindowCalls.emplace_back(std::move(Name), visit(Call));
  if (const gl::Command *Loaded = Call.Call ? Recognizer::commandLoadedBy(*Call.Call) : nullptr)
    return D.of(D.entity(Term::Command, Loaded));
  if (!Callee)
    return callUnfollowed(Call, nullptr);

  const auto *Method = dyn_cast<CXXMethodDecl>(Callee);
  if (Method && Method->isTrivial() && !Call.Object.empty() && Call.Arguments.size() == 1) {
    for (const Choices Side : {Call.Object, Call.Arguments.front()})
      recordAccess(Side, *Call.Written.front());
    Mem.store(M, Call.Object, Mem.load(M, Call.Arguments.front()));
    return Call.Object;
  }
  if (const std::optional<Choices> Result = callText(Call))
    return *Result;
  const Function *F = Graph.find(Callee);
  recordEntry(Callee, Call.Call);
  if (isInSystemHeader(*Callee))
    if (const std::optional<Choices> Result = callStandard(Call))
      return *Result;
  if (F && isFollowed(*F) && Steps < MaxSteps / 10 && !isRunning(*F) &&
      Efforts.lookup(F) <= allowedEffort(D.now()) &&
      (!IsQuiet || (!F->ReachesGl && !F->ReachesUnknown))) {
    const size_t Before = Steps + D.now();
    const Choices Result = follow(*F, Call);
    if (const size_t Effort = Steps + D.now() - Before; Effort > CheapCallEffort && !IsQuiet)
      Efforts[F] += Effort;
    // What a search through the extensions means would be lost in its loop.
    const bool IsLookup = Call.Call && looksUpExtension(*Call.Call, Call.Arguments);
    return IsLookup ? produced(Call, nullptr, std::nullopt) : Result;
  }
  const bool IsStandard = isInSystemHeader(*Callee) && isInNamespace(*Callee, "std");
  const Choices Result = IsStandard ? callLibrary(Call, F) : callUnfollowed(Call, F);
  if (Callee->isNoReturn())
    M.Path = Never;
  return Result;
}

/// Recursion through a pointer does not show in the call graph.
bool Interpreter::isRunning(const Function &F) const {
  for (const Frame *Each = Current->In; Each; Each = Each->Caller)
    if (Each->Runs == &F)
      return true;
  return false;
}

Choices Interpreter::follow(const Function &F, const Invocation &Call) {
  SmallVector<Choices, 8> Passed;
  for (const auto [Value, Written] : llvm::zip(Call.Arguments, Call.Written))
    Passed.push_back(D.traced(Value, trailAt(Trail::Passed, *Written)));
  Activation Callee{newFrame(F, Current->In, Call.Call, Call.Object)};
  const llvm::SaveAndRestore InCallee(Current, &Callee);
  for (const auto [Parameter, Value] : llvm::zip(F.Decl->parameters(), Passed))
    Mem.store(M, local(Parameter), Value);
  runBody(F);
  return M.isReached() ? Mem.load(M, local(F.Decl)) : D.unknown();
}

void Interpreter::runBody(const Function &F) {
  if (!IsQuiet)
    Seen.Entered.insert(&F);
  const auto Record = [&](Visit::Kind Is) {
    return F.MentionsGl ? record(Is, {Current->In->Call, F.Decl, Current->In->This}) : nullptr;
  };
  Record(Visit::Enter);
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(F.Decl))
    for (const CXXCtorInitializer *Initializer : Constructor->inits()) {
      // The members of a base are members of the same object.
      const FieldDecl *Field = Initializer->getAnyMember();
      Choices Place = Current->In->This;
      if (const IndirectFieldDecl *Nested = Initializer->getIndirectMember())
        for (const NamedDecl *Outer : Nested->chain().drop_back())
          Place = partOf(Place, Mem.fieldKey(*cast<ValueDecl>(Outer)));
      if (M.isReached())
        initialize(Field ? partOf(Place, Mem.fieldKey(*Field)) : Place, *Initializer->getInit(),
                   Field);
      destroyTemporaries(0);
    }
  execute(F.Decl->getBody());
  M = Mem.join(Current->Pending.Returns, M);

  if (const auto *Destructor = dyn_cast<CXXDestructorDecl>(F.Decl)) {
    const CXXRecordDecl *Class = Destructor->getParent();
    const auto Fields = llvm::to_vector(Class->fields());
    for (const FieldDecl *Field : llvm::reverse(Fields))
      if (!Class->isUnion() && M.isReached())
        destroy(partOf(Current->In->This, Mem.fieldKey(*Field)), Field->getType(), nullptr);
    for (const CXXBaseSpecifier &Base : llvm::reverse(Class->bases()))
      destroy(Current->In->This, Base.getType(), nullptr);
  }
  if (Visit *End = Record(Visit::Leave); End && !F.Decl->getReturnType()->isVoidType())
    End->Result = Mem.load(M, local(F.Decl));
}

} // namespace opengl_tidy
