// Replays the calls of window libraries to see which contexts they ask for.

#include "Analysis/Versions/ContextRequests.h"
#include "Analysis/Callers.h"
#include "Analysis/Source.h"
#include "Analysis/Versions/RequestTables.h"
#include <map>

using namespace clang;

namespace opengl_tidy {
namespace {

using requests::Form;
using requests::Library;
using requests::Meaning;
using requests::Setting;

constexpr int64_t MaxAttributes = 64;

/// What one library has been told. A setting that is given twice before a context is made may be
/// so on different paths, so both values count.
class Hints {
public:
  Hints(Library Of, std::vector<ContextRequest> &Requests) : Of(Of), Requests(Requests) {}

  void take(const requests::Step &Step, const WindowCall &Call);
  /// Hints with no context in view are for one that another file makes.
  void finish() {
    const size_t Made = Requests.size();
    if (!HasCreated && (!Majors.empty() || !Switches.empty()))
      create(Where);
    // Qt and wxWidgets make the context themselves.
    for (ContextRequest &Each : llvm::drop_begin(Requests, Made))
      Each.IsMade = Of == Library::Qt || Of == Library::Wx;
  }

private:
  void set(const Meaning &Means, const Value &Given, const WindowCall &Call);
  void setKey(const Value &Key, const Value &Given, const WindowCall &Call);
  void setList(const Value &Lists, const WindowCall &Call);
  void setStruct(const WindowCall &Call);
  void turn(Setting Which, std::optional<bool> On);
  SmallVector<std::optional<gl::Version>, 2> versions() const;
  void create(SourceLocation At);
  void reset() {
    Majors.clear();
    Minors.clear();
    Switches.clear();
  }

