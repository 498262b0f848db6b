// Reads and writes places in a machine, and merges machines where paths meet.

#ifndef OPENGL_TIDY_ANALYSIS_ENGINE_MEMORY_H
#define OPENGL_TIDY_ANALYSIS_ENGINE_MEMORY_H

#include "Analysis/Engine/Domain.h"
#include "Analysis/Engine/Machine.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"

namespace opengl_tidy {

/// Different unknown pointers are taken to point to different objects.
class Memory {
public:
  explicit Memory(Domain &D) : D(D), Constants(D.unknown()) {}

  /// Starts the analysis of a function: pointers older than this cannot point to its locals.
  void restart();
  /// Whether an unknown arose during the analysis, and so may equal something made in it.
  bool isRecent(const Term *Unknown) const { return Unknown->Born > Start; }

  const Term *region(Region Which) {
    return D.compound(Term::Address, nullptr, nullptr, static_cast<int64_t>(Which));
  }
  const Term *part(const Term *Place, const Term *Selector) {
    return D.compound(Term::Address, Place, Selector);
  }
  const Term *fieldKey(const clang::ValueDecl &Field);
  /// The place that a pointer points to.
  const Term *dereference(const Term *Pointer);
  /// Pointer arithmetic, in elements.
  const Term *advance(const Term *Pointer, const Term *Count);

  Choices select(Choices Whole, const Term *Selector);
  Choices with(Choices Whole, const Term *Selector, Choices Part);

  Choices load(const Machine &M, Choices Pointer);
  void store(Machine &M, Choices Pointer, Choices Value);
  void defineConstant(const Term *Key, Choices Value) { Constants = with(Constants, Key, Value); }

  /// The characters behind a pointer, and those of an evaluated argument of any type. See Text.h.
  Choices textAt(const Machine &M, Choices Pointer);
  Choices textOf(const Machine &M, Choices Value, const clang::Expr &Written);

  /// Overwrites the whole array or object that a pointer may be used to change.
  void overwrite(Machine &M, Choices Pointer, Choices Value);
  /// Code out of view may from now on change whatever can be reached from the value.
  void escape(const Machine &M, Choices Value);
  /// Forgets all that code out of view can change.
  void forgetShared(Machine &M);

  /// Builds a value from alternatives, which may repeat or be too many.
  Choices gather(llvm::ArrayRef<Choice> Alternatives);
  Choices map(Choices Value, llvm::function_ref<Choices(const Choice &)> Transform);
  Choices merge(Condition WhenA, Choices A, Condition WhenB, Choices B);
  Machine join(const Machine &A, const Machine &B);
  /// A cheaper join, for the two halves into which Test has split Path. It holds in A.
  Machine rejoin(Condition Path, Condition Test, const Machine &A, const Machine &B);

  /// Makes the head of a loop also cover Next, the state after one more pass, and returns whether
  /// that changed it. Loop is the moment, by Domain::now, before the first such pass.
  bool widen(Machine &Head, const Machine &Next, uint32_t Loop);

  /// Where a GL name, or an array of them, has been stored.
  llvm::ArrayRef<const Term *> placesOf(const Term *Name) const;
  /// All that has been stored in an integer field or global, or in its elements.
  llvm::ArrayRef<const Term *> storesInto(const clang::ValueDecl &Variable) const;
  /// The same with the place of each, and with numbers other than 0 and -1. None if too many.
  using PlacedStore = std::pair<const Term *, const Term *>;
  llvm::ArrayRef<PlacedStore> placedStores(const clang::ValueDecl &Variable) const;
  bool isLocal(const Term *Place) const;
  /// Whether a name, or what a field or global held, went where we cannot follow it.
  bool isHandedOut(const Term *Name) const { return HandedOut.contains(Name); }
  bool isHandedOut(const clang::ValueDecl &Variable) const { return HandedOut.contains(&Variable); }
  /// The binds that were dropped where paths met.
  llvm::SmallSetVector<const Visit *, 4> takeLostBinds() { return std::exchange(LostBinds, {}); }

private:
  void noteStore(const Term *Place, Choices Value);
  Choices selectOne(const Term *Whole, const Term *Selector);
  const Term *withOne(const Term *Whole, const Term *Selector, Choices Part);
  Choices read(const Machine &M, const Term *Place);
  void write(Machine &M, const Term *Place, Choices Value);
  void escape(const Machine *M, const Term *What, bool LosesNames = true);
  void forgetEscaped(Machine &M);
  Machine merge(Condition Path, Condition WhenA, const Machine &A, const Machine &B);
  Choices mergeAggregates(Condition WhenA, const Term *A, Condition WhenB, const Term *B);
  Choices widenEvents(Choices Head, Choices Next, uint32_t Loop);
  Choices widen(Choices Head, Choices Next, uint32_t Loop, bool IsStack);

  Domain &D;
  Choices Constants;
  uint32_t Start = 0;
  /// Variables that pointers which we have lost sight of may point to.
  llvm::SmallSetVector<const Term *, 8> Escaped;
  /// Escaped variables beyond the number that it pays to forget one by one. Never known again.
  llvm::DenseSet<const Term *> Untracked;
  /// What forgotten variables hold, until it is first read.
  llvm::DenseSet<const Term *> Unread;

  llvm::DenseMap<const Term *, llvm::SmallSetVector<const Term *, 2>> Places;
  llvm::DenseMap<const void *, llvm::SmallSetVector<const Term *, 2>> Stores;
  llvm::DenseMap<const void *, llvm::SmallSetVector<PlacedStore, 2>> PlacedStores;
  llvm::DenseSet<const void *> HandedOut;
  llvm::SmallSetVector<const Visit *, 4> LostBinds;
};

} // namespace opengl_tidy

#endif
