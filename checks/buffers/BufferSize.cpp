/// A size or count that does not fit the data that it describes.
///
/// ## What it finds
///
/// - `sizeof` of a pointer, an array parameter or a container where the size of the data belongs,
///   and a container or pointer, or an array of them, given as the data.
/// - A number of elements where bytes belong, and bytes where a count belongs.
/// - The size of another array, and a 0 for the amount where the offset has the amount.
/// - An array, vector, object or allocation that is smaller than the transfer: of a buffer, of
///   pixels, of uniforms or names, or of a `pname` such as `GL_DIFFUSE`, which takes four values.
/// - Pixels of three channels taken from data of four, or the reverse.
/// - An update, read, map, copy or transfer of pixels that goes past the end of the buffer's
/// storage.
/// - A `memcpy` into a mapped buffer with such a size, or with more bytes than were mapped.
///
/// ## Why it matters
///
/// With too small a size, most of the mesh is missing. With too large a one, OpenGL reads or
/// overwrites whatever lies next in memory.
///
/// ## Example
///
/// ```c
/// void upload_corners(const float corners[12]) {
///   glBufferData(GL_ARRAY_BUFFER, sizeof(corners), corners, GL_STATIC_DRAW);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void upload_corners(const float corners[12]) {
///   glBufferData(GL_ARRAY_BUFFER, 12 * sizeof(float), corners, GL_STATIC_DRAW);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Sizes are compared where both are constants, or products of the same unknowns. A transfer that
/// starts at a small member may go on into the next members, unless a `pname` or a uniform's type
/// gives its size.

#include "Analysis/Buffers/Amounts.h"
#include "Analysis/Buffers/Buffers.h"
#include "Analysis/Buffers/Mappings.h"
#include "Analysis/Buffers/PixelData.h"
#include "Analysis/Source.h"
#include "Analysis/Textures/Pixels.h"
#include "Analysis/Words.h"
#include "Check/GlCheck.h"
#include "Registry/ValueCounts.h"

using namespace clang;

namespace opengl_tidy {
namespace {

class BufferSize : public GlCheck {
  CallMatcher pattern() const override {
    return isCommand([](const gl::Command &Called) {
      return Called.indexOf("count") || (Called.indexOf("access") && Called.Name.contains("Map")) ||
             (Called.indexOf("offset") && Called.indexOf("length")) ||
             Called.indexOf("readoffset") || Called.Canonical == gl::Cmd::BindBufferRange ||
             llvm::any_of(Called.Parameters, [](const auto &P) { return !P.Length.empty(); });
    });
  }

  void check(const GlCall &Call) override {
    if (Call.site().expr().isInstantiationDependent())
      return;
    if (const Value Zero = zeroAmountOf(Call); Zero.exists()) {
      reportSize(Call, Zero, "the amount is 0, so %0 does nothing; %1")
          << Call.command()
          << (Call.argument("depth").exists() ? "one layer has a depth of 1"
                                              : "give the start first and the amount second");
      return;
    }
    if (isIndexAsOffset(model(), Call))
      report(Call.argument("offset"), "this is an index but the offset counts bytes, so other "
                                      "elements are overwritten; multiply it by the size of one");
    if (Call.does(gl::Action::Map))
      for (const CallExpr *Copy : copiesIntoMapping(model(), Call.site()))
        checkCopy(Call, *Copy);
    if (drawsArrays(Call.site()))
      return checkDrawCount(Call);
    if (const Value Stride = Call.argument("stride"); Stride.exists()) {
      reportsSizeof(Stride, formulaOf(Call, Stride));
      return;
    }
    for (const auto [Index, Parameter] : llvm::enumerate(Call.command().Parameters))
      if (!Parameter.Length.empty() && gl::pointeeBytes(Parameter) > 0 &&
          isWorthMeasuring(Call, Parameter) &&
          reportsTransfer(Call, Parameter, pointerAt(Call, Index)))
        return;
    for (const BufferRange &Each : rangesOf(model(), Call))
      checkRange(Call, Each);
  }

  /// GlCall::argument gives the first element for a "param".
  static Value pointerAt(const GlCall &Call, unsigned Index) {
    return Call.command().Parameters[Index].Role == "param"
               ? Call.evaluate(Call.site().argument(Index))
               : Call.argument(Index);
  }

  Formula formulaOf(const GlCall &Call, const Value &Number) {
    return {model(), {Number.argument(), &Call.frame()}};
  }

