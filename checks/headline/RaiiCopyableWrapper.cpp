/// A class that deletes an OpenGL object in its destructor, yet can be copied.
///
/// ## What it finds
///
/// A class whose destructor, directly or through helpers, deletes a name held in a member, and
/// whose copy constructor or copy assignment is implicit, defaulted, or written to copy the name.
/// The name may be in a nested struct, a base, an array or a container. Notes point at the copies
/// that really happen: returns, by-value parameters, lambda captures, `push_back`, and copies of
/// other classes that hold this one.
///
/// These are not reported: a class that a base or member already keeps from being copied; a copy
/// that makes an object of its own; a deletion that a reference count decides on; a private type
/// that is only held by pointer; a class local to a function that is never copied.
///
/// ## Why it matters
///
/// A copy gets the name, not an object of its own. The first of the two to be destroyed deletes the
/// object, and the other draws black or nothing. Later OpenGL gives the name to a new object, which
/// the second destructor then deletes.
///
/// ## Example
///
/// ```cpp
/// class Texture {
/// public:
///   Texture() { glGenTextures(1, &name); }
///   ~Texture() { glDeleteTextures(1, &name); }
///
/// private:
///   GLuint name = 0;
/// };
///
/// void add(std::vector<Texture> &all) { all.push_back(Texture()); }
/// ```
///
/// ## Use instead
///
/// ```cpp
/// class Texture {
/// public:
///   Texture() { glGenTextures(1, &name); }
///   ~Texture() { glDeleteTextures(1, &name); }
///   Texture(const Texture &) = delete;
///   Texture &operator=(const Texture &) = delete;
///   Texture(Texture &&other) noexcept : name(std::exchange(other.name, 0)) {}
///   Texture &operator=(Texture &&other) noexcept {
///     std::swap(name, other.name);
///     return *this;
///   }
///
/// private:
///   GLuint name = 0;
/// };
///
/// void add(std::vector<Texture> &all) { all.push_back(Texture()); }
/// ```
///
/// ## Fix
///
/// Safe if no copy can exist: the class is defined in the source file itself, which never copies
/// it. The fix deletes the copies, writes the moves and includes `<utility>`. It leaves the moves
/// out if a member cannot be moved, or if the destructor also closes something that it does not
/// know.
///
/// Suggested if the class is in a header, or if every copy in view can be a move. A local variable
/// that is not used after its copy gets `std::move`.
///
/// There is no fix while the file has a copy that must stay one, as the result would not compile.
/// Turn that copy into a reference first.
///
/// ## Limits
///
/// The class is reported in the files that see the body of its destructor, and only the copies in
/// those files get notes. A destructor that hands the name to a function in another file is not
/// known to delete it.

#include "Analysis/Ownership/Trial.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"
#include "Rewrite/SpecialMembers.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace opengl_tidy {
namespace {

constexpr size_t MaxCopyNotes = 6;

std::string describeCopy(const Copy &Made, const CXXRecordDecl &Class) {
  const std::string Callee =
      nameOf(Made.Callee).empty() ? "" : "'" + nameOf(Made.Callee).str() + "'";
  std::string Text = "it is copied here";
  if (Made.How == Copy::Returned)
    Text = "returning it copies it, unless the compiler elides the copy";
  else if (Made.How == Copy::Passed)
    Text = "it is copied into a by-value parameter" + (Callee.empty() ? "" : " of " + Callee);
  else if (Made.How == Copy::Captured)
    Text = "the lambda captures a copy of it";
  else if (Made.How == Copy::Assigned)
    Text = "this assignment copies it";
  else if (Made.How == Copy::ByLibrary && !Callee.empty())
    Text =
        Callee + (Made.Callee->getName().contains("emplace") || Made.Callee->getName() == "reserve"
                      ? " copies the elements when the container grows"
                      : " copies it");
  if (Made.Whole && Made.Whole != &Class && !nameOf(Made.Whole).empty())
    Text += ", as part of '" + nameOf(Made.Whole).str() + "'";
  return Text;
}

/// Whether the class keeps its copies from everyone but its own implementation.
bool isPrivateType(const Wrapper &Owner) {
  const CXXRecordDecl &Class = *Owner.Class;
  return Class.getAccess() == AS_private || Class.getAccess() == AS_protected ||
         (isInMainSourceFile(Class) && Class.getPreviousDecl());
}

class RaiiCopyableWrapper : public GlCheck {
  void checkFile() override {
    SpecialMembers Writer(model());
    for (const Wrapper &Owner : model().ownership().wrappers())
      if (!Owner.IsCounted && !Owner.Class->hasAnyDependentBases())
        checkClass(Owner, Writer);
  }

