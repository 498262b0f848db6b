/// Constants joined as if they were bits, or bits joined with the wrong operator.
///
/// ## What it finds
///
/// - Constants that are not bits, joined with `|`, even if the result happens to be valid.
/// - A bit of one mask in another, such as `GL_MAP_READ_BIT` given to `glClear`.
/// - Bits joined with `||`, `&&`, or an `&` that leaves nothing.
///
/// Only values that reach a GL call count. A base plus an index, such as
/// `GL_COLOR_ATTACHMENT0 | i`, is not reported.
///
/// ## Why it matters
///
/// Most constants are serial numbers, so joining two makes a third: `GL_BLEND | GL_DITHER` is
/// `GL_COLOR_LOGIC_OP`. The call fails or does something unrelated. `||` makes 1 of any two bits.
///
/// ## Example
///
/// ```c
/// void begin_frame(void) {
///   glEnable(GL_BLEND | GL_DEPTH_TEST);
///   glClear(GL_COLOR_BUFFER_BIT || GL_DEPTH_BUFFER_BIT);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void begin_frame(void) {
///   glEnable(GL_BLEND);
///   glEnable(GL_DEPTH_TEST);
///   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
/// }
/// ```
///
/// ## Fix
///
/// Safe: a call that enables or disables several things becomes one call for each, and `||`
/// between bits becomes `|`. The picture may change, because the code now does what it spells.
///
/// Suggested: `|` for `&` and `&&`, the bit that was probably meant, or the constant that stands
/// for both, such as `GL_FRONT_AND_BACK`.
///
/// ## Limits
///
/// The constants must be known by name. Plain numbers are left to `opengl-invalid-value`.

#include "Analysis/Source.h"
#include "Analysis/Suspects.h"
#include "Check/GlCheck.h"
#include "Check/Rules.h"
#include "Registry/Confusions.h"
#include "Registry/Masks.h"

namespace opengl_tidy {
namespace {

constexpr size_t MaxJoinedParts = 64;

/// The values that `|` has joined into this one, from left to right.
llvm::SmallVector<Value, 4> joinedParts(const Value &Whole) {
  llvm::SmallVector<Value, 4> Parts;
  llvm::SmallVector<Value, 4> Pending{Whole};
  for (size_t Steps = 0; !Pending.empty() && Steps < MaxJoinedParts; ++Steps) {
    const Value Next = Pending.pop_back_val();
    if (const auto Join = Next.operation(); Join && Join->Opcode == clang::BO_Or)
      Pending.append({Join->Right, Join->Left});
    else
      Parts.push_back(Next);
  }
  return Parts;
}

/// An expression as it is written with the operators that are confused with each other.
struct WrittenJoin {
  explicit WrittenJoin(const clang::Expr &Whole) { add(Whole); }

  void add(const clang::Expr &E) {
    const auto *Binary = llvm::dyn_cast<clang::BinaryOperator>(E.IgnoreParenImpCasts());
    if (!Binary || (!Binary->isLogicalOp() && !Binary->isBitwiseOp()) ||
        Operators.size() >= MaxJoinedParts)
      return Operands.push_back(&E);
    Operators.push_back(Binary);
    add(*Binary->getLHS());
    add(*Binary->getRHS());
  }

  bool usesOnly(llvm::ArrayRef<clang::BinaryOperatorKind> Kinds) const {
    return llvm::all_of(Operators, [&](const clang::BinaryOperator *Each) {
      return llvm::is_contained(Kinds, Each->getOpcode());
    });
  }

  llvm::SmallVector<const clang::Expr *, 4> Operands;
  llvm::SmallVector<const clang::BinaryOperator *, 4> Operators;
};

bool belongsTo(const gl::Constant &Bit, const gl::MaskRule &Rule, llvm::StringRef Group) {
  if (!Bit.IsBit || Rule.strayBits(Bit.Value) != 0)
    return false;
  // Masks reuse each other's values, so only the name tells them apart.
  return Bit.Value == UINT32_MAX || Bit.Groups.empty() || Group.empty() || gl::inGroup(Bit, Group);
}

class BitfieldOr : public GlCheck {
  static bool isJudged(const gl::Parameter &Each) {
    return Each.Of.Pointers == 0 ? takesConstants(Each) || Each.Of.Base == gl::Scalar::Bitfield
                                 : Each.Role == "bufs";
  }

