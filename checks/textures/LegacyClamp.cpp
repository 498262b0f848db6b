/// `GL_CLAMP` as a wrap mode.
///
/// ## What it finds
///
/// `GL_CLAMP` reaching a wrap parameter of a texture or sampler. It is silent where the code
/// chooses between it and `GL_CLAMP_TO_EDGE`, on a target older than OpenGL 1.2, and, where
/// the mode exists, if the same function sets both filters to `GL_NEAREST`.
///
/// ## Why it matters
///
/// With linear filtering, `GL_CLAMP` blends the border colour into the outermost texels, which
/// draws dark seams on some drivers and not on others. Core profiles and ES refuse it, and the
/// texture goes on repeating.
///
/// ## Example
///
/// ```c
/// void stop_tiling(void) { glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP); }
/// ```
///
/// ## Use instead
///
/// ```c
/// void stop_tiling(void) { glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE); }
/// ```
///
/// ## Fix
///
/// Suggested: `GL_CLAMP_TO_EDGE`, or `GL_CLAMP_TO_BORDER` in a function that sets a border colour.
/// The edge of the picture may change. The target must be known to have the new mode.
///
/// ## Limits
///
/// Constants are followed within one source file and its headers.

#include "Analysis/Uses.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

class LegacyClamp : public GlCheck {
  CallMatcher pattern() const override {
    return glCall(setsSamplingParameter(), hasGlArgument("pname", [](const Value &Pname) {
                    return Pname.isOneOf({gl::TextureWrapS, gl::TextureWrapT, gl::TextureWrapR});
                  }));
  }

  void check(const GlCall &Call) override {
    const Value Mode = Call.argument("param");
    const llvm::SmallVector<Value, 2> Stored = Mode.storedConstants();
    checkMode(Call, Mode);
    if (llvm::none_of(Stored, isGlConstant(gl::ClampToEdge)))
      for (const Value &Each : Stored)
        checkMode(Call, Each);
  }

  bool anyParameterCall(const GlCall &Beside, llvm::function_ref<bool(const GlCall &)> Accepts) {
    return llvm::any_of(Beside.site().function().GlCalls, [&](const CallSite *Site) {
      return Site->does(gl::Action::SetParameter) && hasInstance(model(), *Site, Accepts);
    });
  }

  /// Whether other paths through the same function choose the modern mode.
  bool isFallback(const GlCall &Call) {
    return anyParameterCall(Call, [&](const GlCall &Other) {
      return &Other.frame() == &Call.frame() && Other.argument("param").is(gl::ClampToEdge) &&
             Other.argument("pname").constant() == Call.argument("pname").constant() &&
             !Other.canRunWith(Call);
    });
  }

  /// Without interpolation the border is never sampled.
  bool isUnfiltered(const GlCall &Call) {
    const auto Sets = [&](uint32_t Pname, bool Nearest) {
      return anyParameterCall(Call, [&](const GlCall &Other) {
        return &Other.frame() == &Call.frame() && Other.argument("pname").is(Pname) &&
               Other.object().isSameAs(Call.object()) &&
               Other.argument("param").isOneOf(
                   {gl::Nearest, gl::NearestMipmapNearest, gl::NearestMipmapLinear}) == Nearest;
      });
    };
    return llvm::all_of(std::array{gl::TextureMinFilter, gl::TextureMagFilter},
                        [&](uint32_t Pname) { return Sets(Pname, true) && !Sets(Pname, false); });
  }

  void checkMode(const GlCall &Call, const Value &Mode) {
    if (!Mode.is(gl::Clamp) || isFallback(Call))
      return;
    const Target On = model().targetAt(Call);
    if (On.source() == Target::Source::Option && !On.provides(*gl::constantFor(gl::ClampToEdge)))
      return;
    const auto Refuses = [](const Platform &Each) {
      return !Each.IsAssumed && Each.Family != gl::Api::Compatibility;
    };
    if (On.mayBe(gl::Api::Compatibility) && llvm::none_of(On.platforms(), Refuses) &&
        isUnfiltered(Call))
      return;
    const bool HasBorder = anyParameterCall(Call, [](const GlCall &Other) {
      return Other.argument("pname").is(gl::TextureBorderColor);
    });
    const gl::Constant &Modern = *gl::constantFor(HasBorder ? gl::ClampToBorder : gl::ClampToEdge);
    Finding &Found =
        report(Mode, "GL_CLAMP %0; use %1")
        << (On.mayBe(gl::Api::Compatibility)
                ? "blends the border colour into the edge, so seams show on some drivers"
                : "is not in this version of OpenGL, so the call fails with "
                  "GL_INVALID_ENUM and the texture repeats")
        << Modern;
    if (On.provides(Modern) &&
        feedsOnly(model(), Mode, Call.site(), [](const GlCall &) { return true; }))
      Found.suggestFix(rewriter().replaceConstant(Mode, Modern.Name),
                       "use " + Modern.Name +
                           ", if the edge is not meant to be half border colour");
  }
};

} // namespace

OPENGL_DEFINE_CHECK(LegacyClamp)

} // namespace opengl_tidy
