// Signs, in how a size, count or offset is written, that it measures the wrong thing.

#include "Analysis/Buffers/Amounts.h"
#include "Analysis/Buffers/Buffers.h"
#include "Analysis/Queries.h"
#include "Analysis/Source.h"
#include "Analysis/Textures/Pixels.h"
#include "Analysis/Words.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {

bool isOnlyCleared(Model &File, const GlCall &Call, const Value &Pointer) {
  const auto *Block = dyn_cast_or_null<VarDecl>(referencedDecl(*Pointer.argument()));
  const FunctionDecl *In = Call.site().function().Decl;
  if (!Block || !In || !Block->isLocalVarDecl())
    return false;
  const Syntax &Text = File.syntax(*In);
  const auto Calls = [](const Stmt *S, ArrayRef<StringRef> Names) {
    const auto *Made = dyn_cast_or_null<CallExpr>(S);
    return Made && llvm::is_contained(Names, nameOf(Made->getDirectCallee()));
  };
  bool IsCleared = Block->getInit() && Calls(Block->getInit()->IgnoreParenCasts(), {"calloc"});
  for (const Stmt *Mention : Text.mentions(*Block)) {
    const Stmt *User = Text.writtenParent(Mention);
    const auto *Store = dyn_cast_or_null<BinaryOperator>(User);
    IsCleared |= Calls(User, {"memset"});
    if (!Calls(User, {"memset", "free"}) && !isa_and_nonnull<CXXDeleteExpr>(User) &&
        !(User && File.graph().siteOf(*User)) &&
        !(Store && Store->getOpcode() == BO_Assign && Store->getLHS() == Mention))
      return false;
  }
  return IsCleared;
}

bool opensWholeValue(const MemberExpr &Member, int64_t Bytes) {
  const Expr *Base = Member.getBase();
  while (const auto *Unnamed = dyn_cast<MemberExpr>(Base->IgnoreParenImpCasts())) {
    if (!nameOf(Unnamed->getMemberDecl()).empty())
      break;
    Base = Unnamed->getBase();
  }
  const Expr *Whole = Base->IgnoreParenImpCasts();
  const QualType Type =
      Whole->getType()->isPointerType() ? Whole->getType()->getPointeeType() : Whole->getType();
  const auto *Cast = dyn_cast<ImplicitCastExpr>(Base);
  return Cast && !Cast->path_empty() &&
         byteSizeOf(Type, Member.getMemberDecl()->getASTContext()) == Bytes;
}

/// Whether the callers in view give a size in bytes, whatever the parameters on the way are called.
static bool isMeasuredByCallers(Model &File, const GlCall &Call, const Value &Count) {
  return hasInstance(File, Call.site(), [&](const GlCall &Other) {
    return !Formula(File, {Count.argument(), &Other.frame()}).Sizeofs.empty();
  });
}

bool isBareCount(Model &File, const GlCall &Call, const Value &Count, const Formula &Written,
                 const Data &Given) {
  if (!Written.Sizeofs.empty() || !Written.Counted.empty())
    return false;
  if (Given.Bytes && (!Count.integer() || !Call.argument("offset").exists()))
    return (SizeProduct(Given.ElementBytes) *= Count).equals(*Given.Bytes);
  // Three for each vertex cannot be the bytes of floats.
  const bool CountsComponents =
      Given.Element->isArithmeticType() && Written.Constant % Given.ElementBytes != 0;
  if ((Written.Constant != 1 && !CountsComponents) || Written.Others.size() != 1)
    return false;
  const StringRef Name = nameOf(referencedDecl(*Written.Others.front().Text));
  return (hasWord(Name, "count num") ||
          (Written.Constant > 2 && hasWord(Name, "n nv vertices verts triangles faces points"))) &&
         !hasWord(Name, "byte bytes size") &&
         !(isa<ParmVarDecl>(referencedDecl(*Written.Others.front().Text)) &&
           Written.Constant == 1 && isMeasuredByCallers(File, Call, Count));
}

bool measuresOtherData(Model &File, const GlCall &Call, const Formula &Written, const Data &Given) {
  if (!uploadsToBuffer(Call.site()) || Call.does(gl::Action::Update) || !Written.IsProduct ||
      !Written.Others.empty() || Given.Offset != 0)
    return false;
  const auto NameOf = [&](Spelled Whole) {
    return nameOf(referencedDecl(*definitionOf(File, Whole).Text));
  };
  // Arrays of attributes are equally long, but the indices are not as many as the vertices.
  if (Written.Counted.size() == 1)
    return Given.Is != Data::Pointer && Written.Constant == Given.ElementBytes &&
           hasWord(NameOf(Given.Whole), "indices indexes elements") &&
           hasWord(NameOf(Written.Counted.front()), "vertices verts positions") &&
           !hasWord(NameOf(Written.Counted.front()), "index indices indexes elements");
  if (!Written.Counted.empty() || Written.Sizeofs.size() != 1 || Given.Is != Data::Array)
    return false;
  const UnaryExprOrTypeTraitExpr &Size = *Written.Sizeofs.front();
  return !Size.isArgumentType() && Size.getTypeOfArgument()->isArrayType() &&
         isa<DeclRefExpr>(Size.getArgumentExpr()->IgnoreParens()) &&
         Written.Constant == byteSizeOf(Size.getTypeOfArgument(), File.context()) &&
         Written.Constant < Given.bytesLeft().value_or(0);
}

