/// An internal format that leaves the precision to the driver.
///
/// ## What it finds
///
/// `GL_RGB`, `GL_RGBA`, `GL_DEPTH_COMPONENT`, the numbers 1 to 4 and their kin as the internal
/// format of a texture or renderbuffer. Code that may run on ES 2 or WebGL 1 is left alone, since
/// those take nothing else; so are the luminance and alpha formats on ES 3.
///
/// ## Why it matters
///
/// The driver picks the number of bits, so the same program may band on one machine and not on
/// another, and floats are clamped to 8 bits on desktop. Immutable storage refuses unsized formats,
/// and so does an image copy from a sized one.
///
/// ## Example
///
/// ```c
/// void upload(int side, const void *pixels) {
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void upload(int side, const void *pixels) {
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
/// }
/// ```
///
/// ## Fix
///
/// Safe where drivers already store the pixels in the sized format: bytes, packed types, 16-bit
/// depth and renderbuffers. Suggested where the size is a guess, as for 16-bit colour or an unknown
/// type. Float colour has no fix.
///
/// The levels and faces of a texture must agree, and so must the two sides of an image copy. Calls
/// that may belong together are changed by one fix or not at all. A constant that also serves as
/// the pixel format is not changed.
///
/// ## Limits
///
/// Levels that another source file adds to the same texture are not seen.

#include "Analysis/Suspects.h"
#include "Analysis/Uses.h"
#include "Check/GlCheck.h"
#include "Registry/EnumSets.h"
#include "Registry/SizedFormats.h"

namespace opengl_tidy {
namespace {

enum class Allocation : uint8_t { None, Image, Renderbuffer, Storage };

Allocation allocationBy(const gl::Command &Called) {
  const llvm::StringRef Name = gl::command(Called.Canonical).Name;
  if (!Called.indexOf("internalformat") || Name.contains("Compressed"))
    return Allocation::None;
  if (Name.contains("RenderbufferStorage"))
    return Allocation::Renderbuffer;
  if (Name.contains("TexStorage") || Name.contains("TextureStorage"))
    return Allocation::Storage;
  return Name.contains("TexImage") || Name.contains("TextureImage") ? Allocation::Image
                                                                    : Allocation::None;
}

bool isUnsized(const Value &Internal) {
  const gl::InternalFormat *Row = gl::findInternalFormat(Internal.integer().value_or(0));
  return Row && Row->Kind == gl::Storage::Unsized && Row->Value != gl::Bgra;
}

/// Images can belong to one texture only if this is the same, or 0 for an unknown target.
uint32_t textureKind(const GlCall &Call) {
  const Value Target = Call.argument("target");
  const auto Known = static_cast<uint32_t>(Target.integer().value_or(Target.base().value_or(0)));
  return llvm::is_contained(gl::sets::CubeFaces, Known) ? gl::TextureCubeMap : Known;
}

/// Whether the call gives one of several images of a texture.
bool givesOneOfSeveral(const GlCall &Call) {
  const Value Level = Call.argument("level");
  return Level.exists() && (!Level.is(0) || textureKind(Call) == gl::TextureCubeMap);
}

struct UnsizedUse {
  const GlCall *Call;
  Value Internal;
  gl::SizedTwin Twin;
  Fix Edits;
};

class UnsizedInternalFormat : public GlCheck {
  void checkFile() override {
    for (const CallSite &Site : model().calls()) {
      CopiesImages |= Site.is(gl::Cmd::CopyImageSubData);
      if (Site.command().Name.contains("SubImage") && Site.argument("type"))
        Updates.push_back(&Site);
      if (allocationBy(Site.command()) != Allocation::None)
        for (const GlCall &Call : model().instances(Site))
          collect(Call);
    }
    llvm::MapVector<std::pair<uint32_t, uint32_t>, llvm::SmallVector<UnsizedUse *, 4>> Groups;
    for (UnsizedUse &Use : Uses) {
      prepare(Use);
      if (const std::optional<uint32_t> Kind = linkedKind(*Use.Call))
        Groups[{*Use.Internal.constant(), *Kind}].push_back(&Use);
    }
    for (const auto &[Key, Group] : Groups)
      join(Group, Key.second);
    for (const UnsizedUse &Use : Uses)
      reportUse(Use);
  }

  void collect(const GlCall &Call) {
    const Value Internal = Call.argument("internalformat");
    if (givesOneOfSeveral(Call))
      KindsInParts.insert(textureKind(Call));
    if (!Internal.integer())
      Unknown.push_back(&Call);
    llvm::SmallVector<Value, 2> Candidates = Internal.storedConstants();
    Candidates.push_back(Internal);
    for (const Value &Each : Candidates) {
      if (!isUnsized(Each) || target().mayBeEs2())
        continue;
      // A number that is stored somewhere is more likely a count of channels.
      if ((!Internal.integer() && !Each.spelling()) ||
          (target().mayBe(gl::Api::Es) && !gl::hasSizedFormOnEs(*Each.constant())))
        continue;
      Uses.push_back({&Call, Each, {}, {}});
      Spellings[Each.argument()].insert(*Each.constant());
    }
  }

  /// Calls with the same answer must change together; none for a call that stands alone.
  std::optional<uint32_t> linkedKind(const GlCall &Call) const {
    const uint32_t Kind = textureKind(Call);
    if (CopiesImages)
      return 0;
    if (!Call.argument("level").exists() || KindsInParts.empty())
      return std::nullopt;
    if (Kind == 0 || KindsInParts.contains(0))
      return 0;
    return KindsInParts.contains(Kind) ? std::optional(Kind) : std::nullopt;
  }

  gl::SizedTwin twinFor(const GlCall &Call, uint32_t Unsized) {
    const Allocation How = allocationBy(Call.command());
    const bool MayBeEs = target().mayBe(gl::Api::Es);
    const Value DataType = Call.argument("type");
    gl::SizedTwin Twin = How == Allocation::Image && Call.argument("level").exists()
                             ? gl::sizedTextureFormat(Unsized, DataType.constant(), MayBeEs)
                             : gl::sizedRenderbufferFormat(Unsized);
    Twin.IsExact &= DataType.exists() || How == Allocation::Renderbuffer;
    if (Twin.IsExact && MayBeEs && DataType.exists())
      Twin.IsExact = !isUpdatedOtherwise(Unsized, *DataType.constant());
    if (!Twin.Format || isProvided(*Twin.Format, Call, Unsized))
      return Twin;
    // Whatever has GL_RED textures has GL_R8, but the packed formats came later than their types.
    return {Twin.Format->Value == gl::Rgb565 ? nullptr : Twin.Format};
  }

  bool isProvided(const gl::Constant &Sized, const GlCall &Call, uint32_t Unsized) {
    const bool NeedsCompatibility = !gl::isAvailable(Sized, {gl::Api::Core, {4, 6}});
    const Target On = model().targetAt(Call);
    if (!NeedsCompatibility)
      return On.provides(Sized);
    // A core profile refuses the unsized format as well.
    return Unsized != gl::StencilIndex && On.mayBe(gl::Api::Compatibility) &&
           llvm::all_of(On.platforms(), [&](const Platform &Each) {
             return Each.Family == gl::Api::Core || gl::isAvailable(Sized, Each.lowest());
           });
  }

  /// ES converts other types to an unsized format, but not to a sized one.
  bool isUpdatedOtherwise(uint32_t Format, uint32_t DataType) {
    const auto [Entry, IsNew] = UpdatedOtherwise.try_emplace({Format, DataType}, false);
    if (IsNew)
      for (const CallSite *Site : Updates)
        for (const GlCall &Update : model().instances(*Site))
          Entry->second |=
              Update.argument("format").mayBe(Format) && !Update.argument("type").is(DataType);
    return Entry->second;
  }

  void prepare(UnsizedUse &Use) {
    const uint32_t Unsized = *Use.Internal.constant();
    Use.Twin = twinFor(*Use.Call, Unsized);
    const auto [Entry, IsNew] =
        EditsByOrigin.try_emplace({&Use.Call->site(), Use.Internal.origin()}, Fix::impossible());
    const auto Agrees = [&](const GlCall &Other) {
      const gl::SizedTwin Twin = twinFor(Other, Unsized);
      return Twin.Format == Use.Twin.Format && Twin.IsExact == Use.Twin.IsExact;
    };
    const bool IsUsable =
        Use.Twin.Format && (target().mayBe(gl::Api::Compatibility) ||
                            gl::isAvailable(*Use.Twin.Format, {gl::Api::Core, {4, 6}}));
    if (!IsUsable)
      Use.Twin = {};
    else if (IsNew && feedsOnly(model(), Use.Internal, Use.Call->site(), Agrees))
      Entry->second = rewriter().replaceConstant(Use.Internal, Use.Twin.Format->Name);
    Use.Edits = Entry->second;
  }

  /// Gives each of the calls the edits of all.
  void join(llvm::ArrayRef<UnsizedUse *> Group, uint32_t Kind) {
    bool IsExact = llvm::none_of(Unknown, [&](const GlCall *Other) {
      const std::optional<uint32_t> OtherKind = linkedKind(*Other);
      return OtherKind && (Kind == 0 || OtherKind == 0U || OtherKind == Kind) &&
             (CopiesImages || givesOneOfSeveral(*Other) ||
              llvm::any_of(Group,
                           [](const UnsizedUse *Use) { return givesOneOfSeveral(*Use->Call); }));
    });
    const bool HasPart =
        CopiesImages || !IsExact || Kind == 0 ||
        llvm::any_of(Group, [](const UnsizedUse *Use) { return givesOneOfSeveral(*Use->Call); });
    if (!HasPart)
      return;
    // The base level may be given out of view.
    IsExact &= llvm::any_of(
        Group, [](const UnsizedUse *Use) { return Use->Call->argument("level").mayBe(0); });
    // A call whose target is unknown is in a group of its own.
    IsExact &= llvm::none_of(Uses, [&](const UnsizedUse &Other) {
      const std::optional<uint32_t> OtherKind = linkedKind(*Other.Call);
      return Other.Internal.constant() == Group.front()->Internal.constant() && OtherKind &&
             OtherKind != Kind && (Kind == 0 || OtherKind == 0U);
    });
    Fix All;
    for (const UnsizedUse *Use : Group) {
      All += Use->Twin.Format == Group.front()->Twin.Format ? Use->Edits : Fix::impossible();
      IsExact &= Use->Twin.IsExact;
    }
    All.normalize();
    for (UnsizedUse *Use : Group) {
      Use->Edits = All;
      Use->Twin.IsExact = IsExact;
    }
  }

  void reportUse(const UnsizedUse &Use) {
    const Allocation How = allocationBy(Use.Call->command());
    const bool IsRefused = How == Allocation::Storage ||
                           (!target().mayBe(gl::Api::Compatibility) &&
                            (Use.Internal.integer() <= 4 ||
                             (How == Allocation::Renderbuffer && !target().isDesktop())));
    // Findings at one place merge if their words are the same.
    const bool IsAlone = Spellings.lookup(Use.Internal.argument()).size() == 1;
    Finding &Found =
        report(Use.Internal, "%0 is an unsized internal format, so %1; use %2")
        << (IsAlone ? Use.Internal.name() : "each value of this argument that is noted")
        << (IsRefused ? "the call fails and allocates nothing"
                      : "the precision differs from driver to driver")
        << (IsAlone && Use.Twin.Format ? Use.Twin.Format->Name : "a sized format");
    Found.in(Use.Call->site().function());
    if (Use.Twin.IsExact)
      Found.safeFix(Use.Edits);
    else if (Use.Twin.Format)
      Found.suggestFix(Use.Edits, "write the sized format, if its precision is the one wanted and "
                                  "every level and face of the texture gets it");
  }

  std::vector<UnsizedUse> Uses;
  /// Calls whose internal format is not known.
  std::vector<const GlCall *> Unknown;
  std::vector<const CallSite *> Updates;
  llvm::SmallDenseSet<uint32_t, 4> KindsInParts;
  bool CopiesImages = false;
  llvm::DenseMap<const clang::Expr *, llvm::SmallDenseSet<uint32_t, 4>> Spellings;
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, bool> UpdatedOtherwise;
  llvm::DenseMap<std::pair<const CallSite *, const clang::Expr *>, Fix> EditsByOrigin;
};

} // namespace

OPENGL_DEFINE_CHECK(UnsizedInternalFormat)

} // namespace opengl_tidy
