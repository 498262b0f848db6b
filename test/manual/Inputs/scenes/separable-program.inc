void scene(void) {
  const char *Text = "#version 450\nout vec4 color; void main() { color = vec4(1); }";
  const GLuint Shader = glCreateShader(GL_FRAGMENT_SHADER);
  glShaderSource(Shader, 1, &Text, NULL);
  glCompileShader(Shader);
  GLuint Pipeline = 0;
  glCreateProgramPipelines(1, &Pipeline);
  add_shading(Pipeline, Shader);
  glBindProgramPipeline(Pipeline);
  glValidateProgramPipeline(Pipeline);
  GLint IsValid = 0;
  glGetProgramPipelineiv(Pipeline, GL_VALIDATE_STATUS, &IsValid);
  observe("the pipeline is valid", IsValid);
}
