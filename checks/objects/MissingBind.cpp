/// An edit, a uniform or a draw with nothing bound, or with the wrong object.
///
/// ## What it finds
///
/// - An edit of a buffer, renderbuffer or texture, or a `glUniform*`, while 0 is bound.
/// - Storage, an attachment or an attribute that goes to whatever was bound before, while the name
///   just made for it is not bound, or is bound to another target or unit.
/// - A parameter or mipmaps for another target than that of the texture just bound.
/// - A `glUniform*` with a location of one program while another is in use.
/// - An update of the array buffer that counts on `glBindVertexArray` to have bound it.
/// - An attribute's offset given with no array buffer bound.
/// - A draw with no program where there is no fixed function, or with no vertex array in a core
///   profile.
/// - An element buffer bound outside its vertex array, or unbound inside it.
///
/// Deliberate use of texture 0, as in programs that have no texture objects, is not reported.
///
/// ## Why it matters
///
/// Most such calls fail with `GL_INVALID_OPERATION`, and nothing is drawn. The others change some
/// other object. An indexed draw with no element buffer reads its indices from address 0.
///
/// ## Example
///
/// ```c
/// void set_tint(GLuint program, GLint tint) {
///   glUseProgram(program);
///   glUseProgram(0);
///   glUniform4f(tint, 1, 0, 0, 1);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void set_tint(GLuint program, GLint tint) {
///   glUseProgram(program);
///   glUniform4f(tint, 1, 0, 0, 1);
///   glUseProgram(0);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// What a function's caller has bound is unknown, and so is what a function in another file leaves
/// bound. But a callback of a program in one file is taken to find 0 if every function that binds
/// something ends by binding 0. Attaching to framebuffer 0 is left to
/// `opengl-incomplete-framebuffer`.

#include "Analysis/Callers.h"
#include "Analysis/Flow.h"
#include "Analysis/Names/ElementBuffers.h"
#include "Analysis/Names/NameUses.h"
#include "Analysis/Names/RestingBindings.h"
#include "Analysis/Names/SkippedBinds.h"
#include "Analysis/Names/Unbinds.h"
#include "Analysis/Plausibility.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"
#include "Check/GlCheck.h"
#include "Registry/Lifetimes.h"

namespace opengl_tidy {
namespace {

using gl::Action;
using gl::ObjectKind;

constexpr llvm::StringLiteral ElementWordings[] = {
    "the element buffer is unbound while its vertex array is still bound, so the array loses it "
    "and indexed draws fail or crash; unbind the vertex array first",
    "the element buffer is bound outside the vertex array that draws with it, so indexed draws "
    "fail or crash; bind the vertex array first",
    "the bound vertex array has no element buffer, so the draw fails or crashes; bind one while "
    "the vertex array is bound",
};

class MissingBind : public GlCheck {
  void checkFile() override {
    Resting.emplace(model());
    for (const CallSite &Site : model().calls()) {
      HasPipelines |=
          Site.is(gl::Cmd::BindProgramPipeline) || Site.is(gl::Cmd::ActiveShaderProgram);
      if (Site.is(gl::Cmd::TexImage2D))
        for (const GlCall &Call : model().instances(Site))
          if (const std::optional<GlCall> Bind = bindingOf(Call).setter())
            FillsTextureZero |= isUnbind(*Bind) && !bindingOf(*Bind).isSet();
    }
    for (const Timeline &Run : model().timelines()) {
      Newest.clear();
      LastUnseen = nullptr;
      for (const Event &At : Run.Events)
        if (At.isOpaque() || At.does(Action::CallList) || At.does(Action::PopAttrib))
          LastUnseen = &At;
        else if (At.does(Action::Generate) || (At.does(Action::Create) && At.site()->argument("n")))
          Newest[At.site()->effect().Subject] = &At;
        else if (At.is(gl::Cmd::BindTexture))
          noteBind(At.call());
        else if (At.site() && (At.does(Action::Draw) || editsBoundObject(*At.site())) &&
                 !At.state().get(Cell::OpenList).isSet())
          check(At.call());
    }
    llvm::for_each(findSkippedBinds(model()), [&](const SkippedBind &Each) { reportSkip(Each); });
    for (const MissingElements &Each : missingElements(model())) {
      Finding &Found = report(*Each.Blamed, ElementWordings[Each.Why]);
      if (Each.Draw && Each.Draw != Each.Blamed)
        Found.about(Each.Draw->expr()).note(Each.Draw->expr().getExprLoc(), "it is drawn here");
    }
  }

