// What a call may do when its body is not entered.

#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Frames/FrameCalls.h"
#include "Analysis/Source.h"
#include "Analysis/State/QtWrappers.h"

using namespace clang;

namespace opengl_tidy {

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
  const ExternalEffect *External = F || IsLibrary ? nullptr : Graph.linkage().effectOf(Callee);
  if (!TrustsUnknownCode && !IsWrapper && (!External || External->WritesMemory) &&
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
  if (const ExternalEffect *External = F ? nullptr : Graph.linkage().effectOf(Call.Callee);
      External && !External->IsInert)
    return Gl.apply(Summary{External->Uses, External->Changes});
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

} // namespace opengl_tidy
