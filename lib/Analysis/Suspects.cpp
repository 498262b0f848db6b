// Decides which wrong-looking arguments are mistakes, and which stand for paths that never run.

#include "Analysis/Suspects.h"
#include "Analysis/Flow.h"
#include "Analysis/Queries.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

bool isLookedUp(const Value &Picked) {
  if (Picked.isCertain())
    return false;
  return passedThrough(Picked, Trail::Returned) ||
         (Picked.originFunction() && !Picked.originFunction()->Decl) ||
         (Picked.argument() && isa<ArraySubscriptExpr>(Picked.argument()->IgnoreParenCasts()));
}

bool standsForNothing(const Value &Given) {
  return Given.isOneOf({0, UINT32_MAX, gl::InvalidEnum, gl::InvalidValue, gl::InvalidOperation}) ||
         Given.isOneOf({INT32_MAX, UINT16_MAX});
}

bool isPlaceholder(Model &File, const GlCall &Call, unsigned Index, const Value &Given) {
  if (!standsForNothing(Given))
    return false;
  if (!Given.isCertain())
    return true;
  // The first pass of a loop sees the initial value for certain. A counter is no placeholder.
  const Expr &Written = *Call.site().argument(Index).IgnoreParenCasts();
  if (!isa<DeclRefExpr, MemberExpr>(Written) || !passedThrough(Given, Trail::Stored) ||
      (Given.is(0) && !StringRef(Written.getType().getAsString()).contains("GLenum")))
    return false;
  return hasInstance(File, Call.site(), [&](const GlCall &Other) {
    return !Other.argument(Index).is(*Given.constant());
  });
}

Value soleStoredValue(Model &File, const Value &Unknown) {
  const ValueDecl *Variable = Unknown.variable();
  if (!Variable || (!isInMainSourceFile(*Variable) && !Variable->getType().isConstQualified()))
    return {};
  const Writes &Changes = File.graph().writesTo(*Variable);
  const auto IsConstant = [&](const Expr *E) {
    return !E->isValueDependent() && E->isEvaluatable(File.context());
  };
  // The fields of an aggregate are also set by lists, which are not tracked.
  const auto *Class = dyn_cast<RecordDecl>(Variable->getDeclContext());
  const auto *WithMethods = dyn_cast_or_null<CXXRecordDecl>(Class);
  if (Changes.IsModified || !llvm::all_of(Changes.Assigned, IsConstant) ||
      (Class && (!WithMethods || WithMethods->isAggregate())))
    return {};
  SmallVector<Value, 2> Stored = Unknown.storedConstants();
  // A function that has nothing to do with OpenGL is not analysed.
  Flow &Values = File.flow();
  for (const Expr *Each : Changes.Assigned) {
    Expr::EvalResult Folded;
    if (!Each->EvaluateAsRValue(Folded, File.context()) ||
        (!Folded.Val.isInt() && !Folded.Val.isFloat()) ||
        File.context().getTypeSize(Each->getType()) > 64)
      return {};
    Domain &D = Values.domain();
    const Term *Number = Folded.Val.isInt() ? D.integer(Folded.Val.getInt().getExtValue())
                                            : D.real(Folded.Val.getFloat().convertToDouble());
    Stored.emplace_back(Values, *Values.record().Events.front(), Always,
                        D.of(Number, D.trail({Trail::Written, Each->IgnoreParenCasts(),
                                              &File.graph().globalInitializers()})));
  }
  const auto IsLikeFirst = [&](const Value &Each) {
    return Each.real() && Each.real() == Stored[0].real();
  };
  return !Stored.empty() && llvm::all_of(Stored, IsLikeFirst) ? Stored[0] : Value();
}

/// Whether the variable is also given to a parameter of another role, which may take the value.
static bool servesAnotherRole(Model &File, const ValueDecl &Variable, const CallSite &Site,
                              unsigned Index) {
  const StringRef Role = Site.command().Parameters[Index].Role;
  for (const CallSite &Other : File.calls())
    for (unsigned Each = 0; Each < Other.argumentCount(); ++Each)
      if (referencedDecl(Other.argument(Each)) == &Variable &&
          (Other.id() != Site.id() || Other.command().Parameters[Each].Role != Role))
        return true;
  return false;
}

SmallVector<Value, 1> wrongValues(Model &File, const GlCall &Call, unsigned Index,
                                  llvm::function_ref<bool(const Value &)> IsWrong) {
  const Value Given = Call.argument(Index);
  if (Given.real())
    return IsWrong(Given) && !isPlaceholder(File, Call, Index, Given) ? SmallVector<Value, 1>{Given}
                                                                      : SmallVector<Value, 1>();
  SmallVector<Value, 1> Wrong;
  for (const Value &Stored : Given.storedConstants())
    if (!standsForNothing(Stored) && IsWrong(Stored) && Stored.spelling())
      Wrong.push_back(Stored);
  if (!Wrong.empty() && servesAnotherRole(File, *Given.variable(), Call.site(), Index))
    Wrong.clear();
  return Wrong;
}

} // namespace opengl_tidy
