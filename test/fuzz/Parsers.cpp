// libFuzzer targets for the project's parsers. `--parser=NAME` picks one.

#include "Check/Baseline.h"
#include "Check/Options.h"
#include "Check/ProjectFacts.h"
#include "Commands/YamlEditor.h"
#include "Linking/FileFacts.h"
#include "Shaders/Glsl/Outline.h"
#include "Support/Archive.h"
#include "clang-tidy/ClangTidyOptions.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/VirtualFileSystem.h"

using llvm::StringRef;

namespace opengl_tidy {

static void require(bool Holds, const char *What) {
  if (!Holds)
    llvm::report_fatal_error(What);
}

static void fuzzOptions(StringRef Text) {
  const Options Read = Options::read([&](StringRef) { return Text; });
  for (const std::optional<Target> &Each :
       {Read.Analysis.GivenTarget, Target::fromDescription(Text)})
    require(!Each || Target::fromDescription(Each->describe()), "a target cannot be read back");
}

static void fuzzBaseline(StringRef Text) {
  static const std::string Path = [] {
    llvm::SmallString<128> Made;
    require(!llvm::sys::fs::createTemporaryFile("baseline", "json", Made), "no temporary file");
    return std::string(Made);
  }();
  static const llvm::FileRemover AtExit(Path);
  const auto Read = [](StringRef Contents) {
    std::error_code Failure;
    llvm::raw_fd_ostream(Path, Failure) << Contents;
    return llvm::expectedToOptional(Baseline::read(Path));
  };
  const Baseline::Entry Known{"/game/main.c", "opengl-npot-texture", "0", Text.str()};
  if (const std::optional<Baseline> Given = Read(Text))
    (void)Given->match({Known, Known});
  const std::optional<Baseline> Own =
      Read(Baseline::print({{"main.c", Known.Check, Known.LineHash, Known.Function}}));
  require(Own && Own->match(Known).front(), "a written baseline does not cover its finding");
}

static void fuzzFacts(StringRef Text) {
  clang::SourceManagerForFile Source("/main.c", "int x;\n");
  clang::SourceManager &SM = Source.get();
  static_cast<llvm::vfs::InMemoryFileSystem &>(SM.getFileManager().getVirtualFileSystem())
      .addFile("/facts.json", 0, llvm::MemoryBuffer::getMemBufferCopy(Text));
  const auto Facts = llvm::expectedToOptional(FactsOfFile::read("facts.json", SM));
  if (!Facts)
    return;
  ModelOptions Given;
  Facts->addTo(Given);
  std::vector<Finding> Findings;
  Facts->amend(Findings, [](StringRef) { return &manifest().front(); });
  for (const Finding &Each : Findings)
    (void)Each.message();
}

template <class Record> static void fuzzRecord(StringRef Bytes) {
  if (const std::optional<Record> Read = runner::unpack<Record>(Bytes)) {
    const std::string Written = runner::pack(*Read);
    const std::optional<Record> Again = runner::unpack<Record>(Written);
    require(Again && runner::pack(*Again) == Written, "a record cannot be read back");
  }
}

static void fuzzCache(StringRef Bytes) {
  fuzzRecord<runner::FileResult>(Bytes);
  fuzzRecord<runner::FileFacts>(Bytes);
  fuzzRecord<runner::Job>(Bytes);
}

/// As in `init`, the first edit gets a valid text, and each of the others what the last has left.
static void fuzzYaml(StringRef Text) {
  if (!clang::tidy::parseConfigurationWithDiags({Text, ""}, [](const llvm::SMDiagnostic &) {}))
    return;
  std::string Edited = runner::withChecks(Text, "opengl-*");
  Edited = runner::withKey(Edited, "HeaderFilterRegex", ".*");
  Edited = runner::withCheckOption(Edited, TargetOption, "gles-3.0");
  require(Edited.size() > Text.size(), "nothing was added");
}

static void fuzzGlsl(StringRef Text) {
  const glsl::Outline Shader(Text);
  const std::vector<StringRef> Words = Shader.words();
  const StringRef Word = Words.empty() ? "" : Words.back();
  for (size_t Line = 0; Line < StringRef(Shader.spread()).count('\n') + 3; Line += 1 + Line / 8)
    require(Shader.offsetOf(Line, Word) <= Text.size(), "an error lies outside the shader");
  require(Shader.declarationOf(Word).value_or(0) <= Text.size() &&
              (!Shader.Version || Shader.Version->Offset <= Text.size()),
          "a word lies outside the shader");
  (void)Shader.isConditional(Word);
}

constexpr std::pair<StringRef, void (*)(StringRef)> Parsers[] = {
    {"--parser=baseline", fuzzBaseline}, {"--parser=cache", fuzzCache},
    {"--parser=facts", fuzzFacts},       {"--parser=glsl", fuzzGlsl},
    {"--parser=options", fuzzOptions},   {"--parser=yaml", fuzzYaml}};

static void (*Chosen)(StringRef);

// NOLINTBEGIN(readability-identifier-naming,readability-non-const-parameter): libFuzzer's
extern "C" int LLVMFuzzerInitialize(int *Count, char ***Words) {
  for (const auto &[Flag, Fuzz] : Parsers)
    if (llvm::is_contained(llvm::ArrayRef(*Words, *Count), Flag))
      Chosen = Fuzz;
  if (Chosen)
    return 0;
  llvm::errs() << "give one of " << llvm::join(llvm::make_first_range(Parsers), ", ") << '\n';
  std::exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const char *Data, size_t Size) {
  // Files and options end in a null, which LLVM's parsers rely on.
  Chosen(std::string(Data, Size));
  return 0;
}
// NOLINTEND(readability-identifier-naming,readability-non-const-parameter)

} // namespace opengl_tidy
