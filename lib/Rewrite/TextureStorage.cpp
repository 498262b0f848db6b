// Turns glTexImage* into glTexStorage* and glTexSubImage*: where the statements go.

#include "Rewrite/TextureStorage.h"
#include "Analysis/Source.h"
#include "clang/AST/StmtCXX.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace opengl_tidy {

StorageRewriter::StorageRewriter(Model &File) : File(File), Edits(File) {
  for (const CallSite &Site : File.calls())
    if (Site.is(gl::Cmd::BindBuffer))
      for (const GlCall &Bind : File.instances(Site))
        BindsUnpackBuffer |= Bind.argument("target").is(gl::PixelUnpackBuffer);
}

StorageRewriter::Result StorageRewriter::rewrite(const StoragePlan &Plan) {
  Current = &Plan;
  Outcome = {{}, Plan.IsCertain};
  std::optional<unsigned> FirstFace;
  for (const auto &[Site, Uploads] : Plan.Sites) {
    Job Work{*Site, Uploads};
    for (const ImageUpload &Each : Uploads) {
      if (!Each.IsFirst)
        continue;
      Work.Firsts.push_back(&Each);
      const unsigned Face = faceOf(Each.Call).value_or(0);
      if (FirstFace.value_or(Face) != Face || shapeOf(Each.Call) != shapeOf(Uploads.front().Call))
        return {Fix::impossible(), false};
      FirstFace = Face;
    }
    const Fix Own = Site->function().Decl ? rewriteCall(Work) : Fix::impossible();
    Outcome.Repair += Own;
  }
  return Outcome;
}

/// glTexImage* takes null for "no pixels", and glTexSubImage* does not.
StorageRewriter::Pixels StorageRewriter::pixelsOf(const Job &Work) {
  if (!Work.Site.argument("pixels"))
    return Pixels::Never;
  bool IsGiven = false;
  bool MayBeNull = false;
  bool MayUseBuffer = false;
  for (const ImageUpload &Each : Work.Uploads) {
    const Value Data = Each.Call.argument("pixels");
    const Fact Buffer = Each.Call.state().binding(gl::ObjectKind::Buffer, gl::PixelUnpackBuffer);
    if (Data.isNeverZero() || (Buffer.isSet() && Buffer.value().isNeverZero())) {
      IsGiven = true;
      MayUseBuffer |= !Data.isNeverZero();
      continue;
    }
    IsGiven |= !Data.is(0);
    const std::optional<Value::Source> From = Data.source();
    const bool IsFromLibrary = From && From->Callee && isInSystemHeader(*From->Callee);
    MayBeNull |= !IsFromLibrary;
    MayUseBuffer |= !IsFromLibrary && !Buffer.is(0) && (Buffer.isKnown() || BindsUnpackBuffer);
  }
  if (MayBeNull && MayUseBuffer) {
    Outcome.IsSafe = false;
    return IsGiven ? Pixels::Always : Pixels::Never;
  }
  if (!IsGiven || !MayBeNull)
    return IsGiven ? Pixels::Always : Pixels::Never;
  const Expr &Given = *Work.Site.argument("pixels");
  const bool CanTest = !hasSideEffects(Given) && !isa<CallExpr>(Given.IgnoreParenCasts()) &&
                       Given.IgnoreParenCasts()->getType()->isPointerType() &&
                       !isa<UnaryOperator>(Given.IgnoreParenCasts());
  Outcome.IsSafe &= CanTest;
  return CanTest ? Pixels::Sometimes : Pixels::Always;
}

/// Arguments are those up to the size, which stays as it is written.
Fix StorageRewriter::toStorage(const Job &Work, ArrayRef<std::string> Arguments) {
  const CallSite &Site = Work.Site;
  Fix Result = Edits.rename(Site, *storageTwin(Site.id()));
  for (unsigned Index = 0; Index < 3; ++Index)
    if (Edits.text(Site.argument(Index)) != StringRef(Arguments[Index]))
      Result += Edits.replaceArgument(Site, Index, Arguments[Index]);
  for (unsigned Index = Arguments.size(); Index < Site.argumentCount(); ++Index)
    Result += Edits.removeArgument(Site, Index);
  return Result;
}