  std::string quoted(QualType Type) const { return typeName(Type, model().context()); }

  static bool isHandle(QualType Type) {
    return Type->isPointerType() || !heldElement(Type).isNull();
  }

  Finding &reportSize(const GlCall &Call, const Value &Wrong, StringRef Message) {
    return report(Wrong, Message).about(Call.site().expr());
  }

  static unsigned valuesOfPname(const GlCall &Call) {
    return gl::valuesTransferred(Call.command(), pnameOf(Call).constant().value_or(0));
  }

  static Value pnameOf(const GlCall &Call) {
    return Call.argument(Call.does(gl::Action::Clear) ? "buffer" : "pname");
  }

  static bool isWorthMeasuring(const GlCall &Call, const gl::Parameter &Pointer) {
    // Their count is only an upper limit, and all but this query answer with one value.
    if (Call.is(gl::Cmd::GetSynciv) || Call.command().Name.starts_with("glGetInternalformat"))
      return pnameOf(Call).is(gl::Samples);
    return Pointer.Length != "COMPSIZE(pname)" || valuesOfPname(Call) > 1;
  }

  bool reportsSizeof(const Value &Size, const Formula &Written) {
    for (const UnaryExprOrTypeTraitExpr *Each : Written.Sizeofs) {
      const QualType Type = Each->getTypeOfArgument();
      if (!isHandle(Type))
        continue;
      report(Size, "sizeof measures the %0 and not the data that it leads to, so OpenGL gets "
                   "the wrong amount; use the number of elements and the size of one")
          << (Type->isPointerType() ? "pointer" : "container object");
      return true;
    }
    return false;
  }

  /// Variables may change between the map and the copy, so only the text of the copy counts.
  void checkCopy(const GlCall &Map, const CallExpr &Copy) {
    const Value Size = Map.evaluate(*Copy.getArg(2));
    const std::optional<Data> Given = dataBehind(model(), Map, Map.evaluate(*Copy.getArg(1)));
    if (!Size.exists() || !Size.argument())
      return;
    const Formula Written = formulaOf(Map, Size);
    if (Given && ((!Given->Element->isPointerType() && reportsSizeof(Size, Written)) ||
                  (!Written.Counted.empty() && reportsCount(Map, Size, Written, *Given, 1))))
      return;
    const int64_t Mapped = Map.argument("length").integer().value_or(0);
    if (Written.IsProduct && Written.Counted.empty() && Written.Others.empty() && Mapped > 0 &&
        Written.Constant > Mapped)
      report(Size, "this copies %0 bytes but %1 are mapped, so it writes past the end of the "
                   "mapping; make the two sizes agree")
              .note(Map, "the buffer is mapped here")
          << Written.Constant << Mapped;
  }

  void checkDrawCount(const GlCall &Call) {
    const Value Count = Call.argument("count");
    if (!Count.exists() || Count.argument()->getType()->isPointerType())
      return;
    const Formula Written = formulaOf(Call, Count);
    if (reportsSizeof(Count, Written) || !Written.IsProduct)
      return;
    const ASTContext &Context = model().context();
    if (llvm::any_of(Written.ByteFactors, [&](const UnaryExprOrTypeTraitExpr *Each) {
          const QualType Type = Each->getTypeOfArgument();
          const QualType Element = arrayElement(Type, Context);
          return byteSizeOf(Element.isNull() ? Type : Element, Context) > 1 &&
                 !Call.argument("type").is(gl::UnsignedByte);
        }))
      report(Count, "this is a size in bytes but %0 takes a number of %1, so it reads past the end "
                    "of the data; divide by the size of one")
          << Call.command() << (Call.argument("type").exists() ? "indices" : "vertices");
  }