  CallMatcher pattern() const override {
    return isCommand(
        [](const gl::Command &Called) { return llvm::any_of(Called.Parameters, isJudged); });
  }

  void check(const GlCall &Call) override {
    for (unsigned Index = 0; Index < Call.site().argumentCount(); ++Index) {
      const gl::Parameter &Parameter = Call.command().Parameters[Index];
      if (!isJudged(Parameter))
        continue;
      const Value Given =
          Parameter.Of.Pointers == 0 ? Call.argument(Index) : Call.element("bufs", 0);
      checkValue(Call, Index, Given);
      for (const Value &Stored : Given.storedConstants())
        if (Stored.operation())
          checkValue(Call, Index, Stored);
    }
  }

  void checkValue(const GlCall &Call, unsigned Index, const Value &Given) {
    const gl::Parameter &Parameter = Call.command().Parameters[Index];
    const bool IsMask = Parameter.Of.Base == gl::Scalar::Bitfield;
    if (!IsMask && !Given.operation())
      return;
    const gl::MaskRule *Rule = IsMask ? Masks.find(Call, Index) : nullptr;
    const llvm::SmallVector<Value, 4> Parts = joinedParts(Given);
    if (llvm::any_of(Parts,
                     [&](const Value &Part) { return checkOperator(Call, Index, Part, Rule); }))
      return;
    if (Rule)
      checkBits(Call, Parts, *Rule, Parameter.Group);
    else if (!IsMask)
      checkConstants(Call, Given, Parts);
  }

  bool checkOperator(const GlCall &Call, unsigned Index, const Value &Part,
                     const gl::MaskRule *Rule) {
    const std::optional<Value::Operation> Join = Part.operation();
    if (!Join || (!Join->Expr->isLogicalOp() && (Join->Opcode != clang::BO_And || !Part.is(0))))
      return false;
    const WrittenJoin Written(*Join->Expr);
    const llvm::StringRef Group = Call.command().Parameters[Index].Group;
    size_t Named = 0;
    bool AllBelong = Rule != nullptr;
    for (const clang::Expr *Operand : Written.Operands) {
      const gl::Constant *Each = constantNamedBy(*Operand, model().context());
      Named += Each && (Each->IsBit || Each->Value > 1) ? 1 : 0;
      AllBelong = AllBelong && (!Each || belongsTo(*Each, *Rule, Group));
    }
    // `wanted & BIT` is a test, whatever is known of `wanted`.
    const bool AllNamed = Named == Written.Operands.size();
    if (Named == 0 || (Join->Opcode == clang::BO_And && !AllNamed))
      return false;

    const bool IsSwitch = isSwitch(Call);
    Finding &Found =
        report(Part, "'%0' between constants gives %1, so %2 does not get what they spell; %3")
        << Join->Expr->getOpcodeStr() << (Join->Opcode == clang::BO_And ? "0" : "0 or 1")
        << Call.command()
        << (Rule       ? "join bits with '|'"
            : IsSwitch ? "make one call for each"
                       : "pass one of them");
    if (IsSwitch)
      Found.safeFix(split(Call));
    if (!AllBelong)
      return true;
    Fix Edits;
    for (const clang::BinaryOperator *Each : Written.Operators)
      if (Each->getOpcode() != clang::BO_Or) {
        const auto Range = rewriter().fileRange(Each->getOperatorLoc());
        Edits += Range ? Fix({Range->getBegin(), Range->getEnd(), "|"}) : Fix::impossible();
      }
    if (AllNamed && Written.usesOnly({clang::BO_Or, clang::BO_LOr}))
      Found.safeFix(Edits);
    else
      Found.suggestFix(Edits, "write '|', if all of these bits are wanted");
    return true;
  }

