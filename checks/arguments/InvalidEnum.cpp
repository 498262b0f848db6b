/// A constant that the parameter never takes.
///
/// ## What it finds
///
/// - A constant of the wrong family, such as `glEnable(GL_DEPTH)` or a filter as a wrap mode, or a
///   target of the wrong dimension.
/// - A number or an object's name where a constant belongs, such as `glActiveTexture(0)`.
/// - The program's own enumeration, cast where it should be translated.
/// - A constant where an object's name belongs, such as a target given to a DSA call.
/// - Two arguments in each other's place.
/// - A client array given to `glEnable`, which some drivers let pass.
/// - A `pname` that takes several values, given to the form of the call that takes one.
/// - An unsized format for immutable storage, a filter or wrap mode for a multisample texture, and
///   repeating or mipmaps for a rectangle texture.
/// - Fixed-function values, such as `glEnable(GL_TEXTURE_2D)`, on a target without fixed function.
///
/// Constants are followed through variables, tables, fields and parameters. 0, -1 or `GL_NONE` is
/// not reported where it is only the fallback of a `switch` or an initial value.
///
/// ## Why it matters
///
/// All constants have the same C type, so the compiler accepts any of them. The call sets an error
/// flag and does nothing else.
///
/// ## Example
///
/// ```c
/// void begin_scene(GLuint texture) {
///   glEnable(GL_DEPTH);
///   glActiveTexture(0);
///   glBindTexture(texture, GL_TEXTURE_2D);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void begin_scene(GLuint texture) {
///   glEnable(GL_DEPTH_TEST);
///   glActiveTexture(GL_TEXTURE0);
///   glBindTexture(GL_TEXTURE_2D, texture);
/// }
/// ```
///
/// ## Fix
///
/// Suggested: the constant that was probably meant, the arguments in their right order, or the
/// command that takes the constant.
///
/// ## Limits
///
/// A constant that only extensions define is accepted everywhere. Of the names given to `glGet*`,
/// only well-known mistakes are reported.

#include "Analysis/Source.h"
#include "Analysis/Suspects.h"
#include "Analysis/Textures/Textures.h"
#include "Analysis/Uses.h"
#include "Check/GlCheck.h"
#include "Check/Rules.h"
#include "Registry/Confusions.h"
#include "Registry/Masks.h"

namespace opengl_tidy {
namespace {

constexpr int64_t MaxCheckedElements = 16;
/// Smaller values are more often counts or indices than constants.
constexpr int64_t FirstDistinctConstant = 0x100;

constexpr std::pair<gl::Cmd, gl::Cmd> EnableTwins[] = {
    {gl::Cmd::Enable, gl::Cmd::EnableClientState},
    {gl::Cmd::Disable, gl::Cmd::DisableClientState},
    {gl::Cmd::EnableClientState, gl::Cmd::Enable},
    {gl::Cmd::DisableClientState, gl::Cmd::Disable},
};

bool isRejected(const gl::EnumRule &Rule, const Value &Given) {
  const std::optional<int64_t> Number = Given.integer();
  // GL_COLOR_BUFFER_BIT has the value of GL_LIGHT0.
  return Number && (Rule.rejects(*Number) ||
                    (*Number == gl::ColorBufferBit && Given.spelling() && Given.spelling()->IsBit));
}

/// The type of an argument, if that is an enumeration that just counts and has no value that fits.
const clang::EnumDecl *foreignEnumeration(const Value &Given, const gl::EnumRule &Rule) {
  const clang::QualType Type = Given.argument()->IgnoreParenCasts()->getType();
  const auto *Own = llvm::dyn_cast_or_null<clang::EnumDecl>(Type->getAsTagDecl());
  const auto IsForeign = [&](const clang::EnumConstantDecl *Each) {
    return !Each->getInitExpr() && Rule.rejects(Each->getInitVal().getExtValue());
  };
  return Own && !Own->enumerators().empty() && llvm::all_of(Own->enumerators(), IsForeign)
             ? Own
             : nullptr;
}

class InvalidEnum : public GlCheck {
  CallMatcher pattern() const override {
    return isCommand([](const gl::Command &Called) {
      return llvm::any_of(Called.Parameters, [](const gl::Parameter &Each) {
        return takesConstants(Each) || Each.Of.Base == gl::Scalar::Bitfield ||
               Each.Object != gl::ObjectKind::None;
      });
    });
  }

