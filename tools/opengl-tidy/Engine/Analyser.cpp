// Analyses files: from the cache where it can, else in workers, sharing preambles.

#include "Engine/Analyser.h"
#include "Engine/KeptPreambles.h"
#include "Engine/Preambles.h"
#include "Engine/Workers.h"
#include "Support/Process.h"
#include "llvm/Support/Path.h"

namespace opengl_tidy::runner {
namespace {

class ProgressLine {
public:
  ProgressLine(bool IsShown, StringRef Activity, size_t Total)
      : IsShown(IsShown), Activity(Activity), Total(Total) {}
  ~ProgressLine() { show(""); }

  void advance(size_t Files) {
    Done += Files;
    show(Activity + " " + Twine(Done) + "/" + Twine(Total));
  }

private:
  void show(const Twine &Text) {
    if (!IsShown)
      return;
    const std::string Line = Text.str();
    llvm::errs() << "\r" + std::string(Width, ' ') + "\r" + Line;
    Width = Line.size();
  }

  bool IsShown;
  StringRef Activity;
  size_t Total;
  size_t Done = 0;
  size_t Width = 0;
};

/// The order in which workers take things. Each preamble is made a little before its users' turn,
/// so that no worker waits for it and few are on disk at once.
struct Schedule {
  Schedule(ArrayRef<Job> Jobs, ArrayRef<PreambleGroup> Groups, size_t Lookahead) {
    std::vector<size_t> PreambleItems;
    const auto AddNextPreamble = [&] {
      if (PreambleItems.size() == Groups.size())
        return;
      const PreambleGroup &Group = Groups[PreambleItems.size()];
      PreambleItems.push_back(Items.size());
      add({Jobs[Group.Members.front()], true, Group.Lines, WorkItem::None}, WorkItem::None);
    };
    for (size_t Count = 0; Count < Lookahead; ++Count)
      AddNextPreamble();

    std::vector<bool> IsGrouped(Jobs.size());
    for (const PreambleGroup &Group : Groups)
      for (const size_t Member : Group.Members)
        IsGrouped[Member] = true;
    for (const auto &[Index, Each] : llvm::enumerate(Jobs))
      if (!IsGrouped[Index])
        add({Each, false, {}, WorkItem::None}, Index);
    for (const auto &[Index, Group] : llvm::enumerate(Groups)) {
      for (const size_t Member : Group.Members)
        add({Jobs[Member], false, {}, PreambleItems[Index]}, Member);
      AddNextPreamble();
    }
  }

  void add(WorkItem Item, size_t JobIndex) {
    Items.push_back(std::move(Item));
    JobOfItem.push_back(JobIndex);
  }

  std::vector<WorkItem> Items;
  std::vector<size_t> JobOfItem;
};

} // namespace

Analyser::Analyser(EngineOptions Given) : Chosen(std::move(Given)) {
  if (Chosen.CacheFolder.empty())
    return;
  std::error_code Failed = llvm::sys::fs::create_directories(Chosen.CacheFolder);
  if (!Failed && !llvm::sys::fs::is_directory(Chosen.CacheFolder))
    Failed = std::make_error_code(std::errc::not_a_directory);
  if (Failed) {
    printWarning("going on without the cache '" + Chosen.CacheFolder + "': " + Failed.message());
    Chosen.CacheFolder.clear();
  }
}

/// Calls back once for each job, with all the inputs of its result.
static Error compute(ArrayRef<Job> Jobs, ArrayRef<PreambleGroup> Groups, const Request &Asked,
                     unsigned Processes, KeptPreambles &Kept,
                     llvm::function_ref<void(size_t, Outcome)> Deliver) {
  Schedule Plan(Jobs, Groups, Processes);
  const Batch Work{Asked.Wanted, std::move(Plan.Items), Asked.Replaced};
  std::map<size_t, Strings> PreambleInputs;
  std::vector<size_t> Suspects;
  const auto Provide = [&](size_t Index, StringRef Path) {
    return Kept.restore(Work.Items[Index], Path);
  };
  const auto Take = [&](size_t Index, Outcome Made, StringRef Path) {
    const WorkItem &Item = Work.Items[Index];
    if (Item.IsPreamble) {
      Kept.keep(Item, Made, Path);
      PreambleInputs[Index] = std::move(Made.InputSets);
    } else if (Made.InputSets.empty() && Item.SharedPreamble != WorkItem::None) {
      Suspects.push_back(Plan.JobOfItem[Index]);
    } else {
      if (Made.Result.UsedPreamble)
        llvm::append_range(Made.InputSets, PreambleInputs[Item.SharedPreamble]);
      Deliver(Plan.JobOfItem[Index], std::move(Made));
    }
  };
  if (Error Failed = runBatch(Work, Processes, {Provide, Take}))
    return Failed;
  if (Suspects.empty())
    return Error::success();

  // A crash may be the preamble's fault.
  std::vector<Job> Again;
  Again.reserve(Suspects.size());
  for (const size_t Index : Suspects)
    Again.push_back(Jobs[Index]);
  return compute(Again, {}, Asked, Processes, Kept,
                 [&](size_t Index, Outcome Made) { Deliver(Suspects[Index], std::move(Made)); });
}

Expected<std::vector<FileResult>> Analyser::analyse(ArrayRef<Job> Jobs, const Request &Asked) {
  Expected<std::string> Folder =
      Chosen.CacheFolder.empty() ? TemporaryCache.path() : Chosen.CacheFolder;
  if (!Folder)
    return Folder.takeError();
  Workspace Files(Asked.Replaced);
  Cache Stored(*Folder, Files);

  std::vector<FileResult> Results(Jobs.size());
  std::vector<Job> Missing;
  std::vector<std::pair<size_t, std::string>> IndexAndKey;
  for (const auto &[Index, Given] : llvm::enumerate(Jobs)) {
    if (Error Stop = checkInterrupt())
      return Stop;
    Job Each = Given;
    for (const auto &[Name, Value] : Asked.Overrides)
      Each.Config.Options[Name] = Value;
    if (Asked.Wanted == Task::Scan)
      Each.Config = {};
    std::string Key = Stored.keyOf(Each, Asked.Wanted);
    std::optional<FileResult> Found = Stored.find(Key);
    if (Found) {
      Results[Index] = std::move(*Found);
    } else {
      Missing.push_back(std::move(Each));
      IndexAndKey.emplace_back(Index, std::move(Key));
    }
  }
  if (Missing.empty())
    return Results;

  ProgressLine Progress(Chosen.ShowsProgress, Asked.Activity, Jobs.size());
  Progress.advance(Jobs.size() - Missing.size());
  // Results are worth more for their size, so they keep most of the cache.
  KeptPreambles Kept(Stored, Chosen.CacheBytes / 3);
  std::vector<PreambleGroup> Groups;
  if (Chosen.SharesPreambles && Asked.Wanted == Task::Check)
    Groups = planPreambles(Missing, Files, [&](const Job &Member, const Strings &Lines) {
      return Kept.has(Member, Lines);
    });
  if (Error Failed =
          compute(Missing, Groups, Asked, Chosen.Processes, Kept, [&](size_t At, Outcome Made) {
            const auto &[Index, Key] = IndexAndKey[At];
            if (!Made.InputSets.empty())
              Stored.store(Key, Made.Result, Made.InputSets);
            Results[Index] = std::move(Made.Result);
            Progress.advance(1);
          }))
    return Failed;
  if (!Chosen.CacheFolder.empty())
    Stored.prune(Chosen.CacheBytes);
  return Results;
}

} // namespace opengl_tidy::runner
