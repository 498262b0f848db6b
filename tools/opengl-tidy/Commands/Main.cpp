// The runner: checks a whole project with one command. docs/runner.md is its manual.

#include "Commands/Arguments.h"
#include "Engine/Workers.h"
#include "Support/Process.h"
#include "llvm/Support/Process.h"

using namespace opengl_tidy::runner;

static void chooseColors(std::optional<bool> Wanted) {
  const bool IsRefused = !llvm::sys::Process::GetEnv("NO_COLOR").value_or("").empty();
  for (llvm::raw_ostream *Stream : {&llvm::outs(), &llvm::errs()})
    Stream->enable_colors(Wanted.value_or(!IsRefused && Stream->has_colors()));
}

static Expected<int> runCommand(ArrayRef<const char *> Words) {
  Expected<Arguments> Given = Arguments::parse(Words);
  chooseColors(Given ? Given->UsesColor : std::nullopt);
  if (!Given)
    return Given.takeError();
  Expected<int> Status = Given->Run(*Given);
  llvm::outs().flush();
  const std::error_code Unwritten = llvm::outs().error();
  llvm::outs().clear_error();
  llvm::errs().clear_error();
  if (Status && Unwritten && Unwritten != std::errc::broken_pipe)
    return failure("cannot write the output: " + Unwritten.message());
  return Status;
}

int main(int Count, const char **Words) {
  startProcess(Words[0]);
  if (Count == 4 && Words[1] == WorkerFlag)
    return runWorker(Words[2], Words[3]);
  Expected<int> Status = runCommand(ArrayRef(Words, Count).drop_front());
  if (Status)
    return *Status;
  printError(llvm::toString(Status.takeError()));
  return isInterrupted() ? Interrupted : Trouble;
}
