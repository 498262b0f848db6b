// The bits of a buffer's storage and of a mapping, and which of them go together.

#include "Registry/BufferFlags.h"

namespace opengl_tidy::gl {

namespace {

/// A set is invalid if it has one of If, unless it has one of Unless.
struct FlagRule {
  bool IsForStorage;
  uint32_t If;
  uint32_t Unless;
  llvm::StringLiteral Problem;
};
constexpr FlagRule FlagRules[] = {
    {true, MapCoherentBit, MapPersistentBit, "GL_MAP_COHERENT_BIT needs GL_MAP_PERSISTENT_BIT"},
    {true, MapPersistentBit, ReadOrWrite,
     "GL_MAP_PERSISTENT_BIT needs GL_MAP_READ_BIT or GL_MAP_WRITE_BIT"},
    {false, AllAccessBits, ReadOrWrite, "a map needs GL_MAP_READ_BIT or GL_MAP_WRITE_BIT"},
    {false, MapFlushExplicitBit, MapWriteBit, "GL_MAP_FLUSH_EXPLICIT_BIT needs GL_MAP_WRITE_BIT"},
};

} // namespace

llvm::StringRef flagProblem(uint32_t Bits, bool IsForStorage) {
  for (const FlagRule &Rule : FlagRules)
    if (Rule.IsForStorage == IsForStorage && (Bits & Rule.If) != 0 && (Bits & Rule.Unless) == 0)
      return Rule.Problem;
  if (!IsForStorage && (Bits & MapReadBit) != 0 && (Bits & DiscardingBits) != 0)
    return "GL_MAP_READ_BIT rules out the invalidating and unsynchronized bits";
  return "";
}

std::string grantedBitNames(uint32_t Bits) {
  constexpr std::pair<uint32_t, llvm::StringLiteral> Names[] = {
      {MapReadBit, "GL_MAP_READ_BIT"},
      {MapWriteBit, "GL_MAP_WRITE_BIT"},
      {MapPersistentBit, "GL_MAP_PERSISTENT_BIT"},
      {MapCoherentBit, "GL_MAP_COHERENT_BIT"},
      {DynamicStorageBit, "GL_DYNAMIC_STORAGE_BIT"}};
  std::string Joined;
  for (const auto &[Bit, Name] : Names)
    if ((Bits & Bit) != 0)
      Joined += (Joined.empty() ? "" : " | ") + Name.str();
  return Joined;
}

} // namespace opengl_tidy::gl
