// Decides which binds can go once the edits name their objects, and what must be created instead.

#include "Analysis/Queries.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"
#include "Rewrite/Dsa/Planner.h"

using namespace clang;

namespace opengl_tidy {

using gl::Action;
using gl::Cmd;
using gl::ObjectKind;

/// Other binds, such as glBindBufferBase, do more than choose what is edited.
static bool isPlainBind(const CallSite &Site) {
  return llvm::is_contained({Cmd::BindTexture, Cmd::BindBuffer, Cmd::BindVertexArray,
                             Cmd::BindFramebuffer, Cmd::BindRenderbuffer},
                            Site.id());
}

static bool mayBindElements(const GlCall &Call) {
  const Value Target = Call.argument("target");
  return Call.is(Cmd::BindBuffer) && (!Target.constant() || Target.is(gl::ElementArrayBuffer));
}

/// A DSA upload still reads the unpack buffer, and a DSA copy the read framebuffer.
bool Planner::isFreedBy(const CallSite &Bind, const CallSite &Reader) const {
  const ObjectKind Bound = Bind.effect().Subject;
  const ObjectKind Edited = Reader.effect().Subject;
  return isChanged(Reader) &&
         (Bound == Edited || (Bound == ObjectKind::Buffer && Reader.does(Action::AttribPointer)) ||
          (Bound == ObjectKind::VertexArray && Edited == ObjectKind::Buffer) ||
          (Bind.does(Action::SelectUnit) && Edited == ObjectKind::Texture));
}

/// Where the assumption of a suggested fix would probably be wrong, none is made.
bool Planner::isLikelyMeantToLast(const CallSite &Bind, const Reliance &Use) {
  const StringRef Name = nameOf(Bind.function().Decl);
  const auto Says = [&](StringRef Verb) { return Name.contains_insensitive(Verb); };
  const GlCall &Call = Values.instances(Bind).front();
  if (Bind.does(Action::SelectUnit))
    return Use.ReachesUnknown && Use.Readers.empty();
  if (llvm::any_of(std::initializer_list<StringRef>{"bind", "begin", "activate", "select", "start"},
                   Says) ||
      Name.starts_with_insensitive("use"))
    return true;
  const ObjectKind Kind = Bind.effect().Subject;
  if (Call.object().is(0))
    return Kind == ObjectKind::Framebuffer && Use.Readers.empty() && Use.ReachesUnknown;
  if ((EditedUnbound >> static_cast<unsigned>(Kind)) & 1U)
    return true;
  const std::optional<GlCall> Maker = Call.state().get(Cell::Made, {Call.object()}).setter();
  const bool Creates = Maker && &Maker->frame() == &Call.frame();
  const bool IsDrawnWith = Use.ReachesUnknown && !Creates;
  if (Kind == ObjectKind::VertexArray || Kind == ObjectKind::Framebuffer)
    return Use.ReachesCaller || IsDrawnWith;
  if (Kind == ObjectKind::Texture) {
    const std::optional<GlCall> Unit = Call.state().get(Cell::ActiveUnit).setter();
    return IsDrawnWith || (Unit && &Unit->frame() == &Call.frame());
  }
  return Kind == ObjectKind::Buffer &&
         (IsDrawnWith ||
          Call.argument("target").isOneOf({gl::PixelPackBuffer, gl::PixelUnpackBuffer,
                                           gl::DrawIndirectBuffer, gl::DispatchIndirectBuffer}));
}

/// The bindings, other than of its own subject, through which a call can use a kind of object.
static uint16_t bindingsOf(ObjectKind Kind) {
  switch (Kind) {
  case ObjectKind::Texture:
    return gl::UsesActiveUnit | gl::UsesTextures;
  case ObjectKind::Buffer:
    return gl::UsesArrayBuffer | gl::UsesPackBuffer | gl::UsesUnpackBuffer |
           gl::UsesIndirectBuffers | gl::UsesOtherBuffers;
  case ObjectKind::Framebuffer:
    return gl::UsesDrawFramebuffer | gl::UsesReadFramebuffer;
  default:
    return Kind == ObjectKind::VertexArray ? gl::UsesVertexArray : gl::UsesRenderbuffer;
  }
}

bool Planner::servesOtherBuild(const CallSite &Bind) {
  const bool IsSelection = Bind.does(Action::SelectUnit);
  const ObjectKind Kind = IsSelection ? ObjectKind::Texture : Bind.effect().Subject;
  return Unparsed.mayFollow(Bind, [&](const gl::Command &Called) {
    const gl::Effect Other = gl::effectOf(Called);
    // A bind goes to the active unit, and that of an element buffer to the vertex array.
    if (Other.Does == Action::Bind)
      return IsSelection ? Other.Subject == Kind
                         : Kind == ObjectKind::VertexArray && Other.Subject == ObjectKind::Buffer;
    return (Other.Subject == Kind && !Other.NameIndex) || (Other.Uses & bindingsOf(Kind)) != 0;
  });
}

bool Planner::isUnneeded(const CallSite &Bind) {
  // Code that a constant switches off today may rely on the bind tomorrow.
  const auto [Dead, IsNew] = HasDeadCalls.try_emplace(&Bind.function(), false);
  if (IsNew)
    Dead->second = llvm::any_of(Bind.function().GlCalls, [&](const CallSite *Site) {
      return (Site->effect().Uses != 0 || gl::findDsaTwin(Site->id())) &&
             Values.instances(*Site).empty();
    });
  const Reliance &Use = Values.relianceOn(Bind);
  if (Dead->second || servesOtherBuild(Bind) ||
      (Use.isExposed() && (!IsTrusting || isLikelyMeantToLast(Bind, Use))))
    return false;
  return llvm::all_of(Use.Readers, [&](const CallSite *Each) { return isFreedBy(Bind, *Each); });
}

void Planner::remove(const CallSite &Site, Role Is) {
  const Fix Removal = Text.remove(Site);
  if (!Removal)
    return;
  Steps[&Site] = {Is, Removal, /*IsRemoved=*/true};
  for (const CallSite *Reader : Values.relianceOn(Site).Readers)
    if (Steps.contains(Reader))
      join(Site, *Reader);
}

bool Planner::planCreation(const CallSite &Maker, const CallSite &Bind) {
  if (!Steps.contains(&Maker))
    Steps.insert({&Maker, Step{Role::Creation, hasDsa(Maker) ? Calls.creation(Maker, IsTrusting)
                                                             : Fix::impossible()}});
  if (isChanged(Maker))
    join(Maker, Bind);
  return isChanged(Maker);
}

bool Planner::existsWithout(const CallSite &Bind) {
  const Reliance &Use = Values.relianceOn(Bind);
  // An object that has storage was made long ago.
  const auto NeedsStorage = [](const CallSite *Reader) {
    return llvm::is_contained({Action::Update, Action::Map, Action::Unmap, Action::FlushMapping,
                               Action::Download, Action::GenerateMipmaps, Action::Blit},
                              Reader->effect().Does);
  };
  const bool HasStorage = !Use.Readers.empty() && llvm::all_of(Use.Readers, NeedsStorage);
  bool Exists = true;
  for (const GlCall &Call : Values.instances(Bind))
    for (const Value &Name : Call.object().alternatives()) {
      const State Now = Call.state().under(Name.when());
      if (Name.is(0) || Now.get(Cell::Reserved, {Name}).isDefault() ||
          (HasStorage && !Name.constant()))
        continue;
      std::vector<GlCall> Makers = Values.objects().makers(Name);
      if (Makers.empty() && IsTrusting)
        llvm::copy_if(Values.objects().callsOn(Name), std::back_inserter(Makers),
                      [](const GlCall &Other) { return Other.does(Action::Generate); });
      Exists &= !Name.constant() && (IsTrusting || !Makers.empty());
      for (const GlCall &Maker : Makers)
        Exists &= Maker.does(Action::Create) || planCreation(Maker.site(), Bind);
    }
  return Exists;
}

void Planner::planBind(const CallSite &Site) {
  const ArrayRef<GlCall> All = Values.instances(Site);
  const auto IsOutsideArrays = [](const GlCall &Each) {
    return !mayBindElements(Each) || Each.state().get(Cell::VertexArray).is(0);
  };
  if (!llvm::all_of(All, IsOutsideArrays)) {
    // The element buffer is part of the vertex array, so binding it is an edit of that.
    const std::optional<GlCall> Array = All.front().state().get(Cell::VertexArray).setter();
    const bool IsInSetUp = Array && (Steps.contains(&Array->site()) || Steps.contains(&Site));
    const Fix Change =
        IsInSetUp && isPlainBind(Site) ? Calls.elementBuffer(Site) : Fix::impossible();
    if (!Change)
      return;
    add(Site, Role::Bind);
    if (!existsWithout(Site))
      return;
    Steps[&Site] = {Role::Edit, Change};
    for (const GlCall &Each : All)
      for (const Fact &Bound : Each.state().get(Cell::VertexArray).alternatives()) {
        add(Bound.setter()->site(), Role::Bind);
        join(Site, Bound.setter()->site());
      }
    return;
  }
  if (!Steps.contains(&Site))
    return;
  const bool Serves = llvm::any_of(Values.relianceOn(Site).Readers,
                                   [&](const CallSite *Reader) { return isChanged(*Reader); });
  const bool CanGo = isPlainBind(Site) && isUnneeded(Site);
  if ((Serves || CanGo) && existsWithout(Site) && CanGo)
    remove(Site, Role::Bind);
}

/// Removes the query, the variable and the restore around binds that are gone.
void Planner::planRestore(const CallSite &Site) {
  const auto *Saved =
      dyn_cast_or_null<VarDecl>(referencedDecl(Site.argument(*Site.effect().NameIndex)));
  const Syntax &Shape = File.syntax(*Site.function().Decl);
  // A rewritten edit may have come to name its object by the variable.
  const auto IsRewritten = [&](const CallSite *Reader) { return isChanged(*Reader); };
  if (!Saved || !Saved->isLocalVarDecl() || Shape.mentions(*Saved).size() != 2 ||
      Saved->getType()->isUnsignedIntegerType() ||
      llvm::any_of(Values.relianceOn(Site).Readers, IsRewritten))
    return;
  const Stmt *Child = Shape.parent(*Shape.mentions(*Saved).front());
  const Stmt *Parent = Child ? Shape.writtenParent(Child) : nullptr;
  const CallSite *Query = Parent ? File.graph().siteOf(*Parent) : nullptr;
  if (!Query || !Query->is(Cmd::GetIntegerv))
    return;
  const CallSite *Undone = nullptr;
  for (const GlCall &Each : Values.instances(Site)) {
    const std::optional<GlCall> Bind = bindingOf(Each).setter();
    if (!Bind || !isChanged(Bind->site()) || !Steps.find(&Bind->site())->second.IsRemoved ||
        (Undone && Undone != &Bind->site()) || Each.argument("target").is(gl::Framebuffer) ||
        !bindingOf(*Bind).value().isSameAs(Each.object()))
      return;
    Undone = &Bind->site();
  }
  if (const Fix All =
          Text.remove(Site) + Text.remove(*Query) + Text.remove(*Saved, Site.function());
      All) {
    Steps[&Site] = {Role::Unbind, All, /*IsRemoved=*/true};
    join(Site, *Undone);
  }
}

bool Planner::findsDefault(const GlCall &Bind) const {
  // A fix holds the bind that this call undoes, but none before that one.
  const std::optional<GlCall> Earlier = bindingOf(Bind).setter();
  if (!Earlier)
    return bindingOf(Bind).isDefault();
  return isChanged(Earlier->site()) && Steps.find(&Earlier->site())->second.IsRemoved &&
         bindingOf(*Earlier).isDefault();
}

void Planner::planUnbind(const CallSite &Site) {
  if (!isPlainBind(Site) || isChanged(Site))
    return;
  const ArrayRef<GlCall> All = Values.instances(Site);
  if (!llvm::all_of(All, [](const GlCall &Each) { return Each.object().is(0); }))
    return planRestore(Site);

  const bool FollowsDsa =
      (EditsByName.lookup(&Site.function()) >> static_cast<unsigned>(Site.effect().Subject)) & 1U;
  const Reliance &Use = Values.relianceOn(Site);
  llvm::SmallSetVector<const CallSite *, 2> Undone;
  for (const GlCall &Each : All) {
    if (mayBindElements(Each) && !Each.state().get(Cell::VertexArray).is(0))
      return;
    for (const Fact &Before : bindingOf(Each).alternatives()) {
      const std::optional<GlCall> Bind = Before.setter();
      if (Bind && isChanged(Bind->site()) && Steps.find(&Bind->site())->second.IsRemoved)
        Undone.insert(&Bind->site());
      else if (Bind && !Before.is(0) && Use.Readers.empty() &&
               (!FollowsDsa || &Bind->frame() == &Each.frame()))
        return;
    }
    // An element buffer that was bound inside a vertex array is unbound for nothing outside it.
    if (const auto Array = Each.state().get(Cell::VertexArray).setter();
        mayBindElements(Each) && Array)
      if (const auto Inside = bindingOf(*Array).setter(); Inside && isChanged(Inside->site()))
        Undone.insert(&Inside->site());
  }
  if (Undone.empty() && !FollowsDsa && Use.Readers.empty())
    return;
  // One call sets two framebuffer bindings, of which findsDefault sees one.
  const bool ChangesNothing = Site.effect().Subject != ObjectKind::Framebuffer &&
                              (FollowsDsa || !Undone.empty()) &&
                              llvm::all_of(All, [&](const GlCall &C) { return findsDefault(C); });
  if (ChangesNothing || isUnneeded(Site))
    remove(Site, Role::Unbind);
  if (isChanged(Site))
    for (const CallSite *Bind : Undone)
      join(Site, *Bind);
}

void Planner::planSelection(const CallSite &Site) {
  const Reliance &Use = Values.relianceOn(Site);
  if (Use.Readers.empty() || !Text.remove(Site) || servesOtherBuild(Site) ||
      (Use.isExposed() && (!IsTrusting || isLikelyMeantToLast(Site, Use))))
    return;
  SmallVector<std::pair<const CallSite *, Fix>, 2> Binds;
  for (const CallSite *Reader : Use.Readers) {
    if (isFreedBy(Site, *Reader))
      continue;
    const Fix Change = Reader->is(Cmd::BindTexture) && hasDsa(*Reader)
                           ? Calls.bindToUnit(*Reader, Site)
                           : Fix::impossible();
    if (!Change)
      return;
    // glBindTextureUnit creates nothing.
    for (const GlCall &Each : Values.instances(*Reader))
      for (const Value &Name : Each.object().alternatives()) {
        const State Now = Each.state().under(Name.when());
        const bool IsReserved = llvm::any_of(Now.get(Cell::Reserved, {Name}).alternatives(),
                                             [](const Fact &F) { return F.isSet(); });
        const std::optional<GlCall> Maker = Now.get(Cell::Made, {Name}).setter();
        if (IsReserved ? !Maker || !Steps.contains(Reader) || !planCreation(Maker->site(), *Reader)
                       : !IsTrusting && !Now.get(Cell::Target, {Name}).isSet())
          return;
      }
    Binds.emplace_back(Reader, Change);
  }
  for (const auto &[Reader, Change] : Binds) {
    add(*Reader, Role::Selection);
    Steps.find(Reader)->second.Change = Change;
  }
  remove(Site, Role::Selection);
}

} // namespace opengl_tidy
