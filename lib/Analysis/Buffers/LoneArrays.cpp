// Vertex arrays that are enabled and not described, or the reverse.

#include "Analysis/Buffers/LoneArrays.h"
#include "Analysis/Buffers/Buffers.h"
#include "Analysis/Flow.h"
#include "Analysis/Queries.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"

namespace opengl_tidy {
namespace {

struct ArrayStep {
  enum Kind : uint8_t { Describes, Enables, Disables };
  Kind Does;
  GlCall Call;
  /// GL_VERTEX_ARRAY or its kin; 0 for a generic attribute.
  uint32_t ClientArray;

  Value index() const { return Call.argument("index"); }
  const Function &function() const { return Call.site().function(); }
};

std::optional<ArrayStep> arrayStepOf(const GlCall &Call) {
  using gl::Action;
  if (Call.does(Action::AttribPointer) || Call.does(Action::AttribFormat) ||
      clientArrayOf(Call.site()) != 0)
    return ArrayStep{ArrayStep::Describes, Call, clientArrayOf(Call.site())};
  const bool Enables = Call.does(Action::EnableAttrib) || Call.is(gl::Cmd::EnableClientState);
  const ArrayStep::Kind Does = Enables ? ArrayStep::Enables : ArrayStep::Disables;
  if (Call.does(Action::EnableAttrib) || Call.does(Action::DisableAttrib))
    return ArrayStep{Does, Call, 0};
  if ((Enables || Call.is(gl::Cmd::DisableClientState)) &&
      Call.argument(0U).isOneOf(
          {gl::VertexArray, gl::NormalArray, gl::ColorArray, gl::TextureCoordArray}))
    return ArrayStep{Does, Call, *Call.argument(0U).constant()};
  return std::nullopt;
}

bool isSameArray(const ArrayStep &A, const ArrayStep &B) {
  return A.ClientArray == B.ClientArray && (A.ClientArray != 0 || A.index().isSameAs(B.index()));
}

bool mayBeSameArray(const ArrayStep &A, const ArrayStep &B) {
  if (isSameArray(A, B) || A.ClientArray != B.ClientArray)
    return isSameArray(A, B);
  if (A.index().integer() && B.index().integer())
    return false;
  // One function does not keep one index in two variables.
  const auto Named = [](const ArrayStep &Each) {
    const clang::Expr *Written = Each.Call.site().argument("index")->IgnoreParenCasts();
    return isa<clang::DeclRefExpr, clang::MemberExpr>(Written) ? referencedDecl(*Written) : nullptr;
  };
  return &A.function() != &B.function() || !Named(A) || !Named(B) || Named(A) == Named(B);
}

class LoneArrayFinder {
public:
  LoneArrayFinder(Model &File, std::vector<GlCall> &Into) : File(File), Into(Into) {}

  void read(const Timeline &Run) {
    llvm::SmallVector<ArrayStep, 8> SetUp;
    forEachConcreteEvent(Run, [&](const Event &Each) {
      if (Each.isOpaque() || Each.does(gl::Action::Draw) || Each.is(gl::Cmd::BindVertexArray) ||
          &Each == &Run.Events.back() || SetUp.size() == MaxSteps)
        judge(std::exchange(SetUp, {}), Each);
      else if (const auto Step = Each.site() ? arrayStepOf(Each.call()) : std::nullopt)
        SetUp.push_back(*Step);
    });
  }

private:
  static constexpr size_t MaxSteps = 64;

  static bool has(llvm::ArrayRef<ArrayStep> Steps, ArrayStep::Kind Does, const ArrayStep &Of) {
    return llvm::any_of(
        Steps, [&](const ArrayStep &Each) { return Each.Does == Does && isSameArray(Each, Of); });
  }

