// Applies calls that make, bind and delete objects.

#include "Analysis/State/Transfer.h"

namespace opengl_tidy {

using gl::Cmd;
using gl::ObjectKind;

void Transfer::make(Choices Name) {
  const gl::Effect &Effect = Call->Site->effect();
  set({Cell::Made, {Name}}, Name);
  for (CellSet Each = cellsOf(Effect.Subject); Each != 0; Each &= Each - 1)
    State.write(M, {static_cast<Cell>(llvm::countr_zero(Each)), {Name}}, State.number(0));
  if (Effect.Does == gl::Action::Generate)
    return set({Cell::Reserved, {Name}});
  State.write(M, {Cell::Reserved, {Name}}, State.number(0));
  if (Call->Site->is(Cmd::CreateTextures))
    set({Cell::Target, {Name}}, argument("target"));
  if (Call->Site->is(Cmd::CreateShaderProgramv))
    set({Cell::Built, {Name}});
}

/// A name becomes an object, and a texture gets its target, at the first bind.
void Transfer::noteBound(Choices Name, Choices TextureTarget) {
  if (Name.size() == 1 && Name.front().What->isZero())
    return;
  const Slot Reserved{Cell::Reserved, {Name}};
  const Choices Before = D.restrict(State.read(M.Gl, Reserved), M.Path);
  if (Before.size() > 1 || !Before.front().What->isZero()) {
    use(Reserved, Call->Site);
    State.write(M, Reserved, State.number(0));
  }
  if (TextureTarget.empty())
    return;
  const Slot Target{Cell::Target, {Name}};
  const Choices Old = State.read(M.Gl, Target);
  State.write(M, Target, Mem.map(Old, [&](const Choice &Each) {
    if (Each.What->Is == Term::Event)
      return D.of(Each.What, Each.From);
    return Mem.map(TextureTarget, [&](const Choice &Given) {
      return D.of(D.event(Call, Given.What, false), Given.From);
    });
  }));
}

/// The binding falls back to 0, but what it replaced stays replaced, so the bind keeps the cell.
void Transfer::unbind(Slot At, Choices Name) {
  const Choices Contents = State.read(M.Gl, At);
  if (Contents.size() == 1 && Contents.front().What->Is == Term::Aggregate) {
    Contents.front().What->Children.forEach([&](const Term *Key, Choices) {
      Slot Part = At;
      Part.Keys.push_back(D.of(Key));
      unbind(Part, Name);
    });
    return;
  }
  const auto IsDeleted = [&](const Choice &Each) {
    return Each.What->Is == Term::Event && llvm::any_of(Name, [&](const Choice &Deleted) {
             return Deleted.What == Each.What->Left && D.overlap(Deleted.When, Each.When);
           });
  };
  if (llvm::any_of(Contents, IsDeleted))
    State.write(M, At, Mem.map(Contents, [&](const Choice &Each) {
      return IsDeleted(Each) ? D.of(D.event(Each.What->entity<Visit>(), D.integer(0), true))
                             : D.of(Each.What, Each.From);
    }));
}

void Transfer::destroy(Choices Name) {
  if (Name.size() == 1 && Name.front().What->isZero())
    return;
  set({Cell::Deleted, {Name}});
  State.write(M, {Cell::Reserved, {Name}}, State.number(0));
  switch (Call->Site->effect().Subject) {
  case ObjectKind::Texture:
    return unbind({Cell::TextureBinding}, Name);
  case ObjectKind::Buffer:
    return unbind({Cell::BufferBinding}, Name);
  case ObjectKind::Framebuffer:
    unbind({Cell::ReadFramebuffer}, Name);
    return unbind({Cell::DrawFramebuffer}, Name);
  case ObjectKind::Renderbuffer:
    return unbind({Cell::Renderbuffer}, Name);
  case ObjectKind::VertexArray:
    return unbind({Cell::VertexArray}, Name);
  default:
    return;
  }
}

void Transfer::bindMany(llvm::function_ref<void(Choices Index, Choices Name)> BindOne,
                        CellSet Affected) {
  if (Call->Names.empty())
    return forget(Affected);
  for (const auto [Offset, Name] : llvm::enumerate(Call->Names)) {
    const auto Added = static_cast<int64_t>(Offset);
    BindOne(Mem.map(argument("first"),
                    [&](const Choice &First) { return D.of(D.sum(First.What, Added)); }),
            Name);
  }
}

/// The texture's own target decides where it goes, and 0 goes to all.
void Transfer::bindToUnit(Choices Unit, Choices Name) {
  const auto IsNumber = [](const Choice &Each) { return Each.What->isNumber(); };
  const bool IsNone = Name.size() == 1 && Name.front().What->isZero();
  const Choices Target = State.value(M, {Cell::Target, {Name}});
  if (!IsNone && llvm::all_of(Target, IsNumber))
    return set({Cell::TextureBinding, {Target, Unit}}, Name);
  if (!IsNone)
    return forget(only(Cell::TextureBinding));
  for (const gl::BindPoint &Each : gl::bindPoints())
    if (Each.Kind == ObjectKind::Texture)
      set({Cell::TextureBinding, {State.number(Each.Target), Unit}}, Name);
}

void Transfer::bindTexture() {
  const Choices Name = Call->Subject;
  switch (Call->Site->id()) {
  case Cmd::BindTexture:
    use(gl::UsesActiveUnit, Call->Site);
    noteBound(Name, argument("target"));
    return set(State.binding(M, ObjectKind::Texture, argument("target")), Name);
  case Cmd::BindTextureUnit:
    return bindToUnit(argument("unit"), Name);
  case Cmd::BindTextures:
    return bindMany([&](Choices Unit, Choices Each) { bindToUnit(Unit, Each); },
                    only(Cell::TextureBinding));
  case Cmd::BindImageTextures:
    return bindMany([&](Choices Unit, Choices Each) { set({Cell::ImageBinding, {Unit}}, Each); },
                    only(Cell::ImageBinding));
  default:
    return set({Cell::ImageBinding, {Call->Arguments.front()}}, Name);
  }
}

void Transfer::bindBuffer() {
  const Choices Target = argument("target");
  if (Call->Site->argument("count"))
    return bindMany(
        [&](Choices Index, Choices Each) { set({Cell::IndexedBuffer, {Target, Index}}, Each); },
        only(Cell::IndexedBuffer));
  const Choices Name = Call->Subject;
  noteBound(Name);
  if (const Choices Index = argument("index"); !Index.empty())
    set({Cell::IndexedBuffer, {Target, Index}}, Name);
  const Slot At = State.binding(M, ObjectKind::Buffer, Target);
  const bool MayBeElements = llvm::any_of(Target, [&](const Choice &Each) {
    return !Each.What->isNumber() || Each.What == D.integer(gl::ElementArrayBuffer);
  });
  if (MayBeElements)
    use(gl::UsesVertexArray, Call->Site);
  if (MayBeElements && At.Which != Cell::ElementBuffer)
    State.write(M, {Cell::ElementBuffer, {State.value(M, {Cell::VertexArray})}}, D.unknown());
  set(At, Name);
}

void Transfer::bind() {
  const ObjectKind Kind = Call->Site->effect().Subject;
  const Choices Name = Call->Subject;
  if (!Call->Site->effect().NameIndex)
    return apply(Summary::of(*Call->Site));
  switch (Kind) {
  case ObjectKind::Texture:
    return bindTexture();
  case ObjectKind::Buffer:
    return bindBuffer();
  case ObjectKind::Sampler:
    if (Call->Site->is(Cmd::BindSampler))
      return set({Cell::SamplerBinding, {argument("unit")}}, Name);
    return bindMany([&](Choices Unit, Choices Each) { set({Cell::SamplerBinding, {Unit}}, Each); },
                    only(Cell::SamplerBinding));
  case ObjectKind::Framebuffer:
    noteBound(Name);
    for (const auto &[Which, Other] : {std::pair(Cell::DrawFramebuffer, gl::ReadFramebuffer),
                                       std::pair(Cell::ReadFramebuffer, gl::DrawFramebuffer)}) {
      const Term *Excluded = D.integer(Other);
      const Condition Skips = D.isTrue(Mem.map(argument("target"), [&](const Choice &Each) {
        return D.boolean(D.equal(Each.What, Excluded));
      }));
      const Choices Old = State.read(M.Gl, {Which});
      set({Which}, Name);
      if (Skips != Never)
        State.write(M, {Which}, Mem.merge(Skips, Old, negate(Skips), State.read(M.Gl, {Which})));
    }
    return;
  case ObjectKind::TransformFeedback:
    return noteBound(Name);
  case ObjectKind::Program:
    return set({Cell::Program}, Name);
  default:
    noteBound(Name);
    return set(State.binding(M, Kind), Name);
  }
}

} // namespace opengl_tidy
