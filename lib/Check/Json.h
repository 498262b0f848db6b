// Reads the JSON files that users keep.

#ifndef OPENGL_TIDY_CHECK_JSON_H
#define OPENGL_TIDY_CHECK_JSON_H

#include "llvm/Support/JSON.h"

namespace opengl_tidy {

/// Allows a byte order mark. The error is a clause about the file: "it is not JSON: ...".
llvm::Expected<llvm::json::Value> parseJsonFile(llvm::StringRef Contents);

} // namespace opengl_tidy

#endif
