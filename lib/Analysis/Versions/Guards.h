// What is known to be available at a call, from the tests and `#if`s that lead to it.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_GUARDS_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_GUARDS_H

#include "Analysis/Target.h"
#include "Analysis/Versions/Answers.h"

namespace opengl_tidy {

class Model;

class Guards {
public:
  Guards(Model &File, Flow &Values);

  /// See Model::targetAt.
  Target narrow(const Target &Base, llvm::ArrayRef<GlCall> Instances);

  /// The oldest version of the platform that lacks the feature and on which the code can still
  /// run, with the benefit of the doubt for whatever may be a guard.
  std::optional<gl::Version> lackingVersion(const Arrival &At, const Platform &On,
                                            const gl::Feature &Needed) {
    return oldest(At, On, Needed, Belief::Possible);
  }
  bool mayRunOn(const Arrival &At, const Platform &On) { return !!lackingVersion(At, On, {}); }
  Answers &paths() { return Paths; }

private:
  /// What the `#if`s around some code say of the builds that have it.
  struct Build {
    std::optional<bool> IsEs;
    std::optional<bool> IsWeb;
    bool IsEs3 = false;
    /// The rest is no proof.
    bool AsksHeaders = false;
    bool HasEs3Headers = false;
    bool ExcludesApple = false;
  };

  const Build &buildAt(clang::SourceLocation Where);
  /// What is left of a platform in the builds that have the code.
  std::optional<Platform> builtFor(const Arrival &At, Platform On, Belief Trust);
  std::optional<gl::Version> oldest(const Arrival &At, const Platform &On,
                                    const gl::Feature &Lacked, Belief Trust);
  llvm::SmallVector<Platform, 2> reached(llvm::ArrayRef<Arrival> Places,
                                         llvm::ArrayRef<Platform> Among);
  bool isFallback(const Arrival &At, const Platform &On, const gl::Feature &Wanted);

  Model &File;
  Answers Paths;
  llvm::DenseMap<clang::SourceLocation, Build> Builds;
};

inline Arrival arrivalOf(const GlCall &Call) {
  return {&Call.frame(), Call.when(), &Call.site().expr(), {}};
}

/// The instances of a call that stand for how the program uses it: a public helper is also
/// analysed on its own, where it knows nothing of what its callers have tested.
llvm::SmallVector<const GlCall *, 4> calledInstances(Model &File, const CallSite &Site);

} // namespace opengl_tidy

#endif
