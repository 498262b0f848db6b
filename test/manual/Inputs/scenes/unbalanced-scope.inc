void scene(void) {
  draw_badge(1);
  draw_badge(0);
}
