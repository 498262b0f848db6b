/// The wrong limit taken for the number of texture units.
///
/// ## What it finds
///
/// - `GL_MAX_TEXTURE_UNITS` in a program that uses shaders, unless the result bounds
///   fixed-function texture stages, the function also asks for a limit of shaders, or the query is
///   a fallback for old drivers.
/// - The limit of one shader stage, such as `GL_MAX_TEXTURE_IMAGE_UNITS`, as the bound of the unit
///   given to `glActiveTexture` or `glBindTextureUnit`, unless it also sizes an array of samplers.
///
/// ## Why it matters
///
/// `GL_MAX_TEXTURE_UNITS` counts fixed-function stages, usually 4 or 8, and core profiles and ES 2
/// refuse it. The units that can be bound are those of all stages together, often 96 or more.
///
/// ## Example
///
/// ```c
/// // Target: gl-3.3-core
/// GLint count_units(void) {
///   GLint units = 0;
///   glGetIntegerv(GL_MAX_TEXTURE_UNITS, &units);
///   return units;
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// // Target: gl-3.3-core
/// GLint count_units(void) {
///   GLint units = 0;
///   glGetIntegerv(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, &units);
///   return units;
/// }
/// ```
///
/// ## Fix
///
/// Suggested: `GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS`. Arrays that are indexed by unit must have room
/// for the larger number.
///
/// ## Limits
///
/// The result is followed through assignments and results within one source file. One that is put
/// in an `extern` global may bound fixed-function stages elsewhere, if the target has them.

#include "Analysis/Engine/Record.h"
#include "Analysis/Source.h"
#include "Analysis/Uses.h"
#include "Analysis/Versions/Fallbacks.h"
#include "Check/GlCheck.h"

using namespace clang;

namespace opengl_tidy {
namespace {

using LimitHolders = llvm::SmallPtrSet<const Decl *, 4>;

bool mentionsAny(const Stmt *S, const LimitHolders &Holders) {
  bool Mentions = false;
  forEachStmt(S, [&](const Stmt &Part) {
    if (isa<DeclRefExpr, MemberExpr>(Part))
      if (const ValueDecl *Named = referencedDecl(cast<Expr>(Part)))
        Mentions |= Holders.contains(Named->getCanonicalDecl());
  });
  return Mentions;
}

/// Adds the variables, fields and functions to which a function hands what the holders hold.
void addCopies(const FunctionDecl &In, LimitHolders &Holders) {
  const auto Add = [&](const Decl *Copy, const Expr *From) {
    if (Copy && mentionsAny(From, Holders))
      Holders.insert(Copy->getCanonicalDecl());
  };
  forEachStmt(In.getBody(), [&](const Stmt &S) {
    if (const auto *Store = dyn_cast<BinaryOperator>(&S); Store && Store->isAssignmentOp())
      Add(referencedDecl(*Store->getLHS()), Store->getRHS());
    else if (const auto *Return = dyn_cast<ReturnStmt>(&S))
      Add(&In, Return->getRetValue());
    else if (const auto *Declaration = dyn_cast<DeclStmt>(&S))
      for (const Decl *Each : Declaration->decls())
        if (const auto *Variable = dyn_cast<VarDecl>(Each))
          Add(Variable, Variable->getInit());
  });
}

/// Whether a call's unit is computed from the limit, or compared with it.
bool boundsUnit(const CallSite &Site, const LimitHolders &Limit) {
  if (!Site.is(gl::Cmd::ActiveTexture) && !Site.is(gl::Cmd::BindTextureUnit))
    return false;
  LimitHolders Bounded = Limit;
  forEachStmt(Site.function().Decl->getBody(), [&](const Stmt &S) {
    const auto *Test = dyn_cast<BinaryOperator>(&S);
    if (Test && Test->isComparisonOp() && mentionsAny(Test, Limit))
      for (const Expr *Side : {Test->getLHS(), Test->getRHS()})
        if (const ValueDecl *Compared = referencedDecl(*Side))
          Bounded.insert(Compared->getCanonicalDecl());
  });
  return mentionsAny(&Site.argument(0), Bounded);
}

/// Whether a query writes to a global that is declared for other files to read.
bool isPublished(const CallSite &Query) {
  return anyStmt(&Query.argument(1), [&](const Stmt &Part) {
    const auto *Named = dyn_cast<DeclRefExpr>(&Part);
    const auto *Global = Named ? dyn_cast<VarDecl>(Named->getDecl()) : nullptr;
    return Global && Global->getFirstDecl()->hasExternalStorage();
  });
}

class MaxTextureUnits : public GlCheck {
  static constexpr uint32_t StageLimits[] = {
      gl::MaxTextureImageUnits, gl::MaxVertexTextureImageUnits, gl::MaxGeometryTextureImageUnits,
      gl::MaxComputeTextureImageUnits};

  CallMatcher pattern() const override {
    return glCall(isCommand({gl::Cmd::GetIntegerv, gl::Cmd::GetInteger64v, gl::Cmd::GetFloatv}),
                  hasGlArgument("pname", [](const Value &Pname) {
                    return Pname.is(gl::MaxTextureUnits) || Pname.isOneOf(StageLimits);
                  }));
  }

