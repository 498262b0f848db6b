// Decides which files a run analyses, and with which flags and configuration.

#include "Project/Project.h"
#include "Project/Configuration.h"
#include "Project/Flags.h"
#include "Project/Git.h"
#include "Project/Includers.h"
#include "Support/Process.h"
#include "llvm/Support/Path.h"
#include <set>

namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace opengl_tidy::runner {

static std::string folderOf(const std::string &Path) {
  return fs::is_directory(Path) ? Path : path::parent_path(Path).str();
}

/// Leaves out hidden folders, build folders and links to folders.
static void findFiles(StringRef Folder, bool (*IsWanted)(StringRef), Strings &Found) {
  for (const std::string &Child : childrenOf(Folder)) {
    if (path::filename(Child).starts_with("."))
      continue;
    if (fs::get_file_type(Child, /*Follow=*/false) != fs::file_type::directory_file) {
      if (IsWanted(Child) && fs::is_regular_file(Child))
        Found.push_back(realPath(Child));
    } else if (path::filename(Child) != "CMakeFiles" &&
               !fs::exists(joined(Child, "CMakeCache.txt")) &&
               !fs::exists(joined(Child, "meson-info"))) {
      findFiles(Child, IsWanted, Found);
    }
  }
}

static Expected<Database> findDatabase(const Selection &Asked, ArrayRef<std::string> Paths) {
  if (Asked.Flags)
    return Database::ofFlags(currentFolder(), *Asked.Flags);
  if (!Asked.DatabasePath.empty())
    return Database::read(Asked.DatabasePath);
  std::optional<std::string> Found;
  if (!Paths.empty())
    Found = Database::search(folderOf(Paths.front()));
  if (!Found)
    Found = Database::search(currentFolder());
  if (Found)
    return Database::read(*Found);
  if (!Paths.empty() && !Asked.SkipsUnbuilt &&
      llvm::none_of(Paths, [](StringRef P) { return fs::is_directory(P); })) {
    printWarning("found no compile_commands.json, so no flags are used; give them after '--'");
    return Database::ofFlags(currentFolder(), {});
  }
  return failure(
      "found no compile_commands.json or compile_flags.txt in '.' or 'build*'\n"
      "  Name its folder with -p, give the flags after '--', or have the build write one:\n"
      "    cmake -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON\n"
      "    meson setup build\n"
      "    bear -- make");
}

static void sortJobs(std::vector<Job> &Jobs) {
  const auto Key = [](const Job &Each) {
    return std::tie(Each.File, Each.Directory, Each.Arguments, Each.OnlyHeaders);
  };
  llvm::stable_sort(Jobs, [&](const Job &A, const Job &B) { return Key(A) < Key(B); });
  Jobs.erase(llvm::unique(Jobs, [&](const Job &A, const Job &B) { return Key(A) == Key(B); }),
             Jobs.end());
}

namespace {

class ProjectLoader {
public:
  ProjectLoader(const Selection &Asked, Database Source, Configuration Config, Analyser &Engine)
      : Asked(Asked), Source(std::move(Source)), Translator(this->Source.Commands),
        Config(std::move(Config)), Engine(Engine) {}

  Expected<Project> load(ArrayRef<std::string> Paths) {
    Made.DatabasePath = Source.Path;
    listBuilt(Paths);
    findRoot(Paths);
    if (Paths.empty())
      Made.Jobs = Made.Built;
    Strings Headers;
    for (const std::string &Path : Paths)
      select(Path, Headers);
    if (Error Failed = selectHeaders(Headers))
      return Failed;
    sortJobs(Made.Jobs);
    keepShard();
    for (Job &Each : Made.Jobs)
      if (Error Failed = configure(Each))
        return Failed;
    if (!Asked.ChangedSince.empty())
      if (Error Failed = keepChanged())
        return Failed;
    if (Asked.GathersFacts)
      listContext();
    return std::move(Made);
  }

private:
  Job jobFor(const BuildCommand &Command, const std::string &Input) const {
    Job Each;
    Each.File = realPath(Input);
    Each.Input = Input;
    Each.Directory = Command.Directory;
    Each.Arguments = Translator.translate(Command);
    Each.Output = Command.Output;
    return Each;
  }

  Error configure(Job &Each) {
    Each.WorkTree = WorkTree;
    return Config.configure(Each);
  }

  void listContext() {
    std::set<std::string> Wanted;
    for (const Job &Each : Made.Jobs)
      Wanted.insert(Each.File);
    for (const Job &Each : Made.Built)
      // A wrong configuration in a folder that nobody asked about only costs its facts.
      if (Wanted.count(Each.File) == 0 &&
          llvm::errorToBool(configure(Made.Context.emplace_back(Each))))
        Made.Context.back().Config = {};
  }

  void listBuilt(ArrayRef<std::string> Paths) {
    for (const BuildCommand &Command : Source.Commands)
      if (compilesSource(Command))
        Made.Built.push_back(jobFor(Command, Command.Input));
    if (Source.Fixed) {
      // Flags on the command line are for what is named there; those in a file, for its folder.
      Strings Sources;
      if (!Source.Path.empty() || Paths.empty())
        findFiles(Source.Fixed->Directory, isSourceFile, Sources);
      for (const std::string &Path : Paths) {
        if (fs::is_directory(Path))
          findFiles(Path, isSourceFile, Sources);
        else if (!isHeaderFile(Path))
          Sources.push_back(Path);
      }
      for (const std::string &Path : Sources)
        Made.Built.push_back(jobFor(*Source.Fixed, Path));
    }
    sortJobs(Made.Built);
  }

  void findRoot(ArrayRef<std::string> Paths) {
    StringRef Common;
    const auto Widen = [&](StringRef Folder) {
      if (Common.empty())
        Common = Folder;
      while (!isWithin(Folder, Common) && path::has_parent_path(Common))
        Common = path::parent_path(Common);
    };
    for (const Job &Each : Made.Built)
      Widen(path::parent_path(Each.File));
    if (Common.empty())
      Common = Paths.empty() ? currentFolder() : path::parent_path(Paths.front());

    const std::string Here = workTreeOf(currentFolder());
    const auto IsHere = [&](const Job &Each) { return isWithin(Each.File, Here); };
    WorkTree = llvm::any_of(Made.Built, IsHere) ? Here : workTreeOf(Common);
    Made.Root = WorkTree;
    if (!WorkTree.empty())
      return;
    // Without git, the project is likely the folder that holds both its sources and its build.
    const std::string Build = realPath(Source.Path.empty() ? "." : path::parent_path(Source.Path));
    if (isWithin(Common, Build))
      Common = Build;
    else if (path::filename(Build).contains("build") && isWithin(Common, path::parent_path(Build)))
      Common = path::parent_path(Build);
    Made.Root = Common;
  }

  void select(const std::string &Path, Strings &Headers) {
    const size_t Before = Made.Jobs.size();
    for (const Job &Each : Made.Built)
      if (isWithin(Each.File, Path))
        Made.Jobs.push_back(Each);
    if (Made.Jobs.size() > Before)
      return;
    if (fs::is_directory(Path)) {
      const size_t HeadersBefore = Headers.size();
      findFiles(Path, isHeaderFile, Headers);
      if (Headers.size() == HeadersBefore && !Asked.SkipsUnbuilt)
        printWarning("the build compiles nothing in '" + shown(Path) + "'");
    } else if (isHeaderFile(Path)) {
      Headers.push_back(Path);
    } else {
      selectUnbuilt(Path);
    }
  }

  void selectUnbuilt(const std::string &Path) {
    const std::optional<BuildCommand> Neighbour = Source.guess(Path);
    if (Asked.SkipsUnbuilt || !Neighbour)
      return;
    Job &Each = Made.Jobs.emplace_back(jobFor(*Neighbour, Path));
    Each.HasGuessedFlags = !Source.Fixed;
    Each.Output.clear();
    const bool IsC =
        Source.Fixed
            ? llvm::none_of(Each.Arguments, [](StringRef Word) { return Word.contains("++"); })
            : StringRef(Neighbour->Input).ends_with(".c");
    if (isHeaderFile(Path) && !llvm::is_contained(Each.Arguments, "-x"))
      Each.Arguments.emplace_back(IsC && path::extension(Path) == ".h" ? "-xc-header"
                                                                       : "-xc++-header");
  }

  Error selectHeaders(ArrayRef<std::string> Headers) {
    if (Headers.empty())
      return Error::success();
    std::vector<Job> Candidates = Made.Built;
    for (Job &Each : Candidates)
      if (Error Failed = configure(Each))
        return Failed;
    std::set<std::string> Whole;
    for (const Job &Each : Made.Jobs)
      Whole.insert(Each.File);
    Expected<std::map<std::string, size_t>> Includers = findIncluders(Headers, Candidates, Engine);
    if (!Includers)
      return Includers.takeError();

    std::map<size_t, Strings> HeadersByJob;
    for (const std::string &Header : Headers) {
      if (const auto Found = Includers->find(Header); Found != Includers->end())
        HeadersByJob[Found->second].push_back(Header);
      else
        selectUnbuilt(Header);
    }
    for (auto &[Index, Included] : HeadersByJob)
      if (Whole.count(Made.Built[Index].File) == 0)
        Made.Jobs.emplace_back(Made.Built[Index]).OnlyHeaders = std::move(Included);
    return Error::success();
  }

  /// Deals the files out in turn, which spreads the heavy folders.
  void keepShard() {
    std::vector<Job> Kept;
    size_t Turn = 0;
    for (const auto &[Index, Each] : llvm::enumerate(Made.Jobs)) {
      Turn += Index > 0 && Each.File != Made.Jobs[Index - 1].File;
      if (Turn % Asked.Shards + 1 == Asked.Shard)
        Kept.push_back(Each);
    }
    Made.Jobs = std::move(Kept);
  }

  Error keepChanged() {
    Expected<Strings> Changed = filesChangedSince(WorkTree, Asked.ChangedSince);
    if (!Changed)
      return Changed.takeError();
    return keepAffected(Made.Jobs, *Changed, Engine);
  }

  const Selection &Asked;
  Database Source;
  FlagTranslator Translator;
  Configuration Config;
  Analyser &Engine;
  std::string WorkTree;
  Project Made;
};

} // namespace

Expected<Project> Project::load(const Selection &Asked, Analyser &Engine) {
  Expected<Configuration> Config = Configuration::create(Asked.Checks, Asked.Options);
  if (!Config)
    return Config.takeError();
  Strings Paths;
  for (const std::string &Path : Asked.Paths) {
    if (!fs::exists(Path))
      return failure("there is no file or folder '" + Path + "'");
    Paths.push_back(realPath(Path));
  }
  Expected<Database> Source = findDatabase(Asked, Paths);
  if (!Source)
    return Source.takeError();
  return ProjectLoader(Asked, std::move(*Source), std::move(*Config), Engine).load(Paths);
}

} // namespace opengl_tidy::runner
