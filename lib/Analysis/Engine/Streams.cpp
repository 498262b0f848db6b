// Interprets the common ways of reading a whole file, and streams that build strings.

#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Engine/Text.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {
namespace {

struct FileFunction {
  enum Action : uint8_t { Opens, Loads, Reads, Maps, Seeks, Asks };
  static constexpr int8_t Result = -1;

  llvm::StringLiteral Name;
  Action Does;
  /// The argument with the path or the handle.
  int8_t From;
  /// The argument that gets the handle or the characters. For Seeks, the offset.
  int8_t Into = Result;
};

constexpr FileFunction FileFunctions[] = {
    {"fopen", FileFunction::Opens, 0},
    {"fopen_s", FileFunction::Opens, 1, 0},
    {"open", FileFunction::Opens, 0},
    {"SDL_RWFromFile", FileFunction::Opens, 0},
    {"SDL_IOFromFile", FileFunction::Opens, 0},
    {"SDL_LoadFile", FileFunction::Loads, 0},
    {"g_file_get_contents", FileFunction::Loads, 0, 1},
    {"fread", FileFunction::Reads, 3, 0},
    {"read", FileFunction::Reads, 0, 1},
    {"SDL_RWread", FileFunction::Reads, 0, 1},
    {"SDL_ReadIO", FileFunction::Reads, 0, 1},
    {"mmap", FileFunction::Maps, 4},
    {"fseek", FileFunction::Seeks, 0, 1},
    {"fseeko", FileFunction::Seeks, 0, 1},
    {"lseek", FileFunction::Seeks, 0, 1},
    {"SDL_RWseek", FileFunction::Seeks, 0, 1},
    {"ftell", FileFunction::Asks, 0},
    {"ftello", FileFunction::Asks, 0},
    {"rewind", FileFunction::Asks, 0},
    {"fileno", FileFunction::Asks, 0},
    {"ferror", FileFunction::Asks, 0},
    {"SDL_RWsize", FileFunction::Asks, 0},
    {"SDL_RWtell", FileFunction::Asks, 0},
    {"SDL_GetIOSize", FileFunction::Asks, 0},
};

constexpr llvm::StringLiteral FileClasses[] = {"basic_ifstream", "basic_fstream", "QFile"};
constexpr llvm::StringLiteral BufferClasses[] = {"basic_stringstream", "basic_ostringstream",
                                                 "basic_istringstream"};
constexpr llvm::StringLiteral ReaderClasses[] = {"istreambuf_iterator", "QTextStream"};
constexpr llvm::StringLiteral StreamBases[] = {"basic_istream", "basic_ostream", "basic_ios",
                                               "QIODevice", "QFileDevice"};
/// These change a stream's flags, but not what it has to read.
constexpr llvm::StringLiteral FlagMethods[] = {"exceptions", "is_open", "tellg", "clear",
                                               "peek",       "open",    "close"};

} // namespace

static bool isZero(Choices Value) { return Value.size() == 1 && Value.front().What->isZero(); }

Choices Interpreter::streamOf(Choices Text) {
  return Mem.map(Text, [&](const Choice &Each) {
    return D.of(textTerm(D, TextForm::Stream, Each.What, D.symbol()), Each.From);
  });
}

Choices Interpreter::streamText(Choices Stream) {
  return Mem.map(Stream, [&](const Choice &Each) {
    return hasForm(Each.What, TextForm::Stream) ? D.of(Each.What->Left, Each.From) : D.unknown();
  });
}

Choices Interpreter::fileText(Choices Path) {
  return Mem.map(Path,
                 [&](const Choice &Each) { return D.of(textTerm(D, TextForm::File, Each.What)); });
}

/// Whether the memory is as it came from the allocator, or has no room for a terminator.
static bool lacksTerminator(const Term *Buffer, const Term *Held, const Term *Count) {
  if (Buffer->Right->Is == Term::Pointee) {
    const Term *Pointer = Buffer->Right->Left;
    const Producer *From = Pointer->producer();
    const bool IsNew =
        Pointer->Is == Term::Unique || (From && nameOf(From->Callee).ends_with("malloc"));
    return IsNew && Held->Is == Term::Part;
  }
  if (Held->Is != Term::Symbol)
    return false;
  const Producer *From = Held->producer();
  if (!From)
    return Buffer->Left->Number == static_cast<int64_t>(Region::Stack) && !Buffer->Left->Left;
  const auto *Sizer = dyn_cast_or_null<CXXMethodDecl>(From->Callee);
  return Sizer && nameOf(Sizer->getParent()) == "vector" && !From->Arguments.empty() &&
         From->Arguments[0].size() == 1 && From->Arguments[0][0].What == Count;
}

