// Writes the copies and moves of classes that own GL names.

#include "Rewrite/SpecialMembers.h"
#include "Analysis/Source.h"
#include "Rewrite/Includes.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxMemberColumns = 100;

/// The declaration whose text an instance of a template was made from.
static const FunctionDecl &writtenFormOf(const FunctionDecl &Declared) {
  const FunctionDecl *Pattern = Declared.getInstantiatedFromMemberFunction();
  return *(Pattern ? Pattern : &Declared)->getFirstDecl();
}

static StringRef sourceNameFor(const CXXRecordDecl &Class) {
  const auto IsOther = [](const FieldDecl *Field) { return nameOf(Field) == "other"; };
  return llvm::any_of(Class.fields(), IsOther) ? "movedFrom" : "other";
}

static bool declaresUtilities(ASTContext &Context, SourceLocation Before) {
  for (const NamedDecl *Std : Context.getTranslationUnitDecl()->lookup(&Context.Idents.get("std")))
    if (const auto *Namespace = dyn_cast<NamespaceDecl>(Std))
      for (const NamedDecl *Found : Namespace->lookup(&Context.Idents.get("exchange")))
        if (Context.getSourceManager().isBeforeInTranslationUnit(Found->getLocation(), Before))
          return true;
  return false;
}

Fix SpecialMembers::includeUtility(SourceLocation For) {
  // Two fixes cannot insert at one place, so later ones leave it to the first where they can.
  const bool IsFirst = Including.insert(File.sources().getDecomposedExpansionLoc(For).first).second;
  if (!IsFirst && declaresUtilities(File.context(), For))
    return {};
  return includeStandardHeader(File, "utility", For);
}

std::string SpecialMembers::indentUnit(const Wrapper &Owner) const {
  StringRef Members = Text.indentation(writtenFormOf(*Owner.Destructor->Decl).getLocation());
  Members.consume_front(Text.indentation(Owner.Class->getLocation()));
  return Members.empty() ? "  " : Members.str();
}

SpecialMembers::Lines SpecialMembers::moveConstructor(const Wrapper &Owner, const MovePlan &Plan,
                                                      std::string Head) const {
  const std::string Unit = indentUnit(Owner);
  const std::string Continued = Unit == "  " ? "    " : Unit;
  const std::string All = ": " + llvm::join(Plan.Initializers, ", ");
  const size_t Room = MaxMemberColumns - Unit.size() - StringRef(" {}").size();
  Lines Made;
  if (Head.size() + 1 + All.size() <= Room && StringRef(Head).contains('(')) {
    Made = {Head + " " + All};
  } else if (Continued.size() + All.size() <= Room) {
    Made = {std::move(Head), Continued + All};
  } else {
    Made = {std::move(Head)};
    for (const auto [Index, Each] : llvm::enumerate(Plan.Initializers))
      Made.push_back((Twine(Continued) + (Index == 0 ? ": " : "  ") + Each +
                      (Index + 1 < Plan.Initializers.size() ? "," : ""))
                         .str());
  }
  Made.back() += Plan.ConstructorBody.empty() ? " {}" : " {";
  for (const std::string &Step : Plan.ConstructorBody)
    Made.push_back(Unit + Step);
  if (!Plan.ConstructorBody.empty())
    Made.emplace_back("}");
  return Made;
}

SpecialMembers::Lines SpecialMembers::moveAssignment(const Wrapper &Owner, const MovePlan &Plan,
                                                     const std::string &Head) const {
  const std::string Unit = indentUnit(Owner);
  Lines Made{Head + " {"};
  for (const std::string &Step : *Plan.AssignmentBody)
    Made.push_back(Unit + Step);
  Made.push_back(Unit + "return *this;");
  Made.emplace_back("}");
  return Made;
}

