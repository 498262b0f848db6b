/// A move, or a constructor, that leaves a wrapper with a name it must not delete.
///
/// ## What it finds
///
/// In a class whose destructor deletes a name held in a member:
///
/// - a move that leaves the name in its source, as a defaulted move does with a plain integer;
/// - a move constructor that does not take the name, or deletes it on the way;
/// - a move assignment that overwrites the name it has without deleting it;
/// - a move assignment that deletes the object when it is assigned to itself;
/// - a constructor with a path that leaves the name uninitialised.
///
/// The check runs these functions, with their helpers, and then the destructor. So a move that only
/// swaps, one that clears an ownership flag, and a defaulted move over members that clear
/// themselves are all silent.
///
/// ## Why it matters
///
/// The source of a move is still destroyed. If it has the name, it deletes the object that was
/// just moved out of it, which then draws black or nothing. An uninitialised name deletes whichever
/// object happens to have that number.
///
/// ## Example
///
/// ```cpp
/// struct Buffer {
///   Buffer() { glGenBuffers(1, &name); }
///   Buffer(Buffer &&other) noexcept : name(other.name) {}
///   ~Buffer() { glDeleteBuffers(1, &name); }
///   GLuint name = 0;
/// };
/// ```
///
/// ## Use instead
///
/// ```cpp
/// struct Buffer {
///   Buffer() { glGenBuffers(1, &name); }
///   Buffer(Buffer &&other) noexcept : name(std::exchange(other.name, 0)) {}
///   ~Buffer() { glDeleteBuffers(1, &name); }
///   GLuint name = 0;
/// };
/// ```
///
/// ## Fix
///
/// Suggested: take the name with `std::exchange`; swap it in an assignment; write a defaulted move
/// out; return early from a self-assignment; give the member an initializer.
///
/// ## Limits
///
/// The move and the destructor must both be in the file or its headers. A class that counts
/// references is not looked at, nor a template that is never instantiated.

#include "Analysis/Ownership/Trial.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"
#include "Rewrite/SpecialMembers.h"

using namespace clang;

namespace opengl_tidy {
namespace {

/// Whether the expression spells the member, of Object or else of `this`.
bool spellsMember(const Expr &E, const NamePath &Member, const ValueDecl *Object) {
  const Expr *Part = &E;
  for (const FieldDecl *Field : llvm::reverse(Member.Fields)) {
    const auto *Access = dyn_cast<MemberExpr>(Part->IgnoreParenImpCasts());
    if (!Access || Access->getMemberDecl() != Field)
      return false;
    Part = Access->getBase();
  }
  return Object ? referencedDecl(*Part) == Object : isa<CXXThisExpr>(Part->IgnoreParenImpCasts());
}

/// The first argument of a call of this function of the standard library; else the expression.
const Expr *insideCallOf(const Expr *E, StringRef Name) {
  const auto *Call = dyn_cast<CallExpr>(E->IgnoreParenImpCasts());
  const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
  return Callee && Callee->isInStdNamespace() && nameOf(Callee) == Name ? Call->getArg(0) : E;
}

/// Before C++11, a copy was forbidden by making it private, sometimes with an empty body.
bool isForbidden(const CXXConstructorDecl &Constructor) {
  return Constructor.isDeleted() || (Constructor.getAccess() != AS_public &&
                                     Constructor.isCopyConstructor() && !Constructor.isUsed());
}

class RaiiIncompleteMove : public GlCheck {
  void checkFile() override {
    SpecialMembers Writer(model());
    for (const Wrapper &Owner : model().ownership().wrappers()) {
      if (Owner.IsCounted || Owner.Class->isDependentContext())
        continue;
      const CXXMethodDecl *Constructor = moveConstructorOf(*Owner.Class);
      const bool IsReported = Constructor && checkMove(Owner, *Constructor, Writer);
      if (const CXXMethodDecl *Assignment = moveAssignmentOf(*Owner.Class))
        checkMove(Owner, *Assignment, Writer);
      for (const CXXConstructorDecl *Each : Owner.Class->ctors())
        if (!Each->isImplicit() && !isForbidden(*Each) && !(IsReported && Each == Constructor))
          checkConstructor(Owner, *Each);
    }
  }

  /// The same class with only the names that fail a test.
  static Wrapper failing(const Wrapper &Owner, llvm::function_ref<bool(const NamePath &)> Fails) {
    Wrapper Part = Owner;
    llvm::erase_if(Part.Names, [&](const NameEffect *Name) { return !Fails(Name->Path); });
    return Part;
  }

