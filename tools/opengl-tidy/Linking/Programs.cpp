// Works out which files of a database make up each program, and what holds for the program.

#include "Linking/Programs.h"
#include "Analysis/Target.h"
#include "llvm/Support/Path.h"

namespace opengl_tidy::runner {

std::string buildTargetOf(const Job &Each) {
  // CMake puts a target's objects below NAME.dir, and Meson below NAME.p.
  const std::string Output = Each.Output.empty() ? "" : joined(Each.Directory, Each.Output);
  for (StringRef Folder = llvm::sys::path::parent_path(Output); !Folder.empty();
       Folder = llvm::sys::path::parent_path(Folder))
    if (Folder.ends_with(".dir") || Folder.ends_with(".p"))
      return Folder.str();
  return llvm::sys::path::parent_path(Each.File).str();
}

void Programs::resolve() {
  llvm::StringMap<llvm::SmallVector<Resolved, 1>> Definitions;
  for (const auto &[File, Known] : llvm::enumerate(Facts)) {
    if (!Known)
      continue;
    for (const Definition &Each : Known->Functions) {
      Definitions[Each.Symbol].push_back({File, &Each});
      if (Each.Symbol == "main")
        MainsOfTarget[BuildTargets[File]].push_back(File);
    }
    for (const std::string &Each : Known->Globals)
      if (auto &Others = Definitions[Each]; Others.empty() || Others.back().File != File)
        Others.push_back({File, nullptr});
  }
  for (const auto &[File, Known] : llvm::enumerate(Facts))
    for (const std::string &Symbol :
         Known ? ArrayRef(Known->References) : ArrayRef<std::string>()) {
      std::optional<Resolved> &Result = Resolutions[File].emplace_back();
      const auto All = Definitions.find(Symbol);
      if (All == Definitions.end())
        continue;
      llvm::SmallVector<Resolved, 1> Near;
      for (const Resolved &Each : All->second)
        if (BuildTargets[Each.File] == BuildTargets[File])
          Near.push_back(Each);
      const ArrayRef<Resolved> Candidates = Near.empty() ? All->second : Near;
      if (Candidates.size() != 1)
        continue;
      Result = Candidates.front();
      Users[Result->File].push_back(File);
    }
}

std::vector<size_t> Programs::usersOf(size_t File) const {
  llvm::SetVector<size_t> Reached;
  Reached.insert(File);
  for (size_t Index = 0; Index < Reached.size(); ++Index)
    Reached.insert(Users[Reached[Index]].begin(), Users[Reached[Index]].end());
  return {Reached.begin() + 1, Reached.end()};
}

/// Spreads what functions may do from callees to callers.
void Programs::propagate() {
  using Functions = std::vector<const Definition *>;
  llvm::DenseMap<const Definition *, llvm::SmallVector<const Definition *, 2>> Callers;
  Functions Mentioning;
  Functions Opaque;
  Functions Swappers;
  Functions Changed;
  for (const auto &[File, Known] : llvm::enumerate(Facts))
    for (const Definition &Each : Known ? ArrayRef(Known->Functions) : ArrayRef<Definition>()) {
      bool IsOpaque = Each.CallsUnknown;
      for (const unsigned Index : Each.Uses) {
        const std::optional<Resolved> &Used = Resolutions[File][Index];
        IsOpaque |= !Used;
        if (Used && Used->Function)
          Callers[Used->Function].push_back(&Each);
      }
      if (Each.MentionsGl)
        Mentioning.push_back(&Each);
      if (Each.Swaps)
        Swappers.push_back(&Each);
      if (IsOpaque || Each.Swaps)
        Opaque.push_back(&Each);
      Effects[&Each] = Each.Effect;
      Changed.push_back(&Each);
    }
  const auto WithCallers = [&](Functions Pending) {
    llvm::DenseSet<const Definition *> Reached(Pending.begin(), Pending.end());
    while (!Pending.empty()) {
      const auto Above = Callers.lookup(Pending.back());
      Pending.pop_back();
      llvm::copy_if(Above, std::back_inserter(Pending),
                    [&](const Definition *Each) { return Reached.insert(Each).second; });
    }
    return Reached;
  };
  Unbounded = WithCallers(std::move(Opaque));
  Leading = WithCallers(std::move(Mentioning));
  Swapping = WithCallers(std::move(Swappers));
  for (const auto &[File, Known] : llvm::enumerate(Facts))
    Leads[File] = Known && (Known->MentionsGl || llvm::any_of(Resolutions[File], [&](auto &Used) {
                              return Used && Leading.contains(Used->Function);
                            }));

  while (!Changed.empty()) {
    const Definition *Callee = Changed.back();
    Changed.pop_back();
    const ExternalEffect Part = Effects[Callee];
    for (const Definition *Caller : Callers.lookup(Callee)) {
      ExternalEffect &Total = Effects[Caller];
      if ((Part.Uses & ~Total.Uses) != 0 || (Part.Changes & ~Total.Changes) != 0)
        Changed.push_back(Caller);
      Total.Uses |= Part.Uses;
      Total.Changes |= Part.Changes;
    }
  }
}

std::optional<ExternalEffect> Programs::effectOf(const Definition &Function) const {
  if (Unbounded.contains(&Function))
    return std::nullopt;
  if (Leading.contains(&Function))
    return Effects.lookup(&Function);
  return ExternalEffect{0, 0, Function.Effect.WritesMemory, /*IsInert=*/true};
}

bool Programs::leadsToSwap(size_t File) const {
  return Facts[File] && llvm::any_of(Facts[File]->Functions, [&](const Definition &Each) {
           return Swapping.contains(&Each);
         });
}

void Programs::collect(size_t Start, Program &Into, std::vector<bool> &IsIn) const {
  std::vector<size_t> Pending{Start};
  llvm::SetVector<StringRef> Targets;
  for (size_t NextTarget = 0; !Pending.empty();) {
    const size_t File = Pending.back();
    Pending.pop_back();
    if (!IsIn[File]) {
      IsIn[File] = true;
      Into.Files.push_back(File);
      Targets.insert(BuildTargets[File]);
      for (const std::optional<Resolved> &Used : llvm::reverse(Resolutions[File]))
        // A file with a `main` of its own is another program's.
        if (Used && !IsIn[Used->File] &&
            llvm::none_of(Facts[Used->File]->Functions,
                          [](const Definition &Each) { return Each.Symbol == "main"; }))
          Pending.push_back(Used->File);
    }
    // Files that nothing names are linked with their target, unless it is a folder of programs.
    for (; Pending.empty() && NextTarget < Targets.size(); ++NextTarget) {
      const std::string Name = Targets[NextTarget].str();
      const auto Mains = MainsOfTarget.find(Name);
      if (Mains == MainsOfTarget.end() || Mains->second == std::vector{Start})
        llvm::append_range(Pending, llvm::reverse(FilesOfTarget.at(Name)));
    }
  }
}

void Programs::describe(Program &Whole) {
  Strings Targets;
  Strings PerFrame;
  llvm::StringSet<> Seen;
  for (const size_t File : Whole.Files) {
    if (Seen.insert(BuildTargets[File]).second)
      Whole.IsComplete &= llvm::all_of(FilesOfTarget.at(BuildTargets[File]),
                                       [&](size_t Other) { return Facts[Other].has_value(); });
    if (!Facts[File])
      continue;
    if (!Facts[File]->Target.empty()) {
      Targets.push_back(Facts[File]->Target);
      Whole.TargetFiles.push_back(File);
    }
    llvm::append_range(PerFrame, Facts[File]->PerFrame);
  }
  if (const std::optional<Target> Joined = Target::fromDescription(llvm::join(Targets, ";")))
    Whole.Target = Joined->describe();
  addPerFrame(Whole, PerFrame);
}

void Programs::addPerFrame(const Program &Whole, ArrayRef<std::string> Symbols) {
  if (Symbols.empty())
    return;
  llvm::StringMap<llvm::SmallVector<Resolved, 1>> Functions;
  for (const size_t File : Whole.Files)
    if (Facts[File])
      for (const Definition &Each : Facts[File]->definitions())
        Functions[Each.Symbol].push_back({File, &Each});
  llvm::StringSet<> &PerFrame = Found[&Whole - Found.data()].PerFrame;
  std::vector<StringRef> Pending(Symbols.begin(), Symbols.end());
  while (!Pending.empty()) {
    const auto Defined = Functions.find(Pending.back());
    Pending.pop_back();
    if (Defined == Functions.end() || !PerFrame.insert(Defined->first()).second)
      continue;
    for (const auto &[File, Function] : Defined->second) {
      for (const unsigned Index : Function->RoutineCalls)
        Pending.emplace_back(Facts[File]->References[Index]);
      llvm::append_range(Pending, Function->RoutineVirtuals);
    }
  }
}

Programs::Programs(ArrayRef<Job> Jobs, ArrayRef<std::optional<FileFacts>> Facts)
    : Facts(Facts), Resolutions(Jobs.size()), Users(Jobs.size()), Leads(Jobs.size()) {
  for (const auto &[File, Each] : llvm::enumerate(Jobs))
    FilesOfTarget[BuildTargets.emplace_back(buildTargetOf(Each))].push_back(File);
  resolve();
  propagate();

  std::vector<bool> IsUsed(Jobs.size());
  const auto Add = [&](size_t Start, std::string Executable) {
    Program &Made = Found.emplace_back();
    Made.Executable = std::move(Executable);
    std::vector<bool> IsIn(Jobs.size());
    collect(Start, Made, IsIn);
    describe(Made);
    for (const size_t File : Made.Files)
      IsUsed[File] = true;
  };
  for (const auto &[Name, Mains] : MainsOfTarget)
    for (const size_t File : Mains)
      Add(File, Name);
  for (size_t File = 0; File < Jobs.size(); ++File)
    if (!IsUsed[File])
      Add(File, "");
}

} // namespace opengl_tidy::runner
