// The data that a pointer leads to: its type, its layout and its size.

#include "Analysis/Buffers/Data.h"
#include "Analysis/Flow.h"
#include "Analysis/Source.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/RecordLayout.h"

using namespace clang;

namespace opengl_tidy {
namespace {

/// Members up to the size of a matrix are often transferred together with their neighbours.
constexpr int64_t SmallMemberBytes = 64;
constexpr unsigned MaxPointerSteps = 24;

bool isGlmType(QualType Type) {
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  return Class && Class->getIdentifier() && isInNamespace(*Class, "glm");
}

class DataFinder {
public:
  explicit DataFinder(Model &File) : File(File), Context(File.context()) {}

  std::optional<Data> pointer(Spelled Use) {
    if (++Steps > MaxPointerSteps || Use.Text->isInstantiationDependent())
      return std::nullopt;
    const Spelled At = definitionOf(File, Use);
    const QualType Type = At.Text->getType();
    if (Type->isArrayType())
      return place(At);
    if (!Type->isPointerType())
      return std::nullopt;
    if (const auto *Unary = dyn_cast<UnaryOperator>(At.Text);
        Unary && Unary->getOpcode() == UO_AddrOf)
      return place(At.part(Unary->getSubExpr()));
    if (const auto *Sum = dyn_cast<BinaryOperator>(At.Text);
        Sum && Sum->getOpcode() == BO_Add && Sum->getLHS()->getType()->isPointerType())
      return indexed(pointer(At.part(Sum->getLHS())), *Sum->getRHS(), Type->getPointeeType());
    if (const auto *Method = dyn_cast<CXXMemberCallExpr>(At.Text)) {
      if (llvm::is_contained({"data", "constData"}, nameOf(Method->getMethodDecl())))
        if (std::optional<Data> Held = contents(At.part(Method->getImplicitObjectArgument())))
          return Held;
    } else if (const auto *Call = dyn_cast<CallExpr>(At.Text);
               Call && Call->getNumArgs() == 1 && nameOf(Call->getDirectCallee()) == "value_ptr") {
      return place(At.part(Call->getArg(0)));
    }
    return make(Data::Pointer, Type->getPointeeType(), At);
  }

private:
  Data make(Data::Shape Is, QualType Element, Spelled Whole) const {
    Element = Context.getBaseElementType(Element);
    Data Made{Is, Element, byteSizeOf(Element, Context), Whole};
    const ValueDecl *Named = referencedDecl(*Whole.Text);
    Made.Where = Named ? Named->getLocation() : Whole.Text->getBeginLoc();
    return Made;
  }

  Data whole(Spelled At, bool IsBounded) const {
    const QualType Type = At.Text->getType();
    const QualType Element = arrayElement(Type, Context);
    Data Made = Element.isNull() ? make(Data::Object, Type, At) : make(Data::Array, Element, At);
    if (const int64_t Bytes = byteSizeOf(Type, Context); Bytes > 0 && IsBounded)
      Made.Bytes = SizeProduct(Bytes);
    else if (!Element.isNull() || isGlmType(Type))
      Made.MemberBytes = Bytes;
    return Made;
  }

  std::optional<Data> contents(Spelled Holder) {
    const QualType Type = Holder.Text->IgnoreParenImpCasts()->getType();
    const bool IsIndirect = Type->isPointerType();
    const QualType Class = IsIndirect ? Type->getPointeeType() : Type;
    if (const QualType Element = heldElement(Class); !Element.isNull())
      return make(Data::Container, Element, definitionOf(File, Holder));
    if (!IsIndirect && (isGlmType(Class) || !arrayElement(Class, Context).isNull()))
      return place(Holder);
    return std::nullopt;
  }

  static std::optional<Data> moved(std::optional<Data> Base, std::optional<int64_t> Bytes) {
    if (Base) {
      Base->Offset = Base->Offset && Bytes ? std::optional(*Base->Offset + *Bytes) : std::nullopt;
      Base->MemberBytes = Bytes ? std::max<int64_t>(Base->MemberBytes - *Bytes, 0) : 0;
    }
    return Base;
  }

