// The checks' pages of the manual, which are built into the program.

#include "Report/Manual.h"
#include "llvm/ADT/STLExtras.h"

namespace opengl_tidy::runner {

constexpr llvm::StringLiteral PageTexts[] = {
#include "ManualPages.inc"
};

StringRef ManualPage::summary() const { return Text.split("\n\n").second.split("\n\n").first; }

ArrayRef<ManualPage> manualPages() {
  static const std::vector<ManualPage> Pages = [] {
    std::vector<ManualPage> Made;
    for (const CheckInfo &Info : manifest()) {
      ManualPage &Page = Made.emplace_back(ManualPage{Info.Name, Info.Finds, ""});
      const std::string Title = ("# " + Info.Name + "\n").str();
      for (const StringRef Text : PageTexts)
        if (Text.starts_with(Title))
          Page.Text = Text;
    }
    return Made;
  }();
  return Pages;
}

const ManualPage *pageOf(StringRef Check) {
  const auto *Found =
      llvm::find_if(manualPages(), [&](const ManualPage &Page) { return Page.Check == Check; });
  return Found == manualPages().end() ? nullptr : Found;
}

StringRef nameOfKind(Kind Finds) {
  constexpr StringRef Names[] = {"bug", "portability", "speed", "modernize", "notice"};
  return Names[static_cast<size_t>(Finds)];
}

} // namespace opengl_tidy::runner
