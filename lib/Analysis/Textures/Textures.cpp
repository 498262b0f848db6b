// The textures of a file: what is done to each, and what it is like once it has been set up.

#include "Analysis/Textures/Textures.h"
#include "Analysis/Callers.h"
#include "Analysis/Queries.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"
#include "Analysis/Words.h"
#include "llvm/ADT/Sequence.h"

namespace opengl_tidy {

using gl::Action;

/// How many draws and ends are looked at for one texture.
constexpr unsigned MaxUses = 8;

/// A function with one of these in its name may finish the texture that is bound.
constexpr llvm::StringLiteral TextureWords =
    "tex texture textures mip mips mipmap mipmaps filter filters filtering sampler sampling level "
    "levels face faces upload fill finish finalize complete configure apply bound hook";

std::optional<GlCall> makerInView(Model &File, const Value &Name) {
  const std::optional<Value::Source> From = Name.source();
  if (!From || !From->Site || !From->At ||
      (!From->Site->does(Action::Generate) && !From->Site->does(Action::Create)))
    return std::nullopt;
  return GlCall(File.flow(), *From->At, From->At->Before.Path);
}

bool buildsMipmapsWithGlu(const Event &Call) {
  const llvm::StringRef Name = nameOf(Call.callee());
  return Name.starts_with("gluBuild") && Name.contains("Mipmap") && Call.argumentCount() > 0;
}

static bool editsTexture(const CallSite &Site) {
  return Site.effect().Subject == gl::ObjectKind::Texture &&
         llvm::is_contained({Action::Allocate, Action::AllocateFixed, Action::Update,
                             Action::SetParameter, Action::GenerateMipmaps},
                            Site.effect().Does);
}

/// Collects the histories of one timeline.
class Textures::Reader {
public:
  Reader(Textures &Into, const Timeline &Run)
      : Into(Into), File(Into.File), Paths(File.paths()), Run(Run) {}

  void read() {
    for (const Event &Each : Run.Events)
      collect(Each);
    for (const Event &Each : Run.Events)
      findUses(Each);
  }

private:
  struct Progress {
    size_t Index;
    const Visit *FirstEdit = nullptr;
    const Visit *LastEdit = nullptr;
    bool IsWritten = false;
    bool IsOpen = false;
    /// The paths on which the texture is still in sight.
    Condition InSight = Always;
    unsigned Ends = 0;
  };

  static const Term *termOf(const Value &Name) { return Name.choices().front().What; }

  Progress *progressOf(const Value &Name) {
    const auto Found = Known.find(termOf(Name));
    return Found == Known.end() ? nullptr : &Found->second;
  }

  Progress &start(const Value &Name) {
    const auto [Entry, IsNew] = Known.try_emplace(termOf(Name), Progress{Into.Histories.size()});
    if (IsNew)
      Into.Histories.push_back({Name, &Run, makerInView(File, Name)});
    return Entry->second;
  }

  void collect(const Event &Each) {
    if (buildsMipmapsWithGlu(Each))
      for (const Value &Name :
           Each.state().binding(gl::ObjectKind::Texture, Each.argument(0)).value().alternatives())
        Into.Histories[start(Name).Index].IsBuiltByGlu = true;
    const CallSite *Site = Each.site();
    const bool Attaches = Each.does(Action::Attach) && Site->argument("texture");
    if (!Site || Each.does(Action::Generate) ||
        (Site->effect().Subject != gl::ObjectKind::Texture && !Attaches))
      return;
    const GlCall Call = Each.call();
    if (const std::optional<uint32_t> Target = Call.argument("target").constant();
        Target && gl::bindingTarget(*Target) == 0)
      return;
    llvm::SmallVector<Value, 2> Names = Call.names();
    if (Names.empty())
      Names.push_back(Attaches ? Call.argument("texture") : Call.object());
    for (const Value &Given : Names)
      for (const Value &Name : Given.alternatives())
        if (!Name.integer() || editsTexture(*Site))
          add(Name, Call.under(Name.when()));
  }

