// Compares the description of an attribute with its data, and with other attributes.

#include "Analysis/Buffers/Fit.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

static bool canHold(const ScalarField &Field, const Attribute &Of, const Data &Held) {
  const bool ReadsReal = Of.Type == gl::Float || Of.Type == gl::Double;
  // A colour is often packed into one float of an array, and words may be a mixed stream.
  if (Field.Type->isFloatingType())
    return (Field.Bytes == Of.UnitBytes && (ReadsReal || Of.Type == gl::HalfFloat)) ||
           (Of.Type == gl::UnsignedByte && Of.Components == 4 && Of.Stride != Of.Bytes);
  if (Held.Element->isUnsignedIntegerType() && Held.Is != Data::Array && Of.Stride != Of.Bytes)
    return true;
  if (ReadsReal)
    return false;
  const bool IsPacked = Of.Bytes != Of.UnitBytes * Of.Components;
  return IsPacked || Field.Bytes == Of.UnitBytes ||
         (Field.Bytes > Of.UnitBytes && Of.Bytes % Field.Bytes == 0 &&
          (Field.Type->isUnsignedIntegerType() || Of.Bytes == Field.Bytes));
}

static bool hasWrongStride(const Attribute &Of, const Data &Held, const ASTContext &Context) {
  const int64_t Stride = Of.Stride.value_or(0);
  if (Stride == 0 || Stride % Held.ElementBytes == 0 || Held.Is == Data::Object ||
      !Held.Element->isRecordType())
    return false;
  // A pointer to a member may be followed by the other members of an unknown struct.
  if (Stride > Held.ElementBytes && !Of.Offset && !Held.Bytes && Held.Is != Data::Container)
    return false;
  const int64_t Offset = Held.Offset.value_or(0);
  return !repeatsEvery(Held.Element, Stride, Context) ||
         (Offset >= Stride && Offset < Held.ElementBytes);
}

static bool leavesRemainder(const Attribute &Of, const Data &Held) {
  const auto *Variable = dyn_cast_or_null<VarDecl>(referencedDecl(*Held.Whole.Text));
  const auto *List =
      Variable ? dyn_cast_or_null<InitListExpr>(Variable->getAnyInitializer()) : nullptr;
  if (!List || Held.Is != Data::Array || !Held.Element->isFloatingType() || !Held.bytesLeft() ||
      List->getNumInits() * Held.ElementBytes != Held.Bytes->factor() || Of.Stride <= Of.Bytes ||
      *Of.Stride % Held.ElementBytes != 0 || Held.Offset != 0)
    return false;
  // The last vertex may lack what is not read.
  const int64_t Remainder = Held.Bytes->factor() % *Of.Stride;
  return Remainder != 0 && Remainder != Of.Bytes;
}

Misfit misfitOf(const Attribute &Of, const Data &Held, const ASTContext &Context) {
  if (Held.isRaw())
    return {};
  if (const CXXRecordDecl *Class = Held.Element->getAsCXXRecordDecl();
      Class && Class->hasDefinition() && Class->isDynamicClass() && Held.Offset == 0)
    return {Misfit::Hidden};
  const std::optional<ScalarField> Lead = scalarAt(Held.Element, 0, Context);
  if (!Lead)
    return {};
  if (hasWrongStride(Of, Held, Context))
    return {Misfit::Stride};
  if (leavesRemainder(Of, Held))
    return {Misfit::Remainder};
  if (!Held.Offset || (Held.Is == Data::Object && *Held.Offset >= Held.ElementBytes))
    return {};
  const int64_t Start = *Held.Offset % Held.ElementBytes;
  for (int64_t Next = Start; Next < Start + Of.Bytes; Next += Of.UnitBytes) {
    if (Next >= Held.ElementBytes && Held.Element->isRecordType())
      return {Of.Stride == Held.ElementBytes ? Misfit::Length : Misfit::None};
    const int64_t At = Next % Held.ElementBytes;
    const std::optional<ScalarField> Field = scalarAt(Held.Element, At, Context);
    if (!Field || Field->Type->isSpecificBuiltinType(BuiltinType::Char_S))
      return {};
    if (!canHold(*Field, Of, Held))
      return {Misfit::Type, Field->Type};
    if (Field->Bytes == Of.UnitBytes && Field->Start != At)
      return {Misfit::Offset, Field->Type};
  }
  return {};
}

bool sharesBuffer(const Attribute &A, const Attribute &B) {
  return A.Offset && B.Offset && A.Stride.value_or(0) > 0 && B.Stride.value_or(0) > 0 &&
         !A.Buffer.is(0) && A.Format.canRunWith(B.Format) && A.Buffer.isSameAs(B.Buffer) &&
         A.Format.object().isSameAs(B.Format.object());
}

/// Four columns in a row, each of which fills the whole stride.
static bool isMatrixOfShortStride(const Attribute &First, ArrayRef<Attribute> All) {
  return First.Components == 4 && First.Stride == First.Bytes &&
         llvm::count_if(All, [&](const Attribute &Each) {
           return sharesBuffer(First, Each) && Each.Components == 4;
         }) == 4;
}

bool overlaps(const Attribute &A, const Attribute &B, ArrayRef<Attribute> All) {
  if (*B.Offset < *A.Offset)
    return overlaps(B, A, All);
  const int64_t Gap = *B.Offset - *A.Offset;
  if (Gap == 0) {
    // One value may feed two attributes, but then no room is left over for the second.
    int64_t Used = 0;
    for (const Attribute &Each : All)
      Used += sharesBuffer(A, Each) ? Each.Bytes : 0;
    return Used <= std::max(*A.Stride, *B.Stride);
  }
  if (Gap < A.Bytes)
    return true;
  if (A.Stride != B.Stride)
    return Gap < std::max(*A.Stride, *B.Stride) || (Gap == A.Bytes && A.Stride == A.Bytes);
  // An offset of one stride reads the next vertex, as thick lines do.
  if (Gap == *A.Stride)
    return (A.Source.argument("stride").is(0) && B.Source.argument("stride").is(0)) ||
           (A.Format.does(gl::Action::ClientPointer) && A.Format.id() != B.Format.id()) ||
           isMatrixOfShortStride(A, All);
  if (Gap > *A.Stride)
    return Gap - *A.Stride < A.Bytes && A.Bytes + B.Bytes <= *A.Stride;
  return Gap < *A.Stride && Gap + B.Bytes > *A.Stride;
}

QualType indexTypeOf(const Data &Held, const ASTContext &Context) {
  const std::optional<ScalarField> First = scalarAt(Held.Element, 0, Context);
  if (!First || Held.Is == Data::Object || (Held.isRaw() && Held.Is != Data::Array))
    return {};
  // Floats with an offset are vertices that share the buffer with the indices.
  if (Held.Element->isRecordType() &&
      (First->Type->isFloatingType() || !repeatsEvery(Held.Element, First->Bytes, Context)))
    return {};
  return First->Type;
}

bool isMismeasured(Model &File, const GlCall &Storage) {
  const Value Size = Storage.argument("size");
  const Formula Written(File, {Size.argument(), &Storage.frame()});
  if (llvm::any_of(Written.Sizeofs, [](const UnaryExprOrTypeTraitExpr *Each) {
        const QualType Type = Each->getTypeOfArgument();
        return Type->isPointerType() || !heldElement(Type).isNull();
      }))
    return true;
  const std::optional<Data> Given = dataBehind(File, Storage, Storage.argument("data"));
  return Given && !Given->isRaw() && Given->Bytes &&
         (SizeProduct(Given->ElementBytes) *= Size).equals(*Given->Bytes);
}

} // namespace opengl_tidy
