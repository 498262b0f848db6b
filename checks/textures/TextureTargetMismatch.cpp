/// A texture used with a target, view or copy that does not fit it.
///
/// ## What it finds
///
/// - A texture bound to, attached as or edited as another target than the one it first had.
/// - A `glTextureView` whose source is mutable, or whose target or format does not fit the source.
/// - A `glCopyImageSubData` from or to an incomplete texture, or between incompatible formats or
///   sample counts.
///
/// ## Why it matters
///
/// The first bind fixes a texture's target for good. Each of these calls fails with an error and
/// does nothing, so the texture that was bound before is used, or the copy never arrives.
///
/// ## Example
///
/// ```c
/// static GLuint layers;
///
/// void make_layers(void) {
///   glGenTextures(1, &layers);
///   glBindTexture(GL_TEXTURE_2D_ARRAY, layers);
///   glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, 16, 16, 4);
/// }
///
/// void bind_layers(void) { glBindTexture(GL_TEXTURE_2D, layers); }
/// ```
///
/// ## Use instead
///
/// ```c
/// static GLuint layers;
///
/// void make_layers(void) {
///   glGenTextures(1, &layers);
///   glBindTexture(GL_TEXTURE_2D_ARRAY, layers);
///   glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, 16, 16, 4);
/// }
///
/// void bind_layers(void) { glBindTexture(GL_TEXTURE_2D_ARRAY, layers); }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Across functions, a texture is known by its variable or field, and only if no other file can
/// write that and all the textures in it agree.

#include "Analysis/Textures/Textures.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

/// The dimensions in the name of a DSA call, which has no target to say them.
std::optional<unsigned> namedDimensions(const gl::Command &Called) {
  for (const unsigned Count : {1, 2, 3})
    if (Called.Name.contains(std::to_string(Count) + "D") && !Called.indexOf("target"))
      return Count;
  return std::nullopt;
}

class TextureTargetMismatch : public GlCheck {
  CallMatcher pattern() const override {
    return isCommand([](const gl::Command &Called) {
      return llvm::is_contained(
                 {gl::Cmd::BindTexture, gl::Cmd::TextureView, gl::Cmd::CopyImageSubData},
                 Called.Canonical) ||
             Called.indexOf("textarget") || (Called.indexOf("texture") && namedDimensions(Called));
    });
  }

  void check(const GlCall &Call) override {
    if (Call.is(gl::Cmd::BindTexture))
      (void)reportsTarget(Call, Call.argument("texture"), Call.argument("target"));
    else if (Call.is(gl::Cmd::TextureView))
      checkView(Call);
    else if (Call.is(gl::Cmd::CopyImageSubData))
      checkCopy(Call);
    else if (Call.site().argument("textarget"))
      (void)reportsTarget(Call, Call.argument("texture"), Call.argument("textarget"));
    else
      checkDimensions(Call);
  }

  static Finding &noteTarget(Finding &Found, const GlCall &Giver) {
    return Found.note(Giver, "the texture gets its target here");
  }

  bool reportsTarget(const GlCall &Call, const Value &Name, const Value &Target) {
    const auto IsTarget = [](uint32_t Number) {
      return gl::findTextureShape(Number) || Number == gl::TextureBuffer ||
             Number == gl::TextureExternalOes;
    };
    if (Name.integer() || !Target.constant() || !IsTarget(*Target.constant()))
      return false;
    const std::optional<GlCall> Giver = model().textures().targetOf(Name, Call);
    const Value Own = Giver ? Giver->argument("target") : Value();
    // A target that is chosen at run time may go with the texture in a way that we do not see.
    if (!Own.constant() || !IsTarget(*Own.constant()) ||
        gl::bindingTarget(*Own.constant()) == gl::bindingTarget(*Target.constant()) ||
        (!Target.isCertain() && !Giver->canRunWith(Call)))
      return false;
    noteTarget(report(Target, "the texture has the target %0 and cannot be used as %1, so the call "
                              "fails and does nothing; use its own target")
                       .about(Call.site().expr())
                   << Own << Target,
               *Giver);
    return true;
  }

  void checkDimensions(const GlCall &Call) {
    const std::optional<GlCall> Giver = model().textures().targetOf(Call.argument("texture"), Call);
    const gl::TextureShape *Shape = Giver ? shapeOf(*Giver) : nullptr;
    // The faces of a cube map are layers to an upload; opengl-incomplete-cubemap says so.
    if (!Shape || (Shape->Target == gl::TextureCubeMap && Call.does(gl::Action::Update)))
      return;
    const bool IsMultisample =
        Shape->Target == gl::Texture2DMultisample || Shape->Target == gl::Texture2DMultisampleArray;
    if (namedDimensions(Call.command()) != Shape->Dimensions ||
        IsMultisample != Call.argument("samples").exists())
      noteTarget(report(Call.site(), "%0 does not apply to a texture with the target %1, so the "
                                     "call fails and does nothing; use the form that fits it")
                     << Call.command() << Giver->argument("target"),
                 *Giver);
  }

