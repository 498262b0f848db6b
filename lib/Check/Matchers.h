// Matchers on recognised GL calls, with which a check states its pattern.

#ifndef OPENGL_TIDY_CHECK_MATCHERS_H
#define OPENGL_TIDY_CHECK_MATCHERS_H

#include "Analysis/GlCall.h"
#include <functional>

namespace opengl_tidy {

/// Either test may be empty. Calls whose command fails are never evaluated for the check.
struct CallMatcher {
  std::function<bool(const gl::Command &)> Command;
  std::function<bool(const GlCall &)> Instance;

  bool matches(const gl::Command &Called) const { return !Command || Command(Called); }
  bool matches(const GlCall &Call) const {
    return matches(Call.command()) && (!Instance || Instance(Call));
  }
};

using ValueMatcher = std::function<bool(const Value &)>;

CallMatcher allOf(std::vector<CallMatcher> Parts);

/// A GL call that all the matchers accept.
template <class... Matchers> CallMatcher glCall(Matchers... Parts) {
  return allOf({std::move(Parts)...});
}

/// One of these commands or their aliases.
CallMatcher isCommand(std::vector<gl::Cmd> Commands);
CallMatcher isCommand(std::function<bool(const gl::Command &)> Test);
CallMatcher hasRole(llvm::StringRef Role);
CallMatcher hasGlArgument(llvm::StringRef Role, ValueMatcher Argument);
/// glTexParameter*, glTextureParameter*, glSamplerParameter* and glMultiTexParameter*.
CallMatcher setsSamplingParameter();

ValueMatcher isGlConstant(uint32_t Constant);

} // namespace opengl_tidy

#endif
