// The direct state access form of each command that works on a bound object.

#ifndef OPENGL_TIDY_REGISTRY_DSATWINS_H
#define OPENGL_TIDY_REGISTRY_DSATWINS_H

#include "Registry/Commands.h"

namespace opengl_tidy::gl {

struct DsaTwin {
  enum Form : uint8_t {
    ReplacesTarget, ///< The name stands where the target did.
    PrependsName,
    Special,
  };
  Cmd Bound;
  Cmd Named;
  Form Is;
};

const DsaTwin *findDsaTwin(Cmd Bound);
/// Whether the command is the Named of a twin.
bool isDsaTwin(Cmd Named);

} // namespace opengl_tidy::gl

#endif
