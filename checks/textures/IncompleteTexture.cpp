/// A texture whose filter needs levels that it lacks, or that its format does not allow.
///
/// ## What it finds
///
/// - A minification filter that uses mipmaps, as the default does, on a texture whose levels are
///   missing or do not fit each other.
/// - An image for level 1 and none for level 0, or no image at all.
/// - `glGenerateMipmap` before the pixels are uploaded, and not after.
/// - A mipmap filter set on immutable storage whose smaller levels never get pixels.
/// - A linear filter on a texture with an integer format.
///
/// The filter of a sampler object that is bound at the draw counts in place of the texture's own.
/// Immutable storage, a 1 by 1 image and `GL_TEXTURE_MAX_LEVEL` all make a texture complete.
///
/// ## Why it matters
///
/// An incomplete texture raises no error. Shaders read black from it, and fixed-function drawing
/// ignores it.
///
/// ## Example
///
/// ```c
/// GLuint make_sprite(const GLubyte rgba[16 * 16 * 4]) {
///   GLuint texture;
///   glGenTextures(1, &texture);
///   glBindTexture(GL_TEXTURE_2D, texture);
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
///   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
///   return texture;
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// GLuint make_sprite(const GLubyte rgba[16 * 16 * 4]) {
///   GLuint texture;
///   glGenTextures(1, &texture);
///   glBindTexture(GL_TEXTURE_2D, texture);
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
///   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
///   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
///   return texture;
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A texture is judged after the last edit that the file makes to it, unless code out of view runs
/// while it is bound. One that keeps all default parameters may be meant for a sampler object, so
/// it is reported only if the file draws with it.

#include "Analysis/Names/Unfilled.h"
#include "Analysis/State/Objects.h"
#include "Analysis/Textures/Textures.h"
#include "Check/GlCheck.h"
#include "Registry/Formats.h"

namespace opengl_tidy {
namespace {

bool hasIntegerFormat(const GlCall &Allocation) {
  const gl::InternalFormat *Format = internalFormatOf(Allocation);
  return Format && Format->Holds == gl::Content::Integer &&
         !Allocation.argument("samples").exists();
}

bool setsFilterOrWrap(const GlCall &Call) {
  return Call.does(gl::Action::SetParameter) &&
         Call.argument("pname").isOneOf(
             {gl::TextureMinFilter, gl::TextureMagFilter, gl::TextureWrapS, gl::TextureWrapT});
}

class IncompleteTexture : public GlCheck {
  void checkFile() override {
    for (const auto &[Maker, Use] : findUnfilled(model(), gl::ObjectKind::Texture))
      report(*Use, "the texture never gets an image, so it is incomplete and reads as black; call "
                   "glTexImage2D or glTexStorage2D for it")
          .note(Maker, "it is made here");
    for (const TextureHistory &History : model().textures().histories()) {
      if (reportsMipmapsOfNothing(History) || reportsIntegerFilter(History) ||
          reportsGapAcrossFunctions(History))
        continue;
      for (const TextureUse &Use : History.Uses)
        if (reportsEarlyMipmaps(History, Use) || reportsGap(History, Use) ||
            reportsNoBase(History, Use) || reportsIntegerUse(History, Use) ||
            reportsEmptyLevels(History, Use))
          break;
    }
  }

  /// Whether the texture's own parameters, or those of the use's sampler, decide how it is read.
  bool isSampled(const TextureHistory &History, const TextureUse &Use) {
    const Textures &All = model().textures();
    if (Use.Draw || All.isDrawnWithoutSampler(History))
      return true;
    const bool IsWritten = History.has(gl::Action::Attach);
    return !All.usesSamplers() && llvm::any_of(History.Calls, setsFilterOrWrap) &&
           (!IsWritten || !Use.Seen.parameter(gl::TextureMinFilter).isDefault() ||
            !Use.Seen.parameter(gl::TextureMagFilter).isDefault());
  }

  /// A path that merely leaves the set-up early, as on an error, does not put the texture to use.
  bool happens(const TextureUse &Use, Condition Mistake, const GlCall &Allocation) {
    Conditions &Paths = model().paths();
    const Condition Allocated = Paths.both(Use.When, Allocation.visit().Before.Path);
    return Paths.overlap(Mistake, Use.WhenUsed) ||
           (Allocated != Never && Paths.implies(Allocated, Mistake));
  }

