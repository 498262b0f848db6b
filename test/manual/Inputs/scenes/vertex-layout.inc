void scene(void) { draw_sail(); }
