// Look-ups in the generated tables of constants.

#include "Registry/Constants.h"
#include "Registry/Table.h"
#include "llvm/ADT/StringExtras.h"

namespace opengl_tidy::gl {
namespace {

constexpr Constant ConstantTable[] = {
#define CONSTANT(Name, Value, IsBit, Groups, Versions, Extensions)                                 \
  {text(Name), Value, IsBit, text(Groups), {Versions, text(Extensions)}},
#include "Registry/Generated/Constants.inc"
#undef CONSTANT
};

constexpr uint16_t RowsByValue[] = {
#include "Registry/Generated/ConstantsByValue.inc"
};

} // namespace

llvm::ArrayRef<Constant> constants() { return ConstantTable; }

const Constant *findConstant(llvm::StringRef Name) { return findByName(constants(), Name); }

llvm::SmallVector<const Constant *, 4> constantsFor(uint64_t Value) {
  llvm::SmallVector<const Constant *, 4> Found;
  const uint16_t *Row = llvm::partition_point(
      RowsByValue, [&](uint16_t Index) { return ConstantTable[Index].Value < Value; });
  for (; Row != std::end(RowsByValue) && ConstantTable[*Row].Value == Value; ++Row)
    Found.push_back(&ConstantTable[*Row]);
  return Found;
}

const Constant *constantFor(uint64_t Value, llvm::StringRef Group) {
  for (const Constant *C : constantsFor(Value))
    if (Group.empty() || inGroup(*C, Group))
      return C;
  return nullptr;
}

bool inGroup(const Constant &C, llvm::StringRef Group) {
  return !Group.empty() && llvm::is_contained(llvm::split(C.Groups, ' '), Group);
}

} // namespace opengl_tidy::gl
