// Makes a method put back the bindings that it changes.

#include "Rewrite/SavedBindings.h"
#include "Analysis/Source.h"
#include "Registry/Lifetimes.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace opengl_tidy {
namespace {

class BindingSaver {
public:
  BindingSaver(Model &File, const HiddenBinding &Hidden)
      : File(File), Hidden(Hidden), Text(File), Shape(File.syntax(*Hidden.Method->Runs->Decl)) {}

  Fix write() {
    for (const CallSite *Site : Hidden.Method->Runs->GlCalls)
      if (!Example && Site->argumentCount() > 0)
        Example = Site;
    if (!Example || Hidden.SelectsUnit || !findStretch() ||
        !llvm::all_of(Hidden.Binds, [&](const auto &Each) { return addBind(Each); }))
      return Fix::impossible();

    const SourceManager &SM = File.sources();
    const SourceLocation Begin = SM.getExpansionLoc(First->getBeginLoc());
    const SourceLocation LastToken = SM.getExpansionRange(Last->getEndLoc()).getEnd();
    const LangOptions &Language = File.context().getLangOpts();
    const std::optional<Token> Next = Lexer::findNextToken(LastToken, SM, Language);
    const SourceLocation End = Next && Next->is(tok::semi)
                                   ? Next->getEndLoc()
                                   : Lexer::getLocForEndOfToken(LastToken, 0, SM, Language);
    const bool HasOwnLine = SM.getSpellingColumnNumber(Begin) == Text.indentation(Begin).size() + 1;
    const std::string Break =
        HasOwnLine ? (Text.lineEnd(Begin) + Text.indentation(Begin)).str() : " ";
    Edits += Text.insert(Begin, llvm::join(Saves, Break) + Break);
    std::string Tail;
    for (const std::string &Restore : Restores)
      Tail += Break + Restore;
    return Edits + Text.insert(End, Tail);
  }

private:
  /// Finds the innermost block that holds it all, and its first and last statements.
  bool findStretch() {
    const Stmt *From = Hidden.stepTo(*Hidden.Binds.front().At);
    const Stmt *To = Hidden.stepTo(*Hidden.Last);
    if (!From || !To)
      return false;
    for (First = From; const Stmt *Parent = Shape.parent(*First); First = Parent) {
      const auto *Block = dyn_cast<CompoundStmt>(Parent);
      if (!Block || !Shape.contains(*Block, *To) || Block->getBeginLoc().isMacroID())
        continue;
      bool Jumps = false;
      for (const Stmt *const *Each = llvm::find(Block->body(), First); !Last; ++Each) {
        if (Each == Block->body_end())
          return false;
        forEachStmt(*Each, [&](const Stmt &S) {
          Jumps |= isa<ReturnStmt, GotoStmt, CXXThrowExpr, LabelStmt>(S);
        });
        Last = *Each == To || Shape.contains(**Each, *To) ? *Each : nullptr;
      }
      return !Jumps && !isa_and_nonnull<SwitchStmt>(Shape.parent(*Block));
    }
    return false;
  }

  bool addBind(const HiddenBinding::Bind &Each) {
    const GlCall Bind = Each.At->call();
    const Value Target = Bind.argument("target");
    const Expr *Written = Bind.site().argument("target");
    // Another caller may give another target, and a helper may select a unit after the saving.
    if (Written && !foldInteger(*Written, File.context()))
      return false;
    if (Bind.is(gl::Cmd::BindTexture) && Hidden.stepTo(*Each.At) != First &&
        llvm::any_of(Hidden.Method->Runs->GlCalls, [&](const CallSite *Site) {
          return Site->does(gl::Action::SelectUnit) && Shape.contains(*First, Site->expr());
        }))
      return false;
    if (&Each.At->frame() != Hidden.Method &&
        llvm::any_of(Each.At->frame().Runs->GlCalls,
                     [](const CallSite *Site) { return Site->does(gl::Action::SelectUnit); }))
      return false;
    if (!Target.is(gl::Framebuffer) &&
        !(Each.Unbind && Each.Unbind->call().argument("target").is(gl::Framebuffer)))
      return addPoint(Each, Target.constant().value_or(0), "");
    if (!File.targetAt(Bind).provides(*gl::findConstant("GL_READ_FRAMEBUFFER")) &&
        Target.is(gl::Framebuffer))
      return addPoint(Each, gl::Framebuffer, "");
    return addPoint(Each, gl::ReadFramebuffer, "Read") &&
           addPoint(Each, gl::DrawFramebuffer, "Draw");
  }

