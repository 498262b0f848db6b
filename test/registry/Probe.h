// Calls any command on Mesa, with plausible arguments where none are chosen.

#ifndef OPENGL_TIDY_TEST_REGISTRY_PROBE_H
#define OPENGL_TIDY_TEST_REGISTRY_PROBE_H

#include "Context.h"
#include "Registry/Commands.h"
#include "Registry/Constants.h"
#include <ffi.h>
#include <map>
#include <vector>

namespace opengl_tidy::gl::test {

/// Arguments by role. That of a pointer parameter is the value of the elements.
using Choices = std::map<llvm::StringRef, int64_t>;

std::optional<int64_t> chosen(const Choices &Arguments, llvm::StringRef Role);

struct Call {
  std::vector<int64_t> Arguments;     ///< Object names are filled in when the call is made.
  uint32_t TextureTarget = Texture2D; ///< Which of the context's textures those are.
};

class Probe {
public:
  Probe(Context &Gl, const Command &Subject);
  ~Probe();
  Probe(const Probe &) = delete;
  Probe &operator=(const Probe &) = delete;

  Call complete(Choices Arguments) const;
  /// A call with these arguments that Mesa accepts, if a short search finds one.
  std::optional<Call> findAccepted(const Choices &Arguments);

  /// Returns the GL error, and undoes what an accepted call has done.
  uint32_t run(const Call &Made);

private:
  std::optional<Call> tryEachTexture(const Choices &Arguments);
  void undo();

  Context &Gl;
  const Command &Subject;
  void (*Function)();
  std::vector<ffi_type *> Types;
  ffi_cif Interface{};
};

} // namespace opengl_tidy::gl::test

#endif
