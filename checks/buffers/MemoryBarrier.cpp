/// What a shader has written is read without the barrier that makes it visible.
///
/// ## What it finds
///
/// A storage buffer or image that a dispatch or draw writes, and that is next read with no
/// `glMemoryBarrier` between, or with one that lacks the bit for that kind of read. The bit names
/// how the data is read afterwards, not how it was written: as vertices, indices, indirect
/// commands, uniforms, storage, an image, a texture, a framebuffer, or by the program itself.
///
/// ## Why it matters
///
/// The read may get old or half-written data. It often works on one GPU and flickers on another.
///
/// ## Example
///
/// ```c
/// // Target: gl-4.5-core
/// void cull_and_draw(GLuint cull, GLuint paint, GLuint commands) {
///   glUseProgram(cull);
///   glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, commands);
///   glDispatchCompute(1, 1, 1);
///   glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
///   glUseProgram(paint);
///   glBindBuffer(GL_DRAW_INDIRECT_BUFFER, commands);
///   glDrawArraysIndirect(GL_TRIANGLES, NULL);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// // Target: gl-4.5-core
/// void cull_and_draw(GLuint cull, GLuint paint, GLuint commands) {
///   glUseProgram(cull);
///   glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, commands);
///   glDispatchCompute(1, 1, 1);
///   glMemoryBarrier(GL_COMMAND_BARRIER_BIT);
///   glUseProgram(paint);
///   glBindBuffer(GL_DRAW_INDIRECT_BUFFER, commands);
///   glDrawArraysIndirect(GL_TRIANGLES, NULL);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The write and the read must be in one function or its callees, with no unknown code between.
/// Without the GLSL, a dispatch is taken to write the storage buffers and writable images that were
/// bound for it. Two passes of one shader that reads and writes a buffer are reported even if they
/// touch different parts of it.

#include "Analysis/Buffers/Buffers.h"
#include "Analysis/State/Objects.h"
#include "Analysis/Timeline.h"
#include "Check/GlCheck.h"
#include "Shaders/MemoryUses.h"

namespace opengl_tidy {
namespace {

class MemoryBarrier : public GlCheck {
  struct Write {
    GlCall By;
    MemoryUse Of;
    /// The bits of the barriers since.
    uint32_t Covered = 0;
  };
  struct Read {
    uint32_t Bit;
    llvm::StringLiteral BitName;
    llvm::StringLiteral How;
  };
  static constexpr Read AsVertices{gl::VertexAttribArrayBarrierBit,
                                   "GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT", "as vertices"};
  static constexpr Read AsIndices{gl::ElementArrayBarrierBit, "GL_ELEMENT_ARRAY_BARRIER_BIT",
                                  "as indices"};
  static constexpr Read AsCommands{gl::CommandBarrierBit, "GL_COMMAND_BARRIER_BIT", "as commands"};
  static constexpr Read AsUniforms{gl::UniformBarrierBit, "GL_UNIFORM_BARRIER_BIT", "as uniforms"};
  static constexpr Read AsStorage{gl::ShaderStorageBarrierBit, "GL_SHADER_STORAGE_BARRIER_BIT",
                                  "as a storage buffer"};
  static constexpr Read AsImage{gl::ShaderImageAccessBarrierBit,
                                "GL_SHADER_IMAGE_ACCESS_BARRIER_BIT", "as an image"};
  static constexpr Read AsTexture{gl::TextureFetchBarrierBit, "GL_TEXTURE_FETCH_BARRIER_BIT",
                                  "through a sampler"};
  static constexpr Read AsPixels{gl::PixelBufferBarrierBit, "GL_PIXEL_BUFFER_BARRIER_BIT",
                                 "as pixels"};
  static constexpr Read AsAttachment{gl::FramebufferBarrierBit, "GL_FRAMEBUFFER_BARRIER_BIT",
                                     "through a framebuffer"};
  static constexpr Read BufferBack{gl::BufferUpdateBarrierBit, "GL_BUFFER_UPDATE_BARRIER_BIT",
                                   "from the buffer"};
  static constexpr Read TextureBack{gl::TextureUpdateBarrierBit, "GL_TEXTURE_UPDATE_BARRIER_BIT",
                                    "from the texture"};
  static constexpr size_t MaxWrites = 16;

