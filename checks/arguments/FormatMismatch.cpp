/// An internal format, format and type that do not go together, or do not fit the decoded image.
///
/// ## What it finds
///
/// - A type that cannot hold the format, such as `GL_UNSIGNED_SHORT_5_6_5` with `GL_RGBA`.
/// - A format that cannot be stored in the internal format: colour for depth, or `GL_RED` for an
///   integer format. For a sub-image or a download, the storage may be made in another function.
/// - A read-back of an integer attachment in a format that is not one, or the reverse.
/// - A type that is not that of the C or C++ data: floats given as bytes, or doubles as floats.
/// - On ES and WebGL, a combination that is not in the short list of those APIs, and a read-back
///   of depth or `GL_RGB`.
/// - A format or type at odds with what stb_image, SOIL, LodePNG or SDL was asked for.
/// - A fixed format for an image whose file decides the number of channels, unless that number is
///   tested. Three channels for a file named as a JPEG or BMP, and four for a PNG, are accepted.
///
/// ## Why it matters
///
/// A combination that OpenGL rejects leaves the texture empty, even if no pixels are passed. A
/// format that does not fit the image raises no error: the picture is sheared or discoloured, and
/// the driver may read past the end of the pixels.
///
/// ## Example
///
/// ```c
/// void load(const char *path) {
///   int width, height, channels;
///   stbi_uc *pixels = stbi_load(path, &width, &height, &channels, 0);
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
///   stbi_image_free(pixels);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void load(const char *path) {
///   int width, height, channels;
///   stbi_uc *pixels = stbi_load(path, &width, &height, &channels, 4);
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
///   stbi_image_free(pixels);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The rules of ES apply only where the target is known to be ES. What its widespread extensions
/// allow is accepted. Of image libraries, stb_image and SDL are known.

#include "Analysis/Buffers/PixelData.h"
#include "Analysis/ImageChannels.h"
#include "Analysis/Suspects.h"
#include "Analysis/Textures/ReadBack.h"
#include "Analysis/Textures/Textures.h"
#include "Check/GlCheck.h"
#include "Registry/FormatCombinations.h"
#include "llvm/ADT/Sequence.h"

namespace opengl_tidy {
namespace {

llvm::StringRef formatName(uint32_t Constant) { return gl::constantFor(Constant)->Name; }

/// The arguments of one transfer, looked up in the tables. Each may be null.
struct TransferLayout {
  explicit TransferLayout(const GlCall &Call)
      : Internal(internalFormatOf(Call)),
        Format(gl::findPixelFormat(Call.argument("format").integer().value_or(0))),
        DataType(gl::findPixelType(Call.argument("type").integer().value_or(0))) {}

  bool typeHoldsFormat() const {
    return !Format || !DataType || gl::goTogether(*Format, *DataType);
  }
  bool storageTakesFormat() const {
    return !Internal || !Format || gl::goTogether(*Internal, *Format);
  }

  const gl::InternalFormat *Internal;
  const gl::PixelFormat *Format;
  const gl::PixelType *DataType;
};

bool isOnlyEs(const Target &On) {
  return !On.isDesktop() && (On.source() == Target::Source::Option ||
                             (!On.mayBe(gl::Api::Compatibility) && !On.mayBe(gl::Api::Core)));
}

/// Whether pixels of a format can go into a part of such storage, or come out of it.
bool fitsStorage(const GlCall &Call, const gl::InternalFormat &Internal,
                 const gl::PixelFormat &Format, bool IsEs) {
  if (Call.does(gl::Action::Download))
    return (Internal.Holds == gl::Content::Integer) == (Format.Holds == gl::Content::Integer);
  return gl::goTogether(Internal, Format) &&
         (!IsEs || Internal.isCompressed() || Internal.channels() == Format.Channels);
}

class FormatMismatch : public GlCheck {
  CallMatcher pattern() const override { return glCall(hasRole("format"), hasRole("type")); }

