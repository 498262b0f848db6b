// Changes the GL state of a machine as calls do, and notes which binds each call relies on.

#ifndef OPENGL_TIDY_ANALYSIS_STATE_TRANSFER_H
#define OPENGL_TIDY_ANALYSIS_STATE_TRANSFER_H

#include "Analysis/Engine/Record.h"
#include "Analysis/State/Cells.h"
#include "Analysis/State/Summary.h"

namespace opengl_tidy {

class Transfer {
public:
  /// Names in one array that are told apart.
  static constexpr int64_t MaxNames = 64;

  Transfer(Machine &M, Memory &Mem, Domain &D, Record &Seen)
      : M(M), Mem(Mem), D(D), Seen(Seen), State(Mem, D) {}

  /// After the call's results have been stored. Fills in the subject.
  void apply(Visit &Made);
  void apply(const Summary &Unfollowed);
  void returnToUnknown();
  void startContext();
  void switchContext(const Visit &Switch);
  /// Code that we do not see may rely on these gl::Bindings.
  void expose(uint16_t Bindings) { use(Bindings, nullptr); }

private:
  Choices argument(llvm::StringRef Role) const;
  Choices bound(gl::ObjectKind Kind, Choices Target);
  /// The names in the array that the call was given; none if there may be too many.
  std::optional<llvm::SmallVector<Choices, 4>> names(llvm::StringRef CountRole) const;
  void set(const Slot &At, Choices Value = {});
  void forget(CellSet Which);

  // Reliance.cpp
  void use(uint16_t Bindings, const CallSite *Reader);
  void use(const Slot &At, const CallSite *Reader);
  void useAll(Choices Contents, const CallSite *Reader);
  void query();

  // Bindings.cpp
  void bind();
  void bindTexture();
  void bindBuffer();
  void bindMany(llvm::function_ref<void(Choices Index, Choices Name)> BindOne, CellSet Affected);
  void bindToUnit(Choices Unit, Choices Name);
  void noteBound(Choices Name, Choices TextureTarget = {});
  void make(Choices Name);
  void destroy(Choices Name);
  void unbind(Slot At, Choices Name);

  // Transfer.cpp
  Choices findSubject();
  void editObject(Choices Name);
  void editVertexArray(Choices Name);
  void editContext();

  Machine &M;
  Memory &Mem;
  Domain &D;
  Record &Seen;
  Cells State;
  /// The call being applied.
  Visit *Call = nullptr;
  bool IsReturning = false;
};

} // namespace opengl_tidy

#endif
