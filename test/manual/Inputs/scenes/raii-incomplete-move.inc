void scene() {
  auto *First = new Buffer;
  glBindBuffer(GL_ARRAY_BUFFER, First->name);
  const Buffer Second(std::move(*First));
  delete First;
  observe("the buffer lives", glIsBuffer(Second.name));
}
