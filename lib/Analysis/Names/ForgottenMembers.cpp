// Members and globals that get a name, and lose it without its deletion.

#include "Analysis/Names/ForgottenMembers.h"
#include "Analysis/Names/Habits.h"
#include "Analysis/Ownership/Classes.h"
#include "Analysis/Ownership/Ownership.h"
#include "Analysis/Ownership/Teardown.h"
#include "Analysis/Source.h"
#include "Analysis/Words.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace opengl_tidy {

using FieldList = ArrayRef<const FieldDecl *>;

/// Whether the effect is on the member or on something that holds it.
static bool reaches(const NameEffect &Effect, const NamePath &Member) {
  return Effect.Path.From == Member.From && Effect.Path.Start == Member.Start &&
         FieldList(Member.Fields).take_front(Effect.Path.Fields.size()) ==
             FieldList(Effect.Path.Fields);
}

/// Whether the effect deletes the member, of whichever object.
static bool deletesMember(const NameEffect &Effect, const NamePath &Member) {
  return Effect.Does == NameEffect::Deletes &&
         (Member.Fields.empty() ? Effect.Path == Member
                                : FieldList(Effect.Path.Fields).take_back(Member.Fields.size()) ==
                                      FieldList(Member.Fields));
}

static bool isOnWayOut(Model &File, const NameEffect &Effect) {
  const auto [Statement, In] = Effect.Route.back();
  const Syntax &Shape = File.syntax(*In->Decl);
  for (const Stmt *Outer = Statement; Outer; Outer = Shape.parent(*Outer))
    if (const auto *Block = dyn_cast<CompoundStmt>(Outer))
      if (isa_and_nonnull<IfStmt>(Shape.parent(*Block)))
        return isa<ReturnStmt, CXXThrowExpr, ExprWithCleanups>(Block->body_back());
  return false;
}

namespace {

class ForgottenFinder {
public:
  explicit ForgottenFinder(Model &File) : File(File), Owners(File.ownership()) {}

  void find(const Function &Destructor, std::vector<ForgottenMember> &Into) {
    const CXXRecordDecl &Class = *cast<CXXMethodDecl>(Destructor.Decl)->getParent();
    const auto Created = Owners.createdMembers(Class);
    if (Created.empty() || hasUnseenReleaser(Class) || deletesAdjacentFields(Destructor, Owners) ||
        (!Owners.find(&Class) && (!diesEarly(Destructor) || isHandle(Destructor))))
      return;
    for (const NameEffect *Creation : Created) {
      if (ForgottenMember Part = partlyDeleted(*Creation, Destructor); Part.Deleted > 0)
        Into.push_back(Part);
      else if (!isHandedOut(*Creation, Destructor) && !isFreed(Creation->Path, Class))
        Into.push_back({Creation, &Destructor});
    }
  }

private:
  /// Whether objects are seen to be destroyed while the program goes on.
  static bool diesEarly(const Function &Destructor) {
    llvm::SmallSetVector<const Function *, 16> Callers;
    Callers.insert(Destructor.Callers.begin(), Destructor.Callers.end());
    for (size_t Index = 0; Index < Callers.size(); ++Index) {
      const Function &Each = *Callers[Index];
      if (Each.IsLibrary || isa_and_nonnull<CXXDestructorDecl>(Each.Decl))
        Callers.insert(Each.Callers.begin(), Each.Callers.end());
      else if (!soundsLikeStartUp(Each) && !nameOf(Each.Decl).empty())
        return true;
    }
    return false;
  }

  /// A class that is passed around by copy, and whose destructor is empty, is not the owner.
  bool isHandle(const Function &Destructor) {
    const auto *Body = dyn_cast<CompoundStmt>(Destructor.Decl->getBody());
    return Body && Body->body_empty() &&
           !Owners.copies()
                .of(*cast<CXXMethodDecl>(Destructor.Decl)->getParent(), /*Constructions=*/true,
                    /*Assignments=*/true)
                .empty();
  }

  std::optional<int64_t> countOf(const CallSite &Site) const {
    const Expr *Count = Site.argument("n");
    return Count ? foldInteger(*Count, File.context()) : std::nullopt;
  }

  ForgottenMember partlyDeleted(const NameEffect &Creation, const Function &Destructor) {
    ForgottenMember Part{&Creation, &Destructor, 0, countOf(*Creation.Site).value_or(0)};
    for (const NameEffect &Effect : Owners.effectsOf(Destructor)) {
      if (!reaches(Effect, Creation.Path) || Part.Made < 2)
        continue;
      const Expr *Names =
          Effect.Site ? &Effect.Site->argument(Effect.Site->argumentCount() - 1) : nullptr;
      // Only one deletion, from the array's start, is understood.
      if (Effect.Does != NameEffect::Deletes || Part.Deleted > 0 || !countOf(*Effect.Site) ||
          referencedDecl(*Names) != Creation.Path.Fields.back())
        return {};
      Part.Deleted = *countOf(*Effect.Site);
    }
    return Part.Deleted < Part.Made ? Part : ForgottenMember();
  }

