// The data that an attribute reads, and what the rest of the file may do to its array.

#include "Analysis/Buffers/VertexData.h"
#include "Analysis/Buffers/Fit.h"
#include "Analysis/Queries.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"

using namespace clang;

namespace opengl_tidy {

Value offsetArgument(const Attribute &Of) {
  return Of.Format.argument(Of.Format.does(gl::Action::AttribFormat) ? "relativeoffset"
                                                                     : "pointer");
}

bool isInForce(const GlCall &Format, const State &Now) {
  const Fact Last = Format.does(gl::Action::ClientPointer)
                        ? Now.get(Cell::ClientPointer, {Format.object(), Format.id()})
                        : Now.get(Cell::AttribFormat, {Format.object(), Format.argument("index")});
  return Last.setter() && &Last.setter()->visit() == &Format.visit();
}

/// `offsetof(Vertex, uv)` with the stride of a Vertex tells what the buffer holds.
static std::optional<Data> dataNamedByOffset(Model &File, const Attribute &Of) {
  const Spelled Written = definitionOf(File, {offsetArgument(Of).argument(), &Of.Format.frame()});
  const auto *Member = dyn_cast<OffsetOfExpr>(Written.Text);
  if (!Member)
    return std::nullopt;
  const QualType Vertex = Member->getTypeSourceInfo()->getType();
  const int64_t Bytes = byteSizeOf(Vertex, File.context());
  if (Bytes == 0 || Of.Stride != Bytes)
    return std::nullopt;
  Data Named{Data::Container, Vertex, Bytes, Written, foldInteger(*Member, File.context())};
  Named.Where = Vertex->getAsRecordDecl()->getLocation();
  return Named;
}

std::optional<Data> VertexData::dataOf(const Attribute &Of, const State &Now) {
  if (!Of.Offset)
    return Of.Buffer.isNeverZero() ? std::nullopt
                                   : dataBehind(File, Of.Format, Of.Format.argument("pointer"));
  // The buffer may have been filled anew since.
  const State Then = Of.Source.state();
  const bool WasFilled = Then.get(Cell::Contents, {Of.Buffer}).isSet();
  std::optional<Data> Held = Known.contentsOf(Of.Buffer, WasFilled ? Then : Now);
  if (Held)
    Held->Offset = Of.Offset;
  return Held && !Held->isRaw() ? Held : dataNamedByOffset(File, Of);
}

std::optional<int64_t> VertexData::bytesFrom(const GlCall &Call, const Value &Pointer,
                                             std::optional<int64_t> Offset, const Value &Buffer,
                                             const GlCall &Draw) {
  if (!Offset) {
    const std::optional<Data> Given = dataBehind(File, Call, Pointer);
    return Given && Given->Is != Data::Container ? Given->bytesLeft() : std::nullopt;
  }
  // A size that was measured wrongly is buffer-size's finding.
  for (const GlCall &Storage : Known.storagesOf(Buffer, Draw.state()))
    if (isMismeasured(File, Storage))
      return std::nullopt;
  const std::optional<int64_t> Size = Known.sizeOf(Buffer, Draw.state());
  return Size ? std::optional(*Size - *Offset) : std::nullopt;
}

bool VertexData::mayHappen(gl::Action Does, StringRef Role, const Value &Slot,
                           const GlCall &Format) {
  const auto [Entry, IsNew] = CallsByAction.try_emplace(static_cast<unsigned>(Does));
  if (IsNew)
    for (const CallSite &Site : File.calls())
      if (Site.does(Does))
        llvm::append_range(Entry->second, File.instances(Site));
  const Objects &Names = File.objects();
  return llvm::any_of(Entry->second, [&](const GlCall &Each) {
    const Value Given = Each.argument(Role);
    const bool AreApart = (Given.integer() && Slot.integer()) ||
                          (Given.source() && Slot.source() && Each.canRunWith(Format));
    if (Slot.exists() && AreApart && !Given.isSameAs(Slot))
      return false;
    return Names.mayBeSame(Each.object(), Format.object()) || Names.makers(Each.object()).empty() ||
           Names.makers(Format.object()).empty();
  });
}

bool VertexData::enablesAnywhere(uint32_t ClientArray) {
  return hasCall(File, [&](const CallSite &Site) {
    return Site.is(gl::Cmd::InterleavedArrays) ||
           (Site.does(gl::Action::Enable) && hasInstance(File, Site, [&](const GlCall &Each) {
              return Each.argument(0U).mayBe(ClientArray);
            }));
  });
}

bool VertexData::mayBeInstanced(const Attribute &Of, const GlCall &Draw) {
  if (Of.Format.does(gl::Action::ClientPointer) ||
      Draw.state().get(Cell::Divisor, {Draw.object()}).isDefault())
    return false;
  return mayHappen(gl::Action::AttribDivisor, "index", Of.Format.argument("index"), Of.Format) ||
         mayHappen(gl::Action::BindingDivisor, "bindingindex", {}, Of.Format);
}

} // namespace opengl_tidy
