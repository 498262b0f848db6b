// The size and type of the pixels that a transfer is given.

#include "Analysis/Buffers/PixelData.h"
#include "Analysis/Source.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {
namespace {

/// An allocation as it is written: the product of some expressions, in units of so many bytes.
struct Sizing {
  SmallVector<const Expr *, 2> Factors;
  int64_t Unit;
  SourceLocation Where;
};

/// Collects the allocations that the file gives one member.
class SizingFinder {
public:
  SizingFinder(Model &File, const FieldDecl &Member) : File(File), Member(Member) {
    const Writes &Written = File.graph().writesTo(Member);
    IsComplete = !Member.getType()->isPointerType() || !Written.IsAddressKept;
    for (const Expr *Each : Written.Assigned)
      addValue(Each);
    if (const auto *Class = dyn_cast<CXXRecordDecl>(Member.getParent());
        Class && Member.getType()->isRecordType())
      for (const CXXMethodDecl *Method : Class->methods())
        forEachStmt(Method->getBody(), [&](const Stmt &S) { addCall(S); });
  }

  /// Null unless there is just one.
  const Sizing *sole() const { return IsComplete && Found.size() == 1 ? Found.data() : nullptr; }

private:
  void add(ArrayRef<const Expr *> Factors, QualType Unit, const Expr &Where) {
    IsComplete &= llvm::all_of(Factors, [](const Expr *E) {
      return !E->isInstantiationDependent() && E->getType()->isIntegerType();
    });
    Found.push_back({SmallVector<const Expr *, 2>(Factors), byteSizeOf(Unit, File.context()),
                     Where.getBeginLoc()});
  }

  void addValue(const Expr *Given) {
    if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(Given))
      Given = Default->getExpr();
    Given = Given->IgnoreImplicit()->IgnoreParenCasts();
    const auto *Construct = dyn_cast<CXXConstructExpr>(Given);
    const auto *New = dyn_cast<CXXNewExpr>(Given);
    const auto *Call = dyn_cast<CallExpr>(Given);
    const StringRef Callee = Call ? nameOf(Call->getDirectCallee()) : "";
    if (isa<CXXNullPtrLiteralExpr, GNUNullExpr, IntegerLiteral>(Given) ||
        (Construct && Construct->getNumArgs() == 0))
      return;
    if (Construct && nameOf(Construct->getConstructor()->getParent()) == "vector")
      add(Construct->getArg(0), heldElement(Member.getType()), *Given);
    else if (Construct)
      addValue(Construct->getArg(0));
    else if (New && New->getArraySize())
      add(*New->getArraySize(), New->getAllocatedType(), *Given);
    else if (Callee == "malloc" || Callee == "calloc")
      add({Call->getArgs(), Call->getNumArgs()}, File.context().CharTy, *Given);
    else if (Callee == "make_unique" && Call->getNumArgs() == 1 &&
             !heldElement(Call->getType()).isNull())
      add(Call->getArg(0), File.context().getBaseElementType(heldElement(Call->getType())), *Given);
    else
      IsComplete = false;
  }

  void addCall(const Stmt &S) {
    if (const auto *Store = dyn_cast<CXXOperatorCallExpr>(&S);
        Store && Store->getOperator() == OO_Equal && referencedDecl(*Store->getArg(0)) == &Member)
      return addValue(Store->getArg(1));
    const auto *Call = dyn_cast<CXXMemberCallExpr>(&S);
    if (!Call || !Call->getMethodDecl() || Call->getMethodDecl()->isConst() ||
        Call->getNumArgs() == 0 || referencedDecl(*Call->getImplicitObjectArgument()) != &Member)
      return;
    const StringRef Name = nameOf(Call->getMethodDecl());
    if (Name == "resize" || Name == "assign")
      add(Call->getArg(0), heldElement(Member.getType()), *Call);
    else if (Name == "reset")
      addValue(Call->getArg(0));
    else
      IsComplete &= Name == "at";
  }

  Model &File;
  const FieldDecl &Member;
  SmallVector<Sizing, 1> Found;
  bool IsComplete;
};

} // namespace

