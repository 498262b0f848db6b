// `opengl-tidy requirements`: the versions and extensions that a project needs.

#include "Engine/Requirements.h"
#include "Commands/Commands.h"
#include "Report/Formats.h"
#include "Support/Archive.h"
#include "Support/Process.h"
#include "llvm/Support/Format.h"
#include <set>

namespace opengl_tidy::runner {
namespace {

constexpr int RequirementsJsonVersion = 1;
constexpr size_t MaxListedNames = 8;

struct ApiTopic {
  Requirement::Topic About;
  StringRef Key;
  StringRef Title;
  StringRef Oldest;
};

constexpr ApiTopic ApiTopics[] = {{Requirement::Desktop, "desktop", "OpenGL", "1.1"},
                                  {Requirement::Core, "core", "Core profile", "3.2"},
                                  {Requirement::Es, "es", "OpenGL ES", "2.0"},
                                  {Requirement::Web, "webgl", "WebGL", "1.0"}};

/// The places of each command or constant. Files that share a header share its places.
using UsesByName = std::map<std::string, std::set<std::tuple<std::string, unsigned, unsigned>>>;
/// By Requirement::Needs. Versions sort as their text does.
using UsesByNeed = std::map<std::string, UsesByName>;

class Needed {
public:
  void add(const RequirementAt &Row) {
    Topics[Row.About][Row.Needs][Row.Name].emplace(shown(Row.Where.File), Row.Where.Line,
                                                   Row.Where.Column);
  }
  void printText(llvm::raw_ostream &Out);
  void printJson(llvm::raw_ostream &Out, ArrayRef<std::string> Failed);

private:
  std::string versionOf(const ApiTopic &Api) {
    const UsesByNeed &Uses = Topics[Api.About];
    return Uses.empty() || Uses.rbegin()->first.empty() ? Api.Oldest.str() : Uses.rbegin()->first;
  }
  UsesByName usesOf(const ApiTopic &Api, const std::string &Needs) {
    const auto Found = Topics[Api.About].find(Needs);
    return Found == Topics[Api.About].end() ? UsesByName() : Found->second;
  }

  std::map<Requirement::Topic, UsesByNeed> Topics;
};

void printUses(const UsesByName &Uses, llvm::raw_ostream &Out) {
  size_t Count = 0;
  for (const auto &[Name, Places] : Uses) {
    if (++Count > MaxListedNames && Uses.size() > MaxListedNames + 1) {
      Out << "    and " << Uses.size() - MaxListedNames << " more; --format json lists them\n";
      return;
    }
    const auto &[File, Line, Column] = *Places.begin();
    Out << "    " << llvm::left_justify(Name, 35) << ' ' << File << ':' << Line << ':' << Column;
    if (Places.size() > 1)
      Out << " and " << Places.size() - 1 << " more";
    Out << '\n';
  }
}

void Needed::printText(llvm::raw_ostream &Out) {
  for (const ApiTopic &Api : ApiTopics) {
    const UsesByName Blockers = usesOf(Api, "");
    const UsesByName Reasons = usesOf(Api, versionOf(Api));
    Out << Api.Title << ": " << versionOf(Api);
    if (!Blockers.empty())
      Out << ", after replacing " << counted(Blockers.size(), "name");
    Out << '\n';
    // The core profile's reasons are the desktop's.
    if (!Reasons.empty() && Api.About != Requirement::Core) {
      Out << "  set by\n";
      printUses(Reasons, Out);
    }
    if (!Blockers.empty()) {
      Out << "  in no version\n";
      printUses(Blockers, Out);
    }
  }
  for (const Requirement::Topic About : {Requirement::Unguarded, Requirement::Guarded}) {
    Out << "Extensions used " << (About == Requirement::Guarded ? "with" : "without")
        << " a guard:" << (Topics[About].empty() ? " none\n" : "\n");
    for (const auto &[Extension, Uses] : Topics[About]) {
      Out << "  " << Extension << '\n';
      printUses(Uses, Out);
    }
  }
}

void writeUses(StringRef Key, const UsesByName &Uses, llvm::json::OStream &Json) {
  Json.attributeArray(Key, [&] {
    for (const auto &[Name, Places] : Uses)
      for (const auto &[File, Line, Column] : Places)
        Json.value(llvm::json::Object{
            {"name", Name}, {"file", asUtf8(File)}, {"line", Line}, {"column", Column}});
  });
}

void Needed::printJson(llvm::raw_ostream &Out, ArrayRef<std::string> Failed) {
  llvm::json::OStream Json(Out, 2);
  Json.object([&] {
    Json.attribute("version", RequirementsJsonVersion);
    for (const ApiTopic &Api : ApiTopics)
      Json.attributeObject(Api.Key, [&] {
        Json.attribute("lowest", versionOf(Api));
        writeUses("setBy", usesOf(Api, versionOf(Api)), Json);
        writeUses("blockedBy", usesOf(Api, ""), Json);
      });
    for (const Requirement::Topic About : {Requirement::Unguarded, Requirement::Guarded})
      Json.attributeObject(
          About == Requirement::Guarded ? "guardedExtensions" : "unguardedExtensions", [&] {
            for (const auto &Each : Topics[About])
              writeUses(Each.first, Each.second, Json);
          });
    Json.attributeArray("notAnalysed", [&] {
      for (const std::string &File : Failed)
        Json.value(asUtf8(File));
    });
  });
  Out << '\n';
}

} // namespace

Expected<int> printRequirements(const Arguments &Given) {
  if (Given.Output != Format::Text && Given.Output != Format::Json)
    return failure("requirements has only the formats text and json");
  if (Given.Fixes || Given.FixesNotes || Given.ShowsDiff || !Given.NewBaselinePath.empty())
    return failure("requirements cannot be used with --fix, --diff or --write-baseline");
  Analyser Engine(Given.Engine);
  Expected<Project> Loaded = Project::load(Given.Files, Engine);
  if (!Loaded)
    return Loaded.takeError();
  for (Job &Each : Loaded->Jobs)
    Each.Config.Checks.clear();
  Request Asked;
  Asked.Activity = "Reading";
  Asked.Overrides[RequirementsKey.str()] = "true";
  Expected<std::vector<FileResult>> Results = Engine.analyse(Loaded->Jobs, Asked);
  if (!Results)
    return Results.takeError();

  Needed All;
  Strings Failed;
  bool UsesOpenGl = false;
  for (auto [Each, Result] : llvm::zip(Loaded->Jobs, *Results)) {
    if (!Result.Failure.empty()) {
      Failed.push_back(shown(Each.File));
      printError("'" + Failed.back() + "' was not analysed: it " + Result.Failure +
                 (Result.Errors.empty() ? "" : ": " + Result.Errors.front().Message));
    }
    UsesOpenGl |= Result.Origin != TargetOrigin::NoOpenGl;
    if (const auto Rows = unpack<std::vector<RequirementAt>>(Result.Extras[RequirementsKey.str()]))
      for (const RequirementAt &Row : *Rows)
        All.add(Row);
  }
  if (!UsesOpenGl)
    return failure("no file that compiles uses OpenGL");
  if (Given.Output == Format::Json)
    All.printJson(llvm::outs(), Failed);
  else
    All.printText(llvm::outs());
  return Failed.empty() ? Clean : Trouble;
}

} // namespace opengl_tidy::runner
