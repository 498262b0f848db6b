/// New storage for a texture or buffer whose storage is immutable.
///
/// ## What it finds
///
/// `glTexImage*`, `glCopyTexImage*`, `glBufferData` or a second `gl*Storage*` call on an object
/// that has had `glTexStorage*`, `glTextureView` or `glBufferStorage`, in the bound and DSA forms.
/// An object that is deleted and made again is a new one.
///
/// ## Why it matters
///
/// The call fails with `GL_INVALID_OPERATION`, and the object keeps its old size and contents.
///
/// ## Example
///
/// ```c
/// static GLuint preview;
///
/// void open_preview(void) {
///   glGenTextures(1, &preview);
///   glBindTexture(GL_TEXTURE_2D, preview);
///   glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 16, 16);
/// }
///
/// void show_preview(const void *rgba) {
///   glBindTexture(GL_TEXTURE_2D, preview);
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// static GLuint preview;
///
/// void open_preview(void) {
///   glGenTextures(1, &preview);
///   glBindTexture(GL_TEXTURE_2D, preview);
///   glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 16, 16);
/// }
///
/// void show_preview(const void *rgba) {
///   glBindTexture(GL_TEXTURE_2D, preview);
///   glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 16, 16, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Across functions, an object is known by its variable or field, and only if no other file can
/// write that and every object in it gets immutable storage where it is made.

#include "Analysis/Callers.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"
#include "Analysis/Textures/Textures.h"
#include "Analysis/Words.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

class ImmutableRespecified : public GlCheck {
  void checkFile() override {
    if (!hasCall(model(), gl::Action::AllocateFixed))
      return;
    for (const Timeline &Run : model().timelines()) {
      // From the third pass of a loop on, values stand for those of any pass.
      llvm::SmallVector<std::pair<const clang::Stmt *, unsigned>, 4> Passes;
      for (const Event &Each : Run.Events) {
        if (Each.kind() == Visit::Pass && (Passes.empty() || Passes.back().first != Each.loop()))
          Passes.emplace_back(Each.loop(), 1);
        else if (Each.kind() == Visit::Pass)
          ++Passes.back().second;
        else if (Each.kind() == Visit::LoopEnd && !Passes.empty() &&
                 Passes.back().first == Each.loop())
          Passes.pop_back();
        else if ((Each.does(gl::Action::Allocate) || Each.does(gl::Action::AllocateFixed)) &&
                 llvm::all_of(Passes, [](const auto &Loop) { return Loop.second <= 2; }))
          check(Each.call());
      }
    }
  }

  void check(const GlCall &Call) override {
    for (const Value &Name : Call.object().alternatives()) {
      if (Name.integer())
        continue;
      std::optional<GlCall> Fixed = fixedEarlier(Call.under(Name.when()), Name);
      if (!Fixed && !makerInView(model(), Name))
        Fixed = fixedWhereMade(Call, Name);
      if (Fixed)
        return reportCall(Call, *Fixed);
    }
  }

  std::optional<GlCall> fixedEarlier(const GlCall &Call, const Value &Name) {
    // Unknown code may delete an object and give its name to a new one.
    if (!makerInView(model(), Name) && !Call.state().get(Cell::Contents, {Name}).isSet())
      return std::nullopt;
    for (const Fact &Each : Call.state().get(Cell::Immutable, {Name}).alternatives()) {
      const std::optional<GlCall> Setter = Each.setter();
      if (!Setter || isRetry(Call, *Setter) ||
          Call.state().under(Each.when()).get(Cell::Deleted, {Name}).isSet())
        continue;
      // After unknown code, a flag that tells which storage the object has is no longer known.
      if (Call.state().under(Each.when()).get(Cell::Contents, {Name}).isSet() ||
          (&Setter->site() != &Call.site() && Each.when() == Call.when()))
        return Setter;
    }
    return std::nullopt;
  }

  /// Whether the call is the fallback for storage that could not be had.
  bool isRetry(const GlCall &Call, const GlCall &Fixed) {
    return !model().paths().implies(Fixed.visit().Before.Path, Call.visit().Before.Path) &&
           llvm::any_of(Call.site().function().GlCalls,
                        [](const CallSite *Site) { return Site->is(gl::Cmd::GetError); });
  }

  /// Whether the call is in a public helper of the set-up, which may never be called again.
  static bool mayBeOnlySetUp(const GlCall &Call, const GlCall &InSetUp) {
    const Frame *Root = &rootOf(Call.frame());
    for (const Frame *Each = &InSetUp.frame(); Each; Each = Each->Caller)
      if (Each->Runs == Root->Runs && &InSetUp.site() == &Call.site())
        return !hasWord(nameOf(Root->Runs->Decl), "resize reshape");
    return false;
  }

  std::optional<GlCall> fixedWhereMade(const GlCall &Call, const Value &Name) {
    const std::vector<GlCall> Makers = model().objects().makers(Name);
    if (Makers.empty())
      return std::nullopt;
    Conditions &Paths = model().paths();
    llvm::DenseMap<const Visit *, Condition> WhenFixed;
    std::optional<GlCall> Fixed;
    for (const GlCall &Each : model().objects().callsOn(Name)) {
      const std::optional<GlCall> Maker = makerInView(model(), Each.object());
      if (!Maker || !model().objects().mayBeSame(Each.object(), Name))
        continue;
      if (Each.does(gl::Action::Allocate) || mayBeOnlySetUp(Call, Each))
        return std::nullopt;
      if (Each.does(gl::Action::AllocateFixed)) {
        WhenFixed[&Maker->visit()] = Paths.either(WhenFixed.lookup(&Maker->visit()), Each.when());
        Fixed = Each;
      }
    }
    const auto IsAlwaysFixed = [&](const GlCall &Maker) {
      return Paths.implies(Maker.when(), WhenFixed.lookup(&Maker.visit()));
    };
    return llvm::all_of(Makers, IsAlwaysFixed) ? Fixed : std::nullopt;
  }

  void reportCall(const GlCall &Call, const GlCall &Fixed) {
    const bool IsBuffer = Call.site().effect().Subject == gl::ObjectKind::Buffer;
    report(Call.site(), "the %0 already has immutable storage, so %1 fails with "
                        "GL_INVALID_OPERATION and changes nothing; update it with %2, or delete it "
                        "and make a new one")
            .note(Fixed, "the storage becomes immutable here")
        << (IsBuffer ? "buffer" : "texture") << Call.command()
        << (IsBuffer ? "glBufferSubData" : "glTexSubImage*");
  }
};

} // namespace

OPENGL_DEFINE_CHECK(ImmutableRespecified)

} // namespace opengl_tidy
