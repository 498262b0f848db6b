/// Data that is replaced before anything has used it.
///
/// ## What it finds
///
/// Two uploads to the same buffer, range or texture level with no draw, copy, query or unknown code
/// between them. Mostly the second was meant for another object, and a bind is missing or wrong.
///
/// Orphaning, a placeholder that is replaced only on some paths, and a retry after an error are not
/// reported.
///
/// ## Why it matters
///
/// One object shows the other's data, and the other stays empty.
///
/// ## Example
///
/// ```c
/// void upload_mesh(GLuint positions, GLuint colours, const float *xy, const float *rgb) {
///   glBindBuffer(GL_ARRAY_BUFFER, positions);
///   glBufferData(GL_ARRAY_BUFFER, 6 * sizeof(float), xy, GL_STATIC_DRAW);
///   glBufferData(GL_ARRAY_BUFFER, 9 * sizeof(float), rgb, GL_STATIC_DRAW);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void upload_mesh(GLuint positions, GLuint colours, const float *xy, const float *rgb) {
///   glBindBuffer(GL_ARRAY_BUFFER, positions);
///   glBufferData(GL_ARRAY_BUFFER, 6 * sizeof(float), xy, GL_STATIC_DRAW);
///   glBindBuffer(GL_ARRAY_BUFFER, colours);
///   glBufferData(GL_ARRAY_BUFFER, 9 * sizeof(float), rgb, GL_STATIC_DRAW);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Ranges that only overlap are not reported. A face of a cube map that is given twice is left to
/// `opengl-incomplete-cubemap`.

#include "Analysis/Buffers/Buffers.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"
#include "clang/AST/StmtCXX.h"

namespace opengl_tidy {
namespace {

class OverwrittenUpload : public GlCheck {
  struct Upload {
    GlCall Call;
    /// Another object of its kind has been made since.
    bool HasRival = false;
  };
  static constexpr size_t MaxUnused = 16;

  static bool uploads(const CallSite &Site) {
    return uploadsToBuffer(Site) ||
           (Site.argument("pixels") && !Site.command().Name.contains("Clear") &&
            (Site.does(gl::Action::Allocate) || Site.does(gl::Action::Update)));
  }

  static Value sourceOf(const GlCall &Call) {
    return Call.argument(Call.site().argument("data") ? "data" : "pixels");
  }

  static bool mayUseData(const Event &Step) {
    using gl::Action;
    if (!Step.site())
      return Step.isOpaque() || isSwap(Step) || isDraw(Step);
    return !Step.is(gl::Cmd::GetError) && !Step.is(gl::Cmd::GetAttribLocation) &&
           !Step.is(gl::Cmd::GetUniformLocation) &&
           !llvm::is_contained({Action::Generate, Action::Create, Action::Bind, Action::SelectUnit,
                                Action::SetParameter, Action::GenerateMipmaps, Action::PixelStore,
                                Action::AttribPointer, Action::AttribFormat, Action::AttribBinding,
                                Action::AttribDivisor, Action::EnableAttrib, Action::VertexBuffer,
                                Action::ElementBuffer, Action::ClientPointer, Action::Enable,
                                Action::Disable, Action::Uniform},
                               Step.site()->effect().Does);
  }

  void checkFile() override {
    if (!hasCall(model(), uploads))
      return;
    for (const Timeline &Run : model().timelines()) {
      Unused.clear();
      forEachConcreteEvent(Run, [&](const Event &Each) {
        if (Each.kind() == Visit::Enter)
          Entries[&Each.frame()] = Each.when();
        if (Each.site() && uploads(*Each.site()))
          noteUpload(Each.call());
        else if (mayUseData(Each))
          Unused.clear();
        else if (Each.does(gl::Action::Generate) || Each.does(gl::Action::Create))
          for (Upload &Earlier : Unused)
            Earlier.HasRival |=
                Earlier.Call.site().effect().Subject == Each.site()->effect().Subject;
      });
    }
  }