  void add(const Value &Name, const GlCall &Call) {
    Progress &Own = start(Name);
    TextureHistory &History = Into.Histories[Own.Index];
    History.Calls.push_back(Call);
    Own.IsWritten |= Call.does(Action::Attach) || Call.command().Name.starts_with("glBindImage");
    if (!editsTexture(Call.site()))
      return;
    Own.LastEdit = &Call.visit();
    if (!Own.FirstEdit)
      Own.FirstEdit = Own.LastEdit;
    if (!History.Maker && !Name.integer() && File.objects().holders(Name).empty())
      Into.AnonymousEdits.push_back(Call);
  }

  /// Visits each unit and the texture that a bind in view has left on it.
  static void forEachBound(const State &Now,
                           llvm::function_ref<void(const Value &, const Fact &)> Visit) {
    for (const Value &Target : Now.list(Cell::TextureBinding).Keys)
      for (const Value &Unit : Now.list(Cell::TextureBinding, {Target}).Keys)
        for (const Fact &Bound : Now.get(Cell::TextureBinding, {Target, Unit}).alternatives())
          if (Bound.isSet() && !Bound.is(0))
            Visit(Unit, Bound);
  }

  void findUses(const Event &Each) {
    if (Each.site() && editsTexture(*Each.site())) {
      for (const Value &Name : Each.call().object().alternatives())
        if (Progress *Own = progressOf(Name); Own && Own->LastEdit == &Each.visit()) {
          Own->IsOpen = !Into.Histories[Own->Index].IsBuiltByGlu;
          Open.push_back(Own);
        }
    } else if (Each.does(Action::Draw) || Each.does(Action::Dispatch)) {
      if (std::exchange(LastDrawn, Each.visit().Before.Gl.data()) != Each.visit().Before.Gl.data())
        forEachBound(Each.state(),
                     [&](const Value &Unit, const Fact &Bound) { draw(Each, Unit, Bound); });
    } else if (Each.isOpaque() || &Each == &Run.Events.back()) {
      FollowsUnknownCode |= Each.isOpaque();
      end(Each);
    }
  }

  /// Render targets and images are often left bound where they were set up, and never sampled.
  static bool isLeftOver(const Progress &Own, const GlCall &Bind) {
    return Own.IsWritten && Own.FirstEdit && Bind.visit().Moment < Own.FirstEdit->Moment;
  }

  void draw(const Event &Draw, const Value &Unit, const Fact &Bound) {
    const GlCall Bind = *Bound.setter();
    Progress *Own = progressOf(Bound.value());
    if (!Own)
      return;
    TextureHistory &History = Into.Histories[Own->Index];
    const bool IsWanted = Own->IsOpen && History.Uses.size() < MaxUses;
    if ((!IsWanted && Into.DrawnBinds.contains(&Bind.visit())) || isLeftOver(*Own, Bind))
      return;
    for (const Fact &Sampler : Draw.state().get(Cell::SamplerBinding, {Unit}).alternatives()) {
      const Condition When = Paths.both(Bound.when(), Sampler.when());
      const bool HasNone =
          Sampler.isKnown() ? Sampler.is(0) : !Into.UsesSamplers && !FollowsUnknownCode;
      if (HasNone)
        Into.DrawnBinds.insert(&Bind.visit());
      if (IsWanted && When != Never && (HasNone || Sampler.isSet()))
        History.Uses.push_back(
            {Texture(Paths, Draw.state(), History.Name, HasNone ? Value() : Sampler.value()), When,
             Draw.call(), When});
    }
  }

