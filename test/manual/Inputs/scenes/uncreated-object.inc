void scene(void) { make_buffer(somePixels(), 64); }
