// All that is known of one translation unit. Each part is built when a check first asks for it.

#ifndef OPENGL_TIDY_ANALYSIS_MODEL_H
#define OPENGL_TIDY_ANALYSIS_MODEL_H

#include "Analysis/Calls/CallGraph.h"
#include "Analysis/GlCall.h"
#include "Analysis/Syntax.h"
#include "Analysis/Target.h"

namespace clang {
class Preprocessor;
} // namespace clang

namespace opengl_tidy {

class Frames;
class Objects;
class Programs;
class Textures;
class Ownership;
struct Timeline;

class Directives;
class Guards;

/// The options that the analysis reads.
struct ModelOptions {
  std::optional<Target> GivenTarget;
  std::vector<std::string> FunctionPrefixes;
  /// What the rest of the program says. Its target serves a file that asks for none.
  Linkage OtherFiles;
  std::optional<Target> ProjectTarget;
  std::vector<std::string> FrameFunctions;
  std::vector<std::string> ShaderPaths;
  /// A preamble of the runner's, unlike an editor's, has all the bodies that the analysis reads.
  bool IsPreambleWhole = false;
};

class Model {
public:
  Model(clang::ASTContext &Context, clang::Preprocessor &Preprocessor, ModelOptions Options);
  ~Model();
  Model(const Model &) = delete;
  Model &operator=(const Model &) = delete;

  clang::ASTContext &context() const { return Context; }
  clang::SourceManager &sources() const { return Context.getSourceManager(); }
  /// Whether the macro is defined at a place; at the end of the file for no place.
  bool isMacro(llvm::StringRef Name, clang::SourceLocation At) const;
  /// False in an editor, which skips the function bodies of system headers: the copies, calls and
  /// destructions that library templates make of the user's types are then out of view.
  bool seesAllCode() const;
  /// The main file, then each header that is not the system's, in the order of inclusion.
  std::vector<clang::FileID> userFiles() const;

  CallGraph &graph() { return Graph; }
  Flow &flow();
  /// The flow as it would be if code that is out of view changed nothing.
  Flow &trustingFlow();
  /// Needs Timeline.h.
  llvm::ArrayRef<Timeline> timelines();
  /// The algebra of the conditions that calls, facts and events have.
  Conditions &paths();
  /// Needs State/Objects.h.
  const Objects &objects();
  /// Needs Textures/Textures.h.
  const Textures &textures();
  /// Needs Ownership/Ownership.h.
  Ownership &ownership();
  /// Needs Shaders/Programs.h.
  Programs &programs();
  /// A folder of opengl.ShaderPaths that does not exist, if a shader's file has been missed.
  llvm::StringRef absentShaderFolder() const;
  /// Needs Frames.h.
  Frames &frames();
  const Target &target();
  /// How often the target has been asked for, which tells the runner what depends on it.
  unsigned targetQueries() const { return TargetQueries; }
  /// The target, narrowed by the tests of versions and extensions that lead to a call.
  Target targetAt(const GlCall &Call);
  /// What holds for every instance of the call.
  Target targetAt(const CallSite &Site);
  /// Needs Versions/Guards.h.
  Guards &guards() { return guardsOf(flow()); }
  Directives &directives();
  const Syntax &syntax(const clang::FunctionDecl &Function);

  /// Every GL call in the user's code, those through pointers of known value included.
  const std::deque<CallSite> &calls();
  llvm::ArrayRef<GlCall> instances(const CallSite &Site);

private:
  Guards &guardsOf(Flow &Values);

  clang::ASTContext &Context;
  clang::Preprocessor &Preprocessor;
  bool IsPreambleWhole;
  std::optional<Target> KnownTarget;
  std::optional<Target> ProjectTarget;
  unsigned TargetQueries = 0;
  std::unique_ptr<Directives> KnownDirectives;
  std::shared_ptr<const Textures> KnownTextures;
  std::vector<std::string> FrameFunctions;
  std::vector<std::string> ShaderPaths;
  CallGraph Graph;
  std::unique_ptr<Frames> KnownFrames;
  std::unique_ptr<Flow> KnownFlow;
  std::unique_ptr<Flow> TrustingFlow;
  std::unique_ptr<Programs> KnownPrograms;
  std::unique_ptr<Ownership> KnownOwnership;
  llvm::SmallDenseMap<const Flow *, std::unique_ptr<Guards>, 2> KnownGuards;
  llvm::DenseMap<const clang::FunctionDecl *, std::unique_ptr<Syntax>> Syntaxes;
};

} // namespace opengl_tidy

#endif
