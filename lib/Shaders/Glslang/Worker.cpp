// A child process for work that may crash or never end.

#include "Shaders/Glslang/Worker.h"
#include "llvm/Support/Errno.h"
#include <csignal>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

using llvm::StringRef;
using llvm::sys::RetryAfterSignal;

namespace opengl_tidy {

/// For one question. Processor time does not depend on how busy the machine is.
constexpr suseconds_t TickMicroseconds = 50'000;
constexpr int MaxTicks = 40;
constexpr long MaxGrowthKilobytes = 512L * 1024;
/// Only for a child that is stuck without running.
constexpr time_t MaxWaitSeconds = 120;
constexpr uint64_t MaxMessageBytes = 16 << 20;
constexpr size_t MaxRememberedBytes = 8 << 20;
constexpr int ChildSocket = 3;

template <class Transfer> static bool transferAll(size_t Size, Transfer Some) {
  for (size_t Done = 0; Done < Size;) {
    const ssize_t Count = RetryAfterSignal(-1, Some, Done);
    if (Count <= 0)
      return false;
    Done += Count;
  }
  return true;
}

static bool sendMessage(int Socket, StringRef Text) {
  const uint64_t Size = Text.size();
  const std::string Bytes = std::string(reinterpret_cast<const char *>(&Size), sizeof Size) += Text;
  return transferAll(Bytes.size(), [&](size_t Done) {
    return send(Socket, &Bytes[Done], Bytes.size() - Done, MSG_NOSIGNAL);
  });
}

static std::optional<std::string> receiveMessage(int Socket) {
  const auto Receive = [&](char *Into, size_t Size) {
    return transferAll(Size,
                       [&](size_t Done) { return recv(Socket, Into + Done, Size - Done, 0); });
  };
  uint64_t Size = 0;
  if (!Receive(reinterpret_cast<char *>(&Size), sizeof Size) || Size > MaxMessageBytes)
    return std::nullopt;
  std::string Text(Size, '\0');
  return Receive(Text.data(), Size) ? std::optional(std::move(Text)) : std::nullopt;
}

static long peakKilobytes() {
  rusage Usage{};
  getrusage(RUSAGE_SELF, &Usage);
  return Usage.ru_maxrss;
}

// Only the child touches these.
static volatile sig_atomic_t TicksLeft;
static long KilobytesAllowed;

static void onTick(int) {
  TicksLeft = TicksLeft - 1;
  if (TicksLeft <= 0 || peakKilobytes() > KilobytesAllowed)
    _exit(EXIT_FAILURE);
}

/// The host's crash handlers would print a stack dump and delete its files, and its pipes must
/// close when it closes them.
static void leaveHost(int Socket) {
  dup2(Socket, ChildSocket);
  closefrom(ChildSocket + 1);
  const int Nowhere = open("/dev/null", O_RDWR);
  for (const int Standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    dup2(Nowhere, Standard);
  for (int Signal = 1; Signal < NSIG; ++Signal)
    signal(Signal, SIG_DFL);
  sigset_t None;
  sigemptyset(&None);
  sigprocmask(SIG_SETMASK, &None, nullptr);
  const rlimit NoCore{0, 0};
  setrlimit(RLIMIT_CORE, &NoCore);
  std::set_new_handler([] { _exit(EXIT_FAILURE); });
}

[[noreturn]] static void serveUntilClosed(Worker::Function Serve) {
  TicksLeft = MaxTicks;
  KilobytesAllowed = peakKilobytes() + MaxGrowthKilobytes;
  signal(SIGPROF, onTick);
  const itimerval Ticks{{0, TickMicroseconds}, {0, TickMicroseconds}};
  setitimer(ITIMER_PROF, &Ticks, nullptr);
  while (const std::optional<std::string> Question = receiveMessage(ChildSocket)) {
    TicksLeft = MaxTicks;
    if (!sendMessage(ChildSocket, Serve(*Question)))
      break;
  }
  _exit(EXIT_SUCCESS);
}

bool Worker::start() {
  int Ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, Ends) != 0)
    return false;
  Child = fork();
  if (Child == 0) {
    leaveHost(Ends[1]);
    serveUntilClosed(Serve);
  }
  close(Ends[1]);
  Socket = Ends[0];
  const timeval Patience{MaxWaitSeconds, 0};
  for (const int Direction : {SO_RCVTIMEO, SO_SNDTIMEO})
    setsockopt(Socket, SOL_SOCKET, Direction, &Patience, sizeof Patience);
  return Child > 0;
}

void Worker::stop() {
  if (Socket >= 0)
    close(Socket);
  if (Child > 0) {
    kill(Child, SIGKILL);
    RetryAfterSignal(-1, waitpid, Child, nullptr, 0);
  }
  Socket = Child = -1;
}

std::optional<std::string> Worker::ask(StringRef Question) {
  const std::lock_guard Guard(Lock);
  if (const auto Known = Answers.find(Question); Known != Answers.end())
    return Known->second;
  std::optional<std::string> Answer;
  if ((Child > 0 || start()) && sendMessage(Socket, Question))
    Answer = receiveMessage(Socket);
  if (!Answer) {
    stop();
    return std::nullopt;
  }
  if (RememberedBytes > MaxRememberedBytes) {
    Answers.clear();
    RememberedBytes = 0;
  }
  RememberedBytes += Question.size() + Answer->size();
  Answers[Question] = *Answer;
  return Answer;
}

} // namespace opengl_tidy
