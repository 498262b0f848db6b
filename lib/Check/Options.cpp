// The options that all checks share, which have the prefix `opengl.`.

#include "Check/Options.h"
#include "clang/Basic/CharInfo.h"
#include "llvm/ADT/StringSwitch.h"

using llvm::StringRef;

namespace opengl_tidy {

constexpr llvm::StringLiteral KindsOption = "opengl.Kinds";
constexpr llvm::StringLiteral PrefixesOption = "opengl.FunctionPrefixes";
constexpr llvm::StringLiteral FramesOption = "opengl.FrameFunctions";
constexpr llvm::StringLiteral ShaderPathsOption = "opengl.ShaderPaths";

llvm::ArrayRef<llvm::StringLiteral> Options::names() {
  static constexpr llvm::StringLiteral Names[] = {BaselineOption,   FactsOption,    TargetOption,
                                                  KindsOption,      PrefixesOption, FramesOption,
                                                  ShaderPathsOption};
  return Names;
}

static llvm::SmallVector<StringRef, 4> itemsOf(StringRef List) {
  llvm::SmallVector<StringRef, 4> Items;
  for (const StringRef Item : llvm::split(List, ';'))
    if (!Item.trim().empty())
      Items.push_back(Item.trim());
  return Items;
}

std::optional<Kind> kindNamed(StringRef Name) {
  return llvm::StringSwitch<std::optional<Kind>>(Name)
      .CaseLower("bug", Kind::Bug)
      .CaseLower("portability", Kind::Portability)
      .CaseLower("speed", Kind::Speed)
      .CaseLower("modernize", Kind::Modernize)
      .Default(std::nullopt);
}

static std::optional<std::string> functionName(StringRef Text) {
  std::string Name = Text.consume_front("::") ? "::" : "";
  llvm::ListSeparator Scope("::");
  for (const StringRef Part : llvm::split(Text, "::")) {
    if (!clang::isValidAsciiIdentifier(Part.trim()))
      return std::nullopt;
    Name += (StringRef(Scope) + Part.trim()).str();
  }
  return Name;
}

Options Options::read(Lookup Get) {
  Options Result;
  const auto Reject = [&](StringRef Name, StringRef Value, StringRef Expected) {
    Result.Errors.push_back(
        ("invalid value '" + Value + "' for option '" + Name + "': " + Expected).str());
  };

  if (const StringRef Text = Get(TargetOption).value_or("").trim(); !Text.empty()) {
    if (llvm::Expected<Target> Parsed = Target::parse(Text))
      Result.Analysis.GivenTarget = *Parsed;
    else
      Reject(TargetOption, Text, llvm::toString(Parsed.takeError()));
  }
  for (const StringRef Item : itemsOf(Get(KindsOption).value_or(""))) {
    if (const std::optional<Kind> Named = kindNamed(Item))
      Result.Kinds.push_back(*Named);
    else
      Reject(KindsOption, Item,
             "expected bug, portability, speed or modernize, or several joined by ';'");
  }
  for (const StringRef Item : itemsOf(Get(ShaderPathsOption).value_or("")))
    Result.Analysis.ShaderPaths.push_back(Item.str());
  for (const StringRef Item : itemsOf(Get(FramesOption).value_or(""))) {
    if (std::optional<std::string> Name = functionName(Item))
      Result.Analysis.FrameFunctions.push_back(std::move(*Name));
    else
      Reject(FramesOption, Item,
             "expected a function's name, such as draw or Scene::draw, or several joined by ';'");
  }
  for (const StringRef Item : itemsOf(Get(PrefixesOption).value_or(""))) {
    if (clang::isValidAsciiIdentifier(Item))
      Result.Analysis.FunctionPrefixes.push_back(Item.str());
    else
      Reject(PrefixesOption, Item,
             "expected the start of an identifier, such as qgl, or several joined by ';'");
  }
  Result.FactsPath = Get(FactsOption).value_or("").trim();
  Result.BaselinePath = Get(BaselineOption).value_or("").trim();
  return Result;
}

} // namespace opengl_tidy
