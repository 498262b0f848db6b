// What is known of the images that stb_image, SOIL, LodePNG and SDL decode.

#include "Analysis/Images.h"
#include "Analysis/Source.h"
#include "clang/AST/ExprCXX.h"
#include "llvm/ADT/StringSwitch.h"

using namespace clang;

namespace opengl_tidy {
namespace {

enum class SurfaceLayout : uint8_t { FromFile, FromFormat, FromDepth, FourChannels };

struct SurfaceMaker {
  llvm::StringLiteral Prefix;
  SurfaceLayout Layout;
  /// Where the pixel format or the depth in bits is.
  unsigned Argument = 0;
};

/// The first prefix that fits decides.
constexpr SurfaceMaker SurfaceMakers[] = {
    {"IMG_Load", SurfaceLayout::FromFile},
    {"SDL_LoadBMP", SurfaceLayout::FromFile},
    {"SDL_ConvertSurfaceFormat", SurfaceLayout::FromFormat, 1},
    {"SDL_CreateRGBSurfaceWithFormat", SurfaceLayout::FromFormat, 4},
    {"SDL_CreateRGBSurface", SurfaceLayout::FromDepth, 3},
    {"TTF_RenderText_Blended", SurfaceLayout::FourChannels},
    {"TTF_RenderUTF8_Blended", SurfaceLayout::FourChannels},
};

/// Every stbi_load function ends in width, height, channels in the file and channels wanted.
constexpr size_t StbTrailingArguments = 4;

} // namespace

/// SOIL hands its arguments on to stb_image.
static bool isStbLoader(StringRef Name) {
  return (Name.starts_with("stbi_load") && !Name.contains("gif")) || Name == "SOIL_load_image" ||
         Name == "SOIL_load_image_from_memory";
}

static void setWanted(DecodedImage &Image, std::optional<int64_t> Channels) {
  if (Channels >= 1 && Channels <= 4)
    Image.Channels = *Channels;
  Image.FileDecidesChannels = Channels == 0;
}

static std::optional<DecodedImage> stbImage(const Value::Source &Made) {
  const StringRef Name = nameOf(Made.Callee);
  const size_t Count = Made.Arguments.size();
  const auto *Call = dyn_cast<CallExpr>(Made.Call);
  if (!Call || !isStbLoader(Name) || Count <= StbTrailingArguments)
    return std::nullopt;
  DecodedImage Image{Made, Name, DecodedImage::Stb, {}, false, gl::UnsignedByte, {}, {}};
  setWanted(Image, Made.Arguments.back().integer());
  if (Name.starts_with("stbi_loadf"))
    Image.ChannelType = gl::Float;
  else if (Name.contains("16"))
    Image.ChannelType = gl::UnsignedShort;
  if (!Name.contains("_from_"))
    Image.Path = Made.Arguments.front();
  Image.ChannelsOutput = Call->getArg(Count - 2);
  if (!Made.Arguments[Count - 2].is(0))
    Image.ChannelsInFile = Made.Arguments[Count - 2].element();
  return Image;
}

/// lodepng_decode32_file and its kin put the pixels where their first argument points.
static std::optional<DecodedImage> lodepngImage(const Value::Source &Made) {
  const StringRef Name = nameOf(Made.Callee);
  if (Made.Output != 0U ||
      (!Name.starts_with("lodepng_decode32") && !Name.starts_with("lodepng_decode24")))
    return std::nullopt;
  const unsigned Channels = Name.contains("32") ? 4 : 3;
  return DecodedImage{Made, Name, DecodedImage::Stb, Channels, false, gl::UnsignedByte, {}, {}};
}

/// The surface that a field was read from.
static std::optional<DecodedImage> surfaceImage(const Value &Field) {
  const std::optional<Value::Source> Made = Field.holder().source();
  if (!Made || Made->Output)
    return std::nullopt;
  const StringRef Name = nameOf(Made->Callee);
  const SurfaceMaker *Row = llvm::find_if(
      SurfaceMakers, [&](const SurfaceMaker &Each) { return Name.starts_with(Each.Prefix); });
  if (Row == std::end(SurfaceMakers) || Name.ends_with("From") ||
      Row->Argument >= Made->Arguments.size())
    return std::nullopt;

  DecodedImage Image{*Made, Name, DecodedImage::Sdl, {}, false, gl::UnsignedByte, {}, {}};
  const Value &Given = Made->Arguments[Row->Argument];
  int64_t Bytes = 4;
  if (Row->Layout == SurfaceLayout::FromFile) {
    Image.FileDecidesChannels = true;
    Image.Path = Given;
    return Image;
  }
  // The low byte of an SDL pixel format is the size of a pixel.
  if (Row->Layout == SurfaceLayout::FromFormat)
    Bytes = Given.integer().value_or(0) & 0xFF;
  else if (Row->Layout == SurfaceLayout::FromDepth)
    Bytes = Given.integer().value_or(0) / 8;
  // Smaller pixels are packed or index a palette.
  if (Bytes == 3 || Bytes == 4)
    Image.Channels = Bytes;
  return Image;
}

std::optional<DecodedImage> decodedImage(const Value &Pixels) {
  const std::optional<Value::Source> Made = Pixels.source();
  if (std::optional<DecodedImage> Image = Made ? lodepngImage(*Made) : std::nullopt)
    return Image;
  if (!Made || Made->Output)
    return nameOf(Pixels.variable()) == "pixels" ? surfaceImage(Pixels) : std::nullopt;
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Made->Callee);
  const bool Owns = Method && !Made->Arguments.empty() &&
                    nameOf(Method->getParent()).ends_with("_ptr") &&
                    (isa<CXXConstructorDecl>(Method) || nameOf(Method) == "reset");
  return Owns ? decodedImage(Made->Arguments.front()) : stbImage(*Made);
}

