// A child process for work that may crash or never end.

#ifndef OPENGL_TIDY_SHADERS_GLSLANG_WORKER_H
#define OPENGL_TIDY_SHADERS_GLSLANG_WORKER_H

#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringRef.h"
#include <mutex>
#include <optional>
#include <string>
#include <sys/types.h>

namespace opengl_tidy {

/// The process is forked for the first question and again after each failure. It stays between
/// questions, and so does whatever Serve has set up in it.
class Worker {
public:
  using Function = std::string (*)(llvm::StringRef Question);

  explicit Worker(Function Serve) : Serve(Serve) {}
  ~Worker() { stop(); }
  Worker(const Worker &) = delete;
  Worker &operator=(const Worker &) = delete;

  /// Recent answers are remembered, since an editor asks the same after each edit.
  std::optional<std::string> ask(llvm::StringRef Question);

private:
  bool start();
  void stop();

  Function Serve;
  std::mutex Lock;
  llvm::StringMap<std::string> Answers;
  size_t RememberedBytes = 0;
  pid_t Child = -1;
  int Socket = -1;
};

} // namespace opengl_tidy

#endif