  /// A name that is read back from where glGenTextures put it is the new one, even if a call in
  /// between has made the analysis forget that.
  void noteBind(const GlCall &Bind) {
    if (!isNewestBound(Bind))
      return;
    const auto HolderIn = [](const clang::Expr &Name) {
      const clang::Expr *Whole = Name.IgnoreParenCasts();
      if (const auto *Address = llvm::dyn_cast<clang::UnaryOperator>(Whole))
        Whole = Address->getSubExpr()->IgnoreParenCasts();
      while (const auto *Element = llvm::dyn_cast<clang::ArraySubscriptExpr>(Whole))
        Whole = Element->getBase()->IgnoreParenCasts();
      return referencedDecl(*Whole);
    };
    const auto IsTraced = [](const Choice &Each) { return Each.What->Is == Term::Unique; };
    if (!isUnbind(Bind) && !llvm::all_of(Bind.object().choices(), IsTraced) &&
        HolderIn(Bind.site().argument(1U)) ==
            HolderIn(Newest[ObjectKind::Texture]->site()->argument(1U)))
      Newest.erase(ObjectKind::Texture);
  }

  void check(const GlCall &Call) override {
    switch (Call.does(Action::Draw) ? ObjectKind::None : Call.site().effect().Subject) {
    case ObjectKind::None:
      return checkDraw(Call);
    case ObjectKind::VertexArray:
      return checkAttribute(Call);
    case ObjectKind::Program:
      if (!HasPipelines && !reportIfNothing(Call, bindingOf(Call), ObjectKind::Program))
        checkLocation(Call);
      return;
    case ObjectKind::Texture:
      return checkTexture(Call);
    case ObjectKind::Buffer:
    case ObjectKind::Renderbuffer:
      if (!Call.argument("target").exists() ||
          !reportIfNothing(Call, bindingOf(Call), Call.site().effect().Subject))
        reportIfUnboundName(Call);
      return;
    default:
      return;
    }
  }

  void reportSkip(const SkippedBind &Skip) {
    const auto &[Edit, Meant] = Skip;
    const ObjectKind Kind = Meant.site().effect().Subject;
    if ((Kind == ObjectKind::VertexArray && needsVertexArray(Edit)) ||
        !Reported.insert({&Meant.site(), 0}).second)
      return;
    if (Meant.does(Action::Generate))
      report(Edit.site(), "the new %0 is not bound yet, so %1 changes some other %0; bind it first")
              .note(Meant, "its name is made here")
          << gl::nounFor(Kind) << Edit.command();
    else
      report(Edit.argument("target"),
             "the texture is bound to %0 and not to %1, so %2 changes some "
             "other texture; pass %0")
              .about(Edit.site().expr())
              .note(Meant, "it is bound here")
          << Meant.argument("target") << Edit.argument("target") << Edit.command();
  }

  bool restsAtZero(const GlCall &Call, const Fact &Bound, ObjectKind Kind) {
    const std::optional<uint32_t> Target =
        Kind == ObjectKind::Buffer ? Call.argument("target").constant() : 0;
    return !LastUnseen && Target && Target != gl::ElementArrayBuffer &&
           Kind != ObjectKind::Texture &&
           llvm::none_of(Bound.alternatives(), std::mem_fn(&Fact::isKnown)) &&
           Resting->findsNothing(Call, Kind, *Target);
  }

