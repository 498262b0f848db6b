// Transfers of pixels, and how their rows lie in the program's memory.

#include "Analysis/Textures/Pixels.h"
#include "Analysis/Buffers/PixelData.h"
#include "Analysis/Images.h"
#include "Analysis/Source.h"
#include "Analysis/Textures/Textures.h"
#include "Registry/Formats.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {

Fact PixelTransfer::store(uint32_t UnpackName, bool IsOpposite) const {
  constexpr uint32_t ToPack = gl::PackAlignment - gl::UnpackAlignment;
  return Call.state().get(Cell::PixelStore, {UnpackName + (IsPack != IsOpposite ? ToPack : 0)});
}

bool PixelTransfer::hasOneRow() const {
  return (!Height.exists() || Height.is(1)) && (!Depth.exists() || Depth.is(1));
}

SizeProduct PixelTransfer::rowBytes() const { return SizeProduct(PixelBytes) *= Width; }

bool transfersPixels(const gl::Command &Called) {
  return Called.indexOf("pixels") && Called.indexOf("format") && Called.indexOf("type") &&
         !Called.Name.contains("Clear");
}

bool packsPixels(const CallSite &Site) {
  return Site.does(gl::Action::ReadPixels) || Site.does(gl::Action::Download);
}

std::optional<PixelTransfer> pixelTransfer(Model &File, const GlCall &Call) {
  const std::optional<unsigned> Bytes = gl::bytesPerPixel(
      Call.argument("format").integer().value_or(0), Call.argument("type").integer().value_or(0));
  const bool IsPack = packsPixels(Call.site());
  const Value Data = Call.argument("pixels");
  const Fact Buffer = Call.state().binding(gl::ObjectKind::Buffer,
                                           IsPack ? gl::PixelPackBuffer : gl::PixelUnpackBuffer);
  if (!Bytes || (Data.is(0) && !IsPack && !Buffer.value().isNeverZero()))
    return std::nullopt;
  const auto Sized = [&](const GlCall &By) {
    return PixelTransfer{Call,
                         IsPack,
                         *Bytes,
                         Data,
                         By.argument("width"),
                         By.argument("height"),
                         By.argument("depth")};
  };
  if (Call.argument("width").exists())
    return Sized(Call);
  const auto Allocations = Texture(File.paths(), Call.state(), Call.object()).allocations();
  if (Allocations.size() != 1 || !Call.argument("level").is(0))
    return std::nullopt;
  return Sized(Allocations.front());
}

SmallVector<const Expr *, 4> expressionsOf(const Value &Traced) {
  SmallVector<const Expr *, 4> Steps;
  if (Traced.argument())
    Steps.push_back(Traced.argument()->IgnoreParenCasts());
  for (const Trail *Step : Traced.trail())
    if (Step->Where)
      Steps.push_back(Step->Where->IgnoreParenCasts());
  return Steps;
}

/// The `a` of `a`, `&a`, `&a[0][0]` and `a.data()`.
static const Expr *wholeOf(const Expr *Pointer, const ASTContext &Context) {
  Pointer = Pointer->IgnoreParenCasts();
  const auto *Address = dyn_cast<UnaryOperator>(Pointer);
  if (Address && Address->getOpcode() == UO_AddrOf)
    return wholeOf(Address->getSubExpr(), Context);
  const auto *Element = dyn_cast<ArraySubscriptExpr>(Pointer);
  if (Element && foldInteger(*Element->getIdx(), Context) == 0)
    return wholeOf(Element->getBase(), Context);
  const auto *Operator = dyn_cast<CXXOperatorCallExpr>(Pointer);
  if (Operator && Operator->getOperator() == OO_Subscript &&
      foldInteger(*Operator->getArg(1), Context) == 0)
    return Operator->getArg(0)->IgnoreParenCasts();
  const auto *Method = dyn_cast<CXXMemberCallExpr>(Pointer);
  if (Method && llvm::is_contained({"data", "front", "get"}, nameOf(Method->getMethodDecl())))
    return Method->getImplicitObjectArgument()->IgnoreParenCasts();
  return Pointer;
}

/// The `n` of a smart pointer that starts with `new T[n]` or `make_unique<T[]>(n)`.
static const Expr *ownedLength(const ValueDecl *Pointer) {
  const auto *Variable = dyn_cast_or_null<VarDecl>(Pointer);
  const Expr *Length = nullptr;
  forEachStmt(Variable ? Variable->getInit() : nullptr, [&](const Stmt &S) {
    if (const auto *New = dyn_cast<CXXNewExpr>(&S); New && New->getArraySize())
      Length = *New->getArraySize();
    else if (const auto *Call = dyn_cast<CallExpr>(&S);
             Call && Call->getNumArgs() == 1 &&
             nameOf(Call->getDirectCallee()).starts_with("make_unique"))
      Length = Call->getArg(0)->IgnoreImplicit();
  });
  return Length;
}