  void check(const GlCall &Call) override {
    for (const auto [Index, Parameter] : llvm::enumerate(Call.command().Parameters)) {
      if (Parameter.Of.Base == gl::Scalar::Bitfield)
        checkMask(Call, Index);
      else if (Parameter.Object != gl::ObjectKind::None && Parameter.Of.Pointers == 0)
        checkName(Call, Index);
      const gl::EnumRule *Rule = takesConstants(Parameter) ? Enums.find(Call, Index) : nullptr;
      if (!Rule || isIgnoredArgument(Call, Index))
        continue;
      if (checkOrder(Call, Index, *Rule))
        return;
      if (Parameter.Of.Pointers != 0)
        checkElements(Call, Parameter.Role, *Rule);
      if (Parameter.Of.Pointers == 0 || Parameter.Role == "param")
        checkArgument(Call, Index, *Rule);
    }
    if (Call.does(gl::Action::SetParameter) &&
        Call.site().effect().Subject == gl::ObjectKind::Texture)
      checkSampling(Call);
  }

  void checkSampling(const GlCall &Call) {
    const Value Pname = Call.argument("pname");
    const Value Mode = Call.argument("param");
    if (!Pname.isOneOf({gl::TextureMinFilter, gl::TextureMagFilter, gl::TextureWrapS,
                        gl::TextureWrapT, gl::TextureWrapR}))
      return;
    const std::optional<GlCall> Typed =
        Call.site().argument("target") ? Call : model().textures().targetOf(Call.object(), Call);
    const Value Target = Typed ? Typed->argument("target") : Value();
    const uint32_t Given = Mode.constant().value_or(0);
    if (llvm::any_of(Target.alternatives(), [&](const Value &Each) {
          return Each.isOneOf({gl::Texture2DMultisample, gl::Texture2DMultisampleArray}) &&
                 (Target.constant() ||
                  (Typed->canRunWith(Call) &&
                   model().paths().implies(Typed->visit().Before.Path, Call.when())));
        }))
      report(Pname, "a multisample texture has no %0, so %1 fails and has no effect; leave the "
                    "call out for such a texture")
          << Pname << Call.command();
    else if (Target.is(gl::TextureRectangle) && Target.isCertain() &&
             (Pname.is(gl::TextureMinFilter)
                  ? gl::isMipmapFilter(Given)
                  : Pname.isOneOf({gl::TextureWrapS, gl::TextureWrapT}) &&
                        gl::isRepeatingWrap(Given)))
      report(Mode, "a rectangle texture does not take %0, so %1 fails with GL_INVALID_ENUM; use %2")
          << Mode << Call.command()
          << (Pname.is(gl::TextureMinFilter) ? "GL_LINEAR" : "GL_CLAMP_TO_EDGE");
  }

  void checkArgument(const GlCall &Call, unsigned Index, const gl::EnumRule &Rule) {
    const gl::Parameter &Parameter = Call.command().Parameters[Index];
    const auto IsWrong = [&](const Value &Each) { return isRejected(Rule, Each); };
    for (const Value &Wrong : wrongValues(model(), Call, Index, IsWrong))
      if ((!isLookedUp(Wrong) || isStrayResult(Call, Index, Rule, Wrong)) &&
          !fitsOtherUse(Call, Index, Wrong))
        reportConstant(Call, Wrong, Rule, Parameter.Group);

    const Value Given = Call.argument(Index);
    if (Given.integer() && Rule.lists(*Given.integer()))
      return checkListed(Call, Index, Given);
    if (const std::optional<Value::Operation> Sum = Given.base() ? Given.operation() : std::nullopt)
      for (const Value &Base : {Sum->Left, Sum->Right})
        if (Base.spelling() && Base.integer() == Given.base() && isRejected(Rule, Base) &&
            Rule.rejects(*Given.base() + 1))
          reportConstant(Call, Base, Rule, Parameter.Group);
    if (const clang::EnumDecl *Own = Given.real() ? nullptr : foreignEnumeration(Given, Rule))
      report(Given, "no value of '%0' is %1, so %2 fails; translate it to a GL constant")
          << nameOf(Own) << Rule.Noun << Call.command();
    if (const std::optional<Value::Source> Made = Given.source(); Made && Made->Site) {
      const llvm::StringRef Maker = Made->Site->command().Name;
      if (Maker.starts_with("glGen") || Maker.starts_with("glCreate"))
        report(Given, "the name of an object is not %0, so %1 fails; pass a GL constant")
                .note(Made->Call->getBeginLoc(), "the name is made here")
            << Rule.Noun << Call.command();
    }
  }