/// The place after a declaration and its semicolon, if it has one.
static SourceLocation endOfDeclaration(const FunctionDecl &Declared) {
  const ASTContext &Context = Declared.getASTContext();
  const SourceManager &SM = Context.getSourceManager();
  const SourceLocation Last = SM.getExpansionRange(Declared.getEndLoc()).getEnd();
  SourceLocation End = Lexer::getLocForEndOfToken(Last, 0, SM, Context.getLangOpts());
  const bool HasBraces = Declared.doesThisDeclarationHaveABody() && !Declared.isDefaulted();
  for (auto Next = Lexer::findNextToken(Last, SM, Context.getLangOpts()); Next;
       Next = Lexer::findNextToken(Next->getLocation(), SM, Context.getLangOpts())) {
    if (Next->is(tok::semi))
      return Next->getEndLoc();
    if (HasBraces || Next->isOneOf(tok::eof, tok::l_brace, tok::r_brace))
      break;
  }
  return HasBraces ? End : SourceLocation();
}

Fix SpecialMembers::addMembers(const Wrapper &Owner, const Lines &Added) const {
  if (Added.empty())
    return {};
  const FunctionDecl &Destructor = writtenFormOf(*Owner.Destructor->Decl);
  SourceLocation At = endOfDeclaration(Destructor);
  if (At.isInvalid() || Destructor.getLocation().isMacroID())
    return Fix::impossible();
  const StringRef Rest = File.sources()
                             .getBufferData(File.sources().getFileID(At))
                             .substr(File.sources().getFileOffset(At))
                             .take_until([](char C) { return C == '\r' || C == '\n'; });
  if (Rest.trim().empty() || Rest.ltrim().starts_with("//"))
    At = At.getLocWithOffset(static_cast<int>(Rest.size()));

  const std::string Break = Text.lineEnd(At).str();
  const std::string Label = Break + Text.indentation(Owner.Class->getLocation()).str();
  const AccessSpecifier Access = Destructor.getAccess();
  const AccessSpecifier Wanted = File.context().getLangOpts().CPlusPlus11 ? AS_public : AS_private;
  std::string Inserted = Access == Wanted ? "" : Label + getAccessSpelling(Wanted).str() + ":";
  for (const std::string &Line : Added)
    Inserted += (Break + Text.indentation(Destructor.getLocation()) + Line).str();
  if (Access != Wanted)
    Inserted += Label + getAccessSpelling(Access).str() + ":";
  return Text.insert(At, Inserted);
}

std::optional<Edit> SpecialMembers::definitionOf(const FunctionDecl &Declared) const {
  const SourceLocation End = endOfDeclaration(Declared);
  const FunctionTypeLoc Type = Declared.getFunctionTypeLoc();
  const auto Head =
      Type ? Text.fileRange({Declared.getBeginLoc(), Type.getLocalRangeEnd()}) : std::nullopt;
  if (!Head || End.isInvalid() || Declared.getLocation().isMacroID() ||
      Type.getTypePtr()->castAs<FunctionProtoType>()->hasTrailingReturn())
    return std::nullopt;
  return Edit{Head->getEnd(), End, ""};
}

Fix SpecialMembers::markDeleted(const CXXMethodDecl &Copy) const {
  const FunctionDecl &First = writtenFormOf(Copy);
  std::optional<Edit> Tail = definitionOf(First);
  if (!Tail || !File.context().getLangOpts().CPlusPlus11)
    return Fix::impossible();
  Tail->Text = " = delete;";
  Fix Edits(*Tail);
  if (const FunctionDecl *Last = First.getMostRecentDecl(); Last != &First) {
    const std::optional<Edit> Body = definitionOf(*Last);
    if (!Body || !Last->getOuterLocStart().isFileID())
      return Fix::impossible();
    Edits += Fix({Last->getOuterLocStart(), Body->End, ""});
  }
  return Edits;
}

