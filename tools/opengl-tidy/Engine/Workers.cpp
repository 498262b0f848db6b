// Parses files in other processes, so that a crash of Clang costs one file.

#include "Engine/Workers.h"
#include "Support/Archive.h"
#include "Support/Process.h"
#include "clang/Basic/Stack.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Program.h"
#include <csignal>
#include <thread>

namespace fs = llvm::sys::fs;
using namespace std::chrono_literals;

namespace opengl_tidy::runner {

static std::string batchPath(StringRef Folder) { return joined(Folder, "batch"); }

static std::string itemPath(StringRef Folder, size_t Index, StringRef Ending) {
  return joined(Folder, Twine(Index) + "." + Ending);
}

static std::optional<Outcome> readOutcome(StringRef Folder, size_t Index) {
  const std::optional<std::string> Bytes = tryReadFile(itemPath(Folder, Index, "result"));
  return Bytes ? unpack<Outcome>(*Bytes) : std::nullopt;
}

static bool claimItem(StringRef Folder, size_t Index, StringRef Name) {
  std::error_code Failed;
  llvm::raw_fd_ostream Claim(itemPath(Folder, Index, "claim"), Failed, fs::CD_CreateNew);
  if (!Failed)
    Claim << Name;
  return !Failed;
}

/// Nothing if it could not be made.
static std::optional<Preamble> awaitPreamble(const Batch &Work, StringRef Folder, size_t Index) {
  // The limit matters only if both its maker and the parent have died.
  for (auto Waited = 0ms; Waited < 10min && fs::exists(batchPath(Folder)); Waited += 10ms) {
    if (const std::optional<Outcome> Made = readOutcome(Folder, Index)) {
      if (!Made->Result.Failure.empty())
        break;
      return Preamble{Work.Items[Index].Lines, itemPath(Folder, Index, "pch")};
    }
    std::this_thread::sleep_for(10ms);
  }
  return std::nullopt;
}

int runWorker(StringRef Folder, StringRef Name) {
  for (const int Signal : {SIGINT, SIGTERM})
    std::signal(Signal, SIG_DFL);
  llvm::sys::Process::PreventCoreFiles();
  clang::noteBottomOfStack();
  const std::optional<Batch> Work = unpack<Batch>(tryReadFile(batchPath(Folder)).value_or(""));
  if (!Work)
    return Trouble;

  Parser Clang(Work->Replaced, Folder);
  std::map<size_t, std::optional<Preamble>> Preambles{{WorkItem::None, std::nullopt}};
  for (const auto &[Index, Item] : llvm::enumerate(Work->Items)) {
    if (!claimItem(Folder, Index, Name))
      continue;
    const auto [Shared, IsNew] = Preambles.try_emplace(Item.SharedPreamble);
    if (IsNew)
      Shared->second = awaitPreamble(*Work, Folder, Item.SharedPreamble);
    const Outcome Made =
        Item.IsPreamble
            ? Clang.precompile(Item.Asked, {Item.Lines, itemPath(Folder, Index, "pch")})
            : Clang.analyse(Item.Asked, Work->Wanted, Shared->second ? &*Shared->second : nullptr);
    if (Error Failed = publishFile(itemPath(Folder, Index, "result"), pack(Made))) {
      llvm::errs() << llvm::toString(std::move(Failed));
      return Trouble;
    }
  }
  return Clean;
}

namespace {

class WorkerPool {
public:
  WorkerPool(const Batch &Work, std::string Folder, BatchOwner Owner)
      : Work(Work), Folder(std::move(Folder)), Owner(Owner), Users(Work.Items.size()) {
    for (const WorkItem &Item : Work.Items)
      if (Item.SharedPreamble != WorkItem::None)
        ++Users[Item.SharedPreamble];
  }

  ~WorkerPool() {
    std::ignore = fs::remove(batchPath(Folder));
    // When the time is up, the process is killed.
    for (const auto &[Name, Process] : Running)
      llvm::sys::Wait(Process, /*SecondsToWait=*/1);
  }

