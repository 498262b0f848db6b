// Hints about a context that are given when they have no effect.

#include "Analysis/Contexts/Hints.h"
#include "Analysis/Contexts/Absences.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {
namespace {

struct HintRange {
  llvm::StringLiteral Function;
  int64_t First;
  int64_t Last;
  /// The step that reads the hint.
  ContextStep ReadBy;
};

/// The hints that shape a context or its buffers. Others may well be meant for a later window.
constexpr HintRange ContextHints[] = {
    {"glfwWindowHint", 0x21001, 0x21006, MakesContext}, // GLFW_RED_BITS to GLFW_STENCIL_BITS
    {"glfwWindowHint", 0x2100D, 0x2100E, MakesContext}, // GLFW_SAMPLES, GLFW_SRGB_CAPABLE
    {"glfwWindowHint", 0x22001, 0x2200A, MakesContext}, // GLFW_CLIENT_API to GLFW_CONTEXT_NO_ERROR
    {"SDL_GL_SetAttribute", 6, 7, MakesWindow},         // SDL_GL_DEPTH_SIZE, SDL_GL_STENCIL_SIZE
    {"SDL_GL_SetAttribute", 13, 14, MakesWindow},       // SDL_GL_MULTISAMPLEBUFFERS and SAMPLES
    {"SDL_GL_SetAttribute", 17, 21, MakesContext}, // SDL_GL_CONTEXT_MAJOR_VERSION to PROFILE_MASK
};

constexpr int64_t SdlInitVideo = 0x20;

class HintReader {
public:
  HintReader(Model &File, const Timeline &Run) : File(File), Run(Run) {}

  void read(std::vector<LostHint> &Into) {
    for (const Event &At : Run.Events)
      if (const ContextCall *Known = contextCallAt(File, At))
        Calls.emplace_back(&At, Known->Steps);
    const Event *Blamed = nullptr;
    for (const auto &[At, Steps] : Calls) {
      if (!(Steps & GivesHint))
        continue;
      const Event *Start = resetAfter(*At);
      const Event *Other = Start ? Start : creationBefore(*At);
      if (Other && std::exchange(Blamed, Other) != Other)
        Into.push_back({At, Other, Start == nullptr});
    }
  }

private:
  static bool isOfSameLibrary(const Event &A, const Event &B) {
    return nameOf(A.callee()).take_front(4) == nameOf(B.callee()).take_front(4);
  }

  /// GLUT keeps what it is told before glutInit.
  const Event *resetAfter(const Event &Hint) const {
    if (nameOf(Hint.callee()).starts_with("glut"))
      return nullptr;
    for (const auto &[At, Steps] : Calls) {
      if (!isOfSameLibrary(*At, Hint) || !(Steps & (StartsLibrary | MakesWindow)) ||
          (At->argumentCount() == 1 && !(At->argument(0).integer().value_or(0) & SdlInitVideo)))
        continue;
      const auto MayStart = [&](const Event &Each) {
        return &Each < &Hint && mayTakeStep(File, Each, StartsLibrary);
      };
      const bool IsFirst = (Steps & StartsLibrary) && At > &Hint &&
                           File.paths().overlap(At->when(), Hint.when()) &&
                           llvm::none_of(Run.Events, MayStart) && !isRepeated(Hint);
      return IsFirst ? At : nullptr;
    }
    return nullptr;
  }

  bool isRepeated(const Event &Hint) const {
    return llvm::any_of(Calls, [&](const auto &Other) {
      return Other.first->expr() != Hint.expr() && Other.first->callee() == Hint.callee() &&
             (nameOf(Hint.callee()).starts_with("glut") ||
              Other.first->argument(0).integer() == Hint.argument(0).integer());
    });
  }

  static uint16_t readerOf(const Event &Hint) {
    if (nameOf(Hint.callee()).starts_with("glut"))
      return MakesContext;
    const int64_t Key = Hint.argumentCount() ? Hint.argument(0).integer().value_or(-1) : -1;
    for (const HintRange &Row : ContextHints)
      if (Row.Function == nameOf(Hint.callee()) && Row.First <= Key && Key <= Row.Last)
        return Row.ReadBy;
    return 0;
  }

  /// A hint that was also given before the window is a change for a later one.
  const Event *creationBefore(const Event &Hint) const {
    const uint16_t Reader = readerOf(Hint);
    const Event *Last = nullptr;
    for (const auto &[At, Steps] : Calls) {
      if (!(Steps & Reader) || !isOfSameLibrary(*At, Hint))
        continue;
      if (At > &Hint)
        return nullptr;
      if (File.paths().implies(Hint.when(), At->when()))
        Last = At;
    }
    if (!Last || isRepeated(Hint))
      return nullptr;
    const auto MayOpenWindow = [&](const Event &Each) {
      const std::string Name = Each.callee() ? Each.callee()->getQualifiedNameAsString() : "window";
      return &Each > &Hint && mayTakeStep(File, Each, Reader) &&
             llvm::any_of(
                 ArrayRef<StringRef>{"window", "context", "open", "view"},
                 [&](StringRef Word) { return StringRef(Name).contains_insensitive(Word); });
    };
    return llvm::none_of(Run.Events, MayOpenWindow) ? Last : nullptr;
  }

  Model &File;
  const Timeline &Run;
  SmallVector<std::pair<const Event *, uint16_t>, 16> Calls;
};

} // namespace

std::vector<LostHint> lostHints(Model &File) {
  std::vector<LostHint> Found;
  if (llvm::none_of(File.graph().functions(),
                    [](const Function *F) { return F->OwnContextSteps & GivesHint; }))
    return Found;
  // A function's callers in view know better what follows it.
  for (const Timeline &Run : File.timelines())
    if ((Run.Root->ContextSteps & GivesHint) && Run.Root->Callers.empty())
      HintReader(File, Run).read(Found);
  return Found;
}

} // namespace opengl_tidy