  void noteUpload(const GlCall &Call) {
    const bool IsTexture = !uploadsToBuffer(Call.site());
    const Value Target = Call.argument("target");
    // The pixels may come out of a buffer.
    if (IsTexture)
      llvm::erase_if(Unused, [](const Upload &Each) { return uploadsToBuffer(Each.Call.site()); });
    if (Call.object().is(0) || Call.does(gl::Action::AllocateFixed) ||
        (IsTexture && Target.exists() &&
         (!Target.constant() || !Target.is(gl::bindingTarget(*Target.constant())))))
      return;
    llvm::erase_if(Unused, [&](const Upload &Earlier) {
      if (!replaces(Call, Earlier.Call))
        return false;
      if (isMistake(Call, Earlier))
        report(Call.site(),
               "this replaces data that nothing has used yet, so the earlier upload is "
               "lost; if it is meant for another %0, select that first")
                .note(Earlier.Call, "the earlier upload is here")
            << (IsTexture ? "texture, level or layer" : "buffer or range");
      return true;
    });
    if (Unused.size() == MaxUnused)
      Unused.erase(Unused.begin());
    if (!sourceOf(Call).is(0))
      Unused.push_back({Call});
  }

  static bool replaces(const GlCall &Second, const GlCall &First) {
    const auto Agree = [&](llvm::StringRef Role) {
      const Value Given = Second.argument(Role);
      return Given.exists() ? Given.isSameAs(First.argument(Role)) : !First.argument(Role).exists();
    };
    const gl::Effect &Effect = Second.site().effect();
    if (Effect.Subject != First.site().effect().Subject || !First.does(Effect.Does) ||
        !Second.canRunWith(First) || !Second.object().isSameAs(First.object()) || !Agree("level"))
      return false;
    // Passes that stand for many share one value for whatever the loop counts.
    const Value Level = Second.argument("level");
    if (&Second.site() == &First.site() && &Second.frame() == &First.frame() && Level.exists() &&
        !Level.integer())
      return false;
    if (Effect.Does == gl::Action::Allocate)
      return true;
    const bool IsSameCall = &Second.site() == &First.site();
    const std::optional<int64_t> Old = First.argument("size").integer();
    const std::optional<int64_t> New = Second.argument("size").integer();
    constexpr llvm::StringLiteral Region[] = {"offset", "xoffset", "yoffset", "zoffset",
                                              "width",  "height",  "depth"};
    return llvm::all_of(Region, Agree) &&
           (IsSameCall || Agree("size") || (Old && New ? *New >= *Old : !Old && !New));
  }

  /// One method of a wrapper uploads defaults for one caller, and then contents for another.
  static bool servesTwoCallers(const GlCall &Second, const GlCall &First) {
    const Frame *Later = Second.frame().Caller;
    const Frame *Earlier = First.frame().Caller;
    return &Second.site() == &First.site() && Later && Earlier && Later->Runs != Earlier->Runs &&
           llvm::isa_and_nonnull<clang::CXXMethodDecl>(Second.site().function().Decl);
  }

  bool isMistake(const GlCall &Second, const Upload &First) {
    if (servesTwoCallers(Second, First.Call))
      return false;
    if (First.HasRival)
      return true;
    // Defaults that one function uploads, and another replaces, are only wasteful.
    return &Second.site().function() == &First.Call.site().function() && !sourceOf(Second).is(0) &&
           !sourceOf(Second).isSameAs(sourceOf(First.Call)) &&
           (model().paths().implies(First.Call.when(), Second.when()) ||
            isRepeated(Second, First.Call));
  }

  /// Whether one call is made again by the next pass of its loop, or the next run of its helper.
  bool isRepeated(const GlCall &Second, const GlCall &First) {
    if (&Second.site() != &First.site() || !Second.site().function().Decl)
      return false;
    if (&Second.frame() != &First.frame() && Second.frame().Call != First.frame().Call)
      return model().paths().implies(First.when(), Entries.lookup(&Second.frame()));
    const Syntax &Body = model().syntax(*Second.site().function().Decl);
    const clang::Stmt *Outer = Body.parent(Second.site().expr());
    while (llvm::isa_and_nonnull<clang::CompoundStmt, clang::Expr>(Outer))
      Outer = Body.parent(*Outer);
    return &Second.frame() == &First.frame() &&
           llvm::isa_and_nonnull<clang::ForStmt, clang::CXXForRangeStmt>(Outer) &&
           !anyStmt(Outer, [](const clang::Stmt &S) {
             return llvm::isa<clang::BreakStmt, clang::ContinueStmt, clang::ReturnStmt>(S);
           });
  }

  llvm::SmallVector<Upload, 4> Unused;
  /// The paths on which each run of a function starts.
  llvm::DenseMap<const Frame *, Condition> Entries;
};

} // namespace

OPENGL_DEFINE_CHECK(OverwrittenUpload)

} // namespace opengl_tidy
