/// `GL_TEXTUREn` or a texture's name where the index of a texture unit belongs.
///
/// ## What it finds
///
/// - `GL_TEXTURE0` or `GL_TEXTURE0 + i` given to `glUniform1i`, `glBindSampler`,
///   `glBindTextureUnit`, `glBindImageTexture` and their kin, or added to itself.
/// - One value given both to those calls and to `glActiveTexture`.
/// - A texture's name in the same places or in `glActiveTexture`, also with a constant added.
///
/// ## Why it matters
///
/// A sampler uniform holds the number of a unit: 0 for `GL_TEXTURE0`. The constant is 33984, so the
/// call fails with `GL_INVALID_VALUE` and the sampler keeps reading the unit that it had. A name
/// works only while it happens to equal the unit, and stops when another texture is made first.
///
/// ## Example
///
/// ```c
/// void use_overlay(GLuint program, GLuint texture) {
///   glActiveTexture(GL_TEXTURE1);
///   glBindTexture(GL_TEXTURE_2D, texture);
///   glUniform1i(glGetUniformLocation(program, "image"), GL_TEXTURE1);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void use_overlay(GLuint program, GLuint texture) {
///   glActiveTexture(GL_TEXTURE1);
///   glBindTexture(GL_TEXTURE_2D, texture);
///   glUniform1i(glGetUniformLocation(program, "image"), 1);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A value counts as a texture's name if the file makes or binds a texture with it. Where the GLSL
/// is known, only samplers and images are judged. Elsewhere a uniform with a name such as
/// `hasTexture` is taken for a flag.

#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"
#include "Analysis/Timeline.h"
#include "Analysis/Words.h"
#include "Check/GlCheck.h"
#include "Shaders/Uniforms.h"

namespace opengl_tidy {
namespace {

constexpr int64_t NamedUnits = 32;

/// The parameter that takes the index of a unit.
std::optional<unsigned> unitParameter(const gl::Command &Called) {
  static constexpr std::pair<gl::Cmd, llvm::StringLiteral> Roles[] = {
      {gl::Cmd::Uniform1i, "v0"},          {gl::Cmd::ProgramUniform1i, "v0"},
      {gl::Cmd::Uniform1iv, "value"},      {gl::Cmd::ProgramUniform1iv, "value"},
      {gl::Cmd::BindSampler, "unit"},      {gl::Cmd::BindSamplers, "first"},
      {gl::Cmd::BindTextureUnit, "unit"},  {gl::Cmd::BindTextures, "first"},
      {gl::Cmd::BindImageTexture, "unit"}, {gl::Cmd::BindImageTextures, "first"},
      {gl::Cmd::ActiveTexture, "texture"}};
  for (const auto &[Id, Role] : Roles)
    if (Id == Called.Canonical)
      return Called.indexOf(Role);
  return std::nullopt;
}

/// Whether GL_TEXTUREn is written in a value, alone or in a sum.
bool spellsUnit(const Value &Given) {
  if (const std::optional<Value::Operation> Sum = Given.operation())
    return Sum->Opcode == clang::BO_Add && (spellsUnit(Sum->Left) || spellsUnit(Sum->Right));
  return Given.spelling() && Given.integer() >= gl::Texture0 &&
         Given.integer() < gl::Texture0 + NamedUnits;
}

/// How many times GL_TEXTURE0 is in a value.
int64_t unitConstantsIn(const Value &Given) {
  return spellsUnit(Given)
             ? Given.integer().value_or(Given.base().value_or(gl::Texture0)) / gl::Texture0
             : 0;
}

/// The value without the constants that were added to it or taken from it.
Value withoutOffset(const Value &Given) {
  const std::optional<Value::Operation> Sum = Given.operation();
  if (Sum && Sum->Right.integer() && (Sum->Opcode == clang::BO_Add || Sum->Opcode == clang::BO_Sub))
    return withoutOffset(Sum->Left);
  return Sum && Sum->Left.integer() && Sum->Opcode == clang::BO_Add ? withoutOffset(Sum->Right)
                                                                    : Given;
}

class SamplerUnit : public GlCheck {
  CallMatcher pattern() const override {
    return isCommand([](const gl::Command &Called) { return unitParameter(Called).has_value(); });
  }

  void checkFile() override {
    GlCheck::checkFile();
    for (const Timeline &Run : model().timelines())
      for (const Event &Each : Run.Events)
        if ((Each.kind() == Visit::Unknown || Each.kind() == Visit::Library) &&
            llvm::is_contained({"setUniformValue", "setInt", "SetInteger", "setUniform1i"},
                               nameOf(Each.callee())))
          checkSetter(Each);
  }

  /// A wrapper of glUniform1i whose body is out of view.
  void checkSetter(const Event &Setter) {
    const auto *Call = llvm::dyn_cast_or_null<clang::CallExpr>(Setter.expr());
    if (Call && Call->getNumArgs() >= 2 && Setter.argumentCount() >= 2 &&
        unitConstantsIn(Setter.argument(1)) > 0)
      report(Call->getArg(1)->getBeginLoc(), ConstantMessage) << constantName(Setter.argument(1));
  }

  static std::string constantName(const Value &Given) {
    return Given.spelling() || !spellsUnit(Given) ? Given.name() : "a sum with GL_TEXTURE0";
  }

