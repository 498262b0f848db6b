/// A row length given in bytes, or left set for a transfer of other data.
///
/// ## What it finds
///
/// - `GL_UNPACK_ROW_LENGTH` or `GL_PACK_ROW_LENGTH` set to a number of bytes, such as an SDL
///   surface's `pitch` or `width * 4`, for pixels of more than one byte.
/// - A row length that one transfer has used, still in force at a transfer of another image.
///
/// Parts of one image, and planes of equal width, rightly share a row length.
///
/// ## Why it matters
///
/// The row length counts pixels, and holds until it is set back to 0. With the wrong one the
/// picture is scrambled, and the transfer runs past the end of the data.
///
/// ## Example
///
/// ```c
/// void upload_frame(const GLubyte *rgba, int width, int height, int pitch_in_bytes) {
///   glPixelStorei(GL_UNPACK_ROW_LENGTH, pitch_in_bytes);
///   glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
///   glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void upload_frame(const GLubyte *rgba, int width, int height, int pitch_in_bytes) {
///   glPixelStorei(GL_UNPACK_ROW_LENGTH, pitch_in_bytes / 4);
///   glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
///   glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A value counts as bytes if it is a multiple of the width, or has a name such as `pitch`,
/// `linesize` or `bytesPerLine`, or steps a pointer to bytes from row to row. The later transfer
/// must follow in view.

#include "Analysis/Callers.h"
#include "Analysis/Images.h"
#include "Analysis/Source.h"
#include "Analysis/Textures/Pixels.h"
#include "Analysis/Words.h"
#include "Check/GlCheck.h"

using namespace clang;

namespace opengl_tidy {
namespace {

/// The variable, field or getter that a value was first read from.
StringRef sourceName(const Value &Given) {
  const Expr *First = expressionsOf(Given).empty() ? nullptr : expressionsOf(Given).back();
  if (const auto *Element = dyn_cast_or_null<ArraySubscriptExpr>(First))
    First = Element->getBase();
  if (const auto *Call = dyn_cast_or_null<CallExpr>(First))
    return nameOf(Call->getDirectCallee());
  return First ? nameOf(referencedDecl(*First)) : "";
}

/// Whether an address is made by adding `row * Length` to a pointer to bytes.
bool stepsBytesBy(const Expr &Address, const ValueDecl &Length) {
  const auto *Sum = dyn_cast<BinaryOperator>(Address.IgnoreParenCasts());
  if (!Sum || Sum->getOpcode() != BO_Add || !Sum->getType()->isPointerType() ||
      !Sum->getType()->getPointeeType()->isCharType())
    return false;
  const auto *Step = dyn_cast<BinaryOperator>(Sum->getRHS()->IgnoreParenCasts());
  if (Step && Step->getOpcode() == BO_Mul)
    for (const auto &[Own, Other] :
         {std::pair(Step->getLHS(), Step->getRHS()), std::pair(Step->getRHS(), Step->getLHS())})
      if (referencedDecl(*Own) == &Length && hasWord(nameOf(referencedDecl(*Other)), "y row top"))
        return true;
  return stepsBytesBy(*Sum->getLHS(), Length);
}

bool countsBytes(const Value &Length, const PixelTransfer &Transfer) {
  if (Transfer.PixelBytes == 1 || Length.isSameAs(Transfer.Width))
    return false;
  // OpenCV's matrices call their pitch `step`.
  if (const ValueDecl *Named = Length.operation() ? nullptr : referencedDecl(*Length.argument());
      Named && (stepsBytesBy(*Transfer.Data.argument(), *Named) ||
                (nameOf(Named) == "step" && isa<FieldDecl>(Named))))
    return true;
  const auto IsPixelSize = [&](const Value &Factor) {
    return Factor.is(Transfer.PixelBytes) ||
           hasWord(sourceName(Factor), "bpp bytes channels components");
  };
  const auto IsWidth = [&](const Value &Factor) {
    const std::optional<ImageMeasure> Measure = imageMeasure(Factor);
    return Factor.isSameAs(Transfer.Width) || (Measure && Measure->Is == ImageMeasure::Width) ||
           (!hasWord(sourceName(Factor), "tile cell glyph") &&
            hasWord(sourceName(Factor), "width"));
  };
  const auto IsWrittenAsWidth = [](const Expr *Factor) {
    const StringRef Name = nameOf(referencedDecl(*Factor));
    return hasWord(Name, "width w") && !hasWord(Name, "tile cell glyph");
  };
  if (const std::optional<Value::Operation> Product = Length.operation())
    return Product->Opcode == BO_Mul &&
           (((IsWidth(Product->Left) || IsWrittenAsWidth(Product->Expr->getLHS())) &&
             IsPixelSize(Product->Right)) ||
            (IsWidth(Product->Right) && IsPixelSize(Product->Left))) &&
           // A row of as many tiles as a pixel has bytes looks the same.
           !hasWord(sourceName(Product->Left), "tile cell glyph columns") &&
           !hasWord(sourceName(Product->Right), "tile cell glyph columns");
  const StringRef Name = sourceName(Length);
  return hasWord(Name, "pitch bytes linesize rowstride") && !hasWord(Name, "pixels texels px") &&
         (!Length.integer() || *Length.integer() % Transfer.PixelBytes == 0);
}

/// The variable or allocation that a pointer points into.
const Term *dataObject(const Value &Pointer) {
  const Term *What = Pointer.choices().front().What;
  while (What->Is == Term::Address && What->Left && What->Right->Is != Term::Key) {
    if (What->Right->Is == Term::Pointee)
      return What->Right->Left;
    What = What->Left;
  }
  return What;
}

class PixelRowLength : public GlCheck {
  void checkFile() override {
    if (!hasCall(model(), gl::Action::PixelStore))
      return;
    RowLayouts Layouts(model());
    for (const Timeline &Run : model().timelines())
      for (const Event &Each : Run.Events)
        if (Each.site() && transfersPixels(Each.site()->command()))
          for (const Value &Format : Each.call().argument("format").alternatives())
            if (const auto Transfer = pixelTransfer(model(), Each.call().under(Format.when())))
              checkTransfer(*Transfer, Layouts);
  }

