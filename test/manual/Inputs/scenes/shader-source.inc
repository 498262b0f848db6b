void scene(void) { glUseProgram(make_tint()); }