  std::optional<std::string> constantText(uint32_t Constant, StringRef Ending) const {
    for (const gl::Constant *Each : gl::constantsFor(Constant))
      if (Each->Name.contains(Ending) && Each->Provided.inAnyVersion())
        if (auto Spelled = Text.constantText(Each->Name, Example->argument(0U)))
          return Spelled;
    return std::nullopt;
  }

  std::string freeName(gl::ObjectKind Kind, StringRef Side) {
    std::string Stem = ("previous" + Side).str();
    for (const StringRef Word : llvm::split(gl::nounFor(Kind), ' '))
      Stem += Word.take_front().upper() + Word.drop_front().str();
    std::string Name = Stem;
    for (unsigned Count = 2; Shape.declares(Name) || !Names.insert(Name).second; ++Count)
      Name = Stem + std::to_string(Count);
    return Name;
  }

  bool addPoint(const HiddenBinding::Bind &Each, uint32_t Target, StringRef Side) {
    const CallSite &Bind = *Each.At->site();
    const gl::ObjectKind Kind = Bind.effect().Subject;
    if (!Points.insert({static_cast<unsigned>(Kind), Target}).second)
      return true;
    const uint32_t Known = Target == gl::Framebuffer ? uint32_t{gl::DrawFramebuffer} : Target;
    const auto *Point = llvm::find_if(gl::bindPoints(), [&](const gl::BindPoint &Row) {
      return Row.Kind == Kind && Row.Target == Known;
    });
    if (Point == gl::bindPoints().end())
      return false;
    const auto Query =
        Target == gl::Framebuffer
            ? Text.constantText("GL_FRAMEBUFFER_BINDING", Example->argument(0U))
            : constantText(Point->Query, Target == gl::DrawFramebuffer ? "DRAW" : "");
    const auto TargetText = Target ? constantText(Target, "") : std::string();
    if (!Query || !TargetText)
      return false;
    const std::string Name = freeName(Kind, Side);
    const std::string Saved = "static_cast<GLuint>(" + Name + ")";
    const auto Save = Text.callText(*Example, gl::Cmd::GetIntegerv, {*Query, "&" + Name});
    const auto Restore = Target ? Text.callText(*Example, Bind.command().Id, {*TargetText, Saved})
                                : Text.callText(*Example, Bind.command().Id, {Saved});
    if (!Save || !Restore)
      return false;
    Saves.push_back("GLint " + Name + " = 0;");
    Saves.push_back(*Save + ";");

    const Event *Unbind = Each.Unbind;
    if (Unbind && &Unbind->frame() == Hidden.Method && Unbind->when() == Each.At->when() &&
        Unbind->call().argument("target").constant().value_or(0) == Target)
      Edits += Text.replaceArgument(*Unbind->site(), *Unbind->site()->effect().NameIndex, Saved);
    else
      Restores.push_back(*Restore + ";");
    return true;
  }

  Model &File;
  const HiddenBinding &Hidden;
  Rewriter Text;
  const Syntax &Shape;
  /// A call of the method's own, whose manner the new ones follow.
  const CallSite *Example = nullptr;
  const Stmt *First = nullptr;
  const Stmt *Last = nullptr;
  llvm::DenseSet<std::pair<unsigned, uint32_t>> Points;
  llvm::StringSet<> Names;
  std::vector<std::string> Saves;
  std::vector<std::string> Restores;
  Fix Edits;
};

} // namespace

Fix saveAndRestore(Model &File, const HiddenBinding &Hidden) {
  return BindingSaver(File, Hidden).write();
}

} // namespace opengl_tidy
