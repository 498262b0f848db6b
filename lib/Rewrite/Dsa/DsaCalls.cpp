// Rewrites single calls on textures, buffers and framebuffers to their DSA form.

#include "Rewrite/Dsa/DsaCalls.h"
#include "Analysis/Queries.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"

using namespace clang;

namespace opengl_tidy {

using gl::Action;
using gl::Cmd;

/// The window's framebuffer has the name 0, and no other object does.
static bool takesZero(const GlCall &Call) {
  return Call.site().effect().Subject == gl::ObjectKind::Framebuffer && !Call.does(Action::Attach);
}

static bool mayBeZero(const Value &Name) {
  return llvm::any_of(Name.alternatives(), [](const Value &Each) { return Each.is(0); });
}

std::optional<std::string> DsaCalls::subjectName(Calls All) {
  for (const GlCall &Each : All) {
    const bool HasVagueTarget = Each.site().effect().Subject == gl::ObjectKind::Framebuffer &&
                                Each.argument("target").exists() &&
                                !Each.argument("target").constant();
    if (HasVagueTarget || (!takesZero(Each) && mayBeZero(bindingOf(Each).value())))
      return std::nullopt;
  }
  return Names.find(All, bindingOf);
}

/// `Base + i` gives `i`, and the constant `Base + 2` gives `2`.
std::optional<std::string> DsaCalls::lessConstant(const Expr &E, StringRef Base) const {
  const auto First = static_cast<int64_t>(gl::findConstant(Base)->Value);
  if (const auto *Sum = dyn_cast<BinaryOperator>(E.IgnoreParenCasts());
      Sum && Sum->getOpcode() == BO_Add)
    for (const auto &[One, Other] :
         {std::pair(Sum->getLHS(), Sum->getRHS()), std::pair(Sum->getRHS(), Sum->getLHS())})
      if (const auto Rest = Text.text(*Other); Rest && foldInteger(*One, File.context()) == First)
        return Rest->str();
  if (const gl::Constant *Named = constantNamedBy(E, File.context()))
    return std::to_string(static_cast<int64_t>(Named->Value) - First);
  const std::optional<std::string> Whole = Text.operandText(E);
  if (!Whole || !File.isMacro(Base, E.getBeginLoc()))
    return std::nullopt;
  return *Whole + " - " + Base.str();
}

std::optional<std::string> DsaCalls::faceText(const CallSite &Site, StringRef Role) const {
  return lessConstant(*Site.argument(Role), "GL_TEXTURE_CUBE_MAP_POSITIVE_X");
}

static bool isFace(const Value &Target) {
  const std::optional<int64_t> Known = Target.integer() ? Target.integer() : Target.base();
  return Known && gl::cubeFace(*Known);
}

/// Whether DSA may treat the cube map as six layers.
static bool hasAllFaces(const GlCall &Call) {
  const State Now = Call.state();
  const Value Cube = Call.object();
  if (Now.get(Cell::Immutable, {Cube}).isSet())
    return true;
  const auto ImageOf = [&](int64_t Face) {
    return Now.get(Cell::Image, {Cube, Face, Call.argument("level")}).setter();
  };
  const std::optional<GlCall> First = ImageOf(0);
  for (int64_t Face = 0; Face < 6; ++Face) {
    const std::optional<GlCall> Other = ImageOf(Face);
    if (!First || !Other || !Other->argument("width").isSameAs(First->argument("width")) ||
        !Other->argument("internalformat").isSameAs(First->argument("internalformat")))
      return false;
  }
  return true;
}

Fix DsaCalls::textureEdit(Calls All, const gl::DsaTwin &Twin, const std::string &Name) {
  const CallSite &Site = All.front().site();
  const auto IsOnFace = [](const GlCall &Each) { return isFace(Each.argument("target")); };
  if (llvm::none_of(All, IsOnFace))
    return Text.rename(Site, Twin.Named) + Text.replaceArgument(Site, 0, Name);

  const std::optional<std::string> Face = faceText(Site, "target");
  if (!Face || !Site.does(Action::Update) || !llvm::all_of(All, IsOnFace) ||
      !llvm::all_of(All, hasAllFaces) || !Site.argument("height") || Site.argument("zoffset"))
    return Fix::impossible();
  const Fix Layered = Text.replaceArgument(Site, 0, Name) + Text.insertArgument(Site, 4, *Face);
  if (Site.is(Cmd::CopyTexSubImage2D))
    return Layered + Text.rename(Site, Cmd::CopyTextureSubImage3D);
  return Layered + Text.insertArgument(Site, 6, "1") +
         Text.rename(Site, Site.is(Cmd::TexSubImage2D) ? Cmd::TextureSubImage3D
                                                       : Cmd::CompressedTextureSubImage3D);
}

Fix DsaCalls::attachTexture(Calls All, const gl::DsaTwin &Twin, const std::string &Name) {
  const CallSite &Site = All.front().site();
  const Fix Common = Text.replaceArgument(Site, 0, Name) + Text.removeArgument(Site, 2);
  const auto IsPlain = [](const GlCall &Each) {
    const Value Target = Each.argument("textarget");
    return (Target.constant() && !isFace(Target)) ||
           Each.state().get(Cell::Target, {Each.argument("texture")}).value().isSameAs(Target);
  };
  if (llvm::all_of(All, IsPlain))
    return Common + Text.rename(Site, Twin.Named);
  const std::optional<std::string> Face = faceText(Site, "textarget");
  if (!Face || !Site.is(Cmd::FramebufferTexture2D) ||
      !llvm::all_of(All, [](const GlCall &Each) { return isFace(Each.argument("textarget")); }))
    return Fix::impossible();
  return Common + Text.rename(Site, Cmd::NamedFramebufferTextureLayer) +
         Text.insertArgument(Site, 5, *Face);
}

Fix DsaCalls::edit(const CallSite &Site, const gl::DsaTwin &Twin) {
  const Calls All = Values.instances(Site);
  const std::optional<std::string> Name = subjectName(All);
  if (!Name)
    return Fix::impossible();
  if (Site.effect().Subject == gl::ObjectKind::Texture)
    return textureEdit(All, Twin, *Name);
  const Fix Renamed = Text.rename(Site, Twin.Named);
  if (Twin.Is == gl::DsaTwin::ReplacesTarget)
    return Renamed + Text.replaceArgument(Site, 0, *Name);
  if (Twin.Is == gl::DsaTwin::PrependsName)
    return Renamed + Text.insertArgument(Site, 0, *Name);
  if (Site.does(Action::Attach))
    return attachTexture(All, Twin, *Name);
  if (Site.does(Action::AttribPointer))
    return attribPointer(All, Twin, *Name);
  if (Site.does(Action::AttribDivisor))
    return attribDivisor(All, *Name);

  const std::optional<std::string> Source = Names.find(All, [](const GlCall &Each) {
    return Each.does(Action::Blit)
               ? Each.state().get(Cell::ReadFramebuffer)
               : Each.state().binding(gl::ObjectKind::Buffer, Each.argument("readtarget"));
  });
  if (!Source)
    return Fix::impossible();
  if (Site.does(Action::Blit))
    return Renamed + Text.insertArgument(Site, 0, *Source + ", " + *Name);
  return Renamed + Text.replaceArgument(Site, 0, *Source) + Text.replaceArgument(Site, 1, *Name);
}

/// glCreateTextures fixes the target, so all that may be the first to bind the names must agree.
std::optional<std::string> DsaCalls::textureTargetOf(Calls All, bool IsTrusting) {
  const CallSite &Site = All.front().site();
  const Reliance &Use = Values.relianceOn(Site);
  llvm::SmallSetVector<const CallSite *, 4> Users = Use.Readers;
  for (const GlCall &Each : All) {
    if (!Use.isExposed() && !Each.names().empty())
      continue;
    for (const Value &Name :
         Each.names().empty() ? SmallVector<Value, 2>{Each.object()} : Each.names()) {
      if (!IsTrusting && !Values.objects().isPrivate(Name))
        return std::nullopt;
      for (const GlCall &Other : Values.objects().callsOn(Name))
        if (Other.is(Cmd::BindTexture) || Other.is(Cmd::IsTexture) || Other.is(Cmd::TextureView))
          Users.insert(&Other.site());
    }
  }
  if (Users.empty() ||
      !llvm::all_of(Users, [](const CallSite *S) { return S->is(Cmd::BindTexture); }))
    return std::nullopt;

  // A bind that serves textures of several targets counts for ours alone.
  SmallVector<GlCall, 4> Binds;
  for (const CallSite *User : Users)
    for (const GlCall &Bind : Values.instances(*User)) {
      const std::optional<GlCall> Maker = Bind.state().get(Cell::Made, {Bind.object()}).setter();
      if (!Bind.object().is(0) && (!Maker || &Maker->site() == &Site))
        Binds.push_back(Bind);
    }
  if (Binds.empty())
    return std::nullopt;
  const Expr &Written = *Binds.front().site().argument("target");
  const std::optional<uint32_t> First = Binds.front().argument("target").constant();
  if (First &&
      llvm::all_of(Binds, [&](const GlCall &B) { return B.argument("target").is(*First); }))
    if (const gl::Constant *Named = gl::constantFor(*First, "TextureTarget");
        Named && (File.isMacro(Named->Name, Site.expr().getBeginLoc()) ||
                  &Binds.front().site().function() == &Site.function()))
      return Text.constantText(Named->Name, Written);

  // Otherwise the same run of one function must make the name and bind it.
  if (Users.size() != 1 || Binds.size() != All.size())
    return std::nullopt;
  for (const auto [Maker, Bind] : llvm::zip(All, Binds))
    if (&Maker.frame() != &Bind.frame())
      return std::nullopt;
  return Names.reuse(Written, Site.function(), All, [&](const GlCall &Maker) {
    return Binds[&Maker - All.begin()].argument("target");
  });
}

Fix DsaCalls::creation(const CallSite &Site, bool IsTrusting) {
  const gl::DsaTwin *Twin = gl::findDsaTwin(Site.id());
  const Calls All = Values.instances(Site);
  if (!Twin || All.empty())
    return Fix::impossible();
  if (Site.is(Cmd::GenTextures)) {
    const std::optional<std::string> Target = textureTargetOf(All, IsTrusting);
    return Target ? Text.rename(Site, Twin->Named) + Text.insertArgument(Site, 0, *Target)
                  : Fix::impossible();
  }
  // Only glIsBuffer and its kin can tell a reserved name from an object.
  const auto Tells = [&](const GlCall &Other) { return Other.command().Name.starts_with("glIs"); };
  for (const GlCall &Each : All)
    for (const Value &Name :
         Each.names().empty() ? SmallVector<Value, 2>{Each.object()} : Each.names())
      if (llvm::any_of(Values.objects().callsOn(Name), Tells))
        return Fix::impossible();
  return Text.rename(Site, Twin->Named);
}

Fix DsaCalls::bindToUnit(const CallSite &Site, const CallSite &Selection) {
  const Calls All = Values.instances(Site);
  const auto SelectionAt = [](const GlCall &Each) {
    return Each.state().get(Cell::ActiveUnit).setter();
  };
  for (const GlCall &Each : All) {
    const std::optional<GlCall> Selected = SelectionAt(Each);
    if (!Selected || &Selected->site() != &Selection || mayBeZero(Each.object()))
      return Fix::impossible();
  }
  const Expr &Written = Selection.argument(0U);
  const std::optional<std::string> Unit = lessConstant(Written, "GL_TEXTURE0");
  const bool IsConstant = constantNamedBy(Written, File.context()) != nullptr;
  if (!Unit ||
      (!IsConstant && !Names.reuse(Written, Selection.function(), All,
                                   [&](const GlCall &C) { return SelectionAt(C)->argument(0U); })))
    return Fix::impossible();
  return Text.rename(Site, Cmd::BindTextureUnit) + Text.replaceArgument(Site, 0, *Unit);
}

} // namespace opengl_tidy