  std::optional<Data> indexed(std::optional<Data> Base, const Expr &Index, QualType Row) const {
    const std::optional<int64_t> Known = foldInteger(Index, Context);
    const int64_t RowBytes = std::max<int64_t>(byteSizeOf(Row, Context), 1);
    const bool IsUsable = Known && *Known >= 0 && *Known <= INT32_MAX && RowBytes <= INT32_MAX;
    Base = moved(Base, IsUsable ? std::optional(*Known * RowBytes) : std::nullopt);
    if (Base && !Known && (Row->isArrayType() || isGlmType(Row)))
      Base->MemberBytes = RowBytes;
    return Base;
  }

  std::optional<Data> member(Spelled At, const MemberExpr &Member, const FieldDecl &Field) {
    const QualType Type = Field.getType();
    const int64_t Bytes = byteSizeOf(Type, Context);
    if (Type->isReferenceType())
      return whole(At, false);
    const Expr *Base = Member.getBase()->IgnoreParenImpCasts();
    const bool IsInElement =
        !Member.isArrow() && isa<ArraySubscriptExpr, CXXOperatorCallExpr>(Base);
    const bool IsPart = Type->isArithmeticType() || Field.isAnonymousStructOrUnion() ||
                        (IsInElement && Bytes <= SmallMemberBytes && heldElement(Type).isNull());
    if (!IsPart)
      return whole(At, Bytes > SmallMemberBytes && !arrayElement(Type, Context).isNull());
    // The offset of a base class is not followed.
    const QualType Outer = Member.isArrow() ? Base->getType()->getPointeeType() : Base->getType();
    if (Outer.isNull() || !declaresSameEntity(Outer->getAsRecordDecl(), Field.getParent()))
      return std::nullopt;
    std::optional<Data> Found =
        moved(Member.isArrow() ? pointer(At.part(Base)) : place(At.part(Base)),
              static_cast<int64_t>(Context.getFieldOffset(&Field) / Context.getCharWidth()));
    if (Found && (Type->isArrayType() || isGlmType(Type)))
      Found->MemberBytes = Bytes;
    else if (Found && Type->isArithmeticType() && Field.getFieldIndex() == 0 &&
             Field.getParent()->getIdentifier() && repeatsEvery(Outer, Bytes, Context))
      Found->MemberBytes = byteSizeOf(Outer, Context);
    return Found;
  }

  std::optional<Data> place(Spelled At) {
    if (++Steps > MaxPointerSteps)
      return std::nullopt;
    At.Text = At.Text->IgnoreParenImpCasts();
    if (!At.Text->getType()->isScalarType())
      At = definitionOf(File, At);
    const QualType Type = At.Text->getType();
    if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(At.Text))
      return indexed(pointer(At.part(Subscript->getBase())), *Subscript->getIdx(), Type);
    if (const auto *Unary = dyn_cast<UnaryOperator>(At.Text);
        Unary && Unary->getOpcode() == UO_Deref)
      return pointer(At.part(Unary->getSubExpr()));
    if (const auto *Operator = dyn_cast<CXXOperatorCallExpr>(At.Text);
        Operator && Operator->getOperator() == OO_Subscript && Operator->getNumArgs() == 2)
      return indexed(contents(At.part(Operator->getArg(0))), *Operator->getArg(1), Type);
    if (const auto *Method = dyn_cast<CXXMemberCallExpr>(At.Text)) {
      const Spelled Holder = At.part(Method->getImplicitObjectArgument());
      if (nameOf(Method->getMethodDecl()) == "front")
        return contents(Holder);
      if (nameOf(Method->getMethodDecl()) == "at" && Method->getNumArgs() == 1)
        return indexed(contents(Holder), *Method->getArg(0), Type);
    }
    if (const auto *Member = dyn_cast<MemberExpr>(At.Text))
      if (const auto *Field = dyn_cast<FieldDecl>(Member->getMemberDecl()))
        return member(At, *Member, *Field);
    const auto *Variable = dyn_cast_or_null<VarDecl>(referencedDecl(*At.Text));
    return whole(At, Variable ? !Variable->getType()->isReferenceType() || Type->isArrayType()
                              : At.Text->isPRValue() || isa<CompoundLiteralExpr>(At.Text));
  }

