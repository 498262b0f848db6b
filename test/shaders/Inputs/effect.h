// A wrapper as programs have it in a header, where it may be used by any file.

#include <string>

class Effect {
public:
  Effect() = default;
  Effect(const char *fragment) { load(fragment); }
  void load(const char *fragment) { id = build(PLAIN_VERTEX, fragment); }
  void use() const { glUseProgram(id); }
  void setInt(const std::string &name, int value) const {
    glUniform1i(glGetUniformLocation(id, name.c_str()), value);
  }
  void setFloat(const std::string &name, float value) const {
    glUniform1f(glGetUniformLocation(id, name.c_str()), value);
  }

  GLuint id = 0;
};