  void check(const GlCall &Call) override {
    const TransferLayout Given(Call);
    if (reportsSrgbFormat(Call))
      return;
    if (!Given.Format || Call.argument("target").isOneOf({gl::ProxyTexture2D, gl::ProxyTexture3D}))
      return;
    const Value Format = Call.argument("format");
    if (!Given.storageTakesFormat()) {
      if (isRealPair(Call, "internalformat", "format", &TransferLayout::storageTakesFormat))
        reportStorage(Format, Call.argument("internalformat"), *Given.Internal);
    } else if (!Given.typeHoldsFormat()) {
      if (isRealPair(Call, "format", "type", &TransferLayout::typeHoldsFormat))
        report(Call.argument("type"),
               "pixels of the format %0 cannot have the type %1, so the call "
               "fails and transfers nothing; use a type made for %0")
                .explain(Format)
            << Format << Call.argument("type");
    } else if (Format.isCertain() && Given.Internal &&
               Format.isOneOf({gl::DepthComponent, gl::DepthStencil}) &&
               Call.argument("target").is(gl::Texture3D) && Call.argument("target").isCertain()) {
      report(Call.argument("target"), "a 3D texture cannot hold depth, so the call fails with "
                                      "GL_INVALID_OPERATION; use GL_TEXTURE_2D_ARRAY");
    } else if (!checkUpdate(Call, Given) && !checkEs(Call, Given)) {
      checkImage(Call, Given);
      checkData(Call, Given);
      if (Call.does(gl::Action::ReadPixels))
        checkReadBack(Call, *Given.Format);
    }
  }

  /// Only an extension of ES 2 takes these as the format of pixels.
  bool reportsSrgbFormat(const GlCall &Call) {
    const Value Format = Call.argument("format");
    if (!Format.isOneOf({gl::Srgb, gl::SrgbAlpha}) || !Format.spelling() ||
        Format.spelling()->Name.ends_with("_EXT") || isLookedUp(Format) ||
        model().targetAt(Call).mayBe(gl::Api::Es))
      return false;
    report(Format, "%0 is only an internal format, so the call fails and the texture stays empty; "
                   "use %1 as the format")
        << Format << (Format.is(gl::Srgb) ? "GL_RGB" : "GL_RGBA");
    return true;
  }

  void checkData(const GlCall &Call, const TransferLayout &Given) {
    const Value DataType = Call.argument("type");
    if (!Given.DataType || Given.DataType->PackedChannels != 0 || !DataType.isCertain() ||
        !transfersPixels(Call.command()) || decodedImage(model(), Call.argument("pixels")))
      return;
    const std::optional<PixelTransfer> Transfer = pixelTransfer(model(), Call);
    const clang::QualType Actual =
        Transfer ? foreignChannelType(model(), *Transfer, *Given.DataType) : clang::QualType();
    if (!Actual.isNull())
      report(DataType, "the channels are %0 but are transferred as %1, so the pixels are garbage; "
                       "make the two types agree")
              .about(Call.site().expr())
          << typeName(Actual, model().context()) << DataType;
  }

  bool asksForReadFormat() {
    return hasInstance(model(), gl::Cmd::GetIntegerv, [](const GlCall &Each) {
      return Each.argument("pname").is(gl::ImplementationColorReadFormat);
    });
  }