  /// One of several values, at a call that takes it when its other arguments differ.
  bool fitsOtherUse(const GlCall &Call, unsigned Index, const Value &Wrong) {
    const Value Given = Call.argument(Index);
    if (Given.constant() && (Given.isCertain() || !isLookedUp(Wrong)))
      return false;
    return hasInstance(model(), Call.site(), [&](const GlCall &Other) {
      const gl::EnumRule *Own = Enums.find(Other, Index);
      return Own && Other.argument(Index).constant() == Given.constant() &&
             !isRejected(*Own, Wrong);
    });
  }

  /// Whether one result of a mapping is wrong, and not merely meant for another call.
  bool isStrayResult(const GlCall &Call, unsigned Index, const gl::EnumRule &Rule,
                     const Value &Wrong) {
    const gl::Parameter &Parameter = Call.command().Parameters[Index];
    if (!Wrong.spelling() ||
        (Parameter.Role != "param" && gl::inGroup(*Wrong.spelling(), Parameter.Group)))
      return false;
    llvm::SmallDenseSet<int64_t, 8> Results[2];
    for (const GlCall &Other : model().instances(Call.site()))
      if (const Value Each = Other.argument(Index);
          Each.constant() && Each.constant() != 0U && Enums.find(Other, Index) == &Rule)
        Results[isRejected(Rule, Each) ? 1 : 0].insert(*Each.constant());
    return Results[1].size() <= Results[0].size();
  }

  void checkElements(const GlCall &Call, llvm::StringRef Role, const gl::EnumRule &Rule) {
    const gl::Parameter &Parameter = Call.command().Parameters[*Call.command().indexOf(Role)];
    const bool IsParam = Role == "param";
    const int64_t Count = IsParam ? gl::valueCount(Call.argument("pname").integer().value_or(0))
                                  : Call.argument(Parameter.Length).integer().value_or(0);
    for (int64_t Each = IsParam ? 1 : 0; Each < std::min(Count, MaxCheckedElements); ++Each)
      if (const Value Element = Call.element(Role, Each); isRejected(Rule, Element))
        reportConstant(Call, Element, Rule, Parameter.Group);
  }

  /// For a constant that some form of the command takes on some target.
  void checkListed(const GlCall &Call, unsigned Index, const Value &Given) {
    const gl::Command &Command = Call.command();
    const std::optional<unsigned> Param = Command.indexOf("param");
    if (Command.Parameters[Index].Role == "pname" && Param &&
        Command.Parameters[*Param].Of.Pointers == 0 && gl::valueCount(*Given.integer()) > 1 &&
        !isLookedUp(Given))
      report(Given, "%0 takes %1 values and %2 passes one, so the call fails with GL_INVALID_ENUM; "
                    "use the form whose name ends in v")
          << Given << gl::valueCount(*Given.integer()) << Command;

    const gl::EnumRule *Removed = Given.isCertain() ? FixedFunction.find(Call, Index) : nullptr;
    if (!Removed || !Removed->rejects(*Given.integer()) || !Given.spelling())
      return;
    const Target On = model().targetAt(Call);
    if (On.provides(*Given.spelling()) && On.provides(Call.id()) &&
        llvm::none_of(On.platforms(), [](const Platform &Each) {
          return Each.Family == gl::Api::Compatibility || Each.Floor.Major == 1;
        }))
      report(Given, "%0 is not %1 on a target without fixed function, so %2 fails with "
                    "GL_INVALID_ENUM; %3")
          << Given << Enums.find(Call, Index)->Noun << Command << Removed->Noun;
  }

