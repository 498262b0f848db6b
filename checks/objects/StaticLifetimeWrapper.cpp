/// A global or static object whose constructor or destructor calls OpenGL.
///
/// ## What it finds
///
/// A global or static member whose construction reaches a GL call, and any global or static whose
/// destruction does: itself, or through its members, bases, containers and owning smart pointers.
///
/// These are not reported: a static local that calls OpenGL only while it is constructed; an object
/// that only stores a callback; one that the program empties or frees by an explicit call; one that
/// makes its own context, or follows a global that does; a destructor that first asks whether a
/// context is left.
///
/// ## Why it matters
///
/// Globals are constructed before `main` has made a context, and statics are destroyed after it has
/// gone. A call through a loader then crashes on a null or dangling pointer; any other does
/// nothing, so the object never gets its name.
///
/// ## Example
///
/// ```cpp
/// struct Quad {
///   Quad() { glGenBuffers(1, &buffer); }
///   GLuint buffer = 0;
/// };
///
/// static Quad quad;
///
/// GLuint quad_buffer() { return quad.buffer; }
/// ```
///
/// ## Use instead
///
/// ```cpp
/// struct Quad {
///   Quad() { glGenBuffers(1, &buffer); }
///   GLuint buffer = 0;
/// };
///
/// GLuint quad_buffer() {
///   static Quad quad;
///   return quad.buffer;
/// }
/// ```
///
/// ## Fix
///
/// None. Give the object to something that lives within the context's lifetime.
///
/// ## Limits
///
/// The bodies of the constructor and destructor must be in the file or its headers. If other files
/// can reach the object and it has a way to be emptied, they are trusted to use it.

#include "Analysis/Calls/ContextCalls.h"
#include "Analysis/Ownership/Classes.h"
#include "Analysis/Ownership/Ownership.h"
#include "Analysis/Ownership/Teardown.h"
#include "Analysis/Ownership/Trial.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"

using namespace clang;

namespace opengl_tidy {
namespace {

/// Whether the effect leaves nothing for the teardown to delete.
bool forestalls(const NameEffect &Effect, const Teardown &Late) {
  const ArrayRef<const FieldDecl *> Done = Effect.Path.Fields;
  const ArrayRef<const FieldDecl *> Due = Late.Fields;
  if (Effect.Does == NameEffect::Empties)
    return Due.take_front(Done.size()) == Done || Done.take_front(Due.size()) == Due;
  return Effect.Does == NameEffect::Deletes && Done.take_front(Due.size()) == Due;
}

class StaticLifetimeWrapper : public GlCheck {
  void checkFile() override {
    for (const VarDecl *Variable : model().graph().globals())
      // What comes after the owner of a context is constructed later and destroyed earlier.
      if (!checkVariable(*Variable))
        return;
    for (const VarDecl *Variable : model().graph().staticLocals())
      checkVariable(*Variable);
  }

  /// Returns false if the variable's initializer makes a context.
  bool checkVariable(const VarDecl &Variable) {
    if (!Variable.hasGlobalStorage() || Variable.getTLSKind() != VarDecl::TLS_None ||
        Variable.isThisDeclarationADefinition() != VarDecl::Definition ||
        Variable.getDeclContext()->isDependentContext() ||
        !model().context().getLangOpts().CPlusPlus || Variable.getType()->isReferenceType())
      return true;
    const Initialization Start = readInitializer(Variable);
    if (Start.MakesContext)
      return false;
    const StringRef Sort =
        Variable.isFileVarDecl() && !Variable.isStaticDataMember() ? "global" : "static";
    if (Start.Call && !Variable.isStaticLocal() &&
        model().ownership().trial().mayCallGl(Variable)) {
      report(Variable.getLocation(),
             "the %0 '%1' calls %2 while it is initialized, before 'main' has made a context, so "
             "the call crashes or does nothing; create it once the context is current")
              .about(Start.Call->expr())
              .note(*Start.Call, "the call is here")
          << Sort << nameOf(&Variable) << Start.Call->command();
      return true;
    }
    if (!classOf(Variable.getType()) || !Variable.needsDestruction(model().context()))
      return true;
    for (const Teardown &Late : teardownsOf(model(), *classOf(Variable.getType()))) {
      if (Late.IsGuarded || (Late.Runs->ContextSteps & (DestroysContext | DestroysAllContexts)))
        break;
      if (isFreedEarlier(Variable, Late))
        continue;
      report(Variable.getLocation(),
             "the %0 '%1' calls %2 when it is destroyed, after 'main' has returned and the context "
             "is gone, so the program can crash on exit; destroy or empty it before the context")
              .note(*Late.Call, "the call is here")
          << Sort << nameOf(&Variable) << Late.Call->command();
      break;
    }
    return true;
  }