  bool reportsTransfer(const GlCall &Call, const gl::Parameter &Parameter, const Value &Pointer) {
    const int64_t Unit = gl::pointeeBytes(Parameter);
    const auto [Role, Times] = Parameter.Length.split('*');
    const Value Count = Call.argument(Role);
    int64_t Each = 1;
    const bool IsFixed = !Role.getAsInteger(10, Each);
    if ((IsFixed && Each * Unit <= 4) || (!Times.empty() && Times.getAsInteger(10, Each)))
      return false;
    const std::optional<Data> Given = dataBehind(model(), Call, Pointer);
    if (Given && Given->Is == Data::Object && isHandle(Given->Element) && Unit == 1 &&
        !Count.is(Given->ElementBytes) && !Call.does(gl::Action::Query)) {
      reportSize(Call, Pointer,
                 "this is the address of the %0 and not of its data, so OpenGL "
                 "transfers unrelated memory; pass %1")
          << (Given->Element->isPointerType() ? "pointer" : "container object")
          << (Given->Element->isPointerType() ? "the pointer itself" : "its data()");
      return true;
    }
    if (Given && Given->Is != Data::Object && isHandle(Given->Element) &&
        (uploadsToBuffer(Call.site()) || transfersPixels(Call.command()))) {
      reportSize(Call, Pointer,
                 "each %0 here only leads to its data, so OpenGL transfers addresses and "
                 "unrelated memory; keep the data in one block")
          << quoted(Given->Element);
      return true;
    }
    if (Count.exists()) {
      const Formula Written = formulaOf(Call, Count);
      if (!(Given && Given->Element->isPointerType()) && reportsSizeof(Count, Written))
        return true;
      if (Given && (reportsCount(Call, Count, Written, *Given, Each * Unit) ||
                    reportsNamedCount(Call, Count, Written, *Given) ||
                    reportsShortMember(Call, Pointer, *Given, Each * Unit)))
        return true;
      if (Given && measuresOtherData(model(), Call, Written, *Given)) {
        reportSize(Call, Count,
                   "this measures other data than is transferred, so the buffer gets too little "
                   "or too much; measure the data that is passed");
        return true;
      }
      if (Given && Call.does(gl::Action::Uniform) &&
          countsComponents(Written, *Given, Each, Unit)) {
        reportSize(Call, Count,
                   "this counts the numbers in one value but %0 counts whole values, so the call "
                   "fails or reads past the end; pass 1")
            << Call.command();
        return true;
      }
    }
    if (!Given)
      return false;
    if (transfersPixels(Call.command()) && Parameter.Role == "pixels")
      return reportsPixels(Call, Pointer);
    if (IsFixed || Count.exists())
      return reportsShort(Call, Pointer, *Given, SizeProduct(Each * Unit) *= Count);
    return reportsPname(Call, Pointer, *Given, Unit);
  }

  /// Unit is the number of bytes that OpenGL takes for each one that Count counts.
  bool reportsCount(const GlCall &Call, const Value &Count, const Formula &Written,
                    const Data &Given, int64_t Unit) {
    if (!Written.IsProduct || Given.Offset != 0 || Given.ElementBytes == 0 ||
        Given.Is == Data::Object || Written.Constant < 1 || Written.Constant > INT32_MAX)
      return false;
    const bool CountsGiven = Given.Is != Data::Pointer && Written.Counted.size() == 1 &&
                             Written.Others.empty() && isFlat(Given) &&
                             isSamePlace(model(), Written.Counted.front(), Given.Whole);
    const int64_t PerElement = Written.Constant * Unit;
    if (CountsGiven && PerElement > Given.ElementBytes) {
      reportSize(Call, Count,
                 "this takes %0 bytes for each element but %1 has %2, so the transfer "
                 "runs past the end of the data; %3")
              .note(Given.Where, "the data is here")
          << PerElement << quoted(Given.Element) << Given.ElementBytes
          << (Unit == 1 ? "multiply by the size of one element" : "count whole values");
      return true;
    }
    if (Unit != 1 || Given.isRaw() || Call.site().effect().Subject != gl::ObjectKind::Buffer)
      return false;
    if (CountsGiven ? PerElement == Given.ElementBytes
                    : !isBareCount(model(), Call, Count, Written, Given))
      return false;
    reportCountAsBytes(Call, Count, Given);
    return true;
  }

  void reportCountAsBytes(const GlCall &Call, const Value &Count, const Data &Given) {
    reportSize(Call, Count,
               "this is not the size in bytes of so many elements of %0, so only the "
               "start of the data is transferred; multiply their number by %1")
        << quoted(Given.Element) << Given.ElementBytes;
  }