  /// The operation if it shares a name, else an impossible one.
  CopyOperation ifShallow(const Wrapper &Owner, CopyOperation Copy) {
    if (Copy.Is == CopyOperation::Impossible)
      return {};
    const bool Shares = llvm::any_of(Owner.Names, [&](const NameEffect *Name) {
      if (!Copy.isMemberwise())
        return model().ownership().trial().sharesName(*Copy.Method, Name->Path);
      // A member with a copy of its own, such as a handle that counts, decides for itself.
      return llvm::none_of(llvm::drop_begin(Name->Path.Fields), [](const FieldDecl *Field) {
        const auto *Holder = dyn_cast<CXXRecordDecl>(Field->getParent());
        return Holder && copyConstructorOf(*Holder).Is == CopyOperation::Written;
      });
    });
    return Shares ? Copy : CopyOperation();
  }

  void checkClass(const Wrapper &Owner, SpecialMembers &Writer) {
    const CXXRecordDecl &Class = *Owner.Class;
    const CopyOperation Constructor = ifShallow(Owner, copyConstructorOf(Class));
    const CopyOperation Assignment = ifShallow(Owner, copyAssignmentOf(Class));
    const bool Constructs = Constructor.Is != CopyOperation::Impossible;
    const bool Assigns = Assignment.Is != CopyOperation::Impossible;
    if (!Constructs && !Assigns)
      return;
    const std::vector<Copy> Made = model().ownership().copies().of(Class, Constructs, Assigns);
    if (Made.empty() && isNeverCopied(Owner))
      return;

    const CopyOperation Blamed = Constructs ? Constructor : Assignment;
    const bool IsImplicit = Blamed.Is == CopyOperation::Implicit;
    const StringRef Operation = Constructs ? "copy constructor" : "copy assignment";
    const bool KeepsOther = !Constructs || (!Assigns && copyAssignmentOf(Class).Method &&
                                            copyAssignmentOf(Class).Is == CopyOperation::Written);
    Finding &Found =
        report(IsImplicit ? Class.getLocation() : Blamed.Method->getLocation(),
               "'%0' deletes %1 in its destructor but its %2%3 copies only the name, so the first "
               "copy to be destroyed deletes what the others still use; %4")
        << nameOf(&Class) << Owner.describeNames()
        << (IsImplicit                              ? "implicit "
            : Blamed.Is == CopyOperation::Defaulted ? "defaulted "
                                                    : "")
        << Operation
        << (KeepsOther ? "delete the " + Operation.str() : "delete the copies and write moves");
    addNotes(Found, Owner, Made);

    if (Class.isAggregate() && Constructs && model().ownership().copies().isListInitialized(Class))
      return;
    SpecialMembers::Rewrite Repair = Writer.forbidCopies(Owner, Constructor, Assignment);
    for (const Copy &Each : Made)
      Repair.Edits += turnIntoMove(Each, Repair);
    const auto IsUsed = [](CopyOperation Copy) { return Copy.Method && Copy.Method->isUsed(); };
    const StringRef Does = Repair.HasMoveConstructor && !KeepsOther ? "make the class move-only"
                                                                    : "forbid the copying";
    if (!Made.empty())
      Found.suggestFix(Repair.Edits, Does + ", assuming that every copy was meant as a move");
    else if (IsUsed(Constructor) || IsUsed(Assignment) || !isInMainSourceFile(Class) ||
             Class.isDependentContext() || !model().seesAllCode())
      Found.suggestFix(Repair.Edits, Does + ", assuming that no code out of view needs a copy");
    else
      Found.safeFix(Repair.Edits);
  }

