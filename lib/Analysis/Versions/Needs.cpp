// The commands and constants that calls use, which a context must therefore have.

#include "Analysis/Versions/Needs.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxNamedExtensions = 2;

static const ValueDecl *calleeOfSite(const CallSite &Site) {
  return Site.designator() ? referencedDecl(*Site.designator()) : nullptr;
}

/// Prototypes, GLEW, glad and gl3w give the entry point that is named, and no other.
static bool isLoadedExactly(const ValueDecl *Callee) {
  if (!Callee || (isa<FunctionDecl>(Callee) && !isa<CXXMethodDecl>(Callee)))
    return !Callee || !Callee->hasBody();
  for (const DeclContext *Scope = Callee->getDeclContext(); Scope->isRecord();
       Scope = Scope->getParent())
    if (const StringRef Name = nameOf(cast<RecordDecl>(Scope));
        Name.starts_with("Glad") || Name.contains_insensitive("gl3w"))
      return true;
  return nameOf(Callee).starts_with("__glew") || nameOf(Callee).starts_with("glad_");
}

/// Epoxy and Qt take whichever entry point the driver has, and so may a loader out of view.
static bool mayHoldAlias(Model &File, const CallSite &Site) {
  const ValueDecl *Callee = calleeOfSite(Site);
  if (isLoadedExactly(Callee))
    return false;
  const auto &Assigned = File.graph().writesTo(*Callee).Assigned;
  return Assigned.empty() || llvm::any_of(Assigned, [&](const Expr *Each) {
           return Recognizer::commandLoadedBy(*Each) != &Site.command();
         });
}

/// Whoever loads a pointer only after a test has thought of the other case.
static bool isLoadedUnderGuard(Model &File, const Need &Needed, const Platform &On) {
  const ValueDecl *Callee = calleeOfSite(*Needed.Site);
  if (!Callee || Needed.Constant.exists())
    return false;
  const auto &Assignments = File.flow().record().Assignments;
  const auto *Found = Assignments.find(Callee->getCanonicalDecl());
  if (Found == Assignments.end())
    return false;
  bool IsLoaded = false;
  for (const Arrival &Each : Found->second)
    if (const gl::Command *Loaded = Recognizer::commandLoadedBy(*Each.Where)) {
      IsLoaded = true;
      if (File.guards().lackingVersion(Each, On, gl::featureOf(*Loaded)))
        return false;
    }
  return IsLoaded;
}

bool Need::isLeftToOwnLoader(Model &File, const Platform &On) const {
  const ValueDecl *Callee = calleeOfSite(*Site);
  if (Constant.exists() || isLoadedExactly(Callee) || isInSystemHeader(*Callee) ||
      nameOf(Callee).starts_with("epoxy_") || !File.graph().writesTo(*Callee).Assigned.empty())
    return false;
  auto Names = gl::aliasesOf(Site->command());
  Names.push_back(&Site->command());
  return llvm::any_of(Names, [&](const gl::Command *Each) {
    return !Each->Provided.inAnyVersion() &&
           (On.Family == gl::Api::Es || Each == &Site->command()) &&
           !gl::featureOf(*Each).extensionsOn(On.lowest(), On.IsWeb).empty();
  });
}

std::optional<gl::Version> Need::lackingVersion(Model &File, const Platform &On) const {
  std::optional<gl::Version> Oldest;
  for (const Arrival &At : Places)
    if (Oldest != On.Floor)
      if (const auto Lacks = File.guards().lackingVersion(At, On, Wanted))
        Oldest = std::min(*Lacks, Oldest.value_or(*Lacks));
  return Oldest && !isLoadedUnderGuard(File, *this, On) ? Oldest : std::nullopt;
}

/// A constant that a test has only compared the value with was chosen elsewhere.
static bool isOnlyCompared(Model &File, const Value &Constant) {
  const Function *Owner = Constant.originFunction();
  if (!Owner || !Owner->Decl)
    return false;
  const Stmt *Child = Constant.origin();
  const Stmt *Parent = File.syntax(*Owner->Decl).writtenParent(Child);
  const auto *Comparison = dyn_cast_or_null<BinaryOperator>(Parent);
  return isa_and_nonnull<CaseStmt>(Parent) || (Comparison && Comparison->isComparisonOp());
}