std::optional<RowLayouts::Allocation> RowLayouts::vectorOf(const PixelTransfer &Transfer,
                                                           QualType Element) {
  if (!VectorCalls) {
    VectorCalls.emplace();
    for (const Timeline &Run : File.timelines())
      for (const Event &Each : Run.Events)
        if (const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Each.callee());
            Method && !Method->isConst() && nameOf(Method->getParent()) == "vector" &&
            !llvm::is_contained({"begin", "end", "reserve"}, nameOf(Method)) &&
            Each.object().exists())
          (*VectorCalls)[Each.object().choices().front().What].push_back(&Each);
  }
  const Event *Last = nullptr;
  for (const Event *Each : VectorCalls->lookup(Transfer.Data.choices().front().What->Left))
    if (Each->visit().Moment < Transfer.Call.visit().Moment)
      Last = Each;
  if (!Last || !Last->expr() || Last->argumentCount() == 0)
    return std::nullopt;
  const auto &Method = cast<CXXMethodDecl>(*Last->callee());
  if ((!isa<CXXConstructorDecl>(Method) &&
       !llvm::is_contained({"resize", "assign"}, nameOf(&Method))) ||
      !Method.getParamDecl(0)->getType()->isIntegerType())
    return std::nullopt;
  return Allocation{SizeProduct(byteSizeOf(Element, File.context())) *= Last->argument(0),
                    Last->expr()->getBeginLoc()};
}

std::optional<RowLayouts::Allocation> RowLayouts::allocationOf(const PixelTransfer &Transfer) {
  const ASTContext &Context = File.context();
  const std::optional<Value::Source> From = Transfer.Data.source();
  if (const auto *New = From ? dyn_cast<CXXNewExpr>(From->Call) : nullptr)
    return Allocation{SizeProduct(byteSizeOf(New->getAllocatedType(), Context)) *=
                      From->Arguments.front(),
                      New->getBeginLoc()};
  if (From && !From->Output && nameOf(From->Callee).ends_with("alloc")) {
    Allocation Made{SizeProduct(), From->Call->getBeginLoc()};
    for (const Value &Each : llvm::drop_begin(From->Arguments, nameOf(From->Callee).contains("re")))
      Made.Bytes *= Each;
    return Made;
  }
  for (const Expr *Step : expressionsOf(Transfer.Data)) {
    const Expr *Whole = wholeOf(Step, Context);
    const QualType Type = Whole->getType();
    const ValueDecl *Named = referencedDecl(*Whole);
    const SourceLocation Where = Named ? Named->getLocation() : Whole->getBeginLoc();
    const auto *Class =
        dyn_cast_or_null<ClassTemplateSpecializationDecl>(Type->getAsCXXRecordDecl());
    const StringRef Container = Class && Class->isInStdNamespace() ? nameOf(Class) : "";
    if (Type->isConstantArrayType() || Container == "array")
      return Allocation{SizeProduct(byteSizeOf(Type, Context)), Where};
    if (Container == "vector")
      return vectorOf(Transfer, Class->getTemplateArgs()[0].getAsType());
    if (const Expr *Length = Container == "unique_ptr" ? ownedLength(Named) : nullptr)
      return Allocation{SizeProduct(byteSizeOf(
                            Context.getBaseElementType(Class->getTemplateArgs()[0].getAsType()),
                            Context)) *= Transfer.Call.evaluate(*Length),
                        Where};
    if (const VariableArrayType *Array = Context.getAsVariableArrayType(Type);
        Array && Array->getSizeExpr())
      return Allocation{SizeProduct(byteSizeOf(Array->getElementType(), Context)) *=
                        Transfer.Call.evaluate(*Array->getSizeExpr()),
                        Where};
  }
  return std::nullopt;
}

std::optional<RowLayout> RowLayouts::find(const PixelTransfer &Transfer) {
  const std::optional<ImageMeasure> Measure = imageMeasure(Transfer.Width);
  if (const std::optional<DecodedImage> Image = decodedImage(Transfer.Data)) {
    const SourceLocation Where = Image->Made.Call->getBeginLoc();
    const unsigned Channels =
        gl::findPixelFormat(*Transfer.Call.argument("format").integer())->Channels;
    if (!Measure || Measure->Is != ImageMeasure::Width ||
        Image->Channels.value_or(Channels) != Channels)
      return std::nullopt;
    if (Image->By == DecodedImage::Stb)
      return RowLayout{1, Where, "stb_image leaves no gap between rows"};
    return RowLayout{4, Where, "SDL pads each row of a surface to a multiple of 4 bytes"};
  }
  const auto *Field = dyn_cast_or_null<FieldDecl>(Transfer.Data.variable());
  if (nameOf(Field) == "buffer" && nameOf(Field->getParent()).starts_with("FT_Bitmap") &&
      Transfer.PixelBytes == 1)
    return RowLayout{1, Transfer.Data.argument()->getBeginLoc(),
                     "FreeType leaves no gap between the rows of a glyph"};

  SizeProduct Tight = Transfer.rowBytes();
  (Tight *= Transfer.Height) *= Transfer.Depth;
  std::optional<Allocation> Made = allocationOf(Transfer);
  if (const std::optional<Data> Held = Made ? std::nullopt : pixelsOf(File, Transfer);
      Held && Held->Bytes && Held->Offset == 0)
    Made = Allocation{*Held->Bytes, Held->Where};
  if (Made && Made->Bytes.equals(Tight))
    return RowLayout{1, Made->Where, "the data has just the size of rows without gaps"};
  return std::nullopt;
}

} // namespace opengl_tidy
