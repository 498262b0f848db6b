// What is known to be available at a call, from the tests and `#if`s that lead to it.

#include "Analysis/Versions/Guards.h"
#include "Analysis/Callers.h"
#include "Analysis/Model.h"
#include "Analysis/TargetInference.h"
#include "Analysis/Versions/Directives.h"
#include "Analysis/Words.h"

using namespace clang;

namespace opengl_tidy {

/// Words in the names of macros that select a build.
constexpr llvm::StringLiteral EsBuildWords[] = {"es",  "gles",   "opengles", "android",
                                                "ios", "iphone", "mobile"};
constexpr llvm::StringLiteral WebBuildWords[] = {"emscripten", "webgl", "web", "wasm"};
constexpr gl::Version NewestOnApple{4, 1};

Guards::Guards(Model &File, Flow &Values)
    : File(File), Paths(Values, File.graph(), File.context()) {}

const Guards::Build &Guards::buildAt(SourceLocation Where) {
  const auto [Entry, IsNew] = Builds.try_emplace(Where);
  Build &Result = Entry->second;
  if (!IsNew)
    return Result;
  for (const Directives::Condition &Each : File.directives().allConditionsAt(Where)) {
    const auto Words = wordsOf(Each.Macro);
    // An include guard is defined by the time that the file ends, and says nothing.
    if (Words.empty() || llvm::is_contained({"h", "hpp", "included"}, Words.back()))
      continue;
    const bool IsSet = Each.IsRequired && File.isMacro(Each.Macro, {});
    Result.AsksHeaders |= Each.Macro.starts_with("GL_");
    Result.HasEs3Headers |=
        IsSet && Each.Macro.starts_with("GL_ES_VERSION_3") && isBuiltForEs(File);
    Result.ExcludesApple |= Each.Macro == "__APPLE__" && !File.isMacro(Each.Macro, {});
    for (const StringRef Word : Words) {
      const StringRef Letters = Word.rtrim("0123456789");
      if (llvm::is_contained(WebBuildWords, Letters) && !Result.IsWeb)
        Result.IsWeb = IsSet || File.isMacro("__EMSCRIPTEN__", {});
      if (!llvm::is_contained(EsBuildWords, Letters) || Each.Macro.starts_with("GL_"))
        continue;
      Result.IsEs = Result.IsEs.value_or(false) || IsSet || isBuiltForEs(File);
      const StringRef Number = Word.drop_front(Letters.size());
      Result.IsEs3 |= IsSet ? Number.starts_with("3")
                            : Number.starts_with("2") && !File.isMacro(Each.Macro, {});
    }
  }
  return Result;
}

std::optional<Platform> Guards::builtFor(const Arrival &At, Platform On, Belief Trust) {
  SmallVector<const Expr *, 4> Calls{At.Where};
  for (const Frame *Each = At.In; Each; Each = Each->Caller)
    if (Each->Call)
      Calls.push_back(Each->Call);
  const bool IsEs = On.Family == gl::Api::Es;
  for (const Expr *Each : Calls) {
    const Build Of = buildAt(Each->getBeginLoc());
    if (Of.IsEs.value_or(IsEs) != IsEs || (Of.IsWeb == false && On.IsWeb) ||
        (Of.IsWeb == true && !IsEs))
      return std::nullopt;
    if (IsEs && (Of.IsEs3 || (Of.HasEs3Headers && Trust == Belief::Possible)))
      On.Floor = std::max(On.Floor, gl::Version{3, 0});
    if (Trust != Belief::Possible)
      continue;
    if (((Of.AsksHeaders || Of.IsWeb == false) && IsEs != isBuiltForEs(File)) ||
        (Of.ExcludesApple && !IsEs && On.Floor >= gl::Version{3, 2} && On.Floor <= NewestOnApple))
      return std::nullopt;
  }
  return On;
}

std::optional<gl::Version> Guards::oldest(const Arrival &At, const Platform &On,
                                          const gl::Feature &Lacked, Belief Trust) {
  const std::optional<Platform> Built = builtFor(At, On, Trust);
  if (!Built)
    return std::nullopt;
  const auto Fits = [&](gl::Version Number) {
    const gl::ApiVersion Context{On.Family, Number};
    return !Lacked.isIn(Context, On.IsWeb) &&
           Paths.mayReach(At, World::lacking(Lacked, Context, On.IsWeb), Trust);
  };
  if (Fits(Built->Floor))
    return Built->Floor;
  for (const gl::ApiVersion &Each : gl::versions())
    if (Each.Family == On.Family && Each.Number > Built->Floor &&
        (!On.IsWeb || Each.Number.Minor == 0) && Fits(Each.Number))
      return Each.Number;
  return std::nullopt;
}

SmallVector<Platform, 2> Guards::reached(ArrayRef<Arrival> Places, ArrayRef<Platform> Among) {
  SmallVector<Platform, 2> Result;
  for (const Platform &Each : Among) {
    std::optional<gl::Version> Floor;
    for (const Arrival &At : Places)
      if (const auto Oldest = Floor == Each.Floor ? Floor : oldest(At, Each, {}, Belief::Proven))
        Floor = std::min(*Oldest, Floor.value_or(*Oldest));
    if (Floor)
      Result.emplace_back(Each).Floor = *Floor;
  }
  return Result;
}

/// Whether the code runs only where a test has found the feature missing.
bool Guards::isFallback(const Arrival &At, const Platform &On, const gl::Feature &Wanted) {
  if (!Paths.hasTests())
    return false;
  Platform Oldest = On;
  Oldest.Family = On.Family == gl::Api::Es ? gl::Api::Es : gl::Api::Compatibility;
  Oldest.Floor = {static_cast<uint8_t>(On.Family == gl::Api::Es ? 2 : 1), 0};
  const gl::Command *Command = gl::findCommand(Wanted.Name);
  const auto First = Wanted.firstVersion(Oldest.Family, On.IsWeb);
  World Having{{Oldest.Family, First.value_or(On.Floor)}, On.IsWeb, Wanted.Extensions, true};
  const auto IsReached = [&](const World &In) { return Paths.mayReach(At, In, Belief::Likely); };
  // Most code also runs with everything there, which spares the search for aliases.
  if (IsReached({{Oldest.Family, {4, 6}}, On.IsWeb, {}, false, true}))
    return false;
  if (Command)
    Having.Listed = gl::featureOfAliases(*Command).Extensions;
  return !IsReached(Having) && oldest(At, Oldest, Wanted, Belief::Likely);
}

Target Guards::narrow(const Target &Base, ArrayRef<GlCall> Instances) {
  SmallVector<Arrival, 2> Places;
  llvm::DenseSet<std::pair<const Frame *, Condition>> Seen;
  for (const GlCall &Each : Instances)
    if (Seen.insert({&Each.frame(), Paths.hasTests() ? Paths.project(Each.when()) : Always}).second)
      Places.push_back(arrivalOf(Each));

  SmallVector<Platform, 2> Platforms = reached(Places, Base.platforms());
  // Code that the target never runs is there for contexts that are older, or of another family.
  if (Platforms.empty())
    Platforms = reached(Places, {{gl::Api::Compatibility, {1, 1}, std::nullopt, false, true},
                                 {gl::Api::Es, {2, 0}, std::nullopt, false, true}});
  if (Platforms.empty())
    return Base;
  // With desktop headers, a macro such as BUILD_GLES3 may only say that ES is supported too.
  const auto IsBuiltOut = [&](const Platform &On) {
    return On.Family != gl::Api::Es && llvm::none_of(Places, [&](const Arrival &At) {
             return builtFor(At, On, Belief::Proven).has_value();
           });
  };
  if (Base.source() == Target::Source::Headers && !Places.empty() && !isBuiltForEs(File) &&
      llvm::any_of(Base.platforms(), IsBuiltOut)) {
    llvm::copy_if(Base.platforms(), std::back_inserter(Platforms), IsBuiltOut);
    return {Platforms, Base.source(), Base.location()};
  }
  Target Narrowed(Platforms, Base.source(), Base.location());
  if (Paths.hasTests())
    Narrowed.Provides = [this, Places, Platforms](const gl::Feature &Wanted) {
      return llvm::all_of(Platforms, [&](const Platform &On) {
        return llvm::none_of(Places, [&](const Arrival &At) {
          return oldest(At, On, Wanted, Belief::Proven) || isFallback(At, On, Wanted);
        });
      });
    };
  return Narrowed;
}

SmallVector<const GlCall *, 4> calledInstances(Model &File, const CallSite &Site) {
  SmallVector<const GlCall *, 4> Instances(llvm::make_pointer_range(File.instances(Site)));
  llvm::SmallPtrSet<const Function *, 8> Called;
  for (const GlCall *Each : Instances)
    for (const Frame *In = &Each->frame(); In->Caller; In = In->Caller)
      Called.insert(In->Runs);
  SmallVector<const GlCall *, 4> Result;
  llvm::copy_if(Instances, std::back_inserter(Result),
                [&](const GlCall *Each) { return !Called.contains(rootOf(Each->frame()).Runs); });
  return Result.empty() ? Instances : Result;
}

} // namespace opengl_tidy
