// Decides which calls become DSA calls and which binds can then go.

#ifndef OPENGL_TIDY_REWRITE_DSA_PLANNER_H
#define OPENGL_TIDY_REWRITE_DSA_PLANNER_H

#include "Rewrite/Dsa/DsaCalls.h"
#include "Rewrite/Dsa/SetUps.h"
#include "Rewrite/UnparsedCalls.h"
#include "llvm/ADT/IntEqClasses.h"

namespace opengl_tidy {

class Planner {
public:
  /// A trusting plan assumes that code out of view neither changes nor relies on a binding.
  Planner(Model &File, bool IsTrusting);

  std::vector<SetUp> setUps();

private:
  enum class Role : uint8_t {
    Edit,      ///< Works on a bound object.
    Bind,      ///< Serves edits, in either form.
    Unbind,    ///< Ends a set-up, or is left over from one.
    Selection, ///< A glActiveTexture, or a bind that relies on one.
    Creation,
  };
  struct Step {
    Role Is = Role::Bind;
    Fix Change = Fix::impossible();
    bool IsRemoved = false;
  };

  // SetUps.cpp
  bool hasDsa(const CallSite &Site);
  void join(const CallSite &A, const CallSite &B);
  void add(const CallSite &Site, Role Is) { Steps.insert({&Site, Step{Is}}); }
  bool isChanged(const CallSite &Site) const;
  void planEdit(const CallSite &Site, const gl::DsaTwin &Twin);
  void noteDsaEdit(const CallSite &Site);
  void shareBindings();
  void planLoneCreations();

  // Binds.cpp
  void planBind(const CallSite &Site);
  void planUnbind(const CallSite &Site);
  void planRestore(const CallSite &Site);
  void planSelection(const CallSite &Site);
  bool planCreation(const CallSite &Maker, const CallSite &Bind);
  /// Plans the glCreate* calls that it takes for the object to exist without this bind.
  bool existsWithout(const CallSite &Bind);
  /// Whether a bind finds the default binding once the planned removals are made.
  bool findsDefault(const GlCall &Bind) const;
  bool isUnneeded(const CallSite &Bind);
  bool servesOtherBuild(const CallSite &Bind);
  bool isLikelyMeantToLast(const CallSite &Bind, const Reliance &Use);
  bool isFreedBy(const CallSite &Bind, const CallSite &Reader) const;
  void remove(const CallSite &Site, Role Is);

  Model &File;
  Flow &Values;
  bool IsTrusting;
  Rewriter Text;
  DsaCalls Calls;
  UnparsedCalls Unparsed;
  llvm::MapVector<const CallSite *, Step> Steps;
  std::vector<std::pair<const CallSite *, const CallSite *>> Links;
  /// The kinds of object, as bits, that each function edits by DSA.
  llvm::DenseMap<const Function *, unsigned> EditsByName;
  /// The kinds of object, as bits, that some function edits without binding them.
  unsigned EditedUnbound = 0;
  llvm::DenseMap<const Function *, bool> HasDeadCalls;
};

} // namespace opengl_tidy

#endif
