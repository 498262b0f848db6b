// Keeps results between runs.

#include "Engine/Cache.h"
#include "Support/Archive.h"
#include "Support/Process.h"
#include "clang/Basic/Version.h"
#include "llvm/Support/CachePruning.h"
#include "llvm/Support/xxhash.h"

namespace opengl_tidy::runner {
namespace {

struct CacheEntry {
  FileResult Result;
  Strings InputSets;

  template <class F> void fields(F &Each) { Each(Result, InputSets); }
};

} // namespace

/// llvm::pruneCache removes only files with this prefix.
constexpr llvm::StringLiteral EntryPrefix = "llvmcache-";
constexpr size_t DigestLength = 32;

static std::string digestOf(StringRef Bytes) {
  const llvm::XXH128_hash_t Hash = llvm::xxh3_128bits(llvm::arrayRefFromStringRef(Bytes));
  return llvm::utohexstr(Hash.high64, true, 16) + llvm::utohexstr(Hash.low64, true, 16);
}

/// What every result depends on: this very program, its Clang, and the variables that Clang reads.
static std::string digestOfTools() {
  const auto Program = llvm::MemoryBuffer::getFile(programPath(), false, false);
  Strings Parts{Program ? digestOf((*Program)->getBuffer()) : "", clang::getClangFullVersion()};
  for (const char *Name : {"CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "OBJC_INCLUDE_PATH",
                           "OBJCPLUS_INCLUDE_PATH", "INCLUDE", "SDKROOT"}) {
    const char *Value = std::getenv(Name);
    Parts.emplace_back(Value ? Value : "");
  }
  return digestOf(pack(Parts));
}

std::string Cache::keyOf(StringRef Description) {
  static const std::string Tools = digestOfTools();
  return digestOf(Tools + Description.str());
}

std::string Cache::keyOf(const Job &Asked, Task Wanted) {
  // With the contents in the key, the results for several branches live side by side.
  return keyOf(pack(Wanted, Asked, Files.answer(Question::Contents, Asked.Input)));
}

std::string Cache::pathOf(StringRef Key) const { return joined(Folder, EntryPrefix + Key); }

std::optional<std::string> Cache::get(StringRef Key) const {
  const std::optional<std::string> Stored = tryReadFile(pathOf(Key));
  if (!Stored)
    return std::nullopt;
  const StringRef Bytes = StringRef(*Stored).substr(DigestLength);
  if (!StringRef(*Stored).starts_with(digestOf((Key + Bytes).str())))
    return std::nullopt;
  return Bytes.str();
}

void Cache::put(StringRef Key, StringRef Bytes) {
  putUnchecked(Key, digestOf((Key + Bytes).str()) + Bytes.str());
}

void Cache::putUnchecked(StringRef Key, StringRef Bytes) {
  // A full disk only makes the next run slower.
  llvm::consumeError(publishFile(pathOf(Key), Bytes));
  WrittenBytes += Bytes.size();
}

bool Cache::holds(StringRef InputSet) {
  const auto Inputs = unpack<std::vector<Input>>(InputSet);
  const bool Holds = Inputs && llvm::all_of(*Inputs, [&](const Input &Each) {
                       return Files.answer(Each.Asked, Each.Path) == Each.Answer;
                     });
  Files.trim();
  return Holds;
}

bool Cache::isCurrent(StringRef SetKey) {
  const auto [Entry, IsNew] = Verdicts.try_emplace(SetKey, false);
  if (!IsNew)
    return Entry->second;
  const std::optional<std::string> Bytes = get(SetKey);
  return Entry->second = Bytes && holds(*Bytes);
}

std::optional<FileResult> Cache::find(StringRef Key) {
  const std::optional<std::string> Bytes = get(Key);
  std::optional<CacheEntry> Entry = Bytes ? unpack<CacheEntry>(*Bytes) : std::nullopt;
  if (!Entry || !llvm::all_of(Entry->InputSets, [&](StringRef Set) { return isCurrent(Set); }))
    return std::nullopt;
  Entry->Result.IsFromCache = true;
  return std::move(Entry->Result);
}

void Cache::store(StringRef Key, const FileResult &Result, ArrayRef<std::string> InputSets) {
  CacheEntry Entry{Result, {}};
  for (const std::string &Set : InputSets) {
    const std::string &SetKey = Entry.InputSets.emplace_back(digestOf(Set));
    if (StoredSets.insert(SetKey).second)
      put(SetKey, Set);
  }
  put(Key, pack(Entry));
}

void Cache::prune(uint64_t MaxBytes) const {
  if (WrittenBytes == 0)
    return;
  llvm::CachePruningPolicy Policy;
  Policy.MaxSizeBytes = MaxBytes;
  Policy.Expiration = std::chrono::hours(24 * 30);
  // Listing a large cache would cost more than a run after one edit.
  Policy.Interval = std::chrono::minutes(WrittenBytes > MaxBytes / 1024 ? 0 : 5);
  llvm::pruneCache(Folder, Policy);
}

} // namespace opengl_tidy::runner
