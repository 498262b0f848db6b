// Mesa's 4.5 passes both tests, so it is made to call itself 4.1.
void glGetIntegerv(GLenum Name, GLint *Result) { *Result = Name == GL_MAJOR_VERSION ? 4 : 1; }

void scene(void) { observe("samplers", has_samplers()); }
