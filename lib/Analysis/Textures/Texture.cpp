// One texture at one moment: its images, its levels, and how it is sampled.

#include "Analysis/Textures/Texture.h"
#include "Analysis/Engine/Record.h"
#include "Registry/Limits.h"

namespace opengl_tidy {

/// An image whose size is unknown is taken to have at least this many levels.
constexpr int64_t LevelsOfUnknownSize = 5;

const gl::TextureShape *shapeOf(const GlCall &Call) {
  const gl::TextureShape *Shape = nullptr;
  for (const Value &Each : Call.argument("target").alternatives()) {
    const gl::TextureShape *Own =
        gl::findTextureShape(Each.integer().value_or(Each.base().value_or(0)));
    if (!Own || (Shape && Own != Shape))
      return nullptr;
    Shape = Own;
  }
  return Shape;
}

std::optional<unsigned> faceOf(const GlCall &Call) {
  const std::optional<uint32_t> Target = Call.argument("target").constant();
  return Target ? std::optional(gl::cubeFace(*Target).value_or(0)) : std::nullopt;
}

std::optional<unsigned> fullLevelCount(const GlCall &Allocation, const gl::TextureShape &Shape) {
  int64_t Largest = 1;
  for (const llvm::StringRef Role : llvm::ArrayRef(ExtentRoles).take_front(Shape.Halving)) {
    const std::optional<int64_t> Size = Allocation.argument(Role).integer();
    if (!Size)
      return std::nullopt;
    Largest = std::max(Largest, *Size);
  }
  return gl::levelCount(Largest);
}

bool misfits(const GlCall &Image, const GlCall &Base, int64_t Depth) {
  const auto Differ = [](std::optional<int64_t> A, std::optional<int64_t> B) {
    return A && B && A != B;
  };
  const gl::TextureShape *Shape = shapeOf(Base);
  if (!Shape || Depth < 0 || Depth > 31)
    return false;
  const auto IsUnhalved = [&](llvm::StringRef Role) {
    return !Base.argument(Role).integer() && Image.argument(Role).isSameAs(Base.argument(Role));
  };
  if (Depth > 0 && Shape->Halving > 0 &&
      llvm::all_of(llvm::ArrayRef(ExtentRoles).take_front(Shape->Halving), IsUnhalved))
    return true;
  for (const auto [Index, Role] : llvm::enumerate(ExtentRoles)) {
    std::optional<int64_t> Size = Base.argument(Role).integer();
    if (Size && Index < Shape->Halving)
      Size = std::max<int64_t>(*Size >> Depth, 1);
    if (Differ(Size, Image.argument(Role).integer()))
      return true;
  }
  return Differ(Image.argument("internalformat").integer(),
                Base.argument("internalformat").integer());
}

llvm::SmallVector<GlCall, 2> Texture::allocations() const {
  llvm::SmallVector<GlCall, 2> Result;
  for (const Fact &Whole : {get(Cell::Immutable), image(0, 0)})
    for (const Fact &Each : Whole.alternatives())
      if (const std::optional<GlCall> Setter = Each.setter())
        Result.push_back(*Setter);
  return Result;
}

Fact Texture::parameter(uint32_t Pname) const {
  const bool IsSampling = llvm::is_contained(
      {gl::TextureMinFilter, gl::TextureMagFilter, gl::TextureWrapS, gl::TextureWrapT}, Pname);
  return Now.get(Cell::Parameter, {IsSampling && hasSampler() ? Sampler : Name, Pname});
}

std::optional<int64_t> Texture::number(uint32_t Pname) const {
  const Fact Held = parameter(Pname);
  if (Held.isDefault())
    return gl::defaultTextureParameter(Pname);
  return Held.isSet() ? Held.value().integer() : std::nullopt;
}

llvm::SmallVector<Texture::Setting, 2>
Texture::settings(uint32_t Pname, llvm::function_ref<bool(uint32_t)> Accepts) const {
  llvm::SmallVector<Setting, 2> Result;
  for (const Fact &Each : parameter(Pname).alternatives()) {
    const std::optional<uint32_t> Mode =
        Each.isDefault() ? gl::defaultTextureParameter(Pname) : Each.value().constant();
    if (Mode && Accepts(*Mode))
      Result.push_back({*Mode, Each.when(), Each.setter()});
  }
  return Result;
}

/// Loops over levels end at unknown points, so a level is absent only if it is so on all paths.
std::optional<Texture::Gap> Texture::gapBelow(const GlCall &Base, int64_t First,
                                              int64_t Last) const {
  for (int64_t Level = First + 1; Level <= Last; ++Level) {
    const Fact Image = image(0, Level);
    if (Image.isDefault())
      return Gap{Base, Level, Base.when()};
    const std::optional<GlCall> Given = Image.setter();
    if (!Given)
      break;
    if (misfits(Given->under(Base.when()), Base, Level - First))
      return Gap{Base, Level, Base.when(), Given};
  }
  return std::nullopt;
}

std::optional<Texture::Gap> Texture::gap() const {
  const std::optional<int64_t> First = number(gl::TextureBaseLevel);
  const std::optional<int64_t> Last = number(gl::TextureMaxLevel);
  if (!First || !Last)
    return std::nullopt;
  const auto WhenUnset = [&](const Fact &Held) {
    Condition When = Never;
    for (const Fact &Each : Held.alternatives())
      if (Each.isDefault() || Each.is(0))
        When = Paths->either(When, Each.when());
    return When;
  };
  const Condition Ungenerated =
      Paths->both(WhenUnset(get(Cell::Mipmaps)), WhenUnset(parameter(gl::GenerateMipmap)));
  for (const Fact &Each : image(0, *First).alternatives()) {
    const std::optional<GlCall> Base = Each.setter();
    const gl::TextureShape *Shape = Base ? shapeOf(*Base) : nullptr;
    if (!Shape || !Paths->overlap(Ungenerated, Base->when()))
      continue;
    const int64_t Count = fullLevelCount(*Base, *Shape).value_or(LevelsOfUnknownSize);
    if (auto Found =
            gapBelow(Base->under(Ungenerated), *First, std::min(*Last, *First + Count - 1)))
      return Found;
  }
  return std::nullopt;
}

std::optional<int64_t> longestSide(const GlCall &Call) {
  const Value Target = Call.argument("target");
  llvm::SmallVector<llvm::StringRef, 3> Sides{"width"};
  if (!Target.is(gl::Texture1DArray))
    Sides.push_back("height");
  if (!Target.isOneOf({gl::Texture2DArray, gl::TextureCubeMapArray}))
    Sides.push_back("depth");
  int64_t Longest = 0;
  for (const llvm::StringRef Role : Sides) {
    const Value Side = Call.argument(Role);
    if (Side.exists() && (Side.integer().value_or(0) <= 0 || !Side.isCertain()))
      return std::nullopt;
    Longest = std::max(Longest, Side.integer().value_or(0));
  }
  return Longest;
}

} // namespace opengl_tidy
