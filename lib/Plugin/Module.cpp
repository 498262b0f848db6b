// Makes the checks of the manifest checks of clang-tidy.

#include "Check/FileRun.h"
#include "Plugin/LlvmCompat.h"
#include "clang-tidy/ClangTidyCheck.h"
#include "clang-tidy/ClangTidyDiagnosticConsumer.h"
#include "clang/Lex/Preprocessor.h"
#include <mutex>

using namespace clang;
using clang::tidy::ClangTidyContext;

namespace opengl_tidy {
namespace {

/// What the checks share while they look at one file.
class SharedRun {
public:
  /// clangd works on several files at once, each with a context of its own.
  static std::shared_ptr<SharedRun> of(ClangTidyContext &Context) {
    static std::mutex Lock;
    static llvm::DenseMap<const ClangTidyContext *, std::weak_ptr<SharedRun>> Runs;
    const std::lock_guard Guard(Lock);
    if (std::shared_ptr<SharedRun> Running = Runs.lookup(&Context).lock())
      return Running;
    for (const auto &[Other, Run] : llvm::make_early_inc_range(Runs))
      if (Run.expired())
        Runs.erase(Other);
    auto Started = std::make_shared<SharedRun>(Context);
    Runs[&Context] = Started;
    return Started;
  }

  explicit SharedRun(ClangTidyContext &Context) : Context(Context) {
    Checks.emplace([&](StringRef Name) { return option(Name); });
  }

  std::optional<StringRef> option(StringRef Name) const {
    if (llvm::StringSet<> *Known = Context.getOptionsCollector())
      Known->insert(Name);
    const auto &Given = Context.getOptions().CheckOptions;
    const auto Found = Given.find(Name);
    return Found == Given.end() ? std::nullopt : std::optional<StringRef>(Found->second.Value);
  }

  GlCheck &enable(const CheckInfo &Info) {
    return Checks->enable(Info, [&](StringRef Name) { return option(Name); });
  }

  void setPreprocessor(Preprocessor &InUse) { Macros = &InUse; }

  /// The first check to be shown the file runs them all.
  void run(ASTContext &Ast) {
    if (!Checks)
      return;
    for (const Finding &Each : Checks->run(Ast, *Macros))
      emit(Each);
    for (const std::string &Error : Checks->errors())
      emitProblem(Error, DiagnosticIDs::Error);
    if (!Checks->warning().empty())
      emitProblem(Checks->warning(),
                  Checks->isWarningAdvisory() ? DiagnosticIDs::Remark : DiagnosticIDs::Warning);
    Checks.reset();
  }

private:
  void emitProblem(StringRef Text, DiagnosticIDs::Level Level) {
    if (!Context.areDiagsSelfContained()) {
      Context.configurationDiag("%0", Level) << Text;
      return;
    }
    // clangd drops a diagnostic that has no place.
    const SourceManager &SM = Macros->getSourceManager();
    Context.diag("opengl-configuration", SM.getLocForStartOfFile(SM.getMainFileID()), "%0", Level)
        << Text;
  }

  void emit(const Finding &Found) {
    const auto Say = [&](SourceLocation Where, StringRef Text, DiagnosticIDs::Level Level,
                         bool HasFix) {
      const DiagnosticBuilder Said = Context.diag(Found.Check->Name, Where, "%0", Level);
      Said << Text;
      for (const Edit &Each : HasFix ? Found.Repair.edits() : ArrayRef<Edit>())
        Said << FixItHint::CreateReplacement(CharSourceRange::getCharRange(Each.Begin, Each.End),
                                             Each.Text);
    };
    const bool IsSuggested = Found.Repair && !Found.Suggestion.empty();
    Say(Found.Where, Found.message(),
        Found.Check->Finds == Kind::Notice ? DiagnosticIDs::Remark : DiagnosticIDs::Warning,
        !IsSuggested);
    for (const Note &Evidence : Found.Notes)
      Say(Evidence.Where, Evidence.Text, DiagnosticIDs::Note, false);
    if (IsSuggested)
      Say(Found.Where, Found.Suggestion, DiagnosticIDs::Note, true);
  }

  ClangTidyContext &Context;
  Preprocessor *Macros = nullptr;
  std::optional<FileRun> Checks;
};

class TidyCheck : public tidy::ClangTidyCheck {
public:
  TidyCheck(const CheckInfo &Info, ClangTidyContext &Context)
      : ClangTidyCheck(Info.Name, &Context), Run(SharedRun::of(Context)), Check(Run->enable(Info)) {
  }

  void storeOptions(tidy::ClangTidyOptions::OptionMap &Stored) override {
    for (const StringRef Name : opengl_tidy::Options::names())
      Stored[Name] = Run->option(Name).value_or("");
    for (const GlCheck::Flag &Flag : Check.flags())
      // GCC and Clang mangle the overloads for other types differently.
      Options.store(Stored, Flag.Name, StringRef(*Flag.Value ? "true" : "false"));
    for (const GlCheck::Number &Number : Check.numbers())
      Options.store(Stored, Number.Name, std::to_string(*Number.Value));
  }

  void registerPPCallbacks(const SourceManager &, Preprocessor *Macros, Preprocessor *) override {
    Run->setPreprocessor(*Macros);
  }

  /// The model finds the calls once for all checks, so there is nothing else to match.
  void registerMatchers(ast_matchers::MatchFinder *Finder) override {
    Finder->addMatcher(ast_matchers::translationUnitDecl(), this);
  }

  void check(const ast_matchers::MatchFinder::MatchResult &Result) override {
    Run->run(*Result.Context);
  }

private:
  std::shared_ptr<SharedRun> Run;
  /// Valid until the file is run.
  GlCheck &Check;
};

class Module : public tidy::ClangTidyModule {
public:
  void addCheckFactories(tidy::ClangTidyCheckFactories &Factories) override {
    for (const CheckInfo &Info : manifest())
      Factories.registerCheckFactory(Info.Name, [&Info](StringRef, ClangTidyContext *Context) {
        return std::make_unique<TidyCheck>(Info, *Context);
      });
  }
};

const tidy::ClangTidyModuleRegistry::Add<Module> Registration("opengl-module",
                                                              "Finds OpenGL mistakes.");

} // namespace
} // namespace opengl_tidy
