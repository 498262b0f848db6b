/// An old feature that today's drivers run in software, or badly.
///
/// ## What it finds
///
/// | Feature | Replacement |
/// |---|---|
/// | Selection mode | Colour picking, or casting a ray |
/// | Feedback mode | Transform feedback, or transforming the vertices yourself |
/// | `glDrawPixels` | A textured rectangle |
/// | Polygon smoothing | Multisampling |
/// | Point and line smoothing, with shaders | Multisampling, or coverage computed in the shader |
/// | The imaging subset: colour tables, convolution, histograms | A fragment shader |
/// | Colour index mode and paletted textures | A palette texture that a shader looks up |
///
/// Each feature is reported once in a function, and not in a fallback for old drivers.
///
/// ## Why it matters
///
/// Graphics hardware does not implement these. The driver falls back to the CPU, and a frame can
/// take a hundred times as long. Polygon smoothing also shows the seams of a mesh.
///
/// ## Example
///
/// ```c
/// void smooth_edges(void) { glEnable(GL_POLYGON_SMOOTH); }
/// ```
///
/// ## Use instead
///
/// ```c
/// void smooth_edges(void) { glEnable(GL_MULTISAMPLE); }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Shaders are noticed only if the same file uses them, or the target is a core profile.

#include "Analysis/Flow.h"
#include "Analysis/Suspects.h"
#include "Analysis/Versions/Fallbacks.h"
#include "Check/GlCheck.h"
#include "Registry/Sets.h"

