// The commands that describe the program and its checks.

#include "BuildInfo.h"
#include "Commands/Commands.h"
#include "Project/Configuration.h"
#include "Report/Manual.h"
#include "Support/Process.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/Format.h"

namespace opengl_tidy::runner {

Expected<int> listChecks(const Arguments &Given) {
  Expected<Configuration> Config = Configuration::create(Given.Files.Checks, Given.Files.Options);
  if (!Config)
    return Config.takeError();
  const Strings &Paths = Given.Files.Paths;
  Expected<Strings> Enabled = Config->checksIn(realPath(Paths.empty() ? "." : Paths.front()));
  if (!Enabled)
    return Enabled.takeError();
  size_t Width = 0;
  for (const ManualPage &Page : manualPages())
    Width = std::max(Width, Page.Check.size());
  for (const ManualPage &Page : manualPages())
    llvm::outs() << llvm::left_justify(Page.Check, Width + 2)
                 << (llvm::is_contained(*Enabled, Page.Check) ? "on   " : "off  ")
                 << llvm::left_justify(nameOfKind(Page.Finds), 13) << Page.summary() << '\n';
  return Clean;
}

Expected<int> explainCheck(const Arguments &Given) {
  for (const char *Prefix : {"", "opengl-"})
    if (const ManualPage *Page = pageOf(Prefix + Given.Explained)) {
      llvm::outs() << Page->Text;
      return Clean;
    }
  const std::string Hint = suggestionFor(Given.Explained, allCheckNames());
  return failure("unknown check '" + Given.Explained + "'" +
                 (Hint.empty() ? "; --list-checks names them all" : Hint));
}

Expected<int> printVersion(const Arguments &) {
  llvm::outs() << "opengl-tidy " << Version << " (LLVM " << LLVM_VERSION_STRING << ")\n";
  return Clean;
}

} // namespace opengl_tidy::runner