void Interpreter::readFile(Choices Stream, Choices Pointer, const Term *Count, bool IsString) {
  const Choices Text = streamText(Mem.load(M, Stream));
  Mem.store(M, Stream, D.unknown());
  const Term *Place = Mem.dereference(Pointer.front().What);
  const Choices Held = Mem.textAt(M, Pointer);
  const bool IsStart = Pointer.size() == 1 && Place->Left && Place->Right->isZero();
  const bool IsRaw = IsStart && !IsString && Held.size() == 1 &&
                     lacksTerminator(Place->Left, Held.front().What, Count);
  Mem.overwrite(M, Pointer, Mem.map(Text, [&](const Choice &Each) {
    const Term *Path = isFileText(Each.What) ? Each.What->Left : D.symbol();
    return IsStart ? D.of(textTerm(D, IsRaw ? TextForm::RawFile : TextForm::File, Path, Count))
                   : D.unknown();
  }));
}

std::optional<Choices> Interpreter::callFileFunction(const Invocation &Call) {
  const StringRef Name = nameOf(Call.Callee);
  const ArrayRef<Choices> Arguments = Call.Arguments;
  if ((Name == "free" || Name == "SDL_free") && Arguments.size() == 1) {
    Mem.overwrite(M, Arguments.front(), D.of(textTerm(D, TextForm::Ended)));
    return D.unknown();
  }
  const auto *Row = llvm::find_if(FileFunctions, [&](const auto &R) { return R.Name == Name; });
  if (Row == std::end(FileFunctions) ||
      std::max(Row->From, Row->Into) >= static_cast<int>(Arguments.size()))
    return std::nullopt;
  const Choices From = Arguments[Row->From];
  if (Row->Does == FileFunction::Reads) {
    const Term *Count = D.integer(1);
    for (size_t Index = Row->Into + 1; Index < Arguments.size(); ++Index)
      if (Call.Written[Index]->getType()->isIntegerType()) {
        const Term *Factor = Arguments[Index].size() == 1 ? Arguments[Index][0].What : D.symbol();
        if (Factor != D.integer(1))
          Count = Count == D.integer(1) ? Factor : D.calculate(BO_Mul, Count, Factor);
      }
    readFile(From, Arguments[Row->Into], Count, /*IsString=*/false);
  }
  if (Row->Does == FileFunction::Seeks && !isZero(Arguments[Row->Into]))
    Mem.store(M, From, D.unknown());
  if (Row->Does != FileFunction::Opens && Row->Does != FileFunction::Loads &&
      Row->Does != FileFunction::Maps)
    return produced(Call, nullptr, std::nullopt);

  const Choices Text = Row->Does == FileFunction::Maps ? streamText(Mem.load(M, From))
                                                       : fileText(textArgument(Call, Row->From));
  const Choices Result = callUnfollowed(Call, nullptr);
  Choices Made = Result;
  if (Row->Into != FileFunction::Result) {
    Made = produced(Call, nullptr, Row->Into);
    Mem.store(M, Arguments[Row->Into], Made);
  }
  if (Row->Does == FileFunction::Opens)
    Mem.store(M, Made, streamOf(Text));
  else
    Mem.overwrite(M, Made, Text);
  return Result;
}

static bool namesEndl(const Expr &E) { return nameOf(referencedDecl(E)) == "endl"; }