  /// By the destructor, or to an owner as soon as it is made.
  bool isHandedOut(const NameEffect &Creation, const Function &Destructor) {
    const auto Hands = [&](const NameEffect &Effect) {
      return Effect.Does == NameEffect::HandsOut && reaches(Effect, Creation.Path);
    };
    if (llvm::any_of(Owners.effectsOf(Destructor), Hands))
      return true;
    const Function &Creator = *Creation.Route.back().second;
    return llvm::any_of(Owners.effectsOf(Creator), [&](const NameEffect &Effect) {
      return Hands(Effect) && !Effect.Path.Fields.empty();
    });
  }

  /// A function that replaces the object, or only serves one that does, frees nothing.
  bool isFreed(const NamePath &Member, const CXXRecordDecl &Class) {
    for (const Function *F : File.graph().functions()) {
      const auto *Method = dyn_cast_or_null<CXXMethodDecl>(F->Decl);
      const bool IsOwn = Method && Method->getParent() == &Class;
      if (!F->ReachesGl || (IsOwn && Method->getOverloadedOperator() == OO_Equal) ||
          (IsOwn && Method->getAccess() == AS_private && !F->Callers.empty() &&
           !isa<CXXDestructorDecl>(Method)))
        continue;
      bool Frees = false;
      for (const NameEffect &Effect : Owners.effectsOf(*F))
        if (deletesMember(Effect, Member))
          Frees |= isa<CXXDestructorDecl>(F->Decl) || !isOnWayOut(File, Effect);
        else if (Effect.Does == NameEffect::Creates && !Effect.Path.Fields.empty() &&
                 Effect.Path.Fields.back() == Member.Fields.back())
          Frees = false;
      if (Frees)
        return true;
    }
    // A member with a destructor of its own looks after what is put into it.
    return llvm::any_of(Member.Fields,
                        [&](const FieldDecl *Field) {
                          const CXXRecordDecl *Part = classOf(Field->getType());
                          return Part && !Part->hasTrivialDestructor() &&
                                 (holdingOf(*Part) != Holding::Values ||
                                  !teardownsOf(File, *Part).empty());
                        }) ||
           Member.Fields.front()->getParent() != &Class;
  }

  Model &File;
  Ownership &Owners;
};

} // namespace

std::vector<ForgottenMember> forgottenMembers(Model &File) {
  std::vector<ForgottenMember> Found;
  for (const Function *F : File.graph().functions())
    if (isa_and_nonnull<CXXDestructorDecl>(F->Decl) && !F->IsLibrary && !F->Decl->isDefaulted() &&
        !F->Decl->isDependentContext())
      ForgottenFinder(File).find(*F, Found);
  return Found;
}

/// A test of lasting state may, unless it compares that with an argument, as for a new size.
static bool mayAskForFirstTime(const Expr &Test, const ValueDecl &Holder) {
  bool ReadsHolder = false;
  bool ReadsState = false;
  bool ReadsArgument = false;
  forEachStmt(&Test, [&](const Stmt &Part) {
    const ValueDecl *Named =
        isa<DeclRefExpr, MemberExpr>(Part) ? referencedDecl(cast<Expr>(Part)) : nullptr;
    if (!Named || isa<EnumConstantDecl>(Named))
      return;
    const auto *Variable = dyn_cast<VarDecl>(Named);
    ReadsHolder |= declaresSameEntity(Named, &Holder) || Named->getType()->isBooleanType();
    ReadsState |= !Variable || !Variable->hasLocalStorage();
    ReadsArgument |= isa<ParmVarDecl>(Named) && Named->getType()->isArithmeticType();
  });
  return ReadsHolder || (ReadsState && !ReadsArgument);
}

/// Whether some test on the way could keep the creation from running twice, or an index from
/// choosing the same place.
static bool mayBeFirstTimeOnly(const NameEffect &Creation) {
  const ValueDecl *Holder =
      Creation.Path.Fields.empty() ? Creation.Path.Start : Creation.Path.Fields.back();
  bool Found = !Holder->getType()->isScalarType() || Holder->getType()->isPointerType();
  for (const auto &[Step, In] : Creation.Route) {
    const SourceLocation Place = Step->getBeginLoc();
    const auto IsStepOrExit = [Own = Step](const Stmt &S) {
      return &S == Own || isa<ReturnStmt, GotoStmt, ContinueStmt, BreakStmt, CXXThrowExpr>(S) ||
             (isa<CallExpr>(S) && cast<CallExpr>(S).getDirectCallee() &&
              cast<CallExpr>(S).getDirectCallee()->isNoReturn());
    };
    const SourceManager &SM = In->Decl->getASTContext().getSourceManager();
    forEachStmt(Step,
                [&](const Stmt &S) { Found |= isa<ArraySubscriptExpr, CXXOperatorCallExpr>(S); });
    forEachStmt(In->Decl->getBody(), [&](const Stmt &S) {
      const auto *If = dyn_cast<IfStmt>(&S);
      Found |= If && SM.isBeforeInTranslationUnit(If->getBeginLoc(), Place) &&
               mayAskForFirstTime(*If->getCond(), *Holder) && anyStmt(If, IsStepOrExit);
    });
  }
  return Found;
}

