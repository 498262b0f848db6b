// Writes and reads the file of a project's facts, and applies it to one translation unit.

#include "Check/ProjectFacts.h"
#include "Check/FileRun.h"
#include "Check/Json.h"
#include "clang/Basic/FileManager.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/VirtualFileSystem.h"
#include "llvm/Support/xxhash.h"

using namespace clang;
namespace json = llvm::json;

namespace opengl_tidy {

constexpr llvm::StringLiteral FactsVersionKey = "opengl-tidy-facts";

static std::string asUtf8(StringRef Text) {
  return json::isUTF8(Text) ? Text.str() : json::fixUTF8(Text);
}

static json::Array textArray(ArrayRef<std::string> Texts) {
  return json::Array(llvm::to_vector(llvm::map_range(Texts, asUtf8)));
}

// LLVM finds these by the types of their arguments.
// NOLINTBEGIN(misc-use-internal-linkage)
json::Value toJSON(const ProjectFacts::Input &Each) {
  return json::Object{{"file", asUtf8(Each.File)}, {"hash", Each.Hash}};
}

bool fromJSON(const json::Value &Json, ProjectFacts::Input &Each, json::Path At) {
  json::ObjectMapper Fields(Json, At);
  return Fields && Fields.map("file", Each.File) && Fields.map("hash", Each.Hash);
}

json::Value toJSON(const ProjectFacts::Remark &Each) {
  return json::Object{
      {"file", asUtf8(Each.File)}, {"offset", Each.Offset}, {"text", asUtf8(Each.Text)}};
}

bool fromJSON(const json::Value &Json, ProjectFacts::Remark &Each, json::Path At) {
  json::ObjectMapper Fields(Json, At);
  return Fields && Fields.map("file", Each.File) && Fields.map("offset", Each.Offset) &&
         Fields.map("text", Each.Text);
}

json::Value toJSON(const ProjectFacts::KnownFinding &Each) {
  return json::Object{{"check", Each.Check}, {"where", Each.Where}, {"notes", Each.Notes}};
}

bool fromJSON(const json::Value &Json, ProjectFacts::KnownFinding &Each, json::Path At) {
  json::ObjectMapper Fields(Json, At);
  return Fields && Fields.map("check", Each.Check) && Fields.map("where", Each.Where) &&
         Fields.map("notes", Each.Notes);
}

json::Value toJSON(const ProjectFacts::Entry &Each) {
  return json::Object{
      {"sources", textArray(Each.Sources)},   {"needs", Each.Needs}, {"target", Each.Target},
      {"perFrame", textArray(Each.PerFrame)}, {"added", Each.Added}, {"withdrawn", Each.Withdrawn}};
}

bool fromJSON(const json::Value &Json, ProjectFacts::Entry &Each, json::Path At) {
  json::ObjectMapper Fields(Json, At);
  return Fields && Fields.map("sources", Each.Sources) && Fields.map("needs", Each.Needs) &&
         Fields.map("target", Each.Target) && Fields.map("perFrame", Each.PerFrame) &&
         Fields.map("added", Each.Added) && Fields.map("withdrawn", Each.Withdrawn);
}
// NOLINTEND(misc-use-internal-linkage)

std::string ProjectFacts::hashOf(StringRef Contents) {
  return llvm::utohexstr(llvm::xxh3_64bits(Contents), /*LowerCase=*/true, 16);
}

std::string ProjectFacts::print() const {
  const json::Value Whole =
      json::Object{{FactsVersionKey, Version}, {"files", Files}, {"entries", Entries}};
  return llvm::formatv("{0}\n", Whole);
}

std::string FactsOfFile::pathOf(StringRef Relative) const {
  SmallString<256> Path(llvm::sys::path::is_absolute(Relative) ? "" : Folder);
  llvm::sys::path::append(Path, Relative);
  llvm::sys::path::remove_dots(Path, /*remove_dot_dot=*/true);
  return std::string(Path);
}

llvm::Expected<FactsOfFile> FactsOfFile::read(StringRef Given, SourceManager &SM) {
  llvm::vfs::FileSystem &Disk = SM.getFileManager().getVirtualFileSystem();
  const std::string Source = realPathOf(SM.getLocForStartOfFile(SM.getMainFileID()), SM);
  const auto Failure = [&](const Twine &Cause) {
    return llvm::createStringError("invalid value '" + Given + "' for option 'opengl.Facts': " +
                                   Cause + "; write it with opengl-tidy --write-facts");
  };
  SmallString<256> Path(Given);
  for (StringRef Above = llvm::sys::path::parent_path(Source);
       !llvm::sys::path::is_absolute(Given) && !Above.empty();
       Above = llvm::sys::path::parent_path(Above)) {
    Path = Above;
    llvm::sys::path::append(Path, Given);
    if (Disk.exists(Path))
      break;
  }
  const auto Buffer = Disk.getBufferForFile(Path);
  if (!Buffer)
    return Failure("the file cannot be read: " + Buffer.getError().message());
  llvm::Expected<json::Value> Json = parseJsonFile((*Buffer)->getBuffer());
  if (!Json)
    return Failure(llvm::toString(Json.takeError()));
  const json::Object *Top = Json->getAsObject();
  const std::optional<int64_t> Version = Top ? Top->getInteger(FactsVersionKey) : std::nullopt;
  if (!Version)
    return Failure("it is no facts file");

  FactsOfFile Result(SM);
  if (*Version != ProjectFacts::Version) {
    Result.Warning = llvm::formatv("ignoring the facts in '{0}', which are of version {1} and not "
                                   "{2}; write them again with opengl-tidy --write-facts",
                                   Given, *Version, ProjectFacts::Version);
    return Result;
  }
  ProjectFacts All;
  json::Path::Root Problem;
  json::ObjectMapper Fields(*Json, Problem);
  if (!Fields.map("files", All.Files) || !Fields.map("entries", All.Entries))
    return Failure(llvm::toString(Problem.getError()));
  SmallString<256> Real;
  Result.Folder = llvm::sys::path::parent_path(Disk.getRealPath(Path, Real) ? Path : Real);

  llvm::DenseMap<uint64_t, bool> Verdicts;
  const auto IsUnchanged = [&](uint64_t Index) {
    if (Index >= All.Files.size())
      return false;
    const auto [Verdict, IsNew] = Verdicts.try_emplace(Index, false);
    const std::string File = IsNew ? Result.pathOf(All.Files[Index].File) : "";
    if (File == Source) // An editor has its own copy.
      Verdict->second =
          ProjectFacts::hashOf(SM.getBufferData(SM.getMainFileID())) == All.Files[Index].Hash;
    else if (const auto Contents = IsNew ? Disk.getBufferForFile(File) : std::errc::io_error)
      Verdict->second = ProjectFacts::hashOf((*Contents)->getBuffer()) == All.Files[Index].Hash;
    return Verdict->second;
  };
  for (ProjectFacts::Entry &Each : All.Entries)
    if (llvm::any_of(Each.Sources, [&](StringRef Name) { return Result.pathOf(Name) == Source; }) &&
        llvm::all_of(Each.Needs, IsUnchanged))
      Result.Current.push_back(std::move(Each));
  return Result;
}

void FactsOfFile::addTo(ModelOptions &Options) const {
  for (const ProjectFacts::Entry &Each : Current) {
    if (!Each.Target.empty())
      Options.ProjectTarget = Target::fromDescription(Each.Target);
    Options.OtherFiles.PerFrame.insert(Each.PerFrame.begin(), Each.PerFrame.end());
  }
}

SourceLocation FactsOfFile::locate(const ProjectFacts::Remark &Where, bool MustBeIncluded) const {
  const OptionalFileEntryRef File = SM->getFileManager().getOptionalFileRef(pathOf(Where.File));
  FileID Id = File ? SM->translateFile(*File) : FileID();
  if (File && Id.isInvalid() && !MustBeIncluded)
    Id = SM->createFileID(*File, SM->getLocForStartOfFile(SM->getMainFileID()), SrcMgr::C_User);
  if (Id.isInvalid() || Where.Offset > SM->getBufferData(Id).size())
    return {};
  return SM->getComposedLoc(Id, Where.Offset);
}

void FactsOfFile::amend(std::vector<Finding> &Findings,
                        llvm::function_ref<const CheckInfo *(StringRef)> EnabledCheck) const {
  for (const ProjectFacts::Entry &Each : Current) {
    for (const ProjectFacts::KnownFinding &Gone : Each.Withdrawn)
      llvm::erase_if(Findings, [&](const Finding &Own) {
        return Own.Check->Name == Gone.Check && Own.Where == locate(Gone.Where, true);
      });
    for (const ProjectFacts::KnownFinding &Known : Each.Added) {
      const CheckInfo *Check = EnabledCheck(Known.Check);
      const SourceLocation Where = locate(Known.Where, /*MustBeIncluded=*/true);
      if (!Check || Where.isInvalid())
        continue;
      auto Own = llvm::find_if(Findings, [&](const Finding &Other) {
        return Other.Check == Check && Other.Where == Where;
      });
      Finding &Made = Own != Findings.end()
                          ? *Own
                          : Findings.emplace_back(*Check, *SM, Where, "%0") << Known.Where.Text;
      for (const ProjectFacts::Remark &Evidence : Known.Notes)
        Made.note(locate(Evidence, /*MustBeIncluded=*/false), Evidence.Text);
    }
  }
}

} // namespace opengl_tidy
