// What a function's name and text say about its part in opening and closing scopes.

#ifndef OPENGL_TIDY_ANALYSIS_FRAMES_SCOPEROLES_H
#define OPENGL_TIDY_ANALYSIS_FRAMES_SCOPEROLES_H

#include "Analysis/Model.h"
#include "Analysis/Timeline.h"
#include "Registry/Scopes.h"

namespace opengl_tidy {

/// Whether a function is meant to leave something open.
bool isOpener(const Function &F);
bool soundsLikeClosing(const clang::NamedDecl *Function);
/// How many more calls in a function's own text open a kind of scope than close it.
int surplusIn(const Function &F, const gl::ScopeKind &Kind);

bool isBranch(const clang::Stmt &S);
/// Whether an opening and a closing call of one function each stand under a test that the other
/// does not. A flag or counter then ties them together.
bool areUnderOwnTests(Model &File, const CallSite &Open, const CallSite &Close);

/// Whether a function draws and then closes one more scope than it opens, with no partner for that.
/// Closer is one of the events.
bool isNeverOpened(Model &File, llvm::ArrayRef<Event> Events, const Event &Closer);

} // namespace opengl_tidy

#endif