  void checkBits(const GlCall &Call, llvm::ArrayRef<Value> Parts, const gl::MaskRule &Rule,
                 llvm::StringRef Group) {
    for (const Value &Part : Parts) {
      const gl::Constant *Written = Part.spelling();
      if (!Written || Written->Value == 0 || belongsTo(*Written, Rule, Group) ||
          (!Written->IsBit && Parts.size() == 1 && !Rule.IgnoresOtherBits) || isLookedUp(Part))
        continue;
      const gl::Constant *Meant = gl::likelyMeant(*Written, Rule.Bits, Group);
      Finding &Found = report(Part, "%0 is %1, so %2 %3; %4")
                       << Part << (Written->IsBit ? "a bit of another mask" : "not a bit")
                       << Call.command()
                       << (Rule.IgnoresOtherBits || Rule.strayBits(Written->Value) == 0
                               ? "acts on something else"
                               : "fails with GL_INVALID_VALUE")
                       << (Meant ? "use " + Meant->Name.str() : "leave it out");
      if (Meant && feedsThroughJoin(Call, Part))
        Found.suggestFix(rewriter().replaceConstant(Part, Meant->Name),
                         "write " + Meant->Name + ", if that is what was meant");
      return;
    }
  }

  bool feedsThroughJoin(const GlCall &Call, const Value &Part) {
    const clang::FunctionDecl *In = Call.site().function().Decl;
    return In && model().syntax(*In).contains(*Part.argument(), *Part.origin());
  }

  void checkConstants(const GlCall &Call, const Value &Given, llvm::ArrayRef<Value> Parts) {
    llvm::SmallVector<const gl::Constant *, 4> Named;
    for (const Value &Part : Parts)
      if (const gl::Constant *Written = Part.spelling();
          Written && Written->Value != 0 && !llvm::is_contained(Named, Written))
        Named.push_back(Written);
    if (Named.size() < 2 || llvm::all_of(Named, [](const gl::Constant *C) { return C->IsBit; }))
      return;
    const gl::Constant *Both =
        Parts.size() == 2 ? gl::combinedConstant(Named[0]->Value, Named[1]->Value) : nullptr;
    const bool IsSwitch = isSwitch(Call);
    Finding &Found =
        report(Given, "%0 and %1 are not bits, so '|' makes another constant of them and %2 fails "
                      "or acts on something else; %3")
        << *Named[0] << *Named[1] << Call.command()
        << (Both       ? "use " + Both->Name.str()
            : IsSwitch ? "make one call for each"
                       : "pass one of them");
    if (IsSwitch)
      Found.safeFix(split(Call));
    if (const auto Text =
            Both ? rewriter().constantText(Both->Name, *Parts[0].origin()) : std::nullopt)
      Found.suggestFix(rewriter().replace(*Given.origin(), *Given.originFunction(), *Text),
                       "write " + Both->Name + ", which stands for both");
  }

  static bool isSwitch(const GlCall &Call) {
    return llvm::is_contained({gl::Cmd::Enable, gl::Cmd::Disable, gl::Cmd::EnableClientState,
                               gl::Cmd::DisableClientState},
                              Call.id());
  }

  Fix split(const GlCall &Call) {
    const CallSite &Site = Call.site();
    const WrittenJoin Written(Site.argument(0U));
    const gl::EnumRule *Rule = Enums.find(Call, 0);
    if (Written.Operators.empty() || !Written.usesOnly({clang::BO_Or, clang::BO_LOr}))
      return Fix::impossible();
    llvm::SmallVector<std::string, 4> Calls;
    for (const clang::Expr *Operand : Written.Operands) {
      const gl::Constant *Named = constantNamedBy(*Operand, model().context());
      const std::optional<llvm::StringRef> Text = rewriter().text(*Operand);
      const auto Made =
          Text ? rewriter().callText(Site, Site.command().Id, {Text->str()}) : std::nullopt;
      if (!Made || !Named || Named->IsBit || !Rule->lists(static_cast<int64_t>(Named->Value)))
        return Fix::impossible();
      Calls.push_back(*Made);
    }
    return rewriter().replaceArgument(Site, 0, rewriter().text(*Written.Operands[0]).value_or("")) +
           rewriter().addCalls(Site, {}, llvm::ArrayRef(Calls).drop_front());
  }

  RuleIndex<gl::EnumRule> Enums{gl::enumRules()};
  RuleIndex<gl::MaskRule> Masks{gl::maskRules()};
};

} // namespace

OPENGL_DEFINE_CHECK(BitfieldOr)

} // namespace opengl_tidy