  void checkTransfer(const PixelTransfer &Transfer, RowLayouts &Layouts) {
    for (const Fact &Held : Transfer.store(gl::UnpackRowLength).alternatives()) {
      const std::optional<GlCall> Setter = Held.setter();
      if (!Setter || Held.is(0))
        continue;
      const Value Length = Setter->argument("param");
      const PixelTransfer &First = FirstUses.try_emplace(&Setter->visit(), Transfer).first->second;
      if (Transfer.hasOneRow())
        continue;
      if (!First.Call.canRunWith(Transfer.Call) || &First.Call.visit() == &Transfer.Call.visit()) {
        if (countsBytes(Length, Transfer))
          report(Length, "the row length counts pixels and this is a number of bytes, so rows are "
                         "skipped and the transfer runs past the data; divide it by %0")
                  .note(Transfer.Call, "it is used for this transfer")
              << Transfer.PixelBytes;
      } else if (isOtherImage(Transfer, First, *Setter, Layouts)) {
        report(Transfer.Call.site(), "%0 is still set for other data, so the rows are taken from "
                                     "the wrong places; set it back to 0 after that transfer")
                .about(*Transfer.Data.argument())
                .note(*Setter, "the row length is set here")
                .note(First.Call, "it is meant for this transfer")
            << Setter->argument("pname");
      }
    }
  }

  bool isOtherImage(const PixelTransfer &Later, const PixelTransfer &First, const GlCall &Setter,
                    RowLayouts &Layouts) {
    const Value Length = Setter.argument("param");
    if (Later.Data.integer() || Later.Width.isSameAs(Length) ||
        dataObject(Later.Data) == dataObject(First.Data))
      return false;
    if (Layouts.find(Later))
      return true;
    // The function that set it has used it and returned, and so cannot know of this data.
    if (isWithin(Later.Call.frame(), Setter.frame()))
      return false;
    return &First.Call.frame() == &Setter.frame() && !Later.Width.isSameAs(First.Width) &&
           &Later.Call.site() != &First.Call.site();
  }

  llvm::DenseMap<const Visit *, PixelTransfer> FirstUses;
};

} // namespace

OPENGL_DEFINE_CHECK(PixelRowLength)

} // namespace opengl_tidy
