// Gives Mesa each value that a rule rejects, in a call that is otherwise right.

#include "Probe.h"
#include "Registry/EnumSets.h"
#include "Registry/Enums.h"
#include "Registry/Limits.h"
#include "Registry/Masks.h"
#include "Tests.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/raw_ostream.h"
#include <set>

namespace opengl_tidy::gl::test {
namespace {

/// Where Mesa takes what no specification allows.
struct Leniency {
  Place Where;
  llvm::ArrayRef<uint32_t> Values; ///< Empty for any.
};

constexpr auto AtomicCounterPnames =
    join(run<11>(AtomicCounterBufferBinding), Of<AtomicCounterBufferReferencedByComputeShader>);

constexpr Leniency Leniencies[] = {
    // The specifications keep client arrays for glEnableClientState.
    {{"Enable Disable", "cap"}, sets::ClientArrays},
    // This is a query, which Mesa lets stand for the state.
    {{"Enable Disable IsEnabled", "cap"}, Of<SampleCoverageInvert>},
    // Mesa shares the code with glGetActiveAtomicCounterBufferiv.
    {{"GetActiveUniformBlockiv", "pname"}, AtomicCounterPnames},
    // The specification leaves a negative first vertex undefined, and recommends the error.
    {{"DrawArrays", "first"}, {}},
    // EXT_direct_state_access names matrices by unit in its own commands only.
    {{"MatrixMode", "mode"}, sets::TextureUnits},
    // Mesa ignores the bits that it does not know.
    {{"MemoryBarrier", "barriers"}, {}},
    // Mesa's list of the formats that are not sized lacks these.
    {{sets::AllocatesLevels, "internalformat"},
     Of<1, 2, 3, 4, StencilIndex, Srgb, SrgbAlpha, Sluminance, SluminanceAlpha, CompressedRed,
        CompressedRg>},
};

bool isLeniency(const Command &C, llvm::StringRef Role, int64_t Value) {
  return llvm::any_of(Leniencies, [&](const Leniency &Known) {
    return Known.Where.covers(C, Role) &&
           (Known.Values.empty() || llvm::is_contained(Known.Values, Value));
  });
}

/// The values that a rule on enums can reject: those of core constants, and small numbers.
std::vector<int64_t> judgedValues() {
  std::set<int64_t> Values = {-1, 2, 3, 4, 5, 16, 255};
  for (const Constant &Each : constants())
    if (Each.Value <= INT32_MAX && (Each.Provided.inAnyVersion() || Each.Value < 0x8000))
      Values.insert(static_cast<int64_t>(Each.Value));
  return {Values.begin(), Values.end()};
}

/// No condition, and each condition under which some rule is about the parameter.
std::set<Choices> conditionsOn(const Command &C, llvm::StringRef Role) {
  std::set<Choices> Conditions = {{}};
  const auto Add = [&](const auto &Rules) {
    for (const auto &Rule : Rules)
      if (!Rule.Where.WhenRole.empty() && Rule.Where.covers(C, Role))
        for (const uint32_t Value : Rule.Where.WhenValues)
          Conditions.insert({{Rule.Where.WhenRole, Value}});
  };
  Add(enumRules());
  Add(limitRules());
  return Conditions;
}

/// What the rules say of one argument.
struct Claim {
  std::vector<int64_t> Valid;
  std::vector<int64_t> Invalid;
  uint32_t Error = InvalidValue;
};

class Sweep {
public:
  Sweep(Context &Gl, bool Verbose) : Gl(Gl), Verbose(Verbose) {}

  bool run() {
    for (const Command &C : commands()) {
      if (!Gl.has(C))
        continue;
      std::optional<Probe> Caller;
      for (const Parameter &P : C.Parameters)
        for (const Choices &Condition : conditionsOn(C, P.Role))
          if (const std::optional<Claim> Claimed = claimOn(C, P.Role, Condition)) {
            if (!Caller)
              Caller.emplace(Gl, C);
            test(*Caller, C, P.Role, Condition, *Claimed);
          }
    }
    llvm::outs() << "swept " << Swept << " arguments, found no valid call for " << Skipped << ", "
                 << Failures << " disagreements\n";
    // An argument for which Mesa accepts nothing proves nothing.
    return Failures == 0 && Skipped * 5 < Swept;
  }

private:
  std::optional<Claim> claimOn(const Command &C, llvm::StringRef Role, const Choices &Condition) {
    const auto Known = [&](llvm::StringRef Other) { return chosen(Condition, Other); };
    if (const EnumRule *Rule = findEnumRule(C, Role, Known))
      return claimOf(*Rule);
    if (const MaskRule *Rule = findMaskRule(C, Role))
      return Rule->IgnoresOtherBits ? std::nullopt : std::optional(claimOf(*Rule));
    // Only the table: Mesa crashes on several negative sizes, which one sentence of the
    // specification forbids everywhere.
    if (const LimitRule *Rule = findRule(limitRules(), C, Role, Known))
      return claimOf(*Rule, C.Parameters[*C.indexOf(Role)].Of.Spelling == "GLuint");
    return std::nullopt;
  }