/// `Stream << Call.Written[Index]`, if it is a stream whose characters are known.
std::optional<Choices> Interpreter::writeToStream(Choices Stream, const Invocation &Call,
                                                  size_t Index) {
  const Choices Held = Mem.load(M, Stream);
  if (llvm::none_of(Held, [](const Choice &C) { return hasForm(C.What, TextForm::Stream); }))
    return std::nullopt;
  const Expr &Written = *Call.Written[Index];
  Choices Added;
  if (Written.getType()->isPointerType() && Written.getType()->getPointeeType()->isRecordType())
    Added = streamText(Mem.load(M, Call.Arguments[Index]));
  else if (namesEndl(Written))
    Added = D.of(textTerm(D, TextForm::Character, D.integer('\n')));
  else
    Added = textArgument(Call, Index);
  Mem.store(M, Stream, streamOf(joinText(streamText(Held), Added)));
  return Stream;
}

std::optional<Choices> Interpreter::callStream(const Invocation &Call) {
  const auto &Callee = cast<FunctionDecl>(*Call.Callee);
  const auto *Method = dyn_cast<CXXMethodDecl>(&Callee);
  const bool Writes = Callee.getOverloadedOperator() == OO_LessLess;
  if (!Method)
    return Writes && Call.Written.front()->isGLValue() ? writeToStream(Call.Arguments[0], Call, 1)
                                                       : callFileFunction(Call);
  const StringRef Class = nameOf(Method->getParent());
  const StringRef Name = nameOf(Method);
  const bool Constructs = isa<CXXConstructorDecl>(Method);
  const bool HasArgument = !Call.Written.empty() && !isa<CXXDefaultArgExpr>(Call.Written.front());
  const auto Set = [&](Choices Value) {
    Mem.store(M, Call.Object, Value);
    return produced(Call, nullptr, std::nullopt);
  };
  if (Call.Object.empty())
    return std::nullopt;
  if (Class == "vector" && Constructs && HasArgument &&
      nameOf(Call.Written.front()->getType()->getAsCXXRecordDecl()) == "istreambuf_iterator")
    return Set(Mem.map(streamText(Call.Arguments.front()), [&](const Choice &Each) {
      return D.of(
          textTerm(D, TextForm::RawFile, isFileText(Each.What) ? Each.What->Left : D.symbol()));
    }));
  const bool IsFile = llvm::is_contained(FileClasses, Class);
  const bool IsBuffer = llvm::is_contained(BufferClasses, Class);
  const bool IsReader = llvm::is_contained(ReaderClasses, Class);
  const bool PushesBack = Class == "vector" && Name == "push_back";
  if (!IsFile && !IsBuffer && !IsReader && !PushesBack && !llvm::is_contained(StreamBases, Class))
    return std::nullopt;

  const Choices Held = Mem.load(M, Call.Object);
  if (PushesBack)
    return Held.size() == 1 && isFileText(Held[0].What) && isZero(Mem.load(M, Call.Arguments[0]))
               ? std::optional(Set(D.of(terminated(D, Held[0].What))))
               : std::nullopt;
  const bool TakesPath = Class == "QFile" ? Name == "setFileName" : Name == "open";
  if (IsFile && HasArgument && (Constructs || TakesPath))
    return Set(streamOf(fileText(textArgument(Call, 0))));
  if (IsBuffer && (Constructs || (Name == "str" && HasArgument))) {
    // What is written replaces the first characters, so only a stream for reading starts with any.
    const Choices Text = HasArgument ? textArgument(Call, 0) : D.of(D.integer(0));
    return Set(HasArgument && Class != "basic_istringstream" ? D.unknown() : streamOf(Text));
  }
  if (IsReader && Constructs && HasArgument && !Method->isTrivial() &&
      (Class != "QTextStream" || Call.Written.size() == 1))
    return Set(Mem.load(M, Call.Arguments.front()));
  if (Name == "read" && Call.Arguments.size() == 2 && Call.Arguments[1].size() == 1) {
    bool IsString = false;
    forEachStmt(Call.Written.front(), [&](const Stmt &S) {
      IsString |= isa<Expr>(S) && isStringClass(cast<Expr>(S).getType());
    });
    readFile(Call.Object, Call.Arguments[0], Call.Arguments[1][0].What, IsString);
    return Method->getReturnType()->isReferenceType() ? Call.Object : D.unknown();
  }
  if (Writes && HasArgument)
    return writeToStream(Call.Object, Call, 0);
  if (Name == "rdbuf" && !HasArgument)
    return Call.Object;
  if (Name == "str" || Name == "readAll") {
    if (Name == "readAll")
      (void)Set(D.unknown());
    return streamText(Held);
  }
  const bool Rewinds = Name == "seekg" && (Call.Written.size() == 1 || isZero(Call.Arguments[0]));
  if (!Rewinds && (Method->isConst() || !llvm::is_contained(FlagMethods, Name)))
    return std::nullopt;
  return Set(streamOf(streamText(Held)));
}

