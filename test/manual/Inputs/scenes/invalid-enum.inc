void scene(void) { begin_scene(someTexture()); }