  /// One finding for each unbind, and one for each kind that a new context lacks.
  bool reportIfNothing(const GlCall &Call, const Fact &Bound, ObjectKind Kind,
                       llvm::StringRef Result = "it fails with GL_INVALID_OPERATION") {
    std::optional<GlCall> Unbind;
    for (const Fact &Each : Bound.alternatives())
      if (const std::optional<GlCall> Setter = Each.setter();
          Setter && Each.when() != Never && isUnbind(*Setter) &&
          (Bound.value().integer() == 0 || &Setter->frame() == &Call.frame()) &&
          isPlausible(model(), Each.when(), Call.visit().Before.Path))
        Unbind = Setter;
    if (!Unbind && !Bound.isDefault() && !restsAtZero(Call, Bound, Kind))
      return false;
    if (!Reported.insert({Unbind ? &Unbind->site() : nullptr, static_cast<unsigned>(Kind)}).second)
      return true;
    Finding &Found = report(Call.site(), "%0 is called with no %1 bound, so %2; bind one first")
                     << Call.command() << gl::nounFor(Kind) << Result;
    if (Unbind)
      Found.note(Unbind->site().expr().getExprLoc(), "0 is bound here");
    if (Call.frame().Call)
      Found.note(Call.frame().Call->getExprLoc(), "it is reached from here");
    return true;
  }

  bool asksFor(const GlCall &Call, llvm::function_ref<bool(const Platform &)> Test) {
    return llvm::any_of(model().targetAt(Call).platforms(),
                        [&](const Platform &Each) { return !Each.IsAssumed && Test(Each); });
  }

  bool needsVertexArray(const GlCall &Call) {
    return (Call.object().integer() == 0 ||
            (!Call.site().effect().NameIndex &&
             restsAtZero(Call, bindingOf(Call), ObjectKind::VertexArray))) &&
           asksFor(Call, [](const Platform &Each) { return Each.Family == gl::Api::Core; }) &&
           !model().targetAt(Call).mayBe(gl::Api::Compatibility);
  }

  void checkDraw(const GlCall &Call) {
    if (Call.site().effect().Subject != ObjectKind::VertexArray)
      return;
    if (needsVertexArray(Call)) {
      reportIfNothing(Call, bindingOf(Call), ObjectKind::VertexArray,
                      "a core profile draws nothing");
      return;
    }
    const Fact Program = Call.state().get(Cell::Program);
    if (!HasPipelines && Program.value().integer() == 0 &&
        !model().targetAt(Call).mayBe(gl::Api::Compatibility) &&
        asksFor(Call, [](const Platform &Each) { return Each.Floor.Major > 1; }))
      reportIfNothing(Call, Program, ObjectKind::Program, "nothing is drawn");
  }

  void checkAttribute(const GlCall &Call) {
    // Older contexts have a vertex array 0, and disabling it on the way out does no harm.
    if (!Call.does(Action::DisableAttrib) && !Call.does(Action::Query) && needsVertexArray(Call))
      reportIfNothing(Call, Call.state().get(Cell::VertexArray), ObjectKind::VertexArray,
                      "a core profile rejects it");
    else if (const auto Offset = Call.argument("pointer").integer();
             Call.does(Action::AttribPointer) && Offset &&
             (*Offset != 0 || Newest.count(ObjectKind::Buffer)))
      reportIfNothing(Call, Call.state().binding(ObjectKind::Buffer, gl::ArrayBuffer),
                      ObjectKind::Buffer,
                      "the offset is taken for an address and the draw fails or crashes");
  }