  /// A size that is nothing but a macro or a function with a name such as NUM_VERTICES.
  bool reportsNamedCount(const GlCall &Call, const Value &Count, const Formula &Written,
                         const Data &Given) {
    if (!uploadsToBuffer(Call.site()) || Given.isRaw() || Given.Is == Data::Object ||
        !Written.Sizeofs.empty() || !Written.Counted.empty())
      return false;
    const std::string Text{rewriter().text(*Count.argument()).value_or("")};
    const auto [Name, Rest] = StringRef(Text).split('(');
    const bool IsMacro = Count.argument()->IgnoreImpCasts()->getBeginLoc().isMacroID();
    if (!IsMacro || !isValidAsciiIdentifier(Name) || Rest.count('(') + 1 < Rest.count(')') ||
        (!Rest.empty() && Rest.find(')') + 1 != Rest.size()) || !hasWord(Name, "count num") ||
        hasWord(Name, "byte bytes size"))
      return false;
    reportCountAsBytes(Call, Count, Given);
    return true;
  }

  /// One value of a uniform, or a list of names, that is larger than the array member holding it.
  bool reportsShortMember(const GlCall &Call, const Value &Pointer, const Data &Given,
                          int64_t Needed) {
    const auto *Member = dyn_cast<MemberExpr>(Pointer.argument()->IgnoreParenCasts());
    const bool TakesNames =
        Call.argument("n").integer() > 0 && Call.argument("n").integer() <= INT32_MAX;
    Needed *= TakesNames ? *Call.argument("n").integer() : 1;
    if ((!Call.does(gl::Action::Uniform) && !TakesNames) || !Member ||
        !Member->getType()->isArrayType() || Call.command().Name.contains("Matrix") ||
        Given.MemberBytes <= 0 || Given.MemberBytes >= Needed || opensWholeValue(*Member, Needed))
      return false;
    reportSize(Call, Pointer,
               "%0 transfers %1 bytes but the data has %2, so it runs past the end; make the two "
               "sizes agree")
            .note(Given.Where, "the data gets its size here")
        << Call.command() << Needed << Given.MemberBytes;
    return true;
  }

  /// The size() of an array of arrays counts its rows.
  bool isFlat(const Data &Given) const {
    const ArrayType *Array = model().context().getAsArrayType(Given.Whole.Text->getType());
    return !Array || !Array->getElementType()->isArrayType();
  }

  bool reportsShort(const GlCall &Call, const Value &Pointer, const Data &Given,
                    const SizeProduct &Needed) {
    if (!Given.Bytes || !Given.Offset || Needed.factor() <= 0)
      return false;
    const std::optional<int64_t> Left = Given.bytesLeft();
    std::string Amounts;
    if (Left && Needed.isConstant() && *Left < Needed.factor())
      Amounts =
          std::to_string(Needed.factor()) + " bytes but the data has " + std::to_string(*Left);
    else if (!Left && Given.Bytes->hasUnknownsOf(Needed) && Given.Bytes->factor() < Needed.factor())
      Amounts = std::to_string(Needed.factor()) + " bytes for every " +
                std::to_string(Given.Bytes->factor()) + " that the data has";
    else if (Left == 0 && Given.Is == Data::Container && transfersPixels(Call.command()))
      Amounts = "pixels but the vector is empty";
    else if (Left == 0 && Given.Is == Data::Container && Call.command().Name.ends_with("InfoLog"))
      Amounts = "text but the vector is empty";
    else if (Left == 0 && Given.Is == Data::Container && makesUncountedNames(Call))
      Amounts = "names but the vector is empty";
    else
      return false;
    reportSize(Call, Pointer, "%0 transfers %1, so it runs past the end; make the two sizes agree")
            .note(Given.Where, "the data gets its size here")
        << Call.command() << Amounts;
    return true;
  }

  bool makesUncountedNames(const GlCall &Call) {
    const Value Count = Call.argument("n");
    return (Call.does(gl::Action::Generate) || Call.does(gl::Action::Create)) && Count.exists() &&
           formulaOf(Call, Count).Counted.empty();
  }

