// The parts of registry-test. Each prints what is wrong, and returns whether all is well.

#ifndef OPENGL_TIDY_TEST_REGISTRY_TESTS_H
#define OPENGL_TIDY_TEST_REGISTRY_TESTS_H

#include "Context.h"
#include "Registry/Constants.h"
#include <string>

namespace opengl_tidy::gl::test {

/// The look-ups give known answers, and every name in the rules exists.
bool checkConsistency();
/// Mesa accepts no enum, bit or number that the rules reject.
bool sweepValues(Context &Gl, bool Verbose);
/// Mesa accepts no combination of formats and type that the rules reject.
bool sweepFormats(Context &Gl);

inline std::string nameOf(int64_t Value) {
  const Constant *Named = Value > 0xFF ? constantFor(Value) : nullptr;
  return Named ? Named->Name.str() : std::to_string(Value);
}

} // namespace opengl_tidy::gl::test

#endif
