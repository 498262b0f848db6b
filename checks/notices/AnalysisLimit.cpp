/// A function that was too large or too tangled to analyse.
///
/// ## What it finds
///
/// A function whose analysis takes more than two million steps (a step is about one expression, so
/// some 100,000 GL calls), nests more than 1,200 levels deep, or needs more than two million
/// operations on its conditions. The finding is a remark, which never fails a run.
///
/// ## Why it matters
///
/// The checks say nothing about the GL calls in such a function, so silence there is no good news.
///
/// ## Example
///
/// Generated code, such as a recorded trace of a whole game in one function.
///
/// ## Use instead
///
/// Several smaller functions. Or leave the generated file out of the run.
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Smaller bounds, such as how deep calls are followed, only make values unknown and are not
/// reported. [The architecture](../architecture.md) lists them.

#include "Analysis/Flow.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

class AnalysisLimit : public GlCheck {
  void checkFile() override {
    for (const Function *Skipped : model().flow().skipped())
      if (Skipped->Decl && !Skipped->GlCalls.empty())
        report(Skipped->Decl->getLocation(),
               "'%0' is too large to analyse, so its GL calls are not checked; split it up")
            << Skipped->Decl->getNameAsString();
  }
};

} // namespace

OPENGL_DEFINE_CHECK(AnalysisLimit)

} // namespace opengl_tidy
