/// A pipeline stage taken from a program that cannot supply it.
///
/// ## What it finds
///
/// `glUseProgramStages` with a program that was linked without `GL_PROGRAM_SEPARABLE`, also where
/// the parameter is set only after the link; or with stage bits for none of which the program has a
/// shader. Programs from `glCreateShaderProgramv` are always separable, and extra bits, as in
/// `GL_ALL_SHADER_BITS`, are fine.
///
/// ## Why it matters
///
/// A program that is not separable fails with `GL_INVALID_OPERATION`. A wrong bit raises no error
/// and empties that stage. Either way the pipeline lacks the shader and draws nothing.
///
/// ## Example
///
/// ```c
/// void add_shading(GLuint pipeline, GLuint fragment_shader) {
///   GLuint program = glCreateProgram();
///   glAttachShader(program, fragment_shader);
///   glLinkProgram(program);
///   glProgramParameteri(program, GL_PROGRAM_SEPARABLE, GL_TRUE);
///   glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT, program);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void add_shading(GLuint pipeline, GLuint fragment_shader) {
///   GLuint program = glCreateProgram();
///   glAttachShader(program, fragment_shader);
///   glProgramParameteri(program, GL_PROGRAM_SEPARABLE, GL_TRUE);
///   glLinkProgram(program);
///   glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT, program);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The program has to be created and linked in the same source file or its headers.

#include "Analysis/Callers.h"
#include "Check/GlCheck.h"
#include "Shaders/Programs.h"

using namespace clang;

namespace opengl_tidy {
namespace {

class SeparableProgram : public GlCheck {
  CallMatcher pattern() const override { return glCall(isCommand({gl::Cmd::UseProgramStages})); }

  void check(const GlCall &Call) override {
    Programs &Shaders = model().programs();
    SmallVector<const Program *, 2> Candidates;
    for (const Term *Identity : Shaders.identify(Call.argument("program").choices())) {
      const Program *Built = Shaders.find(Identity);
      if (!Built || !Built->Made || Built->Links.empty() || Built->IsOpen)
        return;
      Candidates.push_back(Built);
    }
    if (Candidates.empty())
      return;
    if (llvm::none_of(Candidates, [&](const Program *Each) { return mayBeSeparable(*Each); }))
      reportInseparable(Call, *Candidates.front());
    else
      checkBits(Call, Candidates);
  }

  bool makesSeparable(const Visit &At) {
    const GlCall Call = Event(model().flow(), At).call();
    return Call.is(gl::Cmd::ProgramBinary) ||
           (Call.is(gl::Cmd::ProgramParameteri) && Call.argument("value").integer() != 0 &&
            Call.argument("pname").constant().value_or(gl::ProgramSeparable) ==
                gl::ProgramSeparable);
  }

  bool mayBeSeparable(const Program &Built) {
    const auto IsInTime = [&](const Visit *Setting) {
      return makesSeparable(*Setting) && llvm::any_of(Built.Links, [&](const Visit *Link) {
               return &rootOf(*Link) != &rootOf(*Setting) || Setting->Moment < Link->Moment;
             });
    };
    return Built.Made->Site->is(gl::Cmd::CreateShaderProgramv) ||
           llvm::any_of(Built.Settings, IsInTime);
  }

  void reportInseparable(const GlCall &Call, const Program &Built) {
    Finding &Found =
        report(
            Call.argument("program"),
            "this program was not linked as separable, so the call fails with GL_INVALID_OPERATION "
            "and the pipeline draws nothing; set GL_PROGRAM_SEPARABLE before glLinkProgram")
            .note(Built.Links.back()->Call->getBeginLoc(), "it is linked here");
    for (const Visit *Setting : Built.Settings)
      if (makesSeparable(*Setting))
        Found.note(Setting->Call->getBeginLoc(), "this takes effect only at the next link");
  }

  void checkBits(const GlCall &Call, ArrayRef<const Program *> Candidates) {
    const Value Stages = Call.argument("stages");
    const uint32_t Bits = Stages.constant().value_or(0);
    const ShaderText *Example = nullptr;
    for (const Program *Built : Candidates)
      for (const Program::Attachment &Attached : Built->Attachments) {
        if (Attached.Texts.empty())
          return;
        for (const ShaderText *Text : Attached.Texts) {
          if (!Text->Kind || (glsl::infoOf(*Text->Kind).Bit & Bits) != 0)
            return;
          Example = Text;
        }
      }
    // Anything but a stage's bit is for the checks of arguments.
    if (!Example || Bits == 0 || Bits >= gl::ComputeShaderBit * 2)
      return;
    const glsl::StageInfo &Held = glsl::infoOf(*Example->Kind);
    (report(Stages,
            "the program has a %0 shader and none for these bits, so the call empties their "
            "stages and the pipeline draws nothing; use %1")
     << Held.Name << Held.BitName)
        .note(Example->At->Call->getBeginLoc(), "the shader is given here");
  }
};

} // namespace

OPENGL_DEFINE_CHECK(SeparableProgram)

} // namespace opengl_tidy
