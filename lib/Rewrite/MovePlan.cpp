// What the moves of a class that owns GL names have to do, member by member.

#include "Rewrite/MovePlan.h"
#include "Analysis/Ownership/Classes.h"
#include "Analysis/Source.h"
#include "Registry/Lifetimes.h"
#include "Rewrite/Rewriter.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {

StringRef emptyValueOf(QualType Type) {
  if (Type->isPointerType())
    return "nullptr";
  return Type->isIntegerType() && !Type->isEnumeralType() ? "0" : "{}";
}

namespace {

class MovePlanner {
public:
  MovePlanner(Model &File, const Wrapper &Owner, StringRef Source)
      : File(File), Owner(Owner), Source(Source) {}

  std::optional<MovePlan> plan() {
    Plan.AssignmentBody.emplace();
    if (!findReleasedMembers() ||
        !llvm::all_of(Owner.Class->bases(), [&](const auto &Base) { return addBase(Base); }) ||
        !llvm::all_of(Owner.Class->fields(), [&](const auto *Field) { return addField(*Field); }))
      return std::nullopt;
    return Plan;
  }

private:
  void release(const Expr *E) {
    forEachStmt(E, [&](const Stmt &S) {
      const auto *Member = dyn_cast<MemberExpr>(&S);
      if (Member && isa<CXXThisExpr>(Member->getBase()->IgnoreParenImpCasts()) &&
          isa<FieldDecl>(Member->getMemberDecl()))
        Released.insert(cast<FieldDecl>(Member->getMemberDecl()));
    });
  }

  /// Besides names, a destructor may free memory, which a move must also take from its source.
  /// Returns false if it gives up something whose empty value is not known.
  bool findReleasedMembers() {
    llvm::SmallSetVector<const Function *, 4> Bodies;
    Bodies.insert(Owner.Destructor);
    for (const NameEffect *Name : Owner.Names) {
      Released.insert(Name->Path.Fields.front());
      if (const auto Count = gl::namesDeletedBy(Name->Site->command())->Count)
        release(&Name->Site->argument(*Count));
    }
    bool IsUnderstood = true;
    for (size_t Index = 0; Index < Bodies.size(); ++Index)
      forEachStmt(Bodies[Index]->Decl->getBody(), [&](const Stmt &S) {
        if (const auto *Delete = dyn_cast<CXXDeleteExpr>(&S))
          release(Delete->getArgument());
        if (!isa<CallExpr>(S) || File.graph().siteOf(S))
          return;
        const PathResolver::Operands Call = PathResolver::operandsOf(cast<Expr>(S));
        const Function *Callee = File.graph().find(Call.Callee);
        const std::string Name = nameOf(Call.Callee).lower();
        const auto Says = [&](StringRef Word) { return StringRef(Name).contains(Word); };
        if (Callee && Call.Object && isa<CXXThisExpr>(Call.Object->IgnoreParenImpCasts()))
          Bodies.insert(Callee);
        else if (Says("free") && Call.Arguments.size() == 1)
          release(Call.Arguments.front());
        else if (!Callee || !Callee->ReachesGl)
          IsUnderstood &= llvm::none_of(
              ArrayRef<StringRef>{"close", "delete", "destroy", "release", "terminate", "quit"},
              Says);
      });
    return IsUnderstood && llvm::all_of(Released, [&](const FieldDecl *Field) {
             return Field->getParent() == Owner.Class;
           });
  }

  void assignBy(const Twine &Step) {
    if (Plan.AssignmentBody)
      Plan.AssignmentBody->push_back(Step.str());
  }

  /// A part that is a wrapper may lose its copies in the same round of fixes.
  bool admitPart(QualType Type) {
    const CXXRecordDecl *Part = classOf(Type);
    if (Type->isReferenceType() || Type.isConstant(File.context()) || (Part && !canAssign(*Part)))
      Plan.AssignmentBody.reset();
    if (!Part || Part->hasTrivialDestructor())
      return true;
    if (!isInSystemHeader(*Part) && !moveConstructorOf(*Part) &&
        Part->hasUserDeclaredDestructor() &&
        copyConstructorOf(*Part).Is == CopyOperation::Impossible)
      return false;
    for (const Wrapper &Inner : File.ownership().wrappers()) {
      if (Inner.Class == Owner.Class || moveConstructorOf(*Inner.Class) ||
          !holdsByValue(Type, *Inner.Class) || holdingOf(*Part) == Holding::Values)
        continue;
      const auto Moves = Inner.Class == Part && !Type.isConstQualified()
                             ? planMoves(File, Inner, Source)
                             : std::nullopt;
      if (!Moves)
        return false;
      if (!Moves->AssignmentBody)
        Plan.AssignmentBody.reset();
    }
    return true;
  }

