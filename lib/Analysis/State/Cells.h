// Reads and writes the cells of a machine.

#ifndef OPENGL_TIDY_ANALYSIS_STATE_CELLS_H
#define OPENGL_TIDY_ANALYSIS_STATE_CELLS_H

#include "Analysis/Engine/Memory.h"
#include "Analysis/State/Cell.h"
#include "Registry/Constants.h"
#include "Registry/Effects.h"

namespace opengl_tidy {

/// A cell with its keys. With too few of them, it stands for all the cells below.
struct Slot {
  Cell Which;
  llvm::SmallVector<Choices, 3> Keys = {};
};

class Cells {
public:
  Cells(Memory &Mem, Domain &D) : Mem(Mem), D(D) {}

  Choices number(int64_t Number) const { return D.of(D.integer(Number)); }

  /// Events, 0 for the default, and unknowns.
  Choices read(Choices Gl, const Slot &At) const;
  /// What was bound or set, without the call that did it.
  Choices valueOf(Choices Read) const;
  Choices value(const Machine &M, const Slot &At) const {
    return D.restrict(valueOf(read(M.Gl, At)), M.Path);
  }
  void write(Machine &M, const Slot &At, Choices Contents) const;
  /// Replaces whole cells.
  void reset(Machine &M, CellSet Which, llvm::function_ref<Choices(Cell)> Contents) const;

  /// Where an object is bound. The target is absent for kinds that have none.
  Slot binding(const Machine &M, gl::ObjectKind Kind, Choices Target = {}) const;
  /// The name that a key of an object cell stands for, and the reverse.
  static const Term *nameOfKey(const Term *Key) {
    return Key->Is == Term::Pointee ? Key->Left : Key;
  }
  Choices keyOf(Choices Name) const;

private:
  llvm::SmallVector<Choices, 5> pathOf(const Slot &At) const;
  Choices read(Choices Whole, llvm::ArrayRef<Choices> Path) const;
  Choices with(Choices Whole, llvm::ArrayRef<Choices> Path, Choices Contents) const;

  Memory &Mem;
  Domain &D;
};

} // namespace opengl_tidy

#endif
