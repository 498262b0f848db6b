// Look-ups in the generated tables of versions and extensions.

#include "Registry/Extensions.h"
#include "Registry/Table.h"
#include <iterator>

namespace opengl_tidy::gl {
namespace {

constexpr ApiVersion VersionTable[] = {
#include "Registry/Generated/Versions.inc"
};
static_assert(std::size(VersionTable) <= 64, "Availability::Versions has a bit for each");

constexpr Extension ExtensionTable[] = {
#define EXTENSION(Name, Compatibility, Core, Es1, Es2) {text(Name), Compatibility, Core, Es1, Es2},
#include "Registry/Generated/Extensions.inc"
#undef EXTENSION
};

constexpr Version FirstCoreProfile{3, 2};

} // namespace

llvm::ArrayRef<ApiVersion> versions() { return VersionTable; }

bool exists(ApiVersion Context) {
  return llvm::any_of(VersionTable, [&](ApiVersion Known) {
    return Known.Family == Context.Family && Known.Number == Context.Number;
  });
}

bool Extension::appliesTo(ApiVersion Context) const {
  if (Context.Family == Api::Es)
    return Context.Number.Major < 2 ? OnEs1 : OnEs2;
  return Context.Family == Api::Core ? OnCore : OnCompatibility;
}

llvm::ArrayRef<Extension> extensions() { return ExtensionTable; }

const Extension *findExtension(llvm::StringRef Name) { return findByName(extensions(), Name); }

bool Availability::includes(ApiVersion Context) const {
  // A forward-compatible 3.0 or 3.1 context lacks what the first core profile lacks.
  if (Context.Family == Api::Core && Context.Number < FirstCoreProfile)
    return includes({Api::Compatibility, Context.Number}) &&
           includes({Api::Core, FirstCoreProfile});
  for (size_t I = std::size(VersionTable); I-- > 0;)
    if (VersionTable[I].Family == Context.Family && VersionTable[I].Number <= Context.Number)
      return ((Versions >> I) & 1U) != 0;
  return false;
}

std::optional<Version> Availability::firstVersion(Api Family) const {
  for (const ApiVersion &Known : VersionTable)
    if (Known.Family == Family && includes(Known))
      return Known.Number;
  return std::nullopt;
}

llvm::SmallVector<llvm::StringRef, 4> Availability::extensions() const {
  llvm::SmallVector<llvm::StringRef, 4> Names;
  ExtensionNames.split(Names, ' ', /*MaxSplit=*/-1, /*KeepEmpty=*/false);
  return Names;
}

} // namespace opengl_tidy::gl
