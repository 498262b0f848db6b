// Names functions and globals across files.

#include "Analysis/Calls/Linkage.h"
#include "clang/AST/DeclCXX.h"

using namespace clang;

namespace opengl_tidy {

std::string symbolOf(const ValueDecl &D) {
  const auto *Callable = dyn_cast<FunctionDecl>(&D);
  if (Callable && (Callable->isExternC() || Callable->isMain()))
    return D.getNameAsString();
  std::string Name = D.getQualifiedNameAsString();
  if (!Callable)
    return Name;
  Name += '(';
  for (const ParmVarDecl *Parameter : Callable->parameters())
    Name += Parameter->getType().getCanonicalType().getUnqualifiedType().getAsString() + ',';
  const auto *Method = dyn_cast<CXXMethodDecl>(Callable);
  return Name + (Method && Method->isConst() ? ") const" : ")");
}

std::string overriderSymbolOf(const FunctionDecl &Virtual) {
  return "virtual " + symbolOf(Virtual);
}

SmallVector<const FunctionDecl *, 2> withOverridden(const FunctionDecl &D) {
  SmallVector<const FunctionDecl *, 2> All{&D};
  for (size_t Index = 0; Index < All.size(); ++Index)
    if (const auto *Method = dyn_cast<CXXMethodDecl>(All[Index]))
      llvm::append_range(All, Method->getCanonicalDecl()->overridden_methods());
  return All;
}

bool Linkage::isPerFrame(const FunctionDecl &D) const {
  return !PerFrame.empty() && ((D.isExternallyVisible() && PerFrame.contains(symbolOf(D))) ||
                               llvm::any_of(withOverridden(D), [&](const FunctionDecl *Each) {
                                 return Each->isExternallyVisible() &&
                                        PerFrame.contains(overriderSymbolOf(*Each));
                               }));
}

const ExternalEffect *Linkage::effectOf(const ValueDecl *Callee) const {
  if (Effects.empty() || !isa_and_nonnull<FunctionDecl>(Callee))
    return nullptr;
  const auto Found = Effects.find(symbolOf(*Callee));
  return Found == Effects.end() ? nullptr : &Found->second;
}

} // namespace opengl_tidy
