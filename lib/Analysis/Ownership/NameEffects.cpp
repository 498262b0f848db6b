// What each function, with its helpers, may do to the places that hold GL names.

#include "Analysis/Ownership/NameEffects.h"
#include "Analysis/Ownership/Classes.h"
#include "Analysis/Source.h"
#include "Registry/Lifetimes.h"
#include "clang/AST/ExprCXX.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxEffectsOfOneKind = 128;
constexpr size_t MaxRouteLength = 8;
constexpr unsigned MaxSummaryDepth = 32;

bool NameEffects::isEmptyValue(const Expr &Value) {
  const Expr *Bare = Value.IgnoreUnlessSpelledInSource();
  const auto *Construct = dyn_cast<CXXConstructExpr>(Bare);
  return isa<CXXNullPtrLiteralExpr, GNUNullExpr, IntegerLiteral>(Bare) ||
         nameOf(referencedDecl(*Bare)) == "nullopt" ||
         (Construct && Construct->getNumArgs() == 0) ||
         (isa<InitListExpr>(Bare) && cast<InitListExpr>(Bare)->getNumInits() == 0);
}

class NameEffects::Reader {
public:
  Reader(NameEffects &Owner, const Function &F, PathResolver &Paths, Summary &Into)
      : Owner(Owner), F(F), Paths(Paths), Into(Into) {}

  void readFunction() {
    const auto ReadAll = [&](const Stmt *Root) {
      forEachStmt(Root, [&](const Stmt &S) { read(S); });
    };
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(F.Decl))
      for (const CXXCtorInitializer *Initializer : Constructor->inits()) {
        ReadAll(Initializer->getInit());
        if (const FieldDecl *Field = Initializer->getMember())
          store({{NamePath::This, nullptr, nullptr, {Field}}}, *Initializer->getInit());
      }
    ReadAll(F.Decl->getBody());
  }