  void judge(llvm::ArrayRef<ArrayStep> SetUp, const Event &End) {
    for (const ArrayStep &Each : SetUp) {
      const auto Lacks =
          Each.Does == ArrayStep::Enables ? ArrayStep::Describes : ArrayStep::Enables;
      if (Each.Does == ArrayStep::Disables || has(SetUp, Lacks, Each) ||
          has(SetUp, ArrayStep::Disables, Each) || !Judged.insert(&Each.Call.site()).second)
        continue;
      // The function does both halves for its other arrays, so it does not leave one to others.
      const bool DoesBoth = llvm::any_of(SetUp, [&](const ArrayStep &Other) {
        return Other.Does == ArrayStep::Describes && &Other.Call.frame() == &Each.Call.frame() &&
               has(SetUp, ArrayStep::Enables, Other);
      });
      const bool IsNew = Each.ClientArray == 0 && Lacks == ArrayStep::Describes &&
                         Each.Call.object().source() &&
                         Each.Call.state().get(Cell::Made, {Each.Call.object()}).isSet();
      const bool DrawsHere = End.site() && drawsArrays(*End.site()) &&
                             &End.frame() == &Each.Call.frame() &&
                             File.paths().overlap(End.when(), Each.Call.when());
      if ((IsNew && !mayBeDescribed(Each, DoesBoth)) ||
          (DrawsHere && isLoneAtDraw(Each, Lacks, DoesBoth)))
        Into.push_back(Each.Call);
    }
  }

  /// For a vertex array that was just made.
  bool mayBeDescribed(const ArrayStep &Enable, bool DoesBoth) {
    const Objects &Names = File.objects();
    return (!DoesBoth && (!Names.isPrivate(Enable.Call.object()) || isExposed(Enable))) ||
           llvm::any_of(all(), [&](const ArrayStep &Other) {
             const Value Array = Other.Call.object();
             return Other.Does == ArrayStep::Describes && mayBeSameArray(Other, Enable) &&
                    (Names.mayBeSame(Array, Enable.Call.object()) || Names.makers(Array).empty());
           });
  }

  /// Whether code out of view ever finds the vertex array bound.
  bool isExposed(const ArrayStep &Step) {
    return llvm::any_of(File.objects().callsOn(Step.Call.object()), [&](const GlCall &Each) {
      return Each.does(gl::Action::Bind) && File.flow().relianceOn(Each.site()).isExposed();
    });
  }

  bool isLoneAtDraw(const ArrayStep &Step, ArrayStep::Kind Lacks, bool DoesBoth) {
    const auto IsTurnedOff = [&](const Function &In) {
      return llvm::any_of(all(), [&](const ArrayStep &Other) {
        return Other.Does == ArrayStep::Disables && &Other.function() == &In &&
               mayBeSameArray(Other, Step);
      });
    };
    const auto Draws = [](const CallSite *Site) { return drawsArrays(*Site); };
    const auto MayServe = [&](const ArrayStep &Other) {
      return Other.Does == Lacks && mayBeSameArray(Other, Step) &&
             (&Other.function() == &Step.function() ||
              llvm::none_of(Other.function().GlCalls, Draws) ||
              (Lacks == ArrayStep::Enables && !IsTurnedOff(Other.function())));
    };
    return DoesBoth && IsTurnedOff(Step.function()) && llvm::none_of(all(), MayServe);
  }

  llvm::ArrayRef<ArrayStep> all() {
    if (All.empty())
      for (const CallSite &Site : File.calls())
        if (Site.effect().Subject == gl::ObjectKind::VertexArray ||
            Site.command().Name.ends_with("ClientState"))
          for (const GlCall &Each : File.instances(Site))
            if (const std::optional<ArrayStep> Step = arrayStepOf(Each))
              All.push_back(*Step);
    return All;
  }

  Model &File;
  std::vector<GlCall> &Into;
  std::vector<ArrayStep> All;
  llvm::DenseSet<const CallSite *> Judged;
};

} // namespace

std::vector<GlCall> findLoneArrays(Model &File) {
  std::vector<GlCall> Found;
  if (hasCall(File, {gl::Cmd::InterleavedArrays}) || !hasCall(File, [](const CallSite &Site) {
        return Site.does(gl::Action::EnableAttrib) || Site.is(gl::Cmd::EnableClientState);
      }))
    return Found;
  LoneArrayFinder Finder(File, Found);
  for (const Timeline &Run : File.timelines())
    Finder.read(Run);
  return Found;
}

} // namespace opengl_tidy
