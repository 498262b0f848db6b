// Finds the edits of bound objects, and gathers what is planned for them into set-ups.

#include "Analysis/Queries.h"
#include "Rewrite/Dsa/Planner.h"

namespace opengl_tidy {

using gl::Action;
using gl::Cmd;

Planner::Planner(Model &File, bool IsTrusting)
    : File(File), Values(IsTrusting ? File.trustingFlow() : File.flow()), IsTrusting(IsTrusting),
      Text(File), Calls(File, Values), Unparsed(File) {}

bool Planner::hasDsa(const CallSite &Site) {
  const auto IsInList = [](const GlCall &Each) {
    return llvm::any_of(Each.state().get(Cell::OpenList).alternatives(),
                        [](const Fact &Open) { return Open.isSet(); });
  };
  const llvm::ArrayRef<GlCall> All = Values.instances(Site);
  return !All.empty() && Site.function().Decl && File.targetAt(Site).provides(Cmd::CreateBuffers) &&
         llvm::none_of(All, IsInList);
}

void Planner::join(const CallSite &A, const CallSite &B) { Links.emplace_back(&A, &B); }

bool Planner::isChanged(const CallSite &Site) const {
  const auto *Found = Steps.find(&Site);
  return Found != Steps.end() && Found->second.Change;
}

void Planner::planEdit(const CallSite &Site, const gl::DsaTwin &Twin) {
  llvm::SmallSetVector<const CallSite *, 2> Binds;
  const auto Collect = [&](const Fact &Binding) {
    for (const Fact &Each : Binding.alternatives())
      if (const std::optional<GlCall> Bind = Each.setter(); Bind && !Each.is(0))
        Binds.insert(&Bind->site());
  };
  for (const GlCall &Each : Values.instances(Site)) {
    Collect(bindingOf(Each));
    if (Site.does(Action::Blit))
      Collect(Each.state().get(Cell::ReadFramebuffer));
    else if (Site.is(Cmd::CopyBufferSubData))
      Collect(Each.state().binding(gl::ObjectKind::Buffer, Each.argument("readtarget")));
    else if (Site.does(Action::AttribPointer) && !Binds.empty())
      Collect(Each.state().binding(gl::ObjectKind::Buffer, gl::ArrayBuffer));
  }
  if (!llvm::all_of(Values.instances(Site), [](const GlCall &C) { return bindingOf(C).isKnown(); }))
    EditedUnbound |= 1U << static_cast<unsigned>(Site.effect().Subject);
  if (Binds.empty())
    return;
  Fix Change = Calls.edit(Site, Twin);
  Change.normalize();
  Steps.insert({&Site, Step{Role::Edit, Change}});
  for (const CallSite *Bind : Binds) {
    add(*Bind, Role::Bind);
    join(Site, *Bind);
  }
}

/// A bind of the object that a DSA call edits may be left over from the old form.
void Planner::noteDsaEdit(const CallSite &Site) {
  for (const auto [Index, Parameter] : llvm::enumerate(Site.command().Parameters)) {
    const bool IsEdited = Index == Site.effect().NameIndex || Site.does(Action::VertexBuffer) ||
                          Parameter.Role.starts_with("read");
    if (Parameter.Object == gl::ObjectKind::None || Parameter.Of.Pointers > 0 || !IsEdited)
      continue;
    EditsByName[&Site.function()] |= 1U << static_cast<unsigned>(Parameter.Object);
    for (const GlCall &Each : Values.instances(Site)) {
      const Value Name = Each.argument(Index);
      const auto Consider = [&](const Fact &Binding) {
        const std::optional<GlCall> Bind = Binding.setter();
        if (Bind && Bind->does(Action::Bind) && !Name.is(0) && Binding.value().isSameAs(Name) &&
            (&Bind->frame() == &Each.frame() || Bind->frame().Caller == &Each.frame() ||
             &Bind->frame() == Each.frame().Caller))
          add(Bind->site(), Role::Bind);
      };
      for (const gl::BindPoint &Point : gl::bindPoints())
        if (Point.Kind == Parameter.Object)
          Consider(Each.state().binding(Point.Kind, Point.Target));
    }
  }
}

void Planner::shareBindings() {
  llvm::MapVector<const CallSite *, llvm::SmallVector<const CallSite *, 4>> ByArray;
  for (const auto &[Site, Planned] : Steps)
    if (Site->does(Action::AttribPointer) && Planned.Change)
      if (const auto Bind = bindingOf(Values.instances(*Site).front()).setter())
        ByArray[&Bind->site()].push_back(Site);
  for (const auto &[Bind, Pointers] : ByArray)
    if (!servesOtherBuild(*Bind))
      for (const auto [Site, Change] : llvm::zip(Pointers, Calls.shareBindings(Pointers)))
        Steps.find(Site)->second.Change = Change;
}

/// An object that needs no set-up is made like those beside it.
void Planner::planLoneCreations() {
  llvm::MapVector<const Function *, const CallSite *> Rewritten;
  for (const auto &[Site, Planned] : Steps)
    if (Planned.Is == Role::Creation && Planned.Change)
      Rewritten.insert({&Site->function(), Site});
  for (const auto &[F, Other] : Rewritten)
    for (const CallSite *Site : F->GlCalls)
      if (Site->does(Action::Generate) && !Steps.contains(Site) && !IsTrusting)
        (void)planCreation(*Site, *Other);
}

static const gl::DsaTwin *twinOfEdit(const CallSite &Site) {
  return Site.does(Action::Generate) ? nullptr : gl::findDsaTwin(Site.id());
}

static bool editsByName(const CallSite &Site) {
  return Site.effect().NameIndex && !Site.does(Action::Create) && gl::isDsaTwin(Site.id());
}

std::vector<SetUp> Planner::setUps() {
  llvm::SmallVector<const CallSite *, 32> Binds;
  for (const CallSite &Site : File.calls()) {
    const gl::DsaTwin *Twin = twinOfEdit(Site);
    const bool IsBind = Site.does(Action::Bind) || Site.does(Action::SelectUnit);
    const bool IsNamed = editsByName(Site);
    if ((!Twin && !IsBind && !IsNamed) || !hasDsa(Site))
      continue;
    if (Twin)
      planEdit(Site, *Twin);
    else if (IsNamed)
      noteDsaEdit(Site);
    else
      Binds.push_back(&Site);
  }
  shareBindings();

  // Each kind of call here may rely only on those that come after it.
  for (const gl::ObjectKind Kind :
       {gl::ObjectKind::Buffer, gl::ObjectKind::VertexArray, gl::ObjectKind::Texture,
        gl::ObjectKind::Renderbuffer, gl::ObjectKind::Framebuffer})
    for (const auto Plan : {&Planner::planBind, &Planner::planUnbind})
      for (const CallSite *Site : Binds)
        if (Site->effect().Subject == Kind)
          (this->*Plan)(*Site);
  for (const CallSite *Site : Binds)
    if (Site->does(Action::SelectUnit))
      planSelection(*Site);
  planLoneCreations();

  llvm::IntEqClasses Classes(Steps.size());
  const auto IndexOf = [&](const CallSite *Site) { return Steps.find(Site) - Steps.begin(); };
  for (const auto &[A, B] : Links)
    Classes.join(IndexOf(A), IndexOf(B));
  Classes.compress();
  std::vector<SetUp> Result(Classes.getNumClasses());
  for (const CallSite &Site : File.calls()) {
    const auto *Found = Steps.find(&Site);
    if (Found == Steps.end())
      continue;
    const Step &Planned = Found->second;
    SetUp &Whole = Result[Classes[IndexOf(&Site)]];
    Whole.Sites.push_back(&Site);
    if (Planned.Change)
      Whole.Rewrite += Planned.Change;
    if (!Whole.Bind && Planned.Is == Role::Bind)
      Whole.Bind = &Site;
    const bool HasRealEdit =
        Whole.Edit && !Whole.Edit->does(Action::Bind) && !Whole.Edit->does(Action::SelectUnit);
    if (Planned.Is == Role::Edit ? !HasRealEdit : !Whole.Edit && Planned.IsRemoved)
      Whole.Edit = &Site;
    if (IsTrusting && Planned.IsRemoved)
      Whole.Suggestion = "use DSA and drop the binds, assuming that the objects exist and that no "
                         "code out of view changes these bindings or relies on them";
    else if (IsTrusting && Whole.Suggestion.empty())
      Whole.Suggestion = "use DSA, assuming that no call out of view changes the binding";
  }
  llvm::erase_if(Result, [](const SetUp &Each) { return !Each.Edit; });
  return Result;
}

std::vector<SetUp> findSetUps(Model &File) {
  const auto MayHaveDsa = [&](const CallSite &Site) {
    return (Site.does(Action::Bind) || Site.does(Action::SelectUnit)) &&
           File.targetAt(Site).provides(Cmd::CreateBuffers);
  };
  if (!hasCall(File, MayHaveDsa))
    return {};
  std::vector<SetUp> Result = Planner(File, /*IsTrusting=*/false).setUps();
  llvm::erase_if(Result, [](const SetUp &Each) { return !Each.Rewrite; });
  llvm::DenseSet<const CallSite *> Taken;
  for (const SetUp &Each : Result)
    Taken.insert(Each.Sites.begin(), Each.Sites.end());
  // The second plan costs a second run of the interpreter.
  const auto MayStartSetUp = [&](const CallSite &Site) {
    return !Taken.contains(&Site) &&
           (twinOfEdit(Site) || editsByName(Site) || Site.does(Action::SelectUnit));
  };
  if (!hasCall(File, MayStartSetUp))
    return Result;
  for (SetUp &Each : Planner(File, /*IsTrusting=*/true).setUps())
    if (llvm::none_of(Each.Sites, [&](const CallSite *Site) { return Taken.contains(Site); }))
      Result.push_back(std::move(Each));
  return Result;
}

} // namespace opengl_tidy
