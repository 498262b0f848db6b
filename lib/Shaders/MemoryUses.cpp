// The storage buffers and images that the shaders of a draw or dispatch read and write.

#include "Shaders/MemoryUses.h"
#include "Analysis/Queries.h"
#include "Shaders/Programs.h"

namespace opengl_tidy {

bool bindsShaderMemory(Model &File) {
  return hasCall(File, [&](const CallSite &Site) {
    return Site.is(gl::Cmd::BindImageTexture) ||
           (Site.does(gl::Action::Bind) && Site.argument("index") &&
            hasInstance(File, Site, [](const GlCall &Each) {
              return Each.argument("target").is(gl::ShaderStorageBuffer);
            }));
  });
}

bool readsResultOf(const MemoryUse &Use, const GlCall &Run, const MemoryUse &Written,
                   const GlCall &Writer) {
  if (!Use.Reads || Use.IsImage != Written.IsImage || !Use.Name.isSameAs(Written.Name))
    return false;
  for (const llvm::StringRef Part : {"offset", "level", "layer"})
    if (Use.Bind.argument(Part).exists() && Written.Bind.argument(Part).exists() &&
        !Use.Bind.argument(Part).isSameAs(Written.Bind.argument(Part)))
      return false;
  if (Use.IsFromGlsl)
    return Written.IsSure;
  // Passes of one unknown program may work on different parts of the data.
  const bool IsSameProgram =
      Run.state().get(Cell::Program).value().isSameAs(Writer.state().get(Cell::Program).value());
  const bool IsBoundSince = Use.Bind.visit().Moment > Writer.visit().Moment;
  if (Use.IsImage)
    return !IsSameProgram || (IsBoundSince && !Use.Writes);
  return Written.IsSure && !IsSameProgram && (IsBoundSince || Run.does(gl::Action::Dispatch));
}

const std::optional<glsl::MemoryAccesses> &MemoryUses::accessesOf(const Value &Program) {
  const bool IsOne = Program.choices().size() == 1;
  const auto [Entry, IsNew] =
      ByProgram.try_emplace(IsOne ? Program.choices().front().What : nullptr);
  if (!IsNew || !IsOne)
    return Entry->second;
  const std::vector<const ShaderText *> Shaders = File.programs().shadersOf(Program.choices());
  // A name that may stand for several programs says nothing sure of this one.
  if (Shaders.empty() || File.programs().identify(Program.choices()).size() != 1 ||
      llvm::any_of(Shaders, [](const ShaderText *Each) { return !Each->Source; }))
    return Entry->second;
  Entry->second.emplace();
  for (const ShaderText *Each : Shaders)
    glsl::addMemoryAccesses(Each->Source->bytes(), *Entry->second);
  return Entry->second;
}

/// False if the text does not tell which declaration a binding feeds.
static bool readFromGlsl(MemoryUse &Use, const Value &Slot, const glsl::MemoryAccesses &Known) {
  for (const glsl::MemoryAccess &Each : Known.All) {
    if (Each.IsImage != Use.IsImage)
      continue;
    if (!Each.Binding || !Slot.integer())
      return false;
    Use.Reads |= Slot.is(*Each.Binding) && Each.Reads;
    Use.Writes |= Slot.is(*Each.Binding) && Each.Writes;
  }
  return true;
}

ShaderRun MemoryUses::at(const GlCall &Run) {
  const State Now = Run.state();
  const Value Program = Now.get(Cell::Program).value();
  ShaderRun Result;
  const auto Add = [&](const Fact &Bound, const Value &Slot, bool IsImage) {
    const std::optional<GlCall> Bind = Bound.setter();
    if (!Bind || Bound.value().integer())
      return;
    MemoryUse Use{Bound.value(), *Bind, IsImage};
    const Term *Current = Program.choices().front().What;
    const bool IsBoundForIt = Served.try_emplace(&Bind->visit(), Current).first->second == Current;
    const std::optional<glsl::MemoryAccesses> &Known = accessesOf(Program);
    Use.IsFromGlsl = Known && readFromGlsl(Use, Slot, *Known);
    if (!Use.IsFromGlsl) {
      const Value Access = Bind->argument("access");
      const bool IsDispatch = Run.does(gl::Action::Dispatch);
      Use.Reads = !IsImage ||
                  ((IsBoundForIt || IsDispatch) && Access.isOneOf({gl::ReadOnly, gl::ReadWrite}));
      Use.Writes = IsBoundForIt &&
                   (IsImage ? Access.is(gl::WriteOnly) || (IsDispatch && Access.is(gl::ReadWrite))
                            : IsDispatch);
    }
    Result.All.push_back(Use);
  };
  for (const Value &Index : Now.list(Cell::IndexedBuffer, {gl::ShaderStorageBuffer}).Keys)
    Add(Now.get(Cell::IndexedBuffer, {gl::ShaderStorageBuffer, Index}), Index, false);
  for (const Value &Unit : Now.list(Cell::ImageBinding).Keys)
    Add(Now.get(Cell::ImageBinding, {Unit}), Unit, true);

  const auto Outputs =
      llvm::count_if(Result.All, [](const MemoryUse &Each) { return Each.Writes; });
  for (MemoryUse &Each : Result.All)
    Each.IsSure = Each.IsFromGlsl || Each.IsImage || Outputs == 1;
  if (const std::optional<glsl::MemoryAccesses> &Known = accessesOf(Program))
    Result.HasSampler = Known->HasSampler;
  return Result;
}

} // namespace opengl_tidy
