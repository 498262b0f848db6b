// Notes which calls rely on each bind, which decides whether the bind may go.

#include "Analysis/State/Transfer.h"
#include "Registry/Limits.h"
#include "llvm/Support/SaveAndRestore.h"

namespace opengl_tidy {

/// No reader stands for code that is out of view.
void Transfer::useAll(Choices Contents, const CallSite *Reader) {
  for (const Choice &Each : Contents) {
    const Term *What = Each.What;
    if (!What->HoldsAddress || !D.overlap(Each.When, M.Path))
      continue;
    if (What->Is == Term::Aggregate) {
      What->Children.forEach([&](const Term *, Choices Part) { useAll(Part, Reader); });
    } else if (What->Is == Term::Event) {
      const CallSite &Setter = *What->entity<Visit>()->Site;
      if (Reader)
        Seen.Reliances[&Setter].Readers.insert(Reader);
      else if (!Seen.isSettled(Setter))
        (IsReturning ? Seen.Reliances[&Setter].ReachesCaller
                     : Seen.Reliances[&Setter].ReachesUnknown) = true;
    }
  }
}

void Transfer::use(const Slot &At, const CallSite *Reader) {
  const Choices Written =
      M.Gl.front().What->Children.find(D.integer(static_cast<int64_t>(At.Which)));
  if (llvm::none_of(Written, [](const Choice &Each) { return Each.What->HoldsAddress; }))
    return;
  // An unknown key may be any of those beside it, unless it is the very one last written.
  Slot Outer{At.Which};
  for (const Choices Key : only(At.Which) & ObjectCells ? llvm::ArrayRef<Choices>() : At.Keys) {
    const Choices Whole = State.read(M.Gl, Outer);
    const auto IsVague = [&](const Choice &Holder) {
      return Holder.What->Is == Term::Aggregate && llvm::any_of(Key, [&](const Choice &Each) {
               return Holder.What->Children.find(Each.What).empty() &&
                      (!Each.What->isExact() || Holder.What->HasVagueKey);
             });
    };
    if (llvm::any_of(Whole, IsVague))
      return useAll(Whole, Reader);
    Outer.Keys.push_back(Key);
  }
  useAll(State.read(M.Gl, At), Reader);
}

void Transfer::use(uint16_t Bindings, const CallSite *Reader) {
  static constexpr std::pair<uint16_t, Cell> Whole[] = {
      {gl::UsesActiveUnit, Cell::ActiveUnit},
      {gl::UsesTextures, Cell::TextureBinding},
      {gl::UsesVertexArray, Cell::VertexArray},
      {gl::UsesOtherBuffers, Cell::BufferBinding},
      {gl::UsesDrawFramebuffer, Cell::DrawFramebuffer},
      {gl::UsesReadFramebuffer, Cell::ReadFramebuffer},
      {gl::UsesRenderbuffer, Cell::Renderbuffer},
      {gl::UsesProgram, Cell::Program}};
  static constexpr std::pair<uint16_t, uint32_t> Buffers[] = {
      {gl::UsesArrayBuffer, gl::ArrayBuffer},
      {gl::UsesPackBuffer, gl::PixelPackBuffer},
      {gl::UsesUnpackBuffer, gl::PixelUnpackBuffer},
      {gl::UsesIndirectBuffers, gl::DrawIndirectBuffer},
      {gl::UsesIndirectBuffers, gl::DispatchIndirectBuffer},
      {gl::UsesIndirectBuffers, gl::ParameterBuffer},
      {gl::UsesIndirectBuffers, gl::QueryBuffer}};
  for (const auto &[Bit, Which] : Whole)
    if (Bindings & Bit)
      use(Slot{Which}, Reader);
  if (!Reader && (Bindings & gl::UsesVertexArray))
    use(Slot{Cell::ElementBuffer, {State.number(0)}}, Reader);
  for (const auto &[Bit, Target] : Buffers)
    if ((Bindings & Bit) && !(Bindings & gl::UsesOtherBuffers))
      use(Slot{Cell::BufferBinding, {State.number(Target)}}, Reader);
}

void Transfer::returnToUnknown() {
  const llvm::SaveAndRestore Returning(IsReturning, true);
  expose(gl::UsesAllBindings);
  use(Slot{Cell::Reserved}, nullptr);
}

/// glGetIntegerv gives a binding as it is, so that a restore is seen to be one.
void Transfer::query() {
  const gl::Command &Command = Call->Site->command();
  if (Command.Name.starts_with("glIs") && !Call->Subject.empty())
    return useAll(State.read(M.Gl, {Cell::Reserved, {Call->Subject}}), Call->Site);
  const Choices Pname = argument("pname");
  if (Call->Site->effect().Subject != gl::ObjectKind::None || Pname.empty() ||
      Command.Parameters.size() != 2)
    return;
  const int64_t Asked =
      Pname.size() == 1 && Pname[0].What->Is == Term::Integer ? Pname[0].What->Number : -1;
  const auto *Point =
      llvm::find_if(gl::bindPoints(), [&](const gl::BindPoint &P) { return P.Query == Asked; });
  Choices Answer;
  if (Point != gl::bindPoints().end()) {
    Answer = bound(Point->Kind, Point->Target ? State.number(Point->Target) : Choices());
  } else if (Asked == gl::ActiveTexture) {
    use(gl::UsesActiveUnit, Call->Site);
    Answer = Mem.map(State.value(M, {Cell::ActiveUnit}),
                     [&](const Choice &Unit) { return D.of(D.sum(Unit.What, gl::Texture0)); });
  } else if (const gl::Constant *Named = gl::constantFor(Asked);
             !Named || Named->Name.contains("BINDING")) {
    use(gl::UsesAllBindings, Call->Site);
  } else if (!gl::namesLimit(Named->Name)) {
    use(gl::UsesActiveUnit | gl::UsesVertexArray | gl::UsesDrawFramebuffer |
            gl::UsesReadFramebuffer,
        Call->Site);
  }
  if (!Answer.empty() && Call->Site->is(gl::Cmd::GetIntegerv))
    Mem.store(M, Call->Arguments.back(),
              Mem.map(Answer, [&](const Choice &Each) { return D.of(Each.What); }));
}

} // namespace opengl_tidy
