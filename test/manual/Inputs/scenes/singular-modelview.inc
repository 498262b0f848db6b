void scene(void) { draw_flat(); }
