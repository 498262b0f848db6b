// A file of known findings, which are left out of later runs.

#include "Check/Baseline.h"
#include "Check/Json.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

using llvm::StringRef;

namespace opengl_tidy {

constexpr int64_t BaselineVersion = 1;
constexpr llvm::StringLiteral ByteOrderMark = "\xEF\xBB\xBF";

static std::string storable(StringRef Text) {
  return llvm::json::isUTF8(Text) ? Text.str() : llvm::json::fixUTF8(Text);
}

std::string Baseline::hashOfLine(StringRef Text) {
  Text.consume_front(ByteOrderMark);
  std::string Code = Text.str();
  llvm::erase_if(Code, llvm::isSpace);
  return llvm::utohexstr(llvm::xxh3_64bits(Code), /*LowerCase=*/true, /*Width=*/16);
}

llvm::Expected<Baseline> Baseline::read(StringRef Path) {
  const auto Reject = [&](const llvm::Twine &Cause) {
    return llvm::createStringError("cannot read the baseline '" + Path + "': " + Cause);
  };
  const auto Buffer = llvm::MemoryBuffer::getFile(Path);
  if (!Buffer)
    return Reject(Buffer.getError().message());
  llvm::Expected<llvm::json::Value> Parsed = parseJsonFile((*Buffer)->getBuffer());
  if (!Parsed)
    return Reject(llvm::toString(Parsed.takeError()));
  const llvm::json::Object *Root = Parsed->getAsObject();
  const std::optional<int64_t> Version = Root ? Root->getInteger("version") : std::nullopt;
  if (Version && *Version != BaselineVersion)
    return Reject("it has version " + llvm::Twine(*Version) + ", not " +
                  llvm::Twine(BaselineVersion) + "; write it again with --write-baseline");
  if (!Version || !Root->getArray("known"))
    return Reject("it lacks \"version\" or \"known\"; write one with --write-baseline");

  Baseline Result;
  for (const auto &[Index, Value] : llvm::enumerate(*Root->getArray("known"))) {
    Entry Known;
    llvm::json::Path::Root Where;
    llvm::json::ObjectMapper Fields(Value, Where);
    if (!Fields || !Fields.map("file", Known.File) || !Fields.map("check", Known.Check) ||
        !Fields.map("code", Known.LineHash) || !Fields.map("function", Known.Function))
      return Reject("entry " + llvm::Twine(Index + 1) +
                    " must have the strings \"file\", \"check\", \"code\" and \"function\"");
    Result.Functions[{Known.File, Known.Check, Known.LineHash}].push_back(Known.Function);
  }
  if (llvm::SmallString<256> Real; !llvm::sys::fs::real_path(Path, Real))
    Result.Folder = llvm::sys::path::convert_to_slash(llvm::sys::path::parent_path(Real)) + "/";
  return Result;
}

llvm::Expected<std::string> Baseline::locate(StringRef Source, StringRef Path) {
  if (llvm::sys::path::is_absolute(Path))
    return Path.str();
  for (StringRef Above = llvm::sys::path::parent_path(Source); !Above.empty();
       Above = llvm::sys::path::parent_path(Above)) {
    llvm::SmallString<256> Candidate = Above;
    llvm::sys::path::append(Candidate, Path);
    if (llvm::sys::fs::exists(Candidate))
      return std::string(Candidate);
  }
  return llvm::createStringError("invalid value '" + Path +
                                 "' for option 'opengl.Baseline': no folder above '" + Source +
                                 "' has this file; write it with opengl-tidy --write-baseline");
}

llvm::Expected<Baseline> Baseline::readFor(StringRef Source, StringRef Path) {
  llvm::Expected<std::string> Found = locate(Source, Path);
  if (!Found)
    return Found.takeError();
  return read(*Found);
}

std::string Baseline::print(std::vector<Entry> Entries) {
  llvm::sort(Entries, [](const Entry &A, const Entry &B) {
    return std::tie(A.File, A.Check, A.Function, A.LineHash) <
           std::tie(B.File, B.Check, B.Function, B.LineHash);
  });
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  Out << "{\n  \"version\": " << BaselineVersion << ",\n  \"known\": [";
  // One line for each, so that version control can merge changes.
  llvm::ListSeparator Comma(",");
  for (const Entry &Each : Entries) {
    Out << Comma << "\n    ";
    llvm::json::OStream Json(Out);
    Json.object([&] {
      Json.attribute("file", storable(Each.File));
      Json.attribute("check", Each.Check);
      Json.attribute("function", storable(Each.Function));
      Json.attribute("code", Each.LineHash);
    });
  }
  Out << "\n  ]\n}\n";
  return Text;
}

/// The plugin does not know the project's root, so an entry stands for a file whose path ends in
/// the entry's, unless the entry names another file beside the baseline.
const Baseline::Key *Baseline::keyOf(const Entry &Finding) const {
  const std::string Path = storable(llvm::sys::path::convert_to_slash(Finding.File));
  const bool IsBeside = StringRef(Path).starts_with(Folder);
  for (StringRef End = Path; !End.empty(); End = End.split('/').second) {
    const auto Found = Functions.find({End.str(), Finding.Check, Finding.LineHash});
    if (Found == Functions.end())
      continue;
    const std::string Beside = Folder + End.str();
    if (!IsBeside || Beside == Path || !llvm::sys::fs::exists(Beside))
      return &Found->first;
  }
  return nullptr;
}

std::vector<bool> Baseline::match(llvm::ArrayRef<Entry> Findings) const {
  std::map<std::pair<const Key *, StringRef>, std::vector<size_t>> Groups;
  for (const auto &[Index, Finding] : llvm::enumerate(Findings))
    if (const Key *Found = keyOf(Finding))
      Groups[{Found, Finding.File}].push_back(Index);

  std::vector<bool> IsKnown(Findings.size());
  for (const auto &[Group, Members] : Groups) {
    std::vector<std::string> Unused = Functions.at(*Group.first);
    for (const size_t Index : Members) {
      if (const auto Same = llvm::find(Unused, Findings[Index].Function); Same != Unused.end()) {
        Unused.erase(Same);
        IsKnown[Index] = true;
      }
    }
    size_t Spare = Unused.size();
    for (const size_t Index : Members) {
      if (Spare > 0 && !IsKnown[Index]) {
        IsKnown[Index] = true;
        --Spare;
      }
    }
  }
  return IsKnown;
}

} // namespace opengl_tidy
