// One context that a program may meet, and what its tests of the context then give.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_WORLD_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_WORLD_H

#include "Registry/Features.h"

namespace opengl_tidy {

struct World {
  gl::ApiVersion Context;
  bool IsWeb = false;
  /// Extensions that it surely has if HasListed, and else surely lacks.
  llvm::SmallVector<llvm::StringRef, 4> Listed = {};
  bool HasListed = false;
  /// Whether it has all other extensions; unset where each may be there or not.
  std::optional<bool> HasOthers = std::nullopt;
  /// The name of the feature in question.
  llvm::StringRef Subject = {};

  static World lacking(const gl::Feature &Missing, gl::ApiVersion Context, bool IsWeb) {
    return {Context, IsWeb, Missing.Extensions, false, std::nullopt, Missing.Name};
  }
  static World richest() { return {{gl::Api::Compatibility, {4, 6}}, false, {}, false, true}; }
  static World poorest() { return {{gl::Api::Compatibility, {1, 0}}, false, {}, false, false}; }

  bool isEs() const { return Context.Family == gl::Api::Es; }
  std::optional<bool> has(llvm::StringRef Extension) const {
    if (!gl::mayOffer(Context, Extension) ||
        (!isEs() && Context.Number < gl::versionRequiredBy(Extension)))
      return false;
    return llvm::is_contained(Listed, Extension) ? HasListed : HasOthers;
  }
};

/// The values that something can have in one world.
struct Outcome {
  enum Kind : uint8_t {
    Known,
    Unknown,
    Opaque, ///< Unknown, but it looks like the answer to a question about the context.
  };
  Kind Is = Unknown;
  llvm::SmallVector<double, 2> Values = {};

  static Outcome of(double Value) { return {Known, {Value}}; }
  void include(const Outcome &Other) {
    Is = std::max(Is, Other.Is);
    for (const double Each : Other.Values)
      if (!llvm::is_contained(Values, Each))
        Values.push_back(Each);
  }
};

} // namespace opengl_tidy

#endif