  const Claim &claimOf(const EnumRule &Rule) {
    constexpr size_t Samples = 20;
    const auto [Entry, IsNew] = EnumClaims.try_emplace(&Rule);
    Claim &Result = Entry->second;
    if (!IsNew)
      return Result;
    for (size_t I = 0; I < Rule.Values.size(); I += 1 + (Rule.Values.size() / Samples))
      Result.Valid.push_back(Rule.Values[I]);
    if (Rule.ListsMistakes)
      Result.Valid = {Viewport};
    llvm::copy_if(Judged, std::back_inserter(Result.Invalid),
                  [&](int64_t Value) { return Rule.rejects(Value); });
    Result.Error = Rule.Error;
    return Result;
  }

  static Claim claimOf(const MaskRule &Rule) {
    Claim Result;
    const uint32_t Valid = Rule.Bits.empty() ? 0 : Rule.Bits.front();
    Result.Valid = {Valid};
    for (uint32_t Bit = 1; Bit != 0; Bit <<= 1U)
      if (Rule.strayBits(Bit) != 0)
        Result.Invalid.push_back(Valid | Bit);
    return Result;
  }

  Claim claimOf(const LimitRule &Rule, bool IsUnsigned) const {
    Claim Result;
    Result.Error = None;
    for (const int Value : {-1, 0, 1, 2, 3, 4, 5, 6, 7, 16, 33, 91, 129, int{Texture0}}) {
      const double Seen = IsUnsigned && Value < 0 ? UINT32_MAX : static_cast<double>(Value);
      if (Rule.rejects(Seen, Gl.version().Family == Api::Compatibility))
        Result.Invalid.push_back(Value);
      else if (Value >= 0 && Value <= 4)
        Result.Valid.push_back(Value);
    }
    return Result;
  }

  /// Calls that Mesa accepts and that differ in more than the argument under test.
  static std::vector<Call> findCalls(Probe &Caller, unsigned Position, llvm::StringRef Role,
                                     Choices Arguments, const Claim &Claimed) {
    std::vector<Call> Calls;
    for (const int64_t Value : Claimed.Valid) {
      const bool Covered = llvm::any_of(Calls, [&](Call Known) {
        Known.Arguments[Position] = Value;
        return Caller.run(Known) == NoError;
      });
      Arguments[Role] = Value;
      if (std::optional<Call> Found = Covered ? std::nullopt : Caller.findAccepted(Arguments))
        Calls.push_back(std::move(*Found));
    }
    return Calls;
  }

  void test(Probe &Caller, const Command &C, llvm::StringRef Role, const Choices &Condition,
            const Claim &Claimed) {
    std::string Label = (C.Name + " " + Role).str();
    for (const auto &[Other, Value] : Condition)
      Label += " with " + nameOf(Value);

    const unsigned Position = *C.indexOf(Role);
    std::vector<Call> Calls = findCalls(Caller, Position, Role, Condition, Claimed);
    ++(Calls.empty() ? Skipped : Swept);
    if (Calls.empty() && Verbose)
      llvm::outs() << Label << ": no valid call\n";

    std::set<int64_t> Accepted;
    size_t OtherErrors = 0;
    for (Call &Made : Calls)
      for (const int64_t Value : Claimed.Invalid) {
        Made.Arguments[Position] = Value;
        const uint32_t Error = Caller.run(Made);
        if (Error == NoError && !isLeniency(C, Role, Value))
          Accepted.insert(Value);
        OtherErrors += Error != NoError && Claimed.Error != None && Error != Claimed.Error ? 1 : 0;
      }
    if (!Accepted.empty()) {
      ++Failures;
      llvm::outs() << Label << ": Mesa accepts " << Accepted.size() << ":";
      for (const int64_t Value : Accepted)
        llvm::outs() << " " << nameOf(Value);
      llvm::outs() << "\n";
    }
    if (OtherErrors * 2 > Calls.size() * Claimed.Invalid.size()) {
      ++Failures;
      llvm::outs() << Label << ": the usual error is not " << nameOf(Claimed.Error) << "\n";
    }
  }

  Context &Gl;
  bool Verbose;
  const std::vector<int64_t> Judged = judgedValues();
  std::map<const EnumRule *, Claim> EnumClaims;
  unsigned Swept = 0;
  unsigned Skipped = 0;
  unsigned Failures = 0;
};

} // namespace

bool sweepValues(Context &Gl, bool Verbose) { return Sweep(Gl, Verbose).run(); }

} // namespace opengl_tidy::gl::test