  Finding &reportAt(const FunctionDecl &Declared, const Wrapper &Faulty, StringRef Message) {
    const FunctionDecl *Definition = Declared.getDefinition();
    Finding &Found = report((Definition ? Definition : &Declared)->getLocation(), Message)
                     << nameOf(Faulty.Class) << Faulty.describeNames();
    return Found
        .note(Faulty.Names.front()->Route.back().first->getBeginLoc(),
              "the destructor deletes it here")
        .noteToShow(model().ownership().useInMainFile(*Faulty.Class), "the class is used here");
  }

  bool checkMove(const Wrapper &Owner, const CXXMethodDecl &Move, SpecialMembers &Writer) {
    Trial &Run = model().ownership().trial();
    const bool IsConstructor = isa<CXXConstructorDecl>(Move);
    const bool IsDefaulted = Move.getMostRecentDecl()->isDefaulted();
    const Wrapper Shared =
        failing(Owner, [&](const NamePath &Name) { return Run.sharesName(Move, Name); });
    if (!Shared.Names.empty()) {
      (reportAt(Move, Shared,
                "the %2move %3 of '%0' leaves %1 with its source too, whose destructor then "
                "deletes what was moved; take the name with std::exchange")
       << (IsDefaulted ? "defaulted " : "") << (IsConstructor ? "constructor" : "assignment"))
          .suggestFix(IsDefaulted ? Writer.writeOut(Owner, Move) : takeNames(Shared, Move, Writer),
                      "take the name from the source, assuming that the destructor accepts 0");
      return true;
    }
    if (IsConstructor) {
      const Wrapper Missed =
          failing(Owner, [&](const NamePath &Name) { return Run.failsToTake(Move, Name); });
      if (!Missed.Names.empty())
        reportAt(Move, Missed,
                 "the move constructor of '%0' does not give the new object %1 alive, so it "
                 "draws black or nothing; take the name with std::exchange");
      return !Missed.Names.empty();
    }

    const Wrapper Lost = failing(Owner, [&](const NamePath &Name) {
      return !handsOut(Move, Name) && Run.losesName(Move, Name);
    });
    if (!Lost.Names.empty()) {
      reportAt(Move, Lost,
               "the move assignment of '%0' overwrites %1 without deleting it, so every assignment "
               "leaks; swap the names, or delete the old one first")
          .suggestFix(IsDefaulted ? Writer.writeOut(Owner, Move) : takeNames(Lost, Move, Writer),
                      "swap the names, assuming that the source may delete the old object");
      return true;
    }
    const Wrapper Destroyed = failing(
        Owner, [&](const NamePath &Name) { return Run.deletesOnSelfAssignment(Move, Name); });
    if (!Destroyed.Names.empty() && !IsDefaulted)
      reportAt(Move, Destroyed,
               "the move assignment of '%0' deletes %1 when an object is moved to itself, so it "
               "then draws black or nothing; test for self-assignment, or swap the names")
          .suggestFix(guardSelf(Move), "return early, assuming that a self-move should do nothing");
    return !Destroyed.Names.empty();
  }

  /// Whether the function may keep the old name somewhere, or give it to code out of view.
  bool handsOut(const CXXMethodDecl &Move, const NamePath &Name) {
    const Function *Body = model().graph().find(&Move);
    return Body && llvm::any_of(model().ownership().effectsOf(*Body), [&](const NameEffect &Each) {
             return Each.Does == NameEffect::HandsOut && Each.Path.From == NamePath::This &&
                    ArrayRef(Name.Fields).take_front(Each.Path.Fields.size()) ==
                        ArrayRef(Each.Path.Fields);
           });
  }

  void checkConstructor(const Wrapper &Owner, const CXXConstructorDecl &Constructor) {
    const auto HasInitializer = [](const FieldDecl *Field) {
      return Field->hasInClassInitializer();
    };
    const Wrapper Unset = failing(Owner, [&](const NamePath &Name) {
      return llvm::none_of(Name.Fields, HasInitializer) &&
             !Name.Fields.back()->getType()->isRecordType() &&
             !Name.Fields.back()->getType()->isArrayType() &&
             (!Constructor.isDefaulted() ||
              (Name.Fields.size() == 1 && Name.Fields[0]->getParent() == Owner.Class)) &&
             model().ownership().trial().deletesGarbage(Constructor, Name);
    });
    if (Unset.Names.empty())
      return;
    Fix Edits = model().context().getLangOpts().CPlusPlus11 ? Fix() : Fix::impossible();
    for (const NameEffect *Name : Unset.Names) {
      const FieldDecl &Field = *Name->Path.Fields.front();
      const auto Range = rewriter().fileRange(Field.getSourceRange());
      Edits += Range && !Field.isBitField() && !nameOf(&Field).empty()
                   ? rewriter().insert(Range->getEnd(), " = " + emptyValueOf(Field.getType()))
                   : Fix::impossible();
    }
    reportAt(
        Constructor, Unset,
        "this constructor of '%0' can leave the name of %1 uninitialized, so some other object "
        "may be deleted in its place; initialize it to 0")
        .suggestFix(Edits, "initialize it, assuming that 0 stands for no object");
  }

