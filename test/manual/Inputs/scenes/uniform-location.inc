void scene(void) { make_gain(); }
