// What a shader declares for other stages and for the program that runs it.

#ifndef OPENGL_TIDY_SHADERS_GLSL_DECLARATIONS_H
#define OPENGL_TIDY_SHADERS_GLSL_DECLARATIONS_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace opengl_tidy::glsl {

/// In the order of the pipeline.
enum class Stage : uint8_t { Vertex, TessControl, TessEvaluation, Geometry, Fragment, Compute };

struct StageInfo {
  Stage Id;
  llvm::StringLiteral Name;
  uint32_t ShaderType;
  uint32_t Bit;
  llvm::StringLiteral BitName;
};

llvm::ArrayRef<StageInfo> stages();
inline const StageInfo &infoOf(Stage Id) { return stages()[static_cast<size_t>(Id)]; }
std::optional<Stage> stageOfShaderType(uint32_t ShaderType);

enum class Base : uint8_t { Float, Double, Int, Uint, Bool, Sampler, Image, Struct, Block, Other };
enum class Storage : uint8_t { Uniform, Buffer, Input, Output };

/// A global variable, a block or a member of one.
struct Variable {
  /// Empty for a block without an instance name.
  std::string Name;
  /// Of one element: "vec3", or the name of the struct or block.
  std::string TypeName;
  Base Of = Base::Other;
  /// A vector has one column.
  int Rows = 1;
  int Columns = 1;
  /// Outermost first; 0 where no size is written. A stage's array of vertices is left out.
  std::vector<int> Sizes;
  std::vector<Variable> Members;

  Storage Kept = Storage::Uniform;
  /// Negative unless a layout qualifier gives them.
  int Location = -1;
  int Component = -1;
  /// Empty where the language ignores it.
  std::string Precision;
  bool IsFlat = false;
  /// Mentioned by code that `main` reaches.
  bool IsUsed = false;

  /// The name by which other stages and the API know it.
  llvm::StringRef publicName() const { return Of == Base::Block ? TypeName : Name; }
  /// "vec3[4]"
  std::string type() const;
  bool hasSameType(const Variable &Other) const;
  bool isOpaque() const { return Of == Base::Sampler || Of == Base::Image; }
};

/// One value that glUniform* can set, or an array of them from some element on.
struct Slot {
  const Variable *Leaf = nullptr;
  /// As glGetUniformLocation takes it.
  std::string Name;
  /// The element of the innermost array.
  int64_t Element = 0;
};

/// The outcome of looking up a name such as "lamps[1].colour".
struct Lookup {
  enum Kind : uint8_t {
    Found,
    NoSuchName,  ///< Word is not among Candidates.
    OutOfRange,  ///< An index of At is past its end.
    NotAnArray,  ///< At has an index too many.
    NotALeaf,    ///< At is a struct or an array of them, which has no location of its own.
    BlockMember, ///< It lies in the block At.
    Malformed,
  };
  Kind Result;
  Slot Named = {};
  const Variable *At = nullptr;
  /// The global that the name starts with.
  const Variable *Root = nullptr;
  llvm::StringRef Word = {};
  std::vector<llvm::StringRef> Candidates = {};
};

Lookup lookUp(llvm::ArrayRef<const Variable *> Globals, llvm::StringRef Name);

/// The part of a uniform with a layout qualifier that has this location.
std::optional<Slot> slotAt(const Variable &Uniform, int64_t Location);

/// The number of consecutive locations that a vertex input takes.
int64_t attributeLocations(const Variable &Input);

/// The candidate that a misspelt word most likely means; empty if none is close.
llvm::StringRef nearestName(llvm::StringRef Word, llvm::ArrayRef<llvm::StringRef> Candidates);

} // namespace opengl_tidy::glsl

#endif
