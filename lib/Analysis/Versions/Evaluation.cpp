// Evaluates conditions in one world.

#include "Analysis/Callers.h"
#include "Analysis/Source.h"
#include "Analysis/Versions/Answers.h"
#include "Analysis/Words.h"
#include <cmath>

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxOutcomes = 16;

/// What the function that decides whether a program can run at all is called.
constexpr llvm::StringLiteral StartingWords[] = {
    "main", "init", "initialize", "initialise", "setup",   "set",    "up",      "start", "startup",
    "open", "load", "create",     "check",      "require", "verify", "prepare", "on"};
constexpr llvm::StringLiteral WholeProgramWords[] = {
    "gl",         "opengl",       "glew",     "glad",     "context",   "window",  "renderer",
    "render",     "graphics",     "gfx",      "video",    "display",   "driver",  "app",
    "extensions", "requirements", "required", "features", "support",   "version", "functions",
    "r",          "engine",       "backend",  "device",   "resources", "egl",     "glx",
    "wgl",        "sdl"};

static bool startsProgram(const FunctionDecl &Function, const FunctionDecl *Other) {
  const bool SharesClass = isa<CXXMethodDecl>(Function) && Other &&
                           Function.getDeclContext()->Equals(Other->getDeclContext());
  if (isa<CXXConstructorDecl>(Function))
    return SharesClass;
  const auto Words = wordsOf(nameOf(&Function));
  const auto Starts = [](StringRef Word) { return llvm::is_contained(StartingWords, Word); };
  return llvm::any_of(Words, Starts) && llvm::all_of(Words, [&](StringRef Word) {
           return Starts(Word) || llvm::is_contained(WholeProgramWords, Word);
         });
}

class Answers::Evaluation {
public:
  Evaluation(Answers &Of, const World &In, Belief Trust) : Of(Of), In(In), Trust(Trust) {
    std::string Key{static_cast<char>(Trust),
                    static_cast<char>(In.Context.Family),
                    static_cast<char>(In.Context.Number.Major),
                    static_cast<char>(In.Context.Number.Minor),
                    static_cast<char>(In.IsWeb),
                    static_cast<char>(In.HasListed),
                    In.HasOthers ? static_cast<char>(*In.HasOthers) : '?'};
    Key += llvm::join(In.Listed, " ");
    if (Trust == Belief::Possible)
      Key += In.Subject;
    Known = &Of.Memories[Key];
  }

  bool mayReach(const Arrival &At) {
    return mayHold(Of.project(At.When)) && mayEnter(*rootOf(*At.In).Runs);
  }
  ArrayRef<const Function *> refusals();

private:
  bool mayHold(Condition Projected);
  bool mayEnter(const Function &Root);
  bool isCalled(const Function &F);
  Outcome outcomeOf(const Term &What);
  Outcome outcomeOf(const Arrival &Given);
  Outcome calculate(const Term &What);
  Outcome contentsOf(const ValueDecl *Holder);
  Outcome unrecordedContentsOf(const ValueDecl &Variable, ArrayRef<Arrival> Given, bool &Exist);

  Answers &Of;
  const World &In;
  Belief Trust;
  Memory *Known;
};

bool Answers::mayReach(const Arrival &At, const World &In, Belief Trust) {
  return !hasTests() || Evaluation(*this, In, Trust).mayReach(At);
}

bool Answers::refuses(const World &In) {
  return hasTests() &&
         llvm::any_of(Evaluation(*this, In, Belief::Likely).refusals(),
                      [](const Function *F) { return startsProgram(*F->Decl, nullptr); });
}

bool Answers::Evaluation::mayHold(Condition Projected) {
  if (Projected == Always || Projected == Never)
    return Projected == Always;
  if (const auto Found = Known->Paths.find(Projected); Found != Known->Paths.end())
    return Found->second;
  const Conditions::Decision First = Of.D.decisionOf(Projected);
  const Domain::Question Asked = Of.D.questions().lookup(First.Test);
  const Outcome Given = outcomeOf(*Asked.Unknown);
  bool Holds = false;
  if (Given.Is == Outcome::Known)
    Holds = llvm::any_of(Given.Values, [&](double Each) {
      return mayHold(Each >= static_cast<double>(Asked.AtLeast) ? First.IfTrue : First.IfFalse);
    });
  else if (Given.Is == Outcome::Opaque && Trust == Belief::Possible)
    Holds = mayHold(First.IfFalse) && mayHold(First.IfTrue);
  else
    Holds = mayHold(First.IfFalse) || mayHold(First.IfTrue);
  return Known->Paths[Projected] = Holds;
}