bool countsComponents(const Formula &Written, const Data &Given, int64_t Components, int64_t Unit) {
  const auto *Member = dyn_cast<MemberExpr>(Given.Whole.Text);
  const int64_t MemberBytes =
      Member ? byteSizeOf(Member->getType(), Member->getMemberDecl()->getASTContext()) : 0;
  const int64_t Room = Given.Is == Data::Object ? Given.ElementBytes : MemberBytes;
  return Written.IsProduct && Written.Counted.empty() && Written.Others.empty() && Components > 1 &&
         Written.Constant == Components && Room == Components * Unit && !Given.Bytes &&
         Given.Offset == 0 && !anyStmt(Given.Whole.Text, [](const Stmt &S) {
           return isa<ArraySubscriptExpr, CXXOperatorCallExpr>(S);
         });
}

bool isIndexAsOffset(Model &File, const GlCall &Update) {
  const Value Offset = Update.argument("offset");
  if (!uploadsToBuffer(Update.site()) || !Offset.exists() || Offset.is(0) ||
      !hasWord(nameOf(referencedDecl(*Offset.argument())), "i idx index slot") ||
      hasWord(nameOf(referencedDecl(*Offset.argument())), "offset ofs off byte bytes start base"))
    return false;
  const Formula Size(File, {Update.argument("size").argument(), &Update.frame()});
  const Formula Start(File, {Offset.argument(), &Update.frame()});
  if (!Size.IsProduct || Size.Sizeofs.size() != 1 || !Size.Counted.empty() ||
      !Size.Others.empty() || Size.Constant < 4 || !Start.Sizeofs.empty())
    return false;
  if (const std::optional<int64_t> Known = Offset.integer())
    return *Known % 4 != 0;
  return Start.IsProduct && Start.Constant == 1 && Start.Others.size() == 1 &&
         isa_and_nonnull<ParmVarDecl>(referencedDecl(*Start.Others.front().Text)) &&
         Start.Others.front().Text == Offset.argument()->IgnoreParenCasts() && !Offset.operation();
}

SmallVector<BufferRange, 2> rangesOf(Model &File, const GlCall &Call) {
  const auto Bound = [&](const Value &Target) {
    return Call.state().binding(gl::ObjectKind::Buffer, Target).value();
  };
  const Value Size = Call.argument(Call.does(gl::Action::Map) ? "length" : "size");
  if (Call.argument("readoffset").exists() && Call.argument("writeoffset").exists()) {
    const bool IsNamed = Call.argument("readbuffer").exists();
    return {{IsNamed ? Call.argument("readbuffer") : Bound(Call.argument("readtarget")),
             Call.argument("readoffset"), Size, SizeProduct() *= Size},
            {IsNamed ? Call.argument("writebuffer") : Bound(Call.argument("writetarget")),
             Call.argument("writeoffset"), Size, SizeProduct() *= Size}};
  }
  if (transfersPixels(Call.command()) && Call.argument("pixels").integer()) {
    const std::optional<PixelTransfer> Transfer = pixelTransfer(File, Call);
    if (!Transfer)
      return {};
    SizeProduct Bytes = Transfer->rowBytes();
    (Bytes *= Transfer->Height) *= Transfer->Depth;
    const uint32_t Target = Transfer->IsPack ? gl::PixelPackBuffer : gl::PixelUnpackBuffer;
    return {{Call.state().binding(gl::ObjectKind::Buffer, Target).value(), Transfer->Data,
             Transfer->Data, Bytes}};
  }
  if (Call.site().effect().Subject != gl::ObjectKind::Buffer || !Size.exists() ||
      Call.does(gl::Action::Bind))
    return {};
  return {{Call.object(), Call.argument("offset"), Size, SizeProduct() *= Size}};
}

Value zeroAmountOf(const GlCall &Call) {
  constexpr std::pair<StringRef, StringRef> AmountsAndSigns[] = {
      {"count", "first"}, {"size", "offset"}, {"depth", "pixels"}};
  if (!drawsArrays(Call.site()) && !Call.does(gl::Action::Update) &&
      !Call.is(gl::Cmd::BindBufferRange))
    return {};
  for (const auto &[Amount, Sign] : AmountsAndSigns) {
    const Expr *Written = Call.site().argument(Amount);
    const Expr *Other = Call.site().argument(Sign);
    if (Written && Other && isa<IntegerLiteral>(Written->IgnoreParenImpCasts()) &&
        Written->getBeginLoc().isFileID() && Call.argument(Amount).is(0) &&
        !Call.argument(Sign).is(0))
      return Call.argument(Amount);
  }
  return {};
}

} // namespace opengl_tidy
