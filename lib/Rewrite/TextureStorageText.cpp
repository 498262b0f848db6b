// Turns glTexImage* into glTexStorage* and glTexSubImage*: how the arguments are written.

#include "Analysis/Source.h"
#include "Registry/Formats.h"
#include "Registry/SizedFormats.h"
#include "Rewrite/TextureStorage.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace opengl_tidy {

std::string StorageRewriter::need(std::optional<std::string> Text) {
  if (!Text)
    Outcome.Repair = Fix::impossible();
  return std::move(Text).value_or("");
}

/// Whether an expression names nothing that is declared inside a statement.
static bool isVisibleBefore(const Expr &E, const Stmt &Place, const Syntax &Shape) {
  bool IsVisible = true;
  forEachStmt(&E, [&](const Stmt &S) {
    const auto *Ref = dyn_cast<DeclRefExpr>(&S);
    const auto *Variable = Ref ? dyn_cast<VarDecl>(Ref->getDecl()) : nullptr;
    IsVisible &= !Variable || !Variable->isLocalVarDecl() || Shape.isVisibleAt(*Variable, Place);
  });
  return IsVisible;
}

std::string StorageRewriter::textOf(const Job &Work, StringRef Role, bool AsOperand) {
  const Expr &Given = *Work.Site.argument(Role);
  if (Work.Loop && (!foldInteger(Given, File.context()) ||
                    !isVisibleBefore(Given, *Work.Loop, File.syntax(*Work.Site.function().Decl)))) {
    const Value Known = Work.Firsts.front()->Call.argument(Role);
    return Role == "internalformat" ? constant(Work, *Known.constant())
                                    : std::to_string(*Known.integer());
  }
  const std::optional<StringRef> Text = Edits.text(Given);
  if (!Text || hasSideEffects(Given))
    return need(std::nullopt);
  return AsOperand ? need(Edits.operandText(Given)) : Text->str();
}

std::string StorageRewriter::constant(const Job &Work, uint32_t Number) {
  const gl::Constant *Named = gl::constantFor(Number);
  if (!Named || Number <= 4)
    return std::to_string(Number);
  for (const StringRef Role : {"internalformat", "target"})
    if (std::optional<std::string> Text =
            Edits.constantText(Named->Name, *Work.Site.argument(Role)))
      return *Text;
  return need(std::nullopt);
}

/// Storage takes only sized formats. A variable that holds unsized ones is translated.
std::string StorageRewriter::formatText(const Job &Work) {
  const Target On = File.targetAt(Work.Site);
  llvm::MapVector<uint32_t, uint32_t> Twins;
  bool KeepsSome = false;
  const auto Consider = [&](uint32_t Internal, const GlCall &Call) {
    const gl::InternalFormat *Format = gl::findInternalFormat(Internal);
    KeepsSome |= Format && Format->isSized();
    if (!Format || Format->isSized()) {
      Outcome.IsSafe &= Format && !Format->isCompressed() &&
                        (On.isDesktop() || On.provides(*gl::constantFor(Internal)));
      return;
    }
    gl::SizedTwin Twin =
        gl::sizedTextureFormat(Internal, Call.argument("type").constant(), !On.isDesktop());
    if (!Twin.Format && On.isDesktop())
      Twin = {gl::sizedRenderbufferFormat(Internal).Format};
    if (!Twin.Format || (!On.isDesktop() && !On.provides(*Twin.Format)) ||
        Twins.insert({Internal, Twin.Format->Value}).first->second != Twin.Format->Value)
      Outcome.Repair = Fix::impossible();
    // ES converts later uploads of other types only to an unsized format.
    Outcome.IsSafe &= Twin.IsExact && On.isDesktop() && !Current->CopiesImages;
  };
  for (const ImageUpload *Each : Work.Firsts) {
    const GlCall &Call = Each->Call;
    for (const Value &Internal : Call.argument("internalformat").alternatives()) {
      if (const std::optional<uint32_t> Known = Internal.constant()) {
        Consider(*Known, Call);
        continue;
      }
      Outcome.IsSafe = false;
      // What serves as the format of the pixels too is unsized.
      if (Internal.isSameAs(Call.argument("format"))) {
        if (Call.argument("internalformat").alternatives().size() == 1)
          for (const uint32_t Plain : {gl::Red, gl::Rg, gl::Rgb, gl::Rgba})
            Consider(Plain, Call);
        continue;
      }
      KeepsSome = Outcome.AssumesSizedFormat = true;
      for (const Value &Stored : Internal.storedConstants())
        Consider(Stored.constant().value_or(0), Call);
    }
  }
  if (Twins.empty())
    return textOf(Work, "internalformat");

  auto Rows = Twins.takeVector();
  const bool IsConstant = foldInteger(*Work.Site.argument("internalformat"), File.context()) ||
                          (Work.Loop && !KeepsSome);
  const std::string Operand = IsConstant ? "" : textOf(Work, "internalformat", true);
  // With a single format, the variable stays in use and in charge.
  const std::string Last = IsConstant || (!KeepsSome && Rows.size() > 1)
                               ? constant(Work, Rows.pop_back_val().second)
                               : Operand;
  std::string Text;
  for (const auto &[Unsized, Sized] : Rows)
    Text += Operand + " == " + constant(Work, Unsized) + " ? " + constant(Work, Sized) + " : ";
  return Text + Last;
}

