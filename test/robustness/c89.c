// Old C: fixes must compile in it, and calls without prototypes are not trusted.

// RUN: %check 'opengl-*,-opengl-pedantic-*' %s %t -- -std=gnu89 -w

typedef unsigned GLenum;
#define GL_TEXTURE_2D 0x0DE1
#define GL_TEXTURE_MAG_FILTER 0x2800
#define GL_LINEAR 0x2601
#define GL_LINEAR_MIPMAP_LINEAR 0x2703

void glBindTexture(), glDeleteTextures(), glShaderSource(), glTexImage2D(), glBufferData();

static magnify(filter, unused)
GLenum filter;
float unused;
{
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
}

smooth() {
  magnify(GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: warning: GL_LINEAR_MIPMAP_LINEAR {{.*}} [opengl-mag-filter-mipmap]
  // CHECK-FIXES: magnify(GL_LINEAR);
  magnify(GL_LINEAR, 1.0, 2, 3);
}

struct Pair { int a, b; } pair;

wrongCalls() {
  magnify();
  glTexParameteri(GL_TEXTURE_2D);
  glBindTexture();
  glBindTexture(pair, "text");
  glDeleteTextures(1.5, 2.5);
  glShaderSource(pair, 1, 7, pair);
  glBufferData(pair, pair, pair, pair);
  glTexImage2D(GL_TEXTURE_2D, pair, pair, 1.0, "", 0, pair, pair, 1.0);
}

wrongWindow() {
  glutInit();
  glutDisplayFunc();
  glfwWindowHint();
  glfwCreateWindow();
  glfwMakeContextCurrent();
  SDL_GL_SetAttribute(1);
  gluPerspective(45);
  gluOrtho2D();
  eglCreateContext();
  glXGetProcAddress();
  stbi_load();
}