  bool isNeverCopied(const Wrapper &Owner) {
    const CXXRecordDecl &Class = *Owner.Class;
    // Only the class itself, and its friends, can destroy a copy.
    if (Class.isLocalClass() || Owner.Destructor->Decl->getAccess() == AS_private)
      return true;
    const bool IsUsedInternally = !Class.isExternallyVisible() && isInMainSourceFile(Class) &&
                                  !Owner.Destructor->Callers.empty();
    return (isPrivateType(Owner) || IsUsedInternally) &&
           !model().ownership().copies().isHeldByValue(Class);
  }

  void addNotes(Finding &Found, const Wrapper &Owner, ArrayRef<Copy> Made) {
    const SourceManager &SM = model().sources();
    Found.note(Owner.Names.front()->Route.back().first->getBeginLoc(),
               "the destructor deletes it here");
    // Those in the main file come first, as one of them makes a finding in a header show.
    for (const bool InMainFile : {true, false})
      for (const Copy &Each : Made)
        if (SM.isInMainFile(Each.Where->getExprLoc()) == InMainFile &&
            Found.Notes.size() <= MaxCopyNotes)
          Found.note(Each.Where->getExprLoc(), describeCopy(Each, *Owner.Class));
    Found.noteToShow(model().ownership().useInMainFile(*Owner.Class), "the class is used here");
  }

  Fix turnIntoMove(const Copy &Made, const SpecialMembers::Rewrite &Repair) {
    const bool NeedsAssignment =
        Made.How == Copy::Assigned ||
        (Made.How == Copy::ByLibrary && !nameOf(Made.Callee).contains("_back") &&
         !nameOf(Made.Callee).starts_with("make_"));
    if (!Repair.HasMoveConstructor || (NeedsAssignment && !Repair.HasMoveAssignment))
      return Fix::impossible();
    if (Made.CouldMove)
      return {};
    if (!Made.Lvalue || !Made.In || !isLastUse(*Made.Lvalue, *Made.In))
      return Fix::impossible();
    return rewriter().surround(*Made.Lvalue, *Made.In, "std::move(", ")");
  }

  /// Whether the expression is a local variable that nothing mentions or points to afterwards.
  bool isLastUse(const Expr &E, const Function &In) {
    const auto *Ref = dyn_cast<DeclRefExpr>(E.IgnoreParenImpCasts());
    const auto *Variable = Ref ? dyn_cast<VarDecl>(Ref->getDecl()) : nullptr;
    if (!Variable || !Variable->hasLocalStorage() || Variable->getDeclContext() != In.Decl ||
        Variable->getType()->isLValueReferenceType() || Variable->getType().isConstQualified() ||
        In.Decl->isTemplateInstantiation() || In.JumpsBackward)
      return false;
    const Syntax &Shape = model().syntax(*In.Decl);
    if (Shape.mentions(*Variable).back() != Ref)
      return false;
    for (const DeclRefExpr *Mention : Shape.mentions(*Variable).drop_back()) {
      const Stmt *Child = Mention;
      if (!isa_and_nonnull<MemberExpr>(Shape.writtenParent(Child)))
        return false;
    }
    for (const Stmt *Outer = Ref; Outer; Outer = Shape.parent(*Outer))
      if (isLoop(*Outer) && Variable->getLocation() < Outer->getBeginLoc())
        return false;
    return true;
  }
};

} // namespace

OPENGL_DEFINE_CHECK(RaiiCopyableWrapper)

} // namespace opengl_tidy
