// Chooses the files of a program that are analysed together, and makes the job that does it.

#include "Linking/LinkJobs.h"
#include "Engine/Workspace.h"
#include "Support/Archive.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/Support/Path.h"
#include <set>

namespace opengl_tidy::runner {

/// A program within these bounds is one group.
constexpr size_t MaxGroupFiles = 24;
constexpr uint64_t MaxGroupBytes = 1 << 20;
/// The parts of a larger one, and the files of wrappers that each takes along.
constexpr size_t MinPartFiles = 8;
constexpr size_t MaxPartFiles = 16;
constexpr size_t MaxHelperFiles = MaxGroupFiles - MaxPartFiles;
constexpr uint64_t MaxHelperBytes = 256 << 10;
/// Larger files are generated loaders and bundled libraries.
constexpr uint64_t MaxMemberBytes = 400 << 10;
/// In a program of no more files, those that do not lead to OpenGL are looked into too.
constexpr size_t SmallProgram = 8;

bool LinkJobs::isConnected(const Group &Files) const {
  return llvm::any_of(Files, [&](size_t File) {
    return Known.leadsToGl(File) && llvm::any_of(Known.resolved(File), [&](const auto &Used) {
             return Used && Used->File != File && llvm::is_contained(Files, Used->File);
           });
  });
}

/// Names decide where a part ends, so that a new file or call leaves most parts as they were.
std::vector<Group> LinkJobs::split(const Group &Files) const {
  uint64_t Bytes = 0;
  for (const size_t File : Files)
    Bytes += Facts[File]->Bytes;
  if (Files.size() <= MaxGroupFiles && Bytes <= MaxGroupBytes)
    return {Files};
  std::vector<Group> Parts;
  bool HasEnded = true;
  for (const size_t File : Files) {
    if (HasEnded) {
      Parts.emplace_back();
      Bytes = 0;
    }
    Group &Part = Parts.back();
    Part.push_back(File);
    Bytes += Facts[File]->Bytes;
    const bool MayEnd = hashOf(llvm::sys::path::filename(Jobs[File].File)) % 4 == 0;
    HasEnded = Part.size() >= (MayEnd ? MinPartFiles : MaxPartFiles) ||
               Bytes > MaxGroupBytes - MaxHelperBytes;
  }
  return Parts;
}

/// Adds the files whose OpenGL functions the group calls most, so that arguments reach them.
void LinkJobs::addHelpers(Group &Files, const llvm::DenseSet<size_t> &Candidates) const {
  llvm::MapVector<size_t, unsigned> Calls;
  for (const size_t File : Files)
    for (const std::optional<Programs::Resolved> &Used : Known.resolved(File))
      if (Used && Used->Function && (Used->Function->MentionsGl || Used->Function->ReadsText) &&
          Candidates.contains(Used->File) && !llvm::is_contained(Files, Used->File))
        ++Calls[Used->File];
  auto Helpers = Calls.takeVector();
  llvm::stable_sort(Helpers, [](const auto &A, const auto &B) { return A.second > B.second; });
  const size_t Most = Files.size() + MaxHelperFiles;
  uint64_t Room = MaxHelperBytes;
  for (const auto &[File, Count] : Helpers)
    if (Files.size() < Most && Facts[File]->Bytes <= Room) {
      Room -= Facts[File]->Bytes;
      Files.push_back(File);
    }
}

LinkJobs::Plan LinkJobs::planFor(const Program &Whole) const {
  // The files that take part although they do not lead to OpenGL.
  std::set<size_t> Used;
  for (const size_t File : Whole.Files)
    for (const std::optional<Programs::Resolved> &Each : Known.resolved(File))
      if (Each && (Whole.Files.size() <= SmallProgram ||
                   (Each->Function && Each->Function->ReadsText && Facts[File]->MentionsGl)))
        Used.insert(Each->File);

  // One unit has one language and one set of options.
  std::map<std::string, Group> Alike;
  for (const size_t File : Whole.Files) {
    const Job &Each = Jobs[File];
    if (!Facts[File] || Facts[File]->Bytes > MaxMemberBytes ||
        StringRef(Each.Input).find_first_of("\"\n") != StringRef::npos ||
        (!Known.leadsToGl(File) && Used.count(File) == 0))
      continue;
    Alike[pack(Facts[File]->IsCpp, Each.Config.Options,
               StringRef(Each.Input).ends_with_insensitive("m"))]
        .push_back(File);
  }
  Plan Made;
  for (const auto &[Key, Files] : Alike) {
    std::vector<Group> Parts = split(Files);
    const llvm::DenseSet<size_t> Candidates(Files.begin(), Files.end());
    for (Group &Part : Parts) {
      addHelpers(Part, Candidates);
      if (isConnected(Part))
        Made.Groups.push_back(Part);
    }
    Group Swapping;
    llvm::copy_if(Files, std::back_inserter(Swapping),
                  [&](size_t File) { return Known.leadsToSwap(File); });
    if (Parts.size() + Alike.size() > 2 && Swapping.size() > 1)
      for (Group &Part : split(Swapping))
        if (isConnected(Part))
          Made.FrameLoops.push_back(std::move(Part));
  }
  return Made;
}

/// Adds the search paths and macros of another command.
static void addFlags(const Job &From, Job &Into, std::set<std::string> &Known) {
  for (size_t Index = 1; Index < From.Arguments.size(); ++Index)
    for (const StringRef Flag : {"-I", "-isystem", "-iquote", "-idirafter", "-D"}) {
      StringRef Value = From.Arguments[Index];
      if (!Value.consume_front(Flag))
        continue;
      if (Value.empty() && Index + 1 < From.Arguments.size())
        Value = From.Arguments[++Index];
      const bool IsMacro = Flag == "-D";
      const std::string Whole =
          Flag.str() + (IsMacro ? Value.str() : joined(From.Directory, Value));
      if (Known.insert(IsMacro ? StringRef(Whole).split('=').first.str() : Whole).second &&
          &From != &Into)
        Into.Arguments.push_back(Whole);
      break;
    }
}

/// Says which symbols have all their uses in view. A library's never have.
void LinkJobs::addAbsence(const Group &Files, const Program &Whole, Knowledge &Into) const {
  if (!Whole.IsComplete || Whole.Executable.empty())
    return;
  llvm::StringSet<> NamedOutside;
  Into.IsWhole = true;
  for (const size_t File : Whole.Files) {
    const bool IsMember = llvm::is_contained(Files, File);
    if (!IsMember)
      NamedOutside.insert(Facts[File]->References.begin(), Facts[File]->References.end());
    Into.IsWhole &= !IsMember || Known.buildTarget(File) == Whole.Executable;
    for (const std::optional<Programs::Resolved> &Used : Known.resolved(File))
      Into.IsWhole &= Used ? llvm::is_contained(Files, Used->File) == IsMember : !IsMember;
  }
  for (const size_t File : Files) {
    if (Known.buildTarget(File) != Whole.Executable)
      continue;
    for (const Definition &Each : Facts[File]->Functions)
      if (!NamedOutside.contains(Each.Symbol))
        Into.Closed.push_back(Each.Symbol);
    llvm::copy_if(Facts[File]->Globals, std::back_inserter(Into.Closed),
                  [&](StringRef Each) { return !NamedOutside.contains(Each); });
  }
}

Job LinkJobs::jobFor(const Group &Given, const Program &Whole) const {
  // A loader's header must come before any other GL header, and its users make the most calls.
  Group Files = Given;
  const auto CallsOf = [&](size_t File) {
    const auto Found = Facts[File]->GlCalls.find(Jobs[File].File);
    return Found == Facts[File]->GlCalls.end() ? 0 : Found->second;
  };
  const auto Busiest =
      llvm::max_element(Files, [&](size_t A, size_t B) { return CallsOf(A) < CallsOf(B); });
  std::rotate(Files.begin(), Busiest, Busiest + 1);

  Job Made = Jobs[Files.front()];
  Made.OnlyHeaders.clear();
  Knowledge &Others = Made.OtherFiles;
  Others.Target = Whole.Target;
  std::set<std::string> Flags;
  std::set<std::string> Checks;
  addFlags(Made, Made, Flags);
  for (const size_t File : Files) {
    Others.Linked.push_back({Jobs[File].Input, Jobs[File].File, CallsOf(File)});
    addFlags(Jobs[File], Made, Flags);
    Checks.insert(Jobs[File].Config.Checks.begin(), Jobs[File].Config.Checks.end());
    for (const std::optional<Programs::Resolved> &Used : Known.resolved(File))
      if (Used && Used->Function && !llvm::is_contained(Files, Used->File))
        if (const std::optional<ExternalEffect> Effect = Known.effectOf(*Used->Function))
          Others.Effects[Used->Function->Symbol] = *Effect;
    for (const Definition &Each : Facts[File]->definitions())
      if (Whole.PerFrame.contains(Each.Symbol))
        Others.PerFrame.push_back(Each.Symbol);
  }
  Made.Config.Checks.assign(Checks.begin(), Checks.end());
  addAbsence(Files, Whole, Others);
  return Made;
}

} // namespace opengl_tidy::runner
