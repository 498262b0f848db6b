// Runs Clang on one file or preamble, inside a worker.

#include "Engine/Parser.h"
#include "Analysis/Calls/Preamble.h"
#include "Engine/Collector.h"
#include "Engine/LibraryBodies.h"
#include "Engine/Preambles.h"
#include "Linking/LinkedUnit.h"
#include "clang/AST/ASTConsumer.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendActions.h"
#include "clang/Frontend/MultiplexConsumer.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Tooling/Tooling.h"

namespace opengl_tidy::runner {

namespace {

using Finisher = std::function<void(clang::CompilerInstance &)>;

std::unique_ptr<clang::ASTConsumer> inTurn(std::unique_ptr<clang::ASTConsumer> First,
                                           std::unique_ptr<clang::ASTConsumer> Second) {
  std::vector<std::unique_ptr<clang::ASTConsumer>> Both;
  Both.push_back(std::move(First));
  Both.push_back(std::move(Second));
  return std::make_unique<clang::MultiplexConsumer>(std::move(Both));
}

std::unique_ptr<clang::ASTConsumer> withBodySkipper(clang::CompilerInstance &Compiler,
                                                    std::unique_ptr<clang::ASTConsumer> Main) {
  if (!Main || !Compiler.getFrontendOpts().SkipFunctionBodies)
    return Main;
  return inTurn(makeBodySkipper(), std::move(Main));
}

class PrecompileAction : public clang::GeneratePCHAction {
  std::unique_ptr<clang::ASTConsumer> CreateASTConsumer(clang::CompilerInstance &Compiler,
                                                        StringRef File) override {
    return withBodySkipper(Compiler, GeneratePCHAction::CreateASTConsumer(Compiler, File));
  }
};

/// Unlike clang-tidy, this never walks the syntax tree, most of which is system headers.
class CheckAction : public clang::ASTFrontendAction {
public:
  CheckAction(bool IsLinked, Finisher Finish) : IsLinked(IsLinked), Finish(std::move(Finish)) {}

private:
  struct Consumer : clang::ASTConsumer {
    explicit Consumer(CheckAction &Owner) : Owner(Owner) {}
    void HandleTranslationUnit(clang::ASTContext &) override {
      Owner.Finish(Owner.getCompilerInstance());
    }

    CheckAction &Owner;
  };

  std::unique_ptr<clang::ASTConsumer> CreateASTConsumer(clang::CompilerInstance &Compiler,
                                                        StringRef) override {
    std::unique_ptr<clang::ASTConsumer> Checker = std::make_unique<Consumer>(*this);
    if (IsLinked)
      Checker = inTurn(makeSeparator(Compiler), std::move(Checker));
    return withBodySkipper(Compiler, std::move(Checker));
  }

  bool IsLinked;
  Finisher Finish;
};

class ScanAction : public clang::PreprocessOnlyAction {
public:
  explicit ScanAction(Finisher Finish) : Finish(std::move(Finish)) {}

private:
  void EndSourceFileAction() override {
    Finish(getCompilerInstance());
    PreprocessOnlyAction::EndSourceFileAction();
  }

  Finisher Finish;
};

} // namespace

class Parser::Action : public clang::tooling::FrontendActionFactory {
public:
  Action(const Job &Asked, Mode Wanted, const Preamble *Shared, Recorder &View, Collector &Into)
      : Asked(Asked), Wanted(Wanted), Shared(Shared), View(View), Into(Into) {}

  std::unique_ptr<clang::FrontendAction> create() override {
    if (Wanted == Mode::Precompile)
      return std::make_unique<PrecompileAction>();
    if (Wanted == Mode::Scan)
      return std::make_unique<ScanAction>(
          [this](auto &Compiler) { Into.listIncludes(Compiler.getSourceManager()); });
    return std::make_unique<CheckAction>(
        !Asked.OtherFiles.Linked.empty(),
        [this](clang::CompilerInstance &Compiler) { Into.runChecks(Compiler); });
  }

  bool runInvocation(std::shared_ptr<clang::CompilerInvocation> Invocation,
                     clang::FileManager *Files,
                     std::shared_ptr<clang::PCHContainerOperations> Containers,
                     clang::DiagnosticConsumer *Consumer) override {
    // Up to here Clang has complained only of flags, such as GCC's own, and has left them out.
    Into.Result = {};
    DriverInputs = View.takeInputs();

    Invocation->getDependencyOutputOpts() = {};
    Invocation->getFrontendOpts().StatsFile.clear();
    Invocation->getFrontendOpts().SkipFunctionBodies = Wanted != Mode::CheckWhole;
    Invocation->getPreprocessorOpts().ImplicitPCHInclude.clear();
    Invocation->getPreprocessorOpts().PCHThroughHeader.clear();
    clang::DiagnosticOptions &Reporting = Invocation->getDiagnosticOpts();
    Reporting.DiagnosticSerializationFile.clear();
    Reporting.DiagnosticLogFile.clear();
    Reporting.ShowCarets = false;
    Reporting.ErrorLimit = 0;
    // Some warnings of GCC are errors by default in Clang.
    Reporting.Warnings = {"no-everything"};
    Reporting.IgnoreWarnings = true;

    if (Wanted == Mode::Precompile)
      writePreamble(*Invocation);
    else if (Shared)
      readPreamble(*Invocation);
    if (Wanted != Mode::Precompile && !Asked.OtherFiles.Linked.empty())
      includeLinkedFiles(Asked, *Invocation);
    return FrontendActionFactory::runInvocation(std::move(Invocation), Files, std::move(Containers),
                                                Consumer);
  }

