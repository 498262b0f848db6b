// Interprets calls, constructors and destructors.

#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Engine/Text.h"
#include "Analysis/Frames/FrameCalls.h"
#include "Analysis/Source.h"
#include "Analysis/State/QtWrappers.h"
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

Visit *Interpreter::visit(const Invocation &Call) {
  auto *Made = new (D.arena()) Visit{Call.Call, Current->In, Call.Arguments, M, D.now()};
  Made->Callee = Call.Callee;
  Made->Object = Call.Object;
  return Made;
}

Visit *Interpreter::record(Visit::Kind Is, const Invocation &Call) {
  if (IsQuiet || !M.isReached())
    return nullptr;
  Visit *Made = visit(Call);
  Made->Is = Is;
  Seen.Events.push_back(Made);
  return Made;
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
  if (F && F->IsLibrary && F->MentionsGl && !IsQuiet)
    followEmplace(Call, *F);
  const Choices Result = callUnfollowed(Call, F);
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

static bool isGetter(const CXXMethodDecl &Method) {
  return Method.isConst() && Method.param_empty() && !Method.getReturnType()->isVoidType();
}

/// A call whose body is not entered: F if it is in view, else a library's or nobody's that we know.
Choices Interpreter::callUnfollowed(const Invocation &Call, const Function *F) {
  if (!M.isReached())
    return D.unknown();
  const auto *Callee = dyn_cast_or_null<FunctionDecl>(Call.Callee);
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Callee);
  const LibraryEffect Effect = Callee ? Graph.effectOf(*Callee) : LibraryEffect::Unknown;
  const bool IsLibrary = Effect != LibraryEffect::Unknown;
  if (F && !F->IsLibrary && !IsQuiet)
    Seen.NotFollowed.insert(F);

  Visit::Kind Is = IsLibrary ? Visit::Library : Visit::Unknown;
  if (F)
    Is = F->ReachesGl || F->ReachesUnknown ? Visit::Unfollowed : Visit::Library;
  const bool IsNoise = Is == Visit::Library && Effect != LibraryEffect::SwitchesContext &&
                       (!Current->In->Runs->MentionsGl ||
                        (isInNamespace(*Callee, "glm") && !projectionFunction(*Callee))) &&
                       !mattersToFrames(*Callee);
  Visit *At = IsNoise ? nullptr : record(Is, Call);
  bool CallsBack = Effect == LibraryEffect::RunsCallbacks;
  const auto Finish = [&](Choices Result) {
    if (At) {
      At->Result = Result;
      changeGlState(*At, F, Effect, CallsBack);
    }
    return Result;
  };

  // The same question to an unchanged object gets the same answer.
  if (Method && !Call.Object.empty() && isGetter(*Method) && !(F && F->WritesMemory))
    return Finish(Mem.map(Mem.load(M, Call.Object), [&](const Choice &Each) {
      return D.of(D.compound(Term::Part, Each.What, D.entity(Term::Key, Method)));
    }));

  const auto Expose = [&](Choices Value, QualType Type, std::optional<unsigned> Index) {
    const QualType Pointee = Type->getPointeeType();
    CallsBack |= Type->isFunctionPointerType() && Callee && isStandardLibrary(*Callee) &&
                 Callee->getOverloadedOperator() == OO_None;
    if (Pointee.isNull() || Pointee->isFunctionType())
      return Mem.escape(M, Value);
    if (llvm::any_of(Value, [](const Choice &C) { return C.What->Is == Term::Address; }))
      Mem.escape(M, Mem.load(M, Value));
    if (Pointee.isConstQualified())
      return;
    if (!IsLibrary || Pointee->isVoidType())
      Mem.escape(M, Value);
    if (Type->isReferenceType())
      Mem.store(M, Value, produced(Call, At, Index));
    else
      Mem.overwrite(M, Value, produced(Call, At, Index));
  };
  if (!Call.Object.empty() && !(TrustsUnknownCode && Is == Visit::Unknown)) {
    const QualType Self = Method && Method->isConst() ? Context.IntTy.withConst() : Context.IntTy;
    Expose(Call.Object, Context.getLValueReferenceType(Self), std::nullopt);
  }
  for (const auto [Index, Value, Written] : llvm::enumerate(Call.Arguments, Call.Written)) {
    const QualType Type = Written->getType();
    if (!Callee || !Callee->isVariadic())
      recordAccess(Value, *Written);
    Expose(Value, Written->isGLValue() ? Context.getLValueReferenceType(Type) : Type, Index);
  }
  const bool IsWrapper = Is == Visit::Unknown && qtWrapperCallOf(Callee);
  if (!TrustsUnknownCode && !IsWrapper &&
      (CallsBack || (F ? F->WritesMemory || F->RunsCallbacks : !IsLibrary)))
    Mem.forgetShared(M);
  if (F ? F->WritesMemory : !Call.Call)
    for (const Term *Place : Undisturbed)
      Mem.store(M, D.of(Place), D.unknown());
  return Finish(produced(Call, At, std::nullopt));
}