static const CallExpr *getlineIn(const Stmt *S) {
  const CallExpr *Found = nullptr;
  forEachStmt(S, [&](const Stmt &Inner) {
    const auto *Call = dyn_cast<CallExpr>(&Inner);
    if (Call && nameOf(Call->getDirectCallee()) == "getline" && Call->getNumArgs() == 2 &&
        isStringClass(Call->getArg(1)->getType()))
      Found = Call;
  });
  return Found;
}

/// Whether the statements do nothing but append the line and one line break to something.
static bool onlyAppends(ArrayRef<const Stmt *> Statements, const ValueDecl *Line) {
  unsigned Lines = 0;
  unsigned Breaks = 0;
  bool IsPlain = true;
  const auto Look = [&](const Stmt &S) {
    if (const auto *Call = dyn_cast<CallExpr>(&S)) {
      const FunctionDecl *Callee = Call->getDirectCallee();
      IsPlain &= Callee && isInNamespace(*Callee, "std") &&
                 (llvm::is_contained({OO_Plus, OO_PlusEqual, OO_LessLess, OO_Equal},
                                     Callee->getOverloadedOperator()) ||
                  llvm::is_contained({"append", "push_back", "c_str"}, nameOf(Callee)));
    } else if (const auto *Ref = dyn_cast<DeclRefExpr>(&S)) {
      Lines += Ref->getDecl() == Line;
      Breaks += namesEndl(*Ref);
      IsPlain &= isa<FunctionDecl>(Ref->getDecl()) || !Ref->getType().isConstQualified();
    } else if (const auto *Literal = dyn_cast<StringLiteral>(&S)) {
      Breaks += Literal->getBytes() == "\n" || Literal->getBytes() == "\r\n" ? 1 : 2;
    } else if (const auto *Character = dyn_cast<CharacterLiteral>(&S)) {
      Breaks += Character->getValue() == '\n' ? 1 : 2;
    } else {
      IsPlain &= isa<ImplicitCastExpr, MemberExpr, CXXThisExpr, ParenExpr, ExprWithCleanups,
                     MaterializeTemporaryExpr, CXXBindTemporaryExpr>(S);
    }
  };
  for (const Stmt *Each : Statements)
    forEachStmt(Each, Look);
  return IsPlain && Lines == 1 && Breaks == 1;
}

/// A loop that copies a stream line by line runs once, with the whole stream as its line.
bool Interpreter::copyLines(const Expr *Test, const Stmt &Body) {
  constexpr size_t MaxStatements = 3;
  const auto *Block = dyn_cast<CompoundStmt>(&Body);
  if (!Test || !Context.getLangOpts().CPlusPlus ||
      (Block && (Block->body_empty() || Block->size() > MaxStatements)))
    return false;
  SmallVector<const Stmt *, MaxStatements> Statements{&Body};
  if (Block)
    Statements.assign(Block->body_begin(), Block->body_end());
  if (!llvm::all_of(Statements, llvm::IsaPred<Expr>))
    return false;
  const CallExpr *GetLine = getlineIn(Test);
  if (!GetLine && !hasSideEffects(*Test)) {
    GetLine = getlineIn(Statements.front());
    Statements.erase(Statements.begin());
  }
  if (!GetLine || !onlyAppends(Statements, referencedDecl(*GetLine->getArg(1))))
    return false;
  const Choices Stream = evaluate(GetLine->getArg(0));
  const Choices Line = evaluate(GetLine->getArg(1));
  if (!M.isReached())
    return false;
  Mem.store(M, Line, streamText(Mem.load(M, Stream)));
  for (const Stmt *Each : Statements)
    execute(Each);
  for (const Choices Changed : {Stream, Line})
    Mem.store(M, Changed, D.unknown());
  return true;
}

} // namespace opengl_tidy
