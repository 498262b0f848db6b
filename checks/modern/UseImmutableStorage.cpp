/// A texture allocated with `glTexImage*` that could have immutable storage.
///
/// ## What it finds
///
/// `glTexImage1D`, `2D` and `3D` and their multisample forms, where each level and face is given
/// once and the target has `glTexStorage*`: OpenGL 4.2 (4.3 for multisampling) or ES 3.0.
///
/// It is silent on a texture that the file gives new storage again, as on a resize, and on the
/// fallback for a driver that lacks texture storage.
///
/// ## Why it matters
///
/// Immutable storage has all its levels and faces from the start, so it cannot be incomplete and
/// the driver need not check it at each draw. Direct state access and texture views need it.
///
/// ## Example
///
/// ```c
/// // Target: gl-4.5-core
/// void make_tile(const GLubyte rgba[64 * 64 * 4]) {
///   GLuint texture;
///   glGenTextures(1, &texture);
///   glBindTexture(GL_TEXTURE_2D, texture);
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
///   glGenerateMipmap(GL_TEXTURE_2D);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// // Target: gl-4.5-core
/// void make_tile(const GLubyte rgba[64 * 64 * 4]) {
///   GLuint texture;
///   glGenTextures(1, &texture);
///   glBindTexture(GL_TEXTURE_2D, texture);
///   glTexStorage2D(GL_TEXTURE_2D, 7, GL_RGBA8, 64, 64);
///   glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 64, 64, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
///   glGenerateMipmap(GL_TEXTURE_2D);
/// }
/// ```
///
/// ## Fix
///
/// Safe if no code out of view can reach the texture and its size cannot be 0; otherwise
/// suggested. The fix allocates the levels that are given or generated, and counts them at run time
/// if the size is not a constant. It writes a sized format for an unsized one, and skips the upload
/// where the pixels may be null. `opengl-use-dsa` takes the new calls further in the next round.
///
/// ## Limits
///
/// A texture that the function does not create is reported only if the function's name suggests
/// set-up, such as `init` or `load`. In a file that never binds a pixel unpack buffer, a null
/// pointer is taken to mean no pixels. `glCompressedTexImage*` and `glCopyTexImage*` are left
/// alone.

#include "Check/GlCheck.h"
#include "Registry/Formats.h"
#include "Registry/SizedFormats.h"
#include "Rewrite/TextureStorage.h"
#include "Rewrite/UnparsedCalls.h"

namespace opengl_tidy {
namespace {

class UseImmutableStorage : public GlCheck {
  bool hasStorage(const CallSite &Site) {
    const std::optional<gl::Cmd> Twin = storageTwin(Site.id());
    return Twin && model().targetAt(Site).provides(*Twin);
  }

  /// ES has no sized luminance or alpha formats, and storage takes sized ones only.
  bool hasStorableFormat(const ImageUpload &Upload) {
    const gl::InternalFormat *Row = internalFormatOf(Upload.Call);
    return !Row || Row->Kind != gl::Storage::Unsized || gl::hasSizedFormOnEs(Row->Value) ||
           model().targetAt(Upload.Call).isDesktop();
  }

  void checkFile() override {
    if (!hasCall(model(), [&](const CallSite &Site) { return hasStorage(Site); }))
      return;
    StorageRewriter Edits(model());
    for (const StoragePlan &Plan : planStorage(model()))
      if (llvm::all_of(Plan.Sites, [&](const auto &Each) {
            return hasStorage(*Each.first) && hasStorableFormat(Each.second.front());
          }))
        reportPlan(Plan, Edits.rewrite(Plan));
  }

  bool mayGrowInOtherBuild(const CallSite &Site) {
    if (!Unparsed)
      Unparsed.emplace(model());
    return Unparsed->mayFollow(Site, [](const gl::Command &Called) {
      const gl::Effect Other = gl::effectOf(Called);
      return Other.Subject == gl::ObjectKind::Texture &&
             (Other.Does == gl::Action::Allocate || Other.Does == gl::Action::GenerateMipmaps);
    });
  }

  void reportPlan(const StoragePlan &Plan, const StorageRewriter::Result &Rewritten) {
    const CallSite &First = *Plan.Sites.front().first;
    Finding &Found = report(First, "%0 gives the texture mutable storage, which can be left "
                                   "incomplete and has no DSA form; allocate it once with %1")
                     << First.command() << gl::command(*storageTwin(First.id()));
    // Advice on style hides no mistake in the same call.
    Found.Subjects.clear();
    for (const auto &Other : llvm::drop_begin(Plan.Sites))
      Found.note(*Other.first, "this call changes with it");
    if (Rewritten.IsSafe && !mayGrowInOtherBuild(First))
      Found.safeFix(Rewritten.Repair);
    else
      Found.suggestFix(Rewritten.Repair,
                       llvm::Twine("use immutable storage, if the texture never gets another size, "
                                   "format or further levels and its size is never 0") +
                           (Rewritten.AssumesSizedFormat ? ", and the format is a sized one" : ""));
  }

  std::optional<UnparsedCalls> Unparsed;
};

} // namespace

OPENGL_DEFINE_CHECK(UseImmutableStorage)

} // namespace opengl_tidy