  std::string DriverInputs;

private:
  void writePreamble(clang::CompilerInvocation &Invocation) const {
    clang::FrontendOptions &Frontend = Invocation.getFrontendOpts();
    Frontend.ProgramAction = clang::frontend::GeneratePCH;
    Frontend.OutputFile = Shared->Path;
    // A header is known again by its time, which plays no part in the cache.
    Frontend.IncludeTimestamps = false;
    Frontend.Inputs = {clang::FrontendInputFile(PreambleName, Frontend.Inputs.front().getKind())};
    // Clang loads the last macro expansion with a wrong size, so that one must be nobody's.
    const std::string Text = llvm::join(Shared->Lines, "\n") + "\n#if __LINE__\n#endif\n";
    clang::PreprocessorOptions &Macros = Invocation.getPreprocessorOpts();
    Macros.addRemappedFile(PreambleName, llvm::MemoryBuffer::getMemBufferCopy(Text).release());
    Macros.WriteCommentListToPCH = false;
  }

  void readPreamble(clang::CompilerInvocation &Invocation) const {
    // The file may have changed since the plan was made.
    std::vector<LeadingLine> Lines = leadingLines(Asked, View);
    Lines.resize(std::min(Lines.size(), Shared->Lines.size()));
    if (!llvm::equal(llvm::map_range(Lines, std::mem_fn(&LeadingLine::Text)), Shared->Lines))
      return;
    clang::PreprocessorOptions &Macros = Invocation.getPreprocessorOpts();
    Macros.ImplicitPCHInclude = Shared->Path;
    // A linked file is no main file, so it repeats the lines and relies on include guards.
    const bool SkipsLines = !Lines.empty() && Asked.OtherFiles.Linked.empty();
    Macros.PrecompiledPreambleBytes = {SkipsLines ? Lines.back().End : 0, true};
    Macros.DisablePCHOrModuleValidation = clang::DisableValidationForModuleKind::PCH;
    // The preamble has seen these, and its headers may have undone them.
    Macros.Macros.clear();
    Macros.Includes.clear();
    Macros.MacroIncludes.clear();
    Into.Result.UsedPreamble = true;
  }

  const Job &Asked;
  Mode Wanted;
  const Preamble *Shared;
  Recorder &View;
  Collector &Into;
};

Outcome Parser::run(const Job &Asked, Mode Wanted, const Preamble *Shared) {
  Files.trim();
  const auto View = llvm::makeIntrusiveRefCnt<Recorder>(Files, Asked.Directory, PrivateFolder);
  Collector Into(Asked);
  if (const auto Source = View->openFileForRead(Asked.Input); !Source) {
    Into.Result.Failure = "cannot be read: " + Source.getError().message();
    return {std::move(Into.Result), {View->takeInputs()}};
  }
  View->takeInputs();

  Strings Command = Asked.Arguments;
  Command.insert(Command.end(), {"-fsyntax-only", Asked.Input});
  const auto Manager =
      llvm::makeIntrusiveRefCnt<clang::FileManager>(clang::FileSystemOptions(), View);
  Action Steps(Asked, Wanted, Shared, *View, Into);
  clang::tooling::ToolInvocation Invocation(std::move(Command), &Steps, Manager.get(),
                                            std::make_shared<clang::PCHContainerOperations>());
  Invocation.setDiagnosticConsumer(&Into);
  if (!Invocation.run() && Into.Result.Failure.empty())
    Into.Result.Failure = "has a command that Clang cannot run";
  Outcome Made{std::move(Into.Result), {View->takeInputs()}};
  if (!Steps.DriverInputs.empty())
    Made.InputSets.push_back(std::move(Steps.DriverInputs));
  return Made;
}

static bool pointsIntoPreamble(const Diagnostic &Found) {
  return Found.Where.File == PreambleName ||
         llvm::any_of(Found.Notes, [](const Remark &N) { return N.Where.File == PreambleName; }) ||
         llvm::any_of(Found.Edits, [](const TextEdit &E) { return E.Begin.File == PreambleName; });
}

Outcome Parser::analyse(const Job &Asked, Task Wanted, const Preamble *Shared) {
  const Mode How = Wanted == Task::Scan ? Mode::Scan : Mode::Check;
  Outcome Made = run(Asked, How, Shared);
  // No shortcut gets a file rejected. Linked files often do not fit, and are checked alone anyway.
  if (How == Mode::Check && !Made.Result.Failure.empty() && Asked.OtherFiles.Linked.empty())
    Made = run(Asked, Mode::CheckWhole, nullptr);
  else if (Made.Result.UsedPreamble &&
           (!Made.Result.Failure.empty() || llvm::any_of(Made.Result.Findings, pointsIntoPreamble)))
    Made = run(Asked, How, nullptr);
  if (Made.Result.Errors.empty() || !Made.Result.Errors.front().Where.File.empty())
    return Made;

  // Clang stopped before the code, perhaps for a processor that only GCC knows.
  Job Plainer = Asked;
  llvm::erase_if(Plainer.Arguments,
                 [](StringRef Flag) { return Flag.starts_with("-m") && Flag.contains('='); });
  return Plainer.Arguments == Asked.Arguments ? Made : run(Plainer, How, nullptr);
}

Outcome Parser::precompile(const Job &Member, const Preamble &Shared) {
  return run(Member, Mode::Precompile, &Shared);
}

} // namespace opengl_tidy::runner
