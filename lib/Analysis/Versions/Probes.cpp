// Recognises the values with which a program asks what its context can do.

#include "Analysis/Versions/Probes.h"
#include "Analysis/Source.h"
#include "Analysis/Versions/Searches.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {
namespace {

enum class Asked : uint8_t {
  Major,
  Minor,
  Tens,
  Packed,
  Decimal,
  MajorDigit,
  MinorDigit,
  IsEs,
  IsDesktop,
  ProfileMask
};

struct Query {
  llvm::StringLiteral Function;
  /// The argument that says what is asked, and its value.
  std::optional<std::pair<unsigned, int64_t>> Key;
  Asked Gives;
};

constexpr Query Queries[] = {
    {"glGetIntegerv", {{0, gl::MajorVersion}}, Asked::Major},
    {"glGetIntegerv", {{0, gl::MinorVersion}}, Asked::Minor},
    {"glGetIntegerv", {{0, gl::ContextProfileMask}}, Asked::ProfileMask},
    {"glfwGetWindowAttrib", {{1, 0x22002}}, Asked::Major},
    {"glfwGetWindowAttrib", {{1, 0x22003}}, Asked::Minor},
    {"SDL_GL_GetAttribute", {{0, 17}}, Asked::Major},
    {"SDL_GL_GetAttribute", {{0, 18}}, Asked::Minor},
    {"epoxy_gl_version", {}, Asked::Tens},
    {"epoxy_is_desktop_gl", {}, Asked::IsDesktop},
    {"gladLoadGLContext", {}, Asked::Packed},
    {"gladLoaderLoadGL", {}, Asked::Packed},
    {"gladLoadGLES2", {}, Asked::Packed},
    {"gladLoadGL", {}, Asked::Packed},
    // Members, of Qt's and SFML's classes and of glad 1's GLVersion.
    {"QSurfaceFormat::majorVersion", {}, Asked::Major},
    {"QSurfaceFormat::minorVersion", {}, Asked::Minor},
    {"QSurfaceFormat::profile", {}, Asked::ProfileMask},
    {"QGLFormat::majorVersion", {}, Asked::Major},
    {"QGLFormat::minorVersion", {}, Asked::Minor},
    {"QOpenGLContext::isOpenGLES", {}, Asked::IsEs},
    {"ContextSettings::majorVersion", {}, Asked::Major},
    {"ContextSettings::minorVersion", {}, Asked::Minor},
    {"gladGLversionStruct::major", {}, Asked::Major},
    {"gladGLversionStruct::minor", {}, Asked::Minor},
};

constexpr unsigned MaxDerivationDepth = 8;

} // namespace

static double valueOfFact(Asked About, const World &In) {
  const int Major = In.Context.Number.Major;
  const int Minor = In.Context.Number.Minor;
  switch (About) {
  case Asked::Major:
    return Major;
  case Asked::Minor:
    return Minor;
  case Asked::Tens:
    return (Major * 10) + Minor;
  case Asked::Packed:
    return (Major * 10000) + Minor;
  case Asked::Decimal:
    return ((Major * 10) + Minor) / 10.0;
  case Asked::MajorDigit:
    return '0' + Major;
  case Asked::MinorDigit:
    return '0' + Minor;
  case Asked::IsEs:
  case Asked::IsDesktop:
    return In.isEs() == (About == Asked::IsEs) ? 1 : 0;
  case Asked::ProfileMask:
    return In.Context.Family == gl::Api::Core ? 1 : (In.isEs() ? 0 : 2);
  }
  return 0;
}

static Probe probeOf(Asked About) {
  return {[About](const World &In) { return Outcome::of(valueOfFact(About, In)); },
          {},
          About < Asked::IsEs};
}

static std::optional<int64_t> integerAt(ArrayRef<Choices> Arguments, unsigned Index) {
  const Term *What = onlyTerm(Arguments, Index);
  return What && What->Is == Term::Integer ? std::optional(What->Number) : std::nullopt;
}

static bool isVersionText(const Term *What, unsigned Depth = 0) {
  if (!What || Depth > MaxDerivationDepth || What->Is == Term::Aggregate)
    return false;
  const Producer *From = What->producer();
  if (!From)
    return isVersionText(What->Left, Depth + 1) || isVersionText(What->Right, Depth + 1);
  if (From->Site)
    return From->Site->is(gl::Cmd::GetString) && integerAt(From->Arguments, 0) == gl::VersionEnum;
  return !From->Arguments.empty() && llvm::any_of(From->Arguments.front(), [&](const Choice &C) {
    return isVersionText(C.What, Depth + 1);
  });
}

static Probe probeOfParsing(const Producer &From) {
  const StringRef Name = nameOf(From.Callee);
  const Term *Format = onlyTerm(From.Arguments, 1);
  if (Name.contains("sscanf") && From.Output && Format && Format->Is == Term::Text) {
    const StringRef Text = Format->entity<StringLiteral>()->getBytes();
    if (Text.contains("%f") || Text.contains("%lf"))
      return probeOf(Asked::Decimal);
    if (*From.Output <= 3 && Text.contains(".%") && !Text.contains("%s"))
      return probeOf(*From.Output == 2 ? Asked::Major : Asked::Minor);
  }
  if (!From.Output && llvm::is_contained({"atof", "strtod", "strtof"}, Name))
    return probeOf(Asked::Decimal);
  return opaqueProbe(/*AsksVersion=*/true);
}

static StringRef ownerOf(const Decl &Member) {
  return nameOf(dyn_cast<RecordDecl>(Member.getDeclContext()));
}

