/// A cube map with a missing or unequal face, or with visible seams.
///
/// ## What it finds
///
/// - A face that is never given, usually because another is given twice or a loop stops early.
/// - Faces that differ in size or format.
/// - `glTextureSubImage2D` and its kin on a cube map, whose faces DSA treats as layers.
/// - On desktop OpenGL, a draw that filters a cube map linearly with repeat wrapping while
///   `GL_TEXTURE_CUBE_MAP_SEAMLESS` is known to be off.
///
/// ## Why it matters
///
/// A cube map without six equal faces reads as black in every direction. Repeat wrapping blends
/// the opposite edge of a face into its border, which draws the edges of the cube.
///
/// ## Example
///
/// ```c
/// GLuint make_sky(const GLubyte rgba[16 * 16 * 4]) {
///   GLuint sky;
///   glGenTextures(1, &sky);
///   glBindTexture(GL_TEXTURE_CUBE_MAP, sky);
///   for (GLenum face = GL_TEXTURE_CUBE_MAP_POSITIVE_X; face < GL_TEXTURE_CUBE_MAP_NEGATIVE_Z;
///        ++face)
///     glTexImage2D(face, 0, GL_RGBA8, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
///   glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
///   return sky;
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// GLuint make_sky(const GLubyte rgba[16 * 16 * 4]) {
///   GLuint sky;
///   glGenTextures(1, &sky);
///   glBindTexture(GL_TEXTURE_CUBE_MAP, sky);
///   for (GLenum face = GL_TEXTURE_CUBE_MAP_POSITIVE_X; face <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z;
///        ++face)
///     glTexImage2D(face, 0, GL_RGBA8, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
///   glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
///   return sky;
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A face counts as missing only if no path gives it and no code out of view can. Faces that are
/// decoded from files are taken to be equal.

#include "Analysis/Textures/Textures.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

/// The calls that give the largest level of each face storage, or else pixels.
struct CubeFaces {
  std::array<const GlCall *, 6> Given = {};
  const GlCall *Repeat = nullptr;
  unsigned Repeated = 0;
  const GlCall *Last = nullptr;
};

llvm::StringRef faceName(unsigned Face) {
  return gl::constantFor(gl::TextureCubeMapPositiveX + Face)->Name;
}

class IncompleteCubemap : public GlCheck {
  void checkFile() override {
    for (const TextureHistory &History : model().textures().histories()) {
      const bool IsCube = llvm::any_of(History.Calls, [](const GlCall &Each) {
        return shapeOf(Each) && shapeOf(Each)->Target == gl::TextureCubeMap;
      });
      if (!reportsFlatUpload(History) && IsCube && !reportsFaces(History))
        checkSeams(History);
    }
  }

  bool reportsFlatUpload(const TextureHistory &History) {
    bool Reports = false;
    for (const GlCall &Call : History.Calls) {
      if (!Call.does(gl::Action::Update) || Call.site().argument("target") ||
          !Call.command().Name.ends_with("2D"))
        continue;
      const std::optional<GlCall> Maker = model().textures().targetOf(Call.object(), Call);
      if (!Maker || !Maker->argument("target").is(gl::TextureCubeMap))
        continue;
      report(Call.site(), "%0 cannot address a face of a cube map, so the call fails with "
                          "GL_INVALID_OPERATION; use %1 with the face as zoffset")
              .note(*Maker, "the texture becomes a cube map here")
          << Call.command() << Call.command().Name.drop_back(2) + "3D";
      Reports = true;
    }
    return Reports;
  }

  /// None if some call's face is unknown.
  std::optional<CubeFaces> facesOf(const TextureHistory &History, gl::Action By) {
    CubeFaces Faces;
    for (const GlCall &Call : History.Calls) {
      if (!Call.does(By) || !Call.argument("level").mayBe(0))
        continue;
      const bool IsLayered = Call.argument("zoffset").exists();
      std::optional<int64_t> First = Call.argument("zoffset").integer();
      if (!IsLayered)
        First = faceOf(Call);
      const std::optional<int64_t> Count = IsLayered ? Call.argument("depth").integer() : 1;
      if (!First || !Count || *First < 0 || *Count > 6 || *First + *Count > 6)
        return std::nullopt;
      for (int64_t Face = *First; Face < *First + *Count; ++Face) {
        const GlCall *Before = std::exchange(Faces.Given[Face], &Call);
        if (Before && Before->canRunWith(Call) && !Faces.Repeat) {
          Faces.Repeat = &Call;
          Faces.Repeated = Face;
        }
      }
      Faces.Last = &Call;
    }
    return Faces;
  }

