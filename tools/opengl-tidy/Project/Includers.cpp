// Finds the files that use a header, by running the preprocessor on them.

#include "Project/Includers.h"
#include "Project/Configuration.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

namespace path = llvm::sys::path;

namespace opengl_tidy::runner {

constexpr StringRef ShaderEndings[] = {".glsl", ".vert", ".frag",  ".geom", ".tesc",
                                       ".tese", ".comp", ".vs",    ".fs",   ".gs",
                                       ".vsh",  ".fsh",  ".shader"};

static Expected<std::vector<FileResult>> scanIncludes(ArrayRef<Job> Jobs, Analyser &Engine) {
  Request Asked;
  Asked.Wanted = Task::Scan;
  Asked.Activity = "Finding includes";
  return Engine.analyse(Jobs, Asked);
}

/// The header's own source file comes first, as it uses most of it; then files that name it.
static std::vector<size_t> likeliestFirst(ArrayRef<std::string> Headers, ArrayRef<Job> Jobs) {
  std::vector<int> Ranks;
  for (const Job &Each : Jobs) {
    const std::string Text = tryReadFile(Each.File).value_or("");
    int Rank = 2;
    for (const StringRef Header : Headers)
      if (StringRef(Text).contains(path::filename(Header)))
        Rank = std::min(Rank, path::stem(Header) == path::stem(Each.File) ? 0 : 1);
    Ranks.push_back(Rank);
  }
  auto Order = llvm::to_vector(llvm::seq(Jobs.size()));
  llvm::stable_sort(Order, [&](size_t A, size_t B) { return Ranks[A] < Ranks[B]; });
  return {Order.begin(), Order.end()};
}

Expected<std::map<std::string, size_t>> findIncluders(ArrayRef<std::string> Headers,
                                                      ArrayRef<Job> Jobs, Analyser &Engine) {
  const std::vector<size_t> Order = likeliestFirst(Headers, Jobs);
  std::map<std::string, size_t> Includers;
  const auto AreAllFound = [&] {
    return llvm::all_of(Headers, [&](const std::string &H) { return Includers.count(H) > 0; });
  };
  ArrayRef<size_t> Left = Order;
  for (size_t Step = Headers.size(); !Left.empty() && !AreAllFound(); Step *= 4) {
    const ArrayRef<size_t> Turn = Left.take_front(Step);
    Left = Left.drop_front(Turn.size());
    std::vector<Job> Some;
    for (const size_t Index : Turn)
      Some.push_back(Jobs[Index]);
    Expected<std::vector<FileResult>> Results = scanIncludes(Some, Engine);
    if (!Results)
      return Results.takeError();
    for (const auto &[Index, Result] : llvm::zip(Turn, *Results))
      for (const std::string &Header : Headers)
        if (llvm::binary_search(Result.Includes, Header) &&
            (Includers.count(Header) == 0 || path::stem(Header) == path::stem(Jobs[Index].File)))
          Includers[Header] = Index;
  }
  return Includers;
}

Error keepAffected(std::vector<Job> &Jobs, ArrayRef<std::string> Changed, Analyser &Engine) {
  llvm::StringSet<> Paths;
  Strings Folders;
  for (const StringRef Path : Changed) {
    // Only the full analysis knows which files load a shader.
    if (llvm::is_contained(ShaderEndings, path::extension(Path)))
      return Error::success();
    Paths.insert(Path);
    if (path::filename(Path) == ConfigurationName)
      Folders.push_back(path::parent_path(Path).str());
    else if (llvm::sys::fs::is_directory(Path)) // A submodule.
      Folders.push_back(Path.str());
  }
  const auto IsChanged = [&](StringRef Path) {
    return Paths.contains(Path) ||
           llvm::any_of(Folders, [&](StringRef Folder) { return isWithin(Path, Folder); });
  };

  std::vector<Job> Affected;
  std::vector<Job> Others;
  for (Job &Each : Jobs)
    (IsChanged(Each.File) ? Affected : Others).push_back(std::move(Each));
  if (!Changed.empty()) {
    Expected<std::vector<FileResult>> Results = scanIncludes(Others, Engine);
    if (!Results)
      return Results.takeError();
    // A file may fail because a header of its own was removed.
    for (auto [Each, Result] : llvm::zip(Others, *Results))
      if (!Result.Failure.empty() || llvm::any_of(Result.Includes, IsChanged))
        Affected.push_back(std::move(Each));
  }
  llvm::stable_sort(Affected, [](const Job &A, const Job &B) { return A.File < B.File; });
  Jobs = std::move(Affected);
  return Error::success();
}

} // namespace opengl_tidy::runner
