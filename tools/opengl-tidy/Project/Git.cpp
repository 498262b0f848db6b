// What the runner asks of git.

#include "Project/Git.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"

namespace opengl_tidy::runner {

std::string workTreeOf(StringRef Path) {
  for (; !Path.empty(); Path = llvm::sys::path::parent_path(Path))
    if (llvm::sys::fs::exists(joined(Path, ".git")))
      return Path.str();
  return "";
}

static Expected<std::string> runGit(StringRef WorkTree, ArrayRef<StringRef> Arguments) {
  const llvm::ErrorOr<std::string> Git = llvm::sys::findProgramByName("git");
  if (!Git)
    return failure("git is not on PATH");
  Scratch Logs;
  Expected<std::string> Folder = Logs.path();
  if (!Folder)
    return Folder;
  const std::string Output = joined(*Folder, "output");
  const std::string Errors = joined(*Folder, "errors");
  std::vector<StringRef> Command{*Git, "-C", WorkTree};
  llvm::append_range(Command, Arguments);
  if (llvm::sys::ExecuteAndWait(*Git, Command, std::nullopt,
                                {StringRef(), StringRef(Output), StringRef(Errors)}) == 0)
    return readFile(Output);
  return failure("git says: " + StringRef(tryReadFile(Errors).value_or("")).split('\n').first);
}

Expected<Strings> filesChangedSince(StringRef WorkTree, StringRef Revision) {
  const auto Reject = [&](const Twine &Cause) {
    return failure("cannot tell what changed since '" + Revision + "': " + Cause);
  };
  if (WorkTree.empty())
    return Reject("the project is not in a git work tree");
  const std::string Commit = (Revision + "^{commit}").str();
  Expected<std::string> Base =
      runGit(WorkTree, {"rev-parse", "--verify", "--end-of-options", Commit});
  if (!Base)
    return Reject("is it a revision, and has it been fetched? " + llvm::toString(Base.takeError()));
  // A shallow clone may lack the common ancestor; the revision itself then gives more files.
  if (auto Ancestor = llvm::expectedToOptional(
          runGit(WorkTree, {"merge-base", StringRef(*Base).trim(), "HEAD"})))
    *Base = *Ancestor;

  const std::vector<StringRef> Questions[] = {
      {"diff", "--name-only", "--no-renames", "-z", StringRef(*Base).trim(), "--"},
      {"ls-files", "--others", "--exclude-standard", "-z"}};
  Strings Changed;
  for (const ArrayRef<StringRef> Question : Questions) {
    Expected<std::string> Names = runGit(WorkTree, Question);
    if (!Names)
      return Reject(llvm::toString(Names.takeError()));
    for (const StringRef Name : llvm::split(*Names, '\0'))
      if (!Name.empty())
        Changed.push_back(realPath(joined(WorkTree, Name)));
  }
  return Changed;
}

} // namespace opengl_tidy::runner
