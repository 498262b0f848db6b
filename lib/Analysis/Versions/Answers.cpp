// Finds the parts of conditions that depend on the context.

#include "Analysis/Versions/Answers.h"
#include "Analysis/Callers.h"
#include "Analysis/Source.h"
#include "Analysis/Versions/Searches.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {

Answers::Answers(Flow &Values, CallGraph &Graph, const ASTContext &Context)
    : D(Values.domain()), Recorded(Values.record()), Graph(Graph), Context(Context) {
  for (const Visit *Each : Recorded.Events)
    if (Each->Is == Visit::Leave && !Each->In->Caller)
      Exits.insert({Each->In->Runs->Decl->getCanonicalDecl(),
                    {Each->In, Each->Before.Path, nullptr, Each->Result}});
}

/// A copy, as looking at conditions is free to add to the domain.
std::vector<const Term *> Answers::askedTerms() const {
  std::vector<const Term *> Terms;
  for (const auto &[Test, Asked] : D.questions())
    Terms.push_back(Asked.Unknown);
  return Terms;
}

bool Answers::hasTests() {
  if (!HasTests)
    HasTests = llvm::any_of(askedTerms(), [&](const Term *Each) { return read(*Each).IsRelevant; });
  return *HasTests;
}

ArrayRef<Arrival> Answers::valuesOf(const ValueDecl *Holder) const {
  if (!Holder || isa<ParmVarDecl>(Holder))
    return {};
  if (const auto *Exit = Exits.find(Holder->getCanonicalDecl()); Exit != Exits.end())
    return Exit->second;
  const auto *Found = Recorded.Assignments.find(Holder->getCanonicalDecl());
  return Found == Recorded.Assignments.end() ? ArrayRef<Arrival>() : Found->second;
}

bool Answers::isRelevant(Choices Value) {
  return llvm::any_of(Value, [&](const Choice &Each) {
    return read(*Each.What).IsRelevant || project(Each.When) != Always;
  });
}

bool Answers::isRelevant(const ValueDecl *Holder) {
  if (!Holder)
    return false;
  if (const auto [Entry, IsNew] = Holders.try_emplace(Holder, false); !IsNew)
    return Entry->second;
  const bool Depends = llvm::any_of(valuesOf(Holder), [&](const Arrival &Each) {
    return isRelevant(Each.Value) || project(Each.When) != Always;
  });
  return Holders[Holder] = Depends;
}

/// The names in a call that may tell what it asks: `extensions.count(name)`.
static SmallVector<const NamedDecl *, 1> namesIn(const Producer &From) {
  SmallVector<const NamedDecl *, 1> Names{From.Callee};
  const auto *Call = dyn_cast<CallExpr>(From.Call);
  if (const auto *Method = dyn_cast_or_null<CXXMemberCallExpr>(Call))
    Names.push_back(referencedDecl(*Method->getImplicitObjectArgument()));
  else if (Call && Call->getNumArgs() > 0 && From.Callee && isInSystemHeader(*From.Callee))
    Names.push_back(referencedDecl(*Call->getArg(0)));
  return Names;
}

bool Answers::maySoundLikeCapability(const NamedDecl &Named) {
  const auto [Entry, IsNew] = Sounds.try_emplace(&Named);
  if (IsNew)
    Entry->second = soundsLikeCapability(Named, nullptr);
  return Entry->second;
}

/// Whether an expression is made from the version, by way of objects that hide it from the
/// interpreter: strings, streams and pairs.
bool Answers::mentionsVersion(const Expr *E, unsigned Depth) {
  bool Found = false;
  forEachStmt(E, [&](const Stmt &S) {
    if (const CallSite *Site = isa<CallExpr>(S) ? Graph.siteOf(S) : nullptr)
      Found |= Site->is(gl::Cmd::GetString) &&
               foldInteger(Site->argument(0U), Context) == gl::VersionEnum;
    const ValueDecl *Named =
        isa<DeclRefExpr, MemberExpr>(S) ? referencedDecl(cast<Expr>(S)) : nullptr;
    if (const auto *Local = dyn_cast_or_null<VarDecl>(Named);
        Local && Depth > 0 && Local->isLocalVarDecl() && !Local->getType()->isArithmeticType())
      Found = Found || mentionsVersion(Local->getInit(), Depth - 1);
    for (const Arrival &Each :
         isa_and_nonnull<FunctionDecl>(Named) ? ArrayRef<Arrival>() : valuesOf(Named))
      if (const Term *Given = Each.Value.front().What;
          Each.Value.size() == 1 && Given->producer() && Given->producer()->Output)
        Found = Found || (read(*Given).Asks && read(*Given).Asks->AsksVersion);
  });
  return Found;
}

