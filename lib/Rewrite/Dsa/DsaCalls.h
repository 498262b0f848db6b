// Rewrites single calls to their DSA form. Each rewrite is exact while the binds stay.

#ifndef OPENGL_TIDY_REWRITE_DSA_DSACALLS_H
#define OPENGL_TIDY_REWRITE_DSA_DSACALLS_H

#include "Analysis/Flow.h"
#include "Registry/DsaTwins.h"
#include "Rewrite/Dsa/BoundNames.h"

namespace opengl_tidy {

class DsaCalls {
public:
  DsaCalls(Model &File, Flow &Values) : File(File), Values(Values), Text(File), Names(File) {}

  // DsaCalls.cpp

  /// A call that has a twin. All of these give an impossible fix where they cannot.
  Fix edit(const CallSite &Site, const gl::DsaTwin &Twin);
  /// A glGen*. Trusting takes the uses in view for all that there are.
  Fix creation(const CallSite &Site, bool IsTrusting);
  /// A glBindTexture whose unit is that of this glActiveTexture.
  Fix bindToUnit(const CallSite &Site, const CallSite &Selection);

  // VertexArrays.cpp

  /// A glBindBuffer of GL_ELEMENT_ARRAY_BUFFER, provided that the buffer exists.
  Fix elementBuffer(const CallSite &Site);
  /// Makes the attributes that one block reads from one buffer share a binding, where no other
  /// code can tell. Empty otherwise.
  llvm::SmallVector<Fix, 4> shareBindings(llvm::ArrayRef<const CallSite *> Pointers);

private:
  using Calls = llvm::ArrayRef<GlCall>;

  std::optional<std::string> subjectName(Calls All);
  Fix textureEdit(Calls All, const gl::DsaTwin &Twin, const std::string &Name);
  Fix attachTexture(Calls All, const gl::DsaTwin &Twin, const std::string &Name);
  std::optional<std::string> faceText(const CallSite &Site, llvm::StringRef Role) const;
  std::optional<std::string> lessConstant(const clang::Expr &E, llvm::StringRef Base) const;
  std::optional<std::string> textureTargetOf(Calls All, bool IsTrusting);

  Fix attribPointer(Calls All, const gl::DsaTwin &Twin, const std::string &Array,
                    const CallSite *SharedWith = nullptr);
  Fix attribDivisor(Calls All, const std::string &Array);
  std::optional<std::string> strideText(Calls All) const;
  std::optional<std::string> offsetText(Calls All) const;
  bool isLaidOutOnlyBy(const Value &Array, llvm::ArrayRef<const CallSite *> Pointers) const;

  Model &File;
  Flow &Values;
  Rewriter Text;
  BoundNames Names;
};

} // namespace opengl_tidy

#endif
