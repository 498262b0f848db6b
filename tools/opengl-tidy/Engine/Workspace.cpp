// The files as an analysis sees them, and the record of which it looked at.

#include "Engine/Workspace.h"
#include "Support/Archive.h"
#include "llvm/Support/xxhash.h"

namespace vfs = llvm::vfs;
using llvm::ErrorOr;

namespace opengl_tidy::runner {

constexpr size_t MaxBufferedBytes = 96 << 20;

uint64_t hashOf(StringRef Bytes) { return llvm::xxh3_64bits(Bytes); }

Workspace::Workspace(const Overlay &Replaced) {
  // A file is reached under many spellings.
  for (const auto &[Path, Text] : Replaced)
    if (llvm::sys::fs::UniqueID Id; !llvm::sys::fs::getUniqueID(Path, Id))
      Replacements[Id] = Text;
}

const ErrorOr<vfs::Status> &Workspace::status(StringRef Path) {
  if (const auto Known = Statuses.find(Path); Known != Statuses.end())
    return Known->second;
  ErrorOr<vfs::Status> Found = vfs::getRealFileSystem()->status(Path);
  if (Found)
    if (const auto Other = Replacements.find(Found->getUniqueID()); Other != Replacements.end())
      Found = vfs::Status::copyWithNewSize(*Found, Other->second.size());
  return Statuses.try_emplace(Path, std::move(Found)).first->second;
}

ErrorOr<StringRef> Workspace::contents(StringRef Path) {
  const ErrorOr<vfs::Status> &Found = status(Path);
  if (!Found)
    return Found.getError();
  if (Found->isDirectory())
    return std::make_error_code(std::errc::is_a_directory);
  if (const auto Other = Replacements.find(Found->getUniqueID()); Other != Replacements.end())
    return Other->second;
  std::unique_ptr<llvm::MemoryBuffer> &Buffer = Buffers[Path];
  if (!Buffer) {
    // A mapped file could change between being hashed and being parsed.
    auto Read = llvm::MemoryBuffer::getFile(Path, /*IsText=*/false,
                                            /*RequiresNullTerminator=*/true, /*IsVolatile=*/true);
    if (!Read)
      return Read.getError();
    Buffer = std::move(*Read);
    BufferedBytes += Buffer->getBufferSize();
  }
  return Buffer->getBuffer();
}

const ErrorOr<std::string> &Workspace::resolve(StringRef Path) {
  if (const auto Known = RealPaths.find(Path); Known != RealPaths.end())
    return Known->second;
  llvm::SmallString<256> Real;
  const std::error_code Failed = llvm::sys::fs::real_path(Path, Real);
  return RealPaths.try_emplace(Path, Failed ? ErrorOr<std::string>(Failed) : std::string(Real))
      .first->second;
}

uint64_t Workspace::contentsHash(StringRef Path) {
  const auto [Entry, IsNew] = Hashes.try_emplace(Path, 0);
  if (IsNew)
    if (const ErrorOr<StringRef> Text = contents(Path))
      Entry->second = hashOf(*Text);
  return Entry->second;
}

uint64_t Workspace::answer(Question Asked, StringRef Path) {
  switch (Asked) {
  case Question::Status:
    return status(Path) ? static_cast<uint64_t>(status(Path)->getType()) : 0;
  case Question::Contents:
    return contentsHash(Path);
  case Question::Listing:
    return hashOf(pack(childrenOf(Path)));
  case Question::RealPath:
    return resolve(Path) ? hashOf(*resolve(Path)) : 0;
  }
  return 0;
}

void Workspace::trim() {
  if (BufferedBytes < MaxBufferedBytes)
    return;
  Buffers.clear();
  Hashes.clear();
  BufferedBytes = 0;
}

namespace {

class BufferedFile : public vfs::File {
public:
  BufferedFile(vfs::Status Found, StringRef Text) : Found(std::move(Found)), Text(Text) {}
  ErrorOr<vfs::Status> status() override { return Found; }
  ErrorOr<std::unique_ptr<llvm::MemoryBuffer>> getBuffer(const Twine &Name, int64_t, bool,
                                                         bool) override {
    return llvm::MemoryBuffer::getMemBuffer(Text, Name.str());
  }
  std::error_code close() override { return {}; }

private:
  vfs::Status Found;
  StringRef Text;
};

} // namespace

void Recorder::note(Question Asked, const std::string &Path) {
  if (const auto [Entry, IsNew] = Answers.try_emplace({Path, Asked}); IsNew)
    Entry->second = Files.answer(Asked, Path);
}

std::string Recorder::takeInputs() {
  std::vector<Input> Inputs;
  for (const auto &[Key, Answer] : std::exchange(Answers, {}))
    Inputs.push_back({Key.second, Key.first, Answer});
  return pack(Inputs);
}

ErrorOr<vfs::Status> Recorder::status(const Twine &Path) {
  const std::string Absolute = joined(Directory, Path);
  if (isWithin(Absolute, PrivateFolder))
    return vfs::getRealFileSystem()->status(Absolute);
  note(Question::Status, Absolute);
  const ErrorOr<vfs::Status> &Found = Files.status(Absolute);
  return Found ? vfs::Status::copyWithNewName(*Found, Path) : Found;
}

ErrorOr<std::unique_ptr<vfs::File>> Recorder::openFileForRead(const Twine &Path) {
  const std::string Absolute = joined(Directory, Path);
  if (isWithin(Absolute, PrivateFolder))
    return vfs::getRealFileSystem()->openFileForRead(Absolute);
  note(Question::Contents, Absolute);
  const ErrorOr<StringRef> Text = Files.contents(Absolute);
  if (!Text)
    return Text.getError();
  const vfs::Status Found = vfs::Status::copyWithNewName(*Files.status(Absolute), Path);
  return std::make_unique<BufferedFile>(vfs::Status::copyWithNewSize(Found, Text->size()), *Text);
}

vfs::directory_iterator Recorder::dir_begin(const Twine &Path, std::error_code &Failed) {
  const std::string Absolute = joined(Directory, Path);
  note(Question::Listing, Absolute);
  return vfs::getRealFileSystem()->dir_begin(Absolute, Failed);
}

std::error_code Recorder::getRealPath(const Twine &Path, llvm::SmallVectorImpl<char> &Output) {
  const std::string Absolute = joined(Directory, Path);
  if (!isWithin(Absolute, PrivateFolder))
    note(Question::RealPath, Absolute);
  const ErrorOr<std::string> &Real = Files.resolve(Absolute);
  if (Real)
    Output.assign(Real->begin(), Real->end());
  return Real.getError();
}

std::error_code Recorder::setCurrentWorkingDirectory(const Twine &Path) {
  Directory = joined(Directory, Path);
  return {};
}

} // namespace opengl_tidy::runner
