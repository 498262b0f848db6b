// Applies calls that edit the context or an object.

#include "Analysis/State/Transfer.h"
#include "Analysis/Source.h"

namespace opengl_tidy {

using gl::Action;
using gl::ObjectKind;

Choices Transfer::argument(llvm::StringRef Role) const {
  const std::optional<unsigned> Index = Call->Site->command().indexOf(Role);
  return Index ? D.restrict(Call->Arguments[*Index], M.Path) : Choices();
}

std::optional<llvm::SmallVector<Choices, 4>> Transfer::names(llvm::StringRef CountRole) const {
  const unsigned Index = *Call->Site->effect().NameIndex;
  const Choices Count = argument(CountRole);
  if (Count.size() != 1 || Count[0].What->Is != Term::Integer || Count[0].What->Number > MaxNames)
    return std::nullopt;
  llvm::SmallVector<Choices, 4> Names;
  for (int64_t Each = 0; Each < Count[0].What->Number; ++Each)
    Names.push_back(Mem.map(Call->Arguments[Index], [&](const Choice &Array) {
      return Array.What->isZero() ? State.number(0)
                                  : Mem.load(M, D.of(Mem.advance(Array.What, D.integer(Each))));
    }));
  return Names;
}

void Transfer::set(const Slot &At, Choices Value) {
  const bool IsBinding = (only(At.Which) & BindingCells) || At.Which == Cell::Reserved ||
                         At.Which == Cell::ElementBuffer;
  State.write(M, At, Mem.map(Value.empty() ? State.number(1) : Value, [&](const Choice &Each) {
    return D.of(D.event(Call, Each.What, IsBinding), Each.From);
  }));
}

void Transfer::forget(CellSet Which) {
  State.reset(M, Which, [&](Cell Each) {
    if (const Choices Old = State.read(M.Gl, {Each});
        Old.front().What->HoldsAddress || Old.size() > 1)
      useAll(Old, nullptr);
    return D.unknown();
  });
}

void Transfer::apply(const Summary &Unfollowed) {
  expose(Unfollowed.Uses);
  if (Unfollowed.Changes != ChangeableCells)
    return forget(Unfollowed.Changes);
  // No list is left open around code of another file.
  use(Slot{Cell::Reserved}, nullptr);
  Term *Kept = D.aggregate(D.symbol());
  M.Gl.front().What->Children.forEach([&](const Term *Key, Choices Contents) {
    if (const auto Each = static_cast<Cell>(Key->Number);
        Each >= Cell::Made || Each == Cell::OpenList)
      Kept->Children = Kept->Children.with(Key, Contents, D.arena());
  });
  M.Gl = D.of(Kept);
}

void Transfer::startContext() {
  State.reset(M, ContextCells, [&](Cell) { return State.number(0); });
  for (unsigned Index = 0; Index < static_cast<unsigned>(Cell::Made); ++Index)
    if (const auto Each = static_cast<Cell>(Index); only(Each) & VertexArrayCells)
      State.write(M, {Each, {State.number(0)}}, State.number(0));
}

void Transfer::switchContext(const Visit &Switch) {
  const llvm::StringRef Name = nameOf(Switch.Callee);
  const bool IsMadeHere = Name.contains("Create") || Name == "SDL_SetVideoMode";
  const Choices Context =
      IsMadeHere || Switch.Arguments.empty() ? Switch.Result : Switch.Arguments.back();
  const Slot Current{Cell::Context, {State.number(0)}};
  const Choices Before = State.value(M, Current);
  if (Context.size() == 1 && Before.size() == 1 && Context[0].What == Before[0].What)
    return;

  const Choices Possible = D.restrict(Context, M.Path);
  const Slot Used{Cell::Context, {State.keyOf(Possible)}};
  const auto IsFresh = [](const Choice &Each) {
    const Producer *From = Each.What->producer();
    return Each.What->isZero() || (From && nameOf(From->Callee).contains("Create"));
  };
  const auto IsOne = [](const Choice &Each) { return Each.What->isNumber(); };
  const bool IsNew = llvm::all_of(Possible, IsFresh) && D.overlap(M.Path, D.isTrue(Possible)) &&
                     llvm::none_of(State.value(M, Used), IsOne);
  expose(gl::UsesAllBindings);
  forget(ContextCells | VertexArrayCells);
  if (IsNew)
    startContext();
  State.write(M, Used, State.number(1));
  State.write(M, Current, Possible);
}

Choices Transfer::bound(ObjectKind Kind, Choices Target) {
  if (Target.size() > 1)
    return Mem.map(Target, [&](const Choice &Each) { return bound(Kind, D.of(Each.What)); });
  const Slot At = State.binding(M, Kind, Target);
  use(At, Call->Site);
  if (Kind == ObjectKind::Texture)
    use(gl::UsesActiveUnit, Call->Site);
  if (At.Which == Cell::ElementBuffer)
    use(gl::UsesVertexArray, Call->Site);
  if (!Target.empty() && !Target.front().What->isNumber()) {
    if (Kind == ObjectKind::Buffer)
      use(gl::UsesVertexArray, Call->Site);
    if (Kind == ObjectKind::Framebuffer) {
      use(gl::UsesReadFramebuffer, Call->Site);
      return D.unknown();
    }
  }
  return State.value(M, At);
}

Choices Transfer::findSubject() {
  const gl::Effect &Effect = Call->Site->effect();
  if (Effect.NameIndex) {
    const bool IsArray = Call->Site->command().Parameters[*Effect.NameIndex].Of.Pointers > 0;
    if (!IsArray)
      return D.restrict(Call->Arguments[*Effect.NameIndex], M.Path);
    const auto All = names(Effect.Does == Action::Bind ? "count" : "n");
    if (All)
      Call->Names = D.copy(llvm::ArrayRef(*All));
    else if (Effect.Does == Action::Generate || Effect.Does == Action::Create ||
             Effect.Does == Action::Delete)
      return Mem.load(M, Mem.map(Call->Arguments[*Effect.NameIndex], [&](const Choice &Array) {
        return D.of(Mem.advance(Array.What, D.symbol()));
      }));
    return Call->Names.size() == 1 ? Call->Names.front() : Choices();
  }
  if (Effect.Subject == ObjectKind::None)
    return {};
  if (Effect.Does == Action::Create)
    return Call->Result;
  if (Effect.Does == Action::ReadPixels || Effect.Does == Action::SelectReadBuffer)
    return bound(Effect.Subject, State.number(gl::ReadFramebuffer));
  if (Call->Site->is(gl::Cmd::CopyBufferSubData)) {
    (void)bound(Effect.Subject, argument("readtarget"));
    return bound(Effect.Subject, argument("writetarget"));
  }
  const Choices Target = argument("target");
  const bool NeedsTarget =
      Effect.Subject == ObjectKind::Texture || Effect.Subject == ObjectKind::Buffer;
  return bound(Effect.Subject, Target.empty() && NeedsTarget ? D.unknown() : Target);
}

void Transfer::apply(Visit &Made) {
  Call = &Made;
  const gl::Effect &Effect = Made.Site->effect();
  use(Effect.Uses, Made.Site);
  const Choices Name = Made.Subject = findSubject();
  if ((Effect.Does == Action::Draw && !Name.empty()) || Effect.Does == Action::CallList)
    use(Slot{Cell::ElementBuffer, {State.value(M, {Cell::VertexArray})}}, Made.Site);
  switch (Effect.Does) {
  case Action::None:
    return;
  case Action::Anything:
    return apply(Summary::anything());
  case Action::Generate:
  case Action::Create:
  case Action::Delete:
    if (Made.Names.empty() && !Name.empty() && !Made.Site->argument("n"))
      Made.Names = D.copy(llvm::ArrayRef<Choices>(&Name, 1));
    for (const Choices Each : Made.Names)
      Effect.Does == Action::Delete ? destroy(Each) : make(Each);
    return;
  case Action::Bind:
    return bind();
  case Action::Query:
    return query();
  default:
    if (Effect.Subject == ObjectKind::None)
      editContext();
    else if (Effect.Subject == ObjectKind::VertexArray)
      editVertexArray(Name);
    else
      editObject(Name);
  }
}

void Transfer::editObject(Choices Name) {
  const Choices Zero = State.number(0);
  switch (Call->Site->effect().Does) {
  case Action::Allocate: {
    const Choices Target = argument("target");
    const Choices Level = argument("level");
    const Choices Face = Mem.map(Target.empty() ? Zero : Target, [&](const Choice &Each) {
      if (Each.What->Is == Term::Integer)
        return State.number(gl::cubeFace(Each.What->Number).value_or(0));
      const bool IsTexture = Call->Site->effect().Subject == ObjectKind::Texture;
      return IsTexture ? D.of(D.sum(Each.What, -int64_t{gl::TextureCubeMapPositiveX})) : Zero;
    });
    set({Cell::Image, {Name, Face, Level.empty() ? Zero : Level}});
    if (Call->Site->effect().Subject == ObjectKind::Buffer)
      State.write(M, {Cell::Mapping, {Name}}, Zero);
    return set({Cell::Contents, {Name}});
  }
  case Action::AllocateFixed:
    if (Call->Site->is(gl::Cmd::TextureView))
      noteBound(Name, argument("target"));
    set({Cell::Immutable, {Name}});
    [[fallthrough]];
  case Action::Update:
    return set({Cell::Contents, {Name}});
  case Action::SetParameter: {
    const gl::Parameter &Last = Call->Site->command().Parameters.back();
    const Choices Given = Call->Arguments.back();
    return set({Cell::Parameter, {Name, argument("pname")}},
               Last.Of.Pointers > 0 ? Mem.load(M, Given) : Given);
  }
  case Action::GenerateMipmaps:
    return set({Cell::Mipmaps, {Name}});
  case Action::Map:
    return set({Cell::Mapping, {Name}}, Call->Result);
  case Action::Unmap:
    return set({Cell::Mapping, {Name}}, Zero);
  case Action::Attach: {
    if (const Choices Shader = argument("shader"); !Shader.empty())
      return set({Cell::Attachment, {Name, State.keyOf(Shader)}},
                 Call->Site->is(gl::Cmd::DetachShader) ? Zero : Shader);
    const Choices Image = argument(Call->Site->argument("texture") ? "texture" : "renderbuffer");
    const Choices Point = argument("attachment");
    if (Point.size() != 1 || Point.front().What != D.integer(gl::DepthStencilAttachment))
      return set({Cell::Attachment, {Name, Point}}, Image);
    for (const uint32_t Half : {gl::DepthAttachment, gl::StencilAttachment})
      set({Cell::Attachment, {Name, State.number(Half)}}, Image);
    return;
  }
  case Action::SelectDrawBuffers:
    return set({Cell::DrawBuffers, {Name}}, argument("buf"));
  case Action::SelectReadBuffer:
    return set({Cell::ReadBuffer, {Name}}, Call->Arguments.back());
  case Action::ShaderSource:
    return set({Cell::ShaderSource, {Name}});
  case Action::Compile:
  case Action::Link:
    return set({Cell::Built, {Name}});
  default:
    return;
  }
}

void Transfer::editVertexArray(Choices Name) {
  const Action Does = Call->Site->effect().Does;
  const auto Key = [&](llvm::StringRef Role) {
    const Choices Given = argument(Role);
    return Given.empty() ? D.unknown() : Given;
  };
  const auto Vertices = [&] {
    return State.value(M, {Cell::BufferBinding, {State.number(gl::ArrayBuffer)}});
  };
  switch (Does) {
  case Action::AttribPointer:
    set({Cell::VertexBuffer, {Name, Key("index")}}, Vertices());
    set({Cell::AttribBinding, {Name, Key("index")}}, Key("index"));
    [[fallthrough]];
  case Action::AttribFormat:
    return set({Cell::AttribFormat, {Name, Key("index")}});
  case Action::AttribBinding:
    return set({Cell::AttribBinding, {Name, Key("index")}}, Key("bindingindex"));
  case Action::AttribDivisor:
    set({Cell::AttribBinding, {Name, Key("index")}}, Key("index"));
    return set({Cell::Divisor, {Name, Key("index")}}, Key("divisor"));
  case Action::EnableAttrib:
  case Action::DisableAttrib:
    return set({Cell::AttribEnabled, {Name, Key("index")}},
               State.number(Does == Action::EnableAttrib));
  case Action::VertexBuffer:
    return set({Cell::VertexBuffer, {Name, Key("bindingindex")}}, Key("buffer"));
  case Action::BindingDivisor:
    return set({Cell::Divisor, {Name, Key("bindingindex")}}, Key("divisor"));
  case Action::ElementBuffer:
    return set({Cell::ElementBuffer, {Name}}, Key("buffer"));
  case Action::ClientPointer:
    return set({Cell::ClientPointer, {Name, State.number(static_cast<int64_t>(Call->Site->id()))}},
               Vertices());
  default:
    return;
  }
}

void Transfer::editContext() {
  constexpr CellSet Listed = only(Cell::Enabled) | only(Cell::Setting) | only(Cell::ActiveUnit) |
                             only(Cell::TextureBinding) | only(Cell::Program);
  const Action Does = Call->Site->effect().Does;
  const Choices First =
      Call->Arguments.empty() ? Choices() : D.restrict(Call->Arguments[0], M.Path);
  switch (Does) {
  case Action::SelectUnit:
    return set({Cell::ActiveUnit}, Mem.map(First, [&](const Choice &Each) {
      return D.of(D.sum(Each.What, -int64_t{gl::Texture0}), Each.From);
    }));
  case Action::Enable:
  case Action::Disable: {
    const bool IsPerUnit = llvm::any_of(First, [](const Choice &Cap) {
      return Cap.What->Is != Term::Integer || gl::isPerTextureUnit(Cap.What->Number);
    });
    if (IsPerUnit)
      use(gl::UsesActiveUnit, Call->Site);
    const Slot At{Cell::Enabled,
                  {First, IsPerUnit ? State.value(M, {Cell::ActiveUnit}) : State.number(0)}};
    return Call->Arguments.size() > 1 ? State.write(M, At, D.unknown())
                                      : set(At, State.number(Does == Action::Enable));
  }
  case Action::PixelStore:
    return set({Cell::PixelStore, {First}}, Call->Arguments.back());
  case Action::Setting:
    return set({Cell::Setting, {State.number(static_cast<int64_t>(Call->Site->id()))}}, First);
  case Action::NewList:
    return set({Cell::OpenList}, argument("mode"));
  case Action::EndList: {
    // What was only compiled has not happened.
    const Choices Open = D.restrict(State.read(M.Gl, {Cell::OpenList}), M.Path);
    const Term *Start = Open.front().What;
    forget(Listed);
    if (Open.size() == 1 && Start->Is == Term::Event && Start->Left == D.integer(gl::Compile))
      State.reset(M, Listed,
                  [&](Cell Each) { return State.read(Start->entity<Visit>()->Before.Gl, {Each}); });
    return State.write(M, {Cell::OpenList}, State.number(0));
  }
  case Action::CallList:
    return forget(only(Cell::TextureBinding));
  case Action::PopAttrib:
    return forget(Call->Site->is(gl::Cmd::PopAttrib)
                      ? Listed | only(Cell::Parameter) | only(Cell::DrawBuffers)
                      : only(Cell::PixelStore) | only(Cell::Enabled) | only(Cell::BufferBinding) |
                            only(Cell::VertexArray) | VertexArrayCells);
  default:
    return;
  }
}

} // namespace opengl_tidy