  /// Reports the constant of this parameter if it stands in another, and something else here.
  bool checkOrder(const GlCall &Call, unsigned Index, const gl::EnumRule &Rule) {
    const Value Given = Call.argument(Index);
    if (Call.command().Parameters[Index].Of.Pointers != 0 ||
        (Given.integer() && (!isRejected(Rule, Given) || !Given.isCertain())))
      return false;
    const CallSite &Site = Call.site();
    for (const auto [Other, Parameter] : llvm::enumerate(Call.command().Parameters)) {
      const gl::Constant *Stray = Other == Index || Parameter.Of.Pointers != 0
                                      ? nullptr
                                      : constantNamedBy(Site.argument(Other), model().context());
      if (!Stray || !Rule.lists(static_cast<int64_t>(Stray->Value)) ||
          !fitsInstead(Call, Other, *Stray, Given))
        continue;
      const auto Here = rewriter().text(Site.argument(Index));
      const auto There = rewriter().text(Site.argument(Other));
      Finding &Found = report(Given, "%0 belongs in argument %1 of %2 and not in argument %3, so "
                                     "the call fails; exchange the two")
                       << *Stray << Index + 1 << Call.command() << static_cast<int64_t>(Other + 1);
      Found.about(Site.argument(Other));
      if (Here && There)
        Found.suggestFix(rewriter().replace(Site.argument(Index), Site.function(), *There) +
                             rewriter().replace(Site.argument(Other), Site.function(), *Here),
                         "exchange the arguments");
      return true;
    }
    return false;
  }

  /// Whether a parameter cannot mean the constant that it has, and could take Given.
  bool fitsInstead(const GlCall &Call, unsigned Index, const gl::Constant &Stray,
                   const Value &Given) {
    const gl::Parameter &Parameter = Call.command().Parameters[Index];
    const auto Held = static_cast<int64_t>(Stray.Value);
    if (Parameter.Of.Base == gl::Scalar::Enum) {
      const gl::EnumRule *Rule = Enums.find(Call, Index);
      return Rule && Rule->rejects(Held) && Given.integer() && Rule->lists(*Given.integer());
    }
    if (Held < FirstDistinctConstant || Parameter.Of.Base == gl::Scalar::Bitfield)
      return false;
    if (Parameter.Role == "internalformat")
      return false;
    if (Parameter.Role == "param")
      return Given.integer().has_value();
    return Given.integer().value_or(0) < FirstDistinctConstant;
  }

  void checkName(const GlCall &Call, unsigned Index) {
    const Value Given = Call.argument(Index);
    if (Given.integer() >= FirstDistinctConstant && Given.spelling() && Given.isCertain() &&
        !standsForNothing(Given))
      report(Given, "%0 is a constant and not the name of an object, so %1 fails or works on the "
                    "wrong object; pass the name")
          << Given << Call.command();
  }

  void checkMask(const GlCall &Call, unsigned Index) {
    const Value Given = Call.argument(Index);
    const gl::MaskRule *Rule = Given.constant() ? Masks.find(Call, Index) : nullptr;
    if (!Rule || Rule->IgnoresOtherBits || Rule->strayBits(*Given.constant()) == 0 ||
        !Given.spelling() || isPlaceholder(model(), Call, Index, Given))
      return;
    const gl::Constant *Meant =
        gl::likelyMeant(*Given.spelling(), Rule->Bits, Call.command().Parameters[Index].Group);
    suggest(report(Given, "%0 is not a bit that %1 takes, so the call fails with GL_INVALID_VALUE; "
                          "%2")
                << Given << Call.command()
                << (Meant ? "use " + Meant->Name.str() : "pass its bits"),
            Call, Given, Meant);
  }

