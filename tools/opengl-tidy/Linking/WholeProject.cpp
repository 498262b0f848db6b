// Runs the passes over a whole project.

#include "Linking/WholeProject.h"
#include "Check/Options.h"

namespace opengl_tidy::runner {

/// How often a group is tried again without the files that do not compile in it.
constexpr unsigned MaxLinkAttempts = 3;

WholeProject::WholeProject(Analyser &Engine, ArrayRef<Job> Wanted, ArrayRef<Job> Context)
    : Engine(Engine), Jobs(Wanted), WantedCount(Wanted.size()) {
  llvm::append_range(Jobs, Context);
  for (Job &Each : Jobs) {
    Each.OtherFiles.IsExported = true;
    Each.Config.Options.erase(FactsOption.str());
  }
}

Error WholeProject::analyseAlone(ArrayRef<Job> Batch, const Request &Asked) {
  Expected<std::vector<FileResult>> Made = Engine.analyse(Batch, Asked);
  if (!Made)
    return Made.takeError();
  for (FileResult &Each : *Made) {
    Facts.push_back(FileFacts::in(Each));
    Each.Extras.clear();
    Results.push_back(std::move(Each));
  }
  return Error::success();
}

/// Returns the groups that compile, without the files that do not fit.
Expected<std::vector<WholeProject::Link>> WholeProject::analyseTogether(std::vector<Link> Pending,
                                                                        const Request &Asked) {
  const LinkJobs Maker(Jobs, Facts, *Known);
  std::vector<Link> Done;
  for (unsigned Attempt = 0; Attempt < MaxLinkAttempts && !Pending.empty(); ++Attempt) {
    std::vector<Job> Batch;
    Batch.reserve(Pending.size());
    for (const Link &Each : Pending)
      Batch.push_back(Maker.jobFor(Each.Files, *Each.Whole));
    Expected<std::vector<FileResult>> Made = Engine.analyse(Batch, Asked);
    if (!Made)
      return Made.takeError();
    std::vector<Link> Tried = std::exchange(Pending, {});
    for (auto [Each, Result] : llvm::zip(Tried, *Made)) {
      if (const size_t First = *llvm::min_element(Each.Files);
          StringRef(Result.Failure).starts_with("crashed"))
        Results[First].Warning = "'" + shown(Jobs[First].File) + "' was checked alone only: with " +
                                 "the other files of its program it " + Result.Failure;
      const size_t Before = Each.Files.size();
      const Strings &Misfits = Result.Misfits;
      llvm::erase_if(Each.Files,
                     [&](size_t File) { return llvm::is_contained(Misfits, Jobs[File].File); });
      Each.Result = std::move(Result);
      if (Each.Files.size() == Before && Each.Result.Failure.empty())
        Done.push_back(std::move(Each));
      else if (Each.Files.size() < Before && Maker.isConnected(Each.Files))
        Pending.push_back(std::move(Each));
    }
  }
  return Done;
}

Error WholeProject::link(Request Asked) {
  const auto HasWanted = [&](const Group &Files) {
    return llvm::any_of(Files, [&](size_t File) { return File < WantedCount; });
  };
  std::vector<Link> FrameLoops;
  std::vector<Link> Groups;
  for (const Program &Whole : Known->all()) {
    if (!HasWanted(Whole.Files))
      continue;
    LinkJobs::Plan Planned = LinkJobs(Jobs, Facts, *Known).planFor(Whole);
    for (Group &Files : Planned.FrameLoops)
      FrameLoops.push_back({std::move(Files), &Whole});
    for (Group &Files : Planned.Groups)
      if (HasWanted(Files))
        Groups.push_back({std::move(Files), &Whole});
  }

  Asked.Activity = "Checking across files";
  if (Error Failed = analyseTogether(std::move(FrameLoops), Asked).moveInto(FrameLoops))
    return Failed;
  for (const Link &Each : FrameLoops)
    if (const std::optional<FileFacts> Together = FileFacts::in(Each.Result))
      Known->addPerFrame(*Each.Whole, Together->PerFrame);
  if (Error Failed = analyseTogether(std::move(Groups), Asked).moveInto(Links))
    return Failed;
  for (Link &Each : Links)
    for (const size_t File : Each.Files)
      LinksOf[File].push_back(&Each);
  return Error::success();
}

/// What a file's programs add to what it knows itself. It has to work in all of them.
Knowledge WholeProject::knowledgeOf(size_t File) const {
  Knowledge Result;
  if (!Facts[File] || !Facts[File]->MentionsGl)
    return Result;
  Strings Targets;
  for (const Program *Whole : ProgramsOf[File])
    Targets.push_back(Whole->Target);
  if (Facts[File]->Target.empty() && Results[File].Origin != TargetOrigin::Given &&
      !llvm::is_contained(Targets, ""))
    if (const std::optional<Target> Joined = Target::fromDescription(llvm::join(Targets, ";")))
      Result.Target = Joined->describe();

  Strings Linked;
  for (const Link *Each : LinksOf[File])
    if (const std::optional<FileFacts> Together = FileFacts::in(Each->Result))
      llvm::append_range(Linked, Together->PerFrame);
  for (const Definition &Each : Facts[File]->definitions())
    if (Each.MentionsGl && !llvm::is_contained(Facts[File]->PerFrame, Each.Symbol) &&
        (llvm::is_contained(Linked, Each.Symbol) ||
         llvm::any_of(ProgramsOf[File],
                      [&](const Program *Whole) { return Whole->PerFrame.contains(Each.Symbol); })))
      Result.PerFrame.push_back(Each.Symbol);
  return Result;
}

Error WholeProject::analyseAgain(Request Asked) {
  std::vector<Job> Batch;
  std::vector<size_t> Files;
  for (size_t File = 0; File < WantedCount; ++File) {
    const Knowledge Learnt = knowledgeOf(File);
    FileResult &Result = Results[File];
    const bool NeedsTarget = !Learnt.Target.empty() && !Result.TargetDependents.empty();
    // A link has already had the frames, and shows whether the target makes a difference.
    if (LinksOf[File].empty() ? NeedsTarget || !Learnt.PerFrame.empty()
                              : NeedsTarget && !agreesWithLinks(File)) {
      Files.push_back(File);
      Batch.emplace_back(Jobs[File]).OtherFiles = Learnt;
    } else if (!Learnt.Target.empty()) {
      Result.Origin = TargetOrigin::Inferred;
      Result.Target = Learnt.Target;
      llvm::erase(Result.Target, '?');
      Result.TargetDependents.clear();
    }
  }
  Asked.Activity = "Checking with the project's facts";
  Expected<std::vector<FileResult>> Made = Engine.analyse(Batch, Asked);
  if (!Made)
    return Made.takeError();
  for (auto [File, Result] : llvm::zip(Files, *Made)) {
    Result.IsFromCache &= Results[File].IsFromCache;
    Results[File] = std::move(Result);
  }
  return Error::success();
}

Expected<std::vector<FileResult>> WholeProject::analyse(const Request &Asked) {
  Results.clear();
  Facts.clear();
  if (Error Failed = analyseAlone(ArrayRef(Jobs).take_front(WantedCount), Asked))
    return Failed;
  // A commit that has nothing to do with OpenGL does not wait for the rest of the project.
  if (llvm::any_of(Facts, [](const auto &Each) { return Each && Each->MentionsGl; })) {
    Request ForFacts = Asked;
    ForFacts.Activity = "Gathering facts";
    if (Error Failed = analyseAlone(ArrayRef(Jobs).drop_front(WantedCount), ForFacts))
      return Failed;
  }
  Results.resize(Jobs.size());
  Facts.resize(Jobs.size());
  Known.emplace(Jobs, Facts);
  ProgramsOf.assign(Jobs.size(), {});
  LinksOf.assign(Jobs.size(), {});
  Links.clear();
  for (const Program &Whole : Known->all())
    for (const size_t File : Whole.Files)
      ProgramsOf[File].push_back(&Whole);

  if (Error Failed = link(Asked))
    return Failed;
  if (Error Failed = analyseAgain(Asked))
    return Failed;
  for (size_t File = 0; File < WantedCount; ++File)
    withdrawFindings(File);
  for (Link &Each : Links)
    addLinkedFindings(Each);
  return std::vector(Results.begin(), Results.begin() + WantedCount);
}

} // namespace opengl_tidy::runner