private:
  void add(NameEffect Effect, const NamePaths &To, const Stmt &Where) {
    Effect.Route.emplace_back(&Where, &F);
    for (const NamePath &Path : To) {
      const auto *Local = cast_or_null<VarDecl>(Path.Start);
      const bool IsNobodys = Path.From == NamePath::Elsewhere ||
                             (Local && Local->hasLocalStorage() && !isa<ParmVarDecl>(Local));
      if (Path.From == NamePath::NewName || Counts[Effect.Does] == MaxEffectsOfOneKind ||
          (IsNobodys && (Path.Fields.empty() || Effect.Does == NameEffect::HandsOut)))
        continue;
      Effect.Path = Path;
      if (Effect.Does == NameEffect::HandsOut && llvm::any_of(Into.Effects, [&](const auto &Old) {
            return Old.Does == Effect.Does && Old.Path == Path;
          }))
        continue;
      Into.Effects.push_back(Effect);
      ++Counts[Effect.Does];
    }
  }

  void store(const NamePaths &Places, const Expr &Value) {
    if (Places.empty())
      return;
    const NamePaths Sources = Paths.sources(&Value);
    for (const NamePath &Source : Sources)
      if (Source.From == NamePath::NewName)
        add({NameEffect::Creates, {}, Source.Maker}, Places, Value);
    add({NameEffect::HandsOut, {}}, Sources, Value);
  }

  /// Whether a new name has gone into a member, so that the caller only borrows it.
  bool isKept(const NamePath &Name) const {
    return Name.From == NamePath::NewName && llvm::any_of(Into.Effects, [&](const auto &Each) {
             return Each.Does == NameEffect::Creates && Each.Site == Name.Maker &&
                    Each.Path.isOwnMember();
           });
  }

  static bool empties(const PathResolver::Operands &Call) {
    const StringRef Name = nameOf(Call.Callee);
    if (Name == "reset")
      return llvm::all_of(Call.Arguments, [](const Expr *E) {
        return isa<CXXDefaultArgExpr>(E) || isEmptyValue(*E);
      });
    return Name.starts_with("pop") ||
           llvm::is_contained({"clear", "release", "swap", "take"}, Name);
  }

  void read(const Stmt &S) {
    if (const auto [Left, Right] = PathResolver::sidesOf(S); Left) {
      if (Left->getType()->isRecordType() && isEmptyValue(*Right))
        add({NameEffect::Empties, {}}, Paths.places(Left), S);
      else if (!Left->getType()->isFloatingType())
        store(Paths.places(Left), *Right);
    } else if (const auto *Return = dyn_cast<ReturnStmt>(&S)) {
      if (Into.Results.size() < MaxEffectsOfOneKind)
        llvm::copy_if(Paths.sources(Return->getRetValue()), std::back_inserter(Into.Results),
                      [&](const NamePath &Each) { return !isKept(Each); });
    } else if (const CallSite *Site = Owner.Graph.siteOf(S)) {
      if (const auto Made = gl::namesMadeBy(Site->command()); Made && Made->Index)
        add({NameEffect::Creates, {}, Site}, Paths.places(&Site->argument(*Made->Index)), S);
      else if (const auto Deleted = gl::namesDeletedBy(Site->command()))
        add({NameEffect::Deletes, {}, Site}, Paths.sources(&Site->argument(*Deleted->Index)), S);
    } else if (isa<CallExpr, CXXConstructExpr>(S)) {
      readCall(cast<Expr>(S));
    } else if (const auto *Lambda = dyn_cast<LambdaExpr>(&S)) {
      for (const Expr *Capture : Lambda->capture_inits())
        add({NameEffect::HandsOut, {}}, Paths.sources(Capture), S);
    }
  }

  void readCall(const Expr &E) {
    const PathResolver::Operands Call = PathResolver::operandsOf(E);
    const Function *Callee = Owner.Graph.find(Call.Callee);
    if (Callee && !Callee->IsLibrary) {
      for (const NameEffect &Inner : Owner.of(*Callee))
        if (Inner.Route.size() < MaxRouteLength && Inner.Path.From != NamePath::Elsewhere &&
            (Inner.Does != NameEffect::HandsOut || Inner.Path.From == NamePath::This ||
             isa<ParmVarDecl>(Inner.Path.Start)))
          add(Inner, Paths.translate(Inner.Path, Call, Inner.Does == NameEffect::Creates), E);
      return;
    }
    if (PathResolver::storesArguments(Call)) {
      for (const Expr *Argument : Call.Arguments)
        store(Paths.places(Call.Object), *Argument);
      return;
    }
    if (Call.Callee && isInSystemHeader(*Call.Callee)) {
      if (Call.Object && empties(Call))
        add({NameEffect::Empties, {}}, Paths.places(Call.Object), E);
      else if (!Call.Object && nameOf(Call.Callee) == "move" && !Call.Arguments.empty())
        add({NameEffect::Empties, {}}, Paths.places(Call.Arguments.front()), E);
      if (Call.Object && !Callee && Owner.Graph.effectOf(*Call.Callee) == LibraryEffect::None)
        return;
    } else {
      add({NameEffect::HandsOut, {}}, Paths.sources(Call.Object), E);
    }
    for (const Expr *Argument : Call.Arguments)
      if (!Argument->getType()->isFloatingType())
        add({NameEffect::HandsOut, {}}, Paths.sources(Argument), E);
  }

  NameEffects &Owner;
  const Function &F;
  PathResolver &Paths;
  Summary &Into;
  size_t Counts[NameEffect::HandsOut + 1] = {};
};

const NameEffects::Summary &NameEffects::summary(const Function &F) {
  static const Summary Nothing;
  if (!F.Decl || F.IsLibrary || Depth == MaxSummaryDepth)
    return Nothing;
  // The entry stays null while the function is being read, which ends recursion.
  if (const auto [Entry, IsNew] = Summaries.try_emplace(&F); !IsNew)
    return Entry->second ? *Entry->second : Nothing;

  const llvm::SaveAndRestore Deeper(Depth, Depth + 1);
  auto Made = std::make_unique<Summary>();
  const auto ResultsOf = [&](const Function &Callee) { return summary(Callee).Results; };
  PathResolver Paths(Graph, F, ResultsOf);
  Reader(*this, F, Paths, *Made).readFunction();
  return *(Summaries[&F] = std::move(Made));
}

} // namespace opengl_tidy