  void checkReadBack(const GlCall &Call, const gl::PixelFormat &Format) {
    const Value Asked = Call.argument("format");
    if (Asked.isCertain() && Asked.isOneOf({gl::Rgb, gl::Luminance, gl::DepthComponent}) &&
        isOnlyEs(model().targetAt(Call)) && !asksForReadFormat()) {
      report(Asked, "ES and WebGL need not read pixels as %0, so the call fails on most drivers; "
                    "read GL_RGBA from a colour buffer")
          << Asked;
      return;
    }
    const Fact Bound = Call.state().get(Cell::ReadFramebuffer);
    const bool WantsIntegers = Format.Holds == gl::Content::Integer;
    if (!Bound.isSet() || Bound.is(0) || !Call.argument("format").isCertain() ||
        (!WantsIntegers && Format.Holds != gl::Content::Color))
      return;
    if (!Built)
      Built.emplace(model());
    if (const auto Misfit = misreadStorage(model(), *Built, Call, WantsIntegers))
      report(Call.argument("format"), "%0 cannot be read as %1, so the call fails with "
                                      "GL_INVALID_OPERATION; use %2 as the format")
              .note(*Misfit, "the attachment gets its format here")
          << Misfit->argument("internalformat") << Call.argument("format")
          << formatName(gl::matchingPixelFormat(*internalFormatOf(*Misfit)));
  }

  /// Two arguments that are chosen by different tests may never meet. They are taken to meet if
  /// one is fixed, or if one of them has no partner that fits.
  bool isRealPair(const GlCall &Call, llvm::StringRef FirstRole, llvm::StringRef SecondRole,
                  bool (TransferLayout::*Fits)() const) {
    const Value First = Call.argument(FirstRole);
    const Value Second = Call.argument(SecondRole);
    if (First.isCertain() || Second.isCertain())
      return !isLookedUp(First) && !isLookedUp(Second);
    bool HasOtherPartner = false;
    for (const GlCall &Other : model().instances(Call.site()))
      HasOtherPartner |=
          Other.argument(FirstRole).is(*First.constant()) &&
          (!Other.argument(SecondRole).is(*Second.constant()) || (TransferLayout(Other).*Fits)());
    return !HasOtherPartner;
  }

  Finding &reportStorage(const Value &Format, const Value &Stored,
                         const gl::InternalFormat &Internal) {
    return report(Format, "pixels of the format %0 cannot be stored as %1, so the call fails with "
                          "GL_INVALID_OPERATION; use %2 as the format")
               .explain(Stored)
           << Format << Stored << formatName(gl::matchingPixelFormat(Internal));
  }

  /// A sub-image must fit the storage that another call has made.
  bool checkUpdate(const GlCall &Call, const TransferLayout &Given) {
    const Value Format = Call.argument("format");
    if ((!Call.does(gl::Action::Update) && !Call.does(gl::Action::Download)) ||
        Call.site().effect().Subject != gl::ObjectKind::Texture || !Format.isCertain() ||
        !Judged.insert({&Call.site(), &Call.frame()}).second)
      return false;
    const std::vector<GlCall> Storages = model().textures().storagesOf(Call.object(), Call);
    const gl::InternalFormat *Internal = nullptr;
    for (const GlCall &Each : Storages) {
      Internal = TransferLayout(Each).Internal;
      if (!Internal ||
          fitsStorage(Call, *Internal, *Given.Format, isOnlyEs(model().targetAt(Call))))
        return false;
    }
    if (Internal)
      reportStorage(Format, Storages.back().argument("internalformat"), *Internal)
          .note(Storages.back(), "the storage is made here");
    return Internal != nullptr;
  }

