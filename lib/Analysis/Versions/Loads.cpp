// The places where a program loads an entry point by its name.

#include "Analysis/Versions/Loads.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {
namespace {

struct Loader {
  llvm::StringLiteral Name;
  Load::Source Is;
};

constexpr Loader Loaders[] = {
    {"wglGetProcAddress", Load::Wgl},      {"glXGetProcAddress", Load::Glx},
    {"glXGetProcAddressARB", Load::Glx},   {"eglGetProcAddress", Load::Egl},
    {"glfwGetProcAddress", Load::Toolkit}, {"SDL_GL_GetProcAddress", Load::Toolkit},
    {"glutGetProcAddress", Load::Toolkit}, {"getProcAddress", Load::Toolkit},
    {"GetProcAddress", Load::Library},     {"dlsym", Load::Library}};

constexpr unsigned MaxLoaderDepth = 3;

} // namespace

static unsigned sourcesOf(const CallExpr &Call, const CallGraph &Graph, unsigned Depth) {
  const Function *Helper = Graph.find(Call.getDirectCallee());
  if (!Helper || Helper->IsLibrary) {
    const StringRef Name = nameOf(referencedDecl(*Call.getCallee()));
    for (const Loader &Row : Loaders)
      if (Row.Name == Name)
        return Row.Is;
    const FunctionDecl *Direct = Call.getDirectCallee();
    const bool MayLoad = Call.getType()->isPointerType() && !(Direct && isInSystemHeader(*Direct));
    return MayLoad ? Load::Unknown : 0;
  }
  unsigned Sources = 0;
  if (Depth < MaxLoaderDepth)
    forEachStmt(Helper->Decl->getBody(), [&](const Stmt &S) {
      if (const auto *Inner = dyn_cast<CallExpr>(&S))
        Sources |= sourcesOf(*Inner, Graph, Depth + 1);
    });
  return Sources;
}

/// Fills in what the result is cast to and stored in. Returns whether that is a function pointer.
static bool findPointer(Load &Made, const Syntax &Tree) {
  const ValueDecl *Pointer = nullptr;
  bool IsFunction = Made.Call->getType()->isFunctionPointerType();
  const Stmt *Child = Made.Call;
  const Stmt *Parent = Tree.parent(*Child);
  for (; isa_and_nonnull<CastExpr, ParenExpr>(Parent); Parent = Tree.parent(*(Child = Parent)))
    if (const auto *Cast = dyn_cast<ExplicitCastExpr>(Parent)) {
      IsFunction |= Cast->getType()->isFunctionPointerType();
      Made.Typed = Recognizer::commandOfTypedef(Cast->getTypeAsWritten());
    }
  if (const auto *Store = dyn_cast_or_null<BinaryOperator>(Parent);
      Store && Store->isAssignmentOp())
    Pointer = referencedDecl(*Store->getLHS());
  if (const auto *Declaration = dyn_cast_or_null<DeclStmt>(Parent))
    for (const Decl *Each : Declaration->decls())
      if (const auto *Variable = dyn_cast<VarDecl>(Each); Variable && Variable->getInit() == Child)
        Pointer = Variable;
  // `load(&glFoo, "glFoo")` and `load(glFoo, "glFoo")`
  for (const Expr *Argument : Made.Call->arguments())
    if (const ValueDecl *Given = Pointer ? nullptr : referencedDecl(*Argument);
        isa_and_nonnull<VarDecl, FieldDecl>(Given) &&
        Recognizer::commandOfTypedef(Given->getType()))
      Pointer = Given;
  if (!Pointer || !Pointer->getType()->isFunctionPointerType())
    return IsFunction;
  Made.Named = Recognizer({}).commandInNameOf(*Pointer);
  if (const gl::Command *Declared = Recognizer::commandOfTypedef(Pointer->getType()))
    Made.Typed = Declared;
  return true;
}

std::vector<Load> findLoads(Model &File) {
  std::vector<Load> Loads;
  llvm::DenseMap<const Decl *, unsigned> Known;
  for (const Function *F : File.graph().functions()) {
    const size_t First = Loads.size();
    llvm::SmallPtrSet<const gl::Command *, 16> Loaded;
    for (const Expr *Name : F->Names) {
      const auto *Text = dyn_cast<StringLiteral>(Name);
      if (!F->Decl || !Text || !Text->getString().starts_with("gl"))
        continue;
      const Syntax &Tree = File.syntax(*F->Decl);
      const Stmt *Child = Text;
      const auto *Call = dyn_cast_or_null<CallExpr>(Tree.writtenParent(Child));
      if (!Call || File.graph().siteOf(*Call))
        continue;
      const auto [Entry, IsNew] = Known.try_emplace(Call->getCalleeDecl());
      if (IsNew)
        Entry->second = sourcesOf(*Call, File.graph(), 0);
      Load Made{Text, Call, F, Entry->second};
      const bool GivesFunction = findPointer(Made, Tree);
      if (Made.From != 0 && (GivesFunction || Made.From != Load::Unknown)) {
        Loads.push_back(Made);
        Loaded.insert(gl::findCommand(Text->getString()));
      }
    }
    for (Load &Each : llvm::drop_begin(Loads, First))
      Each.IsShared = Loaded.contains(Each.Typed);
  }
  return Loads;
}

} // namespace opengl_tidy
