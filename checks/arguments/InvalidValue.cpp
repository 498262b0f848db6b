/// A number that OpenGL rejects, or the name of a limit used as the limit.
///
/// ## What it finds
///
/// - A number outside the range of its parameter: an alignment of 3, an attribute of 5 components,
///   a negative size, no mipmap levels, or a constant where an index belongs.
/// - Numbers that do not go together: more levels than the size has, a cube map that is not square.
/// - An update of a level that the texture lacks, or of a region that passes its edge.
/// - A transposed uniform matrix on ES 2 and WebGL 1.
/// - A `GL_MAX_*` token that is compared, computed with or passed as a number.
///
/// 0 or -1 is not reported where it is only a fallback or an initial value.
///
/// ## Why it matters
///
/// The call sets an error flag and does nothing else. A `GL_MAX_*` token is the name by which
/// `glGet*` is asked for the limit: `GL_MAX_TEXTURE_SIZE` is 3379 on every driver.
///
/// ## Example
///
/// ```c
/// void allocate(GLsizei side) {
///   if (side <= GL_MAX_TEXTURE_SIZE)
///     glTexStorage2D(GL_TEXTURE_2D, 0, GL_RGBA8, side, side);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void allocate(GLsizei side) {
///   GLint largest = 0;
///   glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
///   if (side <= largest)
///     glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, side, side);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Numbers that only some drivers reject, such as a large texture size, are not reported.

#include "Analysis/Images.h"
#include "Analysis/LimitTokens.h"
#include "Analysis/Source.h"
#include "Analysis/Suspects.h"
#include "Analysis/Textures/Textures.h"
#include "Check/GlCheck.h"
#include "Check/Rules.h"
#include "Registry/EnumSets.h"
#include "Registry/Limits.h"
#include "Registry/Masks.h"

namespace opengl_tidy {
namespace {

constexpr llvm::StringLiteral LimitMessage =
    "%0 is the name of a limit and not its value, so the code works with %1 on every driver; ask "
    "glGet* for the limit";

bool takesNumber(const gl::Parameter &Each) {
  return (Each.Of.Pointers == 0 || (Each.Role == "param" && Each.Of.IsConst)) &&
         llvm::is_contained({gl::Scalar::Integer, gl::Scalar::Float, gl::Scalar::Double},
                            Each.Of.Base);
}

class InvalidValue : public GlCheck {
  void checkFile() override {
    for (const LimitToken &Each : limitsUsedAsNumbers(model()))
      if (Tokens.insert(Each.Token).second)
        report(Each.Token->getBeginLoc(), LimitMessage).about(*Each.Token).in(*Each.In)
            << *Each.Name << static_cast<int64_t>(Each.Name->Value);
    GlCheck::checkFile();
  }

  void check(const GlCall &Call) override {
    for (const auto [Index, Parameter] : llvm::enumerate(Call.command().Parameters)) {
      if (Parameter.Of.Base == gl::Scalar::Bitfield)
        checkBits(Call, Index);
      else if (takesNumber(Parameter))
        checkNumber(Call, Index);
    }
    if (Call.does(gl::Action::Update) && Call.command().indexOf("xoffset"))
      checkRegion(Call);
    else if (Call.command().indexOf("width"))
      checkShape(Call);
    else if (Call.does(gl::Action::Uniform))
      checkTranspose(Call);
    else if (Call.does(gl::Action::PixelStore))
      checkAlignment(Call);
  }

  void checkAlignment(const GlCall &Call) {
    const Value Given = Call.argument("param");
    const std::optional<ImageMeasure> Measure = imageMeasure(Given);
    if (Measure && Measure->Is == ImageMeasure::Channels && Given.mayBe(3) &&
        Call.argument("pname").isOneOf({gl::UnpackAlignment, gl::PackAlignment}))
      report(Given, "an image's number of channels may be 3, which is no alignment, so the call "
                    "fails and the old alignment stays; pass 1");
  }