  bool mayBeMended(const TextureHistory &History, const TextureUse &Use) {
    return !Use.Draw && model().textures().mayBeEditedElsewhere(History, [](const GlCall &Edit) {
      const Value Pname = Edit.argument("pname");
      if (Edit.does(gl::Action::SetParameter))
        return Pname.mayBe(gl::TextureMinFilter) || Pname.mayBe(gl::TextureMaxLevel);
      return Edit.does(gl::Action::GenerateMipmaps) ||
             (Edit.does(gl::Action::Allocate) && Edit.argument("level").mayBe(1));
    });
  }

  static void noteUse(Finding &Found, const TextureUse &Use) {
    if (Use.Draw)
      Found.note(*Use.Draw, "the texture is bound at this draw");
  }

  bool reportsGap(const TextureHistory &History, const TextureUse &Use) {
    const auto Filters = Use.Seen.settings(gl::TextureMinFilter, gl::isMipmapFilter);
    const std::optional<Texture::Gap> Gap = Filters.empty() ? std::nullopt : Use.Seen.gap();
    if (!Gap)
      return false;
    for (const Texture::Setting &Filter : Filters) {
      if (!happens(Use, model().paths().both(Filter.When, Gap->When), Gap->Base) ||
          !isSampled(History, Use) || mayBeMended(History, Use))
        continue;
      const std::string Lack =
          Gap->Misfit ? "level " + std::to_string(Gap->Level) + " has the wrong size or format"
          : Gap->Level == 1 ? "the texture has none"
                            : "level " + std::to_string(Gap->Level) + " is missing";
      const CallSite &Blamed = (Gap->Misfit ? *Gap->Misfit : Gap->Base).site();
      Finding &Found =
          report(Blamed, "%0 minification filter%1 needs mipmaps and %2, so the texture is "
                         "incomplete and reads as black; %3")
          << (Filter.Setter           ? "the"
              : Use.Seen.hasSampler() ? "the sampler's default"
                                      : "the default")
          << (Filter.Setter ? " " + Filter.Setter->argument("param").name() : "") << Lack
          << (Gap->Misfit       ? "halve the size from level to level, in one format"
              : Gap->Level == 1 ? "call glGenerateMipmap or set GL_TEXTURE_MIN_FILTER to GL_LINEAR"
                                : "give every level down to 1 by 1, or set GL_TEXTURE_MAX_LEVEL");
      if (Filter.Setter)
        Found.note(*Filter.Setter, "the filter is set here");
      noteUse(Found, Use);
      return true;
    }
    return false;
  }

  bool reportsNoBase(const TextureHistory &History, const TextureUse &Use) {
    const std::optional<GlCall> Given = Use.Seen.image(0, 1).setter();
    if (!Given || !History.Maker || !Use.Seen.image(0, 0).isDefault() ||
        Use.Seen.number(gl::TextureBaseLevel) != 0 ||
        !llvm::isa<clang::IntegerLiteral>(Given->argument("level").argument()->IgnoreImpCasts()) ||
        model().textures().mayBeEditedElsewhere(History, gl::Action::Allocate))
      return false;
    report(Given->argument("level"), "level 0 gets no image, so the texture is incomplete and "
                                     "reads as black; levels count from 0");
    return true;
  }

  /// One function makes the texture and chooses its filter, and another gives it its only image.
  bool reportsGapAcrossFunctions(const TextureHistory &History) {
    const Textures &All = model().textures();
    const auto Image = llvm::find_if(History.Calls, [](const GlCall &Each) {
      return Each.does(gl::Action::Allocate) && Each.argument("target").is(gl::Texture2D) &&
             !Each.argument("width").is(1);
    });
    if (History.Maker || History.Uses.empty() || Image == History.Calls.end() ||
        All.usesSamplers() || !model().objects().isPrivate(History.Name) ||
        !All.isDrawnWithoutSampler(History))
      return false;
    const auto MayMend = [](const GlCall &Each) {
      const Value Pname = Each.argument("pname");
      if (Each.does(gl::Action::SetParameter))
        return Pname.mayBe(gl::TextureMaxLevel) || Pname.mayBe(gl::GenerateMipmap) ||
               (Pname.mayBe(gl::TextureMinFilter) &&
                !gl::isMipmapFilter(Each.argument("param").constant().value_or(0)));
      return Each.does(gl::Action::GenerateMipmaps) || Each.does(gl::Action::AllocateFixed) ||
             Each.does(gl::Action::Attach) ||
             (Each.does(gl::Action::Allocate) && !Each.argument("level").is(0));
    };
    const auto IsLeftUnseen = [&](const TextureHistory &Other) {
      return Other.Maker && model().objects().mayBeSame(Other.Name, History.Name) &&
             (Other.Uses.empty() || Other.has(gl::Action::Allocate));
    };
    if (llvm::any_of(model().objects().callsOn(History.Name), MayMend) ||
        All.mayBeEditedElsewhere(History, MayMend) || llvm::any_of(All.histories(), IsLeftUnseen))
      return false;
    report(Image->site(),
           "the minification filter needs mipmaps and the texture has none, so it is "
           "incomplete and reads as black; call glGenerateMipmap or set "
           "GL_TEXTURE_MIN_FILTER to GL_LINEAR")
        .note(model().objects().makers(History.Name).front(), "the texture is made here");
    return true;
  }

