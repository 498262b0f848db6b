// Look-ups in the tables of formats and types.

#include "Registry/Formats.h"
#include "Registry/FormatTables.h"
#include "llvm/ADT/STLExtras.h"

namespace opengl_tidy::gl {
namespace {

template <typename Row> const Row *findByValue(llvm::ArrayRef<Row> Table, int64_t Value) {
  const Row *Found = llvm::find_if(Table, [&](const Row &R) { return R.Value == Value; });
  return Found == Table.end() ? nullptr : Found;
}

} // namespace

llvm::ArrayRef<InternalFormat> internalFormats() { return InternalFormatTable; }
llvm::ArrayRef<PixelFormat> pixelFormats() { return PixelFormatTable; }
llvm::ArrayRef<PixelType> pixelTypes() { return PixelTypeTable; }

const InternalFormat *findInternalFormat(int64_t Value) {
  return findByValue(internalFormats(), Value);
}
const PixelFormat *findPixelFormat(int64_t Value) { return findByValue(pixelFormats(), Value); }
const PixelType *findPixelType(int64_t Value) { return findByValue(pixelTypes(), Value); }

unsigned InternalFormat::channels() const {
  return findPixelFormat(matchingPixelFormat(*this))->Channels;
}

uint32_t matchingPixelFormat(const InternalFormat &Internal) {
  const PixelFormat *Plain = findPixelFormat(Internal.Base);
  if (!Plain) // GL_INTENSITY is no pixel format.
    return Luminance;
  if (Internal.Holds != Content::Integer)
    return Plain->Value;
  return llvm::find_if(PixelFormatTable,
                       [&](const PixelFormat &Format) {
                         return Format.Holds == Content::Integer &&
                                Format.Channels == Plain->Channels;
                       })
      ->Value;
}

std::optional<unsigned> bytesPerPixel(int64_t Format, int64_t DataType) {
  const PixelFormat *Layout = findPixelFormat(Format);
  const PixelType *Element = findPixelType(DataType);
  if (!Layout || !Element || Element->Bytes == 0)
    return std::nullopt;
  return Element->PackedChannels != 0 ? Element->Bytes : Element->Bytes * Layout->Channels;
}

} // namespace opengl_tidy::gl