  void checkNumber(const GlCall &Call, unsigned Index) {
    Value Given = Call.argument(Index);
    if (Given.variable() && Limits.find(Call, Index))
      if (const Value Sole = soleStoredValue(model(), Given); Sole.exists())
        Given = Sole;
    const std::optional<double> Number = Given.real();
    if (!Number)
      return checkBase(Call, Index, Given);
    const gl::Parameter &Parameter = Call.command().Parameters[Index];
    const gl::Constant *Written = *Number >= gl::MaxListNesting ? Given.spelling() : nullptr;
    if (Written &&
        (gl::namesLimit(Written->Name) || (Parameter.Role == "samples" && Given.is(gl::Samples)))) {
      if (!Tokens.contains(Given.origin()))
        report(Given, LimitMessage) << Given << *Given.integer();
      return;
    }

    const gl::LimitRule *Rule = Limits.find(Call, Index);
    if (!Rule && *Number < 0)
      Rule = gl::findLimitRule(Call.command(), Parameter.Role,
                               [](llvm::StringRef) { return std::nullopt; });
    if (!Rule || !Rule->rejects(*Number, /*MayBeCompatibility=*/false) ||
        !Rule->rejects(*Number, target().mayBe(gl::Api::Compatibility)) ||
        isIgnoredArgument(Call, Index) || isPlaceholder(model(), Call, Index, Given) ||
        isLookedUp(Call.argument(Index)) || !isFirstFor(Given))
      return;
    report(Given, "%0 is out of range for the %1 of %2, so the call fails and has no effect; it "
                  "must be %3")
        << (Given.is(UINT32_MAX)                   ? "-1"
            : Given.spelling() || !Given.integer() ? Given.name()
                                                   : std::to_string(*Given.integer()))
        << (Parameter.Role == "param" ? Call.argument("pname").name()
                                      : ("'" + Parameter.Role + "'").str())
        << Call.command() << Rule->Expected;
  }

  /// For GL_COLOR_ATTACHMENT0 + i where i alone belongs.
  void checkBase(const GlCall &Call, unsigned Index, const Value &Given) {
    const std::optional<Value::Operation> Sum = Given.base() ? Given.operation() : std::nullopt;
    const gl::LimitRule *Rule = Sum ? Limits.find(Call, Index) : nullptr;
    if (!Rule || *Given.base() < gl::Texture0 ||
        !Rule->rejects(static_cast<double>(*Given.base()), true))
      return;
    for (const Value &Base : {Sum->Left, Sum->Right})
      if (Base.spelling() && isFirstFor(Given))
        report(Given, "adding %0 puts the '%1' of %2 out of range, so the call fails and has no "
                      "effect; it must be %3")
            << Base << Call.command().Parameters[Index].Role << Call.command() << Rule->Expected;
  }

  void checkTranspose(const GlCall &Call) {
    const Value Transpose = Call.argument("transpose");
    if (!Transpose.is(gl::True) || !Transpose.isCertain())
      return;
    const Target On = model().targetAt(Call);
    if (llvm::any_of(On.platforms(), [](const Platform &Each) {
          return Each.Family == gl::Api::Es && Each.Floor.Major < 3 && !Each.IsAssumed;
        }))
      report(Transpose, "ES 2 and WebGL 1 cannot transpose a matrix, so the call fails with "
                        "GL_INVALID_VALUE; transpose it yourself and pass GL_FALSE");
  }

  void checkBits(const GlCall &Call, unsigned Index) {
    const Value Given = Call.argument(Index);
    const gl::MaskRule *Rule = Given.constant() ? Masks.find(Call, Index) : nullptr;
    const uint32_t Stray = Rule && !Rule->IgnoresOtherBits ? Rule->strayBits(*Given.constant()) : 0;
    // A mask made by taking bits from all of them is no accident.
    if (Stray == 0 || (Rule->HasAllBits && Stray > INT32_MAX) ||
        isPlaceholder(model(), Call, Index, Given) || !isFirstFor(Given))
      return;
    report(Given, "the bits 0x%0 mean nothing to %1, so the call fails with GL_INVALID_VALUE; pass "
                  "only its own bits")
        << llvm::utohexstr(Stray) << Call.command();
  }

