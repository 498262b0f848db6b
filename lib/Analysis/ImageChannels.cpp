// What a program knows of the number of channels in an image's file.

#include "Analysis/ImageChannels.h"
#include "Analysis/Queries.h"
#include "Analysis/Source.h"
#include "llvm/ADT/Sequence.h"

using namespace clang;

namespace opengl_tidy {

bool followsFile(const DecodedImage &Image) {
  return llvm::any_of(llvm::seq(1, 5),
                      [&](int Count) { return !Image.ChannelsInFile.mayBe(Count); });
}

bool mayBeOtherThanGrey(const DecodedImage &Image) {
  const Value &Count = Image.ChannelsInFile;
  return (Count.mayBe(3) || Count.mayBe(4)) && !Count.mayBe(2);
}

bool knowsFile(const DecodedImage &Image, const Value &Format, unsigned Channels) {
  StringRef Path = Image.Path.text().value_or("");
  // The name is often the last piece of a path that a function puts together.
  if (Path.empty())
    forEachStmt(Image.Made.Call, [&](const Stmt &S) {
      const auto *Text = dyn_cast<StringLiteral>(&S);
      if (Text && Text->getCharByteWidth() == 1 && Text->getString().contains('.'))
        Path = Text->getString();
    });
  if (Path.ends_with_insensitive(".jpg") || Path.ends_with_insensitive(".jpeg") ||
      Path.ends_with_insensitive(".hdr"))
    return Channels == 3;
  // One named file, in the form that is usual for its type.
  if ((Path.ends_with_insensitive(".bmp") && Channels == 3) ||
      (Path.ends_with_insensitive(".png") && Channels == 4))
    return true;
  if (Image.ChannelType == gl::Float && Channels == 3)
    return true;
  // The caller that names the file also says what is in it.
  return passedThrough(Format, Trail::Passed) && passedThrough(Image.Path, Trail::Passed) &&
         Format.originFunction() == Image.Path.originFunction();
}

bool ChannelTests::looksAtChannels(Model &File, const DecodedImage &Image) {
  const bool IsStb = Image.By == DecodedImage::Stb;
  const ValueDecl *Count = IsStb ? referencedDecl(*Image.ChannelsOutput) : nullptr;
  if (IsStb && (!Count || followsFile(Image)))
    return Image.ChannelsInFile.exists();
  const auto [Entry, IsNew] = IsTested.try_emplace(Count, false);
  if (!IsNew)
    return Entry->second;
  bool Found = false;
  const auto Look = [&](const Stmt &S) {
    const auto *Test = dyn_cast<BinaryOperator>(&S);
    const auto *Member = dyn_cast<MemberExpr>(&S);
    const auto *Switch = dyn_cast<SwitchStmt>(&S);
    if (IsStb && Switch)
      Found |= referencedDecl(*Switch->getCond()) == Count;
    else if (!IsStb)
      Found |= Member && nameOf(Member->getMemberDecl()) == "format";
    else if (Test && Test->isComparisonOp())
      Found |= referencedDecl(*Test->getLHS()) == Count || referencedDecl(*Test->getRHS()) == Count;
  };
  for (const Function *F : File.graph().functions())
    if (F->Decl && !F->IsLibrary && !nameOf(F->Decl).starts_with("stbi"))
      forEachStmt(F->Decl->getBody(), Look);
  return Entry->second = Found;
}

} // namespace opengl_tidy