  void reportConstant(const GlCall &Call, const Value &Wrong, const gl::EnumRule &Rule,
                      llvm::StringRef Group) {
    const gl::Constant *Written = Wrong.spelling();
    // A loop's counter would be reported on every pass.
    if (!Written &&
        Numbers.try_emplace(Wrong.argument(), Wrong.integer()).first->second != Wrong.integer())
      return;
    Finding &Found =
        report(Wrong, "%0 is not %1, so %2 fails%3 and has no effect; %4")
        << Wrong << Rule.Noun << Call.command()
        << (Rule.Error == gl::None ? "" : " with " + gl::constantFor(Rule.Error)->Name.str());
    for (const auto &[Used, Twin] : EnableTwins) {
      const gl::Command &Other = gl::command(Twin);
      const auto Unknown = [](llvm::StringRef) { return std::nullopt; };
      if (!Call.is(Used) || !Written || Written->IsBit ||
          !gl::findEnumRule(Other, Other.Parameters[0].Role, Unknown)->lists(*Wrong.integer()))
        continue;
      Found << "use " + Other.Name;
      if (constantNamedBy(*Wrong.argument(), model().context()))
        Found.suggestFix(rewriter().rename(Call.site(), Twin), "call " + Other.Name);
      return;
    }

    const gl::Constant *First = gl::constantFor(Rule.Values.front(), Group);
    if (!First)
      First = gl::constantFor(Rule.Values.front());
    const bool IsBase =
        llvm::is_contained({gl::Texture0, gl::Light0, gl::ClipPlane0}, First->Value);
    if (!Written && IsBase && Wrong.integer() >= 0 && Wrong.integer() < FirstDistinctConstant)
      return suggestBase(Found << "add " + First->Name, Call, Wrong, *First);
    const gl::Constant *Meant = Written ? gl::likelyMeant(*Written, Rule, Group) : nullptr;
    if (Meant)
      Found << "use " + Meant->Name;
    else if (Rule.ListsMistakes)
      Found << "use the query that takes it";
    else
      Found << (Rule.Values.size() == 1 ? "use " : "pass one such as ") + First->Name;
    suggest(Found, Call, Wrong, Meant || Rule.Values.size() != 1 ? Meant : First);
  }

  void suggest(Finding &Found, const GlCall &Call, const Value &Wrong, const gl::Constant *Meant) {
    const bool IsAvailable =
        Meant && (target().source() == Target::Source::Headers || !Meant->Provided.inAnyVersion() ||
                  target().provides(*Meant));
    if (IsAvailable && feedsOnly(model(), Wrong, Call.site(), [](const GlCall &) { return true; }))
      Found.suggestFix(rewriter().replaceConstant(Wrong, Meant->Name),
                       "write " + Meant->Name + ", if that is what was meant");
  }

  void suggestBase(Finding &Found, const GlCall &Call, const Value &Index,
                   const gl::Constant &Base) {
    const clang::Expr &Argument = *Index.argument();
    if (Index.origin() == Argument.IgnoreParenCasts())
      return suggest(Found, Call, Index, gl::constantFor(Base.Value + *Index.integer(), ""));
    const auto Text = rewriter().operandText(Argument);
    const auto Name = rewriter().constantText(Base.Name, Argument);
    const bool IsNeverConstant = !hasInstance(model(), Call.site(), [](const GlCall &Other) {
      const Value Each = Other.argument(0U);
      return Each.integer().value_or(Each.base().value_or(0)) >= FirstDistinctConstant;
    });
    if (Text && Name && IsNeverConstant)
      Found.suggestFix(rewriter().replace(Argument, Call.site().function(), *Name + " + " + *Text),
                       "add " + Base.Name + ", if the value is always an index");
  }

  RuleIndex<gl::EnumRule> Enums{gl::enumRules()};
  RuleIndex<gl::EnumRule> FixedFunction{gl::fixedFunctionRules()};
  RuleIndex<gl::MaskRule> Masks{gl::maskRules()};
  /// The first plain number that was reported for each argument.
  llvm::DenseMap<const clang::Expr *, std::optional<int64_t>> Numbers;
};

} // namespace

OPENGL_DEFINE_CHECK(InvalidEnum)

} // namespace opengl_tidy
