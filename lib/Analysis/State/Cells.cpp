// Reads and writes the cells of a machine.

#include "Analysis/State/Cells.h"

namespace opengl_tidy {

/// Different unknown names are taken to be different objects, as unknown pointers are.
Choices Cells::keyOf(Choices Name) const {
  return Mem.map(Name, [&](const Choice &Each) {
    return D.of(Each.What->isExact() ? Each.What : D.compound(Term::Pointee, Each.What, nullptr));
  });
}

/// Objects whose names are unknown are kept apart from the others, so either can be forgotten.
llvm::SmallVector<Choices, 5> Cells::pathOf(const Slot &At) const {
  llvm::SmallVector<Choices, 5> Path{number(static_cast<int64_t>(At.Which))};
  llvm::ArrayRef<Choices> Keys = At.Keys;
  if ((only(At.Which) & ObjectCells) && !Keys.empty()) {
    Path.push_back(
        Mem.map(Keys.front(), [&](const Choice &Name) { return number(Name.What->isExact()); }));
    Path.push_back(keyOf(Keys.front()));
    Keys = Keys.drop_front();
  }
  llvm::append_range(Path, Keys);
  return Path;
}

Choices Cells::read(Choices Whole, llvm::ArrayRef<Choices> Path) const {
  if (Path.empty())
    return Whole;
  return Mem.map(Path.front(), [&](const Choice &Key) {
    return read(Mem.select(Whole, Key.What), Path.drop_front());
  });
}

Choices Cells::read(Choices Gl, const Slot &At) const { return read(Gl, pathOf(At)); }

Choices Cells::valueOf(Choices Read) const {
  return Mem.map(Read, [&](const Choice &Each) {
    return D.of(Each.What->Is == Term::Event ? Each.What->Left : Each.What, Each.From);
  });
}

Choices Cells::with(Choices Whole, llvm::ArrayRef<Choices> Path, Choices Contents) const {
  if (Path.empty())
    return Contents;
  // A write under an unknown key forgets its neighbours, but only on the paths that have that key.
  const auto IsVague = [](const Choice &Key) { return !Key.What->isExact(); };
  if (Path.front().size() > 1 && llvm::any_of(Path.front(), IsVague)) {
    Choices Result;
    for (const Choice &Key : Path.front()) {
      const Choices Own =
          Mem.with(Whole, Key.What, with(Mem.select(Whole, Key.What), Path.drop_front(), Contents));
      Result = Result.empty() ? Own : Mem.merge(Key.When, Own, negate(Key.When), Result);
    }
    return Result;
  }
  for (const Choice &Key : Path.front()) {
    const Choices Old = Mem.select(Whole, Key.What);
    const Choices New = with(Old, Path.drop_front(), Contents);
    Whole =
        Mem.with(Whole, Key.What,
                 Path.front().size() == 1 ? New : Mem.merge(Key.When, New, negate(Key.When), Old));
  }
  return Whole;
}

void Cells::write(Machine &M, const Slot &At, Choices Contents) const {
  auto Path = pathOf(At);
  // A name that we have lost sight of may be that of any object which was made in view.
  const auto MayBeOurs = [&](const Choice &Name) {
    return !Name.What->isExact() && Mem.isRecent(Name.What);
  };
  if ((only(At.Which) & ObjectCells & ChangeableCells) && llvm::any_of(At.Keys.front(), MayBeOurs))
    M.Gl = with(M.Gl, {Path.front(), number(1)}, D.unknown());
  M.Gl = with(M.Gl, Path, Contents);
}

void Cells::reset(Machine &M, CellSet Which, llvm::function_ref<Choices(Cell)> Contents) const {
  for (; Which != 0; Which &= Which - 1) {
    const int Index = llvm::countr_zero(Which);
    M.Gl = Mem.with(M.Gl, D.integer(Index), Contents(static_cast<Cell>(Index)));
  }
}

Slot Cells::binding(const Machine &M, gl::ObjectKind Kind, Choices Target) const {
  const auto Is = [&](uint32_t Constant) {
    return Target.size() == 1 && Target.front().What == D.integer(Constant);
  };
  switch (Kind) {
  case gl::ObjectKind::Texture: {
    const Choices Bound = Mem.map(Target, [&](const Choice &Each) {
      const Term *What = Each.What;
      if (What->Is == Term::Sum && gl::cubeFace(What->Number))
        return number(gl::TextureCubeMap);
      return What->Is == Term::Integer ? number(gl::bindingTarget(What->Number)) : D.of(What);
    });
    return {Cell::TextureBinding, {Bound, value(M, {Cell::ActiveUnit})}};
  }
  case gl::ObjectKind::Buffer:
    if (Is(gl::ElementArrayBuffer))
      return {Cell::ElementBuffer, {value(M, {Cell::VertexArray})}};
    return {Cell::BufferBinding, {Target}};
  case gl::ObjectKind::Framebuffer:
    return {Is(gl::ReadFramebuffer) ? Cell::ReadFramebuffer : Cell::DrawFramebuffer};
  case gl::ObjectKind::Renderbuffer:
    return {Cell::Renderbuffer};
  case gl::ObjectKind::VertexArray:
    return {Cell::VertexArray};
  case gl::ObjectKind::Program:
    return {Cell::Program};
  default:
    return {Cell::Pipeline};
  }
}

} // namespace opengl_tidy
