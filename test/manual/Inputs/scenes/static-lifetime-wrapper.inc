void scene() { observe("name", quad_buffer()); }
