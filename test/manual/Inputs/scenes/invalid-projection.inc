void scene(void) { set_lens(); }