  void checkFile() override {
    if (!hasCall(model(), gl::Action::Dispatch) && !bindsShaderMemory(model()))
      return;
    Known.emplace(model());
    MemoryUses Shaders(model());
    for (const Timeline &Run : model().timelines()) {
      Writes.clear();
      Sampled.clear();
      Shaders.restart();
      forEachConcreteEvent(Run, [&](const Event &Each) {
        if (Each.isOpaque())
          Writes.clear();
        else if (Each.is(gl::Cmd::MemoryBarrier) || Each.is(gl::Cmd::MemoryBarrierByRegion))
          noteBarrier(Each.call());
        else if (Each.is(gl::Cmd::BindTexture) || Each.is(gl::Cmd::BindTextureUnit))
          noteTexture(Each.call());
        else if (Each.does(gl::Action::Dispatch) || Each.does(gl::Action::Draw))
          checkRun(Each.call(), Shaders.at(Each.call()));
        else if (Each.site() && !Writes.empty())
          checkTransfer(Each.call());
      });
    }
  }

  void noteBarrier(const GlCall &Barrier) {
    for (Write &Each : Writes)
      if (Each.By.canRunWith(Barrier))
        Each.Covered |= Barrier.argument(0U).constant().value_or(~0U);
  }

  /// The state loses a texture that is bound to a unit while its target is unknown.
  void noteTexture(const GlCall &Bind) {
    const Value Unit = Bind.is(gl::Cmd::BindTextureUnit)
                           ? Bind.argument("unit")
                           : Bind.state().get(Cell::ActiveUnit).value();
    Sampled.insert_or_assign(Unit.choices().front().What, Bind);
  }

  static Value bound(const GlCall &Call, uint32_t Target) {
    return Call.state().binding(gl::ObjectKind::Buffer, Target).value();
  }

  void checkRun(const GlCall &Run, const ShaderRun &Uses) {
    if (!Writes.empty()) {
      checkInputs(Run);
      checkSamplers(Run, Uses);
      for (const MemoryUse &Each : Uses.All)
        read(Run, Each.IsImage ? AsImage : AsStorage, [&](const Write &Earlier) {
          return readsResultOf(Each, Run, Earlier.Of, Earlier.By);
        });
    }
    for (const MemoryUse &Each : Uses.All) {
      if (!Each.Writes)
        continue;
      if (Writes.size() == MaxWrites)
        Writes.erase(Writes.begin());
      Writes.push_back({Run, Each});
    }
  }

  void checkInputs(const GlCall &Run) {
    if (Run.argument("indirect").exists())
      readBuffer(Run, AsCommands,
                 bound(Run, Run.does(gl::Action::Draw) ? gl::DrawIndirectBuffer
                                                       : gl::DispatchIndirectBuffer));
    if (!drawsArrays(Run.site()))
      return;
    const State Now = Run.state();
    for (const Value &Index : Now.list(Cell::IndexedBuffer, {gl::UniformBuffer}).Keys)
      readBuffer(Run, AsUniforms, Now.get(Cell::IndexedBuffer, {gl::UniformBuffer, Index}).value());
    if (Run.argument("type").exists())
      readBuffer(Run, AsIndices, bound(Run, gl::ElementArrayBuffer));
    for (const Value &Binding : Now.list(Cell::VertexBuffer, {Run.object()}).Keys)
      if (!Now.get(Cell::AttribEnabled, {Run.object(), Binding}).is(0))
        readBuffer(Run, AsVertices, Now.get(Cell::VertexBuffer, {Run.object(), Binding}).value());
    for (const Attribute &Each : Known->attributesAt(Run))
      read(Run, AsVertices, [&](const Write &Earlier) {
        return !Earlier.Of.IsImage &&
               (Each.IsInState ? Each.Buffer.isSameAs(Earlier.Of.Name)
                               : model().objects().mayBeSame(Each.Buffer, Earlier.Of.Name));
      });
  }

