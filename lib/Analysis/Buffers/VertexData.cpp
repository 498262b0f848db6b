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

bool isInForce(const GlCall &Format, ArrayRef<GlCall> Later, const State &Now) {
  if (const Value Index = Format.argument("index"); Index.exists() && !Index.integer())
    return llvm::none_of(Later, [&](const GlCall &Each) {
      return Each.argument("index").isSameAs(Index) || Each.argument("index").integer();
    });
  const Fact Last = Format.does(gl::Action::ClientPointer)
                        ? Now.get(Cell::ClientPointer, {Format.object(), Format.id()})
                        : Now.get(Cell::AttribFormat, {Format.object(), Format.argument("index")});
  return Last.setter() && &Last.setter()->visit() == &Format.visit();
}

/// Whether an address lies in a variable or in the object of a method. One behind an unknown
/// pointer may be an offset from null.
static bool isRealAddress(const Term *What) {
  for (; What->Is == Term::Address && What->Left; What = What->Left)
    if (What->Right->Is == Term::Pointee)
      return What->Right->Left->Is == Term::Unique;
  return What->Is == Term::Address;
}

std::optional<GlCall> bindThatHides(Model &File, const GlCall &Call, const Value &Pointer,
                                    uint32_t Target) {
  if (Pointer.choices().size() != 1 || Pointer.integer())
    return std::nullopt;
  const Fact Bound = Call.state().binding(gl::ObjectKind::Buffer, Target);
  const std::optional<GlCall> Bind = Bound.setter();
  if (!Bind || Bound.is(0) ||
      (!Bound.value().isNeverZero() && !Call.state().get(Cell::Contents, {Bound.value()}).isSet()))
    return std::nullopt;
  const std::optional<Data> Given = dataBehind(File, Call, Pointer);
  return (Given && Given->Is == Data::Container) || isRealAddress(Pointer.choices().front().What)
             ? Bind
             : std::nullopt;
}

/// `offsetof(Vertex, uv)` with the stride of a Vertex tells what the buffer holds.
static std::optional<Data> dataNamedByOffset(Model &File, const Attribute &Of) {
  const Spelled Written = definitionOf(File, {offsetArgument(Of).argument(), &Of.Format.frame()});
  const auto *Member = dyn_cast<OffsetOfExpr>(Written.Text);
  if (!Member)
    return std::nullopt;
  const QualType Vertex = Member->getTypeSourceInfo()->getType();
  const int64_t Bytes = byteSizeOf(Vertex, File.context());
  // With a shorter stride it may also be a struct of arrays, whose members are larger.
  const OffsetOfNode &Last = Member->getComponent(Member->getNumComponents() - 1);
  const bool IsOneValue = Last.getKind() == OffsetOfNode::Field &&
                          byteSizeOf(Last.getField()->getType(), File.context()) == Of.Bytes;
  if (Bytes == 0 || (Of.Stride != Bytes && !(IsOneValue && Of.Stride == Of.Bytes)))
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

bool VertexData::packsIntoFloats() {
  const auto Reinterprets = [&](const Stmt &S) {
    const auto *Cast = dyn_cast<ExplicitCastExpr>(&S);
    if (!Cast || !Cast->getType()->isPointerType())
      return false;
    const QualType To = Cast->getType()->getPointeeType();
    const QualType From = Cast->getSubExpr()->getType()->getPointeeType();
    return !From.isNull() && From->isRealFloatingType() && To->isIntegerType() &&
           !To.isConstQualified() && !To->isCharType();
  };
  return llvm::any_of(File.graph().functions(), [&](const Function *F) {
    return F->Decl && !F->IsLibrary && anyStmt(F->Decl->getBody(), Reinterprets);
  });
}

bool VertexData::collideInArray(const Attribute &First, const Attribute &Second) {
  if (First.Offset || Second.Offset || !First.Stride || !Second.Stride ||
      !First.Format.canRunWith(Second.Format))
    return false;
  const std::optional<Data> A = dataOf(First, First.Format.state());
  const std::optional<Data> B = dataOf(Second, Second.Format.state());
  if (!A || !B || !A->Offset || !B->Offset || A->Offset == B->Offset ||
      !isSamePlace(File, A->Whole, B->Whole))
    return false;
  const int64_t Gap = std::abs(*A->Offset - *B->Offset);
  if (First.Stride != Second.Stride)
    return Gap < std::max(*First.Stride, *Second.Stride);
  return A->Element->isFloatingType() && Gap < (A->Offset < B->Offset ? First : Second).Bytes;
}

bool VertexData::missesItsBuffer(const Attribute &First, const Attribute &Second,
                                 ArrayRef<Attribute> All) {
  return First.Offset == Second.Offset &&
         llvm::any_of(callsThat(gl::Action::Allocate), [&](const GlCall &Upload) {
           return &Upload.frame() == &First.Format.frame() && isEarlier(Upload, First.Format) &&
                  Upload.argument("target").is(gl::ArrayBuffer) && !Upload.argument("data").is(0) &&
                  Upload.canRunWith(First.Format) &&
                  llvm::none_of(All,
                                [&](const Attribute &Each) {
                                  return Each.Buffer.isSameAs(Upload.object());
                                }) &&
                  llvm::none_of(callsThat(gl::Action::AttribPointer), [&](const GlCall &Each) {
                    const Fact Bound =
                        Each.state().binding(gl::ObjectKind::Buffer, gl::ArrayBuffer);
                    return File.objects().mayBeSame(Bound.value(), Upload.object());
                  });
         });
}

ArrayRef<GlCall> VertexData::callsThat(gl::Action Does) {
  const auto [Entry, IsNew] = CallsByAction.try_emplace(static_cast<unsigned>(Does));
  if (IsNew)
    for (const CallSite &Site : File.calls())
      if (Site.does(Does))
        llvm::append_range(Entry->second, File.instances(Site));
  return Entry->second;
}

bool VertexData::wasEnabled(const GlCall &Format, const Event &Before) {
  return llvm::any_of(callsThat(gl::Action::EnableAttrib), [&](const GlCall &Each) {
    return Each.visit().Moment < Before.visit().Moment && Each.canRunWith(Format) &&
           Each.argument("index").isSameAs(Format.argument("index")) &&
           Each.object().isSameAs(Format.object());
  });
}

bool VertexData::mayHappen(gl::Action Does, StringRef Role, const Value &Slot, const GlCall &Format,
                           const Event *Since) {
  const Objects &Names = File.objects();
  return llvm::any_of(callsThat(Does), [&](const GlCall &Each) {
    if (Since && Each.visit().Moment < Since->visit().Moment && Each.canRunWith(Format))
      return false;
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