static const FieldDecl *memberHolding(const Data &Pixels) {
  const Expr *Whole = Pixels.Whole.Text;
  if (const auto *Get = dyn_cast<CXXMemberCallExpr>(Whole);
      Get && nameOf(Get->getMethodDecl()) == "get")
    Whole = Get->getImplicitObjectArgument()->IgnoreParenCasts();
  const auto *Member = dyn_cast<MemberExpr>(Whole);
  return Member ? dyn_cast<FieldDecl>(Member->getMemberDecl()) : nullptr;
}

/// The side that a factor is, or that it is stored in.
static Value sideFor(Model &File, const Expr &Factor, const PixelTransfer &Transfer) {
  const ValueDecl *Named = referencedDecl(Factor);
  for (const Value &Side : {Transfer.Width, Transfer.Height, Transfer.Depth}) {
    const auto *Field =
        Side.exists() ? dyn_cast_or_null<FieldDecl>(referencedDecl(*Side.argument())) : nullptr;
    if (Named && Field &&
        (Field == Named ||
         llvm::any_of(File.graph().writesTo(*Field).Assigned,
                      [&](const Expr *Each) { return referencedDecl(*Each) == Named; })))
      return Side;
  }
  return {};
}

std::optional<Data> pixelsOf(Model &File, const PixelTransfer &Transfer) {
  std::optional<Data> Found = dataBehind(File, Transfer.Call, Transfer.Data);
  const FieldDecl *Member =
      Found && !Found->Bytes && Found->Offset == 0 ? memberHolding(*Found) : nullptr;
  if (!Member || Member->getType()->isArrayType() || Member->getType()->isReferenceType())
    return Found;
  const SizingFinder Sizings(File, *Member);
  const Sizing *Made = Sizings.sole();
  if (!Made || Made->Unit == 0)
    return Found;
  int64_t Constant = Made->Unit;
  SmallVector<Value, 3> Sides;
  for (const Expr *Each : Made->Factors) {
    const Formula Written(File, {Each, nullptr});
    if (!Written.IsProduct || !Written.Counted.empty() ||
        llvm::MulOverflow(Constant, Written.Constant, Constant))
      return Found;
    for (const Spelled &Factor : Written.Others)
      if (!Sides.emplace_back(sideFor(File, *Factor.Text, Transfer)).exists())
        return Found;
  }
  // A placeholder of constant size may be replaced in another file.
  if (Sides.size() < 2)
    return Found;
  Found->Bytes = SizeProduct(Constant);
  for (const Value &Side : Sides)
    *Found->Bytes *= Side;
  Found->Where = Made->Where;
  return Found;
}

QualType foreignChannelType(Model &File, const PixelTransfer &Transfer,
                            const gl::PixelType &Stated) {
  const std::optional<Data> Held = pixelsOf(File, Transfer);
  const auto Channel = Held ? scalarAt(Held->Element, 0, File.context()) : std::nullopt;
  if (!Channel || Held->isRaw() || Held->Is == Data::Object || Held->Offset != 0 ||
      Stated.Bytes == 0 || !repeatsEvery(Held->Element, Channel->Bytes, File.context()))
    return {};
  if (Channel->Type->isFloatingType())
    return Stated.IsFloat && Stated.Bytes == Channel->Bytes ? QualType() : Channel->Type;
  // An integer may hold a whole pixel, unless there is one for each channel.
  const int64_t Channels = Transfer.PixelBytes / Stated.Bytes;
  // Four channels also look like a quarter of the pixels: a smaller level, or a part of the image.
  if (!Transfer.Call.argument("level").is(0) ||
      (Channels > 1 && !Transfer.Call.does(gl::Action::Allocate)))
    return {};
  SizeProduct OneForEach(Channels * Channel->Bytes);
  ((OneForEach *= Transfer.Width) *= Transfer.Height) *= Transfer.Depth;
  // The room for level 0 is four times that for level 1.
  const bool IsSmallerLevel = Transfer.Call.argument("level").integer().value_or(0) > 0;
  return Channel->Bytes > Stated.Bytes && !IsSmallerLevel && !Transfer.IsPack &&
                 !Transfer.hasOneRow() && Held->Bytes && Held->Bytes->equals(OneForEach)
             ? Channel->Type
             : QualType();
}

} // namespace opengl_tidy
