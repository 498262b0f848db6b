// This process: its program, its messages and Ctrl-C.

#include "Support/Process.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/raw_ostream.h"
#include <csignal>

namespace opengl_tidy::runner {

static volatile std::sig_atomic_t InterruptFlag = 0;
static std::string ProgramPath;

void startProcess(const char *Argument0) {
  ProgramPath = llvm::sys::fs::getMainExecutable(Argument0, &ProgramPath);
  for (const int Signal : {SIGINT, SIGTERM})
    std::signal(Signal, [](int) { InterruptFlag = 1; });
#ifdef SIGPIPE
  // `opengl-tidy | head` must still remove its temporary files.
  std::signal(SIGPIPE, SIG_IGN);
#endif
}

const std::string &programPath() { return ProgramPath; }

bool isInterrupted() { return InterruptFlag != 0; }

Error checkInterrupt() {
  return isInterrupted() ? failure("interrupted; no file was changed") : Error::success();
}

static void printMessage(StringRef Level, llvm::raw_ostream::Colors Color, const Twine &Message) {
  llvm::outs().flush();
  llvm::errs() << "opengl-tidy: ";
  llvm::errs().changeColor(Color, /*Bold=*/true) << Level << ": ";
  llvm::errs().resetColor() << Message << '\n';
}

void printError(const Twine &Message) { printMessage("error", llvm::raw_ostream::RED, Message); }

void printWarning(const Twine &Message) {
  printMessage("warning", llvm::raw_ostream::MAGENTA, Message);
}

std::string counted(size_t Number, StringRef Noun) {
  const StringRef Plural = Noun.ends_with("x") ? "es" : "s";
  return (Twine(Number) + " " + Noun + (Number == 1 ? "" : Plural)).str();
}

std::string suggestionFor(StringRef Wrong, ArrayRef<std::string> Names) {
  StringRef Best;
  unsigned Least = 4;
  for (const StringRef Name : Names) {
    const bool LacksPrefix = Wrong.size() > 3 && Name.ends_with(Wrong);
    const unsigned Distance = LacksPrefix ? 1 : Wrong.edit_distance_insensitive(Name);
    if (Distance < Least && size_t{Distance} * 2 < Wrong.size())
      std::tie(Best, Least) = std::pair(Name, Distance);
  }
  return Best.empty() ? "" : ("; did you mean '" + Best + "'?").str();
}

} // namespace opengl_tidy::runner