namespace opengl_tidy {
namespace {

struct OldFeature {
  llvm::StringLiteral Name;
  llvm::StringLiteral Harm;
  llvm::StringLiteral Replacement;
};

constexpr llvm::StringLiteral RunsOnCpu = "runs on the CPU, so frames that use it are slow";
constexpr OldFeature Selection{
    "selection mode", RunsOnCpu,
    "draw each object in its own colour and read the pixel, or cast a ray"};
constexpr OldFeature FeedbackMode{"feedback mode", RunsOnCpu,
                                  "use transform feedback, or transform the vertices yourself"};
constexpr OldFeature PixelDrawing{"glDrawPixels",
                                  "sends and converts the image on every call, so it is slow",
                                  "draw a textured rectangle"};
constexpr OldFeature PolygonSmoothing{
    "polygon smoothing", "blends the edge of each triangle, so it is slow and shows seams",
    "use multisampling"};
constexpr OldFeature ThinSmoothing{"point or line smoothing together with shaders",
                                   "makes some older drivers render on the CPU, which is very slow",
                                   "use multisampling, or compute the coverage in the shader"};
constexpr OldFeature Imaging{"the imaging subset", RunsOnCpu, "do the work in a fragment shader"};
constexpr OldFeature ColorIndexMode{"colour index mode",
                                    "is emulated or missing, so it is slow or shows nothing",
                                    "use RGBA colours, or look up a palette texture in a shader"};
constexpr OldFeature Palettes{"a paletted texture",
                              "is emulated or missing, so it is slow or stays empty",
                              "look up a palette texture in a shader, or use compression"};

struct OldUse {
  /// The start of the command's name, without "gl".
  llvm::StringLiteral Prefix;
  const OldFeature *Feature;
  /// If not empty, this argument must have one of the values.
  llvm::StringRef Role = {};
  llvm::ArrayRef<uint32_t> Values = {};
};

constexpr auto IndexFormats =
    gl::Of<gl::ColorIndex, gl::ColorIndex1Ext, gl::ColorIndex2Ext, gl::ColorIndex4Ext,
           gl::ColorIndex8Ext, gl::ColorIndex12Ext, gl::ColorIndex16Ext>;
constexpr auto PaletteFormats = gl::run<10>(gl::Palette4Rgb8Oes);

/// The first row that fits decides.
constexpr OldUse OldUses[] = {
    {"SelectBuffer", &Selection},
    {"RenderMode", &Selection, "mode", gl::Of<gl::Select>},
    {"FeedbackBuffer", &FeedbackMode},
    {"RenderMode", &FeedbackMode, "mode", gl::Of<gl::Feedback>},
    {"DrawPixels", &PixelDrawing},
    {"Enable", &PolygonSmoothing, "cap", gl::Of<gl::PolygonSmooth>},
    {"Enable", &ThinSmoothing, "cap", gl::Of<gl::PointSmooth, gl::LineSmooth>},
    {"Enable", &Palettes, "cap", gl::Of<gl::SharedTexturePaletteExt>},
    {"ColorTable", &Palettes, "target",
     gl::Of<gl::Texture1D, gl::Texture2D, gl::Texture3D, gl::SharedTexturePaletteExt>},
    {"TexImage", &Palettes, "internalformat", IndexFormats},
    {"CompressedTexImage", &Palettes, "internalformat", PaletteFormats},
    {"TexImage", &Palettes, "format", gl::Of<gl::ColorIndex>},
    {"Enable", &Imaging, "cap",
     gl::Of<gl::ColorTable, gl::PostConvolutionColorTable, gl::PostColorMatrixColorTable,
            gl::Convolution1D, gl::Convolution2D, gl::Separable2D, gl::Histogram, gl::Minmax>},
    {"MatrixMode", &Imaging, "mode", gl::Of<gl::Color>},
    {"ColorTable", &Imaging},
    {"ColorSubTable", &Imaging},
    {"CopyColor", &Imaging},
    {"Convolution", &Imaging},
    {"CopyConvolution", &Imaging},
    {"SeparableFilter", &Imaging},
    {"Histogram", &Imaging},
    {"Minmax", &Imaging},
    {"Index", &ColorIndexMode},
};

class LegacyFeature : public GlCheck {
  void checkFile() override {
    for (const CallSite &Site : model().calls())
      UsesShaders |= Site.does(gl::Action::Link) || Site.does(gl::Action::Uniform) ||
                     Site.does(gl::Action::Compile) || usesProgram(Site);
    for (const CallSite &Site : model().calls())
      for (const OldUse &Row : OldUses)
        if (Site.command().Name.drop_front(2).starts_with(Row.Prefix) && fits(Site, Row)) {
          if (!servesOldDrivers(model(), Site) && isFirst(Site.function(), *Row.Feature))
            describe(report(Site, Message), *Row.Feature);
          break;
        }

    constexpr int64_t GlutIndex = 1;
    for (const WindowCall &Call : model().flow().windowCalls())
      if (Call.Name == "glutInitDisplayMode" && !Call.Arguments.empty() &&
          (Call.Arguments[0].integer().value_or(0) & GlutIndex) != 0 &&
          isFirst(*Call.Owner, ColorIndexMode))
        describe(report(Call.Call->getBeginLoc(), Message), ColorIndexMode);
  }

  bool usesProgram(const CallSite &Site) {
    return Site.is(gl::Cmd::UseProgram) &&
           hasInstance(model(), Site, [](const GlCall &Call) { return !Call.argument(0U).is(0); });
  }

  bool fits(const CallSite &Site, const OldUse &Row) {
    if (Row.Role.empty())
      return true;
    const bool HasValue = hasInstance(model(), Site, [&](const GlCall &Call) {
      const Value Given = Call.argument(Row.Role);
      return Given.isOneOf(Row.Values) && !isLookedUp(Given);
    });
    if (!HasValue || Row.Feature != &ThinSmoothing || UsesShaders)
      return HasValue;
    const Target Here = model().targetAt(Site);
    return !Here.mayBe(gl::Api::Compatibility) && Here.isDesktop();
  }

  bool isFirst(const Function &In, const OldFeature &Used) {
    return Seen.insert({&In, &Used}).second;
  }

  static void describe(Finding &Found, const OldFeature &Used) {
    Found << Used.Name << Used.Harm << Used.Replacement;
  }

  static constexpr llvm::StringLiteral Message = "%0 %1; %2";
  bool UsesShaders = false;
  llvm::DenseSet<std::pair<const Function *, const OldFeature *>> Seen;
};

} // namespace

OPENGL_DEFINE_CHECK(LegacyFeature)

} // namespace opengl_tidy
