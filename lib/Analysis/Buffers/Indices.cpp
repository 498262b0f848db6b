// The indices that a draw reads.

#include "Analysis/Buffers/Indices.h"
#include "Analysis/Queries.h"
#include "Analysis/State/Objects.h"

namespace opengl_tidy {

constexpr int64_t MaxIndicesRead = 256;

/// The pointer that a buffer was filled from, if nothing else fills it.
static Value soleUploadTo(Model &File, Buffers &Known, const Value &Buffer, const State &Now) {
  const std::vector<GlCall> Storages = Known.storagesOf(Buffer, Now);
  const auto Refills = [](const GlCall &Each) {
    return Each.does(gl::Action::Update) || Each.does(gl::Action::Map);
  };
  return Storages.size() == 1 && llvm::none_of(File.objects().callsOn(Buffer), Refills)
             ? Storages.front().argument("data")
             : Value();
}

std::optional<int64_t> highestIndex(Model &File, Buffers &Known, const GlCall &Draw) {
  const int64_t Count = Draw.argument("count").integer().value_or(0);
  Value Pointer = Draw.argument("indices");
  if (Count <= 0 || Count > MaxIndicesRead || Draw.argument("basevertex").exists())
    return std::nullopt;
  if (Pointer.is(0))
    Pointer = soleUploadTo(File, Known, Known.elementBufferAt(Draw), Draw.state());
  if (!Pointer.exists() || Pointer.integer())
    return std::nullopt;
  int64_t Highest = 0;
  for (int64_t Position = 0; Position < Count; ++Position) {
    const std::optional<int64_t> Index = Pointer.element(Position).integer();
    if (!Index || *Index >= UINT8_MAX || *Index < 0)
      return std::nullopt;
    Highest = std::max(Highest, *Index);
  }
  return hasCall(File, {gl::Cmd::PrimitiveRestartIndex}) ? std::nullopt : std::optional(Highest);
}

bool countsFaces(Model &File, const GlCall &Draw, const Data &Held, int64_t IndexBytes) {
  if (Held.Is == Data::Pointer || Held.ElementBytes <= IndexBytes)
    return false;
  const Formula Written(File, {Draw.argument("count").argument(), &Draw.frame()});
  return Written.IsProduct && Written.Constant == 1 && Written.Counted.size() == 1 &&
         Written.Others.empty() && isSamePlace(File, Written.Counted.front(), Held.Whole);
}

} // namespace opengl_tidy
