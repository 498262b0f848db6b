// Keeps precompiled headers in the cache, for the later passes of a run and for the next edit.

#ifndef OPENGL_TIDY_RUNNER_ENGINE_KEPTPREAMBLES_H
#define OPENGL_TIDY_RUNNER_ENGINE_KEPTPREAMBLES_H

#include "Engine/Cache.h"
#include "Engine/Workers.h"

namespace opengl_tidy::runner {

/// The same flags and lines have one entry, which is replaced when a header changes.
class KeptPreambles {
public:
  /// Keeps no more than Room bytes.
  KeptPreambles(Cache &Stored, uint64_t Room) : Stored(Stored), Room(Room) {}

  /// Whether there is one whose inputs are as they were.
  bool has(const Job &Member, const Strings &Lines);
  /// Writes it to the path, and returns what its making gave.
  std::optional<Outcome> restore(const WorkItem &Item, StringRef Path);
  void keep(const WorkItem &Item, const Outcome &Made, StringRef Path);

private:
  struct Entry {
    Outcome Made;
    /// Another run may replace the two parts at any time.
    uint64_t FileHash = 0;

    template <class F> void fields(F &Each) { Each(Made, FileHash); }
  };

  std::optional<Entry> &find(const std::string &Key);

  Cache &Stored;
  uint64_t Room;
  std::map<std::string, std::optional<Entry>> Entries;
};

} // namespace opengl_tidy::runner

#endif
