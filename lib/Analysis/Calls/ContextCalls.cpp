// How window libraries make and destroy a context, and how loaders and threads are started.

#include "Analysis/Calls/ContextCalls.h"
#include "Analysis/Source.h"
#include "clang/AST/DeclCXX.h"
#include "clang/AST/DeclTemplate.h"

using namespace clang;

namespace opengl_tidy {
namespace {

constexpr uint16_t OpensAndUses = MakesWindow | MakesContext | MakesCurrent;
constexpr int8_t NoContextOperand = ContextCall::NoOperand;

/// EGL and GLX put off the destruction of a current context, so theirs is not listed.
constexpr ContextCall ContextCalls[] = {
    {"glfwInit", StartsLibrary},
    {"glfwWindowHint", GivesHint},
    {"glfwCreateWindow", MakesWindow | MakesContext},
    {"glfwOpenWindow", OpensAndUses},
    {"glfwMakeContextCurrent", MakesCurrent, 0},
    {"glfwGetCurrentContext", AsksForContext},
    {"glfwDestroyWindow", DestroysContext, 0},
    {"glfwTerminate", DestroysAllContexts},

    {"SDL_Init", StartsLibrary},
    {"SDL_InitSubSystem", StartsLibrary},
    {"SDL_GL_SetAttribute", GivesHint},
    {"SDL_CreateWindow", MakesWindow},
    {"SDL_GL_CreateContext", MakesContext | MakesCurrent},
    {"SDL_SetVideoMode", OpensAndUses},
    {"SDL_CreateRenderer", MakesContext | MakesCurrent},
    {"SDL_CreateWindowAndRenderer", OpensAndUses},
    {"SDL_GL_MakeCurrent", MakesCurrent, 1},
    {"SDL_GL_GetCurrentContext", AsksForContext},
    {"SDL_GL_DeleteContext", DestroysContext, 0},
    {"SDL_GL_DestroyContext", DestroysContext, 0},
    {"SDL_Quit", DestroysAllContexts},
    {"SDL_CreateThread*", StartsThread},
    {"SDL_AddTimer", StartsThread},

    {"glutInit", StartsLibrary},
    {"glutInitContextVersion", GivesHint},
    {"glutInitContextProfile", GivesHint},
    {"glutInitContextFlags", GivesHint},
    {"glutInitDisplayMode", GivesHint},
    {"glutCreateWindow", OpensAndUses},
    {"glutCreateSubWindow", OpensAndUses},
    {"glutEnterGameMode", OpensAndUses},
    {"glutSetWindow", MakesCurrent},
    {"glutGetWindow", AsksForContext},
    {"glutDestroyWindow", DestroysContext, 0},
    {"glutExit", DestroysAllContexts},

    {"eglInitialize", StartsLibrary},
    {"eglCreateContext", MakesContext},
    {"eglMakeCurrent", MakesCurrent, 3},
    {"eglGetCurrentContext", AsksForContext},
    {"eglReleaseThread", ReleasesContext},

    {"wglCreateContext*", MakesContext},
    {"wglMakeCurrent", MakesCurrent, 1},
    {"wglMakeContextCurrent*", MakesCurrent, 2},
    {"wglGetCurrentContext", AsksForContext},
    {"wglDeleteContext", DestroysContext, 0},

    {"glXCreateContext*", MakesContext},
    {"glXCreateNewContext", MakesContext},
    {"glXMakeCurrent", MakesCurrent, 2},
    {"glXMakeContextCurrent", MakesCurrent, 3},
    {"glXGetCurrentContext", AsksForContext},

    {"emscripten_webgl_create_context", MakesContext},
    {"emscripten_webgl_make_context_current", MakesCurrent, 0},

    {"sf::Window::Window", OpensAndUses},
    {"sf::Window::create", OpensAndUses},
    {"sf::Window::setActive", MakesCurrent, 0},
    {"sf::Window::close", DestroysContext},
    {"sf::Window::~Window", DestroysContext},
    {"sf::RenderWindow::RenderWindow", OpensAndUses},
    {"sf::RenderWindow::setActive", MakesCurrent, 0},
    {"sf::RenderWindow::~RenderWindow", DestroysContext},
    {"sf::Context::Context", MakesContext | MakesCurrent},
    {"sf::Context::setActive", MakesCurrent, 0},
    {"sf::Context::getActiveContext*", AsksForContext},

    {"wxGLContext::wxGLContext", MakesContext},
    {"wxGLContext::SetCurrent", MakesCurrent},
    {"wxGLCanvasBase::SetCurrent", MakesCurrent},
    {"wxGLCanvas::SetCurrent", MakesCurrent},

    {"QOpenGLContext::create", MakesContext},
    {"QOpenGLContext::makeCurrent", MakesCurrent},
    {"QOpenGLContext::doneCurrent", ReleasesContext},
    {"QOpenGLContext::currentContext", AsksForContext},
    {"QOpenGLWidget::makeCurrent", MakesCurrent},
    {"QOpenGLWidget::doneCurrent", ReleasesContext},
    {"QOpenGLWindow::makeCurrent", MakesCurrent},
    {"QOpenGLWindow::doneCurrent", ReleasesContext},
    {"QGLWidget::makeCurrent", MakesCurrent},
    {"QGLWidget::doneCurrent", ReleasesContext},
    {"QGLContext::makeCurrent", MakesCurrent},

    {"glewInit", LoadsFunctions, NoContextOperand, ContextCall::Zero},
    {"gl3wInit*", LoadsFunctions, NoContextOperand, ContextCall::Zero},
    {"gladLoadGL", LoadsFunctions, NoContextOperand, ContextCall::NonZero},
    {"gladLoadGLLoader", LoadsFunctions, NoContextOperand, ContextCall::NonZero},
    {"gladLoadGLUserPtr", LoadsFunctions, NoContextOperand, ContextCall::NonZero},
    {"gladLoadGLContext*", LoadsFunctions, NoContextOperand, ContextCall::NonZero},
    {"gladLoadGLES*", LoadsFunctions, NoContextOperand, ContextCall::NonZero},
    {"gladLoaderLoadGL", LoadsFunctions, NoContextOperand, ContextCall::NonZero},
    {"gladLoaderLoadGLContext", LoadsFunctions, NoContextOperand, ContextCall::NonZero},
    {"gladLoaderLoadGLES*", LoadsFunctions, NoContextOperand, ContextCall::NonZero},
    {"initializeOpenGLFunctions", LoadsFunctions},

    {"thread::thread", StartsThread},
    {"jthread::jthread", StartsThread},
    {"async", StartsThread},
    {"pthread_create", StartsThread},
    {"thrd_create", StartsThread},
    {"CreateThread", StartsThread},
    {"_beginthread*", StartsThread},
    {"QThread::create", StartsThread},
};

constexpr llvm::StringLiteral GlWidgets[] = {"QOpenGLWidget", "QOpenGLWindow", "wxGLCanvas"};

} // namespace

static bool emplacesThread(const FunctionDecl &Callee) {
  const auto *Container = dyn_cast<ClassTemplateSpecializationDecl>(Callee.getDeclContext());
  if (!Container || !nameOf(&Callee).starts_with("emplace") ||
      Container->getTemplateArgs().size() == 0)
    return false;
  const TemplateArgument &Element = Container->getTemplateArgs()[0];
  return Element.getKind() == TemplateArgument::Type &&
         llvm::is_contained({"thread", "jthread"},
                            nameOf(Element.getAsType()->getAsCXXRecordDecl()));
}

const ContextCall *contextCallOf(const FunctionDecl &Callee) {
  const StringRef Class = nameOf(dyn_cast<CXXRecordDecl>(Callee.getDeclContext()));
  llvm::SmallString<64> Name(nameOf(&Callee));
  // Each of Qt's many function classes has this method.
  if (!Class.empty() && Name != "initializeOpenGLFunctions")
    Name.assign({isInNamespace(Callee, "sf") ? "sf::" : "", Class,
                 isa<CXXDestructorDecl>(Callee) ? "::~" : "::",
                 isa<CXXConstructorDecl, CXXDestructorDecl>(Callee) ? Class : nameOf(&Callee)});
  if (emplacesThread(Callee))
    Name = "thread::thread";
  const ContextCall *Row = llvm::find_if(ContextCalls, [&](const ContextCall &Each) {
    return Each.Name.back() == '*' ? Name.starts_with(Each.Name.drop_back()) : Name == Each.Name;
  });
  if (Row == std::end(ContextCalls))
    return nullptr;
  if (isa<CXXConstructorDecl>(Callee) && Callee.param_empty() && Class != "Context")
    return nullptr;
  // Loaders are compiled into the program; any other body in view is the user's own.
  const bool IsUsers = Callee.hasBody() && !isInSystemHeader(Callee);
  return !IsUsers || Row->Returns != ContextCall::Untold ? Row : nullptr;
}

StringRef glWidgetBaseOf(const CXXRecordDecl &Class) {
  if (!Class.hasDefinition())
    return "";
  for (const CXXBaseSpecifier &Specifier : Class.bases()) {
    const CXXRecordDecl *Base = Specifier.getType()->getAsCXXRecordDecl();
    if (Base && llvm::is_contained(GlWidgets, nameOf(Base)))
      return nameOf(Base);
    if (const StringRef Found = Base && Base != &Class ? glWidgetBaseOf(*Base) : ""; !Found.empty())
      return Found;
  }
  return "";
}

} // namespace opengl_tidy
