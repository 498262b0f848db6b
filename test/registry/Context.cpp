// Makes the context through EGL's surfaceless platform, and its objects.

#include "Context.h"
#include "llvm/Support/ErrorHandling.h"
#include <EGL/eglext.h>
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <string>

namespace opengl_tidy::gl::test {
namespace {

constexpr GLsizei Side = 4;
constexpr GLsizei BufferBytes = 256;

void require(bool Condition, const char *Problem) {
  if (!Condition)
    llvm::report_fatal_error(Problem, /*gen_crash_diag=*/false);
}

} // namespace

Context::Context(Api Family) : Actual{Family, {}} {
  Display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
  require(eglInitialize(Display, nullptr, nullptr) != 0, "EGL has no surfaceless display");
  open();
}

Context::~Context() {
  close();
  eglTerminate(Display);
}

void Context::open() {
  const bool IsEs = Actual.Family == Api::Es;
  eglBindAPI(IsEs ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
  const EGLint Wanted[] = {EGL_SURFACE_TYPE,
                           EGL_PBUFFER_BIT,
                           EGL_RENDERABLE_TYPE,
                           IsEs ? EGL_OPENGL_ES3_BIT : EGL_OPENGL_BIT,
                           EGL_DEPTH_SIZE,
                           24,
                           EGL_STENCIL_SIZE,
                           8,
                           EGL_NONE};
  EGLConfig Config = nullptr;
  EGLint Found = 0;
  eglChooseConfig(Display, Wanted, &Config, 1, &Found);
  require(Found == 1, "EGL has no configuration with depth and stencil");

  const EGLint Profile = Actual.Family == Api::Core ? EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT
                                                    : EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT;
  const EGLint Desktop[] = {EGL_CONTEXT_MAJOR_VERSION,
                            4,
                            EGL_CONTEXT_MINOR_VERSION,
                            5,
                            EGL_CONTEXT_OPENGL_PROFILE_MASK,
                            Profile,
                            EGL_NONE};
  const EGLint Es[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 2, EGL_NONE};
  const EGLint Size[] = {EGL_WIDTH, Side, EGL_HEIGHT, Side, EGL_NONE};
  Handle = eglCreateContext(Display, Config, EGL_NO_CONTEXT, IsEs ? Es : Desktop);
  Surface = eglCreatePbufferSurface(Display, Config, Size);
  require(Handle != EGL_NO_CONTEXT && eglMakeCurrent(Display, Surface, Surface, Handle) != 0,
          "the driver has no OpenGL 4.5 or ES 3.2");
  Actual.Number = IsEs ? Version{3, 2} : Version{4, 5};

  createProgram();
  glGenSamplers(1, &Names[ObjectKind::Sampler]);
  glGenProgramPipelines(1, &Names[ObjectKind::ProgramPipeline]);
  glGenQueries(1, &Names[ObjectKind::Query]);
  glBeginQuery(GL_ANY_SAMPLES_PASSED, Names[ObjectKind::Query]);
  glEndQuery(GL_ANY_SAMPLES_PASSED);
  Fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
  createObjects();
  require(glGetError() == GL_NO_ERROR, "the objects could not be made");
}

void Context::close() {
  eglMakeCurrent(Display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  eglDestroySurface(Display, Surface);
  eglDestroyContext(Display, Handle);
  Names.clear();
}

void Context::createProgram() {
  const std::string Header = Actual.Family == Api::Es ? "#version 320 es\n" : "#version 450\n";
  const GLuint Linked = Names[ObjectKind::Program] = glCreateProgram();
  const auto Attach = [&](GLenum Stage, const char *Body) {
    const char *Lines[] = {Header.c_str(), Body};
    const GLuint Compiled = Names[ObjectKind::Shader] = glCreateShader(Stage);
    glShaderSource(Compiled, 2, Lines, nullptr);
    glCompileShader(Compiled);
    glAttachShader(Linked, Compiled);
  };
  Attach(GL_VERTEX_SHADER,
         "uniform B { vec4 p; }; in vec4 a; void main() { gl_Position = p + a; }");
  Attach(GL_FRAGMENT_SHADER, "out mediump vec4 c; void main() { c = vec4(1); }");
  const char *Captured = "gl_Position";
  glTransformFeedbackVaryings(Linked, 1, &Captured, GL_INTERLEAVED_ATTRIBS);
  // Desktop GLSL would have to declare gl_PerVertex.
  if (Actual.Family == Api::Es)
    glProgramParameteri(Linked, GL_PROGRAM_SEPARABLE, GL_TRUE);
  glLinkProgram(Linked);
  glUseProgram(Linked);
}

void Context::createTexture(uint32_t Target) {
  glGenTextures(1, &Textures[Target]);
  glBindTexture(Target, Textures[Target]);
  const auto Image2D = [](GLenum Image) {
    glTexImage2D(Image, 0, GL_RGBA8, Side, Side, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
  };
  if (Target == GL_TEXTURE_1D)
    glTexImage1D(Target, 0, GL_RGBA8, Side, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
  else if (Target == GL_TEXTURE_3D)
    glTexImage3D(Target, 0, GL_RGBA8, Side, Side, Side, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
  else if (Target == GL_TEXTURE_2D || Target == GL_TEXTURE_RECTANGLE)
    Image2D(Target);
  else
    return;
  glTexParameteri(Target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
}

void Context::createObjects() {
  for (const GLenum Target : {GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_BUFFER,
                              GL_TEXTURE_2D_MULTISAMPLE, GL_TEXTURE_2D_MULTISAMPLE_ARRAY})
    createTexture(Target);
  if (Actual.Family != Api::Es) {
    createTexture(GL_TEXTURE_1D);
    createTexture(GL_TEXTURE_RECTANGLE);
  }

  glGenVertexArrays(1, &Names[ObjectKind::VertexArray]);
  glBindVertexArray(Names[ObjectKind::VertexArray]);
  GLuint &Data = Names[ObjectKind::Buffer];
  glGenBuffers(1, &Data);
  for (const GLenum Target : {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER, GL_DRAW_INDIRECT_BUFFER})
    glBindBuffer(Target, Data);
  const char Zeros[BufferBytes] = {};
  glBufferData(GL_ARRAY_BUFFER, BufferBytes, Zeros, GL_STATIC_DRAW);
  glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, Data);
  glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA8, Data);

  GLuint &Image = Names[ObjectKind::Renderbuffer];
  glGenRenderbuffers(1, &Image);
  glBindRenderbuffer(GL_RENDERBUFFER, Image);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, Side, Side);
  glGenFramebuffers(1, &Names[ObjectKind::Framebuffer]);
  glBindFramebuffer(GL_FRAMEBUFFER, Names[ObjectKind::Framebuffer]);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, Image);
}

void Context::deleteObjects() {
  glDeleteFramebuffers(1, &Names[ObjectKind::Framebuffer]);
  glDeleteRenderbuffers(1, &Names[ObjectKind::Renderbuffer]);
  glDeleteBuffers(1, &Names[ObjectKind::Buffer]);
  glDeleteVertexArrays(1, &Names[ObjectKind::VertexArray]);
  for (const auto &[Target, Name] : Textures)
    glDeleteTextures(1, &Name);
}

void Context::renewObjects() {
  deleteObjects();
  createObjects();
  require(glGetError() == GL_NO_ERROR, "the objects could not be renewed");
}

void Context::restart() {
  close();
  open();
}

bool Context::has(const Command &C) const {
  // Mesa 22.3 implements most of these under their ARB names only.
  if (C.Name.starts_with("glGetn"))
    return false;
  // It never returns from the first, given some formats, and the others do nothing.
  if (C.Name.starts_with("glMultiTexSubImage") || C.Id == Cmd::NamedFramebufferTextureFaceEXT ||
      C.Id == Cmd::NamedRenderbufferStorageMultisampleCoverageEXT)
    return false;
  return isAvailable(C, Actual) ||
         (Actual.Family == Api::Compatibility && C.Canonical == C.Id &&
          C.Provided.ExtensionNames.contains("GL_EXT_direct_state_access"));
}

uintptr_t Context::object(ObjectKind Kind, uint32_t TextureTarget) const {
  const auto Lookup = [](const auto &Map, auto Key) {
    const auto Found = Map.find(Key);
    return Found == Map.end() ? 0 : Found->second;
  };
  if (Kind == ObjectKind::Sync)
    return reinterpret_cast<uintptr_t>(Fence);
  return Kind == ObjectKind::Texture ? Lookup(Textures, TextureTarget) : Lookup(Names, Kind);
}

} // namespace opengl_tidy::gl::test