void Interpreter::changeGlState(const Visit &Call, const Function *F, LibraryEffect Effect,
                                bool CallsBack) {
  if (const auto Wrapped = qtWrapperCallOf(Call.Callee))
    return Gl.apply(Wrapped->Effect);
  if (F ? F->ReachesUnknown : Effect == LibraryEffect::Unknown) {
    if (!TrustsUnknownCode || !Call.Call)
      return Gl.apply(Summary::anything());
    Gl.expose(gl::UsesAllBindings);
  }
  if (F)
    Gl.apply(Effects.of(*F));
  if (CallsBack || (F && F->RunsCallbacks))
    Gl.apply(Effects.callbacks());
  if (Effect == LibraryEffect::SwitchesContext && !F)
    Gl.switchContext(Call);
  // On some systems a swap shows the bound framebuffer.
  else if (nameOf(Call.Callee).contains("Swap"))
    Gl.expose(gl::UsesDrawFramebuffer);
}

void Interpreter::construct(Choices Place, const CXXConstructExpr &Construct) {
  const CXXConstructorDecl *Constructor = Construct.getConstructor();
  Invocation Call{&Construct, Constructor, Place};
  Call.Written = ArrayRef(Construct.getArgs(), Construct.getNumArgs());
  // Before C++17, a temporary is made and then copied in name only.
  if (Construct.isElidable())
    if (const auto *Source = dyn_cast<MaterializeTemporaryExpr>(Call.Written.front()))
      return initialize(Place, *Source->getSubExpr(), nullptr);
  Call.Arguments = evaluateArguments(Call.Written);
  if (!M.isReached())
    return;
  if (Construct.requiresZeroInitialization())
    Mem.store(M, Place, D.of(D.integer(0)));
  if (Constructor->isTrivial() && Call.Arguments.empty())
    return;
  if (!Construct.getType()->isArrayType()) {
    (void)invoke(Call);
    return;
  }
  (void)callUnfollowed(Call, Graph.find(Constructor));
}

void Interpreter::destroy(Choices Place, QualType Type, const Expr *Where) {
  if (!M.isReached() || Type.isNull() || Type->isDependentType())
    return;
  if (isCharArray(Type))
    return endText(Place);
  const CXXRecordDecl *Class = Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  const CXXDestructorDecl *Destructor =
      Class && Class->hasDefinition() ? Class->getDestructor() : nullptr;
  if (!Destructor || Destructor->isTrivial())
    return;
  const Invocation Call{Where, Destructor, Place};
  if (isa_and_nonnull<CXXDeleteExpr>(Where) && Destructor->isVirtual() &&
      !Class->isEffectivelyFinal())
    (void)callUnfollowed({Where}, nullptr);
  else if (Type->isArrayType())
    (void)callUnfollowed(Call, Graph.find(Destructor));
  else
    (void)invoke(Call);
}

/// Ends a full expression. A temporary exists only on the paths that made it.
void Interpreter::destroyTemporaries(size_t Keep) {
  while (Current->Temporaries.size() > Keep) {
    const std::pair<Cleanup, Condition> Last = Current->Temporaries.pop_back_val();
    onlyIf(Last.second, [&] { destroy(Last.first.Object, Last.first.Type, nullptr); });
  }
}

} // namespace opengl_tidy
