// GL calls that only another build compiles: in an inactive `#if`, or in `assert` with NDEBUG.
//
// The analysis knows nothing of them, yet a fix changes the text for that build too.

#include "Rewrite/UnparsedCalls.h"
#include "Analysis/Engine/Machine.h"
#include "Analysis/Source.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace opengl_tidy {

/// Also with a loader's prefix, as in qglBindTexture.
static const gl::Command *commandSpelledBy(StringRef Word) {
  const size_t Start = Word.find("gl");
  return Start == StringRef::npos ? nullptr : gl::findCommand(Word.substr(Start));
}

ArrayRef<UnparsedCalls::Call> UnparsedCalls::callsIn(const Function &F) {
  const auto [Entry, IsNew] = Known.try_emplace(&F);
  if (!IsNew || !F.Decl || F.IsLibrary || !F.Decl->getBody())
    return Entry->second;
  const SourceManager &SM = File.sources();
  if (Parsed.empty())
    for (const CallSite &Site : File.calls())
      if (Site.designator())
        Parsed.insert(SM.getFileLoc(Site.designator()->IgnoreParenCasts()->getExprLoc()));

  const CharSourceRange Body = SM.getExpansionRange(F.Decl->getBody()->getSourceRange());
  if (Body.isInvalid() || !SM.isWrittenInSameFile(Body.getBegin(), Body.getEnd()))
    return Entry->second;
  const auto [Id, Offset] = SM.getDecomposedLoc(Body.getBegin());
  const StringRef Text = SM.getBufferData(Id);
  Lexer Raw(SM.getLocForStartOfFile(Id), File.context().getLangOpts(), Text.begin(),
            Text.begin() + Offset, Text.end());
  Token Previous;
  Token Next;
  Raw.LexFromRawLexer(Previous);
  for (; Previous.isNot(tok::eof) && Previous.getLocation() < Body.getEnd(); Previous = Next) {
    Raw.LexFromRawLexer(Next);
    if (Next.is(tok::l_paren) && Previous.is(tok::raw_identifier) &&
        !Parsed.contains(Previous.getLocation()))
      if (const gl::Command *Named = commandSpelledBy(Previous.getRawIdentifier()))
        Entry->second.push_back({Named, Previous.getLocation()});
  }
  return Entry->second;
}

bool UnparsedCalls::mayFollow(const CallSite &Site,
                              llvm::function_ref<bool(const gl::Command &)> Accepts) {
  const Function &Own = Site.function();
  if (!Own.Decl)
    return false;
  const Stmt *Start = &Site.expr();
  for (const Stmt *Outer = Start; Outer; Outer = File.syntax(*Own.Decl).parent(*Outer))
    if (isLoop(*Outer))
      Start = Outer;
  const SourceLocation From = File.sources().getExpansionLoc(Start->getBeginLoc());

  llvm::SmallSetVector<const Function *, 8> Near;
  Near.insert(&Own);
  for (size_t Index = 0; Index < Near.size(); ++Index)
    for (const Function *Callee : Near[Index]->Callees)
      if (!Callee->IsLibrary)
        Near.insert(Callee);
  for (const GlCall &Each : File.instances(Site))
    for (const Frame *In = Each.frame().Caller; In; In = In->Caller)
      Near.insert(In->Runs);
  return llvm::any_of(Near, [&](const Function *F) {
    return llvm::any_of(callsIn(*F), [&](const Call &Each) {
      return (F != &Own || From < Each.Where) && Accepts(*Each.Command);
    });
  });
}

} // namespace opengl_tidy