static const Query *findQuery(StringRef Class, StringRef Name,
                              llvm::function_ref<std::optional<int64_t>(unsigned)> Argument) {
  for (const Query &Row : Queries) {
    const auto [First, Second] = Row.Function.split("::");
    if ((Second.empty() ? First == Name : First == Class && Second == Name) &&
        (!Row.Key || Argument(Row.Key->first) == Row.Key->second))
      return &Row;
  }
  return nullptr;
}

VersionPart versionPartOf(StringRef Class, StringRef Name,
                          llvm::function_ref<std::optional<int64_t>(unsigned)> Argument) {
  const Query *Row = findQuery(Class, Name, Argument);
  if (!Row || Row->Gives > Asked::Minor)
    return VersionPart::None;
  return Row->Gives == Asked::Major ? VersionPart::Major : VersionPart::Minor;
}

static std::optional<Probe> probeOfQuery(StringRef Class, StringRef Name,
                                         ArrayRef<Choices> Arguments) {
  const Query *Row =
      findQuery(Class, Name, [&](unsigned Index) { return integerAt(Arguments, Index); });
  return Row ? std::optional(probeOf(Row->Gives)) : std::nullopt;
}

static Probe probeOfOrder(BinaryOperatorKind Opcode, int64_t Major, int64_t Minor) {
  const auto Answer = [=](const World &In) {
    const double Above =
        valueOfFact(Asked::Packed, In) - static_cast<double>((Major * 10000) + Minor);
    const bool Holds = Opcode == BO_GE || Opcode == BO_LT ? Above >= 0 : Above > 0;
    return Outcome::of(Holds == (Opcode == BO_GE || Opcode == BO_GT) ? 1 : 0);
  };
  return {Answer, {}, true};
}

/// Qt's `format.version() >= qMakePair(4, 3)`.
static std::optional<Probe> probeOfPair(const CXXOperatorCallExpr &Call) {
  if (!llvm::is_contained({OO_Less, OO_LessEqual, OO_Greater, OO_GreaterEqual}, Call.getOperator()))
    return std::nullopt;
  const auto *Getter = dyn_cast<CXXMemberCallExpr>(Call.getArg(0)->IgnoreUnlessSpelledInSource());
  if (!Getter || nameOf(Getter->getMethodDecl()) != "version" ||
      nameOf(Getter->getRecordDecl()) != "QSurfaceFormat")
    return std::nullopt;
  SmallVector<int64_t, 2> Numbers;
  forEachStmt(Call.getArg(1), [&](const Stmt &S) {
    if (const auto *Number = dyn_cast<IntegerLiteral>(&S))
      Numbers.push_back(static_cast<int64_t>(Number->getValue().getLimitedValue(UINT8_MAX)));
  });
  if (Numbers.size() != 2)
    return opaqueProbe(/*AsksVersion=*/true);
  return probeOfOrder(BinaryOperator::getOverloadedOpcode(Call.getOperator()), Numbers[0],
                      Numbers[1]);
}

static std::optional<Probe> probeOfCall(const Producer &From) {
  if (From.Site)
    return From.Output ? probeOfQuery("", From.Site->command().Name, From.Arguments) : std::nullopt;
  if (!From.Callee)
    return std::nullopt;
  const StringRef Name = nameOf(From.Callee);
  // glad 1 has a function of this name too, which takes nothing and returns no version.
  if (Name == "gladLoadGL" && From.Arguments.empty())
    return std::nullopt;
  if (From.Output.has_value() == (Name == "SDL_GL_GetAttribute"))
    if (std::optional<Probe> Listed = probeOfQuery(ownerOf(*From.Callee), Name, From.Arguments))
      return Listed;
  if (Name == "gl3wIsSupported" && integerAt(From.Arguments, 0) && integerAt(From.Arguments, 1))
    return probeOfOrder(BO_GE, *integerAt(From.Arguments, 0), *integerAt(From.Arguments, 1));

  if (std::optional<Probe> Search = probeOfSearch(From))
    return Search;
  const auto *Operator = dyn_cast<CXXOperatorCallExpr>(From.Call);
  return Operator && Operator->getNumArgs() == 2 ? probeOfPair(*Operator) : std::nullopt;
}

std::optional<Probe> probeFor(const Term &What, const ValueDecl *Variable, CallGraph &Graph) {
  if (What.Is == Term::Command)
    return probeOfPointer(*What.entity<gl::Command>());
  if (const Producer *From = What.producer(); From && From->Call) {
    if (std::optional<Probe> Made = probeOfCall(*From))
      return Made;
    if (!From->Site && isVersionText(&What))
      return probeOfParsing(*From);
  } else if (What.Is == Term::Part && What.Right->Is == Term::Integer) {
    // An element of an array that a query filled, or a character of the version.
    if (const Producer *Filler = What.Left->producer();
        Filler && Filler->Site && probeOfCall(*Filler))
      return opaqueProbe(/*AsksVersion=*/true);
    if (isVersionText(What.Left) && (What.Right->Number == 0 || What.Right->Number == 2))
      return probeOf(What.Right->isZero() ? Asked::MajorDigit : Asked::MinorDigit);
  }
  if (!Variable)
    return std::nullopt;
  if (const gl::Command *Command = Graph.commandOf(*Variable))
    return probeOfPointer(*Command);
  if (const StringRef Name = capabilityInName(nameOf(Variable)); !Name.empty())
    return probeOfNames(Name, Outcome::of(1), Outcome::of(0));
  return What.Is == Term::Part && !isa<VarDecl>(Variable)
             ? probeOfQuery(ownerOf(*Variable), nameOf(Variable), {})
             : std::nullopt;
}

} // namespace opengl_tidy
