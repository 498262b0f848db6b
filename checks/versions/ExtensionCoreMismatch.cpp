/// A test for one extension or version that guards the use of another.
///
/// ## What it finds
///
/// - A test for an extension, followed by the core name of its function, or the reverse.
/// - A test for a version that is too old for the function behind it, or for an extension that the
///   file never uses in front of a function that the target lacks.
/// - A macro such as `GL_ARB_sync` taken for a test, in `if` or in `#ifdef`. It says only that the
///   header declares the extension. An `#ifdef` is left alone if the file asks the driver too.
/// - The name of an extension that does not exist, or that lacks its `GL_`.
///
/// ## Why it matters
///
/// The test passes on a driver that lacks the function, and the program crashes on a null pointer.
/// With a wrong name the test never passes, and the feature stays off everywhere.
///
/// ## Example
///
/// ```c
/// void make_mipmaps(void) {
///   if (GLEW_EXT_framebuffer_object)
///     glGenerateMipmap(GL_TEXTURE_2D);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void make_mipmaps(void) {
///   if (GLEW_VERSION_3_0 || GLEW_ARB_framebuffer_object)
///     glGenerateMipmap(GL_TEXTURE_2D);
///   else if (GLEW_EXT_framebuffer_object)
///     glGenerateMipmapEXT(GL_TEXTURE_2D);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Vendors keep adding extensions, so an unknown name is reported only if it is an `ARB` one or
/// close to a known one. Epoxy and Qt find aliases by themselves, and so may a loader in another
/// file: there any of a function's extensions is a good guard. Where the target is unknown, a test
/// of a core function's pointer is not taken for a test of the version.

#include "Analysis/Source.h"
#include "Analysis/Versions/Directives.h"
#include "Analysis/Versions/Fallbacks.h"
#include "Analysis/Versions/Lookups.h"
#include "Analysis/Versions/Needs.h"
#include "Analysis/Versions/OptionalPaths.h"
#include "Check/GlCheck.h"
#include "Registry/Confusions.h"

using namespace clang;

namespace opengl_tidy {
namespace {

/// Whether a header's macro is that of a version or extension which has the feature.
bool macroPromises(StringRef Macro, const gl::Feature &Wanted) {
  const StringRef Name = capabilityInName(Macro);
  if (const std::optional<gl::ApiVersion> Version = gl::versionNamed(Name))
    return Wanted.isIn(*Version) && Wanted.firstVersion(Version->Family) > gl::Version{1, 1};
  const gl::Extension *Named = Name.empty() ? nullptr : gl::findExtensionLoosely(Name);
  return Named && llvm::is_contained(Wanted.Extensions, Named->Name);
}

class ExtensionCoreMismatch : public GlCheck {
  void checkFile() override {
    for (const Function *F : model().graph().functions())
      for (const Expr *Name : F->Decl ? ArrayRef(F->Names) : ArrayRef<const Expr *>()) {
        if (const auto *Text = dyn_cast<StringLiteral>(Name))
          checkName(*Text, *F);
        else
          checkMacro(*Name, *F);
      }
    const Function &Globals = model().graph().globalInitializers();
    for (const Expr *Name : Globals.Names)
      if (const auto *Text = dyn_cast<StringLiteral>(Name))
        checkListedName(*Text, Globals);
    const bool HasTests = model().guards().paths().hasTests();
    for (const CallSite &Site : model().calls())
      if (!gl::isAvailable(Site.command(), {gl::Api::Compatibility, {1, 1}}) &&
          (HasTests || !model().directives().conditionsAt(Site.expr().getBeginLoc()).empty()))
        checkCall(Site);
    if (HasTests)
      checkLoads();
  }

  void checkName(const StringLiteral &Text, const Function &In) {
    const Syntax &Tree = model().syntax(*In.Decl);
    const Stmt *Parent = &Text;
    do
      Parent = Tree.parent(*Parent);
    while (isa_and_nonnull<CastExpr, ParenExpr, CXXConstructExpr, MaterializeTemporaryExpr,
                           CXXBindTemporaryExpr>(Parent));
    if (isa_and_nonnull<InitListExpr>(Parent))
      return checkListedName(Text, In);
    const auto *Call = dyn_cast_or_null<CallExpr>(Parent);
    if (!Call || Call->getType()->isVoidType() || !gl::namesExtensions(Text.getString()))
      return;
    const StringRef Callee = nameOf(Call->getDirectCallee());
    if (Callee.contains("print") || Callee.contains("puts") || Callee.empty())
      return;
    SmallVector<StringRef, 2> Names;
    llvm::SplitString(Text.getString(), Names);
    for (const StringRef Name : Names) {
      const gl::Extension *Meant = gl::findExtensionLoosely(Name);
      const bool IsPrefixed = Name.starts_with("GL_");
      const auto Version = gl::versionNamed(Name);
      const bool Exists = Meant || (Version && gl::exists(*Version)) || model().isMacro(Name, {});
      const bool NeedsPrefix = !IsPrefixed &&
                               Finders.needsPrefix(model(), *Call->getDirectCallee()) &&
                               !model().isMacro("__EMSCRIPTEN__", {});
      if (IsPrefixed ? Exists || Name.ends_with("_") : !Meant || !NeedsPrefix)
        continue;
      if (!Meant && !Version)
        Meant = gl::nearestExtension(Name);
      if (Meant || Version || (Name.starts_with("GL_ARB_") && !Callee.starts_with("str")))
        report(Text.getBeginLoc(), "no driver lists %0, so this test never passes; %1").in(In)
            << Name << (Meant ? "use " + Meant->Name.str() : "correct the name");
    }
  }