const Answers::Reading &Answers::read(const Term &What) {
  static const Reading Constant;
  if (What.isNumber())
    return Constant;
  if (const auto Known = Readings.find(&What); Known != Readings.end())
    return *Known->second;
  Reading &Result = *(Readings[&What] = std::make_unique<Reading>());
  if (What.Is == Term::Operation || What.Is == Term::Sum) {
    // Counters nest thousands deep, and no version is worked out in so many steps.
    constexpr unsigned MaxSteps = 12;
    unsigned Steps = 0;
    for (const Term *Each = &What; Each->Left && Steps < MaxSteps; Each = Each->Left)
      ++Steps;
    Result.IsRelevant = Steps < MaxSteps && (read(*What.Left).IsRelevant ||
                                             (What.Right && read(*What.Right).IsRelevant));
    return Result;
  }

  if (What.Is == Term::Part && What.Right->Is == Term::Key && What.Right->Number == 0)
    Result.Variable = dyn_cast<ValueDecl>(What.Right->entity<Decl>());
  else if (const Expr *Read = Recorded.Reads.lookup(&What))
    Result.Variable = referencedDecl(*Read);
  Result.Asks = probeFor(What, Result.Variable, Graph);
  const Producer *From = What.producer();
  if (!Result.Asks && From && !From->Site && isa_and_nonnull<CallExpr>(From->Call) &&
      From->Callee && isInSystemHeader(*From->Callee) &&
      (isa<CXXOperatorCallExpr>(From->Call) || nameOf(From->Callee).starts_with("sto")) &&
      mentionsVersion(From->Call, /*Depth=*/3))
    Result.Asks = opaqueProbe(/*AsksVersion=*/true);
  if (From && From->Call && !From->Site && !From->Output) {
    Result.Callee = From->Callee;
    if (!From->Call->getType()->isPointerType() || nameOf(From->Callee).starts_with("str"))
      Result.Names = namesIn(*From);
  }
  // A test of a pointer to the capabilities, or of a number from GL, is no test of the context.
  if (Result.Variable && !Result.Variable->getType()->isPointerType() && !(From && From->Site))
    Result.Names.push_back(Result.Variable);
  llvm::erase_if(Result.Names,
                 [&](const NamedDecl *Each) { return !Each || !maySoundLikeCapability(*Each); });
  if (From && From->Site)
    Result.Variable = nullptr;
  Result.IsRelevant = Result.Asks || !Result.Names.empty();
  Result.IsRelevant = Result.IsRelevant || isRelevant(Result.Variable) || isRelevant(Result.Callee);
  return Result;
}

Condition Answers::project(Condition Path) {
  if (Path == Always || Path == Never)
    return Path;
  if (const auto Known = Projections.find(Path); Known != Projections.end())
    return Known->second;
  const Conditions::Decision First = D.decisionOf(Path);
  const Domain::Question Asked = D.questions().lookup(First.Test);
  const Condition IfFalse = project(First.IfFalse);
  const Condition IfTrue = project(First.IfTrue);
  const Condition Result =
      IfFalse != IfTrue && Asked.Unknown && read(*Asked.Unknown).IsRelevant
          ? D.either(D.both(First.Test, IfTrue), D.both(negate(First.Test), IfFalse))
          : D.either(IfFalse, IfTrue);
  return Projections[Path] = Result;
}

void Answers::collect(const Term &What, Tests &Into, llvm::DenseSet<uintptr_t> &Seen) {
  const Reading &Read = read(What);
  if (!Read.IsRelevant || !Seen.insert(reinterpret_cast<uintptr_t>(&What)).second)
    return;
  if (Read.Asks && Read.Asks->IsPointer && !Into.CountsPointers)
    return;
  if (Read.Asks) {
    const Expr *Test = Recorded.Reads.lookup(&What);
    if (What.producer() && !What.producer()->Output)
      Test = What.producer()->Call;
    const SourceLocation Where = Test ? Test->getExprLoc() : SourceLocation();
    for (const StringRef Name : Read.Asks->Extensions)
      Into.Extensions.push_back({Name, Where});
    if (Read.Asks->AsksVersion && Into.Version.isInvalid())
      Into.Version = Where;
    return;
  }
  for (const Term *Operand : {What.Left, What.Right})
    if (Operand && What.Is != Term::Part)
      collect(*Operand, Into, Seen);
  for (const ValueDecl *Holder : {Read.Variable, Read.Callee})
    for (const Arrival &Each : valuesOf(Holder))
      collect(Each, Into, Seen);
}

void Answers::collect(Condition Path, Tests &Into, llvm::DenseSet<uintptr_t> &Seen) {
  if (Path == Always || Path == Never || !Seen.insert(Path | 1U).second)
    return;
  const Conditions::Decision First = D.decisionOf(Path);
  collect(*D.questions().lookup(First.Test).Unknown, Into, Seen);
  collect(First.IfFalse, Into, Seen);
  collect(First.IfTrue, Into, Seen);
}

void Answers::collect(const Arrival &At, Tests &Into, llvm::DenseSet<uintptr_t> &Seen) {
  collect(project(At.When), Into, Seen);
  for (const Choice &Each : At.Value) {
    collect(project(Each.When), Into, Seen);
    collect(*Each.What, Into, Seen);
  }
  const Function &Root = *rootOf(*At.In).Runs;
  if (const auto Entries = Recorded.Entries.find(&Root);
      Entries != Recorded.Entries.end() && Seen.insert(reinterpret_cast<uintptr_t>(&Root)).second)
    for (const Arrival &Each : Entries->second)
      collect(Each, Into, Seen);
}

Tests Answers::allTests() {
  Tests Result;
  Result.CountsPointers = false;
  llvm::DenseSet<uintptr_t> Seen;
  for (const Term *Each : askedTerms())
    collect(*Each, Result, Seen);
  return Result;
}

Tests Answers::testsBefore(const Arrival &At, bool CountsPointers) {
  if (!hasTests())
    return {};
  const auto Collect = [&] {
    Tests Result;
    Result.CountsPointers = CountsPointers;
    llvm::DenseSet<uintptr_t> Seen;
    collect(At, Result, Seen);
    return Result;
  };
  if (!At.Value.empty())
    return Collect();
  const auto [Entry, IsNew] =
      KnownTests[CountsPointers].try_emplace({project(At.When), rootOf(*At.In).Runs});
  if (IsNew)
    Entry->second = Collect();
  return Entry->second;
}

} // namespace opengl_tidy
