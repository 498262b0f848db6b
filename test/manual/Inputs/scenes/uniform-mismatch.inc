void scene(void) { make_fade(); }
