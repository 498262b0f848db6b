// The commands that come in pairs, and what may stand between glBegin and glEnd.

#include "Registry/Scopes.h"
#include "llvm/ADT/STLExtras.h"

namespace opengl_tidy::gl {

constexpr llvm::StringLiteral StackOverflows =
    "its state leaks into later draws and the stack overflows";
constexpr llvm::StringLiteral QueryStaysActive =
    "the result never arrives and the next query fails";

constexpr ScopeKind ScopeKinds[] = {
    {Cmd::Begin, Cmd::End, "nothing is drawn and later calls fail"},
    {Cmd::PushMatrix, Cmd::PopMatrix, "later draws are misplaced and the stack overflows"},
    {Cmd::PushAttrib, Cmd::PopAttrib, StackOverflows},
    {Cmd::PushClientAttrib, Cmd::PopClientAttrib, StackOverflows},
    {Cmd::PushName, Cmd::PopName, "later hits get the wrong names and the stack overflows"},
    {Cmd::NewList, Cmd::EndList, "later calls go into the list instead of to the screen"},
    {Cmd::BeginQuery, Cmd::EndQuery, QueryStaysActive},
    {Cmd::BeginQueryIndexed, Cmd::EndQueryIndexed, QueryStaysActive},
    {Cmd::BeginConditionalRender, Cmd::EndConditionalRender, "later draws may be skipped"},
    {Cmd::BeginTransformFeedback, Cmd::EndTransformFeedback, "later changes of program fail"},
    {Cmd::PushDebugGroup, Cmd::PopDebugGroup, "captures nest wrongly and the stack overflows"},
    {Cmd::PushGroupMarkerEXT, Cmd::PopGroupMarkerEXT, "captures nest wrongly"}};

const ScopeKind *scopeKindOf(Cmd Id) {
  for (const ScopeKind &Row : ScopeKinds)
    if (Row.Opens == Id || Row.Closes == Id)
      return &Row;
  return nullptr;
}

bool isAllowedInsideBegin(const Command &C) {
  /// Each is followed by a count or a type, and by nothing that starts with a capital.
  constexpr llvm::StringLiteral Stems[] = {
      "Vertex",          "VertexP",       "Color",         "ColorP",         "SecondaryColor",
      "SecondaryColorP", "Index",         "Normal",        "NormalP",        "FogCoord",
      "TexCoord",        "TexCoordP",     "MultiTexCoord", "MultiTexCoordP", "VertexAttrib",
      "VertexAttribI",   "VertexAttribL", "VertexAttribP", "EvalCoord",      "EvalPoint",
      "Material",        "EdgeFlag",      "ArrayElement",  "CallList",       "End"};
  const Command &Core = command(C.Canonical);
  const llvm::StringRef Stem = Core.Name.drop_front(2).take_until(
      [](char Letter) { return Letter >= '0' && Letter <= '9'; });
  return !Core.Provided.inAnyVersion() || llvm::any_of(Stems, [&](llvm::StringRef Allowed) {
    return Stem.starts_with(Allowed) &&
           llvm::all_of(Stem.drop_front(Allowed.size()), [](char Letter) { return Letter >= 'a'; });
  });
}

} // namespace opengl_tidy::gl
