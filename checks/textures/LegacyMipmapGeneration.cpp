/// Mipmaps made by `GL_GENERATE_MIPMAP` or GLU where `glGenerateMipmap` exists.
///
/// ## What it finds
///
/// `GL_GENERATE_MIPMAP` switched on, and calls of `gluBuild2DMipmaps` and its kin, on a target with
/// `glGenerateMipmap`: OpenGL 3.0 or ES 2.0. It is silent on a fallback for older drivers.
///
/// ## Why it matters
///
/// GLU scales on the CPU and resizes the image to a power of two. `GL_GENERATE_MIPMAP` rebuilds all
/// levels after every change, yet not after rendering to the texture. Core profiles have neither.
///
/// ## Example
///
/// ```c
/// // Target: gl-3.0-compat
/// void upload(const void *rgba) {
///   glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// // Target: gl-3.0-compat
/// void upload(const void *rgba) {
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
///   glGenerateMipmap(GL_TEXTURE_2D);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A conditional call in a function that can also reach `glGenerateMipmap` is taken for a fallback.

#include "Analysis/Source.h"
#include "Analysis/Textures/Textures.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

class LegacyMipmapGeneration : public GlCheck {
  void checkFile() override {
    for (const Timeline &Run : model().timelines()) {
      llvm::SmallVector<const Event *, 2> Old;
      llvm::SmallVector<const Event *, 2> New;
      for (const Event &Each : Run.Events) {
        if (Each.does(gl::Action::GenerateMipmaps))
          New.push_back(&Each);
        else if (buildsMipmapsWithGlu(Each) || switchesGenerationOn(Each))
          Old.push_back(&Each);
      }
      for (const Event *Each : Old)
        if (!isFallback(*Each, New))
          checkUse(*Each);
    }
  }

  static bool switchesGenerationOn(const Event &Each) {
    return Each.does(gl::Action::SetParameter) &&
           Each.call().argument("pname").is(gl::GenerateMipmap) &&
           !Each.call().argument("param").is(0);
  }

  bool isFallback(const Event &Old, llvm::ArrayRef<const Event *> New) {
    return llvm::any_of(New, [&](const Event *Each) {
      return !model().paths().overlap(Each->when(), Old.when()) ||
             (&Each->frame() == &Old.frame() && Each->when() != Old.when());
    });
  }

  void checkUse(const Event &Old) {
    const Target On = Old.site() ? model().targetAt(Old.call()) : target();
    if (!On.provides(gl::Cmd::GenerateMipmap))
      return;
    const bool Works = On.mayBe(gl::Api::Compatibility);
    if (Old.site())
      report(Old.call().argument("pname"),
             "GL_GENERATE_MIPMAP %0; call glGenerateMipmap after the upload")
              .about(*Old.expr())
          << (Works ? "is deprecated, and rebuilds every level after each change"
                    : "is not in this version of OpenGL, so the texture gets no mipmaps");
    else
      report(Old.expr()->getBeginLoc(), "%0 %1; call glTexImage* and then glGenerateMipmap")
          << nameOf(Old.callee())
          << (Works ? "scales on the CPU and resizes the image to a power of two, which is slow "
                      "and blurs it"
                    : "relies on calls that this version of OpenGL lacks, so it may fail");
  }
};

} // namespace

OPENGL_DEFINE_CHECK(LegacyMipmapGeneration)

} // namespace opengl_tidy
