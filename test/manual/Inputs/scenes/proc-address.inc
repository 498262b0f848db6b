GLFWglproc eglGetProcAddress(const char *Name);
GLFWglproc glfwGetProcAddress(const char *Name) { return eglGetProcAddress(Name); }

void scene(void) { observe("name", make_vertex_array()); }
