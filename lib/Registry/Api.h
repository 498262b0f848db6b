// The APIs and versions that OpenGL comes in.

#ifndef OPENGL_TIDY_REGISTRY_API_H
#define OPENGL_TIDY_REGISTRY_API_H

#include <cstdint>

namespace opengl_tidy::gl {

/// WebGL 1 and 2 count as ES 2.0 and 3.0.
enum class Api : uint8_t { Compatibility, Core, Es };

struct Version {
  uint8_t Major = 0;
  uint8_t Minor = 0;

  constexpr unsigned rank() const { return (Major * 256U) + Minor; }
  friend constexpr bool operator==(Version A, Version B) { return A.rank() == B.rank(); }
  friend constexpr bool operator!=(Version A, Version B) { return A.rank() != B.rank(); }
  friend constexpr bool operator<(Version A, Version B) { return A.rank() < B.rank(); }
  friend constexpr bool operator<=(Version A, Version B) { return A.rank() <= B.rank(); }
  friend constexpr bool operator>(Version A, Version B) { return A.rank() > B.rank(); }
  friend constexpr bool operator>=(Version A, Version B) { return A.rank() >= B.rank(); }
};

/// One kind of context, such as 3.3 core.
struct ApiVersion {
  Api Family = Api::Compatibility;
  Version Number;
};

} // namespace opengl_tidy::gl

#endif
