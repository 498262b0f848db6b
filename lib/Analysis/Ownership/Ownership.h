// The classes that own GL names: which members they create, and which their destructors delete.

#ifndef OPENGL_TIDY_ANALYSIS_OWNERSHIP_OWNERSHIP_H
#define OPENGL_TIDY_ANALYSIS_OWNERSHIP_OWNERSHIP_H

#include "Analysis/Ownership/Copies.h"
#include "Analysis/Ownership/NameEffects.h"

namespace opengl_tidy {

class Model;
class Trial;

/// A class whose destructor, directly or through helpers, deletes names held in its members.
struct Wrapper {
  const clang::CXXRecordDecl *Class;
  const Function *Destructor;
  /// One deletion for each member.
  llvm::SmallVector<const NameEffect *, 2> Names;
  /// Whether a count of references decides on the deletion.
  bool IsCounted = false;

  /// "the texture in 'name_'", "the objects in 'vao_' and 'vbo_'"
  std::string describeNames() const;
  /// "texture"; "objects" if there are several.
  llvm::StringRef noun() const;
};

class Ownership {
public:
  explicit Ownership(Model &File);
  ~Ownership();
  Ownership(const Ownership &) = delete;
  Ownership &operator=(const Ownership &) = delete;

  llvm::ArrayRef<Wrapper> wrappers() const { return Wrappers; }
  const Wrapper *find(const clang::CXXRecordDecl *Class) const;

  llvm::ArrayRef<NameEffect> effectsOf(const Function &F) { return Effects.of(F); }
  /// The class's methods that have their bodies in view, instances of member templates included.
  llvm::ArrayRef<const Function *> methodsOf(const clang::CXXRecordDecl &Class);
  /// One creation for each member that the class's own methods put a new name in.
  llvm::SmallVector<const NameEffect *, 4> createdMembers(const clang::CXXRecordDecl &Class);
  const Copies &copies();
  /// Needs Trial.h.
  Trial &trial();

  /// A place in the main file that uses a class, where a note makes a finding in its header show.
  clang::SourceLocation useInMainFile(const clang::CXXRecordDecl &Class);

private:
  bool dependsOnCount(const NameEffect &Deletion);

  Model &File;
  NameEffects Effects;
  std::vector<Wrapper> Wrappers;
  llvm::DenseMap<const clang::CXXRecordDecl *, size_t> Positions;
  llvm::DenseMap<const clang::CXXRecordDecl *, llvm::SmallVector<const Function *, 8>> Methods;
  std::optional<Copies> KnownCopies;
  std::unique_ptr<Trial> KnownTrial;
};

} // namespace opengl_tidy

#endif
