// The main command: checks a project, and perhaps fixes it.

#include "Commands/Commands.h"
#include "Commands/Fixer.h"
#include "Linking/WholeProject.h"
#include "Report/Formats.h"
#include "Report/Manual.h"
#include "Support/Process.h"
#include "llvm/Support/Path.h"

namespace opengl_tidy::runner {
namespace {

class CheckRun {
public:
  CheckRun(const Arguments &Given, Analyser &Engine, const Project &Loaded, Baselines Known)
      : Given(Given), Engine(Engine), Loaded(Loaded), Known(std::move(Known)) {}

  Expected<int> run() {
    Expected<Report> Found = analyse({});
    if (!Found)
      return Found.takeError();
    if (!Given.NewFactsPath.empty()) {
      const std::string Path = realPath(Given.NewFactsPath);
      if (Error Failed = replaceFile(Path, Whole.facts(llvm::sys::path::parent_path(Path)).print()))
        return Failed;
    }
    if (!Given.NewBaselinePath.empty())
      return writeBaseline(*Found);
    if (Given.Fixes || Given.FixesNotes || Given.ShowsDiff)
      return fix(*Found);
    print(*Found);
    return finish(*Found);
  }

private:
  /// Every analysis of the run goes through here, with the fixes made so far.
  Expected<Report> analyse(const Overlay &Replaced) {
    Request Asked;
    Asked.Replaced = Replaced;
    if (!Replaced.empty())
      Asked.Activity = "Checking the fixes";
    Expected<std::vector<FileResult>> Results =
        Given.Files.GathersFacts ? Whole.analyse(Asked) : Engine.analyse(Loaded.Jobs, Asked);
    if (!Results)
      return Results.takeError();
    for (const FileResult &Each : *Results)
      if (!Each.Warning.empty() && Warnings.insert(Each.Warning).second)
        printWarning(Each.Warning);
    return mergeResults(Loaded.Jobs, *Results, Known);
  }

  Expected<int> fix(const Report &Before) {
    Fixer Edits(Given.FixesNotes, /*WillWrite=*/!Given.ShowsDiff);
    Expected<Report> After = Edits.run(Before, [&](const Overlay &Text) { return analyse(Text); });
    if (!After)
      return After.takeError();
    if (Error Stop = checkInterrupt())
      return Stop;

    if (Given.ShowsDiff) {
      Edits.printDiffs(llvm::outs());
      *After = Before;
    } else {
      if (!Edits.write()) {
        std::optional<Report> OnDisk = llvm::expectedToOptional(analyse({}));
        *After = OnDisk.value_or(Before);
      }
      // The last round finds most files in the cache, which is no news.
      After->FromCache = Before.FromCache;
      After->WithPreamble = Before.WithPreamble;
      print(*After);
    }
    const int Status = finish(*After);
    if (!Given.IsQuiet)
      llvm::errs() << (Given.ShowsDiff ? "Would make " : "Made ")
                   << counted(Edits.fixCount(), "fix") << " in "
                   << counted(Edits.fileCount(), "file") << ".\n";
    for (const std::string &Problem : Edits.Problems)
      printError(Problem);
    return Edits.Problems.empty() ? Status : Trouble;
  }

  Expected<int> writeBaseline(Report &Found) {
    std::vector<Baseline::Entry> Entries;
    for (const Diagnostic &Each : std::exchange(Found.Findings, {})) {
      Baseline::Entry &Entry = Entries.emplace_back(baselineEntryOf(Each));
      Entry.File = relativeTo(Loaded.Root, Entry.File);
    }
    if (!Found.Failures.empty()) {
      print(Found);
      printFailures(Found);
      return failure("the baseline was not written, as it would lack the findings of those files");
    }
    if (Error Failed = replaceFile(Given.NewBaselinePath, Baseline::print(Entries)))
      return Failed;
    if (!Given.IsQuiet)
      llvm::errs() << "Wrote " << counted(Entries.size(), "finding") << " to "
                   << Given.NewBaselinePath << ".\n";
    return Clean;
  }

  void print(const Report &Found) const {
    switch (Given.Output) {
    case Format::Text:
      return printText(Found, llvm::outs());
    case Format::Json:
      return printJson(Found, llvm::outs());
    case Format::Sarif:
      return printSarif(Found, Loaded.Root, llvm::outs());
    case Format::Github:
      return printGithub(Found, Loaded.Root, llvm::outs());
    }
  }

  void printFailures(const Report &Found) const {
    const bool AreErrorsShown = Given.Output == Format::Text && !Given.ShowsDiff;
    for (const FailedFile &Failed : Found.Failures)
      printError("'" + shown(Failed.File) + "' was not analysed: it " + Failed.Reason +
                 (AreErrorsShown || Failed.Errors.empty() ? "" : ": " + Failed.Errors[0].Message));
  }

  int finish(const Report &Found) const {
    llvm::outs().flush();
    if (!Given.IsQuiet)
      printSummary(Found, llvm::errs());
    printFailures(Found);
    if (!Found.Failures.empty())
      return Trouble;
    const auto Fails = [&](const Diagnostic &Each) {
      return llvm::is_contained(Given.FailOn, pageOf(Each.Check)->Finds);
    };
    return llvm::any_of(Found.Findings, Fails) ? HasFindings : Clean;
  }

  const Arguments &Given;
  Analyser &Engine;
  const Project &Loaded;
  Baselines Known;
  WholeProject Whole{Engine, Loaded.Jobs, Loaded.Context};
  std::set<std::string> Warnings;
};

} // namespace

static Error rejectIdleRun(const Selection &Asked, const Project &Loaded) {
  if (!Loaded.Jobs.empty()) {
    if (llvm::all_of(Loaded.Jobs, [](const Job &Each) { return Each.Config.Checks.empty(); }))
      return failure("no check is enabled; see --list-checks");
    return Error::success();
  }
  if (!Loaded.Built.empty() && (!Asked.ChangedSince.empty() || Asked.SkipsUnbuilt))
    return Error::success();
  if (Loaded.Built.empty() && !Loaded.DatabasePath.empty())
    return failure("no file was analysed: '" + shown(Loaded.DatabasePath) +
                   "' leads to no C or C++ file");
  if (Asked.Shards > 1)
    return failure("no file was analysed: there are fewer files than shards");
  return Asked.SkipsUnbuilt ? Error::success()
                            : failure("no file was analysed: found no C or C++ file there");
}

Expected<int> checkProject(const Arguments &Given) {
  if (!Given.NewFactsPath.empty() && !Given.Files.GathersFacts)
    return failure("--write-facts needs the whole project, so it does not go with --shard, --facts "
                   "or --no-project-facts");
  Analyser Engine(Given.Engine);
  Expected<Project> Loaded = Project::load(Given.Files, Engine);
  if (!Loaded)
    return Loaded.takeError();
  if (Error Failed = rejectIdleRun(Given.Files, *Loaded))
    return Failed;
  Expected<Baselines> Known = Given.NewBaselinePath.empty()
                                  ? Baselines::read(Loaded->Jobs, Given.BaselinePath)
                                  : Baselines();
  if (!Known)
    return Known.takeError();
  return CheckRun(Given, Engine, *Loaded, std::move(*Known)).run();
}

} // namespace opengl_tidy::runner