/// As in `if (!texture) render_texture();`.
static bool isTestedByCallers(const Function &F, const NamePath &Place) {
  const ValueDecl *Holder = Place.Fields.empty() ? Place.Start : Place.Fields.back();
  const auto ReadsHolder = [&](const Stmt &S) {
    return isa<DeclRefExpr, MemberExpr>(S) &&
           declaresSameEntity(referencedDecl(cast<Expr>(S)), Holder);
  };
  const auto IsTest = [&](const Stmt &S) {
    return isa<IfStmt>(S) && anyStmt(cast<IfStmt>(S).getCond(), ReadsHolder);
  };
  return !F.Callers.empty() && llvm::all_of(F.Callers, [&](const Function *Caller) {
    return Caller->Decl && anyStmt(Caller->Decl->getBody(), IsTest);
  });
}

static bool isMadeByConstructor(Ownership &Owners, const CXXMethodDecl &Method,
                                const NamePath &Member) {
  bool IsAlwaysMade = false;
  for (const Function *Other : Owners.methodsOf(*Method.getParent())) {
    const auto *Constructor = dyn_cast<CXXConstructorDecl>(Other->Decl);
    if (!Constructor || Constructor->isCopyOrMoveConstructor())
      continue;
    IsAlwaysMade = llvm::any_of(Owners.effectsOf(*Other), [&](const NameEffect &Effect) {
      return Effect.Does == NameEffect::Creates && Effect.Path == Member &&
             llvm::none_of(Effect.Route,
                           [&](const auto &Step) { return Step.second->Decl == &Method; });
    });
    if (!IsAlwaysMade)
      return false;
  }
  return IsAlwaysMade;
}

static bool isSetterOfWrapper(Ownership &Owners, const CXXMethodDecl &Method) {
  const auto Words = wordsOf(nameOf(&Method));
  return Words.size() > 1 && Words[0] == "set" && Words[1] != "up" && !Method.param_empty() &&
         Owners.find(Method.getParent()) && !hasUnseenReleaser(*Method.getParent());
}

/// Whether a caller in view, or a method for the purpose, can have emptied the place first.
static bool mayBeEmptiedFirst(Ownership &Owners, const Function &F, const NamePath &Place,
                              bool IsRepeated) {
  const auto Deletes = [&](const Function *Other) {
    return !isa_and_nonnull<CXXDestructorDecl>(Other->Decl) &&
           llvm::any_of(Owners.effectsOf(*Other),
                        [&](const NameEffect &Effect) { return deletesMember(Effect, Place); });
  };
  return llvm::any_of(F.Callers, Deletes) ||
         (!IsRepeated && llvm::any_of(Owners.methodsOf(*cast<CXXMethodDecl>(F.Decl)->getParent()),
                                      [&](const Function *Other) {
                                        return !nameOf(Other->Decl).empty() &&
                                               Other->Decl->getAccess() == AS_public &&
                                               Deletes(Other);
                                      }));
}

std::vector<OverwrittenName> overwrittenNames(Model &File) {
  std::vector<OverwrittenName> Found;
  Ownership &Owners = File.ownership();
  for (const Function *F : File.graph().functions()) {
    if (!F->ReachesGl || F->IsLibrary || nameOf(F->Decl).empty())
      continue;
    const auto *Method = dyn_cast<CXXMethodDecl>(F->Decl);
    const bool IsRepeated = soundsRepeated(*F) && !runsOnce(File, *F);
    if (!IsRepeated && (!Method || Method->getAccess() != AS_public))
      continue;
    const ArrayRef<NameEffect> Effects = Owners.effectsOf(*F);
    for (const NameEffect &Creation : Effects) {
      const NamePath &Place = Creation.Path;
      const auto *Variable = cast_or_null<VarDecl>(Place.Start);
      const bool Lasts = Variable ? Variable->hasGlobalStorage() ||
                                        (isa<ParmVarDecl>(Variable) && !Place.Fields.empty())
                                  : Place.isOwnMember();
      const auto Tends = [&](const NameEffect &Other) {
        return deletesMember(Other, Place) ||
               (Other.Does == NameEffect::HandsOut && reaches(Other, Place));
      };
      if (Creation.Does == NameEffect::Creates && Lasts && llvm::none_of(Effects, Tends) &&
          (IsRepeated || (!Variable && (isMadeByConstructor(Owners, *Method, Place) ||
                                        isSetterOfWrapper(Owners, *Method)))) &&
          !(Variable && Variable->isExternallyVisible() && F->ReachesUnknown) &&
          !mayBeFirstTimeOnly(Creation) && !isTestedByCallers(*F, Place) &&
          !mayBeEmptiedFirst(Owners, *F, Place, IsRepeated))
        Found.push_back({&Creation, F});
    }
  }
  return Found;
}

} // namespace opengl_tidy
