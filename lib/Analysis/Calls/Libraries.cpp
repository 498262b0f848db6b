// What functions of well-known libraries do to OpenGL, as their bodies are not in view.

#include "Analysis/Calls/Libraries.h"
#include "Analysis/Frames/FrameCalls.h"
#include "Analysis/Source.h"
#include "clang/AST/DeclCXX.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/Support/Path.h"

using namespace clang;

namespace opengl_tidy {
namespace {

struct PrefixEffect {
  llvm::StringLiteral Prefix;
  LibraryEffect Effect;
};

/// By qualified name. The first prefix that fits decides, so exceptions come before their library.
constexpr PrefixEffect Effects[] = {
    {"glfwMakeContextCurrent", LibraryEffect::SwitchesContext},
    {"glfwPollEvents", LibraryEffect::RunsCallbacks},
    {"glfwWaitEvents", LibraryEffect::RunsCallbacks},
    {"glfw", LibraryEffect::None},

    {"SDL_GL_MakeCurrent", LibraryEffect::SwitchesContext},
    {"SDL_GL_CreateContext", LibraryEffect::SwitchesContext},
    {"SDL_SetVideoMode", LibraryEffect::SwitchesContext},
    {"SDL_GL_BindTexture", LibraryEffect::Unknown},
    {"SDL_GL_UnbindTexture", LibraryEffect::Unknown},
    {"SDL_Render", LibraryEffect::Unknown},
    {"SDL_CreateRenderer", LibraryEffect::Unknown},
    {"SDL_CreateTexture", LibraryEffect::Unknown},
    {"SDL_UpdateTexture", LibraryEffect::Unknown},
    {"SDL_UnlockTexture", LibraryEffect::Unknown},
    {"SDL_SetRenderTarget", LibraryEffect::Unknown},
    {"SDL_", LibraryEffect::None},
    {"IMG_LoadTexture", LibraryEffect::Unknown},
    {"IMG_", LibraryEffect::None},
    {"TTF_", LibraryEffect::None},

    {"glutCreateWindow", LibraryEffect::SwitchesContext},
    {"glutCreateSubWindow", LibraryEffect::SwitchesContext},
    {"glutSetWindow", LibraryEffect::SwitchesContext},
    {"glutMainLoop", LibraryEffect::RunsCallbacks},
    {"glutSolid", LibraryEffect::Unknown},
    {"glutWire", LibraryEffect::Unknown},
    {"glutBitmap", LibraryEffect::Unknown},
    {"glutStroke", LibraryEffect::Unknown},
    {"glut", LibraryEffect::None},

    {"eglMakeCurrent", LibraryEffect::SwitchesContext},
    {"eglBindTexImage", LibraryEffect::Unknown},
    {"egl", LibraryEffect::None},
    {"glXMakeC", LibraryEffect::SwitchesContext},
    {"glXBindTexImage", LibraryEffect::Unknown},
    {"glX", LibraryEffect::None},
    {"wglMakeC", LibraryEffect::SwitchesContext},
    {"wglBindTexImage", LibraryEffect::Unknown},
    {"wgl", LibraryEffect::None},

    {"gluErrorString", LibraryEffect::None},
    {"gluLookAt", LibraryEffect::None},
    {"gluOrtho2D", LibraryEffect::None},
    {"gluPerspective", LibraryEffect::None},
    {"gluPickMatrix", LibraryEffect::None},
    {"gluProject", LibraryEffect::None},
    {"gluUnProject", LibraryEffect::None},

    {"gladLoad", LibraryEffect::None},
    {"glewInit", LibraryEffect::None},
    {"glewIsSupported", LibraryEffect::None},
    {"glewGet", LibraryEffect::None},
    {"gl3wInit", LibraryEffect::None},
    {"gl3wIsSupported", LibraryEffect::None},
    {"epoxy_", LibraryEffect::None},

    {"stbi", LibraryEffect::None},
    {"stbtt_", LibraryEffect::None},
    {"SOIL_load_image", LibraryEffect::None},
    {"SOIL_free_image_data", LibraryEffect::None},
    {"SOIL_save_image", LibraryEffect::None},
    {"SOIL_last_result", LibraryEffect::None},
    {"FT_", LibraryEffect::None},
    {"png_", LibraryEffect::None},
};

/// Libraries for images, sound, compression, fonts and mathematics, by the start of a name.
constexpr llvm::StringLiteral InertPrefixes[] = {
    "lodepng_", "jpeg_",    "WebP",      "FreeImage_",    "qoi_",    "Mix_",
    "alSource", "alBuffer", "alListen",  "alGen",         "alGet",   "alDelete",
    "hb_",      "pixman_",  "PHYSFS_",   "cgltf_",        "mat4x4_", "vec2_",
    "vec3_",    "vec4_",    "quat_",     "glm_",          "glms_",   "glmc_",
    "gettext",  "dgettext", "dcgettext", "pthread_mutex", "mtx_"};
/// SFML's classes that make no GL calls, and such methods of its windows.
constexpr llvm::StringLiteral InertSfmlClasses[] = {
    "Image", "Clock",    "Time",  "Vector2",  "Vector3", "Rect",      "Color",          "String",
    "Event", "Keyboard", "Mouse", "Joystick", "Sound",   "VideoMode", "ContextSettings"};
constexpr llvm::StringLiteral InertSfmlMethods[] = {"getSize", "getPosition", "isOpen", "hasFocus",
                                                    "setTitle"};

/// Window libraries' calls are recorded with their arguments.
constexpr llvm::StringLiteral WindowPrefixes[] = {"glfw",
                                                  "SDL_GL_",
                                                  "SDL_Create",
                                                  "SDL_SetVideoMode",
                                                  "glut",
                                                  "egl",
                                                  "glX",
                                                  "wgl",
                                                  "QSurfaceFormat::",
                                                  "QGLFormat::",
                                                  "QOpenGLContext",
                                                  "sf::Window",
                                                  "sf::RenderWindow::",
                                                  "sf::Context",
                                                  "wxGL",
                                                  "emscripten_webgl_"};

struct ProjectionName {
  llvm::StringLiteral Prefix;
  ProjectionForm Form;
  unsigned Parameters;
};

constexpr ProjectionName ProjectionNames[] = {
    {"gluPerspective", ProjectionForm::Perspective, 4},
    {"gluOrtho2D", ProjectionForm::Ortho, 4},
    {"perspectiveFov", ProjectionForm::PerspectiveOfSize, 5},
    {"perspective", ProjectionForm::Perspective, 4},
    {"infinitePerspective", ProjectionForm::InfinitePerspective, 3},
    {"tweakedInfinitePerspective", ProjectionForm::InfinitePerspective, 3},
    {"frustum", ProjectionForm::Frustum, 6},
    {"ortho", ProjectionForm::Ortho, 4},
    {"ortho", ProjectionForm::Ortho, 6},
};

/// Header folders and names of libraries that never touch OpenGL.
constexpr llvm::StringLiteral InertFolders[] = {"QtCore", "fmt",   "spdlog",
                                                "assimp", "Eigen", "cglm"};
constexpr llvm::StringLiteral InertHeaders[] = {
    "qcolor.h",      "qimage.h",       "qmatrix4x4.h",     "qgenericmatrix.h",
    "qquaternion.h", "qvector2d.h",    "qvector3d.h",      "qvector4d.h",
    "qvectornd.h",   "qevent.h",       "qsurfaceformat.h", "linmath.h",
    "raymath.h",     "HandmadeMath.h", "lodepng.h",        "tiny_obj_loader.h"};
constexpr llvm::StringLiteral StandardFolders[] = {"bits", "sys", "ucrt"};
constexpr llvm::StringLiteral StandardHeaders[] = {
    "assert.h",  "ctype.h",  "dirent.h", "errno.h", "fcntl.h", "getopt.h", "inttypes.h",
    "locale.h",  "malloc.h", "math.h",   "new",     "stdio.h", "stdlib.h", "string.h",
    "strings.h", "time.h",   "unistd.h", "wchar.h", "wctype.h"};

} // namespace

static bool isDeclaredIn(const Decl &D, ArrayRef<llvm::StringLiteral> Folders,
                         ArrayRef<llvm::StringLiteral> Headers) {
  if (!isInSystemHeader(D))
    return false;
  const SourceManager &SM = D.getASTContext().getSourceManager();
  const StringRef Path = SM.getFilename(SM.getExpansionLoc(D.getLocation()));
  return llvm::is_contained(Headers, llvm::sys::path::filename(Path)) ||
         llvm::is_contained(Folders, llvm::sys::path::filename(llvm::sys::path::parent_path(Path)));
}

bool isStandardLibrary(const FunctionDecl &Function) {
  return isInNamespace(Function, "std") || isInNamespace(Function, "__gnu_cxx") ||
         Function.getBuiltinID() != 0 || Function.isReplaceableGlobalAllocationFunction() ||
         isDeclaredIn(*Function.getFirstDecl(), StandardFolders, StandardHeaders);
}

static bool isInertLibrary(const FunctionDecl &Function) {
  const StringRef Name = nameOf(&Function);
  if (Function.hasBody() && !isInSystemHeader(Function))
    return false;
  const DeclContext *Owner = Function.getDeclContext()->getRedeclContext();
  if (const auto *Class = dyn_cast<CXXRecordDecl>(Owner))
    return isInNamespace(Function, "sf") && (llvm::is_contained(InertSfmlClasses, nameOf(Class)) ||
                                             llvm::is_contained(InertSfmlMethods, Name));
  // Dear ImGui only collects what its back end draws. Old versions call that in Render.
  if (const auto *Space = dyn_cast<NamespaceDecl>(Owner))
    return nameOf(Space) == "ImGui" && !Name.starts_with("Render") && !Name.contains("Platform");
  return llvm::any_of(InertPrefixes, [&](StringRef Prefix) { return Name.starts_with(Prefix); });
}

LibraryEffect libraryEffect(const FunctionDecl &Function) {
  if (isStandardLibrary(Function) || isInNamespace(Function, "glm") || isSwap(Function) ||
      isInertLibrary(Function))
    return LibraryEffect::None;
  if (Function.getDeclContext()->getRedeclContext()->isTranslationUnit() &&
      // stb is compiled into the program; any other body in view is the user's own.
      (!Function.hasBody() || isInSystemHeader(Function) || nameOf(&Function).starts_with("stb")))
    for (const PrefixEffect &Row : Effects)
      if (nameOf(&Function).starts_with(Row.Prefix))
        return Row.Effect;
  // An application runs events, and a signal runs slots.
  const StringRef Class = nameOf(dyn_cast<CXXRecordDecl>(Function.getDeclContext()));
  if (isDeclaredIn(*Function.getFirstDecl(), InertFolders, InertHeaders) &&
      !llvm::is_contained({"QCoreApplication", "QEventLoop", "QMetaObject"}, Class))
    return LibraryEffect::None;
  return LibraryEffect::Unknown;
}

std::optional<ProjectionForm> projectionFunction(const FunctionDecl &Callee) {
  for (const ProjectionName &Row : ProjectionNames) {
    if (Callee.getNumParams() != Row.Parameters || !nameOf(&Callee).starts_with(Row.Prefix))
      continue;
    if (Row.Prefix.starts_with("glu")
            ? !Callee.hasBody() || isInSystemHeader(Callee)
            : isInNamespace(Callee, "glm") ||
                  nameOf(dyn_cast<CXXRecordDecl>(Callee.getDeclContext())) == "QMatrix4x4")
      return Row.Form;
  }
  return std::nullopt;
}

std::string windowFunctionName(const ValueDecl &Callee) {
  // The functions that ask for a version are extensions, loaded into pointers of any name.
  if (!isa<FunctionDecl>(Callee)) {
    if (!Callee.getType()->isFunctionPointerType())
      return "";
    const auto *Alias = Callee.getType()->getAs<TypedefType>();
    const std::string Hints =
        (nameOf(&Callee) + " " + nameOf(Alias ? Alias->getDecl() : nullptr)).str();
    if (!StringRef(Hints).contains_insensitive("CreateContextAttribs"))
      return "";
    return StringRef(Hints).contains_insensitive("wgl") ? "wglCreateContextAttribsARB"
                                                        : "glXCreateContextAttribsARB";
  }
  if (Callee.hasBody() && !isInSystemHeader(Callee) && !isInNamespace(Callee, "sf"))
    return "";
  const StringRef Class = nameOf(dyn_cast<CXXRecordDecl>(Callee.getDeclContext()));
  std::string Name = isa<CXXConstructorDecl>(Callee) ? Class.str() : nameOf(&Callee).str();
  if (!Class.empty())
    Name = ((isInNamespace(Callee, "sf") ? "sf::" : "") + Class + "::" + Name).str();
  const auto Starts = [&](StringRef Prefix) { return StringRef(Name).starts_with(Prefix); };
  const bool MakesFrames =
      isSwap(Callee) || roleOfCallbackOf(cast<FunctionDecl>(Callee)) != FrameRole::None;
  return MakesFrames || llvm::any_of(WindowPrefixes, Starts) ? Name : "";
}

} // namespace opengl_tidy
