// The few declarations of WGL and wxWidgets that the tests need.
typedef struct Device *HDC;
typedef struct Context *HGLRC;
HGLRC wglCreateContext(HDC);
int wglMakeCurrent(HDC, HGLRC);
int wglDeleteContext(HGLRC);

class wxGLContext;
class wxGLCanvasBase {
public:
  bool SetCurrent(const wxGLContext &) const;
};
class wxGLCanvas : public wxGLCanvasBase {};
class wxGLContext {
public:
  wxGLContext(wxGLCanvas *);
  bool SetCurrent(const wxGLCanvas &) const;
};
