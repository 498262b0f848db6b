// Where objects of a class are really copied, also as parts of others and inside containers.

#include "Analysis/Ownership/Copies.h"
#include "Analysis/Ownership/Classes.h"
#include "Analysis/Ownership/NamePath.h"
#include "Analysis/Source.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace opengl_tidy {

/// Library functions that are content with moves when they are given no lvalue to copy.
constexpr llvm::StringLiteral MovingFunctions[] = {
    "emplace",     "emplace_back", "emplace_front", "erase",         "insert_or_assign",
    "make_pair",   "make_shared",  "make_unique",   "push",          "push_back",
    "push_front",  "remove_if",    "reserve",       "resize",        "shrink_to_fit",
    "stable_sort", "sort",         "swap",          "make_optional", "try_emplace"};

Copies::Copies(const CallGraph &Graph) : Graph(Graph) {
  for (const Function *F : Graph.functions()) {
    // What a memberwise copy does to its parts is worked out from their types.
    if (!F->Decl || F->Decl->isDefaulted())
      continue;
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(F->Decl))
      for (const CXXCtorInitializer *Initializer : Constructor->inits())
        read(Initializer->getInit(), F);
    read(F->Decl->getBody(), F);
    if (!F->IsLibrary)
      for (const ParmVarDecl *Parameter : F->Decl->parameters())
        Held.insert(classOf(Parameter->getType()));
  }
  for (const VarDecl *Global : Graph.globals()) {
    Held.insert(classOf(Global->getType()));
    read(Global->getInit(), nullptr);
  }
  for (const CXXRecordDecl *Class : Graph.classes())
    for (const FieldDecl *Field : Class->fields()) {
      Held.insert(classOf(Field->getType()));
      read(Field->getInClassInitializer(), nullptr);
    }
  Held.remove(nullptr);
}

void Copies::read(const Stmt *Root, const Function *In) {
  const bool IsUsers = !In || !In->IsLibrary;
  const auto Serves = [&](const Expr *E, Copy::Kind How, const FunctionDecl *Callee) {
    if (E && !isa<ParenListExpr>(E) && E->getType()->isRecordType() && IsUsers)
      Purposes[E->IgnoreImplicit()] = {How, Callee};
  };
  forEachStmt(Root, [&](const Stmt &S) {
    if (isa<CallExpr, CXXConstructExpr>(S)) {
      const PathResolver::Operands Call = PathResolver::operandsOf(cast<Expr>(S));
      for (const Expr *Argument : Call.Arguments)
        if (Argument->isPRValue())
          Serves(Argument, Copy::Passed, Call.Callee);
      readCopy(cast<Expr>(S), In);
    } else if (const auto *Return = dyn_cast<ReturnStmt>(&S)) {
      Serves(Return->getRetValue(), Copy::Returned, nullptr);
    } else if (const auto *Lambda = dyn_cast<LambdaExpr>(&S)) {
      for (const Expr *Capture : Lambda->capture_inits())
        Serves(Capture, Copy::Captured, nullptr);
    } else if (const auto *List = dyn_cast<InitListExpr>(&S); List && List->getNumInits() > 0) {
      if (const InitListExpr *Written = List->getSyntacticForm();
          !Written || Written->getNumInits() > 0)
        Listed.insert(List->getType()->getAsCXXRecordDecl());
    } else if (const auto *Declaration = dyn_cast<DeclStmt>(&S); Declaration && IsUsers) {
      for (const Decl *D : Declaration->decls())
        if (const auto *Variable = dyn_cast<VarDecl>(D))
          Held.insert(classOf(Variable->getType()));
    }
  });
}

static bool isExpiring(const Expr &Operand) {
  const Expr *Written = Operand.IgnoreImplicit();
  return !Written->isLValue() && !Written->getType().isConstQualified();
}

void Copies::readCopy(const Expr &E, const Function *In) {
  const PathResolver::Operands Call = PathResolver::operandsOf(E);
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Call.Callee);
  const auto *Constructor = dyn_cast_or_null<CXXConstructorDecl>(Method);
  const bool IsCopy = Constructor ? Constructor->isCopyOrMoveConstructor()
                                  : Method && (Method->isCopyAssignmentOperator() ||
                                               Method->isMoveAssignmentOperator());
  if (!IsCopy) {
    const Function *Callee = Graph.find(Call.Callee);
    if (Callee && Callee->IsLibrary && (!In || !In->IsLibrary))
      LibraryCalls[Callee].push_back({Copy::ByLibrary, &E, In, nullptr, Call.Callee});
    return;
  }
  const CXXRecordDecl *Whole = Method->getParent();
  if (Whole->hasTrivialDestructor() || Call.Arguments.empty())
    return;
  Copy Made{Constructor ? Copy::Constructed : Copy::Assigned, &E, In, Whole};
  if (const auto Purpose = Purposes.find(&E); Purpose != Purposes.end() && Constructor)
    std::tie(Made.How, Made.Callee) = Purpose->second;

  const Expr &Source = *Call.Arguments.front();
  const auto *Local = dyn_cast_or_null<VarDecl>(
      isa<DeclRefExpr>(Source.IgnoreParenImpCasts()) ? referencedDecl(Source) : nullptr);
  Made.CouldMove = isExpiring(Source) ||
                   (Made.How == Copy::Returned && Local && Local->hasLocalStorage() &&
                    !Local->getType()->isReferenceType() && !Local->getType().isConstQualified() &&
                    Local->getDeclContext() == In->Decl);
  if (!Made.CouldMove && Made.How != Copy::Captured)
    Made.Lvalue = &Source;
  ByClass[Whole].push_back(Made);
}

