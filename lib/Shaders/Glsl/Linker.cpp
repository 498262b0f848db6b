// Matches the stages of a program, which glslang's linker does only in part.

#include "Shaders/Glsl/Linker.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/FormatVariadic.h"
#include <map>

using llvm::ArrayRef;
using llvm::formatv;
using llvm::StringRef;

namespace opengl_tidy::glsl {
namespace {

struct Declared {
  const Shader *In = nullptr;
  const Variable *What = nullptr;

  StringRef stage() const { return infoOf(In->Kind).Name; }
};

class Linker {
public:
  explicit Linker(ArrayRef<const Shader *> Shaders) : Shaders(Shaders) {}

  std::vector<LinkError> run() {
    ArrayRef<const Shader *> Previous;
    for (ArrayRef<const Shader *> Rest = Shaders; !Rest.empty();) {
      const auto Units = Rest.take_while([&](const Shader *S) { return S->Kind == Rest[0]->Kind; });
      checkStage(Units);
      if (!Previous.empty())
        matchInterface(Previous, Units);
      Previous = Units;
      Rest = Rest.drop_front(Units.size());
    }
    matchVersions();
    matchUniforms();
    return std::move(Errors);
  }

private:
  void checkStage(ArrayRef<const Shader *> Units) {
    const Shader &First = *Units.front();
    const StringRef Name = infoOf(First.Kind).Name;
    const auto Mains = llvm::count_if(Units, [](const Shader *S) { return S->HasMain; });
    if (Mains == 0)
      Errors.push_back(
          {&First, 0, formatv("the {0} shader has no main function", Name), "add one"});
    else if (Mains > 1 && Units.back() != &First)
      Errors.push_back({Units.back(), Units.back()->Words.declarationOf("main").value_or(0),
                        formatv("the program has two {0} shaders with a main function", Name),
                        "check the types given to glCreateShader", &First,
                        First.Words.declarationOf("main").value_or(0)});
    else if (Units.size() == 1 && First.LinkError)
      Errors.push_back(
          {&First, First.LinkError->Offset,
           formatv("the {0} shader has an error ({1})", Name, First.LinkError->Message),
           "correct the GLSL"});
  }

  void matchVersions() {
    const Shader &First = *Shaders.front();
    const auto OffsetIn = [](const Shader &S) {
      return S.Words.Version ? S.Words.Version->Offset : 0;
    };
    const auto VersionOf = [](const Shader &S) {
      return formatv("{0}{1}", S.Version, S.IsEs ? " es" : "").str();
    };
    for (const Shader *Each : Shaders)
      if (Each->IsEs != First.IsEs ||
          (First.IsEs && (Each->Version == 100) != (First.Version == 100)))
        return Errors.push_back({Each, OffsetIn(*Each),
                                 formatv("the {0} shader has version {1} and the {2} shader {3}",
                                         infoOf(Each->Kind).Name, VersionOf(*Each),
                                         infoOf(First.Kind).Name, VersionOf(First)),
                                 "give both the same #version", &First, OffsetIn(First)});
  }

  void reportMismatch(Declared Here, Declared There, StringRef IsHere, StringRef IsThere) {
    const StringRef Name = Here.What->publicName();
    const std::string Message =
        IsHere == IsThere
            ? formatv("'{0}' has other members in the {1} shader than in the {2} shader", Name,
                      Here.stage(), There.stage())
                  .str()
            : formatv("'{0}' is {1} in the {2} shader but {3} in the {4} shader", Name, IsHere,
                      Here.stage(), IsThere, There.stage())
                  .str();
    Errors.push_back({Here.In, Here.In->offsetOf(*Here.What), Message, "declare it alike in both",
                      There.In, There.In->offsetOf(*There.What)});
  }

  static bool hasLocation(const Variable &V) {
    return V.Location >= 0 || (!V.Members.empty() && V.Members.front().Location >= 0);
  }

  void matchInterface(ArrayRef<const Shader *> Writers, ArrayRef<const Shader *> Readers) {
    llvm::StringMap<Declared> ByName;
    std::map<std::pair<int, int>, Declared> ByLocation;
    for (const Shader *Writer : Writers)
      for (const Variable &Output : Writer->Globals)
        if (Output.Kept == Storage::Output) {
          ByName[Output.publicName()] = {Writer, &Output};
          ByLocation[{Output.Location, std::max(Output.Component, 0)}] = {Writer, &Output};
        }
    for (const Shader *Reader : Readers)
      for (const Variable &Input : Reader->Globals) {
        if (Input.Kept != Storage::Input || !Input.IsUsed)
          continue;
        const Declared Namesake = ByName.lookup(Input.publicName());
        const auto Placed = ByLocation.find({Input.Location, std::max(Input.Component, 0)});
        if (Input.Location >= 0 && Placed != ByLocation.end())
          matchPlaced({Reader, &Input}, Placed->second);
        else if (Namesake.What)
          matchNamed({Reader, &Input}, Namesake, Writers.size() == 1);
        else if (!hasLocation(Input) || !mayCover(ByName, Input))
          reportUnfed({Reader, &Input}, *Writers.front(), ByName);
      }
  }

