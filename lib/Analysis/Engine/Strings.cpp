// Interprets the strings of C, C++ and Qt, through which GLSL and the names in it reach OpenGL.

#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Engine/Text.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxJoinedChoices = 12;

Choices Interpreter::textArgument(const Invocation &Call, size_t Index) {
  return Index < Call.Arguments.size() ? Mem.textOf(M, Call.Arguments[Index], *Call.Written[Index])
                                       : D.unknown();
}

Choices Interpreter::joinText(Choices First, Choices Second) {
  if (First.size() * Second.size() > MaxJoinedChoices)
    return D.unknown();
  return Mem.map(First, [&](const Choice &A) {
    return Mem.map(Second, [&](const Choice &B) {
      if (A.What->isZero() || B.What->isZero())
        return A.What->isZero() ? D.of(B.What, B.From) : D.of(A.What, A.From);
      return D.of(textTerm(D, TextForm::Joined, A.What, B.What));
    });
  });
}

Choices Interpreter::lengthOf(Choices Text) {
  return Mem.map(Text, [&](const Choice &Each) {
    if (Each.What->Is != Term::Text)
      return D.of(Each.What->isZero() ? Each.What : textTerm(D, TextForm::Length, Each.What));
    const auto &Literal = *Each.What->entity<StringLiteral>();
    const bool IsPlain = Literal.getCharByteWidth() == 1 && llvm::isASCII(Literal.getString()) &&
                         !Literal.getString().contains('\0');
    return D.of(IsPlain ? D.integer(Literal.getLength())
                        : textTerm(D, TextForm::Length, Each.What));
  });
}

/// The trail keeps what the string held, which tells whether it has changed since.
Choices Interpreter::charactersOf(const Invocation &Call) {
  Trail Step = trailAt(Trail::Computed, *Call.Call);
  if (const Choices Held = Mem.load(M, Call.Object); Held.size() == 1)
    Step.Left = Held.front();
  return D.traced(partOf(Call.Object, D.integer(0)), Step);
}

static size_t writtenCount(ArrayRef<const Expr *> Arguments) {
  return llvm::count_if(Arguments, [](const Expr *E) { return !isa<CXXDefaultArgExpr>(E); });
}

/// What the arguments of a constructor, of assign or of append spell.
Choices Interpreter::spelledText(const Invocation &Call) {
  const size_t Count = writtenCount(Call.Written);
  if (Count == 0)
    return D.of(D.integer(0));
  const QualType First = Call.Written.front()->getType();
  if (nameOf(First->getAsCXXRecordDecl()) == "istreambuf_iterator")
    return streamText(Call.Arguments.front());
  if (Count > 2 || (First->isIntegerType() && (Count == 2 || !First->isCharType())))
    return D.unknown();
  const Choices Text = textArgument(Call, 0);
  if (Count == 2 && (!First->isPointerType() || !Call.Written[1]->getType()->isIntegerType()))
    return D.unknown();
  const Choices Given = Count == 2 ? Call.Arguments[1] : Choices();
  return Mem.map(Text, [&](const Choice &Each) {
    const bool IsWhole = Given.empty() || isFileText(Each.What) ||
                         (Given.size() == 1 && Given[0].What == lengthOf(D.of(Each.What))[0].What);
    return IsWhole ? D.of(terminated(D, Each.What), Each.From) : D.unknown();
  });
}

void Interpreter::endText(Choices Place) {
  Mem.store(M, Place, Mem.map(Mem.load(M, Place), [&](const Choice &Each) {
    return D.of(hasForm(Each.What, TextForm::Moved) ? Each.What : textTerm(D, TextForm::Ended));
  }));
}

