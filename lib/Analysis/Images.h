// What is known of the images that stb_image and SDL decode.

#ifndef OPENGL_TIDY_ANALYSIS_IMAGES_H
#define OPENGL_TIDY_ANALYSIS_IMAGES_H

#include "Analysis/Model.h"

namespace opengl_tidy {

struct DecodedImage {
  enum Library : uint8_t { Stb, Sdl };

  /// The call that made the image, and the name of its function.
  Value::Source Made;
  llvm::StringRef Decoder;
  /// stb_image leaves no gap between rows; SDL pads each to a multiple of 4 bytes.
  Library By;
  /// None if the file decides, or if the number asked for is unknown.
  std::optional<unsigned> Channels;
  bool FileDecidesChannels = false;
  /// GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT or GL_FLOAT.
  uint32_t ChannelType = gl::UnsignedByte;
  /// The file's name, if the function takes one.
  Value Path;
  /// stb_image's count of the channels in the file, as it is at the GL call.
  Value ChannelsInFile;
  /// The argument that points to that count.
  const clang::Expr *ChannelsOutput = nullptr;
};

/// The image whose first pixel this is: the result of stbi_load, or a surface's `pixels`.
std::optional<DecodedImage> decodedImage(const Value &Pixels);
/// Also for a field or global that one call of stbi_load fills in another function.
std::optional<DecodedImage> decodedImage(Model &File, const Value &Pixels);

struct ImageMeasure {
  enum Kind : uint8_t { Width, Height, Channels, Pitch };

  DecodedImage Of;
  Kind Is;
};

/// The image that a number describes: an output of stbi_load, or a surface's `w`, `h` or `pitch`.
std::optional<ImageMeasure> imageMeasure(const Value &Number);

} // namespace opengl_tidy

#endif
