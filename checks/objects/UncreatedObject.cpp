/// A name that is used before it is an object, or the reverse for a texture view.
///
/// ## What it finds
///
/// A name from `glGenTextures`, `glGenBuffers`, `glGenVertexArrays`, `glGenFramebuffers` or their
/// kin that is given to a direct state access call although it was never bound. Also a name given
/// to `glTextureView` that came from `glCreateTextures` or has been bound. Also a variable that is
/// bound as an object although nothing ever puts a name into it.
///
/// The calls that make an object of such a name are not reported: the `EXT` forms,
/// `glVertexArrayVertexBuffer` for its buffer, and those of samplers, queries and pipelines.
///
/// ## Why it matters
///
/// `glGen*` only reserves a name; the first bind makes the object. Until then DSA calls fail with
/// `GL_INVALID_OPERATION`, and the object stays empty. A view needs a name that is no object yet.
///
/// ## Example
///
/// ```c
/// // Target: gl-4.5-core
/// GLuint make_buffer(const void *data, GLsizeiptr size) {
///   GLuint buffer;
///   glGenBuffers(1, &buffer);
///   glNamedBufferStorage(buffer, size, data, 0);
///   return buffer;
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// // Target: gl-4.5-core
/// GLuint make_buffer(const void *data, GLsizeiptr size) {
///   GLuint buffer;
///   glCreateBuffers(1, &buffer);
///   glNamedBufferStorage(buffer, size, data, 0);
///   return buffer;
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Across functions, a name is followed only if no code out of view can learn it, and it is
/// reported only if nothing in the file binds it.

#include "Analysis/Engine/Record.h"
#include "Analysis/Names/NameUses.h"
#include "Analysis/Names/UnmadeNames.h"
#include "Analysis/State/Objects.h"
#include "Analysis/State/State.h"
#include "Check/GlCheck.h"
#include "Registry/Lifetimes.h"

namespace opengl_tidy {
namespace {

struct Creator {
  gl::ObjectKind Kind;
  gl::Cmd Command;
};

constexpr Creator Creators[] = {
    {gl::ObjectKind::Buffer, gl::Cmd::CreateBuffers},
    {gl::ObjectKind::Texture, gl::Cmd::CreateTextures},
    {gl::ObjectKind::Framebuffer, gl::Cmd::CreateFramebuffers},
    {gl::ObjectKind::Renderbuffer, gl::Cmd::CreateRenderbuffers},
    {gl::ObjectKind::VertexArray, gl::Cmd::CreateVertexArrays},
    {gl::ObjectKind::TransformFeedback, gl::Cmd::CreateTransformFeedbacks},
};

bool needsObjects(const gl::Command &C) {
  return takesNames(C) &&
         (C.Canonical == gl::Cmd::BindTextures ||
          llvm::is_contained(gl::extensionsProviding(C), "GL_ARB_direct_state_access"));
}

bool mayCreateFromName(const GlCall &Call) {
  return (Call.does(gl::Action::Bind) && !needsObjects(Call.command())) ||
         Call.does(gl::Action::VertexBuffer) || Call.is(gl::Cmd::TextureView) ||
         Call.command().Name.ends_with("EXT");
}

class UncreatedObject : public GlCheck {
  CallMatcher pattern() const override {
    return glCall(isCommand([](const gl::Command &C) {
      return C.Canonical == gl::Cmd::TextureView || needsObjects(C);
    }));
  }

  void checkFile() override {
    GlCheck::checkFile();
    for (const auto &[Variable, Bind] : findUnmadeNames(model()))
      report(*Bind, "nothing ever puts the name of a %0 into '%1', so this binds no object of the "
                    "program's; make the %0 first")
              .note(Variable->getLocation(), "it is declared here")
          << gl::nounFor(Bind->effect().Subject) << Variable->getName();
  }

  void check(const GlCall &Call) override {
    if (Call.is(gl::Cmd::TextureView))
      return checkView(Call);
    for (const NameUse &Use : namesGivenTo(Call)) {
      const Creator *Row =
          llvm::find_if(Creators, [&](const Creator &R) { return R.Kind == Use.Kind; });
      if (Row == std::end(Creators) ||
          (Call.does(gl::Action::VertexBuffer) && Use.Kind == gl::ObjectKind::Buffer))
        continue;
      const std::optional<GlCall> Maker = reserverOf(Use, Call);
      if (!Maker || Maker->site().effect().Subject != Use.Kind ||
          FirstUses.try_emplace(&Maker->site(), &Call.site()).first->second != &Call.site())
        continue;
      const clang::Expr &Argument = Call.site().argument(Use.Index);
      report(Argument.getBeginLoc(),
             "this name from %0 was never bound, so it is no %1 yet and %2 fails with "
             "GL_INVALID_OPERATION; make it with %3")
              .about(Argument)
              .about(Call.site().expr())
              .note(Maker->site().expr().getExprLoc(), "the name is reserved here")
          << Maker->command() << gl::nounFor(Use.Kind) << Call.command()
          << gl::command(Row->Command);
    }
  }

  /// The glGen* that the name is from, if it is still only reserved.
  std::optional<GlCall> reserverOf(const NameUse &Use, const GlCall &Call) {
    const Fact Reserved = Call.state().under(Use.Name.when()).get(Cell::Reserved, {Use.Name});
    if (Reserved.isDefault())
      return std::nullopt;
    const Objects &Known = model().objects();
    const std::vector<GlCall> Makers = Known.makers(Use.Name);
    if (Makers.empty() ||
        !llvm::all_of(Makers, [](const GlCall &Maker) { return Maker.does(gl::Action::Generate); }))
      return std::nullopt;
    const bool IsMadeHere = Use.Name.source().has_value();
    const bool MayBeCreated = llvm::any_of(Known.callsOn(Use.Name), [&](const GlCall &Other) {
      return mayCreateFromName(Other) &&
             (!IsMadeHere ||
              (Other.canRunWith(Call) && Other.visit().Moment <= Call.visit().Moment));
    });
    if (!MayBeCreated && (Reserved.isSet() || Known.isPrivate(Use.Name)))
      return Makers.front();
    return std::nullopt;
  }

  void checkView(const GlCall &Call) {
    const Value Name = Call.argument("texture");
    const std::vector<GlCall> Makers = model().objects().makers(Name);
    std::optional<GlCall> Cause = Call.state().get(Cell::Target, {Name}).setter();
    if (!Makers.empty() &&
        llvm::all_of(Makers, [](const GlCall &Maker) { return Maker.is(gl::Cmd::CreateTextures); }))
      Cause = Makers.front();
    if (Cause)
      report(Call.site().argument(0).getBeginLoc(),
             "%0 has already made a texture of this name, so glTextureView fails with "
             "GL_INVALID_OPERATION; pass a name from glGenTextures that was never bound")
              .about(Call.site().expr())
              .note(Cause->site().expr().getExprLoc(), "it becomes a texture here")
          << Cause->command();
  }

  llvm::DenseMap<const CallSite *, const CallSite *> FirstUses;
};

} // namespace

OPENGL_DEFINE_CHECK(UncreatedObject)

} // namespace opengl_tidy