  /// The last call that gave the largest level pixels, if no other level got any after Since.
  const GlCall *uploadAfter(const TextureHistory &History, const TextureUse &Use,
                            const GlCall &Since) {
    const GlCall *Last = nullptr;
    for (const GlCall &Each : History.Calls) {
      if (!isEarlier(Since, Each) || !Each.argument("level").exists() ||
          !(Each.does(gl::Action::Allocate) || Each.does(gl::Action::Update)))
        continue;
      if (!Each.argument("level").is(0))
        return nullptr;
      if (model().paths().overlap(Each.when(), Use.When))
        Last = &Each;
    }
    return Last;
  }

  bool reportsMipmapsOfNothing(const TextureHistory &History) {
    const auto Generates = [](const GlCall &Each) {
      return Each.does(gl::Action::GenerateMipmaps);
    };
    const auto Generation = llvm::find_if(History.Calls, Generates);
    const auto Upload = std::find_if(Generation, History.Calls.end(), allocates);
    if (Upload == History.Calls.end() ||
        std::any_of(
            Upload, History.Calls.end(),
            [&](auto &Each) { return Generates(Each) && &Each.site() != &Generation->site(); }) ||
        !Generation->state().get(Cell::Contents, {History.Name}).isDefault())
      return false;
    reportEarly(*Generation, *Upload);
    return true;
  }

  void reportEarly(const GlCall &Generation, const GlCall &Upload) {
    report(Generation.site(), "%0 runs before the texture has its pixels, so the smaller levels "
                              "are missing or stale; call it after the upload")
            .note(Upload, "the pixels are uploaded here")
        << Generation.command();
  }

  bool reportsEarlyMipmaps(const TextureHistory &History, const TextureUse &Use) {
    const std::optional<GlCall> Generation = Use.Seen.get(Cell::Mipmaps).setter();
    const GlCall *Upload = Generation ? uploadAfter(History, Use, *Generation) : nullptr;
    if (!Upload)
      return false;
    const auto Fills = [&](const GlCall &Each) {
      return isEarlier(Each, *Generation) &&
             (Each.does(gl::Action::Update) || Each.does(gl::Action::Attach) ||
              (Each.does(gl::Action::Allocate) && !Each.argument("pixels").is(0)));
    };
    // What a texture held before is unknown, but a whole new image leaves its mipmaps behind.
    const bool IsTooEarly = llvm::none_of(History.Calls, Fills) &&
                            (History.Maker || (Upload->does(gl::Action::Allocate) &&
                                               &Upload->frame() == &Generation->frame()));
    const std::optional<int64_t> Filter = Use.Seen.number(gl::TextureMinFilter);
    if (!IsTooEarly || (Filter && !gl::isMipmapFilter(*Filter)) ||
        model().textures().mayBeEditedElsewhere(History, gl::Action::GenerateMipmaps))
      return false;
    reportEarly(*Generation, *Upload);
    return true;
  }

