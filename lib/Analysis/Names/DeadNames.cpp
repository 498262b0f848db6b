// Names that a function deletes and yet leaves for others to use.

#include "Analysis/Names/DeadNames.h"
#include "Analysis/Callers.h"
#include "Analysis/Flow.h"
#include "Analysis/Names/Lives.h"
#include "Analysis/Queries.h"
#include "Analysis/State/Objects.h"

using namespace clang;

namespace opengl_tidy {

/// A bind that can only get this name, and that cannot run while the object is alive.
static std::optional<GlCall> laterBindOf(Model &File, const Value &Name, const Life &Each,
                                         const Event &End) {
  const auto MayUseIt = [&](const Event &At) {
    const auto *Callee = dyn_cast_or_null<FunctionDecl>(At.callee());
    return At.isOpaque() || (Callee && At.kind() == Visit::Library &&
                             File.graph().effectOf(*Callee) != LibraryEffect::None);
  };
  const auto StillHolds = [&](const Term *Place) {
    Memory &Mem = File.flow().memory();
    const Choices Held = Mem.load(End.visit().Before, File.flow().domain().of(Place));
    return !Mem.isLocal(Place) && Held.size() == 1 && Held[0].What == Name.choices()[0].What;
  };
  if (llvm::none_of(File.flow().memory().placesOf(Name.choices()[0].What), StillHolds) ||
      std::any_of(Each.Birth, Each.Deletions.back(), MayUseIt))
    return std::nullopt;
  const auto IsOfThisRun = [&](const GlCall &Call) {
    return &rootOf(Call.visit()) == &End.frame();
  };
  const auto IsOfBirth = [&](const Term *Stored) {
    return Stored->isNumber() ||
           (Stored->producer() && Stored->producer()->Site == Each.Birth->site());
  };
  for (const GlCall &Use : File.objects().callsOn(Name)) {
    if (!Use.does(gl::Action::Bind) || !Use.object().variable() ||
        hasInstance(File, Use.site(), IsOfThisRun))
      continue;
    const ValueDecl &Holder = *Use.object().variable();
    const auto *Global = dyn_cast<VarDecl>(&Holder);
    if ((Global ? Global->hasDefinition() != VarDecl::DeclarationOnly
                : File.graph().isWrittenOnlyHere(Holder)) &&
        llvm::all_of(File.flow().memory().storesInto(Holder), IsOfBirth))
      return Use;
  }
  return std::nullopt;
}

std::vector<DeadName> deadNames(Model &File) {
  std::vector<DeadName> Found;
  Conditions &Paths = File.paths();
  for (const Timeline &Run : File.timelines()) {
    const auto Deletes = [](const Event &At) { return At.does(gl::Action::Delete); };
    if (!Run.Root->Decl || Run.Root->Decl->isMain() || llvm::none_of(Run.Events, Deletes))
      continue;
    const Event &End = Run.Events.back();
    if (End.kind() != Visit::Leave || End.frame().Caller)
      continue;
    for (const auto &[Name, Each] : livesIn(File, Run)) {
      // A shader that is attached, and a program that is in use, outlive their deletion.
      if (Each.Deletions.empty() ||
          (Each.IsRetained &&
           (Each.Kind == gl::ObjectKind::Shader || Each.Kind == gl::ObjectKind::Program)) ||
          !Paths.implies(Paths.both(End.when(), Each.Birth->when()), Each.Deleted))
        continue;
      const GlCall Deletion = Each.Deletions.back()->call();
      const Value Made(File.flow(), End.visit(), End.when(), File.flow().domain().of(Name));
      const auto IsReturned = [&](const Value &Result) { return Result.isSameAs(Made); };
      if (End.result().exists() && llvm::any_of(End.result().alternatives(), IsReturned))
        Found.push_back({Deletion, std::nullopt});
      else if (const std::optional<GlCall> Use = laterBindOf(File, Made, Each, End))
        Found.push_back({Deletion, Use});
    }
  }
  return Found;
}

} // namespace opengl_tidy