static void forEachConstant(const Value &Given, bool IsMask,
                            llvm::function_ref<void(const Value &, const gl::Constant &)> Visit) {
  SmallVector<Value, 4> Pending{Given};
  for (size_t Count = 0; !Pending.empty() && Count < 32; ++Count) {
    const Value Next = Pending.pop_back_val();
    if (const gl::Constant *Named = Next.spelling()) {
      Visit(Next, *Named);
    } else if (const auto Joined = IsMask ? Next.operation() : std::nullopt;
               Joined && Joined->Opcode == BO_Or) {
      Pending.push_back(Joined->Right);
      Pending.push_back(Joined->Left);
    }
  }
}

SmallVector<Need, 2> needsOf(Model &File, const CallSite &Site, ArrayRef<Platform> Beyond) {
  const auto IsEverywhere = [&](const gl::Feature &Wanted) {
    return llvm::all_of(Beyond,
                        [&](const Platform &On) { return Wanted.isIn(On.lowest(), On.IsWeb); });
  };
  SmallVector<Need, 2> Needs;
  const auto Instances = calledInstances(File, Site);
  gl::Feature Called = gl::featureOf(Site.command());
  if (!IsEverywhere(Called) && mayHoldAlias(File, Site))
    Called = gl::featureOfAliases(Site.command());
  if (!IsEverywhere(Called) && !Instances.empty()) {
    Needs.push_back({Called, &Site, {}, {}});
    for (const GlCall *Call : Instances)
      Needs.back().Places.push_back(arrivalOf(*Call));
  }

  llvm::SmallDenseMap<const gl::Constant *, std::optional<size_t>, 4> Positions;
  for (const auto [Index, Parameter] : llvm::enumerate(Site.command().Parameters)) {
    const bool IsMask = Parameter.Of.Base == gl::Scalar::Bitfield;
    const StringRef Role = Parameter.Role;
    if (!IsMask && Parameter.Of.Base != gl::Scalar::Enum && Role != "param" &&
        Role != "internalformat")
      continue;
    for (const GlCall *Call : Instances)
      forEachConstant(Call->argument(Index), IsMask, [&](const Value &V, const gl::Constant &C) {
        const auto [Entry, IsNew] = Positions.try_emplace(&C);
        if (IsNew) {
          gl::Feature Wanted = gl::featureOfArgument(C, Site.command(), Role);
          if (!IsEverywhere(Wanted) && !isOnlyCompared(File, V)) {
            Entry->second = Needs.size();
            Needs.push_back({std::move(Wanted), &Site, V, {}});
          }
        }
        if (Entry->second)
          Needs[*Entry->second].Places.push_back(arrivalOf(*Call));
      });
  }
  return Needs;
}

SmallVector<std::string, 3> providersOf(const gl::Feature &Wanted, const Platform &On) {
  SmallVector<std::string, 3> Providers;
  const std::optional<gl::Version> First = Wanted.firstVersion(On.Family, On.IsWeb);
  if (First && *First > On.Floor && On.IsWeb)
    Providers.push_back("WebGL " + std::to_string(First->Major - 1));
  else if (First && *First > On.Floor)
    Providers.push_back((On.Family == gl::Api::Es ? "OpenGL ES " : "OpenGL ") + toString(*First));
  // What the core profile has removed, no extension brings back.
  if (On.Family == gl::Api::Core && !First && Wanted.firstVersion(gl::Api::Compatibility))
    return Providers;
  const auto Extensions = Wanted.extensionsOn(On.lowest(), On.IsWeb);
  for (const StringRef Each : ArrayRef(Extensions).take_front(MaxNamedExtensions))
    Providers.push_back(Each.str());
  return Providers;
}

std::string joinWith(ArrayRef<std::string> Items, StringRef Conjunction) {
  if (Items.size() <= 1)
    return llvm::join(Items, "");
  return llvm::join(Items.drop_back(), ", ") + " " + Conjunction.str() + " " + Items.back();
}

} // namespace opengl_tidy
