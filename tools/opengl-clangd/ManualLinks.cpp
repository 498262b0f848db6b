// Links findings to our manual. clangd links every check to LLVM's site, which has no page of ours.

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"

using llvm::StringRef;

namespace opengl_tidy {

struct PublishedDiagnostics;

llvm::json::Value clangdToJson(const PublishedDiagnostics &) asm("__real_" DIAGNOSTICS_TO_JSON);
llvm::json::Value toJson(const PublishedDiagnostics &) asm("__wrap_" DIAGNOSTICS_TO_JSON);

static std::string fileUri(StringRef Path) {
  std::string Uri = "file://";
  for (const char Byte : Path) {
    if (llvm::isAlnum(Byte) || StringRef("/-._~").contains(Byte))
      Uri += Byte;
    else
      Uri += "%" + llvm::toHex(StringRef(&Byte, 1));
  }
  return Uri;
}

/// The page that was installed with this program, if there is one.
static std::optional<std::string> installedPage(StringRef Name) {
  static char InThisProgram;
  static const std::string Program = llvm::sys::fs::getMainExecutable("", &InThisProgram);
  llvm::SmallString<128> Page = llvm::sys::path::parent_path(Program);
  llvm::sys::path::append(Page, MANUAL_FROM_PROGRAMS, "checks", Name + ".md");
  llvm::sys::path::remove_dots(Page, /*remove_dot_dot=*/true);
  return llvm::sys::fs::exists(Page) ? std::optional(fileUri(Page)) : std::nullopt;
}

llvm::json::Value toJson(const PublishedDiagnostics &Published) {
  llvm::json::Value Json = clangdToJson(Published);
  for (llvm::json::Value &Each : *Json.getAsObject()->getArray("diagnostics")) {
    llvm::json::Object &Diagnostic = *Each.getAsObject();
    StringRef Name = Diagnostic.getString("code").value_or("");
    if (!Name.consume_front("opengl-"))
      continue;
    if (const std::optional<std::string> Page = installedPage(Name))
      Diagnostic["codeDescription"] = llvm::json::Object{{"href", *Page}};
    else
      Diagnostic.erase("codeDescription");
  }
  return Json;
}

} // namespace opengl_tidy