  bool reportsPixels(const GlCall &Call, const Value &Pointer) {
    const std::optional<PixelTransfer> Transfer = pixelTransfer(model(), Call);
    if (!Transfer || (Call.argument("target").constant() &&
                      gl::bindingTarget(*Call.argument("target").constant()) == 0))
      return false;
    const Data Given = *pixelsOf(model(), *Transfer);
    SizeProduct Needed = Transfer->rowBytes();
    (Needed *= Transfer->Height) *= Transfer->Depth;
    if (reportsShort(Call, Pointer, Given, Needed) || reportsOtherPixel(*Transfer, Given, Needed))
      return true;
    if (!Given.Bytes || !Transfer->Height.exists() || Transfer->Width.integer() ||
        Transfer->Height.integer() || Transfer->Width.isSameAs(Transfer->Height))
      return false;
    for (const Value &Side : {Transfer->Width, Transfer->Height}) {
      SizeProduct Square(Transfer->PixelBytes);
      (Square *= Side) *= Side;
      if (!Given.Bytes->equals(Square))
        continue;
      reportSize(Call, Pointer,
                 "the data is sized by one side twice, so the transfer runs past its "
                 "end when the other is longer; multiply the width by the height")
          .note(Given.Where, "the data gets its size here");
      return true;
    }
    return false;
  }

  /// Three channels taken from data of four, or the reverse.
  bool reportsOtherPixel(const PixelTransfer &Transfer, const Data &Given,
                         const SizeProduct &Needed) {
    const Value Format = Transfer.Call.argument("format");
    const int64_t Pixel = Transfer.PixelBytes;
    const bool HasThree = Format.isOneOf({gl::Rgb, gl::Bgr}) && Pixel % 3 == 0;
    const bool HasFour = Format.isOneOf({gl::Rgba, gl::Bgra}) && Pixel % 4 == 0;
    if ((!HasThree && !HasFour) || !Format.isCertain() || Given.Offset != 0 ||
        !isa<IntegerLiteral>(Format.argument()->IgnoreParenImpCasts()))
      return false;
    const int64_t Other = HasThree ? Pixel / 3 * 4 : Pixel / 4 * 3;
    // Room to spare does no harm to a read-back.
    const bool IsSizedForFour = HasThree && !Transfer.IsPack && Given.Bytes &&
                                Given.Bytes->hasUnknownsOf(Needed) && !Transfer.hasOneRow() &&
                                Transfer.Width.integer().value_or(4) % 4 == 0 &&
                                Given.Bytes->factor() * 3 == Needed.factor() * 4 &&
                                !isOnlyCleared(model(), Transfer.Call, Transfer.Data);
    if (Given.ElementBytes != Other && !IsSizedForFour)
      return false;
    reportSize(Transfer.Call, Format,
               "%0 takes %1 bytes for each pixel but the data has %2, so the picture is "
               "scrambled; make the format that of the data")
            .note(Given.Where, "the data is here")
        << Format << Pixel << Other;
    return true;
  }

  bool reportsPname(const GlCall &Call, const Value &Pointer, const Data &Given, int64_t Unit) {
    const int64_t Needed = valuesOfPname(Call);
    const int64_t Left = Given.MemberBytes > 0 ? Given.MemberBytes : Given.bytesLeft().value_or(0);
    if (Needed == 1 || Left <= 0 || Left >= Needed * Unit)
      return false;
    reportSize(Call, Pointer,
               "%0 has %1 values but there is room for %2, so %3 runs past the end of "
               "the data; give it %1")
            .note(Given.Where, "the data gets its size here")
        << pnameOf(Call) << Needed << Left / Unit << Call.command();
    return true;
  }

  void checkRange(const GlCall &Call, const BufferRange &Range) {
    const std::optional<int64_t> Start = Range.Start.integer();
    if (!Start || *Start < 0 || *Start > INT32_MAX)
      return;
    if (!Known)
      Known.emplace(model());
    const std::vector<GlCall> Storages = Known->storagesOf(Range.Buffer, Call.state());
    const SizeProduct &Wanted = Range.Bytes;
    const auto IsShort = [&](const GlCall &Storage) {
      const SizeProduct Has = SizeProduct() *= Storage.argument("size");
      return Has.hasUnknownsOf(Wanted) && Has.factor() >= 0 &&
             Has.factor() - (Has.isConstant() ? *Start : 0) < Wanted.factor();
    };
    if (!Storages.empty() && llvm::all_of(Storages, IsShort))
      reportSize(Call, Range.Blamed,
                 "the range ends past the buffer's storage, so %0 fails with %1; allocate enough "
                 "bytes for it")
              .note(Storages.front(), "the storage is allocated here")
          << Call.command()
          << (transfersPixels(Call.command()) ? "GL_INVALID_OPERATION" : "GL_INVALID_VALUE");
  }

  std::optional<Buffers> Known;
};

} // namespace

OPENGL_DEFINE_CHECK(BufferSize)

} // namespace opengl_tidy