  /// Whether a function has made the texture, chosen its filters and returned, and the code out of
  /// view that runs next shows no sign of going on with it.
  static bool isHandedBack(const TextureHistory &History, const Event &Next) {
    const auto SetsFilter = [](const GlCall &Each) {
      return Each.argument("pname").isOneOf({gl::TextureMinFilter, gl::TextureMagFilter});
    };
    const auto IsGiven = [&](unsigned Index) {
      return Next.argument(Index).isSameAs(History.Name);
    };
    const llvm::StringRef Callee = nameOf(Next.callee());
    const auto Filter = llvm::find_if(History.Calls, SetsFilter);
    return Filter != History.Calls.end() && !isWithin(Next.frame(), History.Maker->frame()) &&
           !isWithin(Next.frame(), Filter->frame()) &&
           llvm::isa_and_nonnull<clang::FunctionDecl>(Next.callee()) &&
           !hasWord(Callee, TextureWords) &&
           llvm::none_of(llvm::seq(0U, Next.argumentCount()), IsGiven);
  }

  void end(const Event &End) {
    llvm::SmallPtrSet<const Progress *, 4> StillBound;
    if (End.isOpaque() && !Open.empty())
      forEachBound(End.state(), [&](const Value &, const Fact &Bound) {
        StillBound.insert(progressOf(Bound.value()));
      });
    llvm::erase_if(Open, [&](Progress *Own) {
      TextureHistory &History = Into.Histories[Own->Index];
      const Condition When =
          Paths.both(Paths.both(Own->InSight, History.Calls.front().when()), End.when());
      // A caller in view goes on where this timeline ends.
      const bool IsFinished =
          End.isOpaque()
              ? History.Maker &&
                    ((!StillBound.contains(Own) && File.objects().isPrivate(History.Name)) ||
                     isHandedBack(History, End))
              : Run.Root->Callers.empty();
      if (Own->IsOpen && When != Never && IsFinished)
        History.Uses.push_back({Texture(Paths, End.state(), History.Name), When, std::nullopt,
                                End.isOpaque() ? Never : whenReturned(End, History.Name)});
      Own->InSight = Paths.both(Own->InSight, negate(End.when()));
      return !Paths.overlap(Own->InSight, History.Calls.front().when()) || ++Own->Ends == MaxUses;
    });
  }

  static Condition whenReturned(const Event &Leave, const Value &Name) {
    for (const Value &Each : Leave.result().alternatives())
      if (termOf(Each) == termOf(Name))
        return Each.when();
    return Never;
  }