std::optional<Choices> Interpreter::callStringMethod(const Invocation &Call,
                                                     const CXXMethodDecl &Method) {
  const StringRef Name = nameOf(&Method);
  const OverloadedOperatorKind Operator = Method.getOverloadedOperator();
  const auto Is = [&](std::initializer_list<StringRef> Names) {
    return llvm::is_contained(Names, Name);
  };
  const auto Set = [&](Choices Text) {
    Mem.store(M, Call.Object, Text);
    return Call.Object;
  };
  if (Call.Object.empty()) {
    if (Is({"fromUtf8", "fromLatin1", "fromLocal8Bit", "fromStdString", "fromRawData"}))
      return spelledText(Call);
    if (Name == "number" && writtenCount(Call.Written) == 1)
      return textArgument(Call, 0);
    return std::nullopt;
  }
  if (isa<CXXDestructorDecl>(Method)) {
    endText(Call.Object);
    return D.unknown();
  }
  if (isa<CXXConstructorDecl>(Method) || Operator == OO_Equal || Name == "assign") {
    const Choices Text = spelledText(Call);
    if (Call.Written.size() == 1 && Method.getParamDecl(0)->getType()->isRValueReferenceType() &&
        isStringClass(Call.Written.front()->getType()))
      Mem.store(M, Call.Arguments.front(), D.of(textTerm(D, TextForm::Moved, D.symbol())));
    return Set(Text);
  }
  const Choices Held = Mem.load(M, Call.Object);
  if (nameOf(Method.getParent()) != "path" &&
      (Operator == OO_PlusEqual || Is({"append", "push_back"})))
    return Set(joinText(Held, spelledText(Call)));
  if (Name == "prepend")
    return Set(joinText(spelledText(Call), Held));
  if (Name == "insert" && Call.Arguments.size() == 2 && Call.Arguments[0].size() == 1 &&
      Call.Arguments[0][0].What->isZero())
    return Set(joinText(textArgument(Call, 1), Held));
  if (Name == "clear")
    return Set(D.of(D.integer(0)));
  if (Name == "reserve" || (Name == "resize" && Held.size() == 1 && isFileText(Held[0].What)))
    return D.unknown();
  if (Is({"size", "length"}))
    return lengthOf(Held);
  if (Is({"toUtf8", "toLatin1", "toLocal8Bit", "toStdString", "string", "generic_string"}))
    return Held;
  if (Operator == OO_Subscript && Method.getReturnType()->isReferenceType())
    return elementOf(partOf(Call.Object, D.integer(0)), Call.Arguments.front());
  const bool Converts = isa<CXXConversionDecl>(Method);
  if (Is({"c_str", "data", "constData"}) || (Converts && Method.getReturnType()->isPointerType()))
    return charactersOf(Call);
  if (Converts && isStringViewClass(Method.getReturnType()))
    return viewOf(charactersOf(Call));
  return Converts && isStringClass(Method.getReturnType()) ? std::optional(Held) : std::nullopt;
}

Choices Interpreter::viewOf(Choices Pointer) {
  return Mem.map(Pointer, [&](const Choice &Each) {
    return D.of(textTerm(D, TextForm::View, Each.What), Each.From);
  });
}

/// A view of a part of a string stays unknown.
std::optional<Choices> Interpreter::callViewMethod(const Invocation &Call,
                                                   const CXXMethodDecl &Method) {
  if (isa<CXXConstructorDecl>(Method)) {
    if (Call.Written.size() != 1 || !Call.Written.front()->getType()->isPointerType())
      return std::nullopt;
    Mem.store(M, Call.Object, viewOf(Call.Arguments.front()));
    return Call.Object;
  }
  const StringRef Name = nameOf(&Method);
  if (Call.Object.empty() || !llvm::is_contained({"data", "size", "length"}, Name))
    return std::nullopt;
  return Mem.map(Mem.load(M, Call.Object), [&](const Choice &Each) {
    if (!hasForm(Each.What, TextForm::View))
      return D.of(D.compound(Term::Part, Each.What, D.entity(Term::Key, &Method)),
                  D.trail(trailAt(Trail::Computed, *Call.Call)));
    const Choices Pointer = D.of(Each.What->Left, Each.From);
    return Name == "data" ? Pointer : lengthOf(Mem.textAt(M, Pointer));
  });
}

/// printf's %s and %d, with no flags.
Choices Interpreter::formattedText(const Invocation &Call, size_t Next) {
  const Choices Formats = textArgument(Call, Next++);
  const Term *Literal = Formats.front().What;
  if (Formats.size() != 1 || Literal->Is != Term::Text)
    return D.unknown();
  const StringRef Format = Literal->entity<StringLiteral>()->getBytes();
  Choices Result = D.of(D.integer(0));
  for (size_t Start = 0; Start < Format.size();) {
    const size_t End = std::min(Format.find('%', Start), Format.size());
    const Term *Range = D.compound(Term::Part, D.integer(Start), D.integer(End - Start));
    Result = joinText(Result, D.of(textTerm(D, TextForm::Slice, Literal, Range)));
    if (End == Format.size())
      break;
    const size_t Letter = Format.find_first_not_of("lz", End + 1);
    if (Letter == StringRef::npos || !StringRef("sdiu").contains(Format[Letter]))
      return D.unknown();
    Result = joinText(Result, textArgument(Call, Next++));
    Start = Letter + 1;
  }
  return Result;
}