  /// Whether some output may reach this location without starting at it.
  static bool mayCover(const llvm::StringMap<Declared> &Outputs, const Variable &Input) {
    return Input.Of == Base::Block || llvm::any_of(Outputs, [&](const auto &Entry) {
             const Variable &Output = *Entry.second.What;
             return Output.Location <= Input.Location &&
                    (Output.Location < 0 || !Output.Members.empty() || Output.Component >= 0 ||
                     Input.Component >= 0 ||
                     Input.Location < Output.Location + attributeLocations(Output));
           });
  }

  void matchPlaced(Declared Input, Declared Output) {
    const Variable &In = *Input.What;
    const Variable &Out = *Output.What;
    // A vector may be read as a shorter one.
    if (In.Members.empty() && Out.Members.empty() && (In.Of != Out.Of || In.Rows > Out.Rows))
      reportMismatch(Input, Output, In.type(), Out.type());
  }

  void matchNamed(Declared Input, Declared Output, bool IsOnlyWriter) {
    const Variable &In = *Input.What;
    const Variable &Out = *Output.What;
    const Shader &Reader = *Input.In;
    const auto Interpolation = [](const Variable &V) { return V.IsFlat ? "flat" : "not flat"; };
    const auto Placement = [](const Variable &V) {
      return formatv("at location {0}", V.Location).str();
    };
    if (In.Location >= 0 && Out.Location >= 0 && In.Of != Base::Block)
      reportMismatch(Input, Output, Placement(In), Placement(Out));
    else if (!In.hasSameType(Out))
      reportMismatch(Input, Output, In.type(), Out.type());
    else if (In.IsFlat != Out.IsFlat && Reader.Kind == Stage::Fragment &&
             (Reader.IsEs ? Reader.Version == 300 : Reader.Version < 430))
      reportMismatch(Input, Output, Interpolation(In), Interpolation(Out));
    else if (!Out.IsUsed && IsOnlyWriter && !Reader.IsEs &&
             std::max(Reader.Version, Output.In->Version) <= 120)
      Errors.push_back({&Reader, Reader.offsetOf(In),
                        formatv("the {0} shader reads '{1}', which the {2} shader never writes",
                                Input.stage(), In.Name, Output.stage()),
                        "write it there", Output.In, Output.In->offsetOf(Out)});
  }

  void reportUnfed(Declared Input, const Shader &Writer, const llvm::StringMap<Declared> &Outputs) {
    const StringRef Name = Input.What->publicName();
    std::vector<StringRef> Names(Outputs.keys().begin(), Outputs.keys().end());
    llvm::sort(Names);
    const StringRef Near = nearestName(Name, Names);
    LinkError &Made = Errors.emplace_back(
        LinkError{Input.In, Input.In->offsetOf(*Input.What),
                  formatv("the {0} shader reads '{1}', which is no output of the {2} shader",
                          Input.stage(), Name, infoOf(Writer.Kind).Name),
                  "declare and write it there"});
    if (Near.empty())
      return;
    const Declared Meant = Outputs.lookup(Near);
    Made.Advice = formatv("name it '{0}' in both", Near);
    Made.Other = Meant.In;
    Made.OtherOffset = Meant.In->offsetOf(*Meant.What);
  }

  void matchUniforms() {
    llvm::StringMap<Declared> Seen;
    for (const Shader *Each : Shaders)
      for (const Variable &Uniform : Each->Globals) {
        if (Uniform.Kept != Storage::Uniform || !Uniform.IsUsed)
          continue;
        const Declared First =
            Seen.try_emplace(Uniform.publicName(), Declared{Each, &Uniform}).first->second;
        if (!Uniform.hasSameType(*First.What))
          reportMismatch({Each, &Uniform}, First, Uniform.type(), First.What->type());
        else if (Each->IsEs && First.In->IsEs && Uniform.Precision != First.What->Precision)
          reportMismatch({Each, &Uniform}, First, Uniform.Precision, First.What->Precision);
      }
  }

  ArrayRef<const Shader *> Shaders;
  std::vector<LinkError> Errors;
};

} // namespace

std::vector<LinkError> link(ArrayRef<const Shader *> Shaders) {
  std::vector<const Shader *> Sorted = Shaders;
  llvm::stable_sort(Sorted, [](const Shader *A, const Shader *B) { return A->Kind < B->Kind; });
  return Sorted.empty() ? std::vector<LinkError>() : Linker(Sorted).run();
}

} // namespace opengl_tidy::glsl