  Model &File;
  const ASTContext &Context;
  unsigned Steps = 0;
};

} // namespace

static void measureAllocation(Data &Found, const Value &Pointer, const ASTContext &Context) {
  const std::optional<Value::Source> From = Pointer.source();
  if (!From || From->Output || From->Arguments.empty() ||
      Pointer.choices().front().What->Is == Term::Part)
    return;
  const StringRef Name = nameOf(From->Callee);
  SizeProduct Bytes;
  if (const auto *New = dyn_cast<CXXNewExpr>(From->Call))
    Bytes = SizeProduct(byteSizeOf(New->getAllocatedType(), Context));
  else if (Name == "make_unique" && Pointer.choices().front().What->Is == Term::Unique)
    Bytes = SizeProduct(
        byteSizeOf(Context.getBaseElementType(heldElement(From->Call->getType())), Context));
  else if (!llvm::is_contained({"malloc", "calloc", "realloc", "alloca", "__builtin_alloca",
                                "SDL_malloc", "SDL_calloc", "g_malloc", "g_malloc0"},
                               Name))
    return;
  for (const Value &Each : llvm::drop_begin(From->Arguments, Name == "realloc" ? 1 : 0))
    Bytes *= Each;
  Found.Bytes = Bytes;
  Found.Where = From->Call->getBeginLoc();
}

/// The `n` of the arguments `p, p + n`; else empty.
static Choices lengthOfRange(Flow &Values, const CXXMethodDecl &Method, ArrayRef<Choices> Ends) {
  if (Ends.size() < 2 || !Method.getParamDecl(0)->getType()->isPointerType() ||
      Ends[0].size() != 1 || Ends[1].size() != 1)
    return {};
  const Term *First = Values.memory().dereference(Ends[0].front().What);
  const Term *Last = Ends[1].front().What;
  return Last->Is == Term::Address && Last->Left && Last->Left == First->Left &&
                 First->Right->isZero()
             ? Values.domain().of(Last->Right)
             : Choices();
}

/// A vector holds what the last call that could change it has left there, or has made room for.
static void measureVector(Data &Found, Model &File, const GlCall &Call, const Value &Pointer) {
  const Term *First = Pointer.choices().front().What;
  if (Pointer.choices().size() != 1 || First->Is != Term::Address || !First->Left ||
      !First->Right->isZero())
    return;
  Flow &Values = File.flow();
  const Value Held =
      Value(Values, Call.visit(), Call.when(), Values.domain().of(First->Left)).element();
  if (Held.choices().size() != 1)
    return;
  const Term *What = Held.choices().front().What;
  if (What->Is == Term::Aggregate && What->Number > 0 &&
      !heldElement(Found.Whole.Text->getType()).isNull()) {
    Found.Bytes = SizeProduct(What->Number * Found.ElementBytes);
    return;
  }
  while (What->Is == Term::Aggregate)
    What = What->Left;
  const Producer *From = What->producer();
  const auto *Method = From ? dyn_cast_or_null<CXXMethodDecl>(From->Callee) : nullptr;
  if (!Method || From->Output || !From->Call || nameOf(Method->getParent()) != "vector" ||
      !(isa<CXXConstructorDecl>(Method) ||
        llvm::is_contained({"resize", "assign", "reserve"}, nameOf(Method))))
    return;
  SizeProduct Bytes(From->Arguments.empty() ? 0 : Found.ElementBytes);
  if (!From->Arguments.empty()) {
    const Choices Length = Method->getParamDecl(0)->getType()->isIntegerType()
                               ? From->Arguments.front()
                               : lengthOfRange(Values, *Method, From->Arguments);
    if (Length.empty())
      return;
    Bytes *= Value(Values, Call.visit(), Call.when(), Length);
  }
  Found.Bytes = Bytes;
  Found.Where = From->Call->getBeginLoc();
}

