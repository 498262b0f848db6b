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

llvm::StringRef longerExtension(llvm::StringRef Name) {
  // From the Khronos Group's egl.xml, glx.xml and wgl.xml: one for each name that starts another.
  static constexpr llvm::StringLiteral OfWindowSystems[] = {
      "EGL_EXT_device_drm_render_node",
      "EGL_EXT_device_query_name",
      "EGL_EXT_gl_colorspace_display_p3_linear",
      "EGL_EXT_gl_colorspace_scrgb_linear",
      "EGL_EXT_image_dma_buf_import_modifiers",
      "EGL_KHR_cl_event2",
      "EGL_KHR_create_context_no_error",
      "EGL_KHR_image_base",
      "EGL_KHR_lock_surface2",
      "EGL_KHR_stream_attrib",
      "EGL_NOK_swap_region2",
      "EGL_NV_coverage_sample_resolve",
      "EGL_NV_stream_socket_inet",
      "GLX_ARB_create_context_no_error",
      "GLX_EXT_swap_control_tear",
      "WGL_ARB_create_context_no_error",
      "WGL_ARB_pixel_format_float",
      "WGL_EXT_pixel_format_packed_float",
      "WGL_EXT_swap_control_tear",
      "WGL_NV_DX_interop2"};
  const auto Extends = [&](llvm::StringRef Each) { return Each != Name && Each.starts_with(Name); };
  for (const Extension &Each : extensions())
    if (Extends(Each.Name))
      return Each.Name;
  const auto *Found = llvm::find_if(OfWindowSystems, Extends);
  return Found == std::end(OfWindowSystems) ? "" : llvm::StringRef(*Found);
}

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