namespace {
/// What becomes of the objects of one class inside a whole that is copied or moved.
enum class Fate : uint8_t { Untouched, CopiedForWantOfMoves, Copied };
} // namespace

static Fate fateWithin(const CXXRecordDecl &Whole, const CXXRecordDecl &Class, bool IsMove,
                       bool IsAssignment, unsigned Depth = 0) {
  constexpr unsigned MaxNestedHolders = 8;
  if (&Whole == &Class)
    return IsMove ? Fate::CopiedForWantOfMoves : Fate::Copied;
  if (holdingOf(Whole) == Holding::Values) {
    // Most containers hand over their storage and leave the elements alone.
    if (IsMove &&
        !llvm::is_contained({"array", "optional", "pair", "tuple", "variant"}, nameOf(&Whole)))
      return Fate::Untouched;
  } else if (const CXXMethodDecl *Move =
                 IsAssignment ? moveAssignmentOf(Whole) : moveConstructorOf(Whole);
             IsMove && Move) {
    if (!Move->isDefaulted())
      return Fate::Untouched;
  } else {
    IsMove &= !Whole.hasUserDeclaredDestructor() && !Whole.hasUserDeclaredCopyConstructor() &&
              !Whole.hasUserDeclaredCopyAssignment();
    if (!IsMove && (IsAssignment ? copyAssignmentOf(Whole) : copyConstructorOf(Whole)).Is ==
                       CopyOperation::Written)
      return Fate::Untouched;
  }
  Fate Worst = Fate::Untouched;
  for (const QualType Part : partsOf(Whole))
    if (Depth < MaxNestedHolders && classOf(Part) != &Whole && holdsByValue(Part, Class))
      Worst = std::max(Worst, fateWithin(*classOf(Part), Class, IsMove && !Part.isConstQualified(),
                                         IsAssignment, Depth + 1));
  return Worst;
}

/// Decides whether a library call would do with moves, given what its insides copy.
static void judgeLibraryCall(Copy &Made, const CXXRecordDecl &Class) {
  const PathResolver::Operands Call = PathResolver::operandsOf(*Made.Where);
  const StringRef Name = nameOf(Call.Callee);
  const auto *Method = dyn_cast<CXXMethodDecl>(Call.Callee);
  const bool IsSingle = Method && Name.empty() &&
                        llvm::is_contained({"optional", "pair"}, nameOf(Method->getParent()));
  if (!llvm::is_contained(MovingFunctions, Name) && !IsSingle &&
      !(Name == "insert" && !Call.Arguments.empty() &&
        holdsByValue(Call.Arguments.back()->getType(), Class)))
    return;
  SmallVector<const Expr *, 2> Lvalues;
  for (const Expr *Argument : Call.Arguments) {
    if (!holdsByValue(Argument->getType(), Class))
      continue;
    if (fateWithin(*classOf(Argument->getType()), Class, /*IsMove=*/true, false) == Fate::Copied ||
        (Name == "resize" && Call.Arguments.size() > 1))
      return;
    if (Name != "swap" && !isExpiring(*Argument))
      Lvalues.push_back(Argument);
  }
  Made.CouldMove = Lvalues.empty();
  Made.Lvalue = Lvalues.size() == 1 ? Lvalues.front() : nullptr;
}

std::vector<Copy> Copies::of(const CXXRecordDecl &Class, bool Constructions,
                             bool Assignments) const {
  std::vector<Copy> Found;
  // The library functions that copy; the second set are those that no move would change.
  llvm::SetVector<const Function *> Copying[2];
  for (const auto &[Whole, All] : ByClass) {
    if (Whole != &Class &&
        llvm::none_of(partsOf(*Whole), [&](QualType Part) { return holdsByValue(Part, Class); }))
      continue;
    for (Copy Each : All) {
      const bool IsAssignment = Each.How == Copy::Assigned;
      const Fate Result = fateWithin(*Whole, Class, Each.CouldMove, IsAssignment);
      if (Result == Fate::Untouched || !(IsAssignment ? Assignments : Constructions))
        continue;
      const bool IsStubborn = fateWithin(*Whole, Class, true, IsAssignment) == Fate::Copied;
      if (Each.In && Each.In->IsLibrary) {
        Copying[0].insert(Each.In);
        if (IsStubborn)
          Copying[1].insert(Each.In);
        continue;
      }
      Each.CouldMove = Result == Fate::CopiedForWantOfMoves;
      Each.Lvalue = IsStubborn ? nullptr : Each.Lvalue;
      Found.push_back(Each);
    }
  }
  for (llvm::SetVector<const Function *> &Set : Copying)
    for (size_t Index = 0; Index < Set.size(); ++Index)
      for (const Function *Caller : Set[Index]->Callers)
        if (Caller->IsLibrary || (Caller->Decl && Caller->Decl->isDefaulted()))
          Set.insert(Caller);
  for (const Function *Library : Copying[0])
    for (Copy Each : LibraryCalls.lookup(Library)) {
      if (!Copying[1].contains(Library))
        judgeLibraryCall(Each, Class);
      Found.push_back(Each);
    }
  const SourceManager &SM = Class.getASTContext().getSourceManager();
  llvm::stable_sort(Found, [&](const Copy &A, const Copy &B) {
    return SM.isBeforeInTranslationUnit(A.Where->getExprLoc(), B.Where->getExprLoc());
  });
  return Found;
}

bool Copies::isHeldByValue(const CXXRecordDecl &Class) const {
  return llvm::any_of(Held, [&](const CXXRecordDecl *Each) {
    return Each == &Class ||
           llvm::any_of(partsOf(*Each), [&](QualType Part) { return holdsByValue(Part, Class); });
  });
}

} // namespace opengl_tidy
