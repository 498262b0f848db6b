// What a file needs of a context, whatever its target.

#include "Analysis/Versions/Requirements.h"
#include "Analysis/TargetInference.h"
#include "Analysis/Versions/Needs.h"

namespace opengl_tidy {

/// In the order of Requirement::Topic.
constexpr Platform OldestPlatforms[] = {{gl::Api::Compatibility, {1, 1}},
                                        {gl::Api::Core, {3, 2}},
                                        {gl::Api::Es, {2, 0}},
                                        {gl::Api::Es, {2, 0}, std::nullopt, true}};

/// Whether the program does not start on the newest version that lacks it.
static bool isDemanded(Model &File, const gl::Feature &Wanted, const Platform &On) {
  for (const gl::ApiVersion &Each : llvm::reverse(gl::versions()))
    if (Each.Family == On.Family && Each.Number >= On.Floor && !Wanted.isIn(Each, On.IsWeb))
      return (On.Family == gl::Api::Es) == isBuiltForEs(File) &&
             File.guards().paths().refuses(World::lacking(Wanted, Each, On.IsWeb));
  return false;
}

/// A need with no places is in a function that was too long to analyse.
static bool isUnguardedOn(Model &File, const Need &Needed, const Platform &On) {
  return Needed.Places.empty()
             ? !Needed.Wanted.isIn(On.lowest(), On.IsWeb)
             : Needed.lackingVersion(File, On) || isDemanded(File, Needed.Wanted, On);
}

/// Whether only an extension has it there. The core profile drops those that became core.
static bool isLeftToExtension(const Need &Needed, const Platform &On) {
  const auto Extensions = Needed.Wanted.extensionsOn(On.lowest(), On.IsWeb);
  if (Needed.Wanted.Versions != 0 || Extensions.empty())
    return false;
  return On.Family != gl::Api::Core || Needed.Constant.exists() ||
         gl::featureOfAliases(Needed.Site->command()).Versions == 0;
}

static void addRequirements(Model &File, const Need &Needed, const Platform &Built,
                            std::vector<Requirement> &Into) {
  const clang::Expr &Use =
      Needed.Constant.exists() ? *Needed.Constant.argument() : Needed.Site->expr();
  const auto Add = [&](Requirement::Topic About, std::string Needs) {
    Into.push_back({About, Needed.Wanted.Name, std::move(Needs), Use.getBeginLoc()});
  };
  for (const auto [Index, On] : llvm::enumerate(OldestPlatforms)) {
    if (!isUnguardedOn(File, Needed, On) || isLeftToExtension(Needed, On))
      continue;
    std::optional<gl::Version> First = Needed.Wanted.firstVersion(On.Family, On.IsWeb);
    // ES 1 is another API, and what only it has is no lower floor.
    if (First && *First < On.Floor)
      First.reset();
    if (First && On.IsWeb)
      --First->Major;
    Add(static_cast<Requirement::Topic>(Index), First ? toString(*First) : "");
  }

  const auto Extensions = Needed.Wanted.extensionsOn(Built.lowest());
  const bool IsGuarded = !isUnguardedOn(File, Needed, Built);
  llvm::SmallSetVector<llvm::StringRef, 2> Tested;
  for (const Arrival &At : IsGuarded ? llvm::ArrayRef(Needed.Places) : llvm::ArrayRef<Arrival>())
    for (const Tests::Extension &Each : File.guards().paths().testsBefore(At).Extensions)
      if (llvm::is_contained(Extensions, Each.Name))
        Tested.insert(Each.Name);
  if (Tested.empty() && !Extensions.empty() && !Needed.Wanted.firstVersion(Built.Family))
    Tested.insert(Extensions.front());
  for (const llvm::StringRef Each : Needed.Wanted.isIn(Built.lowest())
                                        ? llvm::ArrayRef<llvm::StringRef>()
                                        : Tested.getArrayRef())
    Add(IsGuarded ? Requirement::Guarded : Requirement::Unguarded, Each.str());
}

std::vector<Requirement> requirementsOf(Model &File) {
  std::vector<Requirement> Result;
  const Platform &Built =
      OldestPlatforms[isBuiltForEs(File) ? Requirement::Es : Requirement::Desktop];
  for (const CallSite &Site : File.calls()) {
    if (llvm::is_contained(File.flow().skipped(), &Site.function()))
      addRequirements(File, {gl::featureOf(Site.command()), &Site, {}, {}}, Built, Result);
    for (const Need &Each : needsOf(File, Site, OldestPlatforms))
      addRequirements(File, Each, Built, Result);
  }
  return Result;
}

} // namespace opengl_tidy