std::optional<Data> dataBehind(Model &File, const GlCall &Call, const Value &Pointer) {
  if (!Pointer.exists() || Pointer.integer())
    return std::nullopt;
  std::optional<Data> Found = DataFinder(File).pointer({Pointer.argument(), &Call.frame()});
  if (!Found || Found->Offset != 0)
    return Found;
  if (Found->Is == Data::Pointer)
    measureAllocation(*Found, Pointer, File.context());
  else if (Found->Is == Data::Container && Found->ElementBytes > 0)
    measureVector(*Found, File, Call, Pointer);
  return Found;
}

std::optional<int64_t> Data::bytesLeft() const {
  return Bytes && Bytes->isConstant() && Offset ? std::optional(Bytes->factor() - *Offset)
                                                : std::nullopt;
}

std::optional<ScalarField> scalarAt(QualType Whole, int64_t Offset, const ASTContext &Context) {
  const int64_t Bytes = byteSizeOf(Whole, Context);
  if (Offset < 0 || Offset >= Bytes)
    return std::nullopt;
  if (Whole->isArithmeticType())
    return ScalarField{Whole, 0, Bytes};
  const auto Within = [&](QualType Part, int64_t Start) {
    std::optional<ScalarField> Found = scalarAt(Part, Offset - Start, Context);
    if (Found)
      Found->Start += Start;
    return Found;
  };
  if (Whole->isArrayType()) {
    const QualType Element = Context.getBaseElementType(Whole);
    return Within(Element, Offset - (Offset % byteSizeOf(Element, Context)));
  }
  const RecordDecl *Record = Whole->getAsRecordDecl();
  if (!Record || Record->isInvalidDecl())
    return std::nullopt;
  const ASTRecordLayout &Layout = Context.getASTRecordLayout(Record);
  if (const auto *Class = dyn_cast<CXXRecordDecl>(Record))
    for (const CXXBaseSpecifier &Base : Class->bases())
      if (!Base.isVirtual())
        if (const auto Found = Within(
                Base.getType(),
                Layout.getBaseClassOffset(Base.getType()->getAsCXXRecordDecl()).getQuantity()))
          return Found;
  std::optional<ScalarField> Agreed;
  for (const FieldDecl *Field : Record->fields()) {
    const auto Start = static_cast<int64_t>(Layout.getFieldOffset(Field->getFieldIndex()) / 8);
    const auto Found = Field->isBitField() ? std::nullopt : Within(Field->getType(), Start);
    if (Found && Agreed && !Context.hasSameUnqualifiedType(Found->Type, Agreed->Type))
      return std::nullopt;
    if (Found)
      Agreed = Found;
  }
  return Agreed;
}

bool repeatsEvery(QualType Whole, int64_t Bytes, const ASTContext &Context) {
  const int64_t Own = byteSizeOf(Whole, Context);
  if (Own == 0 || Bytes % Own == 0)
    return true;
  const RecordDecl *Record = Whole->getAsRecordDecl();
  if (!Record || Record->field_empty() || Record->isUnion())
    return true;
  const QualType First = Context.getBaseElementType(Record->field_begin()->getType());
  // glm wraps each component in a union of its own.
  const auto IsLikeFirst = [&](const FieldDecl *Field) {
    return Field->isAnonymousStructOrUnion() ||
           Context.hasSameUnqualifiedType(Context.getBaseElementType(Field->getType()), First);
  };
  return Own % Bytes == 0 && llvm::all_of(Record->fields(), IsLikeFirst) &&
         repeatsEvery(First, Bytes, Context);
}

std::string typeName(QualType Type, const ASTContext &Context) {
  PrintingPolicy Policy = Context.getPrintingPolicy();
  Policy.SuppressTagKeyword = true;
  Policy.SuppressUnwrittenScope = true;
  Policy.AnonymousTagLocations = false;
  return "'" + Type.getUnqualifiedType().getAsString(Policy) + "'";
}

} // namespace opengl_tidy
