void scene(void) {
  observe("a negative width passes", build_outline(glGenLists(1), -1.0f));
}