  void checkSamplers(const GlCall &Run, const ShaderRun &Uses) {
    if (!Uses.HasSampler.value_or(true))
      return;
    // A texture may also just be left bound from when it was made.
    const bool IsOnlyChoice =
        Sampled.size() == 1 && Uses.HasSampler.value_or(Run.does(gl::Action::Draw));
    for (const auto &Entry : Sampled) {
      const GlCall &Bind = Entry.second;
      read(Run, AsTexture, [&](const Write &Earlier) {
        return Earlier.Of.IsImage && Bind.canRunWith(Run) &&
               Bind.object().isSameAs(Earlier.Of.Name) &&
               (IsOnlyChoice || Bind.visit().Moment > Earlier.By.visit().Moment) &&
               llvm::none_of(Uses.All, [&](const MemoryUse &Each) {
                 return Run.does(gl::Action::Dispatch) && Each.Writes &&
                        Each.Name.isSameAs(Earlier.Of.Name);
               });
      });
    }
  }

  void checkTransfer(const GlCall &Call) {
    const bool IsOfBuffer = Call.site().effect().Subject == gl::ObjectKind::Buffer;
    const Value Access = Call.argument("access");
    const bool MapsToRead =
        Call.does(gl::Action::Map) &&
        (Call.argument("length").exists() ? (Access.constant().value_or(0) & gl::MapReadBit) != 0
                                          : Access.isOneOf({gl::ReadOnly, gl::ReadWrite}));
    if (Call.does(gl::Action::Download) || MapsToRead) {
      readObject(Call, IsOfBuffer ? BufferBack : TextureBack, Call.object(), !IsOfBuffer);
    } else if (Call.is(gl::Cmd::CopyNamedBufferSubData)) {
      readBuffer(Call, BufferBack, Call.argument("readbuffer"));
    } else if (const std::optional<uint32_t> Source = Call.argument("readtarget").constant()) {
      readBuffer(Call, BufferBack, bound(Call, *Source));
    } else if ((Call.site().effect().Uses & gl::UsesUnpackBuffer) != 0) {
      readBuffer(Call, AsPixels, bound(Call, gl::PixelUnpackBuffer));
    } else if (Call.does(gl::Action::ReadPixels) || Call.does(gl::Action::Blit)) {
      const Value Named = Call.argument("readframebuffer");
      const Value From = Named.exists() ? Named : Call.state().get(Cell::ReadFramebuffer).value();
      readObject(Call, AsAttachment,
                 Call.state().get(Cell::Attachment, {From, gl::ColorAttachment0}).value(), true);
    }
  }

  void readBuffer(const GlCall &Call, const Read &As, const Value &Name) {
    readObject(Call, As, Name, false);
  }

  void readObject(const GlCall &Call, const Read &As, const Value &Name, bool IsImage) {
    read(Call, As, [&](const Write &Earlier) {
      return Earlier.Of.IsImage == IsImage && Name.isSameAs(Earlier.Of.Name);
    });
  }

  void read(const GlCall &Call, const Read &As, llvm::function_ref<bool(const Write &)> Reaches) {
    constexpr uint32_t NamesTheWrite = AsStorage.Bit | AsImage.Bit;
    for (Write &Each : llvm::reverse(Writes)) {
      // A barrier for some other read suggests that this buffer was only an input.
      const bool MayBeInput = !Each.Of.IsSure && (Each.Covered & ~NamesTheWrite) != 0;
      if ((Each.Covered & As.Bit) != 0 || MayBeInput || !Each.By.canRunWith(Call) || !Reaches(Each))
        continue;
      report(Call.site(),
             "what a shader wrote is read %0 with no barrier for that, so the data may "
             "be stale; call glMemoryBarrier with %1 first")
              .note(Each.By, "the shader writes it here")
          << As.How << As.BitName;
      for (Write &Any : Writes)
        Any.Covered |= As.Bit;
      return;
    }
  }

  std::optional<Buffers> Known;
  llvm::SmallVector<Write, 4> Writes;
  /// The last bind to each texture unit.
  llvm::MapVector<const Term *, GlCall> Sampled;
};

} // namespace

OPENGL_DEFINE_CHECK(MemoryBarrier)

} // namespace opengl_tidy