  void checkTexture(const GlCall &Call) {
    const std::optional<uint32_t> Target = Call.argument("target").constant();
    if (!Target || gl::bindingTarget(*Target) == 0 || Call.does(Action::Query) ||
        reportIfUnboundName(Call) || reportIfNotNewest(Call, *Target) || FillsTextureZero)
      return;
    // Texture 0 is taken to be a mistake only right after another, or while one is bound elsewhere.
    const Fact Bound = bindingOf(Call);
    const std::optional<GlCall> Setter = Bound.setter();
    if (Setter ? bindingOf(*Setter).isSet() && !Call.does(Action::Allocate)
               : Bound.isDefault() && isNewestBound(Call))
      reportIfNothing(Call, Bound, ObjectKind::Texture, "it changes the default texture instead");
  }

  /// A parameter or mipmaps meant for the texture just made, which is not bound to that target.
  bool reportIfNotNewest(const GlCall &Call, uint32_t Target) {
    if ((!Call.does(Action::SetParameter) && !Call.does(Action::GenerateMipmaps)) ||
        !isNewestBound(Call))
      return false;
    const Event &Made = *Newest[ObjectKind::Texture];
    const auto IsChosen = [&](const Fact &Each) {
      const std::optional<GlCall> Setter = Each.setter();
      return Setter && ((&Setter->frame() == &Call.frame() && !isUnbind(*Setter)) ||
                        Setter->visit().Moment >= Made.visit().Moment);
    };
    if (Made.visit().Names.size() != 1 || llvm::any_of(bindingOf(Call).alternatives(), IsChosen))
      return false;
    const Value Name = Made.call().object();
    if (Call.state().get(Cell::Reserved, {Name}).isSet()) {
      if (Reported.insert({Made.site(), 0}).second)
        report(Call.site(), "the new texture is not bound yet, so %0 changes some other texture; "
                            "bind it first")
                .note(Made.expr()->getExprLoc(), "its name is made here")
            << Call.command();
      return true;
    }
    const std::optional<GlCall> Bind = Call.state().get(Cell::Target, {Name}).setter();
    const Value Own = Bind ? Bind->argument("target") : Value();
    if (!Own.constant() || Own.is(gl::bindingTarget(Target)) || Own.is(gl::TextureBuffer) ||
        !Call.state().binding(ObjectKind::Texture, Own).value().isSameAs(Name))
      return false;
    if (Reported.insert({Made.site(), 0}).second)
      report(Call.argument("target"), "the new texture is bound to %0 and not to %1, so %2 changes "
                                      "some other texture; pass %0")
              .about(Call.site().expr())
              .note(Bind->site().expr().getExprLoc(), "it is bound here")
          << Own << Call.argument("target") << Call.command();
    return true;
  }

  bool isNewestBound(const GlCall &Call) const {
    const auto Made = Newest.find(ObjectKind::Texture);
    return Made != Newest.end() && &Made->second->frame() == &Call.frame();
  }

  /// Whether the name is surely not what the call finds bound, although it may be bound elsewhere.
  bool isBoundElsewhere(const GlCall &Call, const Value &Name, const Event &Made) {
    const auto IsVague = [](const GlCall &Each) {
      return Each.argument("target").exists() && !Each.argument("target").constant();
    };
    return (!LastUnseen || LastUnseen < &Made) &&
           !Call.argument("target").isOneOf({gl::ProxyTexture2D, gl::ProxyTexture3D}) &&
           !IsVague(Call) && !bindingOf(Call).value().isSameAs(Name) &&
           llvm::none_of(model().objects().callsOn(Name), IsVague);
  }