  /// A name in a table may have any purpose, so only a slip in one of the ARB's closed list counts.
  void checkListedName(const StringLiteral &Text, const Function &In) {
    const StringRef Name = Text.getString();
    if (!Name.starts_with("GL_ARB_") || Name.contains(' ') || Name.ends_with("_") ||
        !gl::namesExtensions(Name) || gl::findExtensionLoosely(Name) || model().isMacro(Name, {}))
      return;
    if (const gl::Extension *Meant = gl::nearestExtension(Name);
        Meant && Meant->Name.starts_with("GL_ARB_"))
      report(Text.getBeginLoc(), "no driver lists %0, so a test for it never passes; use %1").in(In)
          << Name << Meant->Name;
  }

  void checkMacro(const Expr &Number, const Function &In) {
    const StringRef Macro = Lexer::getImmediateMacroName(Number.getBeginLoc(), model().sources(),
                                                         model().context().getLangOpts());
    Finding &Found =
        report(Number.getBeginLoc(), "%0 is a macro that the header always defines as 1, so this "
                                     "passes on drivers that lack it; ask the loader or the driver")
            .in(In)
        << Macro;
    for (const CallSite *Site : In.GlCalls)
      if (macroPromises(Macro, gl::featureOf(Site->command())))
        Found.about(Site->expr());
  }

  /// As in `if (glBindFramebuffer) glBindFramebuffer(...); else glBindFramebufferEXT(...);`.
  bool standsInForAlias(const CallSite &Site) {
    const auto IsAlias = [&](const CallSite *Other) {
      return &Other->command() != &Site.command() &&
             Other->command().Name == gl::withoutVendor(Site.command().Name);
    };
    return llvm::any_of(Site.function().GlCalls, IsAlias) && servesOldDrivers(model(), Site);
  }

  void checkCall(const CallSite &Site) {
    const auto Needs = needsOf(model(), Site, target().platforms());
    if (Needs.empty() || Needs.front().Constant.exists() || standsInForAlias(Site))
      return;
    const Need &Needed = Needs.front();
    for (const Platform &On : target().platforms()) {
      // What only an assumed second family lacks is no evidence.
      if ((On.IsAssumed && &On != target().platforms().begin()) ||
          !Needed.lackingVersion(model(), On))
        continue;
      for (const Arrival &At : Needed.Places)
        if (const auto Lacking = model().guards().lackingVersion(At, On, Needed.Wanted))
          if (checkAlias(At, On, Site.command(), &Site) || checkOther(At, On, *Lacking, Needed) ||
              checkDirective(On, Needed))
            return;
    }
  }

  void checkLoads() {
    for (const auto &[Pointer, Values] : model().flow().record().Assignments)
      for (const Arrival &At : Values)
        if (const gl::Command *Loaded = Recognizer::commandLoadedBy(*At.Where))
          if (const Platform &On = target().platforms().front();
              !loadsAlias(*At.In->Runs, *Loaded) &&
              model().guards().lackingVersion(At, On, gl::featureOf(*Loaded)))
            checkAlias(At, On, *Loaded, nullptr);
  }

  static bool loadsAlias(const Function &In, const gl::Command &Loaded) {
    return llvm::any_of(In.Names, [&](const Expr *Name) {
      const auto *Text = dyn_cast<StringLiteral>(Name);
      return Text && Text->getString() != Loaded.Name &&
             gl::withoutVendor(Text->getString()) == gl::withoutVendor(Loaded.Name);
    });
  }

