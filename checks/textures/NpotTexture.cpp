/// A texture that repeats or has mipmaps on ES 2 or WebGL 1, in a size that is no power of two.
///
/// ## What it finds
///
/// A texture whose size is not a power of two, or comes from an image file or a window, and that
/// has repeat wrapping (the default), a mipmap filter or `glGenerateMipmap`. It is silent where the
/// code tests the size, or looks for an extension that lifts the limit.
///
/// ## Why it matters
///
/// ES 2.0 and WebGL 1 allow such a texture only with `GL_CLAMP_TO_EDGE` and no mipmaps. Otherwise
/// it reads as black, though the same code works on the desktop and on many phones.
///
/// ## Example
///
/// ```c
/// // Target: webgl-1.0
/// void make_banner(const void *rgba) {
///   GLuint texture;
///   glGenTextures(1, &texture);
///   glBindTexture(GL_TEXTURE_2D, texture);
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 300, 100, 0, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
///   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// // Target: webgl-1.0
/// void make_banner(const void *rgba) {
///   GLuint texture;
///   glGenTextures(1, &texture);
///   glBindTexture(GL_TEXTURE_2D, texture);
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 300, 100, 0, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
///   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
///   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
///   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A size that a caller out of view chooses is taken to be a power of two.

#include "Analysis/Images.h"
#include "Analysis/Source.h"
#include "Analysis/Textures/Sizes.h"
#include "Analysis/Textures/Textures.h"
#include "Check/GlCheck.h"

using namespace clang;

namespace opengl_tidy {
namespace {

/// Where a size comes from that has no reason to be a power of two.
const Expr *arbitrarySource(const Value &Size) {
  if (const std::optional<int64_t> Known = Size.integer())
    return *Known > 0 && !llvm::isPowerOf2_64(*Known) ? Size.argument() : nullptr;
  if (const std::optional<ImageMeasure> Measure = imageMeasure(Size))
    return Measure->Of.FileDecidesChannels || Measure->Of.By == DecodedImage::Stb ||
                   Measure->Of.Decoder.starts_with("TTF_") ||
                   Measure->Of.Decoder.contains("Convert")
               ? Measure->Of.Made.Call
               : nullptr;
  constexpr StringRef WindowSizes[] = {
      "glfwGetFramebufferSize", "glfwGetWindowSize", "SDL_GL_GetDrawableSize",
      "SDL_GetWindowSize",      "eglQuerySurface",   "emscripten_get_canvas_element_size"};
  const std::optional<Value::Source> From = Size.source();
  return From && llvm::is_contained(WindowSizes, nameOf(From->Callee)) ? From->Call : nullptr;
}

class NpotTexture : public GlCheck {
  void checkFile() override {
    for (const TextureHistory &History : model().textures().histories())
      for (const TextureUse &Use : History.Uses)
        for (const GlCall &Allocation : Use.Seen.allocations())
          if (Allocation.does(gl::Action::Allocate))
            checkUse(History, Use, Allocation);
  }

  bool mayBeLimited(const GlCall &Call) {
    return llvm::any_of(model().targetAt(Call).platforms(), [](const Platform &Each) {
      return !Each.IsAssumed && Each.Family == gl::Api::Es && Each.Floor < gl::Version{3, 0};
    });
  }

  bool knowsOfExtension() {
    if (!KnowsOfExtension) {
      KnowsOfExtension = false;
      for (const Function *Each : model().graph().functions())
        if (Each->Decl && !Each->IsLibrary)
          forEachStmt(Each->Decl->getBody(), [&](const Stmt &S) {
            const auto *Text = dyn_cast<StringLiteral>(&S);
            const StringRef Name = Text ? Text->getBytes()
                                   : isa<DeclRefExpr, MemberExpr>(S)
                                       ? nameOf(referencedDecl(cast<Expr>(S)))
                                       : "";
            if (Name.contains_insensitive("npot") || Name.contains("non_power_of_two"))
              KnowsOfExtension = true;
          });
    }
    return *KnowsOfExtension;
  }

  void checkUse(const TextureHistory &History, const TextureUse &Use, const GlCall &Allocation) {
    for (const StringRef Role : {"width", "height"})
      for (const Value &Size : Allocation.argument(Role).alternatives())
        if (const Expr *Source = arbitrarySource(Size); Source && mayBeLimited(Allocation))
          return checkSampling(History, Use, Allocation.under(Size.when()), *Source);
  }

  void checkSampling(const TextureHistory &History, const TextureUse &Use, const GlCall &Allocation,
                     const Expr &Source) {
    Conditions &Paths = model().paths();
    const Condition Allocated = Paths.both(Use.When, Allocation.when());
    const auto Happens = [&](Condition Mistake) {
      const Condition When = Paths.both(Mistake, Allocated);
      // On some paths only, the choice may well follow from the size.
      const bool IsSure = When == Allocated || (Allocation.argument("width").integer() &&
                                                Paths.overlap(When, Use.WhenUsed));
      return When != Never && IsSure && !isExamined(model(), Allocation.argument("width"), When) &&
             !knowsOfExtension();
    };
    const auto Report = [&](StringRef Feature, StringRef Remedy) -> Finding & {
      Finding &Found =
          report(Allocation.site(),
                 "a texture whose size %0 a power of two cannot %1 on ES 2 or WebGL 1, "
                 "so it reads as black there; %2")
          << (&Source == Allocation.site().argument("width") ||
                      &Source == Allocation.site().argument("height")
                  ? "is not"
                  : "need not be")
          << Feature << Remedy;
      if (isa<CallExpr>(Source))
        Found.note(Source.getBeginLoc(), "the size comes from here");
      return Found;
    };
    for (const Fact &Each : Use.Seen.get(Cell::Mipmaps).alternatives())
      if (const std::optional<GlCall> Setter = Each.setter(); Setter && Happens(Each.when()))
        return (void)Report("have mipmaps", "do without them, or scale the image")
            .note(*Setter, "the mipmaps are generated here");
    const auto MayWrap = [](const GlCall &Edit) {
      return Edit.does(gl::Action::SetParameter) && Edit.argument("pname").mayBe(gl::TextureWrapS);
    };
    const bool IsSampled = Use.Draw || History.has(gl::Action::SetParameter);
    for (const uint32_t Pname : {gl::TextureWrapS, gl::TextureWrapT})
      for (const Texture::Setting &Wrap : Use.Seen.settings(Pname, gl::isRepeatingWrap))
        if (IsSampled && Happens(Wrap.When) &&
            (Use.Draw || !model().textures().mayBeEditedElsewhere(History, MayWrap)))
          return (void)Report("repeat", "wrap S and T with GL_CLAMP_TO_EDGE");
  }

  std::optional<bool> KnowsOfExtension;
};

} // namespace

OPENGL_DEFINE_CHECK(NpotTexture)

} // namespace opengl_tidy
