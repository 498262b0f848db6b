/// An internal format that leaves the precision to the driver.
///
/// ## What it finds
///
/// `GL_RGB`, `GL_RGBA`, `GL_DEPTH_COMPONENT`, the numbers 1 to 4 and their kin as the internal
/// format of a texture or renderbuffer. Code that may run on ES 2 or WebGL 1 is left alone, since
/// those take nothing else; so are the luminance and alpha formats on ES 3.
///
/// ## Why it matters
///
/// The driver picks the number of bits, so the same program may band on one machine and not on
/// another, and floats are clamped to 8 bits on desktop. Immutable storage refuses unsized formats,
/// and so does an image copy from a sized one.
///
/// ## Example
///
/// ```c
/// void upload(int side, const void *pixels) {
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void upload(int side, const void *pixels) {
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
/// }
/// ```
///
/// ## Fix
///
/// Safe where drivers already store the pixels in the sized format: bytes, packed types, 16-bit
/// depth and renderbuffers. Suggested where the size is a guess, as for 16-bit colour or an unknown
/// type. Float colour has no fix.
///
/// The levels and faces of a texture must agree, and so must the two sides of an image copy. Calls
/// that may belong together are changed by one fix or not at all. A constant that also serves as
/// the pixel format is not changed.
///
/// ## Limits
///
/// Levels that another source file adds to the same texture are not seen. An unsized format given
/// to `glTexStorage*` is an error, which `opengl-invalid-enum` reports.
///
/// A format that only a `case` label names is not reported. Unless the target is set, a call is
/// taken to run on ES 2 if it stands under a test of a variable with `gles` in its name, or if its
/// file has an `#if` on a macro such as `USE_GLES` or `__EMSCRIPTEN__` that does not rule it out.
/// A format in a list that has sized ones too is taken for a fallback.

#include "Analysis/LinkedImages.h"
#include "Analysis/Source.h"
#include "Analysis/Uses.h"
#include "Analysis/Versions/Directives.h"
#include "Check/GlCheck.h"
#include "Registry/Formats.h"
#include "Registry/SizedFormats.h"
#include "llvm/ADT/SetVector.h"

namespace opengl_tidy {
namespace {

bool givesInternalFormat(const CallSite &Site) {
  const gl::ObjectKind Subject = Site.effect().Subject;
  const llvm::StringRef Name = Site.command().Name;
  return Site.argument("internalformat") && Site.argument("width") &&
         !Name.contains("Compressed") &&
         (Subject == gl::ObjectKind::Renderbuffer || Name.contains("Tex"));
}

bool isUnsized(const Value &Internal) {
  const gl::InternalFormat *Row = gl::findInternalFormat(Internal.integer().value_or(0));
  return Row && Row->Kind == gl::Storage::Unsized && Row->Value != gl::Bgra;
}

bool isRenderbuffer(const GlCall &Call) {
  return Call.site().effect().Subject == gl::ObjectKind::Renderbuffer;
}

/// Whether some macro in the text selects a build for ES or the web, and does not say ES 3.
bool namesEs2(llvm::StringRef Text) {
  for (const llvm::StringRef Mark : {"GLES", "_ES2", "OPENGL_ES", "OPENGLES", "EMSCRIPTEN"})
    for (size_t At = Text.find(Mark); At != llvm::StringRef::npos; At = Text.find(Mark, At + 1)) {
      const bool IsInWord =
          Mark == "GLES" && At > 0 && (Text[At - 1] == 'N' || Text[At - 1] == 'G');
      const llvm::StringRef Rest = Text.drop_front(At + Mark.size()).ltrim('_');
      if (!IsInWord && !Rest.starts_with("3") && !Rest.starts_with("compat"))
        return true;
    }
  return false;
}

bool namesEsVariable(const clang::Expr *Test) {
  bool Found = false;
  forEachStmt(Test, [&](const clang::Stmt &Part) {
    if (llvm::isa<clang::DeclRefExpr, clang::MemberExpr>(Part)) {
      const std::string Name = nameOf(referencedDecl(llvm::cast<clang::Expr>(Part))).lower();
      const size_t At = Name.find("gles");
      // Not the "gles" of "triangles", "toggles" or "singleSample".
      Found |=
          At != std::string::npos && (At == 0 || (Name[At - 1] != 'n' && Name[At - 1] != 'g') ||
                                      Name.find("opengles") != std::string::npos);
    }
  });
  return Found;
}

class UnsizedInternalFormat : public GlCheck {
  struct Repair {
    gl::SizedTwin Twin;
    Fix Edits = Fix::impossible();
  };

  void checkFile() override {
    for (const CallSite &Site : model().calls()) {
      if (Site.does(gl::Action::Update) && Site.argument("type"))
        Updates.push_back(&Site);
      if (givesInternalFormat(Site))
        for (const GlCall &Call : model().instances(Site))
          collect(Call);
    }
    if (!Names.empty())
      for (const llvm::ArrayRef<ImageFormat> Group : linkedImages(model(), Images))
        checkGroup(Group);
  }

  void collect(const GlCall &Call) {
    const Value Internal = Call.argument("internalformat");
    if (!Internal.integer() || isUnsized(Internal))
      Images.push_back({&Call, Internal});
    // A number that is stored somewhere is more likely a count of channels.
    for (const Value &Stored : Internal.storedConstants())
      if (isUnsized(Stored) && Stored.spelling())
        Images.push_back({&Call, Stored});
    for (const ImageFormat &Each : llvm::reverse(Images)) {
      if (Each.Call != &Call)
        break;
      if (isReported(Each))
        Names[Each.Internal.argument()].insert(*Each.Internal.constant());
    }
  }

  bool isReported(const ImageFormat &Image) {
    if (!Image.Internal.integer() || Image.Call->does(gl::Action::AllocateFixed) ||
        isCaseLabel(Image.Internal) || isListedFallback(Image.Internal))
      return false;
    const Target On = model().targetAt(*Image.Call);
    if (On.source() != Target::Source::Option && isSharedWithEs2(Image.Call->site()))
      return false;
    // A desktop target says nothing of the branch that the program keeps for ES.
    if (On.isDesktop() && isInEsBranch(Image.Call->site()))
      return false;
    return !On.mayBeEs2() && (On.isDesktop() || gl::hasSizedFormOnEs(*Image.Internal.constant()));
  }

  /// A label says what a function accepts, not what it is given.
  bool isCaseLabel(const Value &Internal) {
    const clang::Stmt *Child = Internal.origin();
    const Function *Owner = Child ? Internal.originFunction() : nullptr;
    if (!Owner || !Owner->Decl)
      return false;
    return llvm::isa_and_nonnull<clang::CaseStmt>(
        model().syntax(*Owner->Decl).writtenParent(Child));
  }

  /// As in `{GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT}`, whose formats are tried in turn.
  bool isListedFallback(const Value &Internal) {
    const auto *Element =
        llvm::dyn_cast<clang::ArraySubscriptExpr>(Internal.argument()->IgnoreParenCasts());
    const auto *Table =
        Element ? llvm::dyn_cast_or_null<clang::VarDecl>(referencedDecl(*Element->getBase()))
                : nullptr;
    const auto *List =
        Table ? llvm::dyn_cast_or_null<clang::InitListExpr>(Table->getInit()) : nullptr;
    const auto IsSizedTwin = [&](const clang::Expr *Each) {
      const gl::Constant *Named = constantNamedBy(*Each->IgnoreParenCasts(), model().context());
      llvm::StringRef Name = Named ? Named->Name : "";
      return Name.consume_front(Internal.name()) && !Name.empty() && llvm::isDigit(Name.front());
    };
    return List && llvm::any_of(List->inits(), IsSizedTwin);
  }

  bool isInEsBranch(const CallSite &Site) {
    const clang::FunctionDecl *Owner = Site.function().Decl;
    if (!Owner)
      return false;
    const Syntax &Text = model().syntax(*Owner);
    for (const clang::Stmt *Each = &Site.expr(); Each; Each = Text.parent(*Each))
      if (const auto *Branch = llvm::dyn_cast_or_null<clang::IfStmt>(Text.parent(*Each));
          Branch && Branch->getThen() == Each && namesEsVariable(Branch->getCond()) &&
          !llvm::isa<clang::UnaryOperator>(Branch->getCond()->IgnoreParenImpCasts()))
        return true;
    return false;
  }

  bool isSharedWithEs2(const CallSite &Site) {
    const clang::FunctionDecl *Owner = Site.function().Decl;
    if (!Owner)
      return false;
    if (isInEsBranch(Site))
      return true;
    for (const Directives::Condition &Each :
         model().directives().conditionsAt(Site.expr().getBeginLoc()))
      if (namesEs2(Each.Macro))
        return Each.IsRequired;
    const clang::SourceManager &SM = model().sources();
    const clang::FileID Written = SM.getFileID(SM.getExpansionLoc(Site.expr().getBeginLoc()));
    const auto [Entry, IsNew] = TestsEs2.try_emplace(Written, false);
    if (IsNew)
      for (const llvm::StringRef Line : llvm::split(SM.getBufferData(Written), '\n'))
        Entry->second |= Line.ltrim().starts_with("#") && Line.contains("if") && namesEs2(Line);
    return Entry->second;
  }

  void checkGroup(llvm::ArrayRef<ImageFormat> Group) {
    std::vector<std::pair<const ImageFormat *, const gl::Constant *>> Reported;
    Fix All;
    // The largest level may be given out of view.
    bool IsExact = llvm::any_of(
        Group, [](const ImageFormat &Each) { return Each.Call->argument("level").mayBe(0); });
    for (const ImageFormat &Each : Group) {
      if (!isReported(Each)) {
        IsExact = false;
        continue;
      }
      const Repair One = repairOf(Each);
      Reported.emplace_back(&Each, One.Twin.Format);
      All += One.Twin.Format == Reported.front().second ? One.Edits : Fix::impossible();
      IsExact &= One.Twin.IsExact;
    }
    All.normalize();
    for (const auto &[Image, Sized] : Reported) {
      Finding &Found = reportImage(*Image, Sized);
      if (IsExact)
        Found.safeFix(All);
      else
        Found.suggestFix(All, "write the sized format, if its precision is the one wanted and "
                              "every level and face of the texture gets it");
    }
  }

  Repair repairOf(const ImageFormat &Image) {
    const uint32_t Unsized = *Image.Internal.constant();
    Repair Result{twinFor(*Image.Call, Unsized)};
    const auto Agrees = [&](const GlCall &Other) {
      return twinFor(Other, Unsized).Format == Result.Twin.Format;
    };
    const auto [Entry, IsNew] =
        EditsByOrigin.try_emplace({&Image.Call->site(), Image.Internal.origin()}, Result.Edits);
    if (IsNew && Result.Twin.Format &&
        feedsOnly(model(), Image.Internal, Image.Call->site(), Agrees))
      Entry->second = rewriter().replaceConstant(Image.Internal, Result.Twin.Format->Name);
    Result.Edits = Entry->second;
    return Result;
  }

  gl::SizedTwin twinFor(const GlCall &Call, uint32_t Unsized) {
    const Target On = model().targetAt(Call);
    const Value DataType = Call.argument("type");
    gl::SizedTwin Twin = Call.argument("level").exists()
                             ? gl::sizedTextureFormat(Unsized, DataType.constant(), !On.isDesktop())
                             : gl::sizedRenderbufferFormat(Unsized);
    Twin.IsExact &= DataType.exists() || isRenderbuffer(Call);
    if (Twin.IsExact && !On.isDesktop() && DataType.exists())
      Twin.IsExact = !isUpdatedOtherwise(Unsized, *DataType.constant());
    if (!Twin.Format || On.provides(*Twin.Format))
      return Twin;
    // A core profile refuses the luminance formats whether they are sized or not.
    if (!gl::isAvailable(*Twin.Format, {gl::Api::Core, {4, 6}}))
      return On.isDesktop() && On.mayBe(gl::Api::Compatibility) ? Twin : gl::SizedTwin();
    // Whatever has GL_RED textures has GL_R8, but GL_RGB565 came long after its type.
    return {Twin.Format->Value == gl::Rgb565 ? nullptr : Twin.Format};
  }

  /// ES converts other types to an unsized format, but not to a sized one.
  bool isUpdatedOtherwise(uint32_t Format, uint32_t DataType) {
    const auto [Entry, IsNew] = UpdatedOtherwise.try_emplace({Format, DataType}, false);
    if (IsNew)
      for (const CallSite *Site : Updates)
        for (const GlCall &Update : model().instances(*Site))
          Entry->second |=
              Update.argument("format").mayBe(Format) && !Update.argument("type").is(DataType);
    return Entry->second;
  }

  Finding &reportImage(const ImageFormat &Image, const gl::Constant *Sized) {
    const Target On = model().targetAt(*Image.Call);
    const bool IsRefused =
        !On.mayBe(gl::Api::Compatibility) &&
        (Image.Internal.integer() <= 4 || (isRenderbuffer(*Image.Call) && !On.isDesktop()));
    // Findings at one place merge if their words are the same.
    const auto &All = Names[Image.Internal.argument()];
    std::string Subject;
    for (const uint32_t Each : All) {
      if (!Subject.empty())
        Subject += Each == All.back() ? " and " : ", ";
      Subject += Each <= 4 ? std::to_string(Each) : gl::constantFor(Each)->Name.str();
    }
    return report(Image.Internal, "%0 %1, so %2; use %3").in(Image.Call->site().function())
           << Subject
           << (All.size() == 1 ? "is an unsized internal format" : "are unsized internal formats")
           << (IsRefused ? "the call fails and allocates nothing"
                         : "the precision differs from driver to driver")
           << (All.size() != 1 ? "sized ones"
               : Sized         ? Sized->Name
                               : "a sized format");
  }

  /// Those whose internal format is unsized or unknown.
  std::vector<ImageFormat> Images;
  std::vector<const CallSite *> Updates;
  llvm::DenseMap<clang::FileID, bool> TestsEs2;
  /// The formats to report, by argument.
  llvm::DenseMap<const clang::Expr *, llvm::SmallSetVector<uint32_t, 4>> Names;
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, bool> UpdatedOtherwise;
  llvm::DenseMap<std::pair<const CallSite *, const clang::Expr *>, Fix> EditsByOrigin;
};

} // namespace

OPENGL_DEFINE_CHECK(UnsizedInternalFormat)

} // namespace opengl_tidy
