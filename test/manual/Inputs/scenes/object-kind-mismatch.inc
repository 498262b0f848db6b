void scene(void) { discard_program(); }