/// All instances of a template get the same name for one call.
std::string StorageRewriter::unusedName(const CallSite &Site) {
  std::string &Name = NamesByCall[Site.expr().getBeginLoc()];
  const FunctionDecl &Owner = *Site.function().Decl;
  const StringRef Body = Edits.text(*Owner.getBody()).value_or("");
  llvm::StringSet<> &Taken = NamesByFunction[Owner.getBody()->getBeginLoc()];
  for (unsigned Count = 1; Name.empty(); ++Count) {
    const std::string Next = Count == 1 ? "mipLevels" : "mipLevels" + std::to_string(Count);
    if (!Body.contains(Next) && !File.syntax(Owner).declares(Next) &&
        !File.isMacro(Next, Site.expr().getBeginLoc()) && Taken.insert(Next).second)
      Name = Next;
  }
  return Name;
}

std::string StorageRewriter::levelsText(const Job &Work, Lines &Preparation) {
  const ImageUpload &First = *Work.Firsts.front();
  if (First.Levels && llvm::all_of(Work.Firsts, [&](const ImageUpload *Each) {
        return Each->Levels == First.Levels;
      }))
    return std::to_string(*First.Levels);

  const gl::TextureShape *Shape = shapeOf(First.Call);
  SmallVector<std::string, 3> Sides;
  bool IsConstant = true;
  for (const StringRef Role : ArrayRef(ExtentRoles).take_front(Shape ? Shape->Halving : 2)) {
    const Expr *Given = Work.Site.argument(Role);
    if (!Given)
      continue;
    IsConstant &= Work.Loop || foldInteger(*Given, File.context());
    const bool IsInteger = Given->IgnoreImpCasts()->getType()->isIntegerType();
    const std::string Side = (IsInteger ? "" : "(int)") + textOf(Work, Role, true);
    if (!llvm::is_contained(Sides, Side))
      Sides.push_back(Side);
  }
  if (const auto Count = IsConstant && Shape ? fullLevelCount(First.Call, *Shape) : std::nullopt)
    return std::to_string(*Count);

  // This needs neither a header nor the maths library.
  const std::string Name = unusedName(Work.Site);
  const std::string Largest = Sides.size() == 1 ? Sides[0] : "(" + llvm::join(Sides, " | ") + ")";
  Preparation.push_back("int " + Name + " = 1;");
  Preparation.push_back("while (" + Largest + " >> " + Name + " > 0) ++" + Name + ";");
  return Name;
}

/// Tells the call's first image of a texture from its others.
std::string StorageRewriter::firstImageTest(const Job &Work) {
  const GlCall &First = Work.Firsts.front()->Call;
  bool TestsLevel = false;
  bool TestsFace = false;
  for (const ImageUpload &Each : Work.Uploads) {
    TestsLevel |= !Each.Call.argument("level").is(0);
    TestsFace |= shapeOf(Each.Call) && faceOf(Each.Call) != faceOf(First);
  }
  SmallVector<std::string, 2> Tests;
  if (TestsFace) {
    const uint32_t Face = *First.argument("target").constant();
    const auto *Sum = dyn_cast<BinaryOperator>(Work.Site.argument("target")->IgnoreParenImpCasts());
    const bool Counts =
        Sum && Sum->getOpcode() == BO_Add && foldInteger(*Sum->getLHS(), File.context()) == Face;
    const std::string Whole = textOf(Work, "target", true);
    Tests.push_back(Counts ? need(Edits.operandText(*Sum->getRHS())) + " == 0"
                           : Whole + " == " + constant(Work, Face));
  }
  if (TestsLevel)
    Tests.push_back(textOf(Work, "level", true) + " == 0");
  return Tests.empty() ? need(std::nullopt) : llvm::join(Tests, " && ");
}

} // namespace opengl_tidy