  /// The test promises the same function under another name.
  bool checkAlias(const Arrival &At, const Platform &On, const gl::Command &Used,
                  const CallSite *Site) {
    Answers &Paths = model().guards().paths();
    if (!Paths.hasTests())
      return false;
    Platform Any = On;
    Any.Family = On.Family == gl::Api::Es ? On.Family : gl::Api::Compatibility;
    Any.Floor = {static_cast<uint8_t>(On.Family == gl::Api::Es ? 2 : 1), 0};
    if (model().guards().lackingVersion(At, Any, gl::featureOfAliases(Used)))
      return false;
    const Tests Before = Paths.testsBefore(At);
    for (const gl::Command *Alias : gl::aliasesOf(Used)) {
      const gl::Feature Promised = gl::featureOf(*Alias);
      for (const Tests::Extension &Each : Before.Extensions)
        if (llvm::is_contained(Promised.Extensions, Each.Name) &&
            !llvm::is_contained(Used.Provided.extensions(), Each.Name))
          return reportCall(At, Site, Used, Each.Name, Each.Where, "use " + Alias->Name);
      const auto First = Promised.firstVersion(Any.Family);
      if (First && Before.Version.isValid() &&
          model().guards().lackingVersion(At, Any, gl::featureOf(Used)) == First)
        return reportCall(At, Site, Used, "version " + toString(*First), Before.Version,
                          "use " + Alias->Name);
    }
    return false;
  }

  /// The test is for an older version, or for an extension that serves no other purpose.
  bool checkOther(const Arrival &At, const Platform &On, gl::Version Lacking, const Need &Needed) {
    Answers &Paths = model().guards().paths();
    // A program that tests a pointer may only want to know whether its loader has run.
    const Tests Before = Paths.testsBefore(At, /*CountsPointers=*/!On.IsAssumed);
    const auto Providers = providersOf(Needed.Wanted, On);
    const gl::Command &Used = Needed.Site->command();
    if (Providers.empty())
      return false;
    const std::string Remedy = "test for " + joinWith(Providers, "or");
    if (Before.Version.isValid() && Lacking > On.Floor && Needed.Wanted.firstVersion(On.Family) &&
        Paths.mayReach(At, {{On.Family, Lacking}, On.IsWeb, {}, false, false}, Belief::Likely) &&
        !Paths.mayReach(At, {On.lowest(), On.IsWeb}, Belief::Likely))
      return reportCall(At, Needed.Site, Used, "version " + toString(Lacking), Before.Version,
                        Remedy);
    for (const Tests::Extension &Each :
         On.IsAssumed ? ArrayRef<Tests::Extension>() : ArrayRef(Before.Extensions))
      if (!Paths.mayReach(At, {{On.Family, Lacking}, On.IsWeb, {Each.Name}}, Belief::Likely) &&
          !isUsed(Each.Name) && !optionalPaths().isAskedFor(Needed.Wanted) &&
          !optionalPaths().mayBeChosenElsewhere(Needed))
        return reportCall(At, Needed.Site, Used, Each.Name, Each.Where, Remedy);
    return false;
  }

  const OptionalPaths &optionalPaths() { return Optional ? *Optional : Optional.emplace(model()); }

  bool isUsed(StringRef Extension) {
    if (UsedExtensions.empty())
      for (const CallSite &Site : model().calls())
        for (const StringRef Each : Site.command().Provided.extensions())
          UsedExtensions.insert(Each);
    return UsedExtensions.contains(Extension);
  }

  bool checkDirective(const Platform &On, const Need &Needed) {
    for (const Directives::Condition &Each :
         model().directives().conditionsAt(Needed.Site->expr().getBeginLoc())) {
      // With no target, a test of the headers' version may be all that the program needs.
      if (!Each.IsRequired || !macroPromises(Each.Macro, Needed.Wanted) ||
          !model().isMacro(Each.Macro, {}) || (On.IsAssumed && Each.Macro.contains("VERSION")) ||
          !(Each.Macro.starts_with("GL_") || Each.Macro.starts_with("GLEW_")) ||
          optionalPaths().isAskedFor(Needed.Wanted))
        continue;
      report(Each.Where, "%0 says only what the header declares, so the program can crash on a "
                         "driver that lacks it; test for it at run time too")
              .about(Needed.Site->expr())
              .note(*Needed.Site, Needed.Wanted.Name + " is called here")
          << Each.Macro;
      return true;
    }
    return false;
  }

  bool reportCall(const Arrival &At, const CallSite *Site, const gl::Command &Used,
                  const Twine &Tested, SourceLocation Test, const Twine &Remedy) {
    Finding *&First = Reported[{At.In->Runs, model().sources().getFileLoc(Test)}];
    if (First) {
      First->about(*At.Where);
      return true;
    }
    constexpr llvm::StringLiteral Message =
        "the test for %0 does not promise %1, so the program can crash where it passes; %2";
    First = Site ? &report(*Site, Message) : &report(At.Where->getBeginLoc(), Message);
    First->note(Test, "the test is here") << Tested << Used << Remedy;
    return true;
  }

  llvm::DenseMap<std::pair<const Function *, SourceLocation>, Finding *> Reported;
  llvm::StringSet<> UsedExtensions;
  std::optional<OptionalPaths> Optional;
  Lookups Finders;
};

} // namespace

OPENGL_DEFINE_CHECK(ExtensionCoreMismatch)

} // namespace opengl_tidy
