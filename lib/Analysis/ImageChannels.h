// What a program knows of the number of channels in an image's file.

#ifndef OPENGL_TIDY_ANALYSIS_IMAGECHANNELS_H
#define OPENGL_TIDY_ANALYSIS_IMAGECHANNELS_H

#include "Analysis/Images.h"

namespace opengl_tidy {

/// Whether the path tests the channels in the file, which says nothing of those returned.
bool followsFile(const DecodedImage &Image);
/// A default for the counts that the program does not expect is no mistake.
bool mayBeOtherThanGrey(const DecodedImage &Image);
/// Whether the name of the file, or the caller that gives it, vouches for this many channels.
bool knowsFile(const DecodedImage &Image, const Value &Format, unsigned Channels);

class ChannelTests {
public:
  /// Whether the code decides anything by the number of channels, if only in an assertion.
  bool looksAtChannels(Model &File, const DecodedImage &Image);

private:
  /// By the variable that gets the number of channels; null stands for all surfaces.
  llvm::DenseMap<const clang::ValueDecl *, bool> IsTested;
};

} // namespace opengl_tidy

#endif
