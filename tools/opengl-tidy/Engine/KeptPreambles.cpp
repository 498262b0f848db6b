// Keeps precompiled headers in the cache.

#include "Engine/KeptPreambles.h"
#include "Engine/Preambles.h"
#include "Support/Archive.h"

namespace opengl_tidy::runner {

static std::string preambleKeyOf(const Job &Member, const Strings &Lines) {
  return Cache::keyOf(pack(preambleFlagsOf(Member), Lines));
}

std::optional<KeptPreambles::Entry> &KeptPreambles::find(const std::string &Key) {
  const auto [Known, IsNew] = Entries.try_emplace(Key);
  if (!IsNew)
    return Known->second;
  if (const std::optional<std::string> Bytes = Stored.get(Key))
    if (std::optional<Entry> Read = unpack<Entry>(*Bytes))
      if (llvm::all_of(Read->Made.InputSets, [&](StringRef Set) { return Stored.holds(Set); }))
        Known->second = std::move(Read);
  return Known->second;
}

bool KeptPreambles::has(const Job &Member, const Strings &Lines) {
  return find(preambleKeyOf(Member, Lines)).has_value();
}

std::optional<Outcome> KeptPreambles::restore(const WorkItem &Item, StringRef Path) {
  const std::string Key = preambleKeyOf(Item.Asked, Item.Lines);
  std::optional<Entry> &Known = find(Key);
  if (!Known)
    return std::nullopt;
  const auto File = llvm::MemoryBuffer::getFile(Stored.pathOf(Key + ".pch"), /*IsText=*/false,
                                                /*RequiresNullTerminator=*/false);
  if (File && hashOf((*File)->getBuffer()) == Known->FileHash &&
      !llvm::errorToBool(publishFile(Path, (*File)->getBuffer())))
    return Known->Made;
  Known.reset();
  return std::nullopt;
}

void KeptPreambles::keep(const WorkItem &Item, const Outcome &Made, StringRef Path) {
  const std::string Key = preambleKeyOf(Item.Asked, Item.Lines);
  const auto File =
      llvm::MemoryBuffer::getFile(Path, /*IsText=*/false, /*RequiresNullTerminator=*/false);
  if (!File || !Made.Result.Failure.empty() || (*File)->getBufferSize() > Room)
    return;
  const StringRef Bytes = (*File)->getBuffer();
  Room -= Bytes.size();
  if (find(Key))
    return;
  Stored.putUnchecked(Key + ".pch", Bytes);
  Stored.put(Key, pack(Entry{Made, hashOf(Bytes)}));
}

} // namespace opengl_tidy::runner
