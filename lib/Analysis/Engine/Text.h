// The terms that stand for strings, and for the streams that they are read from.

#ifndef OPENGL_TIDY_ANALYSIS_ENGINE_TEXT_H
#define OPENGL_TIDY_ANALYSIS_ENGINE_TEXT_H

#include "Analysis/Engine/Domain.h"
#include "clang/AST/Type.h"

namespace opengl_tidy {

class CallGraph;

/// The Number of a Term::String. A string object holds its characters as an array would: one of
/// these, a Term::Text, or 0 if it is empty.
enum class TextForm : uint8_t {
  Joined,    ///< Left, then Right
  Slice,     ///< Of the Term::Text Left: Right->Left is the start and Right->Right the length
  Digits,    ///< The number Left in decimal
  Character, ///< The character Left
  File,      ///< The file at the path Left; at most Right bytes of it, if that is a number
  RawFile,   ///< The same, with nothing known to come after it
  Length,    ///< The number of characters in Left
  View,      ///< A string_view of all that the pointer Left points to
  Stream,    ///< A stream with the characters Left. Right stands for its flags
  Moved,     ///< A string whose characters now belong to another
  Ended,     ///< Destroyed or freed
};

inline bool hasForm(const Term *What, TextForm Form) {
  return What->Is == Term::String && What->Number == static_cast<int64_t>(Form);
}

inline bool isFileText(const Term *What) {
  return hasForm(What, TextForm::File) || hasForm(What, TextForm::RawFile);
}

inline const Term *textTerm(Domain &D, TextForm Form, const Term *Left = nullptr,
                            const Term *Right = nullptr) {
  return D.compound(Term::String, Left, Right, static_cast<int64_t>(Form));
}

/// The same characters, with a terminator after them.
inline const Term *terminated(Domain &D, const Term *What) {
  return isFileText(What) ? textTerm(D, TextForm::File, What->Left, What->Right) : What;
}

/// std::string and the classes that behave like it.
bool isStringClass(const clang::CXXRecordDecl *Class);
inline bool isStringClass(clang::QualType Type) {
  return isStringClass(Type->getAsCXXRecordDecl());
}
bool isStringViewClass(clang::QualType Type);
inline bool isCharArray(clang::QualType Type) {
  return Type->isArrayType() && Type->getArrayElementTypeNoTypeQual()->isCharType();
}

/// The initializer of a global or field that holds text and is never given any other.
const clang::Expr *soleTextOf(const clang::ValueDecl &Variable, const CallGraph &Graph);

} // namespace opengl_tidy

#endif
