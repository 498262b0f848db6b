// The bits of a buffer's storage and of a mapping, and which of them go together.

#ifndef OPENGL_TIDY_REGISTRY_BUFFERFLAGS_H
#define OPENGL_TIDY_REGISTRY_BUFFERFLAGS_H

#include "Registry/Constants.h"

namespace opengl_tidy::gl {

inline constexpr uint32_t ReadOrWrite = MapReadBit | MapWriteBit;
inline constexpr uint32_t GrantedBits = ReadOrWrite | MapPersistentBit | MapCoherentBit;
inline constexpr uint32_t DiscardingBits =
    MapInvalidateRangeBit | MapInvalidateBufferBit | MapUnsynchronizedBit;
inline constexpr uint32_t AllAccessBits = GrantedBits | DiscardingBits | MapFlushExplicitBit;
inline constexpr uint32_t AllStorageBits = GrantedBits | DynamicStorageBit | ClientStorageBit;

/// Why GL rejects these flags of storage, or this access of a map; empty if it does not.
llvm::StringRef flagProblem(uint32_t Bits, bool IsForStorage);
/// Those of the bits that storage can grant, joined by " | ".
std::string grantedBitNames(uint32_t Bits);

} // namespace opengl_tidy::gl

#endif
