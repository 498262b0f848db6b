// The textures of a file: what is done to each, and what it is like once it has been set up.

#ifndef OPENGL_TIDY_ANALYSIS_TEXTURES_TEXTURES_H
#define OPENGL_TIDY_ANALYSIS_TEXTURES_TEXTURES_H

#include "Analysis/Model.h"
#include "Analysis/Textures/Texture.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

/// A moment after the last edit of a texture, before any unknown code can have changed it.
struct TextureUse {
  Texture Seen;
  Condition When;
  /// A draw at which it is bound. Otherwise the analysis ends, or loses sight of it.
  std::optional<GlCall> Draw = std::nullopt;
  /// Those of the paths that surely put it to use: they draw with it, or return it.
  Condition WhenUsed = Never;
};

/// One texture in one timeline.
struct TextureHistory {
  Value Name;
  const Timeline *In;
  /// The glGenTextures or glCreateTextures, if it is in the same timeline.
  std::optional<GlCall> Maker;
  /// Binds, edits, attachments and the deletion, in order, each on the paths where it concerns
  /// this texture.
  std::vector<GlCall> Calls = {};
  llvm::SmallVector<TextureUse, 1> Uses = {};
  /// GLU has replaced its images.
  bool IsBuiltByGlu = false;

  bool has(gl::Action Action) const {
    return llvm::any_of(Calls, [&](const GlCall &Each) { return Each.does(Action); });
  }
};

/// The call that made a name in the same timeline.
std::optional<GlCall> makerInView(Model &File, const Value &Name);
bool buildsMipmapsWithGlu(const Event &Call);

class Textures {
public:
  explicit Textures(Model &File);

  llvm::ArrayRef<TextureHistory> histories() const { return Histories; }
  /// The calls of other timelines that may work on the texture, by the variable that holds it.
  std::vector<GlCall> callsElsewhere(const TextureHistory &Of) const;
  /// Whether another timeline may edit it in this way, under its variable or another name.
  bool mayBeEditedElsewhere(const TextureHistory &Of, gl::Action Does) const;
  bool mayBeEditedElsewhere(const TextureHistory &Of,
                            llvm::function_ref<bool(const GlCall &)> Accepts) const;
  /// Whether some draw in the file has it bound, with no sign of a sampler object.
  bool isDrawnWithoutSampler(const TextureHistory &Of) const;
  /// Whether the file binds sampler objects anywhere.
  bool usesSamplers() const { return UsesSamplers; }

  /// The calls that allocate the largest image of a texture or renderbuffer: by the state at a
  /// call or else by the variable that holds it. None unless all are known.
  std::vector<GlCall> storagesOf(const Value &Name, const GlCall &At) const;
  /// Likewise, the call that gave a texture its target, if all agree on the target.
  std::optional<GlCall> targetOf(const Value &Name, const GlCall &At) const;

private:
  class Reader;
  /// What holds for all textures in the variable that a name was read from.
  struct Held {
    std::vector<GlCall> Storages;
    std::optional<GlCall> Target;
  };
  const Held &heldIn(const Value &Name) const;

  Model &File;
  std::vector<TextureHistory> Histories;
  /// The binds that a draw has seen with no sign of a sampler object.
  llvm::DenseSet<const Visit *> DrawnBinds;
  /// Edits of a texture that the timeline neither made nor read from a variable.
  std::vector<GlCall> AnonymousEdits;
  mutable llvm::DenseMap<const Term *, Held> ByName;
  bool UsesSamplers = false;
};

/// The call that has given storage to the level that Update writes.
std::optional<GlCall> storageFor(Model &File, const GlCall &Update, int64_t Level);

} // namespace opengl_tidy

#endif
