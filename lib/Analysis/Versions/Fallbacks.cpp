// Code that is there only for drivers which lack something newer.

#include "Analysis/Versions/Fallbacks.h"
#include "Analysis/Versions/Guards.h"

namespace opengl_tidy {

bool servesOldDrivers(Model &File, const GlCall &Call) {
  Answers &Paths = File.guards().paths();
  const auto RunsOn = [&](const World &In) {
    return Paths.mayReach(arrivalOf(Call), In, Belief::Likely);
  };
  World RichestEs = World::richest();
  RichestEs.Context = {gl::Api::Es, {3, 2}};
  return Paths.hasTests() && !RunsOn(World::richest()) &&
         !(File.target().mayBe(gl::Api::Es) && !File.target().mayBe(gl::Api::Compatibility) &&
           RunsOn(RichestEs));
}

bool servesOldDrivers(Model &File, const CallSite &Site) {
  const auto Instances = calledInstances(File, Site);
  return !Instances.empty() &&
         llvm::all_of(Instances, [&](const GlCall *Each) { return servesOldDrivers(File, *Each); });
}

} // namespace opengl_tidy