  bool reportsFaces(const TextureHistory &History) {
    if (History.Uses.empty())
      return false;
    const Texture &Seen = History.Uses.front().Seen;
    if (const auto Faces = facesOf(History, gl::Action::Allocate); Faces && Faces->Last) {
      const auto IsAbsent = [&](unsigned Face) { return Seen.image(Face, 0).isDefault(); };
      if (reportsMissing(History, *Faces, gl::Action::Allocate, IsAbsent,
                         "is incomplete and reads as black") ||
          reportsUnequal(*Faces))
        return true;
    }
    const auto HasPixels = [](const GlCall &Each) {
      return Each.does(gl::Action::Attach) ||
             (Each.does(gl::Action::Allocate) && !Each.argument("pixels").is(0));
    };
    const std::optional<CubeFaces> Faces = facesOf(History, gl::Action::Update);
    // A few faces may be updated on purpose; nearly all of them mean all.
    if (!History.Maker || !Faces || llvm::any_of(History.Calls, HasPixels) ||
        llvm::count(Faces->Given, nullptr) > 2 || !Seen.get(Cell::Contents).isKnown())
      return false;
    return reportsMissing(
        History, *Faces, gl::Action::Update, [](unsigned) { return true; },
        "has undefined contents there");
  }

  bool reportsMissing(const TextureHistory &History, const CubeFaces &Faces, gl::Action By,
                      llvm::function_ref<bool(unsigned)> IsAbsent, llvm::StringRef Effect) {
    const auto *Missing = llvm::find(Faces.Given, nullptr);
    const auto Face = static_cast<unsigned>(Missing - Faces.Given.data());
    if (Face == 6 || !IsAbsent(Face) || model().textures().mayBeEditedElsewhere(History, By))
      return false;
    if (Faces.Repeat)
      report(Faces.Repeat->site(), "%0 is given twice and %1 never, so the cube map %2; give each "
                                   "of the six faces once")
          << faceName(Faces.Repeated) << faceName(Face) << Effect;
    else
      report(Faces.Last->site(), "%0 is never given, so the cube map %1; give all six faces")
          << faceName(Face) << Effect;
    return true;
  }

  bool reportsUnequal(const CubeFaces &Faces) {
    const GlCall *First = Faces.Given.front();
    for (const auto [Face, Other] : llvm::enumerate(Faces.Given)) {
      if (!First || !Other || !Other->canRunWith(*First) || !misfits(*Other, *First, 0))
        continue;
      report(Other->site(), "%0 differs from the first face in size or format, so the cube map is "
                            "incomplete and reads as black; make all six faces equal")
              .note(*First, "the first face is given here")
          << faceName(Face);
      return true;
    }
    return false;
  }

  Condition whenAny(const Texture &Seen, llvm::ArrayRef<uint32_t> Pnames, bool (*Is)(uint32_t)) {
    Condition When = Never;
    for (const uint32_t Pname : Pnames)
      for (const Texture::Setting &Each : Seen.settings(Pname, Is))
        When = model().paths().either(When, Each.When);
    return When;
  }

  void checkSeams(const TextureHistory &History) {
    Conditions &Paths = model().paths();
    const auto Blends = [](uint32_t Filter) {
      return Filter == gl::Linear || Filter == gl::LinearMipmapNearest ||
             Filter == gl::LinearMipmapLinear;
    };
    for (const TextureUse &Use : History.Uses) {
      const Texture &Seen = Use.Seen;
      if (!Use.Draw || !Seen.state().enabled(gl::TextureCubeMapSeamless).is(0) ||
          !Seen.parameter(gl::TextureCubeMapSeamless).is(0))
        continue;
      const Condition Shows =
          Paths.both(whenAny(Seen, {gl::TextureMinFilter, gl::TextureMagFilter}, Blends),
                     whenAny(Seen, {gl::TextureWrapS, gl::TextureWrapT}, gl::isRepeatingWrap));
      const auto Allocations = Seen.allocations();
      if (!Paths.overlap(Shows, Use.When) || Allocations.empty() ||
          Allocations.front().argument("width").is(1) || !target().isDesktop())
        continue;
      report(Allocations.front().site(),
             "this cube map is filtered linearly with repeat wrapping while seamless filtering is "
             "off, so its edges show; enable GL_TEXTURE_CUBE_MAP_SEAMLESS or wrap S and T with "
             "GL_CLAMP_TO_EDGE")
          .note(*Use.Draw, "the cube map is bound at this draw");
      return;
    }
  }
};

} // namespace

OPENGL_DEFINE_CHECK(IncompleteCubemap)

} // namespace opengl_tidy
