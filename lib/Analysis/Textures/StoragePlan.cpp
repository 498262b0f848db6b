// Finds the glTexImage* calls that give each image of their textures only once.

#include "Analysis/Textures/StoragePlan.h"
#include "Analysis/Flow.h"
#include "Analysis/Frames.h"
#include "Analysis/Queries.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"
#include "Analysis/Words.h"
#include "llvm/ADT/EquivalenceClasses.h"

namespace opengl_tidy {

using gl::Action;

std::optional<gl::Cmd> storageTwin(gl::Cmd Image) {
  static constexpr std::pair<gl::Cmd, gl::Cmd> Twins[] = {
      {gl::Cmd::TexImage1D, gl::Cmd::TexStorage1D},
      {gl::Cmd::TexImage2D, gl::Cmd::TexStorage2D},
      {gl::Cmd::TexImage3D, gl::Cmd::TexStorage3D},
      {gl::Cmd::TexImage2DMultisample, gl::Cmd::TexStorage2DMultisample},
      {gl::Cmd::TexImage3DMultisample, gl::Cmd::TexStorage3DMultisample}};
  const auto *Row = llvm::find_if(Twins, [&](const auto &Each) { return Each.first == Image; });
  return Row == std::end(Twins) ? std::nullopt : std::optional(Row->second);
}

namespace {

/// What one texture allows.
struct TexturePlan {
  std::vector<ImageUpload> Uploads;
  bool IsPossible = true;
  bool IsCertain = true;
  bool CopiesImages = false;
};

class StoragePlanner {
public:
  explicit StoragePlanner(Model &File) : File(File), Paths(File.paths()) {}

  TexturePlan plan(const TextureHistory &History) {
    TexturePlan Plan;
    for (const GlCall &Each : History.Calls)
      if (allocates(Each))
        Plan.Uploads.push_back({Each});
    if (Plan.Uploads.empty())
      return Plan;
    Plan.IsPossible =
        !History.IsBuiltByGlu && !History.Name.integer() &&
        llvm::all_of(Plan.Uploads,
                     [&](const ImageUpload &Each) { return isConvertible(History, Each.Call); }) &&
        order(Plan) && !isRespecifiedElsewhere(History, Plan);
    if (Plan.IsPossible)
      countLevels(History, Plan);
    return Plan;
  }

private:
  /// Whether the names of the functions that lead to a call say that it runs once for a texture.
  static bool soundsLikeSetUp(const Frame &Innermost) {
    bool SetsUp = false;
    for (const Frame *Each = &Innermost; Each; Each = Each->Caller) {
      const clang::FunctionDecl *Decl = Each->Runs->Decl;
      if (hasWord(nameOf(Decl), "resize reshape size update reload refresh realloc reset recreate "
                                "draw paint frame tick"))
        return false;
      SetsUp |= llvm::isa_and_nonnull<clang::CXXConstructorDecl>(Decl) ||
                hasWord(nameOf(Decl), "init initialize initialise create make new load gen "
                                      "generate build setup startup prepare main");
    }
    return SetsUp;
  }

  bool isConvertible(const TextureHistory &History, const GlCall &Call) {
    const auto IsMadeHere = [&](const Value &Name) { return makerInView(File, Name).has_value(); };
    const Value Border = Call.argument("border");
    // A display list would record the upload, but not the storage.
    if (!storageTwin(Call.id()) || Call.state().get(Cell::OpenList).isSet() ||
        (Border.exists() && !Border.is(0)) ||
        llvm::any_of(ExtentRoles, [&](llvm::StringRef Role) { return Call.argument(Role).is(0); }))
      return false;
    if (History.Maker)
      return true;
    // A texture that is made here only if it does not exist yet is meant to be filled again.
    const GlCall OnAllPaths(File.flow(), Call.visit(), Call.visit().Before.Path);
    return shapeOf(Call) && soundsLikeSetUp(Call.frame()) && !File.frames().everyFrame(Call) &&
           llvm::none_of(OnAllPaths.object().alternatives(), IsMadeHere);
  }