Fix StorageRewriter::toSubImage(const CallSite &Site) {
  constexpr gl::Cmd Twins[] = {gl::Cmd::TexSubImage1D, gl::Cmd::TexSubImage2D,
                               gl::Cmd::TexSubImage3D};
  constexpr StringRef Offsets[] = {"0", "0, 0", "0, 0, 0"};
  const unsigned Border = *Site.command().indexOf("border");
  const unsigned Rank = Border - *Site.command().indexOf("width") - 1;
  return Edits.rename(Site, Twins[Rank]) + Edits.replaceArgument(Site, 2, Offsets[Rank]) +
         Edits.removeArgument(Site, Border);
}

/// The loop that gives all images of one texture, if the storage can be written before it.
const Stmt *StorageRewriter::loopToLeave(const Job &Work) {
  const Frame *Run = nullptr;
  for (const ImageUpload &Each : Work.Uploads) {
    Run = Each.IsFirst ? &Each.Call.frame() : Run;
    if (Run != &Each.Call.frame())
      return nullptr;
  }
  const auto Holds = [&](const Stmt &Loop, auto Test) {
    bool Found = false;
    forEachStmt(&Loop, [&](const Stmt &S) { Found |= Test(S, File.graph().siteOf(S)); });
    return Found;
  };
  const auto MayBind = [&](const Stmt &S, const CallSite *Site) {
    const auto *Call = dyn_cast<CallExpr>(&S);
    const Function *Callee = Call ? File.graph().find(CallGraph::calleeOf(*Call)) : nullptr;
    return Site ? Site->does(gl::Action::Bind) || Site->does(gl::Action::SelectUnit)
                : Callee && Callee->ReachesGl;
  };
  const Syntax &Shape = File.syntax(*Work.Site.function().Decl);
  const Stmt *Loop = nullptr;
  for (const Stmt *S = &Work.Site.expr(); S; S = Shape.parent(*S)) {
    if (!isLoop(*S))
      continue;
    if (Holds(*S, MayBind))
      return nullptr;
    Loop = S;
  }
  const auto Allocates = [&](const Stmt &, const CallSite *Site) {
    return Site && Site != &Work.Site && Site->does(gl::Action::Allocate);
  };
  if (!Loop || !Loop->getBeginLoc().isFileID() || Holds(*Loop, Allocates) ||
      !isa_and_nonnull<CompoundStmt>(Shape.parent(*Loop)))
    return nullptr;
  const bool IsFixed =
      llvm::all_of(std::array{"internalformat", "width", "height", "depth"}, [&](StringRef Role) {
        const std::optional<int64_t> Known = Work.Firsts.front()->Call.argument(Role).integer();
        return !Work.Site.argument(Role) ||
               foldInteger(*Work.Site.argument(Role), File.context()) ||
               (Known && llvm::all_of(Work.Firsts, [&](const ImageUpload *Each) {
                  return Each->Call.argument(Role).integer() == Known;
                }));
      });
  const gl::TextureShape *Target = shapeOf(Work.Firsts.front()->Call);
  return IsFixed && Target ? Loop : nullptr;
}

/// Whether a nest of `for` loops has its own counters and nothing in it but the call.
static bool onlyRepeats(const Stmt *S, const Expr &Call) {
  if (const auto *Block = dyn_cast<CompoundStmt>(S))
    return Block->size() == 1 && onlyRepeats(Block->body_front(), Call);
  const auto *For = dyn_cast<ForStmt>(S);
  if (!For)
    return S == &Call;
  const auto *Step = dyn_cast_or_null<UnaryOperator>(For->getInc());
  const auto *Own = dyn_cast_or_null<DeclStmt>(For->getInit());
  return Step && Own && Own->isSingleDecl() &&
         referencedDecl(*Step->getSubExpr()) == Own->getSingleDecl() && For->getCond() &&
         !hasSideEffects(*For->getCond()) && onlyRepeats(For->getBody(), Call);
}

