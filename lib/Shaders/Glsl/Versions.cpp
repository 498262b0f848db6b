// Which versions of GLSL each version of OpenGL has to take.

#include "Shaders/Glsl/Versions.h"
#include "llvm/ADT/STLExtras.h"

namespace opengl_tidy::glsl {
namespace {

struct Language {
  int Number;
  bool IsEs;
  /// The first version of desktop GL, and of ES, that takes it.
  gl::Version Desktop;
  gl::Version Es;
};

constexpr gl::Version NoVersion{UINT8_MAX, 0};
/// Older ones are left to the compatibility profile.
constexpr int OldestInCore = 140;

constexpr Language Languages[] = {
    {100, true, {4, 1}, {2, 0}},     {300, true, {4, 3}, {3, 0}},
    {310, true, {4, 5}, {3, 1}},     {320, true, NoVersion, {3, 2}},
    {110, false, {2, 0}, NoVersion}, {120, false, {2, 1}, NoVersion},
    {130, false, {3, 0}, NoVersion}, {140, false, {3, 1}, NoVersion},
    {150, false, {3, 2}, NoVersion}, {330, false, {3, 3}, NoVersion},
    {400, false, {4, 0}, NoVersion}, {410, false, {4, 1}, NoVersion},
    {420, false, {4, 2}, NoVersion}, {430, false, {4, 3}, NoVersion},
    {440, false, {4, 4}, NoVersion}, {450, false, {4, 5}, NoVersion},
    {460, false, {4, 6}, NoVersion},
};

const Language *languageOf(const Shader &Glsl) {
  const auto *Found = llvm::find_if(Languages, [&](const Language &Each) {
    return Each.Number == Glsl.Version && Each.IsEs == Glsl.IsEs;
  });
  return Found == std::end(Languages) ? nullptr : Found;
}

bool isNewEnough(gl::ApiVersion Context, const Language &Wanted) {
  return Context.Number >= (Context.Family == gl::Api::Es ? Wanted.Es : Wanted.Desktop);
}

bool asksForCompatibility(const Shader &Glsl) {
  return Glsl.Words.Version && Glsl.Words.Version->IsCompatibility;
}

std::string spellVersion(int Number, bool IsEs) {
  return std::to_string(Number) + (IsEs && Number > 100 ? " es" : "");
}

} // namespace

bool isRealVersion(const Shader &Glsl) { return languageOf(Glsl) != nullptr; }

bool takesVersion(gl::ApiVersion Context, const Shader &Glsl) {
  const Language *Wanted = languageOf(Glsl);
  if (!Wanted || !isNewEnough(Context, *Wanted))
    return false;
  return Context.Family != gl::Api::Core || Wanted->IsEs ||
         (Wanted->Number >= OldestInCore && !asksForCompatibility(Glsl));
}

std::string newestVersion(gl::ApiVersion Context) {
  for (const Language &Each : llvm::reverse(Languages))
    if (Each.IsEs == (Context.Family == gl::Api::Es) && isNewEnough(Context, Each))
      return spellVersion(Each.Number, Each.IsEs);
  return "";
}

std::string versionOf(const Shader &Glsl) {
  return spellVersion(Glsl.Version, Glsl.IsEs) +
         (asksForCompatibility(Glsl) ? " compatibility" : "");
}

std::string describe(gl::ApiVersion Context) {
  return std::string(Context.Family == gl::Api::Es ? "OpenGL ES " : "OpenGL ") +
         std::to_string(Context.Number.Major) + "." + std::to_string(Context.Number.Minor) +
         (Context.Family == gl::Api::Core ? " core" : "");
}

} // namespace opengl_tidy::glsl