  struct Initialization {
    const CallSite *Call = nullptr;
    bool MakesContext = false;
  };

  Initialization readInitializer(const VarDecl &Variable) {
    Initialization Found;
    SmallVector<const Stmt *, 16> Pending{
        Variable.hasConstantInitialization() ? nullptr : Variable.getInit()};
    while (!Pending.empty()) {
      const Stmt *S = Pending.pop_back_val();
      if (!S || isa<LambdaExpr>(S))
        continue;
      llvm::append_range(Pending, S->children());
      if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(S))
        Pending.push_back(Default->getExpr());
      if (!isa<CallExpr, CXXConstructExpr>(S))
        continue;
      const FunctionDecl *Callee = PathResolver::operandsOf(*cast<Expr>(S)).Callee;
      const Function *Body = model().graph().find(Callee);
      const ContextCall *Known = Callee ? model().graph().contextCallOf(*Callee) : nullptr;
      Found.MakesContext |= ((Body ? Body->ContextSteps : 0) | (Known ? Known->Steps : 0)) &
                            (MakesContext | MakesCurrent);
      if (!Found.Call)
        Found.Call = model().graph().siteOf(*S);
      if (!Found.Call && Body)
        Found.Call = firstGlCallOf(*Body);
    }
    return Found;
  }

  bool isFreedEarlier(const VarDecl &Variable, const Teardown &Late) {
    Ownership &Owners = model().ownership();
    const CXXRecordDecl &Class = *classOf(Variable.getType());
    if (hasUnseenReleaser(Class))
      return true;
    const bool IsShared = Variable.isStaticLocal() ? isHandedToCallers(Variable)
                          : Variable.isStaticDataMember()
                              ? hasUnseenReleaser(*cast<CXXRecordDecl>(Variable.getDeclContext()))
                              : !isInMainSourceFile(*Variable.getFirstDecl());
    if (IsShared && holdingOf(Class) != Holding::None)
      return true;
    for (const Function *F : model().graph().functions()) {
      const auto *Method = dyn_cast_or_null<CXXMethodDecl>(F->Decl);
      const bool IsOffered = IsShared && Method && Method->getParent() == &Class &&
                             Method->getAccess() == AS_public && Method->getIdentifier();
      for (const NameEffect &Effect : Owners.effectsOf(*F))
        if ((Effect.Path.From == NamePath::This
                 ? IsOffered
                 : Effect.Path.Start == Variable.getCanonicalDecl()) &&
            forestalls(Effect, Late))
          return true;
    }
    return false;
  }

  /// As the instance of a singleton is.
  bool isHandedToCallers(const VarDecl &Static) {
    const auto *Owner = dyn_cast<FunctionDecl>(Static.getDeclContext());
    const Function *Body = model().graph().find(Owner);
    return Body && !Body->HasKnownCallers && !Owner->getReturnType()->getPointeeType().isNull() &&
           classOf(Owner->getReturnType()->getPointeeType()) == classOf(Static.getType());
  }
};

} // namespace

OPENGL_DEFINE_CHECK(StaticLifetimeWrapper)

} // namespace opengl_tidy