  Library Of;
  std::vector<ContextRequest> &Requests;
  SmallVector<Value, 2> Majors;
  SmallVector<Value, 2> Minors;
  std::map<Setting, llvm::SmallSetVector<int, 2>> Switches;
  /// The settings given since the last context was made.
  llvm::SmallSetVector<Setting, 4> Fresh;
  SourceLocation Where;
  bool HasCreated = false;
};

constexpr int Undecided = -1;

void Hints::turn(Setting Which, std::optional<bool> On) {
  if (Fresh.insert(Which))
    Switches[Which].clear();
  Switches[Which].insert(On ? static_cast<int>(*On) : Undecided);
}

void Hints::set(const Meaning &Means, const Value &Given, const WindowCall &Call) {
  if (Means.Sets == Setting::Major || Means.Sets == Setting::Minor) {
    auto &Numbers = Means.Sets == Setting::Major ? Majors : Minors;
    if (Fresh.insert(Means.Sets))
      Numbers.clear();
    Numbers.push_back(Given);
    if (Means.Sets == Setting::Major)
      Where = Call.Call->getBeginLoc();
    return;
  }
  for (const Value &Each : Given.alternatives()) {
    const std::optional<uint32_t> Bits = Each.constant();
    if (!Bits || (Means.Off != 0 && (*Bits & (Means.On | Means.Off)) == 0))
      turn(Means.Sets, std::nullopt);
    else
      turn(Means.Sets, (*Bits & Means.Off) == 0 && (*Bits & Means.On) != 0);
  }
}

void Hints::setKey(const Value &Key, const Value &Given, const WindowCall &Call) {
  std::optional<uint32_t> Number = Key.constant();
  // SDL 3 dropped a key, which moved the flags and the profile down by one.
  const ValueDecl *Named = Of == Library::Sdl && isa<CallExpr>(Call.Call)
                               ? referencedDecl(*cast<CallExpr>(Call.Call)->getArg(0))
                               : nullptr;
  if (nameOf(Named) == "SDL_GL_CONTEXT_FLAGS")
    Number = 20;
  else if (nameOf(Named) == "SDL_GL_CONTEXT_PROFILE_MASK")
    Number = 21;
  else if (nameOf(Named) == "SDL_GL_SHARE_WITH_CURRENT_CONTEXT")
    return;
  for (const requests::Key &Row : requests::Keys)
    if (Row.Of == Of && Row.Number == Number)
      set(Row.Means, Given, Call);
}

void Hints::setList(const Value &Lists, const WindowCall &Call) {
  constexpr uint32_t EglNone = 0x3038;
  Majors.clear();
  Minors.clear();
  Switches.erase(Setting::Core);
  Switches.erase(Setting::Debug);
  for (const Value &List : Lists.alternatives())
    for (int64_t Index = 0; Index < MaxAttributes && !List.is(0); Index += 2) {
      const Value Key = List.element(Index);
      if (!Key.constant())
        turn(Setting::Debug, std::nullopt);
      if (!Key.constant() || Key.isOneOf({0, EglNone}))
        break;
      setKey(Key, List.element(Index + 1), Call);
    }
}

void Hints::setStruct(const WindowCall &Call) {
  const auto *Construct = dyn_cast<CXXConstructExpr>(Call.Call);
  const auto *Plain = dyn_cast<CallExpr>(Call.Call);
  if (Call.Arguments.empty() || (!Construct && !Plain))
    return;
  for (const auto [Index, Argument] : llvm::enumerate(Call.Arguments)) {
    const QualType Type = (Plain ? Plain->getArg(Index) : Construct->getArg(Index))->getType();
    const RecordDecl *Settings =
        (Type->isPointerType() ? Type->getPointeeType() : Type)->getAsRecordDecl();
    if (!Settings)
      continue;
    for (const FieldDecl *Field : Settings->fields())
      for (const requests::Member &Row : requests::Members) {
        const Value Given = Row.Name == nameOf(Field) ? Argument.element().member(*Field) : Value();
        // The constructors of the other arguments are out of view, and make the struct unknown.
        SmallVector<Value, 2> Values = Given.storedConstants();
        if (Given.integer() || Given.alternatives().size() > 1)
          Values = {Given};
        // A member that was never assigned keeps what the struct's constructor was given.
        if (!Values.empty())
          Fresh.remove(Row.Means.Sets);
        for (const Value &Each : Values)
          set(Row.Means, Each, Call);
      }
  }
  create(Call.Call->getBeginLoc());
}

SmallVector<std::optional<gl::Version>, 2> Hints::versions() const {
  SmallVector<std::optional<gl::Version>, 2> Result;
  const auto Add = [&](std::optional<int64_t> Major, std::optional<int64_t> Minor) {
    std::optional<gl::Version> Version;
    if (Major && *Major >= 1 && *Major <= 9 && Minor.value_or(0) >= 0 && Minor.value_or(0) <= 9)
      Version = {static_cast<uint8_t>(*Major), static_cast<uint8_t>(Minor.value_or(0))};
    // The attributes of Emscripten count versions of WebGL.
    if (Version && Of == Library::Emscripten)
      ++Version->Major;
    if (!llvm::is_contained(Result, Version))
      Result.push_back(Version);
  };
  for (const auto [Index, Given] : llvm::enumerate(Majors))
    for (const Value &Major : Given.alternatives()) {
      if (Minors.empty())
        Add(Major.integer(), 0);
      for (const Value &Partner :
           Minors.size() == Majors.size() ? ArrayRef(Minors[Index]) : ArrayRef(Minors))
        for (const Value &Minor : Partner.alternatives())
          if (Major.canOccurWith(Minor))
            Add(Major.integer(), Minor.integer());
    }
  if (Result.empty())
    Result.push_back(std::nullopt);
  return Result;
}

void Hints::create(SourceLocation At) {
  const auto Agreed = [&](Setting Which, std::optional<bool> Default) -> std::optional<bool> {
    const auto &Given = Switches[Which];
    if (Given.empty())
      return Default;
    return Given.size() == 1 && Given[0] != Undecided ? std::optional(Given[0] == 1) : std::nullopt;
  };
  // GLX and WGL give a core profile unless asked for another; SFML does the opposite.
  const auto Profile =
      Of == Library::Arb || Of == Library::Sfml ? std::optional(Of == Library::Arb) : std::nullopt;
  for (const std::optional<gl::Version> Version : versions())
    Requests.push_back({Agreed(Setting::Es, std::nullopt), Agreed(Setting::Core, Profile), Version,
                        Agreed(Setting::Debug, false), Version ? Where : At});
  Fresh.clear();
  HasCreated = true;
}

void Hints::take(const requests::Step &Step, const WindowCall &Call) {
  const ArrayRef<Value> Arguments = ArrayRef(Call.Arguments);
  const bool HasArgument = Step.Argument + (Step.Does == Form::Hint ? 1 : 0) < Arguments.size();
  if (Step.Does == Form::Sets && HasArgument)
    set(Step.Means, Arguments[Step.Argument], Call);
  else if (Step.Does == Form::Hint && HasArgument)
    setKey(Arguments[Step.Argument], Arguments[Step.Argument + 1], Call);
  else if (Step.Does == Form::List && HasArgument)
    setList(Arguments[Step.Argument], Call);
  else if (Step.Does == Form::Implies)
    turn(Step.Means.Sets, Step.Means.On != 0);
  else if (Step.Does == Form::Struct)
    setStruct(Call);
  else if (Step.Does == Form::Creates)
    create(Call.Call->getBeginLoc());
  else if (Step.Does == Form::Resets)
    reset();
}

} // namespace

std::vector<ContextRequest> contextRequests(Flow &Values) {
  const std::vector<WindowCall> Calls = Values.windowCalls();
  // A public helper is also analysed on its own, where it knows less than its callers tell it.
  llvm::DenseSet<const Function *> Helpers;
  for (const WindowCall &Call : Calls)
    for (const Frame *Each = Call.In; Each->Caller; Each = Each->Caller)
      Helpers.insert(Each->Runs);

  std::vector<ContextRequest> Requests;
  std::map<Library, Hints> Libraries;
  for (const WindowCall &Call : Calls)
    for (const requests::Step &Step : requests::Steps)
      if (Step.Function == Call.Name && Call.Call && !Helpers.contains(rootOf(*Call.In).Runs))
        Libraries.try_emplace(Step.Of, Step.Of, Requests).first->second.take(Step, Call);
  for (auto &[Of, Given] : Libraries)
    Given.finish();
  return Requests;
}

} // namespace opengl_tidy