  bool checkEs(const GlCall &Call, const TransferLayout &Given) {
    const Value Internal = Call.argument("internalformat");
    const Value Format = Call.argument("format");
    const Value DataType = Call.argument("type");
    // Code that serves several APIs chooses at run time.
    if (!Given.Internal || !Internal.isCertain() || !Format.isCertain())
      return false;
    const Target On = model().targetAt(Call);
    const bool IsGiven = On.source() == Target::Source::Option;
    if (!isOnlyEs(On))
      return false;
    const bool IsEs2 = llvm::all_of(On.platforms(), [&](const Platform &Each) {
      return Each.Family != gl::Api::Es ||
             (Each.Floor.Major < 3 && (IsGiven || (Each.Ceiling && Each.Ceiling->Major < 3)));
    });
    const bool IsFromExtension =
        Internal.spelling() && !Internal.spelling()->Provided.inAnyVersion();
    if (IsEs2 && !IsFromExtension && !gl::goTogetherOnEs2(*Given.Internal, *Given.Format)) {
      report(Internal, "ES 2 and WebGL 1 need the internal format to equal the format, and %0 is "
                       "not %1, so the texture stays empty; pass the same constant twice")
              .explain(Format)
          << Internal << Format;
      return true;
    }
    if (!gl::isUploadableOnEs3(*Given.Internal))
      return false;
    const llvm::SmallVector<uint32_t, 8> Types = gl::typesOnEs3(*Given.Internal, *Given.Format);
    if (Types.empty()) {
      report(Format, "ES and WebGL do not convert %0 to %1, so the call fails with "
                     "GL_INVALID_OPERATION; use %2 as the format")
              .explain(Internal)
          << Format << Internal << formatName(gl::matchingPixelFormat(*Given.Internal));
      return true;
    }
    if (!Given.DataType || !DataType.isCertain() || DataType.isOneOf(Types))
      return false;
    report(DataType, "ES and WebGL do not convert %0 to %1, so the call fails with "
                     "GL_INVALID_OPERATION; use %2 as the type")
            .explain(Internal)
        << DataType << Internal << formatName(Types.front());
    return true;
  }

  void checkImage(const GlCall &Call, const TransferLayout &Given) {
    const std::optional<DecodedImage> Image = decodedImage(model(), Call.argument("pixels"));
    // A computed width may lay the same bytes out in another way.
    if (!Image || !Given.DataType || Call.argument("width").operation())
      return;
    const Value Format = Call.argument("format");
    const Value DataType = Call.argument("type");
    const unsigned Channels = Given.Format->Channels;
    const auto Report = [&](const Value &Wrong, llvm::StringRef Message) -> Finding & {
      return report(Wrong, Message)
                 .about(*Call.site().argument("pixels"))
                 .about(Call.site().expr())
                 .note(Image->Made.Call->getBeginLoc(), "the image is made here")
             << Wrong << Image->Decoder;
    };
    if (Given.DataType->PackedChannels != 0 && Given.DataType->Bytes != Channels)
      return;
    if (Given.DataType->PackedChannels == 0 && DataType.isCertain() &&
        Image->By == DecodedImage::Stb &&
        Given.DataType->Bytes != gl::findPixelType(Image->ChannelType)->Bytes) {
      Report(DataType, "%0 is not the type of the channels that %1 returns, so the texture gets "
                       "garbage; use %2")
          << formatName(Image->ChannelType);
    } else if (Image->Channels && Image->Channels != Channels &&
               (Format.isCertain() || followsFile(*Image))) {
      Report(Format, "%0 has %2 channels but %1 returns %3, so the picture is garbled; make the "
                     "format fit the channels asked for")
              .causedAt(Image->Made.Call->getBeginLoc())
          << Channels << *Image->Channels;
    } else if (Image->FileDecidesChannels && !Image->ChannelsInFile.mayBe(Channels)) {
      if (!mayBeOtherThanGrey(*Image))
        return;
      Report(Format, "%0 has %2 channels but is used when %1 has returned another number, so the "
                     "picture is garbled; choose the format by that number")
          << Channels;
    } else if (Image->FileDecidesChannels && Format.isCertain() &&
               !knowsFile(*Image, Format, Channels) && !Tests.looksAtChannels(model(), *Image)) {
      Report(Format, "%0 is fixed but the file decides how many channels %1 returns, so a file "
                     "with other than %2 is garbled; %3")
          << Channels
          << (Image->By == DecodedImage::Stb ? "ask for " + std::to_string(Channels)
                                             : "convert the surface first");
    }
  }

  llvm::DenseSet<std::pair<const CallSite *, const Frame *>> Judged;
  std::optional<Framebuffers> Built;
  ChannelTests Tests;
};

} // namespace

OPENGL_DEFINE_CHECK(FormatMismatch)

} // namespace opengl_tidy