  static bool canAssign(const CXXRecordDecl &Part) {
    return Part.hasSimpleMoveAssignment() || moveAssignmentOf(Part) ||
           copyAssignmentOf(Part).Is != CopyOperation::Impossible ||
           holdingOf(Part) != Holding::None;
  }

  bool addBase(const CXXBaseSpecifier &Base) {
    const Rewriter Text(File);
    const auto Range = Text.fileRange({Base.getBaseTypeLoc(), Base.getEndLoc()});
    const CXXRecordDecl *Class = classOf(Base.getType());
    if (!Range || !Class || Class->getNumVBases() > 0 || Base.isVirtual() ||
        Base.isPackExpansion() || !admitPart(Base.getType()))
      return false;
    const StringRef Name =
        Lexer::getSourceText(*Range, File.sources(), File.context().getLangOpts());
    // The cast keeps a constructor template of the base from taking the derived class.
    const bool HasTemplate = llvm::any_of(Class->decls(), llvm::IsaPred<FunctionTemplateDecl>);
    const std::string Moved = HasTemplate ? ("static_cast<" + Name + " &&>(" + Source + ")").str()
                                          : ("std::move(" + Source + ")").str();
    Plan.Initializers.push_back((Name + "(" + Moved + ")").str());
    assignBy(Name + "::operator=(" + Moved + ");");
    return true;
  }

  bool isZeroable(QualType Type) const {
    const CXXRecordDecl *Class = classOf(Type);
    return !Type.isConstant(File.context()) && !Type->isReferenceType() &&
           (!Class || (holdingOf(*Class) == Holding::Values && nameOf(Class) != "array") ||
            (Class->isAggregate() && Class->isTriviallyCopyable() &&
             Class->hasSimpleCopyAssignment()));
  }

  bool addField(const FieldDecl &Field) {
    const StringRef Name = nameOf(&Field);
    const QualType Type = Field.getType();
    if (Field.isUnnamedBitField())
      return true;
    if (Name.empty() || !admitPart(Type))
      return false;
    const std::string From = (Source + "." + Name).str();
    const std::string Swap = ("std::swap(" + Name + ", " + From + ");").str();
    assignBy(Field.isBitField() ? (Name + " = " + From + ";").str() : Swap);
    const auto Initialize = [&](const Twine &Value) {
      Plan.Initializers.push_back((Name + "(" + Value + ")").str());
    };

    // In a template, the text must suit every instance.
    const CXXRecordDecl *Pattern = Owner.Class->getTemplateInstantiationPattern();
    const QualType Written =
        Pattern ? (*std::next(Pattern->field_begin(), Field.getFieldIndex()))->getType() : Type;
    const bool IsPlain = !Written->isDependentType() &&
                         (Type->isReferenceType() || Type.isTriviallyCopyableType(File.context()));
    if (Type->isArrayType()) {
      Initialize("");
      Plan.ConstructorBody.push_back(Swap);
      const CXXRecordDecl *Element = classOf(Type);
      return !Type.isConstant(File.context()) &&
             (!Element || (Element->hasDefaultConstructor() && Element->isTriviallyCopyable()));
    }
    if (!Released.contains(&Field)) {
      Initialize(IsPlain ? From : "std::move(" + From + ")");
      return !Type->isRValueReferenceType();
    }
    if (!isZeroable(Type) || Field.isBitField())
      return false;
    const StringRef Empty = emptyValueOf(Written);
    if (File.context().getLangOpts().CPlusPlus14) {
      Initialize("std::exchange(" + From + ", " + Empty + ")");
    } else {
      Initialize(IsPlain ? From : "std::move(" + From + ")");
      Plan.ConstructorBody.push_back((From + " = " + Empty + ";").str());
    }
    return true;
  }

  Model &File;
  const Wrapper &Owner;
  StringRef Source;
  llvm::SmallPtrSet<const FieldDecl *, 4> Released;
  MovePlan Plan;
};

} // namespace

std::optional<MovePlan> planMoves(Model &File, const Wrapper &Owner, StringRef Source) {
  if (!File.context().getLangOpts().CPlusPlus11 || Owner.Class->isUnion())
    return std::nullopt;
  return MovePlanner(File, Owner, Source).plan();
}

} // namespace opengl_tidy
