// Works out the target of a file that was given none.

#include "Analysis/TargetInference.h"
#include "Analysis/Model.h"
#include "Analysis/Versions/ContextRequests.h"
#include "Analysis/Versions/Directives.h"
#include "llvm/Support/FormatVariadic.h"

namespace opengl_tidy {

constexpr gl::Version OldestDesktop{1, 1};
constexpr gl::Version OldestCore{3, 2};
constexpr gl::Version OldestEs{2, 0};

/// The newest version that the headers declare.
static std::optional<gl::Version> declaredVersion(const Model &File, gl::Api Family) {
  for (const gl::ApiVersion &Each : llvm::reverse(gl::versions())) {
    const unsigned Major = Each.Number.Major;
    const char *Prefix = Family != gl::Api::Es ? "GL_VERSION"
                         : Major == 1          ? "GL_VERSION_ES_CM"
                                               : "GL_ES_VERSION";
    if (Each.Family == Family &&
        File.isMacro(llvm::formatv("{0}_{1}_{2}", Prefix, Major, unsigned{Each.Number.Minor}).str(),
                     {}))
      return Each.Number;
  }
  return std::nullopt;
}

bool isBuiltForEs(const Model &File) {
  return !File.isMacro("GL_VERSION_1_1", {}) && declaredVersion(File, gl::Api::Es);
}

namespace {

/// What the commands in use say of the context.
struct CallEvidence {
  explicit CallEvidence(Model &File) {
    for (const CallSite &Site : File.calls()) {
      const gl::Availability &From = Site.command().Provided;
      const std::optional<gl::Version> First = From.firstVersion(gl::Api::Compatibility);
      NeedsCompatibility |= First && !From.firstVersion(gl::Api::Core);
      Newest = std::max(Newest, First.value_or(OldestDesktop));
      NeedsEs |= !First && llvm::all_of(From.extensions(), [](llvm::StringRef Name) {
        const gl::Extension *Known = gl::findExtension(Name);
        return Known && !Known->OnCompatibility && !Known->OnCore;
      });
    }
  }

  bool NeedsCompatibility = false;
  bool NeedsEs = false;
  gl::Version Newest = OldestDesktop;
};

} // namespace

Target inferTarget(Model &File) {
  const bool IsWeb = File.isMacro("__EMSCRIPTEN__", {});
  const bool IsEsBuild = IsWeb || isBuiltForEs(File);
  const gl::Version EsFloor =
      IsEsBuild ? std::min(OldestEs, declaredVersion(File, gl::Api::Es).value_or(OldestEs))
                : OldestEs;
  const CallEvidence Calls(File);
  llvm::SmallVector<Platform, 3> Platforms;
  const auto Add = [&](gl::Api Family, gl::Version Floor, bool IsAssumed) {
    std::optional<gl::Version> Ceiling = declaredVersion(File, Family);
    if (Ceiling)
      Ceiling = std::max({*Ceiling, Floor, Family == gl::Api::Es ? Floor : Calls.Newest});
    addPlatform(Platforms, {Family, Floor, Ceiling, IsWeb, IsAssumed});
  };

  std::vector<ContextRequest> Requests = contextRequests(File.flow());
  if (Requests.empty())
    Requests.emplace_back();
  clang::SourceLocation Where;
  gl::Version Lowest;
  for (const ContextRequest &Request : Requests) {
    // 1.0 and 1.1 are how libraries spell "any version", also where the headers are those of ES 2.
    const bool IsEs = IsWeb || Request.IsEs.value_or(IsEsBuild);
    const gl::Version Least = IsEsBuild ? EsFloor : gl::Version{1, 0};
    const bool HasFloor =
        Request.Version && (IsEs ? *Request.Version >= Least : *Request.Version > OldestDesktop);
    if (HasFloor && (Where.isInvalid() || *Request.Version < Lowest)) {
      Where = Request.Where;
      Lowest = *Request.Version;
    }
    const gl::Version Floor = HasFloor ? *Request.Version : OldestDesktop;
    if (IsEs) {
      Add(gl::Api::Es, HasFloor ? Floor : EsFloor, !HasFloor);
    } else if (Request.IsCore == true && (!HasFloor || Floor >= OldestCore)) {
      Add(gl::Api::Core, std::max(Floor, OldestCore), !HasFloor);
    } else {
      Add(gl::Api::Compatibility, Floor, !HasFloor);
      if (!Request.IsCore && !Calls.NeedsCompatibility && (!HasFloor || Floor >= OldestCore))
        Add(gl::Api::Core, std::max(Floor, OldestCore), /*IsAssumed=*/true);
    }
  }

  const bool HasEs =
      llvm::any_of(Platforms, [](const Platform &Each) { return Each.Family == gl::Api::Es; });
  if (!HasEs && (Calls.NeedsEs || File.directives().esInclude(File.userFiles()).isValid()))
    Add(gl::Api::Es, EsFloor, /*IsAssumed=*/true);
  if (llvm::all_of(Platforms, [](const Platform &Each) { return Each.IsAssumed; }))
    return {Platforms, Target::Source::Headers};
  return {Platforms, Target::Source::Request, Where};
}

} // namespace opengl_tidy