  Error run(unsigned Processes) {
    if (Error Failed = publishFile(batchPath(Folder), pack(Work)))
      return Failed;
    size_t Open = Work.Items.size();
    for (const auto &[Index, Item] : llvm::enumerate(Work.Items)) {
      const std::optional<Outcome> Made =
          Item.IsPreamble ? Owner.Provide(Index, itemPath(Folder, Index, "pch")) : std::nullopt;
      if (!Made || !claimItem(Folder, Index, "parent"))
        continue;
      if (Error Failed = publishFile(itemPath(Folder, Index, "result"), pack(*Made)))
        return Failed;
      --Open;
    }
    for (size_t Left = std::min<size_t>(Processes, Open); Left > 0; --Left)
      if (Error Failed = start())
        return Failed;
    for (auto Pause = 2ms; !Running.empty(); Pause = std::min(Pause + 1ms, 25ms)) {
      std::this_thread::sleep_for(Pause);
      if (Error Failed = reap())
        return Failed;
      collect();
    }
    if (!Pending.empty() || NextToClaim < Work.Items.size())
      return failure("the workers left files undone; is there room in '" + Folder + "'?");
    return Error::success();
  }

private:
  std::string logPath(StringRef Name) const { return joined(Folder, Name + ".log"); }

  Error start() {
    const std::string Name = "worker" + std::to_string(Started++);
    const std::string Log = logPath(Name);
    std::string Cause;
    bool HasFailed = false;
    const llvm::sys::ProcessInfo Process = llvm::sys::ExecuteNoWait(
        programPath(), {programPath(), WorkerFlag, Folder, Name}, std::nullopt,
        {StringRef(), StringRef(Log), StringRef(Log)}, 0, &Cause, &HasFailed);
    if (HasFailed)
      return failure("cannot start a worker: " + Cause);
    Running[Name] = Process;
    return Error::success();
  }

  /// Forgets the workers that have ended, and replaces those that crashed.
  Error reap() {
    for (const auto &[Name, Process] : std::map(Running)) {
      std::string Cause;
      const llvm::sys::ProcessInfo Ended = llvm::sys::Wait(Process, /*SecondsToWait=*/0, &Cause);
      if (Ended.Pid != 0)
        Running.erase(Name);
      if (Error Stop = checkInterrupt())
        return Stop;
      if (Ended.Pid == 0 || Ended.ReturnCode == Clean)
        continue;
      if (Cause.empty())
        Cause = StringRef(tryReadFile(logPath(Name)).value_or("")).trim().take_back(300);
      if (Error Failed = blame(Name, Cause))
        return Failed;
      if (NextToClaim < Work.Items.size())
        if (Error Failed = start())
          return Failed;
    }
    return Error::success();
  }

  Error blame(StringRef Worker, StringRef Cause) {
    collect();
    const auto Culprit = llvm::find_if(Pending, [&](size_t Index) {
      return tryReadFile(itemPath(Folder, Index, "claim")) == Worker.str();
    });
    if (Culprit == Pending.end())
      return failure("a worker failed: " + Cause);
    Outcome Crash;
    Crash.Result.Failure = ("crashed the analysis (" + Cause + ")").str();
    return publishFile(itemPath(Folder, *Culprit, "result"), pack(Crash));
  }

  void collect() {
    while (NextToClaim < Work.Items.size() && fs::exists(itemPath(Folder, NextToClaim, "claim")))
      Pending.push_back(NextToClaim++);
    for (const size_t Index : std::vector(Pending)) {
      const size_t Shared = Work.Items[Index].SharedPreamble;
      std::optional<Outcome> Made =
          llvm::is_contained(Pending, Shared) ? std::nullopt : readOutcome(Folder, Index);
      if (!Made)
        continue;
      llvm::erase(Pending, Index);
      Owner.Deliver(Index, std::move(*Made), itemPath(Folder, Index, "pch"));
      if (!Work.Items[Index].IsPreamble)
        std::ignore = fs::remove(itemPath(Folder, Index, "result"));
      if (Shared != WorkItem::None && --Users[Shared] == 0)
        std::ignore = fs::remove(itemPath(Folder, Shared, "pch"));
    }
  }

  const Batch &Work;
  std::string Folder;
  BatchOwner Owner;
  /// For each preamble, how many items still need it.
  std::vector<size_t> Users;
  std::map<std::string, llvm::sys::ProcessInfo> Running;
  unsigned Started = 0;
  /// Claimed but not delivered.
  std::vector<size_t> Pending;
  size_t NextToClaim = 0;
};

} // namespace

Error runBatch(const Batch &Work, unsigned Processes, BatchOwner Owner) {
  if (Work.Items.empty())
    return Error::success();
  Scratch Exchange;
  Expected<std::string> Folder = Exchange.path();
  if (!Folder)
    return Folder.takeError();
  return WorkerPool(Work, *Folder, Owner).run(Processes);
}

} // namespace opengl_tidy::runner
