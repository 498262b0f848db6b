void scene(void) { begin_frame(); }
