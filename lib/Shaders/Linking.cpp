// Works out which texts are linked together.

#include "Shaders/Linking.h"
#include "Analysis/Callers.h"

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxLinkedSets = 16;

namespace {
struct Selection {
  std::vector<const ShaderText *> Texts;
  Condition When;
};
} // namespace

/// A shader is attached wherever it can be: the paths that leave it out are mostly failures.
static std::vector<Selection> extend(std::vector<Selection> Selections,
                                     const Program::Attachment &Next, Conditions &Paths) {
  std::vector<Selection> Longer;
  for (Selection &Start : Selections) {
    const Condition Attached = Paths.both(Start.When, Next.At->Before.Path);
    if (Attached == Never) {
      Longer.push_back(std::move(Start));
      continue;
    }
    SmallVector<Selection, 2> Options;
    Condition Covered = Never;
    bool IsAmbiguous = false;
    for (const ShaderText *Text : Next.Texts)
      if (const Condition When = Paths.both(Attached, Text->When); When != Never) {
        IsAmbiguous |= Paths.overlap(Covered, When);
        Covered = Paths.either(Covered, When);
        Options.push_back({Start.Texts, When});
        Options.back().Texts.push_back(Text);
      }
    if (!IsAmbiguous && Longer.size() < MaxLinkedSets)
      llvm::append_range(Longer, Options);
  }
  return Longer;
}

static bool isWhole(ArrayRef<const ShaderText *> Texts, const Program &Built) {
  const auto Count = [&](glsl::Stage Kind) {
    return llvm::count_if(Texts, [&](const ShaderText *Each) { return Each->Kind == Kind; });
  };
  // One Qt field stands for the programs of all objects, so more shaders may be more programs.
  const bool IsExact = Built.Made && &rootOf(*Built.Made) == &rootOf(*Built.Links.front());
  if (!IsExact && llvm::any_of(glsl::stages(), [&](const auto &S) { return Count(S.Id) > 1; }))
    return false;
  return IsExact || Count(glsl::Stage::Compute) > 0 ||
         (Count(glsl::Stage::Vertex) > 0 && Count(glsl::Stage::Fragment) > 0);
}

std::vector<std::vector<const ShaderText *>> linkedSets(const Program &Built, Programs &Shaders,
                                                        Conditions &Paths) {
  if (Built.IsOpen || Built.IsRebuilt || Built.Links.empty())
    return {};
  llvm::MapVector<const Frame *, std::vector<Selection>> ByRun;
  for (const Program::Attachment &Each : Built.Attachments) {
    auto &Selections = ByRun.try_emplace(&rootOf(*Each.At), 1, Selection{{}, Always}).first->second;
    Selections = extend(std::move(Selections), Each, Paths);
  }
  // A program that is made once and given shaders in several functions has all of them.
  if (Built.Made && ByRun.size() > 1)
    return {};
  const auto IsUsable = [&](const ShaderText *Each) {
    return Each->Source && !Each->Source->IsPresumed && Shaders.compile(*Each) &&
           Each->Compiled->IsUnderstood;
  };
  std::vector<std::vector<const ShaderText *>> Result;
  for (auto &Run : ByRun)
    for (Selection &Each : Run.second)
      if (isWhole(Each.Texts, Built) && llvm::all_of(Each.Texts, IsUsable))
        Result.push_back(std::move(Each.Texts));
  return Result;
}

} // namespace opengl_tidy
