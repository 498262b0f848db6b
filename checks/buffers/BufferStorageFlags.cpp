/// A use of a buffer that its storage flags or its mapping forbid.
///
/// ## What it finds
///
/// - A map that asks for more than the storage allows, and `glBufferSubData` on immutable storage
///   without `GL_DYNAMIC_STORAGE_BIT`.
/// - Storage flags or access bits that do not go together.
/// - A write through a read-only mapping, and a mapping that is never ended.
/// - A buffer that is mapped again while it is mapped, or that is drawn from or updated while it is
///   mapped without `GL_MAP_PERSISTENT_BIT`.
/// - A persistent mapping for writing that is neither coherent nor flushed, a flush of a
///   mapping without `GL_MAP_FLUSH_EXPLICIT_BIT`, and a mapping with it that is never flushed.
///
/// ## Why it matters
///
/// The call fails, and a failed map returns a null pointer. Writes that are not flushed, or that go
/// through a read-only mapping, reach the GPU on some drivers and not on others.
///
/// ## Example
///
/// ```c
/// // Target: gl-4.5-core
/// void make_tint(GLuint buffer, const float rgba[4]) {
///   glNamedBufferStorage(buffer, 16, NULL, 0);
///   glNamedBufferSubData(buffer, 0, 16, rgba);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// // Target: gl-4.5-core
/// void make_tint(GLuint buffer, const float rgba[4]) {
///   glNamedBufferStorage(buffer, 16, NULL, GL_DYNAMIC_STORAGE_BIT);
///   glNamedBufferSubData(buffer, 0, 16, rgba);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Across functions, the flags are known only if no other file can write the variable that holds
/// the buffer. A write through a read-only mapping is seen only in the function that maps.

#include "Analysis/Buffers/Buffers.h"
#include "Analysis/Buffers/Mappings.h"
#include "Analysis/Buffers/OpenMaps.h"
#include "Analysis/Flow.h"
#include "Analysis/State/Objects.h"
#include "Check/GlCheck.h"
#include "Registry/BufferFlags.h"

using namespace clang;

namespace opengl_tidy {
namespace {

class BufferStorageFlags : public GlCheck {
  void checkFile() override {
    if (!hasCall(model(), gl::Action::Map) && !hasCall(model(), [](const CallSite &S) {
          return S.does(gl::Action::AllocateFixed) && S.argument("flags");
        }))
      return;
    Known.emplace(model());
    GlCheck::checkFile();
    for (const Timeline &Run : model().timelines()) {
      bool HasMapped = false;
      forEachConcreteEvent(Run, [&](const Event &Each) {
        if (HasMapped && Each.site())
          checkWhileMapped(Each.call());
        HasMapped |= Each.does(gl::Action::Map);
      });
    }
    for (const CallSite *Map : findOpenMaps(model()))
      if (!Blamed.contains(Map))
        report(*Map, "the buffer is never unmapped, so draws that use it and the next map fail; "
                     "call glUnmapBuffer after the last access");
  }

  CallMatcher pattern() const override {
    return isCommand([](const gl::Command &Called) {
      return Called.Name.contains("Buffer") && (Called.indexOf("data") || Called.indexOf("access"));
    });
  }

  void check(const GlCall &Call) override {
    const std::optional<uint32_t> Flags = Call.argument("flags").constant();
    if (Flags && (*Flags & ~gl::AllStorageBits) == 0)
      reportsInvalid(Call, Call.argument("flags"), *Flags);
    else if (uploadsToBuffer(Call.site()) && Call.does(gl::Action::Update))
      reportsForbidden(Call, gl::DynamicStorageBit);
    if (!Call.does(gl::Action::Map))
      return;
    const std::optional<uint32_t> Access = accessOf(Call);
    if (!Access || reportsInvalid(Call, Call.argument("access"), *Access) ||
        reportsForbidden(Call, *Access & gl::GrantedBits))
      return;
    if ((*Access & gl::MapWriteBit) == 0)
      checkReadOnly(Call);
    else if ((*Access & (gl::MapPersistentBit | gl::MapCoherentBit)) == gl::MapPersistentBit)
      checkFlushed(Call, *Access);
  }

  bool reportsInvalid(const GlCall &Call, const Value &Given, uint32_t Bits) {
    const StringRef Problem = gl::flagProblem(Bits, !Call.does(gl::Action::Map));
    if (!Problem.empty())
      report(Given, "%0, so %1 fails; change the flags") << Problem << Call.command();
    return !Problem.empty();
  }

  bool reportsForbidden(const GlCall &Call, uint32_t Needed) {
    const std::vector<GlCall> Storages = Known->storagesOf(Call.object(), Call.state());
    for (const GlCall &Each : Storages) {
      const uint32_t Has = Each.does(gl::Action::Allocate)
                               ? gl::ReadOrWrite | gl::DynamicStorageBit
                               : Each.argument("flags").constant().value_or(~0U);
      Needed &= (Has & ~gl::AllStorageBits) == 0 && gl::flagProblem(Has, true).empty() ? ~Has : 0;
    }
    if (Storages.empty() || Needed == 0)
      return false;
    report(Call.site(), "the buffer's storage lacks %0, so %1 fails with GL_INVALID_OPERATION; %2")
            .note(Storages.front(), "the storage is allocated here")
        << gl::grantedBitNames(Needed) << Call.command()
        << (Storages.front().does(gl::Action::Allocate) ? "allocate it with glBufferStorage"
                                                        : "add that to its flags");
    return true;
  }

  void checkReadOnly(const GlCall &Map) {
    if (!Map.argument("access").isCertain())
      return;
    if (const Stmt *Write = writeThroughMapping(model(), Map.site(), isSameForAllCallers(Map)))
      report(Write->getBeginLoc(), "this writes through a mapping that is only for reading, so the "
                                   "data is lost or the program crashes; map it for writing")
          .note(Map.argument("access").argument()->getBeginLoc(), "the access is chosen here");
  }

