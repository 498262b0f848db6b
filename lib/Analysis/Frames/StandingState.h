// State that a file sets once and leaves, such as the depth test in a GLUT program.
//
// A callback starts in unknown state. If the file only ever sets something one way, that is good
// evidence of how the callback finds it.

#ifndef OPENGL_TIDY_ANALYSIS_FRAMES_STANDINGSTATE_H
#define OPENGL_TIDY_ANALYSIS_FRAMES_STANDINGSTATE_H

#include "Analysis/Model.h"
#include "Analysis/State/State.h"
#include <map>

namespace opengl_tidy {

class StandingState {
public:
  explicit StandingState(Model &File) : File(File) {}

  /// The glEnable that is in force on some path.
  std::optional<GlCall> enabler(const State &Now, uint32_t Capability);
  /// Whether any call in the file may enable it.
  bool mayEnable(uint32_t Capability) { return switchesOf(Capability).MayEnable; }
  /// The call of a command such as glDepthFunc that is in force on all paths.
  std::optional<GlCall> setter(const State &Now, gl::Cmd Command);

private:
  struct Switches {
    std::optional<GlCall> Enabler;
    bool MayEnable = false;
    bool MayDisable = false;
  };
  const Switches &switchesOf(uint32_t Capability);

  Model &File;
  std::map<uint32_t, Switches> Known;
  std::map<gl::Cmd, llvm::SmallVector<const CallSite *, 2>> Setters;
};

} // namespace opengl_tidy

#endif