Fix StorageRewriter::placeBeforeLoop(const Job &Work, const Lines &Statements, bool HasPixels) {
  const SourceLocation Begin = Work.Loop->getBeginLoc();
  const std::string Break = (Edits.lineEnd(Begin) + Edits.indentation(Begin)).str();
  const std::string Text = llvm::join(Statements, Break);
  const std::optional<StringRef> Old = Edits.text(*Work.Loop);
  if (!HasPixels && Old && onlyRepeats(Work.Loop, Work.Site.expr()))
    return Edits.replace(*Work.Loop, Work.Site.function(),
                         StringRef(Text).drop_back(Old->ends_with("}") ? 0 : 1));
  return Edits.insert(Begin, Text + Break) + (HasPixels ? Fix() : Edits.remove(Work.Site));
}

/// A jump must not pass a declaration, and in C a label must not stand before one.
static bool needsOwnBlock(const Syntax &Shape, const CallSite &Site) {
  bool Jumps = false;
  forEachStmt(Site.function().Decl->getBody(),
              [&](const Stmt &S) { Jumps |= isa<GotoStmt, IndirectGotoStmt>(S); });
  const Stmt *Block = &Site.expr();
  while (Block && !isa<CompoundStmt>(Block))
    Block = Shape.parent(*Block);
  return Jumps || (Block && isa_and_nonnull<SwitchStmt>(Shape.parent(*Block)));
}

Fix StorageRewriter::rewriteCall(Job &Work) {
  const CallSite &Site = Work.Site;
  const Pixels Data = pixelsOf(Work);
  const SourceLocation Start = File.sources().getExpansionLoc(Site.expr().getBeginLoc());
  const Fix Guard = Data == Pixels::Sometimes
                        ? Edits.insert(Start, "if (" + textOf(Work, "pixels") + ") ")
                        : Fix();
  if (Work.Firsts.empty()) {
    if (Data == Pixels::Never)
      return Edits.remove(Site);
    return (Guard ? Edits.addAround(Site, {}, {}) : Fix()) + Guard + toSubImage(Site);
  }

  const bool IsShared = Work.Firsts.size() < Work.Uploads.size();
  Work.Loop = IsShared ? loopToLeave(Work) : nullptr;
  const gl::TextureShape *Shape = shapeOf(Work.Firsts.front()->Call);
  Lines Before;
  Lines Arguments{Shape && (Work.Loop || Shape->Target == gl::TextureCubeMap)
                      ? constant(Work, Shape->Target)
                      : textOf(Work, "target"),
                  Site.argument("level") ? levelsText(Work, Before) : textOf(Work, "samples"),
                  formatText(Work)};
  for (const StringRef Role : {"width", "height", "depth", "fixedsamplelocations"})
    if (Site.argument(Role))
      Arguments.push_back(textOf(Work, Role));
  const std::string Test = IsShared && !Work.Loop ? "if (" + firstImageTest(Work) + ") " : "";

  Lines After;
  const LangOptions &Language = File.context().getLangOpts();
  const bool DeclaresFirst = !Language.C99 && !Language.CPlusPlus;
  if (!Before.empty() &&
      (DeclaresFirst || (!Work.Loop && needsOwnBlock(File.syntax(*Site.function().Decl), Site)))) {
    Before.insert(Before.begin(), "{");
    After.push_back("}");
  }
  if (Data == Pixels::Never && !Work.Loop) {
    const bool StaysAlone = Before.empty() && Test.empty();
    return (StaysAlone ? Fix() : Edits.addAround(Site, Before, After)) + Edits.insert(Start, Test) +
           toStorage(Work, Arguments);
  }
  const std::optional<std::string> Storage =
      Edits.callText(Site, *storageTwin(Site.id()), Arguments);
  Before.push_back(Test + need(Edits.statementText(Site, need(Storage))));
  if (!Work.Loop)
    return Edits.addAround(Site, Before, After) + Guard + toSubImage(Site);
  llvm::append_range(Before, After);
  Fix Moved = placeBeforeLoop(Work, Before, Data != Pixels::Never);
  if (Data == Pixels::Never)
    return Moved;
  return Moved + (Guard ? Edits.addAround(Site, {}, {}) : Fix()) + Guard + toSubImage(Site);
}

} // namespace opengl_tidy