  /// The object that this function has just made stays empty, as it is not bound to be filled.
  bool reportIfUnboundName(const GlCall &Call) {
    const auto Made = Newest.find(Call.site().effect().Subject);
    if (!allocates(Call) || Made == Newest.end() || &Made->second->frame() != &Call.frame() ||
        Made->second->visit().Names.size() != 1)
      return false;
    const Value Name = Made->second->call().object();
    const Fact Bound = bindingOf(Call);
    const std::optional<GlCall> Setter = Bound.setter();
    // An object of its own that has no storage yet is what the call was meant for.
    const bool IsMeant = Setter && Bound.value().integer() != 0 &&
                         (Setter->visit().Moment >= Made->second->visit().Moment ||
                          !Call.state().get(Cell::Contents, {Bound.value()}).isSet());
    // That another method fills it anew says nothing of this call, unless a bind is in view.
    const auto Fills = [&](const GlCall &Other) {
      return allocates(Other) && (Setter || &rootOf(Other.visit()) == &rootOf(Call.visit()));
    };
    if (IsMeant || (!Setter && llvm::any_of(Bound.alternatives(), std::mem_fn(&Fact::isSet))) ||
        (!Call.state().get(Cell::Reserved, {Name}).isSet() &&
         !isBoundElsewhere(Call, Name, *Made->second)) ||
        llvm::any_of(model().objects().callsOn(Name), Fills))
      return false;
    if (Reported.insert({Made->second->site(), 0}).second)
      report(Call.site(),
             "%0 works on what was bound before, as the new %1 is not bound there, so that "
             "stays empty; bind it first")
              .note(Made->second->expr()->getExprLoc(), "its name is made here")
          << Call.command() << gl::nounFor(Made->first);
    Reported.insert({nullptr, static_cast<unsigned>(Made->first)});
    return true;
  }

  void checkLocation(const GlCall &Call) {
    const std::optional<Value::Source> From = Call.argument("location").source();
    if (!From || !From->Site || !From->Site->is(gl::Cmd::GetUniformLocation))
      return;
    const Value &Wanted = From->Arguments.front();
    const Fact InUse = bindingOf(Call);
    const Objects &Known = model().objects();
    if (Wanted.alternatives().size() != 1 || InUse.alternatives().size() != 1 ||
        (Known.mayBeSame(Wanted, InUse.value()) &&
         !(InUse.setter() && areOfTwoParameters(*From, *InUse.setter()))))
      return;
    const auto IsMade = [](const Value &Name) { return Name.source() && Name.source()->Site; };
    const auto IsLinked = [&](const Value &Name) {
      return IsMade(Name) || !Known.makers(Name).empty();
    };
    // A cache of the program in use may skip the call on some paths.
    const auto WasUsed = [&](const GlCall &Other) {
      return Other.is(gl::Cmd::UseProgram) && Other.canRunWith(Call) &&
             Other.visit().Moment < Call.visit().Moment;
    };
    // A program that was made in view is not in use until a call says so.
    const bool IsWrong = InUse.isSet()
                             ? (IsLinked(Wanted) && IsLinked(InUse.value())) ||
                                   (InUse.setter() && areSiblings(model(), *From, *InUse.setter()))
                             : IsMade(Wanted) && Call.state().get(Cell::Built, {Wanted}).isSet() &&
                                   llvm::none_of(Known.callsOn(Wanted), WasUsed);
    if (!IsWrong ||
        !Reported.insert({InUse.setter() ? &InUse.setter()->site() : nullptr, 1U << 8}).second)
      return;
    Finding &Found =
        report(Call.site(), "%0 is given a location of a program that is not in use, so "
                            "it fails or sets another program's uniform; call "
                            "glUseProgram first")
        << Call.command();
    Found.note(From->Call->getExprLoc(), "the location comes from here");
    if (const std::optional<GlCall> Use = InUse.setter())
      Found.note(Use->site().expr().getExprLoc(), "the other program is put in use here");
  }

  const Event *LastUnseen = nullptr;
  std::optional<RestingBindings> Resting;
  bool HasPipelines = false;
  bool FillsTextureZero = false;
  /// The last glGen* of each kind in the timeline being read.
  std::map<ObjectKind, const Event *> Newest;
  llvm::DenseSet<std::pair<const CallSite *, unsigned>> Reported;
};

} // namespace

OPENGL_DEFINE_CHECK(MissingBind)

} // namespace opengl_tidy