  /// The GL calls of the functions that mention the result of a query.
  std::vector<const CallSite *> callsNearResult(const GlCall &Query, LimitHolders &Holders) {
    if (const ValueDecl *Output = referencedDecl(*Query.site().argument(1).IgnoreParenCasts()))
      Holders.insert(Output->getCanonicalDecl());
    else if (const auto *Address =
                 dyn_cast<UnaryOperator>(Query.site().argument(1).IgnoreParenCasts()))
      if (const ValueDecl *Named = referencedDecl(*Address->getSubExpr()))
        Holders.insert(Named->getCanonicalDecl());
    // A helper that asks for any limit hands this one only to the caller that names it.
    const Frame *Asker = &Query.frame();
    while (Asker->Caller && Asker->Runs != Query.argument("pname").originFunction())
      Asker = Asker->Caller;
    for (const Frame *Each = &Query.frame(); Each; Each = Each == Asker ? nullptr : Each->Caller)
      if (Each->Runs->Decl)
        addCopies(*Each->Runs->Decl, Holders);
    std::vector<const CallSite *> Near;
    for (const Function *Each : model().graph().functions()) {
      if (Each->GlCalls.empty() || !Each->Decl || !mentionsAny(Each->Decl->getBody(), Holders))
        continue;
      addCopies(*Each->Decl, Holders);
      llvm::append_range(Near, Each->GlCalls);
    }
    return Near;
  }

  bool anyInstance(const CallSite &Site, llvm::StringRef Role, llvm::ArrayRef<uint32_t> Values) {
    return Site.argument(Role) && hasInstance(model(), Site, [&](const GlCall &Each) {
             return Each.argument(Role).isOneOf(Values);
           });
  }

  bool isFixedFunction(const CallSite &Site) {
    const llvm::StringRef Name = Site.command().Name;
    return Name.starts_with("glTexEnv") || Name.starts_with("glTexGen") ||
           Name.starts_with("glMultiTexCoord") || Site.is(gl::Cmd::ClientActiveTexture) ||
           anyInstance(Site, "cap", {gl::Texture1D, gl::Texture2D, gl::TextureCubeMap}) ||
           anyInstance(Site, "mode", {gl::Texture});
  }

  /// Whether the program has several fixed-function stages, for which a getter may be meant.
  bool usesStages() {
    return hasCall(model(), [](const CallSite &Site) {
      return Site.is(gl::Cmd::ClientActiveTexture) ||
             Site.command().Name.starts_with("glMultiTexCoord");
    });
  }

  bool usesShaders() {
    return hasCall(model(), [](const CallSite &Site) {
      return Site.effect().Subject == gl::ObjectKind::Program ||
             Site.effect().Subject == gl::ObjectKind::Shader;
    });
  }

  bool hasFixedFunction(const GlCall &Query) {
    const Target Here = model().targetAt(Query);
    return llvm::any_of(Here.platforms(), [](const Platform &Each) {
      return gl::isAvailable(gl::command(gl::Cmd::TexEnvi), Each.lowest());
    });
  }

  void check(const GlCall &Query) override {
    const Value Pname = Query.argument("pname");
    LimitHolders Holders;
    const std::vector<const CallSite *> Near = callsNearResult(Query, Holders);
    const auto Any = [&](auto Accepts) {
      return llvm::any_of(Near, [&](const CallSite *Site) { return Accepts(*Site); });
    };
    const auto Asks = [&](llvm::ArrayRef<uint32_t> Limits) {
      return Any([&](const CallSite &Site) { return anyInstance(Site, "pname", Limits); });
    };
    if (Pname.is(gl::MaxTextureUnits)) {
      const bool IsMeant = isPublished(Query.site()) || (Near.size() == 1 && usesStages()) ||
                           Any([&](const CallSite &Site) { return isFixedFunction(Site); }) ||
                           Asks({gl::MaxTextureImageUnits, gl::MaxCombinedTextureImageUnits});
      const bool HasStages = hasFixedFunction(Query);
      if ((!HasStages || (usesShaders() && !IsMeant)) && !servesOldDrivers(model(), Query))
        suggest(report(Pname, "GL_MAX_TEXTURE_UNITS counts fixed-function stages, so %0; ask for "
                              "GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS")
                    << (HasStages ? "shaders get far fewer units than there are"
                                  : "the call fails here with GL_INVALID_ENUM"),
                Query);
      return;
    }
    const auto Bounded =
        llvm::find_if(Near, [&](const CallSite *Site) { return boundsUnit(*Site, Holders); });
    // A batch of textures for one shader is rightly bounded by that shader's limit.
    const auto FeedsShader = [](const CallSite &Site) {
      return Site.is(gl::Cmd::Uniform1iv) || Site.is(gl::Cmd::ProgramUniform1iv);
    };
    if (Bounded == Near.end() || hasCall(model(), FeedsShader) ||
        Asks({gl::MaxCombinedTextureImageUnits}))
      return;
    suggest(report(Pname, "%0 is the limit of one shader stage and not of the units that can be "
                          "bound, so the higher units are left out; ask for "
                          "GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS")
                    .note((*Bounded)->expr().getBeginLoc(), "it bounds this unit")
                << Pname,
            Query);
  }

  void suggest(Finding &Found, const GlCall &Query) {
    const Value Pname = Query.argument("pname");
    const gl::Constant &Combined = *gl::constantFor(gl::MaxCombinedTextureImageUnits);
    if (model().targetAt(Query).provides(Combined) &&
        feedsOnly(model(), Pname, Query.site(), [](const GlCall &) { return true; }))
      Found.suggestFix(rewriter().replaceConstant(Pname, Combined.Name),
                       "ask for the combined limit, if the number is meant for shaders and arrays "
                       "that it indexes have room");
  }
};

} // namespace

OPENGL_DEFINE_CHECK(MaxTextureUnits)

} // namespace opengl_tidy