  Fix takeNames(const Wrapper &Faulty, const CXXMethodDecl &Move, SpecialMembers &Writer) {
    const Function *Body = model().graph().find(&Move);
    if (!Body)
      return Fix::impossible();
    Fix Edits = Writer.includeUtility(Body->Decl->getLocation());
    for (const NameEffect *Name : Faulty.Names)
      Edits += takeName(*Body, Name->Path);
    return Edits;
  }

  Fix takeName(const Function &Move, const NamePath &Name) {
    const ValueDecl *Source = Move.Decl->getParamDecl(0);
    const Rewriter Text = rewriter();
    const bool IsConstructor = isa<CXXConstructorDecl>(Move.Decl);
    const auto Exchange = [&](const Expr &Value) {
      const auto From = Text.text(*insideCallOf(&Value, "move"));
      if (!From || !model().context().getLangOpts().CPlusPlus14 || Value.getType()->isRecordType())
        return Fix::impossible();
      return Text.replace(Value, Move,
                          "std::exchange(" + *From + ", " + emptyValueOf(Value.getType()) + ")");
    };
    const auto ReadsSource = [&](const Expr *Value) {
      return spellsMember(*insideCallOf(insideCallOf(Value, "move"), "exchange"), Name, Source);
    };
    if (IsConstructor)
      for (const CXXCtorInitializer *Each : cast<CXXConstructorDecl>(Move.Decl)->inits()) {
        const auto *List = dyn_cast<InitListExpr>(Each->getInit());
        const Expr *Value = List && List->getNumInits() == 1 ? List->getInit(0) : Each->getInit();
        if (Each->isWritten() && ReadsSource(Value))
          return Exchange(*Value);
      }

    Fix Edits;
    bool IsTaken = false;
    forEachStmt(Move.Decl->getBody(), [&](const Stmt &S) {
      const auto [Left, Right] = PathResolver::sidesOf(S);
      if (Left && !IsConstructor && spellsMember(*Left, Name, Source)) {
        Edits += Text.remove(S, Move);
      } else if (Left && spellsMember(*Left, Name, nullptr) && ReadsSource(Right)) {
        IsTaken = true;
        // A name that was just deleted must not be swapped into the source.
        const auto To = Text.text(*Left);
        const auto From = Text.text(*insideCallOf(insideCallOf(Right, "move"), "exchange"));
        if (IsConstructor || deletesFirst(Move, Name))
          Edits += Exchange(*Right);
        else
          Edits += To && From ? Text.replace(S, Move, "std::swap(" + *To + ", " + *From + ")")
                              : Fix::impossible();
      }
    });
    return IsTaken ? Edits : Fix::impossible();
  }

  bool deletesFirst(const Function &Move, const NamePath &Name) {
    return llvm::any_of(model().ownership().effectsOf(Move), [&](const NameEffect &Each) {
      return Each.Does == NameEffect::Deletes && Each.Path == Name;
    });
  }

  Fix guardSelf(const CXXMethodDecl &Move) {
    const FunctionDecl &Definition = *Move.getDefinition();
    const auto *Body = dyn_cast<CompoundStmt>(Definition.getBody());
    if (!Body || Body->body_empty())
      return Fix::impossible();
    const Rewriter Text = rewriter();
    const SourceLocation First =
        model().sources().getExpansionLoc(Body->body_front()->getBeginLoc());
    const bool IsOneLine = model().sources().getExpansionLineNumber(First) ==
                           model().sources().getExpansionLineNumber(Body->getLBracLoc());
    return Text.insert(
        First, "if (this == &" + nameOf(Definition.getParamDecl(0)) + ") return" +
                   (Move.getReturnType()->isVoidType() ? ";" : " *this;") +
                   (IsOneLine ? " " : (Text.lineEnd(First) + Text.indentation(First)).str()));
  }
};

} // namespace

OPENGL_DEFINE_CHECK(RaiiIncompleteMove)

} // namespace opengl_tidy
