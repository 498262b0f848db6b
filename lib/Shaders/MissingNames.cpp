// Finds the names that the code looks up and the GLSL does not have.

#include "Shaders/MissingNames.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

static glsl::Lookup lookUpResource(const glsl::Shader &In, Resource Kind, StringRef Name) {
  const std::vector<const glsl::Variable *> Globals = resourcesOf(In, Kind);
  if (Kind == Resource::Uniform || Kind == Resource::Attribute)
    return glsl::lookUp(Globals, Name);
  glsl::Lookup Result{glsl::Lookup::NoSuchName, {}, nullptr, nullptr, Name.split('[').first};
  for (const glsl::Variable *Block : Globals) {
    if (Block->TypeName == Result.Word)
      return {glsl::Lookup::Found};
    if (Block->Name == Result.Word)
      Result.At = Block;
    Result.Candidates.emplace_back(Block->TypeName);
  }
  return Result;
}

/// False if the program has the name, or may have it.
static bool diagnose(MissingName &Missing) {
  const StringRef Name = Missing.Name.bytes();
  const Resource Sought = Missing.Query.Sought;
  const bool IsBlock = Sought == Resource::UniformBlock || Sought == Resource::StorageBlock;
  std::optional<glsl::Lookup> Best;
  std::vector<StringRef> Candidates;
  for (const ShaderText *Text : Missing.Shaders) {
    glsl::Lookup Found = lookUpResource(*Text->Compiled, Sought, Name);
    if (Found.Result == glsl::Lookup::Found || Found.Result == glsl::Lookup::Malformed ||
        Text->Compiled->Words.isConditional(Found.Word))
      return false;
    llvm::append_range(Candidates, Found.Candidates);
    if (!Best || (Found.At && !Best->At)) {
      Best = std::move(Found);
      Missing.Declarer = Best->At ? Text : nullptr;
    }
  }
  Missing.Why = *Best;
  if (Best->Result != glsl::Lookup::NoSuchName)
    return true;
  Missing.WordStart = Best->Word.data() - Name.data();
  Missing.WordLength = Best->Word.size();
  Missing.Why.Word = {};
  if (IsBlock && Best->At)
    Missing.Nearest = Best->At->TypeName;
  else
    Missing.Nearest = glsl::nearestName(Best->Word, Best->At ? Best->Candidates : Candidates);
  for (const ShaderText *Text : Missing.Shaders) {
    if (!Missing.Declarer &&
        llvm::is_contained(lookUpResource(*Text->Compiled, Sought, Name).Candidates,
                           Missing.Nearest))
      Missing.Declarer = Text;
    for (const Resource Other :
         {Resource::Uniform, Resource::Attribute, Resource::UniformBlock, Resource::StorageBlock})
      if (lookUpResource(*Text->Compiled, Other, Name).Result == glsl::Lookup::Found)
        Missing.Actual = Other;
  }
  return true;
}

/// Binding a name that is absent does no harm, unless an input is left without a location.
static bool leavesInputUnbound(const MissingName &Missing, const llvm::StringSet<> &Bound) {
  const auto IsUnplaced = [&](const glsl::Variable *Input) {
    return Input->Name == Missing.Nearest && Input->Location < 0 && Input->IsUsed;
  };
  return Missing.Declarer && !Bound.contains(Missing.Nearest) &&
         llvm::any_of(resourcesOf(*Missing.Declarer->Compiled, Resource::Attribute), IsUnplaced);
}

static bool isSpeltByAsker(const MissingName &Missing) {
  const FunctionDecl *Asker = Missing.Query.At->In->Runs->Decl;
  const StringLiteral *Name = Missing.Name.pieceAt(Missing.WordStart).Literal;
  return Asker && anyStmt(Asker->getBody(), [&](const Stmt &S) { return &S == Name; });
}

/// A wrapper tests every location, so its test does not show that this name may be missing.
static bool isTypoOfCaller(const MissingName &Missing, const llvm::StringSet<> &Sought) {
  return Missing.WordLength == Missing.Name.bytes().size() && !Missing.Nearest.empty() &&
         !Sought.contains(Missing.Nearest) && !isSpeltByAsker(Missing);
}

/// Whether the look-up is in a class that runs whichever GLSL its constructor is given, and so
/// offers each shader all that it might want.
static bool isOfferedToAnyShader(const MissingName &Missing) {
  const auto *Asker = dyn_cast_or_null<CXXMethodDecl>(Missing.Query.At->In->Runs->Decl);
  if (!Asker || !Missing.Nearest.empty() || Missing.Query.Sought != Resource::Uniform ||
      !isSpeltByAsker(Missing))
    return false;
  const auto TakesText = [](const ParmVarDecl *Each) {
    return isTextType(Each->getType().getNonReferenceType());
  };
  for (const Frame *In = Missing.Shaders.back()->At->In; In; In = In->Caller)
    if (const auto *Builder = dyn_cast_or_null<CXXConstructorDecl>(In->Runs->Decl);
        Builder && Builder->getParent() == Asker->getParent())
      return llvm::any_of(Builder->parameters(), TakesText);
  return false;
}

std::vector<MissingName> missingNames(Model &File, Programs &Shaders) {
  std::vector<MissingName> Result;
  // For each literal, the first shaders of the programs that may have it; null for an unknown one.
  llvm::DenseMap<const StringLiteral *, llvm::SmallPtrSet<const ShaderText *, 2>> Served;
  llvm::StringSet<> Bound;
  llvm::StringSet<> Sought;
  const auto Consider = [&](const NameQuery &Query, const Choice &Spelled) {
    std::optional<SourceText> Name = Shaders.texts().name(Spelled.What);
    if (!Name || StringRef(Name->bytes()).starts_with("gl_"))
      return;
    Sought.insert(Name->bytes());
    if (Query.IsBinding)
      Bound.insert(Name->bytes());
    MissingName Missing{Query, std::move(*Name), Shaders.shadersOf(Query.Program), {}};
    if (!Missing.Shaders.empty() && diagnose(Missing))
      Result.push_back(std::move(Missing));
    else if (!Missing.Shaders.empty() || !isInBareHelper(*Query.At))
      for (const SourceText::Piece &Each : Missing.Name.pieces())
        Served[Each.Literal].insert(Missing.Shaders.empty() ? nullptr : Missing.Shaders.front());
  };
  for (const Timeline &Run : File.timelines())
    for (const Event &Step : Run.Events)
      if (const std::optional<NameQuery> Query = nameQueryOf(Step.visit(), Shaders))
        for (const Choice &Spelled : Query->Name)
          Consider(*Query, Spelled);

  llvm::erase_if(Result, [&](const MissingName &Missing) {
    const Choices Location = Missing.Query.At->Result;
    const auto IsOther = [&](const ShaderText *First) { return First != Missing.Shaders.front(); };
    return llvm::any_of(Served.lookup(Missing.Name.pieceAt(Missing.WordStart).Literal), IsOther) ||
           (!Location.empty() && Shaders.origins().isTested(Location.front().What) &&
            !isTypoOfCaller(Missing, Sought)) ||
           isOfferedToAnyShader(Missing) ||
           (Missing.Query.IsBinding && !leavesInputUnbound(Missing, Bound));
  });
  return Result;
}

} // namespace opengl_tidy