  Textures &Into;
  Model &File;
  Conditions &Paths;
  const Timeline &Run;
  llvm::DenseMap<const Term *, Progress> Known;
  std::vector<Progress *> Open;
  const Choice *LastDrawn = nullptr;
  bool FollowsUnknownCode = false;
};

const Textures &Model::textures() {
  if (!KnownTextures)
    KnownTextures = std::make_shared<Textures>(*this);
  return *KnownTextures;
}

Textures::Textures(Model &File) : File(File) {
  bool Edits = false;
  for (const CallSite &Site : File.calls()) {
    Edits |= editsTexture(Site);
    UsesSamplers |= Site.effect().Subject == gl::ObjectKind::Sampler;
  }
  if (Edits)
    for (const Timeline &Run : File.timelines())
      Reader(*this, Run).read();
}

std::vector<GlCall> Textures::callsElsewhere(const TextureHistory &Of) const {
  std::vector<GlCall> Calls = File.objects().callsOn(Of.Name);
  llvm::erase_if(Calls, [&](const GlCall &Each) {
    const bool IsOwn = rootOf(Each.frame()).Runs == Of.In->Root &&
                       llvm::any_of(Each.object().choices(), [&](const Choice &Name) {
                         return Name.What == Of.Name.choices().front().What;
                       });
    // What is made there is another texture.
    return IsOwn || makerInView(File, Each.object());
  });
  return Calls;
}

bool Textures::mayBeEditedElsewhere(const TextureHistory &Of, Action Does) const {
  return mayBeEditedElsewhere(Of, [&](const GlCall &Each) { return Each.does(Does); });
}

bool Textures::mayBeEditedElsewhere(const TextureHistory &Of,
                                    llvm::function_ref<bool(const GlCall &)> Accepts) const {
  llvm::SmallPtrSet<const CallSite *, 8> OwnSites;
  for (const GlCall &Each : Of.Calls)
    OwnSites.insert(&Each.site());
  const auto Fits = [&](const GlCall &Each) {
    return !OwnSites.contains(&Each.site()) && Accepts(Each);
  };
  return llvm::any_of(AnonymousEdits, Fits) || llvm::any_of(callsElsewhere(Of), Fits);
}

bool Textures::isDrawnWithoutSampler(const TextureHistory &Of) const {
  const auto IsDrawn = [&](const GlCall &Each) { return DrawnBinds.contains(&Each.visit()); };
  return llvm::any_of(Of.Calls, IsDrawn) || llvm::any_of(callsElsewhere(Of), IsDrawn);
}

/// The call with which every texture in a variable gets the same target.
static std::optional<GlCall> commonTarget(Model &File, llvm::ArrayRef<GlCall> Calls,
                                          const Value &Name) {
  std::optional<GlCall> First;
  for (const GlCall &Each : Calls) {
    const bool IsFirstBind = (Each.is(gl::Cmd::TextureView) || Each.is(gl::Cmd::BindTexture)) &&
                             makerInView(File, Each.object()) &&
                             File.objects().mayBeSame(Each.object(), Name) &&
                             !Each.state().get(Cell::Target, {Each.object()}).isSet();
    if (!IsFirstBind && !Each.is(gl::Cmd::CreateTextures))
      continue;
    const std::optional<uint32_t> Target = Each.argument("target").constant();
    if (!Target || (First && !First->argument("target").is(*Target)))
      return std::nullopt;
    if (!First)
      First = Each;
  }
  return First;
}

const Textures::Held &Textures::heldIn(const Value &Name) const {
  static const Held Nothing;
  if (Name.choices().size() != 1)
    return Nothing;
  const auto [Entry, IsNew] = ByName.try_emplace(Name.choices().front().What);
  if (!IsNew || File.objects().makers(Name).empty())
    return Entry->second;
  const std::vector<GlCall> Calls = File.objects().callsOn(Name);
  llvm::copy_if(Calls, std::back_inserter(Entry->second.Storages), [&](const GlCall &Each) {
    return allocates(Each) && (!Each.site().argument("level") || Each.argument("level").mayBe(0)) &&
           File.objects().mayBeSame(Each.object(), Name);
  });
  Entry->second.Target = commonTarget(File, Calls, Name);
  return Entry->second;
}

std::vector<GlCall> Textures::storagesOf(const Value &Name, const GlCall &At) const {
  const auto Known = Texture(File.paths(), At.state(), Name).allocations();
  return Known.empty() ? heldIn(Name).Storages : std::vector(Known.begin(), Known.end());
}

std::optional<GlCall> Textures::targetOf(const Value &Name, const GlCall &At) const {
  if (!Name.exists())
    return std::nullopt;
  if (!makerInView(File, Name) && heldIn(Name).Target)
    return heldIn(Name).Target;
  return At.state().get(Cell::Target, {Name}).setter();
}

std::optional<GlCall> storageFor(Model &File, const GlCall &Update, int64_t Level) {
  const std::vector<GlCall> Storages = File.textures().storagesOf(Update.object(), Update);
  if (Storages.size() == 1 && Storages.front().does(gl::Action::AllocateFixed))
    return Storages.front();
  const std::optional<unsigned> Face = faceOf(Update);
  if (!Face)
    return std::nullopt;
  const std::optional<GlCall> Image =
      Texture(File.paths(), Update.state(), Update.object()).image(*Face, Level).setter();
  return Image && Image->argument("border").is(0) ? Image : std::nullopt;
}

} // namespace opengl_tidy
