// Finds the images whose internal formats must stay equal to each other.

#include "Analysis/LinkedImages.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Queries.h"
#include "Analysis/State/Objects.h"
#include "llvm/ADT/IntEqClasses.h"
#include <map>

namespace opengl_tidy {
namespace {

/// What tells the textures of two images apart. 0 and null are unknown.
struct ImageOwner {
  uint32_t Format;
  uint32_t Target;
  const CallSite *Maker;
  /// Whether the image is a further level, or a face.
  bool IsPart;

  auto key() const { return std::tuple(Format, Target, Maker, IsPart); }
  bool mayHaveFormatOf(const ImageOwner &Other) const { return mayEqual(Format, Other.Format); }
  bool mayShareTexture(const ImageOwner &Other) const {
    return mayEqual(Target, Other.Target) && mayEqual(Maker, Other.Maker);
  }
  template <class T> static bool mayEqual(T A, T B) { return !A || !B || A == B; }
};

} // namespace

static uint32_t boundTargetOf(const GlCall &Call) {
  const Value Target = Call.argument("target");
  return gl::bindingTarget(Target.integer().value_or(Target.base().value_or(0)));
}

static bool isOneOfSeveral(const GlCall &Call) {
  const Value Level = Call.argument("level");
  return Level.exists() && (!Level.is(0) || boundTargetOf(Call) == gl::TextureCubeMap);
}

static const CallSite *soleMakerOf(Model &File, const GlCall &Call) {
  const std::vector<GlCall> Makers = File.objects().makers(Call.object());
  const auto IsFirst = [&](const GlCall &Each) { return &Each.site() == &Makers.front().site(); };
  return !Makers.empty() && llvm::all_of(Makers, IsFirst) ? &Makers.front().site() : nullptr;
}

std::vector<std::vector<ImageFormat>> linkedImages(Model &File,
                                                   llvm::ArrayRef<ImageFormat> Images) {
  const bool Copies = hasCall(File, {gl::Cmd::CopyImageSubData});
  const bool HasParts =
      llvm::any_of(Images, [](const ImageFormat &Each) { return isOneOfSeveral(*Each.Call); });
  llvm::IntEqClasses Classes(Images.size());
  llvm::DenseMap<const clang::Expr *, unsigned> ByOrigin;
  // Images with the same owner are alike, so only the distinct owners are compared.
  std::map<decltype(ImageOwner().key()), size_t> Positions;
  std::vector<std::pair<ImageOwner, llvm::SmallVector<unsigned, 2>>> Owners;
  for (const auto [Index, Each] : llvm::enumerate(Images)) {
    if (Each.Internal.integer() && Each.Internal.origin())
      Classes.join(Index, ByOrigin.try_emplace(Each.Internal.origin(), Index).first->second);
    if (!Copies && (!HasParts || !Each.Call->argument("level").exists()))
      continue;
    const ImageOwner Owner{Each.Internal.constant().value_or(0), boundTargetOf(*Each.Call),
                           Copies ? nullptr : soleMakerOf(File, *Each.Call),
                           Copies || isOneOfSeveral(*Each.Call)};
    const size_t Position = Positions.try_emplace(Owner.key(), Owners.size()).first->second;
    if (Position == Owners.size())
      Owners.push_back({Owner, {}});
    Owners[Position].second.push_back(Index);
  }

  // An unknown format casts doubt on each known one, but must not link two that differ.
  std::vector<std::pair<unsigned, unsigned>> Doubts;
  for (const auto &[Known, Members] : Owners)
    for (const auto &[Other, OtherMembers] : Owners) {
      if (Known.Format == 0 || (!Known.IsPart && !Other.IsPart) || !Known.mayHaveFormatOf(Other) ||
          (!Copies && !Known.mayShareTexture(Other)))
        continue;
      for (const unsigned Member : Members)
        if (Other.Format == 0)
          Doubts.emplace_back(Member, OtherMembers.front());
        else
          Classes.join(Member, OtherMembers.front());
    }
  Classes.compress();
  std::vector<std::vector<ImageFormat>> Groups(Classes.getNumClasses());
  for (const auto [Index, Each] : llvm::enumerate(Images))
    Groups[Classes[Index]].push_back(Each);
  for (const auto &[Member, Unknown] : Doubts)
    Groups[Classes[Member]].push_back(Images[Unknown]);
  return Groups;
}

} // namespace opengl_tidy