  bool reportsEmptyLevels(const TextureHistory &History, const TextureUse &Use) {
    const std::optional<GlCall> Storage = Use.Seen.get(Cell::Immutable).setter();
    if (!Storage || !History.Maker || Storage->argument("levels").integer().value_or(2) < 2 ||
        !Storage->argument("levels").exists() || !Use.Seen.get(Cell::Mipmaps).isDefault())
      return false;
    const std::optional<GlCall> Filter = Use.Seen.parameter(gl::TextureMinFilter).setter();
    const auto MayFill = [](const GlCall &Each) {
      return Each.does(gl::Action::GenerateMipmaps) || Each.does(gl::Action::Attach) ||
             (Each.argument("level").exists() && !Each.argument("level").is(0)) ||
             Each.argument("pname").isOneOf(
                 {gl::TextureMaxLevel, gl::TextureMaxLod, gl::GenerateMipmap});
    };
    const auto FillsUntracked = [](const CallSite &Site) {
      return Site.is(gl::Cmd::CopyImageSubData) || Site.is(gl::Cmd::TextureView) ||
             Site.command().Name.starts_with("glBindImageTexture");
    };
    const GlCall *Upload = uploadAfter(History, Use, *Storage);
    if (!Upload || !Filter ||
        !gl::isMipmapFilter(Filter->argument("param").constant().value_or(0)) ||
        llvm::any_of(History.Calls, MayFill) || !isSampled(History, Use) ||
        model().textures().mayBeEditedElsewhere(History, MayFill) ||
        hasCall(model(), FillsUntracked))
      return false;
    report(Upload->site(), "only level 0 gets pixels but %0 reads the smaller levels too, so the "
                           "texture turns black with distance; generate mipmaps after the upload")
            .note(*Storage, "the levels are allocated here")
        << Filter->argument("param");
    return true;
  }

  /// A filter that another function sets on a texture whose format is known.
  bool reportsIntegerFilter(const TextureHistory &History) {
    if (History.has(gl::Action::Allocate) || History.has(gl::Action::AllocateFixed) ||
        model().textures().usesSamplers())
      return false;
    for (const GlCall &Call : History.Calls) {
      const Value Filter = Call.argument("param");
      if (!setsFilterOrWrap(Call) || !gl::isLinearFilter(Filter.constant().value_or(0)))
        continue;
      const std::vector<GlCall> Storages = model().textures().storagesOf(Call.object(), Call);
      if (Storages.empty() || !llvm::all_of(Storages, hasIntegerFormat))
        return false;
      reportLinear(Call, Storages.front());
      return true;
    }
    return false;
  }

  Finding &reportLinear(const GlCall &Setter, const GlCall &Allocation) {
    const Value Filter = Setter.argument("param");
    return report(Filter, "%0 cannot filter the integer format %1, so the texture is incomplete "
                          "and reads as zero; use GL_NEAREST")
               .note(Allocation, "the texture gets its format here")
           << Filter << Allocation.argument("internalformat");
  }

  bool reportsIntegerUse(const TextureHistory &History, const TextureUse &Use) {
    for (const GlCall &Whole : Use.Seen.allocations())
      for (const Value &Format : Whole.argument("internalformat").alternatives())
        if (const GlCall Allocation = Whole.under(Format.when()); hasIntegerFormat(Allocation))
          for (const uint32_t Pname : {gl::TextureMinFilter, gl::TextureMagFilter})
            for (const Texture::Setting &Filter : Use.Seen.settings(Pname, gl::isLinearFilter))
              if (reportsLinear(History, Use, Allocation, Filter))
                return true;
    return false;
  }

  bool reportsLinear(const TextureHistory &History, const TextureUse &Use, const GlCall &Allocation,
                     const Texture::Setting &Filter) {
    Conditions &Paths = model().paths();
    const Condition Mistake = Paths.both(Filter.When, Allocation.when());
    // Integer textures are often only loaded and stored as images, which no filter affects.
    const bool IsImage = hasCall(model(), [](const CallSite &Site) {
      return Site.command().Name.starts_with("glBindImageTexture");
    });
    if (!(Filter.Setter ? Paths.overlap(Mistake, Use.When) : happens(Use, Mistake, Allocation)) ||
        (IsImage && !Filter.Setter) || !isSampled(History, Use) || mayBeMended(History, Use) ||
        (IsImage && !Use.Draw))
      return false;
    if (Filter.Setter)
      noteUse(reportLinear(Filter.Setter->under(Mistake), Allocation), Use);
    else
      noteUse(report(Allocation.site(), "the default filters cannot filter the integer format %0, "
                                        "so the texture is incomplete and reads as zero; set both "
                                        "filters to GL_NEAREST")
                  << Allocation.argument("internalformat"),
              Use);
    return true;
  }
};

} // namespace

OPENGL_DEFINE_CHECK(IncompleteTexture)

} // namespace opengl_tidy
