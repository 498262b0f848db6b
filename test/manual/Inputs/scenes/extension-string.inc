void scene(void) { observe("an extension that does not exist", has_extension("GL_ARB_texture")); }
