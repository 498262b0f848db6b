/// A function or constant that a target lacks, used with no test for it.
///
/// ## What it finds
///
/// A command or constant that is newer than the target, was removed from its profile, belongs to
/// another API, or comes only with an extension. The finding names the targets that lack it and
/// what provides it there. A function gets one finding for each missing feature.
///
/// The check is silent behind a [guard](../configuration.md#guards), and without a
/// [target](../configuration.md#the-target).
///
/// ## Why it matters
///
/// The developer's driver often gives more than was asked for. On one that does not, a missing
/// function is a null pointer and the program crashes; a missing constant makes the call fail.
///
/// ## Example
///
/// ```c
/// // Target: gl-3.3-core
/// void name_buffer(GLuint buffer, const char *name) {
///   glObjectLabel(GL_BUFFER, buffer, -1, name);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// // Target: gl-3.3-core
/// void name_buffer(GLuint buffer, const char *name) {
///   if (GLEW_VERSION_4_3 || GLEW_KHR_debug)
///     glObjectLabel(GL_BUFFER, buffer, -1, name);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A constant counts as present if the target has its value under any name, for any parameter. A
/// flag that another file sets counts as a guard only if its name sounds like one. An extension's
/// function that another file loads by hand is not reported. Anisotropic filtering and S3TC, which
/// every desktop driver has, are reported there only if `opengl.Target` is set.
///
/// A program that tests its context may choose its newer paths in ways that cannot be followed. So
/// if the target comes from a request in another file, such a program is reported only for what
/// `main` reaches with no test of a field or global on the way. Set the target to see the rest.

#include "Analysis/Versions/Needs.h"
#include "Analysis/Versions/OptionalPaths.h"
#include "Check/GlCheck.h"
#include <map>

namespace opengl_tidy {
namespace {

std::string remedyOn(const Need &Needed, const Platform &On) {
  llvm::SmallVector<std::string, 3> Providers = providersOf(Needed.Wanted, On);
  std::string Other;
  if (!Needed.Constant.exists())
    for (const gl::Command *Alias : gl::aliasesOf(Needed.Site->command())) {
      const auto Extensions = gl::featureOf(*Alias).extensionsOn(On.lowest(), On.IsWeb);
      if (gl::featureOf(*Alias).isIn(On.lowest(), On.IsWeb))
        return "use " + Alias->Name.str();
      if (Other.empty() && !Extensions.empty() && On.Family == gl::Api::Es &&
          Providers.size() < 2 && !llvm::is_contained(Providers, Extensions.front()))
        Other = ("use " + Alias->Name + " after a test for " + Extensions.front()).str();
    }
  if (!Providers.empty())
    return "test for " + joinWith(Providers, "or") + (Other.empty() ? "" : " or " + Other);
  if (!Other.empty())
    return Other;
  const bool IsDesktop = On.Family != gl::Api::Es;
  if (!Needed.Wanted.firstVersion(gl::Api::Compatibility))
    return IsDesktop ? "keep it to OpenGL ES" : "do without it";
  if (IsDesktop)
    return "replace it or ask for a compatibility profile";
  return On.IsWeb && Needed.Wanted.isIn(On.lowest()) ? "do without it"
                                                     : "keep it to desktop OpenGL";
}

/// On the desktop the parts of a version are extensions too, which tells them apart.
std::string featureName(const gl::Feature &Wanted, const Platform &On) {
  const auto Providers = providersOf(Wanted, On);
  const bool HasParts = On.Family != gl::Api::Es && Providers.size() > 1 &&
                        Wanted.firstVersion(gl::Api::Compatibility) >= gl::Version{3, 0} &&
                        !llvm::StringRef(Providers[1]).starts_with("GL_EXT");
  if (HasParts && llvm::is_contained(Providers, "GL_KHR_debug")) // It has replaced the others.
    return Providers.front() + " GL_KHR_debug";
  return llvm::join(llvm::ArrayRef(Providers).take_front(HasParts ? 2 : 1), " ");
}

class UnavailableApi : public GlCheck {
  void checkFile() override {
    if (model().calls().empty())
      return;
    llvm::copy_if(target().platforms(), std::back_inserter(Named),
                  [](const Platform &Each) { return !Each.IsAssumed; });
    if (Named.empty())
      return;
    for (const CallSite &Site : model().calls())
      for (const Need &Each : needsOf(model(), Site, Named))
        if (checkNeed(Each) && !Each.Constant.exists())
          break;
  }

