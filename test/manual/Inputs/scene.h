// What a scene may use. It is compiled after the headers that every example has.

#ifndef OPENGL_TIDY_SCENE_H
#define OPENGL_TIDY_SCENE_H

#ifdef __cplusplus
extern "C" {
#endif

/// Defined by each scene, and called once the context is current.
void scene(void);

/// Adds a number to the outcome, beside the pixels and the errors.
void observe(const char *What, long Number);
/// 64 KiB of bytes without a short period.
const GLubyte *somePixels(void);
/// The path of a 2 by 2 picture with three channels.
const char *someImageFile(void);
/// A complete RGBA8 texture of 16 by 16 texels, left bound.
GLuint someTexture(void);
/// Links a program and makes it current. Its vertex stage covers the window and has
/// `out vec2 uv`; the text goes after the fragment stage's declarations of `uv` and `color`.
GLuint useFragmentShader(const char *Text);
/// Draws with such a program.
void coverWindow(void);
/// Covers the window with what is bound to unit 0, for GL_TEXTURE_2D or GL_TEXTURE_CUBE_MAP.
void showTexture(GLenum Target);
/// Makes no context current, or the usual one again.
void setContextCurrent(int IsCurrent);

#ifdef __cplusplus
}
#endif

#endif
