// Runs one part of registry-test.

#include "Tests.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/raw_ostream.h"
#include <vector>

using namespace opengl_tidy::gl;

int main(int Count, char **Words) {
  std::vector<llvm::StringRef> Arguments(Words + 1, Words + Count);
  Arguments.resize(3);
  if (Arguments[0] == "consistency")
    return test::checkConsistency() ? 0 : 1;

  const auto Family = llvm::StringSwitch<std::optional<Api>>(Arguments[1])
                          .Case("compatibility", Api::Compatibility)
                          .Case("core", Api::Core)
                          .Case("es", Api::Es)
                          .Default(std::nullopt);
  if (!Family || (Arguments[0] != "values" && Arguments[0] != "formats")) {
    llvm::errs() << "usage: registry-test consistency\n"
                    "       registry-test values|formats compatibility|core|es [--verbose]\n";
    return 2;
  }
  llvm::outs().SetUnbuffered(); // The driver may crash.
  test::Context Gl(*Family);
  if (Arguments[0] == "formats")
    return test::sweepFormats(Gl) ? 0 : 1;
  return test::sweepValues(Gl, Arguments[2] == "--verbose") ? 0 : 1;
}
