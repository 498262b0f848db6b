// Matchers on recognised GL calls, with which a check states its pattern.

#include "Check/Matchers.h"

namespace opengl_tidy {

CallMatcher allOf(std::vector<CallMatcher> Parts) {
  const auto All = [Parts = std::move(Parts)](const auto &Subject) {
    return llvm::all_of(Parts, [&](const CallMatcher &Part) { return Part.matches(Subject); });
  };
  return {All, All};
}

CallMatcher isCommand(std::function<bool(const gl::Command &)> Test) {
  return {std::move(Test), nullptr};
}

CallMatcher isCommand(std::vector<gl::Cmd> Commands) {
  return isCommand([Commands = std::move(Commands)](const gl::Command &Called) {
    return llvm::is_contained(Commands, Called.Canonical);
  });
}

CallMatcher hasRole(llvm::StringRef Role) {
  return isCommand([Role](const gl::Command &Called) { return Called.indexOf(Role).has_value(); });
}

CallMatcher hasGlArgument(llvm::StringRef Role, ValueMatcher Argument) {
  return {hasRole(Role).Command, [Role, Argument = std::move(Argument)](const GlCall &Call) {
            return Argument(Call.argument(Role));
          }};
}

CallMatcher setsSamplingParameter() {
  return isCommand([](const gl::Command &Called) {
    return Called.Name.starts_with("glTexParameter") ||
           Called.Name.starts_with("glTextureParameter") ||
           Called.Name.starts_with("glSamplerParameter") ||
           Called.Name.starts_with("glMultiTexParameter");
  });
}

ValueMatcher isGlConstant(uint32_t Constant) {
  return [Constant](const Value &Argument) { return Argument.is(Constant); };
}

} // namespace opengl_tidy
