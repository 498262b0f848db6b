// One mistake, as a check describes it.

#include "Check/Finding.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxTrailNotes = 4;

// clang-tidy drops what it finds inside a system header's macro, as every GL constant is, so all
// places are turned into places in a file.
Finding::Finding(const CheckInfo &Check, const SourceManager &SM, SourceLocation Where,
                 StringRef Format)
    : Check(&Check), Where(SM.getFileLoc(Where)), SM(&SM), Format(Format) {}

Finding &Finding::operator<<(const Twine &Text) {
  Arguments.push_back(Text.str());
  return *this;
}

std::string Finding::message() const {
  std::string Text;
  for (size_t At = 0; At < Format.size(); ++At) {
    const size_t Index = Format[At] == '%' ? Format[At + 1] - '0' : SIZE_MAX;
    if (Index < Arguments.size()) {
      Text += Arguments[Index];
      ++At;
    } else {
      Text += Format[At];
    }
  }
  return Text;
}

Finding &Finding::note(SourceLocation At, const Twine &Text) {
  Note Added{SM->getFileLoc(At), Text.str()};
  if (At.isValid() && !SM->isInSystemHeader(Added.Where) && !llvm::is_contained(Notes, Added))
    Notes.push_back(std::move(Added));
  return *this;
}

Finding &Finding::noteToShow(SourceLocation InMainFile, const Twine &Text) {
  const auto Shows = [&](const Note &Each) { return SM->isInMainFile(Each.Where); };
  return SM->isInMainFile(Where) || llvm::any_of(Notes, Shows) ? *this : note(InMainFile, Text);
}

Finding &Finding::explain(const Value &Traced) {
  const CharSourceRange Argument = Traced.argument()
                                       ? SM->getExpansionRange(Traced.argument()->getSourceRange())
                                       : CharSourceRange();
  SourceLocation Last;
  const auto Add = [&](SourceLocation At, StringRef Text) {
    const SourceLocation Expansion = SM->getExpansionLoc(At);
    const bool IsInArgument = Argument.isValid() && !(Expansion < Argument.getBegin()) &&
                              !(Argument.getEnd() < Expansion);
    if (At.isValid() && !IsInArgument && SM->getFileLoc(At) != Last)
      note(At, Text);
    Last = SM->getFileLoc(At);
  };
  for (const Trail *Step : Traced.trail()) {
    const auto *Default = dyn_cast<CXXDefaultArgExpr>(Step->Where);
    if (Step == Step->Origin)
      Add(Step->Where->getBeginLoc(), "the value comes from here");
    else if (Step->How == Trail::Passed && Notes.size() < MaxTrailNotes)
      Add(Default ? Default->getUsedLocation() : Step->Where->getBeginLoc(),
          Default ? "this call takes the default argument" : "the value is passed here");
  }
  return *this;
}

Finding &Finding::safeFix(Fix Edits) {
  Edits.normalize();
  if (Edits) {
    Repair = std::move(Edits);
    Suggestion.clear();
  }
  return *this;
}

Finding &Finding::suggestFix(Fix Edits, const Twine &Note) {
  Edits.normalize();
  if (Edits && !Repair) {
    Repair = std::move(Edits);
    Suggestion = Note.str();
  }
  return *this;
}

Finding &Finding::about(const Stmt &Subject) {
  Subjects.push_back(&Subject);
  return *this;
}

Finding &Finding::in(const Function &Instance) {
  Within = &Instance;
  return *this;
}

Finding &Finding::causedAt(SourceLocation Origin) {
  Cause = SM->getFileLoc(Origin);
  return *this;
}

} // namespace opengl_tidy
