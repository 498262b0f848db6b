// Chooses the files of a program that are analysed together, and makes the job that does it.

#include "Linking/LinkJobs.h"
#include "Support/Archive.h"
#include "llvm/Support/Path.h"
#include <set>

namespace opengl_tidy::runner {

constexpr size_t MaxGroupFiles = 24;
constexpr uint64_t MaxGroupBytes = 1 << 20;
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

std::vector<Group> LinkJobs::groupsOf(const Program &Whole) const {
  std::set<size_t> Used;
  for (const size_t File : Whole.Files)
    for (const std::optional<Programs::Resolved> &Each : Known.resolved(File))
      if (Each)
        Used.insert(Each->File);

  // One unit has one language and one set of options.
  std::map<std::string, std::vector<Group>> Alike;
  std::map<std::string, uint64_t> Bytes;
  for (const size_t File : Whole.Files) {
    const Job &Each = Jobs[File];
    if (!Facts[File] || Facts[File]->Bytes > MaxMemberBytes ||
        StringRef(Each.Input).find_first_of("\"\n") != StringRef::npos ||
        (!Known.leadsToGl(File) && (Whole.Files.size() > SmallProgram || Used.count(File) == 0)))
      continue;
    const std::string Key = pack(Facts[File]->IsCpp, Each.Config.Options,
                                 StringRef(Each.Input).ends_with_insensitive("m"));
    std::vector<Group> &Groups = Alike[Key];
    if (Groups.empty() || Groups.back().size() == MaxGroupFiles || Bytes[Key] > MaxGroupBytes) {
      Groups.emplace_back();
      Bytes[Key] = 0;
    }
    Groups.back().push_back(File);
    Bytes[Key] += Facts[File]->Bytes;
  }
  std::vector<Group> Result;
  for (auto &[Key, Groups] : Alike)
    llvm::copy_if(Groups, std::back_inserter(Result),
                  [&](const Group &G) { return isConnected(G); });
  return Result;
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
      if (Used && Used->Function && Known.isInert(*Used->Function) &&
          !llvm::is_contained(Files, Used->File))
        Others.Inert[Used->Function->Symbol] = Used->Function->WritesMemory;
    for (const Definition &Each : Facts[File]->Functions)
      if (Whole.PerFrame.contains(Each.Symbol))
        Others.PerFrame.push_back(Each.Symbol);
  }
  Made.Config.Checks.assign(Checks.begin(), Checks.end());
  addAbsence(Files, Whole, Others);
  return Made;
}

} // namespace opengl_tidy::runner