/// The functions that fail in this world, by their result or by not returning, and only there.
ArrayRef<const Function *> Answers::Evaluation::refusals() {
  if (Known->Refusals)
    return *Known->Refusals;
  Known->Refusals.emplace();
  SmallVector<const Function *, 1> Found;
  const World Richest = World::richest();
  Evaluation Best(Of, Richest, Belief::Likely);
  for (const auto &[Declared, Exit] : Of.Exits) {
    const auto *Decl = cast<FunctionDecl>(Declared);
    if (!startsProgram(*Decl, Decl) || !Best.mayHold(Of.project(Exit.When)))
      continue;
    const Outcome Here = outcomeOf(Exit);
    const Outcome There = Best.outcomeOf(Exit);
    const bool Succeeds =
        There.Is != Outcome::Known ||
        llvm::any_of(There.Values, [&](double Each) { return !is_contained(Here.Values, Each); });
    if (!mayHold(Of.project(Exit.When)) ||
        (!Exit.Value.empty() && Here.Is == Outcome::Known && Succeeds))
      Found.push_back(Exit.In->Runs);
  }
  return *(Known->Refusals = Found);
}

/// True also if nothing in view calls it.
bool Answers::Evaluation::isCalled(const Function &F) {
  const auto Entries = Of.Recorded.Entries.find(&F);
  return Entries == Of.Recorded.Entries.end() ||
         llvm::all_of(Entries->second,
                      [&](const Arrival &A) { return rootOf(*A.In).Runs == &F; }) ||
         llvm::any_of(Entries->second, [&](const Arrival &Each) { return mayReach(Each); });
}

bool Answers::Evaluation::mayEnter(const Function &Root) {
  if (!Root.Decl || (Trust == Belief::Proven && !Root.HasKnownCallers))
    return true;
  if (const auto [Entry, IsNew] = Known->Entries.try_emplace(&Root, false); !IsNew)
    return Entry->second;
  bool Enters = isCalled(Root);
  if (Enters && Trust == Belief::Possible) {
    Known->Entries[&Root] = true;
    // A method needs an object, and a program that refuses to start runs nothing else.
    const auto *Method = dyn_cast<CXXMethodDecl>(Root.Decl);
    if (Method && Method->isInstance())
      if (const auto Made = Of.Recorded.Constructions.find(Method->getParent()->getCanonicalDecl());
          Made != Of.Recorded.Constructions.end())
        Enters = llvm::any_of(Made->second, [&](const Arrival &Each) { return mayReach(Each); });
    if (Enters && !startsProgram(*Root.Decl, nullptr) && !Of.Recorded.Entries.contains(&Root))
      Enters = llvm::none_of(refusals(), [&](const Function *F) {
        return F != &Root && startsProgram(*F->Decl, Root.Decl);
      });
  }
  return Known->Entries[&Root] = Enters;
}

Outcome Answers::Evaluation::outcomeOf(const Arrival &Given) {
  Outcome Result{Outcome::Known};
  for (const Choice &Each : Given.Value)
    if (mayHold(Of.project(Of.D.both(Given.When, Each.When))))
      Result.include(outcomeOf(*Each.What));
  return Result;
}

static std::optional<double> operateOn(int64_t Opcode, double A, double B) {
  constexpr double Largest = 0x1p31;
  const bool AreWhole =
      A == std::trunc(A) && B == std::trunc(B) && std::abs(A) < Largest && std::abs(B) < Largest;
  if (AreWhole && Opcode != BO_EQ && Opcode != BO_LT) {
    const auto Result = foldOperation(static_cast<BinaryOperatorKind>(Opcode),
                                      static_cast<int64_t>(A), static_cast<int64_t>(B));
    return Result ? std::optional(static_cast<double>(*Result)) : std::nullopt;
  }
  // A version such as 3.3 is compared as a float on one side and as a double on the other.
  constexpr double Tolerance = 1e-4;
  switch (Opcode) {
  case BO_EQ:
    return std::abs(A - B) < Tolerance;
  case BO_LT:
    return A < B - Tolerance;
  case BO_Add:
    return A + B;
  case BO_Mul:
    return A * B;
  default:
    return std::nullopt;
  }
}

Outcome Answers::Evaluation::calculate(const Term &What) {
  Outcome Left = outcomeOf(*What.Left);
  // A conversion has a type for its second operand.
  if (What.Right && What.Right->Is == Term::Key)
    return Left;
  const Outcome Right =
      What.Right ? outcomeOf(*What.Right) : Outcome::of(static_cast<double>(What.Number));
  Outcome Result{std::max(Left.Is, Right.Is)};
  // The version, compared with a number that is out of view.
  const auto AsksVersion = [&](const Term *Operand) {
    return Operand && Of.read(*Operand).Asks && Of.read(*Operand).Asks->AsksVersion;
  };
  if (Result.Is == Outcome::Unknown && (AsksVersion(What.Left) || AsksVersion(What.Right)))
    return {Outcome::Opaque};
  if (Result.Is != Outcome::Known || Left.Values.size() * Right.Values.size() > MaxOutcomes)
    return {std::max(Result.Is, Outcome::Unknown)};
  const bool DividesReals = What.Right && What.Right->Is == Term::Real && What.Number == BO_Div;
  for (const double A : Left.Values)
    for (const double B : Right.Values) {
      const auto Value = DividesReals && B != 0
                             ? A / B
                             : operateOn(What.Right ? What.Number : int64_t{BO_Add}, A, B);
      Result.include(Value ? Outcome::of(*Value) : Outcome{Outcome::Opaque});
    }
  return Result;
}

