// One texture at one moment: its images, its levels, and how it is sampled.

#ifndef OPENGL_TIDY_ANALYSIS_TEXTURES_TEXTURE_H
#define OPENGL_TIDY_ANALYSIS_TEXTURES_TEXTURE_H

#include "Analysis/State/State.h"
#include "Registry/Textures.h"

namespace opengl_tidy {

inline constexpr llvm::StringLiteral ExtentRoles[] = {"width", "height", "depth"};

/// What the call's target argument says, also as `GL_TEXTURE_CUBE_MAP_POSITIVE_X + i`.
const gl::TextureShape *shapeOf(const GlCall &Call);
/// 0 for a target without faces; none if it is unknown.
std::optional<unsigned> faceOf(const GlCall &Call);
/// The levels of a full mipmap chain below an allocation, if its size is known.
std::optional<unsigned> fullLevelCount(const GlCall &Allocation, const gl::TextureShape &Shape);
/// Of an allocation, leaving out layers. None unless all sides are certain.
std::optional<int64_t> longestSide(const GlCall &Call);
/// Whether the size and format of an image are known not to fit Depth levels below another.
bool misfits(const GlCall &Image, const GlCall &Base, int64_t Depth);

class Texture {
public:
  /// A sampler object, if one is given, supplies the filters and wrap modes.
  Texture(Conditions &Paths, const State &Now, const Value &Name, const Value &Sampler = {})
      : Paths(&Paths), Now(Now), Name(Name), Sampler(Sampler) {}

  const State &state() const { return Now; }
  bool hasSampler() const { return Sampler.exists(); }
  /// One of the texture's cells that needs no further key.
  Fact get(Cell Which) const { return Now.get(Which, {Name}); }
  Fact image(int64_t Face, int64_t Level) const {
    return Now.get(Cell::Image, {Name, Face, Level});
  }
  /// The calls that have allocated its largest image, each on its own paths.
  llvm::SmallVector<GlCall, 2> allocations() const;

  Fact parameter(uint32_t Pname) const;
  /// The value on all paths, which may be the default.
  std::optional<int64_t> number(uint32_t Pname) const;
  /// A setting, and the paths on which it holds.
  struct Setting {
    uint32_t Mode;
    Condition When;
    /// None for the default.
    std::optional<GlCall> Setter;
  };
  llvm::SmallVector<Setting, 2> settings(uint32_t Pname,
                                         llvm::function_ref<bool(uint32_t)> Accepts) const;

  /// A level that a mipmap filter needs, and that is absent or does not fit.
  struct Gap {
    GlCall Base;
    int64_t Level;
    Condition When;
    std::optional<GlCall> Misfit = std::nullopt;
  };
  std::optional<Gap> gap() const;

private:
  std::optional<Gap> gapBelow(const GlCall &Base, int64_t First, int64_t Last) const;

  Conditions *Paths;
  State Now;
  Value Name;
  Value Sampler;
};

} // namespace opengl_tidy

#endif