  bool isSameForAllCallers(const GlCall &Map) {
    return llvm::all_of(model().instances(Map.site()),
                        [&](const GlCall &Each) { return accessOf(Each) == accessOf(Map); });
  }

  void checkFlushed(const GlCall &Map, uint32_t Access) {
    const auto Publishes = [&](const CallSite &Site) {
      if (Site.does(gl::Action::Unmap))
        return &Site.function() == &Map.site().function() &&
               llvm::none_of(Site.function().GlCalls,
                             [](const CallSite *S) { return drawsArrays(*S); });
      return Site.does(gl::Action::FlushMapping) ||
             (Site.is(gl::Cmd::MemoryBarrier) && hasInstance(model(), Site, [](const GlCall &Each) {
                return Each.argument(0U).constant().value_or(~0U) &
                       gl::ClientMappedBufferBarrierBit;
              }));
    };
    const bool MayFlushElsewhere = (Access & gl::MapFlushExplicitBit) != 0 &&
                                   !hasCall(model(), gl::Action::Draw) &&
                                   !model().objects().isPrivate(Map.object());
    if (!MayFlushElsewhere && !hasCall(model(), Publishes))
      report(
          Map.argument("access"),
          "this persistent mapping is neither coherent nor flushed, so the GPU may never see "
          "what is written; add GL_MAP_COHERENT_BIT here and to the storage, or flush each write");
  }

  /// The map that has succeeded and is still in force on some path to a call.
  std::optional<GlCall> openMap(const Value &Name, const GlCall &At) {
    if (!Name.exists() || Name.integer())
      return std::nullopt;
    for (const Fact &Each : At.state().get(Cell::Mapping, {Name}).alternatives()) {
      const std::optional<GlCall> Map = Each.setter();
      if (Map && Map->does(gl::Action::Map) && accessOf(*Map) &&
          model().paths().overlap(Each.when(), model().flow().domain().isTrue(Map->visit().Result)))
        return Map;
    }
    return std::nullopt;
  }

  bool reportsOpen(const Value &Name, const GlCall &Call) {
    const std::optional<GlCall> Map = openMap(Name, Call);
    if (!Map || (!Call.does(gl::Action::Map) && (*accessOf(*Map) & gl::MapPersistentBit) != 0))
      return false;
    // Only the mapped range is out of bounds for an update.
    if (uploadsToBuffer(Call.site()) && Map->argument("offset").exists() &&
        !Map->argument("offset").isSameAs(Call.argument("offset")))
      return false;
    Blamed.insert(&Map->site());
    report(Call.site(), "the buffer is still mapped, so %0 fails with GL_INVALID_OPERATION; unmap "
                        "it first")
            .note(*Map, "it is mapped here")
        << Call.command();
    return true;
  }

  void checkWhileMapped(const GlCall &Call) {
    if (drawsArrays(Call.site()))
      return checkDraw(Call);
    if (Call.site().effect().Subject != gl::ObjectKind::Buffer)
      return;
    if (Call.does(gl::Action::Map) || Call.does(gl::Action::Download) ||
        (Call.does(gl::Action::Update) && uploadsToBuffer(Call.site())))
      reportsOpen(Call.object(), Call);
    if (Call.does(gl::Action::Unmap) && !hasCall(model(), gl::Action::FlushMapping))
      if (const std::optional<GlCall> Map = openMap(Call.object(), Call);
          Map && (*accessOf(*Map) & (gl::MapFlushExplicitBit | gl::MapPersistentBit)) ==
                     gl::MapFlushExplicitBit)
        report(Map->argument("access"),
               "this mapping must be flushed explicitly and never is, so what is written may be "
               "lost; flush the range before the unmap, or leave out GL_MAP_FLUSH_EXPLICIT_BIT")
            .note(Call, "it is unmapped here");
    if (!Call.does(gl::Action::FlushMapping))
      return;
    const std::optional<GlCall> Map = openMap(Call.object(), Call);
    if (Map && (*accessOf(*Map) & gl::MapFlushExplicitBit) == 0)
      report(Call.site(), "the buffer is mapped without GL_MAP_FLUSH_EXPLICIT_BIT, so the flush "
                          "fails with GL_INVALID_OPERATION; add that bit to the map")
          .note(*Map, "it is mapped here");
  }

  void checkDraw(const GlCall &Draw) {
    const auto Bound = [&](uint32_t Target) {
      return Draw.state().binding(gl::ObjectKind::Buffer, Target).value();
    };
    const auto Attributes = Known->attributesAt(Draw);
    const Value Vertices = Bound(gl::ArrayBuffer);
    SmallVector<Value, 4> Read;
    for (const Attribute &Each : Attributes)
      Read.push_back(Each.IsInState || !model().objects().mayBeSame(Each.Buffer, Vertices)
                         ? Each.Buffer
                         : Vertices);
    // Of an unknown vertex array, the buffer that was just bound and mapped is the best guess.
    if (Attributes.empty())
      Read.push_back(Vertices);
    if (Draw.argument("type").exists())
      Read.push_back(Bound(gl::ElementArrayBuffer));
    if (Draw.argument("indirect").exists())
      Read.push_back(Bound(gl::DrawIndirectBuffer));
    for (const Value &Name : Read)
      if (reportsOpen(Name, Draw))
        return;
  }

  std::optional<Buffers> Known;
  /// The maps that a later call has been reported for.
  llvm::SmallPtrSet<const CallSite *, 2> Blamed;
};

} // namespace

OPENGL_DEFINE_CHECK(BufferStorageFlags)

} // namespace opengl_tidy