SpecialMembers::Rewrite SpecialMembers::forbidCopies(const Wrapper &Owner,
                                                     CopyOperation Constructor,
                                                     CopyOperation Assignment) {
  const CXXRecordDecl &Class = *Owner.Class;
  const std::string Name = nameOf(&Class).str();
  const std::string Source = sourceNameFor(Class).str();
  const std::string Deleted = File.context().getLangOpts().CPlusPlus11 ? " = delete;" : ";";
  Rewrite Made{{}, moveConstructorOf(Class) != nullptr, moveAssignmentOf(Class) != nullptr};
  Lines Added;

  if (!Class.hasUserDeclaredConstructor() && Constructor.Is == CopyOperation::Implicit) {
    if (!File.context().getLangOpts().CPlusPlus11)
      return {Fix::impossible()};
    Added.push_back(Name + "() = default;");
  }
  const auto Forbid = [&](CopyOperation Copy, const std::string &Declaration) {
    if (Copy.Is == CopyOperation::Implicit)
      Added.push_back(Declaration + Deleted);
    else if (Copy.Is != CopyOperation::Impossible)
      Made.Edits += markDeleted(*Copy.Method);
  };
  Forbid(Constructor, Name + "(const " + Name + " &)");
  Forbid(Assignment, Name + " &operator=(const " + Name + " &)");

  // A class that cannot be assigned has no copy assignment to lose; one with its own keeps it.
  const bool LosesBoth = Constructor.Is != CopyOperation::Impossible &&
                         (Assignment.Is != CopyOperation::Impossible ||
                          copyAssignmentOf(Class).Is == CopyOperation::Impossible);
  const std::optional<MovePlan> Plan = LosesBoth ? planMoves(File, Owner, Source) : std::nullopt;
  const std::string Parameter = "(" + Name + " &&" + Source + ") noexcept";
  const size_t WithoutMoves = Added.size();
  if (Plan && !Class.hasUserDeclaredMoveConstructor()) {
    llvm::append_range(Added, moveConstructor(Owner, *Plan, Name + Parameter));
    Made.HasMoveConstructor = true;
  }
  if (Plan && Plan->AssignmentBody && !Class.hasUserDeclaredMoveAssignment()) {
    llvm::append_range(Added, moveAssignment(Owner, *Plan, Name + " &operator=" + Parameter));
    Made.HasMoveAssignment = true;
  }
  if (Added.size() > WithoutMoves)
    Made.Edits += includeUtility(writtenFormOf(*Owner.Destructor->Decl).getLocation());
  Made.Edits += addMembers(Owner, Added);
  return Made;
}

Fix SpecialMembers::writeOut(const Wrapper &Owner, const CXXMethodDecl &Move) {
  const FunctionDecl &Written = *writtenFormOf(Move).getMostRecentDecl();
  const ParmVarDecl &Parameter = *Written.getParamDecl(0);
  const StringRef Source =
      nameOf(&Parameter).empty() ? sourceNameFor(*Owner.Class) : nameOf(&Parameter);
  const std::optional<MovePlan> Plan = planMoves(File, Owner, Source);
  std::optional<Edit> Tail = definitionOf(Written);
  const bool IsConstructor = isa<CXXConstructorDecl>(Move);
  if (!Plan || !Tail || (!IsConstructor && !Plan->AssignmentBody))
    return Fix::impossible();

  // A defaulted move is noexcept by itself, and containers rely on that.
  const bool NeedsPromise =
      Written.isFirstDecl() && Written.getExceptionSpecSourceRange().isInvalid();
  const std::string Head = NeedsPromise ? " noexcept" : "";
  Tail->Text = llvm::join(
      IsConstructor ? moveConstructor(Owner, *Plan, Head) : moveAssignment(Owner, *Plan, Head),
      (Text.lineEnd(Tail->End) + Text.indentation(Written.getLocation())).str());
  Fix Edits = Fix(*Tail) + includeUtility(Written.getLocation());
  if (nameOf(&Parameter).empty())
    Edits += Text.insert(Written.getFunctionTypeLoc().getRParenLoc(), Source);
  return Edits;
}

} // namespace opengl_tidy
