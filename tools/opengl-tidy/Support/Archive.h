// Turns records into bytes and back, for the workers and the cache. Unlike JSON, this keeps text
// that is not UTF-8. A record lists its members in `template <class F> void fields(F &Each)`.

#ifndef OPENGL_TIDY_RUNNER_SUPPORT_ARCHIVE_H
#define OPENGL_TIDY_RUNNER_SUPPORT_ARCHIVE_H

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/LEB128.h"
#include "llvm/Support/raw_ostream.h"
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace opengl_tidy::runner {

class ArchiveWriter {
public:
  explicit ArchiveWriter(std::string &Bytes) : Out(Bytes) {}
  template <class... Ts> void operator()(const Ts &...Values) { (put(Values), ...); }

private:
  void put(const std::string &Text) {
    put(Text.size());
    Out << Text;
  }
  template <class T> void put(const std::vector<T> &Items) {
    put(Items.size());
    for (const T &Item : Items)
      put(Item);
  }
  template <class K, class V> void put(const std::map<K, V> &Items) {
    put(Items.size());
    for (const auto &[Key, Value] : Items)
      (*this)(Key, Value);
  }
  template <class T> void put(const T &Value) {
    if constexpr (std::is_class_v<T>)
      const_cast<T &>(Value).fields(*this);
    else
      llvm::encodeULEB128(static_cast<uint64_t>(Value), Out);
  }

  llvm::raw_string_ostream Out;
};

class ArchiveReader {
public:
  explicit ArchiveReader(llvm::StringRef Bytes) : Rest(Bytes) {}
  template <class... Ts> void operator()(Ts &...Values) { (get(Values), ...); }
  bool isComplete() const { return !Error && Rest.empty(); }

private:
  uint64_t number() {
    unsigned Length = 0;
    // On a longer number, LLVM would shift by more than 64 bits.
    const llvm::StringRef Bytes = Rest.take_front(10);
    const uint64_t Value =
        Error ? 0 : llvm::decodeULEB128(Bytes.bytes_begin(), &Length, Bytes.bytes_end(), &Error);
    Rest = Rest.substr(Length);
    return Value;
  }
  size_t count() {
    const uint64_t Value = number();
    if (Value > Rest.size())
      Error = "truncated";
    return Error ? 0 : Value;
  }
  void get(std::string &Text) {
    const size_t Size = count();
    Text = Rest.take_front(Size);
    Rest = Rest.drop_front(Size);
  }
  template <class T> void get(std::vector<T> &Items) {
    Items.resize(count());
    for (T &Item : Items)
      get(Item);
  }
  template <class K, class V> void get(std::map<K, V> &Items) {
    for (size_t Left = count(); Left > 0; --Left) {
      K Key;
      get(Key);
      get(Items[Key]);
    }
  }
  template <class T> void get(T &Value) {
    if constexpr (std::is_class_v<T>)
      Value.fields(*this);
    else
      Value = static_cast<T>(number());
  }

  llvm::StringRef Rest;
  const char *Error = nullptr;
};

template <class... Ts> std::string pack(const Ts &...Values) {
  std::string Bytes;
  ArchiveWriter Writer(Bytes);
  Writer(Values...);
  return Bytes;
}

template <class T> std::optional<T> unpack(llvm::StringRef Bytes) {
  T Value;
  ArchiveReader Reader(Bytes);
  Reader(Value);
  return Reader.isComplete() ? std::optional<T>(std::move(Value)) : std::nullopt;
}

} // namespace opengl_tidy::runner

#endif
