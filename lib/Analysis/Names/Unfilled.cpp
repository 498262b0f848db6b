// Textures and buffers that are put to use and never get storage.

#include "Analysis/Names/Unfilled.h"
#include "Analysis/Callers.h"
#include "Analysis/Flow.h"
#include "Analysis/Queries.h"
#include "Analysis/State/Objects.h"

namespace opengl_tidy {

using gl::Action;

/// Whether some storage goes to an object that cannot be traced, and so may go to any.
static bool hasUntracedStorage(Model &File, llvm::ArrayRef<GlCall> Allocations) {
  return llvm::any_of(Allocations, [&](const GlCall &Each) {
    // A public helper is also analysed on its own, where it knows less than its callers tell.
    const Function &Root = *rootOf(Each.frame()).Runs;
    if (!Root.Callers.empty() && !File.flow().record().NotFollowed.contains(&Root))
      return false;
    return llvm::any_of(Each.object().alternatives(), [&](const Value &Name) {
      return File.objects().makers(Name).empty() && File.objects().holders(Name).empty();
    });
  });
}

/// The storage went to the wrong object, which is opengl-missing-bind's finding or another's.
static bool isMisdirected(const GlCall &Maker, llvm::ArrayRef<GlCall> Allocations) {
  return llvm::any_of(Allocations, [&](const GlCall &Each) {
    return &Each.frame() == &Maker.frame() && isEarlier(Maker, Each) &&
           Each.argument("level").integer().value_or(0) == 0 &&
           gl::cubeFace(Each.argument("target").constant().value_or(0)).value_or(0) == 0 &&
           Each.state().get(Cell::Contents, {Each.object()}).isSet();
  });
}

/// Null if there is none, or if something may give the object storage.
static const CallSite *useWithoutStorage(Model &File, const Value &Name, gl::ObjectKind Kind) {
  const CallSite *Use = nullptr;
  for (const GlCall &Each : File.objects().callsOn(Name)) {
    const Action Does = Each.site().effect().Does;
    if (Does == Action::Bind) {
      const Reliance &After = File.flow().relianceOn(Each.site());
      if (After.isExposed())
        return nullptr;
      const auto *Reader = llvm::find_if(After.Readers, [](const CallSite *Site) {
        return Site->does(Action::AttribPointer) || Site->does(Action::ClientPointer) ||
               Site->does(Action::Draw);
      });
      if (!Use && Kind == gl::ObjectKind::Buffer && Reader != After.Readers.end())
        Use = *Reader;
    } else if (llvm::is_contained({Action::Update, Action::Map, Action::GenerateMipmaps,
                                   Action::SetParameter, Action::VertexBuffer,
                                   Action::ElementBuffer},
                                  Does)) {
      Use = Use ? Use : &Each.site();
    } else if (!llvm::is_contained({Action::Generate, Action::Create, Action::Delete}, Does)) {
      return nullptr;
    }
  }
  return Use;
}

std::vector<Unfilled> findUnfilled(Model &File, gl::ObjectKind Kind) {
  std::vector<GlCall> Makers;
  std::vector<GlCall> Allocations;
  for (const CallSite &Site : File.calls()) {
    if (Site.command().Name.contains("EGLImage") || Site.command().Name.contains("StorageMem"))
      return {};
    if (Site.effect().Subject != Kind)
      continue;
    if (Site.does(Action::Generate) || Site.does(Action::Create))
      llvm::append_range(Makers, File.instances(Site));
    else if (Site.does(Action::Allocate) || Site.does(Action::AllocateFixed))
      llvm::append_range(Allocations, File.instances(Site));
  }
  if (Makers.empty() || !File.flow().skipped().empty() || !hasCall(File, Action::Draw) ||
      hasUntracedStorage(File, Allocations))
    return {};
  std::vector<Unfilled> Found;
  for (const GlCall &Maker : Makers)
    for (const Value &Name : Maker.names())
      if (const CallSite *Use = useWithoutStorage(File, Name, Kind);
          Use && File.objects().isPrivate(Name) && !isMisdirected(Maker, Allocations))
        Found.push_back({Maker, Use});
  return Found;
}

} // namespace opengl_tidy
