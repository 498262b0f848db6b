/// Rows of pixels that are not spaced as the pack or unpack alignment says.
///
/// ## What it finds
///
/// - Tight rows whose size need not be a multiple of the alignment, which is 4 by default. Rows are
///   known to be tight if stb_image or FreeType made them, or if the array, vector or allocation
///   has just the size of the image.
/// - `GL_PACK_ALIGNMENT` set before an upload in place of `GL_UNPACK_ALIGNMENT`, or the reverse.
/// - An SDL surface, whose rows are padded to 4 bytes, transferred with another alignment.
///
/// It is silent on a single row, and where the code tests the width, as with `width % 4`, or
/// rounds it up to a power of two.
///
/// ## Why it matters
///
/// OpenGL starts each row at a multiple of the alignment. With tight rows the picture slants, its
/// colours shift, and the transfer runs past the end of the data.
///
/// ## Example
///
/// ```c
/// void upload_swatch(void) {
///   static const GLubyte rgb[2][2][3] = {{{255, 0, 0}, {0, 255, 0}}, {{0, 0, 255}, {9, 9, 9}}};
///   glPixelStorei(GL_PACK_ALIGNMENT, 1);
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, rgb);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void upload_swatch(void) {
///   static const GLubyte rgb[2][2][3] = {{{255, 0, 0}, {0, 255, 0}}, {{0, 0, 255}, {9, 9, 9}}};
///   glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, rgb);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The alignment must be known: set on the way to the call, or the default of a context made in
/// view. Code out of view may have set it. That is ruled out only in a file that makes its own
/// context, never sets the alignment, and makes no indirect call and none whose name suggests
/// setting state, such as `init_gl`.

#include "Analysis/Callers.h"
#include "Analysis/Calls/ContextCalls.h"
#include "Analysis/Source.h"
#include "Analysis/Textures/Pixels.h"
#include "Analysis/Words.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

constexpr int64_t DefaultAlignment = 4;
constexpr llvm::StringLiteral StateWords =
    "gl opengl gfx graphics renderer init initialize initialise setup configure prepare apply "
    "begin reset set state defaults align alignment pack packing unpack tight store";

bool namesPowerOfTwo(llvm::StringRef Name) {
  const std::string Letters = llvm::join(wordsOf(Name), "");
  return hasWord(Name, "pot p2") ||
         llvm::any_of(
             std::array{"pow2", "power2", "powof2", "powerof", "powertwo", "nextpow", "bitceil"},
             [&](llvm::StringRef Part) { return llvm::StringRef(Letters).contains(Part); });
}

class PixelAlignment : public GlCheck {
  CallMatcher pattern() const override { return isCommand(transfersPixels); }

  static llvm::StringRef alignmentName(bool IsPack) {
    return IsPack ? "GL_PACK_ALIGNMENT" : "GL_UNPACK_ALIGNMENT";
  }

  void check(const GlCall &Call) override {
    const std::optional<PixelTransfer> Transfer = pixelTransfer(model(), Call);
    if (!Transfer || Transfer->hasOneRow() || Transfer->rowBytes().isMultipleOf(8))
      return;
    const Fact RowLength = Transfer->store(gl::UnpackRowLength);
    if (llvm::any_of(RowLength.alternatives(), [](const Fact &F) { return F.isSet() && !F.is(0); }))
      return;
    if (!Layouts)
      Layouts.emplace(model());
    const std::optional<RowLayout> Rows = Layouts->find(*Transfer);
    for (const Fact &Alignment : Transfer->store(gl::UnpackAlignment).alternatives())
      if (reportsOpposite(*Transfer, Alignment) ||
          (Rows && reportsRows(*Transfer, Alignment, *Rows)))
        return;
  }

  bool reportsRows(const PixelTransfer &Transfer, const Fact &Alignment, const RowLayout &Rows) {
    const bool IsDefault =
        Alignment.isDefault() || (!Alignment.isSet() && keepsDefault(Transfer.IsPack));
    const std::optional<int64_t> InForce =
        IsDefault ? DefaultAlignment : Alignment.value().integer();
    if (!InForce || !llvm::is_contained({1, 2, 4, 8}, *InForce) || InForce == Rows.Alignment ||
        Transfer.rowBytes().isMultipleOf(std::max<int64_t>(*InForce, Rows.Alignment)) ||
        isExamined(model(), Transfer.Width, Alignment.when()) ||
        (!Transfer.Width.integer() && isRoundedUp(Transfer.Width.argument(), /*Steps=*/3)))
      return false;
    Finding &Found = report(Transfer.Call.site(),
                            "the rows are %0 but %1 is %2, so the picture slants%3; set it to %4")
                     << (Rows.Alignment == 1 ? "tightly packed" : "padded to 4 bytes")
                     << alignmentName(Transfer.IsPack) << *InForce
                     << (Transfer.Width.integer() ? "" : " for most widths") << Rows.Alignment;
    Found.about(*Transfer.Data.argument()).note(Rows.Where, Rows.Why);
    if (const std::optional<GlCall> Setter = Alignment.setter())
      Found.note(*Setter, "the alignment is set here");
    return true;
  }

  /// Whether a size comes from a function such as `nextPowerOf2`, by way of variables.
  bool isRoundedUp(const clang::Expr *Size, unsigned Steps) {
    return Steps > 0 && anyStmt(Size, [&](const clang::Stmt &Part) {
             if (!llvm::isa<clang::DeclRefExpr, clang::MemberExpr>(Part))
               return false;
             const clang::ValueDecl *Named = referencedDecl(llvm::cast<clang::Expr>(Part));
             if (!Named || llvm::isa<clang::FunctionDecl>(Named))
               return namesPowerOfTwo(nameOf(Named));
             const auto *Variable = llvm::dyn_cast<clang::VarDecl>(Named);
             const auto IsRounded = [&](const clang::Expr *Each) {
               return isRoundedUp(Each, Steps - 1);
             };
             return Named->getType()->isIntegerType() &&
                    ((Variable && IsRounded(Variable->getInit())) ||
                     llvm::any_of(model().graph().writesTo(*Named).Assigned, IsRounded));
           });
  }

  bool setsAnywhere(bool IsPack) {
    const uint32_t Pname = IsPack ? gl::PackAlignment : gl::UnpackAlignment;
    return hasInstance(model(), gl::Action::PixelStore,
                       [&](const GlCall &Each) { return Each.argument("pname").mayBe(Pname); });
  }

  /// Whether the file makes a context, and shows no sign that other code sets that up.
  bool ownsContext() {
    bool Makes = false;
    for (const Timeline &Run : model().timelines())
      for (const Event &Each : Run.Events) {
        const auto *Callee = llvm::dyn_cast_or_null<clang::FunctionDecl>(Each.callee());
        if (const ContextCall *Step = Callee ? contextCallOf(*Callee) : nullptr)
          Makes |= (Step->Steps & MakesContext) != 0;
        else if (Each.kind() == Visit::Unknown &&
                 (!Callee || nameOf(Callee).empty() ||
                  (!isInSystemHeader(*Callee) && hasWord(nameOf(Callee), StateWords))))
          return false;
      }
    return Makes;
  }

  bool keepsDefault(bool IsPack) {
    std::optional<bool> &Keeps = IsPack ? KeepsPack : KeepsUnpack;
    if (!Keeps)
      Keeps = !setsAnywhere(IsPack) && ownsContext();
    return *Keeps;
  }

  static bool transfers(const Function &Owner, bool IsPack) {
    return llvm::any_of(Owner.GlCalls, [&](const CallSite *Site) {
      return transfersPixels(Site->command()) && IsPack == packsPixels(*Site);
    });
  }

  /// Setting the other direction's alignment shows that the rows are tight, and were thought of.
  bool reportsOpposite(const PixelTransfer &Transfer, const Fact &Alignment) {
    const GlCall &Call = Transfer.Call;
    const Fact Opposite = Transfer.store(gl::UnpackAlignment, /*IsOpposite=*/true);
    const std::optional<GlCall> Setter = Opposite.setter();
    if (!Setter || !Opposite.is(1) || Alignment.isSet() ||
        !isWithin(Call.frame(), Setter->frame()) ||
        Transfer.rowBytes().isMultipleOf(DefaultAlignment) ||
        transfers(Setter->site().function(), !Transfer.IsPack) ||
        (!Alignment.isDefault() && setsAnywhere(Transfer.IsPack) &&
         transfersAnywhere(!Transfer.IsPack)) ||
        (&Setter->frame() != &Call.frame() && transfersAnywhere(!Transfer.IsPack)))
      return false;
    report(Call.site(), "%0 is set but this transfer follows %1, so tight rows come out slanted; "
                        "set %1")
            .about(*Transfer.Data.argument())
            .note(*Setter, "the other alignment is set here")
        << alignmentName(!Transfer.IsPack) << alignmentName(Transfer.IsPack);
    return true;
  }

  bool transfersAnywhere(bool IsPack) {
    return llvm::any_of(model().graph().functions(),
                        [&](const Function *Each) { return transfers(*Each, IsPack); });
  }

  std::optional<RowLayouts> Layouts;
  std::optional<bool> KeepsPack, KeepsUnpack;
};

} // namespace

OPENGL_DEFINE_CHECK(PixelAlignment)

} // namespace opengl_tidy
