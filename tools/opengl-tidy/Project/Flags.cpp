// Turns the commands of a build, often written for GCC, into commands that only parse.

#include "Project/Flags.h"
#include "BuildInfo.h"
#include "Support/Process.h"
#include "clang/Tooling/Tooling.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/TargetSelect.h"

namespace path = llvm::sys::path;

namespace opengl_tidy::runner {

constexpr StringRef Launchers[] = {"buildcache", "ccache", "distcc", "gomacc", "icecc", "sccache"};

// Clang passes over flags that it does not know. These are known to it, but write files, stop it,
// or only keep files from sharing a preamble.
constexpr StringRef DroppedFlags[] = {"-c", "-S", "-E", "-w", "--", "-pipe", "-v", "-###", "/c"};
constexpr StringRef DroppedWithValue[] = {"-o",
                                          "-MF",
                                          "-MT",
                                          "-MQ",
                                          "-MJ",
                                          "--param",
                                          "-aux-info",
                                          "-dumpbase",
                                          "-dumpbase-ext",
                                          "-dumpdir",
                                          "-arch",
                                          "-mllvm",
                                          "-wrapper",
                                          "-serialize-diagnostics",
                                          "--serialize-diagnostics"};
constexpr StringRef DroppedPrefixes[] = {"-W",
                                         "-pedantic",
                                         "-save-temps",
                                         "--save-temps",
                                         "-fplugin",
                                         "-fpass-plugin",
                                         "-fdiagnostics-",
                                         "-fprofile-",
                                         "-fauto-profile",
                                         "-ftime-",
                                         "-fpch-",
                                         "-frandom-seed",
                                         "-fdeps-",
                                         "-fmodule-mapper",
                                         "-fmodules-ts",
                                         "-flto",
                                         "-mtune=",
                                         "-mfpmath=",
                                         "-specs=",
                                         "--specs=",
                                         "/Fo",
                                         "/Fd",
                                         "/Fp",
                                         "/Yu",
                                         "/Yc",
                                         "/showIncludes"};

static bool isPrecompiled(StringRef Path) {
  return Path.ends_with(".gch") || Path.ends_with(".pch");
}

bool compilesSource(const BuildCommand &Command) {
  if (isPrecompiled(Command.Output))
    return false;
  const auto Language = llvm::find(Command.Arguments, "-x");
  if (Command.Arguments.end() - Language > 1 && Language[1] != "none")
    return llvm::is_contained({"c", "c++", "objective-c", "objective-c++"}, StringRef(Language[1]));
  return isSourceFile(Command.Input);
}

static bool isDropped(StringRef Flag, bool IsMsvc) {
  if (Flag.starts_with("-Wp,") && !Flag.starts_with("-Wp,-M"))
    return false;
  if (!IsMsvc && (Flag.starts_with("-M") || (Flag.starts_with("-o") && !Flag.starts_with("-obj"))))
    return true;
  return llvm::is_contained(DroppedFlags, Flag) ||
         llvm::any_of(DroppedPrefixes, [&](StringRef Prefix) {
           return Flag.starts_with(Prefix) && (IsMsvc || Prefix.starts_with("-"));
         });
}

/// One that is not written yet, as CMake's module maps before the first build, is left out.
static Strings withResponseFiles(const BuildCommand &Command) {
  llvm::BumpPtrAllocator Memory;
  llvm::cl::ExpansionContext Expander(Memory, path::is_style_windows(path::Style::native)
                                                  ? llvm::cl::TokenizeWindowsCommandLine
                                                  : llvm::cl::TokenizeGNUCommandLine);
  Expander.setCurrentDir(Command.Directory);
  llvm::SmallVector<const char *, 64> Words;
  for (const std::string &Word : Command.Arguments)
    Words.push_back(Word.c_str());
  if (Error Failed = Expander.expandResponseFiles(Words))
    printWarning(llvm::toString(std::move(Failed)));
  llvm::erase_if(Words, [](const char *Word) { return Word[0] == '@'; });
  return {Words.begin(), Words.end()};
}

/// Where Clang's own headers are: beside an installed program, else where the build found them.
static const std::string &resourceFolder() {
  static const std::string Folder = [] {
    const std::string Beside = joined(path::parent_path(path::parent_path(programPath())),
                                      "lib/clang/" + Twine(LLVM_VERSION_MAJOR));
    return llvm::sys::fs::exists(joined(Beside, "include")) ? Beside : ClangResourceFolder;
  }();
  return Folder;
}

FlagTranslator::FlagTranslator(ArrayRef<BuildCommand> All) {
  // The names of cross compilers are told by their targets.
  llvm::InitializeAllTargetInfos();
  for (const BuildCommand &Each : All)
    if (isPrecompiled(Each.Output) && isHeaderFile(Each.Input))
      Precompilers.push_back(Each);
}

/// Meson includes a header that exists only precompiled, in the folder of the target's objects.
std::string FlagTranslator::headerFor(const BuildCommand &User, StringRef Included) const {
  const StringRef Name = isPrecompiled(Included) ? path::stem(Included) : path::filename(Included);
  for (const BuildCommand &Each : Precompilers)
    if (path::stem(Each.Output) == Name && isWithin(User.Output, path::parent_path(Each.Output)) &&
        !path::is_absolute(Included))
      return Each.Input;
  return isPrecompiled(Included) ? Included.drop_back(4).str() : Included.str();
}

Strings FlagTranslator::translate(const BuildCommand &Command) const {
  const Strings Words = withResponseFiles(Command);
  ArrayRef<std::string> Rest = Words;
  while (!Rest.empty() && llvm::is_contained(Launchers, path::stem(Rest.front())))
    Rest = Rest.drop_front();
  const bool HasCompiler = !Rest.empty() && !StringRef(Rest.front()).starts_with("-");
  Strings Result{HasCompiler ? Rest.front() : "cc"};
  Rest = Rest.drop_front(HasCompiler);
  const bool IsMsvc = llvm::is_contained({"cl", "clang-cl"}, path::stem(Result.front()));

  // One command of a Makefile may compile several files.
  const auto IsInput = [&](StringRef Word) {
    return !Word.starts_with("-") &&
           (isSourceFile(Word) || path::filename(Word) == path::filename(Command.Input));
  };
  for (size_t At = 0; At < Rest.size(); ++At) {
    const StringRef Word = Rest[At];
    const bool HasValue = At + 1 < Rest.size();
    if (HasValue && Word == "-Xclang") {
      Result.insert(Result.end(), {"-Xclang", Rest[++At]});
    } else if (HasValue && (Word == "-include" || Word == "-include-pch")) {
      // Clang's driver would look for a precompiled header beside it, made by another compiler.
      Result.insert(Result.end(),
                    {"-Xclang", "-include", "-Xclang", headerFor(Command, Rest[++At])});
    } else if (!IsMsvc && llvm::is_contained(DroppedWithValue, Word)) {
      ++At;
    } else if (!isDropped(Word, IsMsvc) && !IsInput(Word)) {
      Result.push_back(Word.str());
    }
  }
  clang::tooling::addTargetAndModeForProgramName(Result, std::string(Result.front()));
  Result.insert(Result.begin() + 1, "-resource-dir=" + resourceFolder());
  return Result;
}

} // namespace opengl_tidy::runner