  void checkRegion(const GlCall &Call) {
    const Value Level = Call.argument("level");
    const int64_t Depth = Level.integer().value_or(-1);
    const std::optional<GlCall> Storage =
        Depth >= 0 && Depth < 32 ? storageFor(model(), Call, Depth) : std::nullopt;
    if (!Storage)
      return;
    // The second pass of a loop whose count is unknown need not happen.
    const auto Sure = [&](const Value &Each) {
      const bool Happens =
          Call.when() == Always ||
          (Each.argument() && foldInteger(*Each.argument(), model().context()).has_value());
      return Each.isCertain() && Happens ? Each.integer() : std::nullopt;
    };
    const auto Note = [&](Finding &Found) { Found.note(*Storage, "the storage is made here"); };
    const Value Levels = Storage->argument("levels");
    if (Levels.integer() > 0 && Sure(Level) >= Levels.integer()) {
      if (isFirstFor(Level))
        Note(report(Level, "the last level of the texture is %0 and not %1, so the call fails and "
                           "has no effect; levels count from 0")
             << *Levels.integer() - 1 << Depth);
      return;
    }
    const std::pair<llvm::StringRef, llvm::StringRef> Axes[] = {
        {"xoffset", "width"}, {"yoffset", "height"}, {"zoffset", "depth"}};
    for (const auto &[OffsetRole, SizeRole] : Axes) {
      const Value Size = Call.argument(SizeRole);
      std::optional<int64_t> Whole = Storage->argument(SizeRole).integer();
      const std::optional<int64_t> Offset = Sure(Call.argument(OffsetRole));
      if (Whole <= 0 || !Offset || !Sure(Size))
        continue;
      // The other axes may count layers, which do not shrink.
      if (Levels.exists() && SizeRole == "width" && Sure(Level))
        Whole = std::max<int64_t>(*Whole >> Depth, 1);
      if (*Offset + *Size.integer() <= *Whole)
        continue;
      if (isFirstFor(Size))
        Note(report(Size, "the region ends at %0 but the %1 of the image is %2, so the call fails "
                          "with GL_INVALID_VALUE; keep the region inside the image")
             << *Offset + *Size.integer() << SizeRole << *Whole);
      return;
    }
  }

  void checkShape(const GlCall &Call) {
    const Value Levels = Call.argument("levels");
    const Value Target = Call.argument("target");
    if (Levels.integer() > 1 && Levels.integer() <= 32) {
      const std::optional<int64_t> Longest = longestSide(Call);
      if (Target.is(gl::TextureRectangle) && Levels.isCertain())
        report(Levels, "a rectangle texture has one level and not %0, so the call fails and the "
                       "texture gets no storage; pass 1")
            << Levels;
      else if (Longest && Levels.integer() > gl::levelCount(*Longest) && isFirstFor(Levels))
        report(Levels, "a texture whose longest side is %0 has at most %1 levels and not %2, so "
                       "the call fails and it gets no storage; pass %1 or fewer")
            << *Longest << gl::levelCount(*Longest) << Levels;
    }

    const Value Width = Call.argument("width");
    const Value Height = Call.argument("height");
    const bool IsCube = Target.isOneOf(gl::sets::CubeFaces) ||
                        Target.isOneOf({gl::TextureCubeMap, gl::TextureCubeMapArray});
    if (!IsCube || !Target.isCertain() || !Call.argument("internalformat").exists())
      return;
    if (Width.integer() && Height.integer() && Width.isCertain() && Height.isCertain() &&
        Width.integer() != Height.integer() && isFirstFor(Height))
      report(Height, "a face of a cube map must be square and this one is %0 by %1, so the call "
                     "fails with GL_INVALID_VALUE; give both sides the same length")
              .about(Call.site().expr())
          << Width << Height;
    if (const Value Depth = Call.argument("depth"); Target.is(gl::TextureCubeMapArray) &&
                                                    Depth.isCertain() &&
                                                    Depth.integer().value_or(0) % 6 != 0)
      report(Depth, "the depth of a cube map array counts faces and %0 is not a multiple of 6, so "
                    "the call fails with GL_INVALID_VALUE; pass 6 times the number of cubes")
          << Depth;
  }

  /// A loop's counter would be reported on every pass, so computed values are reported once.
  bool isFirstFor(const Value &Wrong) {
    const bool IsWritten = llvm::isa_and_nonnull<clang::IntegerLiteral>(Wrong.origin());
    return Reported.insert(Wrong.argument()).second || IsWritten;
  }

  RuleIndex<gl::LimitRule> Limits{gl::limitRules()};
  RuleIndex<gl::MaskRule> Masks{gl::maskRules()};
  llvm::DenseSet<const clang::Expr *> Tokens;
  llvm::DenseSet<const clang::Expr *> Reported;
};

} // namespace

OPENGL_DEFINE_CHECK(InvalidValue)

} // namespace opengl_tidy