  /// Marks the first uploads, and fails if an image is given twice or does not fit the first.
  bool order(TexturePlan &Plan) {
    Condition Allocated = Never;
    llvm::SmallVector<const ImageUpload *, 2> Firsts;
    llvm::SmallDenseMap<std::pair<unsigned, int64_t>, Condition> Given;
    unsigned Faces = 0;
    for (ImageUpload &Each : Plan.Uploads) {
      const GlCall &Call = Each.Call;
      const std::optional<int64_t> Level =
          Call.argument("level").exists() ? Call.argument("level").integer() : 0;
      const std::optional<unsigned> Face = shapeOf(Call) ? faceOf(Call) : 0;
      Faces |= Face ? 1U << *Face : ~0U;
      if (Level && Face) {
        Condition &Before = Given[{*Face, *Level}];
        if (Paths.overlap(Before, Call.when()))
          return false;
        Before = Paths.either(Before, Call.when());
      }
      Each.IsFirst = !Paths.overlap(Allocated, Call.when());
      Plan.IsCertain &= Level && Face && (Each.IsFirst || Paths.implies(Call.when(), Allocated));
      Allocated = Paths.either(Allocated, Call.when());
      if (Each.IsFirst) {
        if (Level != 0 || !Face)
          return false;
        Firsts.push_back(&Each);
        continue;
      }
      for (const ImageUpload *First : Firsts) {
        if (!Paths.overlap(First->Call.when(), Call.when()))
          continue;
        if (Level && misfits(Call, First->Call, *Level))
          return false;
        Plan.IsCertain &= isSureToFit(Call, First->Call, Level);
      }
    }
    const gl::TextureShape *Shape = shapeOf(Firsts.front()->Call);
    return !Shape || Shape->Target != gl::TextureCubeMap || (Faces & 0x3FU) == 0x3FU;
  }

  static bool isSureToFit(const GlCall &Image, const GlCall &Base, std::optional<int64_t> Level) {
    return Image.argument("internalformat").isSameAs(Base.argument("internalformat")) &&
           Image.argument("type").isSameAs(Base.argument("type")) &&
           llvm::all_of(ExtentRoles, [&](llvm::StringRef Role) {
             const Value Own = Image.argument(Role);
             const Value Full = Base.argument(Role);
             return !Own.exists() || (Own.integer() && Full.integer()) ||
                    (Level == 0 && Own.isSameAs(Full));
           });
  }

  bool isRespecifiedElsewhere(const TextureHistory &History, const TexturePlan &Plan) {
    return llvm::any_of(File.textures().callsElsewhere(History), [&](const GlCall &Other) {
      return allocates(Other) && llvm::none_of(Plan.Uploads, [&](const ImageUpload &Own) {
               return &Own.Call.site() == &Other.site() &&
                      Own.Call.frame().Call == Other.frame().Call;
             });
    });
  }

  bool isInFullView(const TextureHistory &History, llvm::ArrayRef<GlCall> Calls) {
    const auto IsExposed = [&](const GlCall &Each) {
      return Each.does(Action::Bind) && File.flow().relianceOn(Each.site()).isExposed();
    };
    return History.Maker && File.flow().skipped().empty() &&
           File.objects().isPrivate(History.Name) && llvm::none_of(Calls, IsExposed) &&
           !File.textures().mayBeEditedElsewhere(History, Action::Allocate);
  }

