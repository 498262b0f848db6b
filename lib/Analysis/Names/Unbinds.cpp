// Tells a deliberate bind of 0 from a name that happens to be 0.

#include "Analysis/Names/Unbinds.h"

namespace opengl_tidy {

bool isUnbind(const GlCall &Bind) {
  const std::optional<uint8_t> Index = Bind.site().effect().NameIndex;
  if (!Bind.does(gl::Action::Bind) || !Index)
    return false;
  const Value Name = Bind.argument(*Index);
  return Name.integer() == 0 && Name.origin() && llvm::all_of(Name.trail(), [](const Trail *Step) {
           return Step->How == Trail::Written || Step->How == Trail::Passed;
         });
}

} // namespace opengl_tidy
