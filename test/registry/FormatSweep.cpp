// Gives Mesa every combination of internal format, format and type.

#include "Registry/FormatCombinations.h"
#include "Tests.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/raw_ostream.h"
#include <GL/gl.h>

namespace opengl_tidy::gl::test {
namespace {

bool isAllowed(Api Family, const InternalFormat &Internal, const PixelFormat &Format,
               const PixelType &DataType) {
  if (!goTogether(Format, DataType) || !goTogether(Internal, Format))
    return false;
  return Family != Api::Es || !isUploadableOnEs3(Internal) ||
         llvm::is_contained(typesOnEs3(Internal, Format), DataType.Value);
}

/// Where Mesa takes what no specification allows.
bool isLeniency(Api Family, const InternalFormat &Internal, const PixelFormat &Format,
                const PixelType &DataType) {
  if (Family != Api::Es)
    return false;
  // It does not look at the formats that only desktop GL has.
  if (llvm::none_of(internalFormats(),
                    [&](const InternalFormat &Any) { return !typesOnEs3(Any, Format).empty(); }))
    return true;
  // It takes BGRA for RGBA, one half-float type for the other, and any type for unsized depth.
  return Internal.Value == Bgra || (Internal.Value == Srgb8Alpha8 && Format.Value == Bgra) ||
         (DataType.Value == HalfFloatOes &&
          llvm::is_contained(typesOnEs3(Internal, Format), HalfFloat)) ||
         (Internal.Value == Format.Value && DataType.IsFloat && Internal.Holds != Content::Color);
}

} // namespace

bool sweepFormats(Context &Gl) {
  const Api Family = Gl.version().Family;
  unsigned Accepted = 0;
  unsigned Failures = 0;
  for (const InternalFormat &Internal : internalFormats())
    for (const PixelFormat &Format : pixelFormats())
      for (const PixelType &DataType : pixelTypes()) {
        glTexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(Internal.Value), 0, 0, 0, Format.Value,
                     DataType.Value, nullptr);
        if (glGetError() != GL_NO_ERROR)
          continue;
        ++Accepted;
        if (isAllowed(Family, Internal, Format, DataType) ||
            isLeniency(Family, Internal, Format, DataType))
          continue;
        ++Failures;
        llvm::outs() << "Mesa accepts " << nameOf(Internal.Value) << ", " << nameOf(Format.Value)
                     << ", " << nameOf(DataType.Value) << "\n";
      }
  llvm::outs() << "Mesa accepts " << Accepted << " combinations, " << Failures
               << " disagreements\n";
  return Accepted != 0 && Failures == 0;
}

} // namespace opengl_tidy::gl::test