Outcome Answers::Evaluation::outcomeOf(const Term &What) {
  if (What.isNumber())
    return Outcome::of(What.real());
  const Reading &Read = Of.read(What);
  if (!Read.IsRelevant)
    return {};
  if (Read.Asks)
    return Read.Asks->Answer(In);
  if (What.Is == Term::Operation || What.Is == Term::Sum)
    return calculate(What);
  Outcome Result = contentsOf(Read.Callee);
  if (Result.Is == Outcome::Unknown)
    Result = contentsOf(Read.Variable);
  const auto Fits = [&](const NamedDecl *Each) { return soundsLikeCapability(*Each, &In); };
  return Result.Is == Outcome::Unknown && llvm::any_of(Read.Names, Fits) ? Outcome{Outcome::Opaque}
                                                                         : Result;
}

/// What initializers, and functions that have nothing to do with OpenGL, put into a variable.
Outcome Answers::Evaluation::unrecordedContentsOf(const ValueDecl &Variable,
                                                  ArrayRef<Arrival> Given, bool &Exist) {
  const auto *Field = dyn_cast<FieldDecl>(&Variable);
  const auto *Global = dyn_cast<VarDecl>(&Variable);
  if (!Field && (!Global || Global->hasLocalStorage()))
    return {Global && Trust == Belief::Proven ? Outcome::Unknown : Outcome::Known};
  const Writes &Written = Of.Graph.writesTo(Variable);
  SmallVector<const Expr *, 4> Values(Written.Assigned.begin(), Written.Assigned.end());
  Values.push_back(Field ? Field->getInClassInitializer() : Global->getAnyInitializer());
  llvm::SmallPtrSet<const Expr *, 8> Seen{nullptr};
  for (const Arrival &Each : Given)
    Seen.insert(Each.Where);
  const bool IsOutput = llvm::any_of(Given, [](const Arrival &Each) {
    return Each.Value.front().What->producer() && Each.Value.front().What->producer()->Output;
  });
  Outcome Result{Written.IsModified && !IsOutput ? Outcome::Unknown : Outcome::Known};
  for (const Expr *Each : Values) {
    if (Seen.contains(Each))
      continue;
    const std::optional<int64_t> Number = foldInteger(*Each, Of.Context);
    Result.include(Number ? Outcome::of(static_cast<double>(*Number)) : Outcome());
    Exist = true;
  }
  return Result;
}

/// A variable that caches a test holds what the test gives in this world, or else its default.
Outcome Answers::Evaluation::contentsOf(const ValueDecl *Holder) {
  if (!Of.isRelevant(Holder))
    return {};
  if (const auto [Entry, IsNew] = Known->Variables.try_emplace(Holder); !IsNew)
    return Entry->second;
  const World Opposite = In.HasListed || In.HasOthers == true ? World::poorest() : World::richest();
  Evaluation Other(Of, Opposite, Belief::Likely);
  const ArrayRef<Arrival> Given = Of.valuesOf(Holder);
  bool HasDefault = isa<FunctionDecl>(Holder);
  Outcome Any = unrecordedContentsOf(*Holder, Given, HasDefault);
  std::optional<Outcome> Detected;
  bool DependsOnWorld = false;
  for (const Arrival &Each : Given) {
    const bool IsReached = mayHold(Of.project(Each.When));
    const bool Differs = IsReached != Other.mayHold(Of.project(Each.When)) ||
                         (IsReached && Of.isRelevant(Each.Value));
    DependsOnWorld |= Differs;
    if (!IsReached)
      continue;
    const Outcome Value = outcomeOf(Each);
    Any.include(Value);
    HasDefault |= !Differs;
    if (Differs)
      (Detected ? *Detected : Detected.emplace(Outcome{Outcome::Known})).include(Value);
  }
  if (!HasDefault)
    Any.include(Outcome::of(0));
  Outcome Result = Trust != Belief::Proven && Detected ? *Detected : Any;
  if (!DependsOnWorld || (Result.Is == Outcome::Known && Result.Values.empty()))
    Result = {Trust == Belief::Possible && DependsOnWorld ? Outcome::Opaque : Outcome::Unknown};
  return Known->Variables[Holder] = Result;
}

} // namespace opengl_tidy