  /// The one allocation of an image, or several that agree on its format.
  std::optional<GlCall> storageOf(const Value &Name, const GlCall &At) {
    const std::vector<GlCall> All = model().textures().storagesOf(Name, At);
    const auto Agrees = [&](const GlCall &Each) {
      return Each.id() == All.front().id() && Each.argument("internalformat").constant() ==
                                                  All.front().argument("internalformat").constant();
    };
    return !All.empty() && llvm::all_of(All, Agrees) ? std::optional(All.front()) : std::nullopt;
  }

  void checkView(const GlCall &Call) {
    const Value Source = Call.argument("origtexture");
    const std::optional<GlCall> Storage = storageOf(Source, Call);
    if (!Storage)
      return;
    const Value Target = Call.argument("target");
    const Value Format = Call.argument("internalformat");
    const Value Own = Storage->argument("internalformat");
    const std::optional<GlCall> Giver = model().textures().targetOf(Source, Call);
    const gl::TextureShape *Shape = Giver ? shapeOf(*Giver) : nullptr;
    Finding *Found = nullptr;
    if (Storage->does(gl::Action::Allocate))
      Found =
          &report(Call.site(), "the source of a view must have immutable storage, so the call "
                               "fails with GL_INVALID_OPERATION; allocate it with glTexStorage*");
    else if (Shape && Target.constant() && !Target.isOneOf(Shape->Views))
      Found = &(report(Target, "a texture with the target %0 cannot be viewed as %1, so the call "
                               "fails with GL_INVALID_OPERATION; choose a target of the same shape")
                << Giver->argument("target") << Target);
    else if (gl::areIncompatibleFormats(Own.constant().value_or(0), Format.constant().value_or(0),
                                        /*IsCopy=*/false))
      Found = &(report(Format, "%0 cannot be viewed as %1, so the call fails with "
                               "GL_INVALID_OPERATION; choose a format of the same class and size")
                << Own << Format);
    if (Found)
      Found->note(*Storage, "the source is allocated here");
  }

  bool reportsIncomplete(const GlCall &Call, const Value &Name) {
    const Texture Seen(model().paths(), Call.state(), Name);
    const std::optional<Texture::Gap> Gap = Seen.gap();
    const auto Applies = [&](const Texture::Setting &Filter) {
      return model().paths().overlap(Filter.When, Gap->When);
    };
    if (!Gap || llvm::none_of(Seen.settings(gl::TextureMinFilter, gl::isMipmapFilter), Applies))
      return false;
    report(Name.argument()->getBeginLoc(),
           "this texture is incomplete, as its minification filter needs mipmaps that it lacks, so "
           "the copy fails with GL_INVALID_OPERATION; set the filter to GL_NEAREST or allocate it "
           "with glTexStorage*")
        .about(Call.site().expr())
        .note(Gap->Base, "the texture is allocated here");
    return true;
  }

  void checkCopy(const GlCall &Call) {
    const Value From = Call.argument("srcname");
    const Value To = Call.argument("dstname");
    if (reportsTarget(Call, From, Call.argument("srctarget")) ||
        reportsTarget(Call, To, Call.argument("dsttarget")) || reportsIncomplete(Call, From) ||
        reportsIncomplete(Call, To))
      return;
    const std::optional<GlCall> Source = storageOf(From, Call);
    const std::optional<GlCall> Copy = storageOf(To, Call);
    if (!Source || !Copy)
      return;
    const auto Samples = [](const GlCall &Storage) {
      return Storage.argument("samples").exists() ? Storage.argument("samples").integer() : 0;
    };
    const Value First = Source->argument("internalformat");
    const Value Second = Copy->argument("internalformat");
    std::string Difference;
    if (gl::areIncompatibleFormats(First.constant().value_or(0), Second.constant().value_or(0),
                                   /*IsCopy=*/true))
      Difference = "the formats " + First.name() + " and " + Second.name();
    else if (Samples(*Source) && Samples(*Copy) && Samples(*Source) != Samples(*Copy))
      Difference = "different sample counts";
    else
      return;
    report(Call.site(), "%0 cannot copy between %1, so it fails with GL_INVALID_OPERATION; make "
                        "the images alike, or use glBlitFramebuffer")
            .note(*Source, "the source is allocated here")
            .note(*Copy, "the destination is allocated here")
        << Call.command() << Difference;
  }
};

} // namespace

OPENGL_DEFINE_CHECK(TextureTargetMismatch)

} // namespace opengl_tidy
