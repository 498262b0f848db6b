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
/// Selection, feedback, colour indices and palettes are reported once in a file, any other feature
/// once in a function. These are left alone, because nothing replaces them or the program has not
/// chosen them:
///
/// - a fallback for old drivers, and a function named after the command that it passes on;
/// - feedback in a file that writes PostScript, PDF or SVG;
/// - `glDrawPixels` of depth or stencil values, beside `gl2psDrawPixels`, or in a file that scales
///   or maps the pixels on their way;
/// - colour indices where the program can also run in RGBA mode;
/// - smoothing that is only put back as it was, or that a setting turns on and off.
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
#include "Analysis/Plausibility.h"
#include "Analysis/Source.h"
#include "Analysis/Suspects.h"
#include "Analysis/Versions/Fallbacks.h"
#include "Analysis/Words.h"
#include "Check/GlCheck.h"
#include "Registry/Sets.h"

namespace opengl_tidy {
namespace {

struct OldFeature {
  llvm::StringLiteral Name;
  llvm::StringLiteral Harm;
  llvm::StringLiteral Replacement;
  /// Its calls are spread over several functions.
  bool IsMode = false;
};

constexpr llvm::StringLiteral RunsOnCpu = "runs on the CPU, so frames that use it are slow";
constexpr OldFeature Selection{
    "selection mode", RunsOnCpu,
    "draw each object in its own colour and read the pixel, or cast a ray", true};
constexpr OldFeature FeedbackMode{
    "feedback mode", RunsOnCpu, "use transform feedback, or transform the vertices yourself", true};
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
constexpr OldFeature ColorIndexMode{
    "colour index mode", "is emulated or missing, so it is slow or shows nothing",
    "use RGBA colours, or look up a palette texture in a shader", true};
constexpr OldFeature Palettes{"a paletted texture",
                              "is emulated or missing, so it is slow or stays empty",
                              "look up a palette texture in a shader, or use compression", true};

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

constexpr int64_t GlutIndex = 1;

class LegacyFeature : public GlCheck {
  void checkFile() override {
    for (const CallSite &Site : model().calls())
      UsesShaders |= Site.does(gl::Action::Link) || Site.does(gl::Action::Uniform) ||
                     Site.does(gl::Action::Compile) || usesProgram(Site);
    for (const CallSite &Site : model().calls())
      for (const OldUse &Row : OldUses)
        if (Site.command().Name.drop_front(2).starts_with(Row.Prefix) && fits(Site, Row)) {
          if (!servesOldDrivers(model(), Site) && !isPassedOn(Site) &&
              !isExcused(Site, *Row.Feature) && isFirst(Site.function(), *Row.Feature))
            describe(report(Site, Message), *Row.Feature);
          break;
        }

    for (const WindowCall &Call : model().flow().windowCalls())
      if (Call.Name == "glutInitDisplayMode" && !Call.Arguments.empty() &&
          (Call.Arguments[0].integer().value_or(0) & GlutIndex) != 0 && !hasRgbaMode() &&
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
      return Given.isOneOf(Row.Values) && !isLookedUp(Given) &&
             !(Call.is(gl::Cmd::Enable) && isSwitch(Call) &&
               (Row.Feature == &ThinSmoothing || isQueried(Given) ||
                dependsOnLastingState(model(), Call.when())));
    });
    if (!HasValue || Row.Feature != &ThinSmoothing || UsesShaders)
      return HasValue;
    const Target Here = model().targetAt(Site);
    return !Here.mayBe(gl::Api::Compatibility) && Here.isDesktop();
  }

  bool isExcused(const CallSite &Site, const OldFeature &Used) {
    if (&Used == &FeedbackMode)
      return llvm::any_of(model().graph().functions(), [&](const Function *Each) {
        return (hasWord(nameOf(Each->Decl), "eps pdf svg postscript") ||
                nameOf(Each->Decl).contains("PostScript")) &&
               fileOf(*Each) == fileOf(Site.function());
      });
    const auto ShapesPixels = [](const CallSite &Other) {
      const llvm::StringRef Name = Other.command().Name;
      return Name.starts_with("glPixelTransfer") || Name.starts_with("glPixelMap");
    };
    const auto ExportsPixels = [](const clang::Stmt &S) {
      const auto *Call = llvm::dyn_cast<clang::CallExpr>(&S);
      return Call && nameOf(Call->getDirectCallee()) == "gl2psDrawPixels";
    };
    if (&Used == &PixelDrawing)
      return hasCall(model(), ShapesPixels) ||
             (Site.function().Decl && anyStmt(Site.function().Decl->getBody(), ExportsPixels)) ||
             hasInstance(model(), Site, [](const GlCall &Call) {
               return Call.argument("format").isOneOf(
                   {gl::DepthComponent, gl::StencilIndex, gl::DepthStencil});
             });
    if (&Used == &ColorIndexMode)
      return hasRgbaMode() || llvm::any_of(Site.function().GlCalls, [](const CallSite *Other) {
               return Other->command().Name.starts_with("glColor3") ||
                      Other->command().Name.starts_with("glColor4");
             });
    return false;
  }

  /// Whether other paths through the function disable the capability instead.
  bool isSwitch(const GlCall &Enable) {
    return hasInstance(model(), gl::Cmd::Disable, [&](const GlCall &Other) {
      return &Other.frame() == &Enable.frame() && !Other.canRunWith(Enable) &&
             Other.argument("cap").isSameAs(Enable.argument("cap"));
    });
  }

  bool isQueried(const Value &Cap) {
    return hasInstance(model(), gl::Action::Query, [&](const GlCall &Query) {
      return Query.site().argumentCount() > 0 && Query.argument(0U).isSameAs(Cap);
    });
  }

  /// Whether one function asks GLUT for either kind of window.
  bool hasRgbaMode() {
    llvm::SmallPtrSet<const Function *, 2> Askers[2];
    for (const WindowCall &Call : model().flow().windowCalls())
      if (Call.Name == "glutInitDisplayMode" && !Call.Arguments.empty())
        for (const Value &Mode : Call.Arguments[0].alternatives())
          Askers[Mode.integer().value_or(0) & GlutIndex].insert(Call.Owner);
    return llvm::any_of(Askers[0], [&](const Function *F) { return Askers[1].contains(F); });
  }

  clang::FileID fileOf(const Function &F) {
    const clang::SourceManager &SM = model().sources();
    return F.Decl ? SM.getFileID(SM.getExpansionLoc(F.Decl->getLocation())) : clang::FileID();
  }

  bool isFirst(const Function &In, const OldFeature &Used) {
    return Seen.insert({fileOf(In), Used.IsMode ? nullptr : &In, &Used}).second;
  }

  static void describe(Finding &Found, const OldFeature &Used) {
    Found << Used.Name << Used.Harm << Used.Replacement;
  }

  static constexpr llvm::StringLiteral Message = "%0 %1; %2";
  bool UsesShaders = false;
  llvm::DenseSet<std::tuple<clang::FileID, const Function *, const OldFeature *>> Seen;
};

} // namespace

OPENGL_DEFINE_CHECK(LegacyFeature)

} // namespace opengl_tidy
