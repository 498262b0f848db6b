// All that is known of one translation unit.

#include "Analysis/Model.h"
#include "Analysis/Calls/Preamble.h"
#include "Analysis/Flow.h"
#include "Analysis/Frames.h"
#include "Analysis/Ownership/Ownership.h"
#include "Analysis/TargetInference.h"
#include "Analysis/Versions/Directives.h"
#include "Analysis/Versions/Guards.h"
#include "Shaders/Programs.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Lex/PreprocessorOptions.h"

using namespace clang;

namespace opengl_tidy {

Model::Model(ASTContext &Context, clang::Preprocessor &Preprocessor, ModelOptions Options)
    : Context(Context), Preprocessor(Preprocessor), IsPreambleWhole(Options.IsPreambleWhole),
      KnownTarget(std::move(Options.GivenTarget)), ProjectTarget(std::move(Options.ProjectTarget)),
      FrameFunctions(std::move(Options.FrameFunctions)),
      ShaderPaths(std::move(Options.ShaderPaths)),
      Graph(Context, std::move(Options.FunctionPrefixes), std::move(Options.OtherFiles)) {}

Model::~Model() = default;

bool Model::isMacro(StringRef Name, SourceLocation At) const {
  const IdentifierInfo *Identifier = Preprocessor.getIdentifierInfo(Name);
  if (At.isInvalid())
    return Identifier->hasMacroDefinition();
  return Preprocessor.getMacroDefinitionAtLoc(Identifier, sources().getFileLoc(At))
             .getMacroInfo() != nullptr;
}

bool Model::seesAllCode() const {
  return IsPreambleWhole || Preprocessor.getPreprocessorOpts().PrecompiledPreambleBytes.first == 0;
}

std::vector<FileID> Model::userFiles() const {
  const SourceManager &SM = sources();
  std::vector<FileID> Files{SM.getMainFileID()};
  llvm::append_range(Files, userFilesInPreamble(SM));
  for (unsigned Index = 1; Index < SM.local_sloc_entry_size(); ++Index) {
    const SrcMgr::SLocEntry &Entry = SM.getLocalSLocEntry(Index);
    if (Entry.isFile() && !SrcMgr::isSystem(Entry.getFile().getFileCharacteristic()) &&
        Entry.getFile().getContentCache().OrigEntry)
      Files.push_back(SM.getFileID(SourceLocation::getFromRawEncoding(Entry.getOffset())));
  }
  const OptionalFileEntryRef Main = SM.getFileEntryRefForID(SM.getMainFileID());
  const auto IsMain = [&](FileID Id) { return SM.getFileEntryRefForID(Id) == Main; };
  Files.erase(std::remove_if(Files.begin() + 1, Files.end(), IsMain), Files.end());
  return Files;
}

StringRef Model::absentShaderFolder() const {
  return KnownPrograms ? KnownPrograms->texts().files().blamedFolder() : "";
}

Programs &Model::programs() {
  if (!KnownPrograms)
    KnownPrograms = std::make_unique<Programs>(*this, ShaderPaths);
  return *KnownPrograms;
}

Flow &Model::flow() {
  if (!KnownFlow)
    KnownFlow = std::make_unique<Flow>(Context, Graph);
  return *KnownFlow;
}

Flow &Model::trustingFlow() {
  if (!TrustingFlow)
    TrustingFlow = std::make_unique<Flow>(Context, Graph, /*TrustsUnknownCode=*/true);
  return *TrustingFlow;
}

ArrayRef<Timeline> Model::timelines() { return flow().timelines(); }

Conditions &Model::paths() { return flow().domain(); }

Frames &Model::frames() {
  if (!KnownFrames)
    KnownFrames = std::make_unique<Frames>(Graph, FrameFunctions);
  return *KnownFrames;
}

Ownership &Model::ownership() {
  if (!KnownOwnership)
    KnownOwnership = std::make_unique<Ownership>(*this);
  return *KnownOwnership;
}

const Objects &Model::objects() { return flow().objects(); }

const Target &Model::target() {
  ++TargetQueries;
  if (!KnownTarget) {
    KnownTarget = inferTarget(*this);
    // A file that is built with ES headers alone is no part of a desktop renderer.
    if (ProjectTarget && KnownTarget->source() == Target::Source::Headers &&
        (!isBuiltForEs(*this) || ProjectTarget->mayBe(gl::Api::Es)))
      KnownTarget = ProjectTarget;
  }
  return *KnownTarget;
}

Guards &Model::guardsOf(Flow &Values) {
  std::unique_ptr<Guards> &Known = KnownGuards[&Values];
  if (!Known)
    Known = std::make_unique<Guards>(*this, Values);
  return *Known;
}

Target Model::targetAt(const GlCall &Call) { return guardsOf(Call.flow()).narrow(target(), Call); }

Target Model::targetAt(const CallSite &Site) { return guards().narrow(target(), instances(Site)); }

Directives &Model::directives() {
  if (!KnownDirectives)
    KnownDirectives = std::make_unique<Directives>(Preprocessor);
  return *KnownDirectives;
}

const Syntax &Model::syntax(const FunctionDecl &Function) {
  std::unique_ptr<Syntax> &Known = Syntaxes[&Function];
  if (!Known)
    Known = std::make_unique<Syntax>(Function);
  return *Known;
}

const std::deque<CallSite> &Model::calls() {
  flow();
  return Graph.calls();
}

ArrayRef<GlCall> Model::instances(const CallSite &Site) { return flow().instances(Site); }

} // namespace opengl_tidy
