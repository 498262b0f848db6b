// The kinds of context that the code has to run on.

#include "Analysis/Target.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace opengl_tidy {

static std::optional<Platform> parsePlatform(StringRef Text) {
  const auto [Name, Rest] = Text.split('-');
  auto [Number, Profile] = Rest.split('-');
  gl::Version Version;
  if (Number.consumeInteger(10, Version.Major) || !Number.consume_front(".") ||
      Number.getAsInteger(10, Version.Minor))
    return std::nullopt;

  std::optional<Platform> Result;
  if (Name == "gl" && (Profile == "core" || Profile == "compat"))
    Result = {Profile == "core" ? gl::Api::Core : gl::Api::Compatibility, Version};
  else if (Name == "gles" && !Rest.contains('-'))
    Result = {gl::Api::Es, Version};
  else if (Name == "webgl" && !Rest.contains('-') && Version.Major >= 1 && Version.Minor == 0)
    Result = {gl::Api::Es, {static_cast<uint8_t>(Version.Major + 1), 0}, std::nullopt, true};
  return Result && gl::exists(Result->lowest()) ? Result : std::nullopt;
}

llvm::Expected<Target> Target::parse(StringRef Text) {
  std::string Plain = Text.lower();
  llvm::erase_if(Plain, llvm::isSpace);
  llvm::SmallVector<StringRef, 2> Parts;
  StringRef(Plain).split(Parts, ';', -1, /*KeepEmpty=*/false);
  llvm::SmallVector<Platform, 2> Platforms;
  for (const StringRef Part : Parts)
    if (const std::optional<Platform> Parsed = parsePlatform(Part))
      Platforms.push_back(*Parsed);
  if (Parts.empty() || Platforms.size() != Parts.size())
    return llvm::createStringError(
        llvm::inconvertibleErrorCode(),
        "expected gl-X.Y-core (3.2 to 4.6), gl-X.Y-compat (1.0 to 4.6), gles-X.Y (1.0 to 3.2) or "
        "webgl-X.Y (1.0 or 2.0), or several joined by ';'");
  return Target(Platforms, Source::Option);
}

std::string Platform::name() const {
  if (IsWeb)
    return "webgl-" + std::to_string(Floor.Major - 1) + ".0";
  if (Family == gl::Api::Es)
    return "gles-" + toString(Floor);
  return "gl-" + toString(Floor) + (Family == gl::Api::Core ? "-core" : "-compat");
}

std::string Target::describe() const {
  const auto Describe = [](const Platform &P) { return P.name() + (P.IsAssumed ? "?" : ""); };
  return llvm::join(llvm::map_range(Platforms, Describe), ";");
}

void addPlatform(llvm::SmallVectorImpl<Platform> &Platforms, const Platform &Added) {
  for (Platform &Each : Platforms)
    if (Each.Family == Added.Family) {
      if (std::pair(Added.Floor, Added.IsAssumed) < std::pair(Each.Floor, Each.IsAssumed))
        Each = Added;
      return;
    }
  Platforms.push_back(Added);
}

std::optional<Target> Target::fromDescription(StringRef Text) {
  llvm::SmallVector<Platform, 2> Platforms;
  for (StringRef Part : llvm::split(Text, ';')) {
    const bool IsAssumed = Part.consume_back("?");
    std::optional<Platform> Added = parsePlatform(Part);
    if (!Added)
      return std::nullopt;
    Added->IsAssumed = IsAssumed;
    addPlatform(Platforms, *Added);
  }
  if (llvm::all_of(Platforms, [](const Platform &Each) { return Each.IsAssumed; }))
    return std::nullopt;
  return Target(Platforms, Source::Request);
}

bool Target::provides(const gl::Feature &Wanted) const {
  if (Provides)
    return Provides(Wanted);
  return llvm::all_of(Platforms,
                      [&](const Platform &Each) { return Wanted.isIn(Each.lowest(), Each.IsWeb); });
}

bool Target::mayBe(gl::Api Family) const {
  return llvm::any_of(Platforms, [&](const Platform &Each) { return Each.Family == Family; });
}

bool Target::mayBeEs2() const {
  return llvm::any_of(Platforms, [](const Platform &Each) {
    return Each.Family == gl::Api::Es && Each.Floor < gl::Version{3, 0};
  });
}

} // namespace opengl_tidy