  void check(const GlCall &Call) override {
    const unsigned Index = *unitParameter(Call.command());
    const gl::Parameter &Parameter = Call.command().Parameters[Index];
    if (Parameter.Of.Pointers == 0)
      return (void)reports(Call, Call.argument(Index));
    const int64_t Count = std::min(Call.argument("count").integer().value_or(1), NamedUnits);
    for (int64_t Each = 0; Each < Count; ++Each)
      if (reports(Call, Call.element(Parameter.Role, Each)))
        return;
  }

  bool reports(const GlCall &Call, const Value &Unit) {
    const bool Selects = Call.is(gl::Cmd::ActiveTexture);
    if (Selects && unitConstantsIn(Unit) > 1) {
      report(Unit, "GL_TEXTURE0 is added to a value that already holds it, so the call fails with "
                   "GL_INVALID_ENUM and the active unit stays; add the unit's index");
      return true;
    }
    llvm::SmallVector<Value, 2> Candidates = Unit.storedConstants();
    if (!llvm::all_of(Candidates, [](const Value &V) { return spellsUnit(V) || V.is(0); }))
      Candidates.clear();
    Candidates.push_back(Unit);
    for (const Value &Each : Candidates)
      if (!Selects && holdsUnitConstant(Call, Each)) {
        report(Each, ConstantMessage) << constantName(Each);
        return true;
      }
    if (const std::optional<GlCall> Selection = Call.state().get(Cell::ActiveUnit).setter();
        !Selects && Selection && !Unit.integer() && Selection->is(gl::Cmd::ActiveTexture) &&
        Selection->argument("texture").isSameAs(Unit) && setsSampler(Call).value_or(true) &&
        !textureUse(Unit)) {
      report(Unit, "glActiveTexture takes GL_TEXTURE0 plus an index and this takes the index, so "
                   "one of the two calls fails; add or subtract GL_TEXTURE0")
          .note(*Selection, "the same value selects the unit here");
      return true;
    }
    const Value Name = withoutOffset(Unit);
    const std::optional<GlCall> Evidence = textureUse(Name);
    if (!Evidence || !setsSampler(Call).value_or(!isFlag(Call)) ||
        (!Selects && isUnitOfItsOwn(Call, Name)))
      return false;
    report(Unit, "this is the name of a texture where %0 belongs, so the wrong unit is used or the "
                 "call fails; choose a unit, bind the texture to it and pass that unit")
            .note(*Evidence, "the value is a texture's name here")
        << (Selects ? "GL_TEXTURE0 plus the index of a unit" : "the index of a unit");
    return true;
  }

  /// A bare number is GL_TEXTUREn only if it goes to a sampler.
  bool holdsUnitConstant(const GlCall &Call, const Value &Given) {
    const int64_t Index = Given.integer().value_or(0) - gl::Texture0;
    const bool IsSpelt = unitConstantsIn(Given) > 0;
    return (IsSpelt || (Index >= 0 && Index < NamedUnits)) && setsSampler(Call).value_or(IsSpelt);
  }

  /// Absent unless the GLSL is known.
  std::optional<bool> setsSampler(const GlCall &Call) {
    const std::optional<UniformWrite> Write = uniformWriteOf(Call);
    const auto Uniforms =
        Write ? uniformsSetBy(*Write, model().programs()) : std::vector<Declaration>();
    if (Uniforms.empty())
      return std::nullopt;
    return llvm::any_of(Uniforms, [](const Declaration &U) { return U.Part.Leaf->isOpaque(); });
  }

  /// A call that makes or binds a texture with this very name.
  std::optional<GlCall> textureUse(const Value &Name) {
    if (!Name.exists() || Name.real())
      return std::nullopt;
    for (const GlCall &Each : model().objects().callsOn(Name))
      if (Each.site().effect().Subject == gl::ObjectKind::Texture &&
          (Each.does(gl::Action::Generate) || Each.does(gl::Action::Create) ||
           Each.is(gl::Cmd::BindTexture)))
        return Each;
    return std::nullopt;
  }

  /// A program that selects units by name has that one mistake, at glActiveTexture.
  bool isUnitOfItsOwn(const GlCall &Call, const Value &Name) {
    const std::optional<GlCall> Selection = Call.state().get(Cell::ActiveUnit).setter();
    return Selection && withoutOffset(Selection->argument("texture")).isSameAs(Name);
  }

  bool isFlag(const GlCall &Call) {
    const clang::Expr *Location = Call.site().argument("location");
    const std::optional<Value::Source> LookUp = Call.argument("location").source();
    llvm::StringRef Name = Location ? rewriter().text(*Location).value_or("") : "";
    if (LookUp && !LookUp->Arguments.empty())
      Name = LookUp->Arguments.back().text().value_or(Name);
    return hasWord(Name, "has use uses is enable enabled textured");
  }

  static constexpr llvm::StringLiteral ConstantMessage =
      "%0 is not the index of a texture unit, so the call fails with GL_INVALID_VALUE and the "
      "sampler keeps its old unit; pass the index, which is 0 for GL_TEXTURE0";
};

} // namespace

OPENGL_DEFINE_CHECK(SamplerUnit)

} // namespace opengl_tidy