std::optional<Choices> Interpreter::callCStringFunction(const Invocation &Call, StringRef Name) {
  if (Call.Arguments.empty())
    return std::nullopt;
  const Choices First = Call.Arguments.front();
  const auto Fill = [&](Choices Text) {
    const auto IsStart = [&](const Choice &C) {
      const Term *Selector = Mem.dereference(C.What)->Right;
      return Selector && Selector->isZero();
    };
    Mem.overwrite(M, First, llvm::all_of(First, IsStart) ? Text : D.unknown());
    return Name.ends_with("printf") ? produced(Call, nullptr, std::nullopt) : First;
  };
  if (Name == "strlen")
    return lengthOf(textArgument(Call, 0));
  if (Name == "strcpy")
    return Fill(textArgument(Call, 1));
  if (Name == "strcat")
    return Fill(joinText(textArgument(Call, 0), textArgument(Call, 1)));
  if (Name == "sprintf" || Name == "snprintf")
    return Fill(formattedText(Call, Name == "sprintf" ? 1 : 2));
  if (Name != "strdup")
    return std::nullopt;
  const Choices Copy = produced(Call, nullptr, std::nullopt);
  Mem.overwrite(M, Copy, textArgument(Call, 0));
  return Copy;
}

/// QStringLiteral and QByteArrayLiteral expand to a lambda that is called at once.
static const StringLiteral *qtLiteralIn(const CXXMethodDecl &Method) {
  const StringLiteral *Found = nullptr;
  const SourceManager &SM = Method.getASTContext().getSourceManager();
  if (Method.getParent()->isLambda() && SM.isInSystemMacro(Method.getBeginLoc()) &&
      isStringClass(Method.getReturnType()))
    forEachStmt(Method.getBody(), [&](const Stmt &S) {
      if (const auto *Literal = dyn_cast<StringLiteral>(&S))
        Found = Literal;
    });
  return Found;
}

/// As strcmp, if each is one plain literal.
static std::optional<int> compareLiterals(Choices A, Choices B) {
  const auto Plain = [](Choices Text) -> const StringLiteral * {
    const auto *Literal = Text.size() == 1 && Text[0].What->Is == Term::Text
                              ? Text[0].What->entity<StringLiteral>()
                              : nullptr;
    return Literal && Literal->getCharByteWidth() == 1 && !Literal->getString().contains('\0')
               ? Literal
               : nullptr;
  };
  return Plain(A) && Plain(B) ? std::optional(Plain(A)->getString().compare(Plain(B)->getString()))
                              : std::nullopt;
}

std::optional<Choices> Interpreter::callText(const Invocation &Call) {
  const auto &Callee = cast<FunctionDecl>(*Call.Callee);
  const auto *Method = dyn_cast<CXXMethodDecl>(&Callee);
  if (const StringLiteral *Literal = Method ? qtLiteralIn(*Method) : nullptr)
    return D.of(D.entity(Term::Text, Literal), D.trail(trailAt(Trail::Written, *Literal)));
  if (!isInSystemHeader(*Callee.getFirstDecl()) && !isInSystemHeader(Callee))
    return std::nullopt;
  if (const std::optional<Choices> Result = callStream(Call))
    return Result;
  if (Method) {
    const StringRef Class = nameOf(Method->getParent());
    if (Class == "basic_string_view")
      return callViewMethod(Call, *Method);
    return isStringClass(Method->getParent()) ? callStringMethod(Call, *Method) : std::nullopt;
  }

  const OverloadedOperatorKind Operator = Callee.getOverloadedOperator();
  const bool IsStrcmp = nameOf(&Callee) == "strcmp";
  if ((IsStrcmp || Operator == OO_EqualEqual || Operator == OO_ExclaimEqual) &&
      Call.Arguments.size() == 2 &&
      (IsStrcmp || isStringClass(Call.Written[0]->getType()) ||
       isStringClass(Call.Written[1]->getType())))
    if (const std::optional<int> Order =
            compareLiterals(textArgument(Call, 0), textArgument(Call, 1)))
      return D.of(D.integer(IsStrcmp ? *Order : (*Order == 0) == (Operator == OO_EqualEqual)));
  const QualType Result = Callee.getReturnType();
  if (Callee.getLiteralIdentifier() && isStringViewClass(Result))
    return viewOf(Call.Arguments.front());
  if (!isStringClass(Result))
    return callCStringFunction(Call, nameOf(&Callee));
  if (Callee.getLiteralIdentifier() || nameOf(&Callee) == "to_string")
    return textArgument(Call, 0);
  if (Callee.getOverloadedOperator() == OO_Plus)
    return joinText(textArgument(Call, 0), textArgument(Call, 1));
  if (Callee.getOverloadedOperator() != OO_Slash)
    return std::nullopt;
  const Choices Slash = D.of(textTerm(D, TextForm::Character, D.integer('/')));
  return joinText(joinText(textArgument(Call, 0), Slash), textArgument(Call, 1));
}

} // namespace opengl_tidy
