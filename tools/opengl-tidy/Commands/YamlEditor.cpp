// Adds to the text of a .clang-tidy without touching what is there, comments included.

#include "Commands/YamlEditor.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/YAMLParser.h"

namespace yaml = llvm::yaml;

namespace opengl_tidy::runner {
namespace {

/// Where things are in the text. Offsets are npos for what it lacks.
class YamlLayout {
public:
  YamlLayout(StringRef Text, StringRef Key) : Text(Text) {
    llvm::SourceMgr Sources;
    yaml::Stream Stream(Text, Sources);
    auto *Root = llvm::dyn_cast_or_null<yaml::MappingNode>(Stream.begin()->getRoot());
    if (!Root)
      return;
    for (yaml::KeyValueNode &Entry : *Root) {
      auto *Name = llvm::dyn_cast_or_null<yaml::ScalarNode>(Entry.getKey());
      if (!Name)
        continue;
      FirstKey = std::min(FirstKey, offsetOf(Name->getRawValue().begin()));
      if (Name->getRawValue().trim("'\"") != Key)
        continue;
      KeyAt = offsetOf(Name->getRawValue().begin());
      Colon = Text.find(':', KeyAt);
      findLastScalar(Entry.getValue());
    }
  }

  /// The first character from an offset on that is neither blank nor in a comment.
  size_t nextToken(size_t At) const {
    while ((At = Text.find_first_not_of(" \t\r\n", At)) < Text.size() && Text[At] == '#')
      At = Text.find('\n', At);
    return std::min(At, Text.size());
  }
  size_t lineStart(size_t At) const { return Text.take_front(At).rfind('\n') + 1; }
  size_t lineEnd(size_t At) const { return std::min(Text.find_first_of("\r\n", At), Text.size()); }
  std::string indentOf(size_t At) const { return std::string(At - lineStart(At), ' '); }
  bool isFlow() const { return Text.take_front(FirstKey).rtrim().ends_with("{"); }

  std::string insert(size_t At, const Twine &Added) const {
    const std::string Lines = llvm::join(llvm::split(Added.str(), '\n'), lineBreak());
    return (Text.take_front(At) + Lines + Text.drop_front(At)).str();
  }

  std::string addEntry(const Twine &Entry) const {
    if (FirstKey != StringRef::npos && isFlow())
      return insert(FirstKey, Entry + ", ");
    const size_t Marker = Text.find("\n...");
    const size_t End = Marker == StringRef::npos ? Text.size() : Marker + 1;
    const bool EndsLine = End == 0 || Text[End - 1] == '\n';
    return insert(End, (EndsLine ? "" : "\n") + topIndent() + Entry + "\n");
  }

  std::string topIndent() const { return FirstKey == StringRef::npos ? "" : indentOf(FirstKey); }

  StringRef Text;
  size_t FirstKey = StringRef::npos;
  size_t KeyAt = StringRef::npos;
  size_t Colon = StringRef::npos;
  /// In the key's value, as written. Empty for no scalar.
  StringRef LastScalar;
  bool IsBlockScalar = false;

  size_t offsetOf(const char *Pointer) const { return Pointer - Text.data(); }

private:
  StringRef lineBreak() const { return Text.contains("\r\n") ? "\r\n" : "\n"; }

  void findLastScalar(yaml::Node *Value) {
    if (auto *Scalar = llvm::dyn_cast_or_null<yaml::ScalarNode>(Value)) {
      LastScalar = Scalar->getRawValue().rtrim();
    } else if (auto *Block = llvm::dyn_cast_or_null<yaml::BlockScalarNode>(Value)) {
      const llvm::SMRange Range = Block->getSourceRange();
      LastScalar =
          Text.slice(offsetOf(Range.Start.getPointer()), offsetOf(Range.End.getPointer())).rtrim();
      IsBlockScalar = true;
    } else if (auto *Items = llvm::dyn_cast_or_null<yaml::SequenceNode>(Value)) {
      for (yaml::Node &Item : *Items)
        findLastScalar(&Item);
    }
  }
};

} // namespace

std::string withKey(StringRef Text, StringRef Key, StringRef Value) {
  return YamlLayout(Text, Key).addEntry(Key + ": '" + Value + "'");
}

std::string withChecks(StringRef Text, StringRef Globs) {
  const YamlLayout Layout(Text, "Checks");
  if (Layout.KeyAt == StringRef::npos)
    return withKey(Text, "Checks", Globs);
  const size_t Start = Layout.nextToken(Layout.Colon + 1);
  const bool IsFlowList = Text.substr(Start).starts_with("[");
  const StringRef Last = Layout.LastScalar;
  if (Last.empty())
    return Layout.insert(IsFlowList ? Start + 1 : Layout.Colon + 1, " '" + Globs + "'");
  const size_t End = Layout.offsetOf(Last.end());
  if (IsFlowList)
    return Layout.insert(End, ", '" + Globs + "'");
  if (Text.substr(Start).starts_with("- "))
    return Layout.insert(Layout.lineEnd(End), "\n" + Layout.indentOf(Start) + "- '" + Globs + "'");
  // LLVM's parser lets a quote that is never closed pass.
  const bool IsQuoted =
      !Layout.IsBlockScalar && Last.size() > 1 && StringRef("'\"").contains(Last.front());
  const StringRef Before = (IsQuoted ? Last.drop_front().drop_back() : Last).rtrim();
  return Layout.insert(Layout.offsetOf(Before.end()),
                       (Before.empty() || Before.ends_with(",") ? "" : ",") + Globs);
}

std::string withCheckOption(StringRef Text, StringRef Name, StringRef Value) {
  const YamlLayout Layout(Text, "CheckOptions");
  const std::string Entry = (Name + ": '" + Value + "'").str();
  const std::string Item = ("{key: " + Name + ", value: '" + Value + "'}").str();
  const std::string Nested = "\n" + Layout.topIndent() + "  " + Entry;
  if (Layout.KeyAt == StringRef::npos)
    return Layout.addEntry("CheckOptions:" + (Layout.isFlow() ? " {" + Entry + "}" : Nested));

  const size_t Start = Layout.nextToken(Layout.Colon + 1);
  const StringRef Rest = Text.substr(Start);
  if (Rest.starts_with("{") || Rest.starts_with("[")) {
    const bool IsEmpty = Text.substr(Layout.nextToken(Start + 1)).find_first_of("]}") == 0;
    return Layout.insert(Start + 1, (Rest[0] == '{' ? Entry : Item) + (IsEmpty ? "" : ", "));
  }
  const std::string Indent = Layout.indentOf(Start);
  const size_t At = Layout.lineEnd(Layout.Colon);
  if (Rest.starts_with("- "))
    return Layout.insert(At, "\n" + Indent + "- " + Item);
  const bool HasEntries = !Rest.empty() && Indent.size() > Layout.topIndent().size();
  return Layout.insert(At, HasEntries ? "\n" + Indent + Entry : Nested);
}

} // namespace opengl_tidy::runner
