/// A mipmap mode given as the magnification filter.
///
/// ## What it finds
///
/// `GL_LINEAR_MIPMAP_LINEAR` or one of its three siblings reaching `GL_TEXTURE_MAG_FILTER` in any
/// texture or sampler parameter call: directly, or through variables, fields, tables, parameters
/// and default arguments.
///
/// ## Why it matters
///
/// Magnification reads the largest level alone, so it takes only `GL_NEAREST` and `GL_LINEAR`. The
/// call fails with `GL_INVALID_ENUM` and the texture keeps the filter that it had.
///
/// ## Example
///
/// ```c
/// void make_crisp(void) {
///   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_LINEAR);
///   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST_MIPMAP_LINEAR);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void make_crisp(void) {
///   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_LINEAR);
///   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
/// }
/// ```
///
/// ## Fix
///
/// Safe: the mode becomes its first word, which is the filter within a level. The picture may
/// change, because the call now does what it spells. There is no fix if the constant also feeds
/// something else, such as the minification filter.
///
/// ## Limits
///
/// Constants are followed within one source file and its headers. For a field or global, any
/// constant that the file stores in it counts, unless a test on the way rules it out.

#include "Analysis/Suspects.h"
#include "Analysis/Uses.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

const gl::Constant *withoutMipmap(const Value &Filter) {
  if (Filter.isOneOf({gl::NearestMipmapNearest, gl::NearestMipmapLinear}))
    return gl::findConstant("GL_NEAREST");
  if (Filter.isOneOf({gl::LinearMipmapNearest, gl::LinearMipmapLinear}))
    return gl::findConstant("GL_LINEAR");
  return nullptr;
}

class MagFilterMipmap : public GlCheck {
  CallMatcher pattern() const override {
    return glCall(setsSamplingParameter(),
                  hasGlArgument("pname", isGlConstant(gl::TextureMagFilter)));
  }

  void check(const GlCall &Call) override {
    const Value Filter = Call.argument("param");
    checkFilter(Call, Filter);
    for (const Value &Stored : Filter.storedConstants())
      checkFilter(Call, Stored);
  }

  /// One function translates both filters, each from a setting of its own. Which settings occur is
  /// up to the callers.
  bool hasOwnSetting(const GlCall &Call, const Value &Filter) {
    const auto Differs = [&](const GlCall &Other) {
      const Value Smaller = Other.argument("param");
      return &Other.frame() == &Call.frame() && Other.argument("pname").is(gl::TextureMinFilter) &&
             withoutMipmap(Smaller) && Smaller.constant() != Filter.constant() &&
             Smaller.originFunction() == Filter.originFunction() && Other.canRunWith(Call);
    };
    return isLookedUp(Filter) && passedThrough(Filter, Trail::Returned) &&
           hasInstance(model(), gl::Action::SetParameter, Differs);
  }

  void checkFilter(const GlCall &Call, const Value &Filter) {
    const gl::Constant *Plain = withoutMipmap(Filter);
    if (!Plain || hasOwnSetting(Call, Filter))
      return;
    Finding &Found = report(Filter, "%0 is not a magnification filter, so the call fails with "
                                    "GL_INVALID_ENUM and the old filter stays; use %1")
                     << Filter << *Plain;
    const auto Magnifies = [](const GlCall &Other) {
      return Other.argument("pname").is(gl::TextureMagFilter);
    };
    if (feedsOnly(model(), Filter, Call.site(), Magnifies))
      Found.safeFix(rewriter().replaceConstant(Filter, Plain->Name));
  }
};

} // namespace

OPENGL_DEFINE_CHECK(MagFilterMipmap)

} // namespace opengl_tidy