std::optional<DecodedImage> decodedImage(Model &File, const Value &Pixels) {
  std::optional<DecodedImage> Image = decodedImage(Pixels);
  if (Image || !Pixels.variable() || File.graph().writesTo(*Pixels.variable()).IsModified)
    return Image;
  const CallExpr *Load = nullptr;
  for (const Expr *Each : File.graph().writesTo(*Pixels.variable()).Assigned) {
    const auto *Default = dyn_cast<CXXDefaultInitExpr>(Each);
    if ((Default ? Default->getExpr() : Each)
            ->IgnoreParenCasts()
            ->isNullPointerConstant(File.context(), Expr::NPC_ValueDependentIsNotNull))
      continue;
    const auto *Call = dyn_cast<CallExpr>(Each->IgnoreParenCasts());
    if (Load || !Call || !isStbLoader(nameOf(Call->getDirectCallee())) || Call->getNumArgs() == 0 ||
        !foldInteger(*Call->getArg(Call->getNumArgs() - 1), File.context()))
      return std::nullopt;
    Load = Call;
  }
  if (!Load)
    return std::nullopt;
  // The values of that function's run say nothing here.
  Image = stbImage(
      {Load, Load->getDirectCallee(), nullptr, SmallVector<Value, 4>(Load->getNumArgs()), {}, {}});
  if (Image)
    setWanted(*Image, foldInteger(*Load->getArg(Load->getNumArgs() - 1), File.context()));
  return Image;
}

std::optional<ImageMeasure> imageMeasure(const Value &Number) {
  if (const std::optional<Value::Source> Made = Number.source(); Made && Made->Output) {
    const std::optional<DecodedImage> Image = stbImage(*Made);
    const size_t Position = *Made->Output + StbTrailingArguments - Made->Arguments.size();
    if (!Image || Position > ImageMeasure::Channels)
      return std::nullopt;
    return ImageMeasure{*Image, static_cast<ImageMeasure::Kind>(Position)};
  }
  const auto Is = llvm::StringSwitch<std::optional<ImageMeasure::Kind>>(nameOf(Number.variable()))
                      .Case("w", ImageMeasure::Width)
                      .Case("h", ImageMeasure::Height)
                      .Case("pitch", ImageMeasure::Pitch)
                      .Default(std::nullopt);
  const std::optional<DecodedImage> Image = Is ? surfaceImage(Number) : std::nullopt;
  return Image ? std::optional(ImageMeasure{*Image, *Is}) : std::nullopt;
}

} // namespace opengl_tidy
