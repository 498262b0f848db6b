// Guesses what was meant by a constant that is out of place, or a name that is misspelt.

#include "Registry/Confusions.h"
#include "Registry/Features.h"
#include "Registry/Formats.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/Twine.h"

namespace opengl_tidy::gl {
namespace {

struct Confusion {
  llvm::StringLiteral Written;
  llvm::StringLiteral Meant;
};

/// A row counts where the parameter takes the second constant.
constexpr Confusion Confusions[] = {
    {"GL_TEXTURE", "GL_TEXTURE_2D"},
    {"GL_TEXTURE", "GL_TEXTURE0"},
    {"GL_TEXTURE0", "GL_TEXTURE_2D"},
    {"GL_TEXTURE_2D", "GL_TEXTURE_ENV"},
    {"GL_TEXTURE_2D", "GL_TEXTURE_2D_MULTISAMPLE"},
    {"GL_TEXTURE_2D", "GL_TEXTURE_2D_ARRAY"},
    {"GL_TEXTURE_3D", "GL_TEXTURE_2D"},
    {"GL_TEXTURE_CUBE_MAP", "GL_TEXTURE_CUBE_MAP_POSITIVE_X"},
    {"GL_DEPTH", "GL_DEPTH_TEST"},
    {"GL_DEPTH", "GL_DEPTH_COMPONENT"},
    {"GL_DEPTH_BUFFER_BIT", "GL_DEPTH_TEST"},
    {"GL_DEPTH_BUFFER_BIT", "GL_DEPTH"},
    {"GL_DEPTH_TEST", "GL_DEPTH_BUFFER_BIT"},
    {"GL_DEPTH_BITS", "GL_DEPTH_BUFFER_BIT"},
    {"GL_DEPTH_COMPONENT", "GL_DEPTH_ATTACHMENT"},
    {"GL_DEPTH_ATTACHMENT", "GL_DEPTH_BUFFER_BIT"},
    {"GL_STENCIL_BUFFER_BIT", "GL_STENCIL_TEST"},
    {"GL_STENCIL_TEST", "GL_STENCIL_BUFFER_BIT"},
    {"GL_STENCIL_BITS", "GL_STENCIL_BUFFER_BIT"},
    {"GL_COLOR_ATTACHMENT0", "GL_COLOR"},
    {"GL_COLOR_ATTACHMENT0", "GL_COLOR_BUFFER_BIT"},
    {"GL_CULL_FACE", "GL_BACK"},
    {"GL_INT", "GL_UNSIGNED_INT"},
    {"GL_SHORT", "GL_UNSIGNED_SHORT"},
    {"GL_BYTE", "GL_UNSIGNED_BYTE"},
    {"GL_COMPILE_STATUS", "GL_LINK_STATUS"},
    {"GL_LINK_STATUS", "GL_COMPILE_STATUS"},
    {"GL_VERTEX_ARRAY", "GL_ARRAY_BUFFER"},
    {"GL_RENDERBUFFER", "GL_FRAMEBUFFER"},
    {"GL_FRAMEBUFFER", "GL_RENDERBUFFER"},
    {"GL_READ_ONLY", "GL_MAP_READ_BIT"},
    {"GL_WRITE_ONLY", "GL_MAP_WRITE_BIT"},
    {"GL_MAP_READ_BIT", "GL_READ_ONLY"},
    {"GL_MAP_WRITE_BIT", "GL_WRITE_ONLY"},
    {"GL_DYNAMIC_DRAW", "GL_DYNAMIC_STORAGE_BIT"},
    {"GL_DYNAMIC_STORAGE_BIT", "GL_DYNAMIC_DRAW"},
    {"GL_RGBA", "GL_RGBA8"},
    {"GL_RGB", "GL_RGB8"},
    {"GL_RG", "GL_RG8"},
    {"GL_RED", "GL_R8"},
    {"GL_R", "GL_RED"},
    {"GL_DEPTH_COMPONENT", "GL_DEPTH_COMPONENT24"},
    {"GL_DEPTH_STENCIL", "GL_DEPTH24_STENCIL8"},
};

/// For glGet*, whose rule lists no valid names.
constexpr Confusion ConfusedQueries[] = {
    {"GL_MODELVIEW", "GL_MODELVIEW_MATRIX"},
    {"GL_PROJECTION", "GL_PROJECTION_MATRIX"},
    {"GL_PROGRAM", "GL_CURRENT_PROGRAM"},
    {"GL_TEXTURE0", "GL_ACTIVE_TEXTURE"},
    {"GL_TEXTURE_MAX_ANISOTROPY", "GL_MAX_TEXTURE_MAX_ANISOTROPY"},
    {"GL_TEXTURE_MAX_ANISOTROPY_EXT", "GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT"},
};

struct Combination {
  uint32_t First;
  uint32_t Second;
  uint32_t Both;
};

constexpr Combination Combinations[] = {
    {Front, Back, FrontAndBack},
    {Ambient, Diffuse, AmbientAndDiffuse},
    {ReadOnly, WriteOnly, ReadWrite},
    {ReadFramebuffer, DrawFramebuffer, Framebuffer},
    {DepthAttachment, StencilAttachment, DepthStencilAttachment},
    {Depth, Stencil, DepthStencil},
};

} // namespace

/// Lower is closer; none if the names are not alike.
static std::optional<size_t> nameDistance(llvm::StringRef A, llvm::StringRef B) {
  constexpr size_t MaxShortName = 8;
  if (A.size() > B.size())
    std::swap(A, B);
  if (A.size() > MaxShortName && A.edit_distance(B, true, 1) <= 1)
    return 0;
  if (!B.consume_front(A) || (B != "S" && !B.starts_with("_")))
    return std::nullopt;
  return B.count('_');
}

const Constant *likelyMeant(const Constant &Wrong, llvm::ArrayRef<uint32_t> Valid,
                            llvm::StringRef Group) {
  for (const Confusion &Row : Confusions)
    if (Row.Written == Wrong.Name && llvm::is_contained(Valid, findConstant(Row.Meant)->Value))
      return findConstant(Row.Meant);
  if (const InternalFormat *Internal = findInternalFormat(static_cast<int64_t>(Wrong.Value)))
    if (Wrong.Value > 4 && llvm::is_contained(Valid, matchingPixelFormat(*Internal)))
      return constantFor(matchingPixelFormat(*Internal));

  const Constant *Best = nullptr;
  size_t Least = SIZE_MAX;
  for (const uint32_t Each : Valid)
    for (const Constant *Named : constantsFor(Each)) {
      // Small values have dozens of unrelated names.
      if (!Named->Provided.inAnyVersion() || (Each < 0x100 && !inGroup(*Named, Group)))
        continue;
      if (const size_t Distance = nameDistance(Wrong.Name, Named->Name).value_or(SIZE_MAX);
          Distance < Least && Named != &Wrong) {
        Least = Distance;
        Best = Named;
      }
    }
  return Best;
}

const Constant *likelyMeant(const Constant &Wrong, const EnumRule &Rule, llvm::StringRef Group) {
  if (!Rule.ListsMistakes)
    return likelyMeant(Wrong, Rule.Values, Group);
  for (const Confusion &Row : ConfusedQueries)
    if (Row.Written == Wrong.Name)
      return findConstant(Row.Meant);
  return findConstant((Wrong.Name + "_BINDING").str());
}

const Constant *combinedConstant(uint32_t First, uint32_t Second) {
  for (const Combination &Row : Combinations)
    if (std::minmax(Row.First, Row.Second) == std::minmax(First, Second))
      return constantFor(Row.Both);
  return nullptr;
}

const Extension *nearestExtension(llvm::StringRef Name) {
  const auto Digits = [](llvm::StringRef Text) {
    std::string Kept = Text.str();
    llvm::erase_if(Kept, [](char C) { return !llvm::isDigit(C); });
    return Kept;
  };
  const auto Vendor = [](llvm::StringRef Text) { return Text.drop_front(3).split('_'); };
  const auto SortedWords = [](llvm::StringRef Text) {
    llvm::SmallVector<llvm::StringRef, 8> Words;
    Text.split(Words, '_');
    llvm::sort(Words);
    return Words;
  };
  const Extension *Best = nullptr;
  unsigned Least = 3;
  for (const Extension &Each : extensions()) {
    const bool IsSameVendor = Vendor(Each.Name).first == Vendor(Name).first;
    unsigned Distance =
        IsSameVendor ? Each.Name.edit_distance_insensitive(Name, true, Least) : Least;
    if (Vendor(Name).first == "ARB" && Vendor(Each.Name).second == Vendor(Name).second)
      Distance = 2;
    if (Each.Name.size() == Name.size() && SortedWords(Each.Name) == SortedWords(Name))
      Distance = 1;
    if (Distance < Least && Digits(Each.Name) == Digits(Name)) {
      Best = &Each;
      Least = Distance;
    }
  }
  return Best;
}

const Command *nearestCommand(llvm::StringRef Name) {
  const Command *Best = nullptr;
  unsigned Least = 3;
  for (const Command &Each : commands())
    if (const unsigned Distance = Each.Name.edit_distance_insensitive(Name, true, Least);
        Distance < Least) {
      Best = &Each;
      Least = Distance;
    }
  return Best ? Best : findCommand(withoutVendor(Name));
}

} // namespace opengl_tidy::gl
