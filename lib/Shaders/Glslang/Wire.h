// Turns requests and replies into bytes and back, between two copies of one program.

#ifndef OPENGL_TIDY_SHADERS_GLSLANG_WIRE_H
#define OPENGL_TIDY_SHADERS_GLSLANG_WIRE_H

#include "Shaders/Glslang/Glslang.h"
#include <cstring>

namespace opengl_tidy::glsl {

/// One list of fields serves both directions.
class Wire {
public:
  template <class T> static std::string write(T Value) {
    Wire Writer;
    Writer.pass(Value);
    return std::move(Writer.Written);
  }
  template <class T> static T read(llvm::StringRef Bytes) {
    Wire Reader;
    Reader.Unread = Bytes;
    T Value{};
    Reader.pass(Value);
    return Value;
  }

private:
  template <class... Ts> void passAll(Ts &...Fields) { (pass(Fields), ...); }
  void pass(Request &R) { passAll(R.Kind, R.Text, R.Preamble, R.IsEs); }
  void pass(Reply &R) { passAll(R.CompileLog, R.LinkLog, R.HasMain, R.Globals); }
  void pass(Variable &V) {
    passAll(V.Name, V.TypeName, V.Of, V.Rows, V.Columns, V.Sizes, V.Members, V.Kept, V.Location,
            V.Component, V.Precision, V.IsFlat, V.IsUsed);
  }
  void pass(std::string &Text) {
    passSize(Text);
    passBytes(Text.data(), Text.size());
  }
  template <class T> void pass(std::vector<T> &Items) {
    passSize(Items);
    for (T &Item : Items)
      pass(Item);
  }
  template <class T> void pass(T &Scalar) {
    static_assert(std::is_scalar_v<T>);
    passBytes(reinterpret_cast<char *>(&Scalar), sizeof Scalar);
  }
  template <class T> void passSize(T &Sequence) {
    size_t Size = Sequence.size();
    pass(Size);
    Sequence.resize(Unread ? std::min(Size, Unread->size()) : Size);
  }
  void passBytes(char *Bytes, size_t Size) {
    if (!Unread) {
      Written.append(Bytes, Size);
      return;
    }
    std::memcpy(Bytes, Unread->data(), std::min(Size, Unread->size()));
    Unread = Unread->substr(Size);
  }

  std::string Written;
  std::optional<llvm::StringRef> Unread;
};

} // namespace opengl_tidy::glsl

#endif