  void countLevels(const TextureHistory &History, TexturePlan &Plan) {
    const std::vector<GlCall> Calls = File.objects().callsOn(History.Name);
    bool NeedsChain = false;
    bool HasPlainFilter = false;
    bool HasOtherFilter = false;
    for (const GlCall &Each : Calls) {
      const Value Pname = Each.does(Action::SetParameter) ? Each.argument("pname") : Value();
      NeedsChain |= Each.does(Action::GenerateMipmaps) || Pname.is(gl::GenerateMipmap);
      Plan.IsCertain &= !Pname.is(gl::GenerateMipmap);
      Plan.CopiesImages |= Each.is(gl::Cmd::CopyImageSubData);
      if (Pname.is(gl::TextureMinFilter))
        (Each.argument("param").isOneOf({gl::Linear, gl::Nearest}) ? HasPlainFilter
                                                                   : HasOtherFilter) = true;
    }
    const bool IsInView = isInFullView(History, Calls);
    NeedsChain |= IsInView ? File.textures().mayBeEditedElsewhere(History, Action::GenerateMipmaps)
                           : HasOtherFilter || !HasPlainFilter;
    Plan.IsCertain &= IsInView;

    unsigned Given = 1;
    for (const ImageUpload &Each : Plan.Uploads) {
      const Value Level = Each.Call.argument("level");
      // Levels that only some paths give may be more than a smaller texture has.
      NeedsChain |= Level.exists() && !Level.is(0) && (!Level.integer() || !Plan.IsCertain);
      Given = std::max<int64_t>(Given, Level.integer().value_or(0) + 1);
    }
    for (ImageUpload &Each : Plan.Uploads) {
      const gl::TextureShape *Shape = shapeOf(Each.Call);
      const std::optional<unsigned> Full = Shape ? fullLevelCount(Each.Call, *Shape) : std::nullopt;
      if (!NeedsChain || (Shape && Shape->Halving == 0))
        Each.Levels = Each.IsFirst && Full ? std::min(Given, *Full) : Given;
      Plan.IsCertain &=
          Shape && llvm::all_of(ExtentRoles, [&](llvm::StringRef Role) {
            return !Each.Call.argument(Role).exists() || Each.Call.argument(Role).isNeverZero();
          });
    }
  }

  Model &File;
  Conditions &Paths;
};

} // namespace

std::vector<StoragePlan> planStorage(Model &File) {
  StoragePlanner Planner(File);
  std::vector<TexturePlan> Plans;
  llvm::EquivalenceClasses<const CallSite *> Groups;
  // There, an image that we cannot place may belong to any texture.
  llvm::SmallPtrSet<const Function *, 2> Confused;
  for (const TextureHistory &History : File.textures().histories()) {
    TexturePlan Plan = Planner.plan(History);
    for (const ImageUpload &Each : Plan.Uploads) {
      const GlCall &Call = Each.Call;
      Groups.unionSets(&Plan.Uploads.front().Call.site(), &Call.site());
      if (!Plan.IsPossible &&
          !Call.state().binding(gl::ObjectKind::Texture, Call.argument("target")).isKnown())
        Confused.insert(&Call.site().function());
    }
    if (!Plan.Uploads.empty())
      Plans.push_back(std::move(Plan));
  }

  llvm::MapVector<const CallSite *, StoragePlan> Joined;
  llvm::SmallPtrSet<const CallSite *, 4> Refused;
  for (const TexturePlan &Plan : Plans) {
    const CallSite *Leader = Groups.getLeaderValue(&Plan.Uploads.front().Call.site());
    StoragePlan &Whole = Joined[Leader];
    Whole.IsCertain &= Plan.IsCertain;
    Whole.CopiesImages |= Plan.CopiesImages;
    for (const ImageUpload &Each : Plan.Uploads) {
      Whole.Sites[&Each.Call.site()].push_back(Each);
      if (!Plan.IsPossible || Confused.contains(&Each.Call.site().function()))
        Refused.insert(Leader);
    }
  }
  std::vector<StoragePlan> Result;
  for (auto &[Leader, Whole] : Joined)
    if (!Refused.contains(Leader))
      Result.push_back(std::move(Whole));
  return Result;
}

} // namespace opengl_tidy
