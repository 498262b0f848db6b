// The functions of window libraries that start, end and time a frame.

#include "Analysis/Frames/FrameCalls.h"
#include "Analysis/Source.h"
#include "clang/AST/DeclCXX.h"

using namespace clang;

namespace opengl_tidy {
namespace {

struct LibraryName {
  /// Empty for a C function.
  llvm::StringLiteral Class;
  llvm::StringLiteral Name;
  FrameRole Role = FrameRole::None;
};

constexpr LibraryName Swaps[] = {{"", "glfwSwapBuffers"},
                                 {"", "SDL_GL_SwapWindow"},
                                 {"", "SDL_GL_SwapBuffers"},
                                 {"", "glutSwapBuffers"},
                                 {"", "glXSwapBuffers"},
                                 {"", "eglSwapBuffers"},
                                 {"", "eglSwapBuffersWithDamageEXT"},
                                 {"", "eglSwapBuffersWithDamageKHR"},
                                 {"", "wglSwapBuffers"},
                                 {"", "wglSwapLayerBuffers"},
                                 {"", "CGLFlushDrawable"},
                                 {"", "aglSwapBuffers"},
                                 {"", "gdk_gl_drawable_swap_buffers"},
                                 {"Window", "display"},
                                 {"wxGLCanvas", "SwapBuffers"},
                                 {"wxGLCanvasBase", "SwapBuffers"},
                                 {"wxGLCanvasX11", "SwapBuffers"},
                                 {"wxGLCanvasEGL", "SwapBuffers"},
                                 {"QOpenGLContext", "swapBuffers"},
                                 {"QGLContext", "swapBuffers"},
                                 {"QGLWidget", "swapBuffers"},
                                 {"Fl_Gl_Window", "swap_buffers"}};

constexpr LibraryName OpenTests[] = {
    {"", "glfwWindowShouldClose"}, {"Window", "isOpen"}, {"WindowBase", "isOpen"}};

constexpr LibraryName EventPolls[] = {
    {"", "glfwPollEvents"}, {"", "glfwWaitEvents"}, {"", "glfwWaitEventsTimeout"},
    {"", "SDL_PollEvent"},  {"", "SDL_WaitEvent"},  {"", "XPending"},
    {"", "XNextEvent"}};

constexpr LibraryName FrameMethods[] = {{"QOpenGLWidget", "paintGL", FrameRole::Paints},
                                        {"QOpenGLWidget", "paintEvent", FrameRole::TakesPart},
                                        {"QOpenGLWindow", "paintGL", FrameRole::Paints},
                                        {"QOpenGLWindow", "paintUnderGL", FrameRole::TakesPart},
                                        {"QOpenGLWindow", "paintOverGL", FrameRole::TakesPart},
                                        {"QGLWidget", "paintGL", FrameRole::Paints},
                                        {"QGLWidget", "paintEvent", FrameRole::TakesPart},
                                        {"QSGRenderNode", "render", FrameRole::TakesPart},
                                        {"QGLViewer", "draw", FrameRole::TakesPart},
                                        {"QGLViewer", "fastDraw", FrameRole::TakesPart},
                                        {"QGLViewer", "preDraw", FrameRole::TakesPart},
                                        {"QGLViewer", "postDraw", FrameRole::TakesPart},
                                        {"QGLViewer", "animate", FrameRole::TakesPart},
                                        {"Fl_Gl_Window", "draw", FrameRole::Paints},
                                        {"GLArea", "on_render", FrameRole::Paints}};

constexpr LibraryName Registrars[] = {
    {"", "glutDisplayFunc", FrameRole::Paints},
    {"", "glutIdleFunc", FrameRole::TakesPart},
    {"", "emscripten_set_main_loop", FrameRole::TakesPart},
    {"", "emscripten_set_main_loop_arg", FrameRole::TakesPart},
    {"", "emscripten_request_animation_frame_loop", FrameRole::TakesPart}};

/// Functions that read an image from the file that their first text argument names.
constexpr llvm::StringLiteral ImageLoaders[] = {"stbi_load",
                                                "stbi_loadf",
                                                "stbi_load_16",
                                                "IMG_Load",
                                                "SOIL_load_image",
                                                "SOIL_load_OGL_texture",
                                                "lodepng_decode32_file",
                                                "lodepng_decode24_file",
                                                "FreeImage_Load",
                                                "ilLoadImage",
                                                "auxDIBImageLoadA",
                                                "imread"};

constexpr llvm::StringLiteral Clocks[] = {"now",
                                          "clock",
                                          "time",
                                          "clock_gettime",
                                          "gettimeofday",
                                          "timespec_get",
                                          "timeGetTime",
                                          "QueryPerformanceCounter",
                                          "GetTickCount",
                                          "glfwGetTime",
                                          "glutGet",
                                          "SDL_GetTicks",
                                          "glfwGetTimerValue",
                                          "elapsed",
                                          "nsecsElapsed",
                                          "restart",
                                          "SDL_GetPerformanceCounter",
                                          "SDL_GetTicks64",
                                          "SDL_GetTicksNS",
                                          "getElapsedTime",
                                          "emscripten_get_now",
                                          "mach_absolute_time",
                                          "__rdtsc"};

/// Parts of names, in any letter case.
constexpr llvm::StringLiteral Handovers[] = {
    "notify", "unlock", "signal",   "broadcast", "sem_post", "sempost", "set_value", "release",
    "atomic", "store",  "exchange", "fetch_",    "sleep",    "delay",   "wait",      "join"};

} // namespace

static const LibraryName *findName(ArrayRef<LibraryName> Rows, const ValueDecl &Callee) {
  StringRef Name = nameOf(&Callee);
  if (!isa<FunctionDecl>(Callee) && !Name.consume_front("glad_"))
    Name.consume_front("epoxy_");
  const auto *Row = llvm::find_if(Rows, [&](const LibraryName &Each) {
    return Each.Name == Name &&
           Each.Class == nameOf(dyn_cast<CXXRecordDecl>(Callee.getDeclContext()));
  });
  if (Row == Rows.end() || (Row->Class.starts_with("Window") && !isInNamespace(Callee, "sf")))
    return nullptr;
  return Row;
}

bool isSwap(const ValueDecl &Callee) {
  // Windows has a plain name, which programs also give to functions of their own.
  if (const auto *Plain = dyn_cast<FunctionDecl>(&Callee);
      Plain && nameOf(Plain) == "SwapBuffers" && !isa<CXXMethodDecl>(Plain))
    return !Plain->hasBody() && Plain->getNumParams() == 1 &&
           Plain->getParamDecl(0)->getType().getAsString() == "HDC";
  const LibraryName *Row = findName(Swaps, Callee);
  return Row && (!Row->Class.empty() || !Callee.hasBody() || isInSystemHeader(Callee));
}

bool asksIfWindowIsOpen(const FunctionDecl &Callee) { return findName(OpenTests, Callee); }

bool pollsEvents(const FunctionDecl &Callee) { return findName(EventPolls, Callee); }

bool readsClock(const FunctionDecl &Callee) { return llvm::is_contained(Clocks, nameOf(&Callee)); }

bool waitsOrSignals(const FunctionDecl &Callee) {
  const StringRef Class = nameOf(dyn_cast<CXXRecordDecl>(Callee.getDeclContext()));
  return Class.contains("atomic") || Class.contains("lock_guard") || Class.ends_with("_lock") ||
         llvm::any_of(Handovers,
                      [&](StringRef Part) { return nameOf(&Callee).contains_insensitive(Part); });
}

bool loadsImage(const ValueDecl &Callee) {
  return llvm::is_contained(ImageLoaders, nameOf(&Callee));
}

bool mattersToFrames(const FunctionDecl &Callee) {
  return readsClock(Callee) || waitsOrSignals(Callee) || loadsImage(Callee);
}

bool isInSubclassOf(const FunctionDecl &Function, StringRef Base) {
  SmallVector<const CXXRecordDecl *, 4> Pending;
  for (const DeclContext *Scope = Function.getParent(); Scope; Scope = Scope->getParent())
    if (const auto *Class = dyn_cast<CXXRecordDecl>(Scope))
      Pending.push_back(Class);
  while (!Pending.empty()) {
    const CXXRecordDecl *Class = Pending.pop_back_val();
    if (nameOf(Class) == Base)
      return true;
    if (Class && Class->hasDefinition())
      for (const CXXBaseSpecifier &Each : Class->bases())
        Pending.push_back(Each.getType()->getAsCXXRecordDecl());
  }
  return false;
}

FrameRole frameRoleOf(const FunctionDecl &Method) {
  if (Method.getNumParams() == 1 && isa<CXXMethodDecl>(Method) &&
      nameOf(Method.getParamDecl(0)->getType()->getPointeeCXXRecordDecl()) == "wxPaintEvent")
    return FrameRole::Paints;
  const LibraryName *Row = findName(FrameMethods, Method);
  return Row ? Row->Role : FrameRole::None;
}

FrameRole roleOfCallbackOf(const FunctionDecl &Registrar) {
  const LibraryName *Row = findName(Registrars, Registrar);
  return Row ? Row->Role : FrameRole::None;
}

} // namespace opengl_tidy