  /// A version that lacks the query leaves the number alone, which is how programs find that out.
  bool isVersionProbe(const Need &Needed) const {
    if (!Needed.Constant.isOneOf({gl::MajorVersion, gl::MinorVersion, gl::ContextProfileMask}))
      return false;
    return llvm::any_of(Needed.Site->function().GlCalls, [](const CallSite *Other) {
      return Other->is(gl::Cmd::GetString) || Other->is(gl::Cmd::GetError);
    });
  }

  /// Old extensions stay in compatibility profiles after they have become core.
  static bool isKeptAlias(const Need &Needed, const Platform &On) {
    return On.Family == gl::Api::Compatibility && !Needed.Constant.exists() &&
           Needed.Wanted.Versions == 0 && !Needed.Wanted.extensionsOn(On.lowest()).empty() &&
           llvm::any_of(gl::aliasesOf(Needed.Site->command()), [&](const gl::Command *Alias) {
             return gl::isAvailable(*Alias, On.lowest());
           });
  }

  /// Every desktop driver has these, which patents kept out of the core.
  bool isUbiquitous(const Need &Needed, const Platform &On) {
    return On.Family != gl::Api::Es && target().source() != Target::Source::Option &&
           (llvm::is_contained(Needed.Wanted.Extensions, "GL_EXT_texture_filter_anisotropic") ||
            llvm::is_contained(Needed.Wanted.Extensions, "GL_EXT_texture_compression_s3tc"));
  }

  /// The registry does not list every constant that an extension makes legal.
  bool isBehindSomeExtension(const Need &Needed, gl::ApiVersion Lacking) const {
    return Needed.Constant.exists() && llvm::none_of(Needed.Places, [&](const Arrival &At) {
             return model().guards().paths().mayReach(At, {Lacking, false, {}, false, false},
                                                      Belief::Likely);
           });
  }

  bool checkNeed(const Need &Needed) {
    llvm::SmallVector<std::string, 2> Failing;
    llvm::SmallVector<std::string, 2> Remedies;
    std::string Feature;
    for (const Platform &On : Named) {
      const std::optional<gl::Version> Lacking = Needed.lackingVersion(model(), On);
      if (!Lacking || isVersionProbe(Needed) || isKeptAlias(Needed, On) ||
          isUbiquitous(Needed, On) || Needed.isLeftToOwnLoader(model(), On) ||
          isBehindSomeExtension(Needed, {On.Family, *Lacking}))
        continue;
      if (!Optional)
        Optional.emplace(model());
      if (!providersOf(Needed.Wanted, On).empty() && Optional->mayBeChosenElsewhere(Needed))
        continue;
      Failing.push_back(On.name());
      Remedies.push_back(remedyOn(Needed, On));
      Feature += On.name() + featureName(Needed.Wanted, On);
    }
    if (Failing.empty())
      return false;

    const bool IsConstant = Needed.Constant.exists();
    Finding *&First = Reported[{&Needed.Site->function(), Feature}];
    if (First) {
      if (First->Notes.size() < MaxNotes)
        First->note(IsConstant ? Needed.Constant.argument()->getBeginLoc()
                               : Needed.Site->expr().getBeginLoc(),
                    Needed.Wanted.Name + " is missing too");
      return true;
    }
    if (llvm::all_equal(Remedies))
      Remedies.resize(1);
    else
      for (const auto [Remedy, Name] : llvm::zip(Remedies, Failing))
        Remedy += " on " + Name;
    constexpr llvm::StringLiteral Message = "%0 is not in %1, so the call %2 there; %3";
    First = IsConstant ? &report(Needed.Constant, Message) : &report(*Needed.Site, Message);
    First->in(Needed.Site->function())
        << Needed.Wanted.Name << joinWith(Failing, "or")
        << (IsConstant ? "can fail" : "can crash or do nothing") << llvm::join(Remedies, ", and ");
    First->note(target().location(), "the context is requested here");
    return true;
  }

  static constexpr size_t MaxNotes = 4;
  std::optional<OptionalPaths> Optional;
  llvm::SmallVector<Platform, 2> Named;
  std::map<std::pair<const Function *, std::string>, Finding *> Reported;
};

} // namespace

OPENGL_DEFINE_CHECK(UnavailableApi)

} // namespace opengl_tidy
