// Fields of a struct that get a name, and that the struct's destroy function forgets.

#include "Analysis/Names/ForgottenMembers.h"
#include "Analysis/Ownership/Ownership.h"
#include "Analysis/Source.h"
#include "Analysis/Words.h"

using namespace clang;

namespace opengl_tidy {

static const FieldDecl *soleFieldOf(const NameEffect &Effect) {
  return Effect.Path.Fields.size() == 1 ? Effect.Path.Fields.front() : nullptr;
}

bool deletesAdjacentFields(const Function &F, Ownership &Owners) {
  return llvm::any_of(Owners.effectsOf(F), [&](const NameEffect &Effect) {
    const Expr *Count = Effect.Does == NameEffect::Deletes ? Effect.Site->argument("n") : nullptr;
    return Count && foldInteger(*Count, F.Decl->getASTContext()) > 1 &&
           !Effect.Path.Fields.empty() && Effect.Path.Fields.back()->getType()->isIntegerType();
  });
}

/// The struct whose names the function deletes through its parameter, if that is its purpose.
static const RecordDecl *structDestroyedBy(const Function &F, Ownership &Owners) {
  if (!F.Decl || F.IsLibrary || F.ReachesUnknown || F.Decl->getNumParams() != 1 ||
      !hasWord(nameOf(F.Decl), "destroy free delete release dispose unload"))
    return nullptr;
  if (deletesAdjacentFields(F, Owners))
    return nullptr;
  for (const NameEffect &Effect : Owners.effectsOf(F))
    if (Effect.Does == NameEffect::Deletes && isa_and_nonnull<ParmVarDecl>(Effect.Path.Start) &&
        soleFieldOf(Effect))
      return soleFieldOf(Effect)->getParent();
  return nullptr;
}

std::vector<ForgottenMember> forgottenFields(Model &File) {
  Ownership &Owners = File.ownership();
  llvm::DenseMap<const RecordDecl *, const Function *> Destroyers;
  for (const Function *F : File.graph().functions())
    if (const RecordDecl *Struct = F->ReachesGl ? structDestroyedBy(*F, Owners) : nullptr)
      Destroyers.try_emplace(Struct, F);
  if (Destroyers.empty())
    return {};

  llvm::MapVector<const FieldDecl *, const NameEffect *> Created;
  llvm::DenseSet<const FieldDecl *> Tended;
  for (const Function *F : File.graph().functions())
    for (const NameEffect &Effect : Owners.effectsOf(*F))
      if (Effect.Does == NameEffect::Creates && soleFieldOf(Effect))
        Created.insert({soleFieldOf(Effect), &Effect});
      else if (Effect.Does != NameEffect::Creates && !Effect.Path.Fields.empty())
        Tended.insert(Effect.Path.Fields.back());

  std::vector<ForgottenMember> Found;
  for (const auto &[Field, Creation] : Created)
    if (const Function *Destroyer = Destroyers.lookup(Field->getParent());
        Destroyer && !Tended.contains(Field) &&
        Creation->Site->effect().Subject != gl::ObjectKind::Shader &&
        &Creation->Site->function() == Creation->Route.back().second)
      Found.push_back({Creation, Destroyer});
  return Found;
}

} // namespace opengl_tidy
