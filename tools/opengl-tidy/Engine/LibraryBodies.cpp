// Spares Clang the function bodies of libraries that the analysis never looks into.

#include "Engine/LibraryBodies.h"
#include "Analysis/Source.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/SemaConsumer.h"

using namespace clang;

namespace opengl_tidy::runner {
namespace {

class BodySkipper : public SemaConsumer {
public:
  void InitializeSema(Sema &InUse) override { Instantiator = &InUse; }

  bool shouldSkipFunctionBody(Decl *D) override {
    // A library's template may copy, destroy or call the user's objects.
    return isInNamespace(*D, "glm") || (isInSystemHeader(*D) && !D->isTemplated());
  }

  /// Clang has just queued it. What a constant or a deduced type needs is never queued.
  void HandleCXXImplicitFunctionInstantiation(FunctionDecl *Instance) override {
    auto &Queue = Instantiator->PendingInstantiations;
    if (!Queue.empty() && Queue.back().first == Instance && Instance->isExternallyVisible() &&
        isForeign(*Instance))
      Queue.pop_back();
  }

private:
  /// Whether it is a library's, as is all that it was instantiated with. False if in doubt.
  bool isForeign(const Decl &D) {
    if (isa<TranslationUnitDecl, NamespaceDecl, LinkageSpecDecl>(D))
      return true;
    if (const auto Known = Verdicts.find(&D); Known != Verdicts.end())
      return Known->second;
    ArrayRef<TemplateArgument> Arguments;
    const Decl *Written = &D;
    if (const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(&D)) {
      Arguments = Class->getTemplateArgs().asArray();
      if (const CXXRecordDecl *Pattern = Class->getTemplateInstantiationPattern())
        Written = Pattern;
    } else if (const auto *Function = dyn_cast<FunctionDecl>(&D)) {
      if (const TemplateArgumentList *Own = Function->getTemplateSpecializationArgs())
        Arguments = Own->asArray();
      if (const FunctionDecl *Pattern = Function->getTemplateInstantiationPattern())
        Written = Pattern;
    }
    const bool Verdict = (isInSystemHeader(*Written) || isInNamespace(D, "glm")) &&
                         areForeign(Arguments) &&
                         isForeign(*cast<Decl>(D.getLexicalDeclContext())) &&
                         isForeign(*cast<Decl>(D.getDeclContext()));
    return Verdicts[&D] = Verdict;
  }

  bool isForeign(QualType Given) {
    const Type *Plain = Given.getCanonicalType()->getBaseElementTypeUnsafe();
    if (Plain->isPointerType() || Plain->isReferenceType())
      return isForeign(Plain->getPointeeType());
    if (const auto *Prototype = dyn_cast<FunctionProtoType>(Plain))
      return isForeign(Prototype->getReturnType()) &&
             llvm::all_of(Prototype->param_types(), [&](QualType T) { return isForeign(T); });
    if (const TagDecl *Tag = Plain->getAsTagDecl())
      return isForeign(*Tag);
    return Plain->isBuiltinType();
  }

  bool areForeign(ArrayRef<TemplateArgument> Arguments) {
    return llvm::all_of(Arguments, [&](const TemplateArgument &Each) {
      switch (Each.getKind()) {
      case TemplateArgument::Pack:
        return areForeign(Each.pack_elements());
      case TemplateArgument::Type:
        return isForeign(Each.getAsType());
      case TemplateArgument::Integral:
        return isForeign(Each.getIntegralType());
      case TemplateArgument::Template: {
        const TemplateDecl *Named = Each.getAsTemplate().getAsTemplateDecl();
        return Named && isForeign(*Named);
      }
      default:
        return false;
      }
    });
  }

  Sema *Instantiator = nullptr;
  llvm::DenseMap<const Decl *, bool> Verdicts;
};

} // namespace

std::unique_ptr<ASTConsumer> makeBodySkipper() { return std::make_unique<BodySkipper>(); }

} // namespace opengl_tidy::runner
