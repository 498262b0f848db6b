// Turns glTexImage* into glTexStorage* and glTexSubImage*.

#ifndef OPENGL_TIDY_REWRITE_TEXTURESTORAGE_H
#define OPENGL_TIDY_REWRITE_TEXTURESTORAGE_H

#include "Analysis/Textures/StoragePlan.h"
#include "Rewrite/Rewriter.h"
#include "llvm/ADT/StringSet.h"

namespace opengl_tidy {

class StorageRewriter {
public:
  explicit StorageRewriter(Model &File);

  struct Result {
    Fix Repair;
    bool IsSafe;
    /// Some internal format is unknown, and is taken to be a sized one.
    bool AssumesSizedFormat = false;
  };
  Result rewrite(const StoragePlan &Plan);

private:
  using Lines = llvm::SmallVector<std::string, 4>;
  /// One call, and all that it uploads.
  struct Job {
    const CallSite &Site;
    llvm::ArrayRef<ImageUpload> Uploads;
    llvm::SmallVector<const ImageUpload *, 2> Firsts = {};
    /// The loop before which the storage is allocated, if any.
    const clang::Stmt *Loop = nullptr;
  };
  enum class Pixels : uint8_t { Always, Never, Sometimes };

  Fix rewriteCall(Job &Work);
  Pixels pixelsOf(const Job &Work);
  Fix toStorage(const Job &Work, llvm::ArrayRef<std::string> Arguments);
  Fix toSubImage(const CallSite &Site);
  const clang::Stmt *loopToLeave(const Job &Work);
  Fix placeBeforeLoop(const Job &Work, const Lines &Statements, bool HasPixels);

  // These spoil the fix if they cannot write their text.
  std::string need(std::optional<std::string> Text);
  std::string textOf(const Job &Work, llvm::StringRef Role, bool AsOperand = false);
  std::string constant(const Job &Work, uint32_t Number);
  std::string formatText(const Job &Work);
  /// May add the statements that compute it.
  std::string levelsText(const Job &Work, Lines &Preparation);
  std::string firstImageTest(const Job &Work);
  std::string unusedName(const CallSite &Site);

  Model &File;
  Rewriter Edits;
  bool BindsUnpackBuffer = false;
  const StoragePlan *Current = nullptr;
  Result Outcome{{}, false};
  llvm::DenseMap<clang::SourceLocation, std::string> NamesByCall;
  llvm::DenseMap<clang::SourceLocation, llvm::StringSet<>> NamesByFunction;
};

} // namespace opengl_tidy

#endif
