// The kinds of context that the code has to run on.

#ifndef OPENGL_TIDY_ANALYSIS_TARGET_H
#define OPENGL_TIDY_ANALYSIS_TARGET_H

#include "Registry/Features.h"
#include "clang/Basic/SourceLocation.h"
#include "llvm/Support/Error.h"
#include <functional>

namespace opengl_tidy {

struct Platform {
  gl::Api Family;
  /// The program never runs on an older version.
  gl::Version Floor;
  /// The newest version that the headers declare, if known.
  std::optional<gl::Version> Ceiling = std::nullopt;
  bool IsWeb = false;
  /// Nothing asks for this platform, it only cannot be ruled out: what it lacks is no mistake.
  bool IsAssumed = false;

  gl::ApiVersion lowest() const { return {Family, Floor}; }
  /// As the option spells it: "gl-3.3-core".
  std::string name() const;
};

/// Keeps the lowest floor of each family.
void addPlatform(llvm::SmallVectorImpl<Platform> &Platforms, const Platform &Added);

/// What is unknown widens the target: code with desktop headers and no request for a context may
/// run on 1.1 and on a core profile alike.
class Target {
public:
  enum class Source : uint8_t { Option, Request, Headers };

  Target(llvm::ArrayRef<Platform> Platforms, Source From, clang::SourceLocation Where = {})
      : Platforms(Platforms), From(From), Where(Where) {}

  /// Reads the value of the option, such as "gl-3.3-core;gles-3.0".
  static llvm::Expected<Target> parse(llvm::StringRef Text);

  /// Like the option, with a '?' after each platform that is only assumed.
  std::string describe() const;
  /// Keeps the lowest floor of each family. Unset if no floor is known.
  static std::optional<Target> fromDescription(llvm::StringRef Text);

  /// Never empty.
  llvm::ArrayRef<Platform> platforms() const { return Platforms; }
  Source source() const { return From; }
  /// The request for a context, if that is the source.
  clang::SourceLocation location() const { return Where; }

  /// Whether every platform has it: the condition for advice or a fix that brings it in.
  /// For the target at a call, a tested extension counts too, and the fallback of a test has
  /// nothing of what the test was for.
  bool provides(gl::Cmd Id) const { return provides(gl::featureOf(gl::command(Id))); }
  bool provides(const gl::Constant &Constant) const { return provides(gl::featureOf(Constant)); }
  bool provides(const gl::Feature &Wanted) const;
  bool mayBe(gl::Api Family) const;
  bool isDesktop() const { return !mayBe(gl::Api::Es); }
  /// Whether the code may run on ES 1, ES 2 or WebGL 1.
  bool mayBeEs2() const;

private:
  friend class Guards;

  llvm::SmallVector<Platform, 2> Platforms;
  Source From;
  clang::SourceLocation Where;
  /// Set where tests have a say.
  std::function<bool(const gl::Feature &)> Provides;
};

} // namespace opengl_tidy

#endif
