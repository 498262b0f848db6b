// Names functions and globals across files.

#include "Analysis/Calls/Linkage.h"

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

} // namespace opengl_tidy
