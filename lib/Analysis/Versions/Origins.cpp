// Which expressions hold what the driver said of itself, whatever the order of the statements.

#include "Analysis/Versions/Origins.h"
#include "Analysis/Source.h"
#include "Analysis/Versions/Probes.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace opengl_tidy {

/// Functions whose result is the text of their first operand.
constexpr llvm::StringLiteral TextCopiers[] = {
    "c_str",    "data",     "constData",   "strdup",        "SDL_strdup", "fromLatin1",
    "fromUtf8", "toLatin1", "toStdString", "fromLocal8Bit", "toUtf8",     "move"};
constexpr llvm::StringLiteral ExtensionLists[] = {
    "glXQueryExtensionsString", "wglGetExtensionsStringARB", "wglGetExtensionsStringEXT"};
constexpr int64_t EglExtensions = 0x3055;

void forEachUserStmt(const CallGraph &Graph,
                     llvm::function_ref<void(const Stmt &, const Function &)> Visit) {
  for (const Function *F : Graph.functions()) {
    if (!F->Decl || F->IsLibrary)
      continue;
    // A lambda is a function of its own.
    llvm::SmallPtrSet<const Stmt *, 4> Nested;
    forEachStmt(F->Decl->getBody(), [&](const Stmt &S) {
      if (Nested.contains(&S))
        return;
      if (const auto *Lambda = dyn_cast<LambdaExpr>(&S))
        forEachStmt(Lambda->getBody(), [&](const Stmt &Inner) { Nested.insert(&Inner); });
      Visit(S, *F);
    });
  }
}

/// Without casts, temporaries and the constructors that wrap a string.
static const Expr *unwrapped(const Expr &E) {
  const Expr *Inner = &E;
  for (const Expr *Last = nullptr; Inner != Last;) {
    Last = Inner;
    Inner = Inner->IgnoreImplicit()->IgnoreParenCasts();
    if (const auto *Made = dyn_cast<CXXConstructExpr>(Inner); Made && Made->getNumArgs() > 0)
      Inner = Made->getArg(0);
    else if (const auto *List = dyn_cast<InitListExpr>(Inner); List && List->getNumInits() == 1)
      Inner = List->getInit(0);
  }
  return Inner;
}

/// The two operands of `text[index]`, for a pointer or a string; else nulls.
static std::pair<const Expr *, const Expr *> subscriptOf(const Expr &E) {
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(&E))
    return {Element->getBase(), Element->getIdx()};
  if (const auto *Operator = dyn_cast<CXXOperatorCallExpr>(&E);
      Operator && Operator->getOperator() == OO_Subscript && Operator->getNumArgs() == 2)
    return {Operator->getArg(0), Operator->getArg(1)};
  return {};
}

static const Expr *arrayOrWhole(const Expr &E) {
  const auto *Element = dyn_cast<ArraySubscriptExpr>(E.IgnoreParenImpCasts());
  return Element ? Element->getBase() : &E;
}

const StringLiteral *literalIn(const Expr &E) {
  const Expr *Inner = unwrapped(E);
  if (const auto *Variable = dyn_cast_or_null<VarDecl>(referencedDecl(*Inner));
      Variable && !isa<ParmVarDecl>(Variable) && Variable->getAnyInitializer() &&
      (Variable->getType().isConstQualified() || Variable->getType()->isArrayType()))
    Inner = unwrapped(*Variable->getAnyInitializer());
  const auto *Literal = dyn_cast<StringLiteral>(Inner);
  return Literal && Literal->getCharByteWidth() == 1 ? Literal : nullptr;
}

SmallVector<const Expr *, 4> operandsOf(const CallExpr &Call) {
  SmallVector<const Expr *, 4> Operands;
  if (const auto *Method = dyn_cast<CXXMemberCallExpr>(&Call))
    Operands.push_back(Method->getImplicitObjectArgument());
  llvm::append_range(Operands, Call.arguments());
  return Operands;
}

Origins::Origins(CallGraph &Graph, const ASTContext &Context) : Graph(Graph), Context(Context) {
  forEachUserStmt(Graph, [&](const Stmt &S, const Function &In) { index(S, In); });
}

void Origins::index(const Stmt &S, const Function &In) {
  const auto Add = [&](const Decl *Holder, const Expr *From, std::optional<unsigned> Output = {}) {
    if (Holder && From)
      Sources[Holder->getCanonicalDecl()].push_back({From, Output});
  };
  if (const auto *Binary = dyn_cast<BinaryOperator>(&S); Binary && Binary->isAssignmentOp()) {
    const ValueDecl *Written = referencedDecl(*Binary->getLHS());
    Add(Written, Binary->getRHS());
    if (Binary->isCompoundAssignmentOp() || isa<BinaryOperator>(unwrapped(*Binary->getRHS())))
      Advanced.insert(Written);
  } else if (const auto *Unary = dyn_cast<UnaryOperator>(&S); Unary && Unary->isIncrementOp()) {
    Advanced.insert(referencedDecl(*Unary->getSubExpr()));
  } else if (const auto *Return = dyn_cast<ReturnStmt>(&S)) {
    Add(In.Decl, Return->getRetValue());
  } else if (const auto *Call = dyn_cast<CallExpr>(&S)) {
    const auto *Operator = dyn_cast<CXXOperatorCallExpr>(Call);
    if (Operator && Operator->isAssignmentOp())
      Add(referencedDecl(*Call->getArg(0)), Call->getArg(1));
    const Function *Callee = Operator ? nullptr : Graph.find(Call->getDirectCallee());
    for (const auto [Index, Argument] : llvm::enumerate(Call->arguments())) {
      if (Callee && !Callee->IsLibrary && Index < Callee->Decl->getNumParams())
        Add(Callee->Decl->getParamDecl(Index), Argument);
      const auto *Address = dyn_cast<UnaryOperator>(Argument->IgnoreParenCasts());
      if (Address && Address->getOpcode() == UO_AddrOf)
        Add(referencedDecl(*arrayOrWhole(*Address->getSubExpr())), Call, Index);
      else if (const QualType Type = Argument->getType();
               Argument->isGLValue()
                   ? Type->isIntegerType()
                   : Type->isPointerType() && Type->getPointeeType()->isIntegerType() &&
                         !Type->getPointeeType()->isCharType())
        Add(referencedDecl(*Argument), Call, Index);
    }
  }
}

bool Origins::isAdvanced(const Expr &E) const {
  const ValueDecl *Pointer = referencedDecl(*unwrapped(E));
  return Pointer && Advanced.contains(Pointer);
}

static Origin originOfPart(VersionPart Part, const Expr &Query) {
  if (Part == VersionPart::None)
    return {};
  return {Part == VersionPart::Major ? Origin::Major : Origin::Minor, &Query};
}

Origin Origins::ofCall(const CallExpr &Call, std::optional<unsigned> Output) {
  const CallSite *Site = Graph.siteOf(Call);
  const ValueDecl *Callee = referencedDecl(*Call.getCallee());
  const StringRef Name = Site ? Site->command().Name : nameOf(Callee);
  const auto Argument = [&](unsigned Index) {
    return Index < Call.getNumArgs() ? foldInteger(*Call.getArg(Index), Context) : std::nullopt;
  };
  const StringRef Class = Callee ? nameOf(dyn_cast<RecordDecl>(Callee->getDeclContext())) : "";
  if (const Origin Part = originOfPart(versionPartOf(Class, Name, Argument), Call); Part.Query)
    return Part;
  const auto Operands = operandsOf(Call);
  if (Output) {
    // `stream >> major >> dot >> minor`
    const Expr *Stream = &Call;
    unsigned Numbers = 0;
    while (const auto *Step = dyn_cast<CXXOperatorCallExpr>(Stream->IgnoreParenImpCasts())) {
      if (Step->getOperator() != OO_GreaterGreater)
        break;
      const QualType Read = Step->getArg(1)->getType();
      Numbers += Read->isIntegerType() && !Read->isCharType() ? 1 : 0;
      Stream = Step->getArg(0);
    }
    if (Numbers > 0 && *Output == 1 && of(*Stream).Is == Origin::VersionText)
      return {Numbers == 1 ? Origin::Major : Numbers == 2 ? Origin::Minor : Origin::None, &Call};
    const bool Parses = Name.contains("sscanf") && of(*Operands[0]).Is == Origin::VersionText;
    if (Parses && (*Output == 2 || *Output == 3))
      return {*Output == 2 ? Origin::Major : Origin::Minor, &Call};
    const Function *F =
        isa<CXXOperatorCallExpr>(Call) ? nullptr : Graph.find(Call.getDirectCallee());
    return F && *Output < F->Decl->getNumParams() ? ofHolder(*F->Decl->getParamDecl(*Output))
                                                  : Origin();
  }

  if (Site && Argument(0) == gl::Extensions)
    return {Site->is(gl::Cmd::GetString) ? Origin::ExtensionList : Origin::ExtensionName, &Call};
  if (Site && Site->is(gl::Cmd::GetString) && Argument(0) == gl::VersionEnum)
    return {Origin::VersionText, &Call};
  if (llvm::any_of(ExtensionLists, [&](StringRef Each) { return Name.ends_with(Each); }) ||
      (Name.ends_with("eglQueryString") && Argument(1) == EglExtensions))
    return {Origin::ExtensionList, &Call};
  if (Recognizer::commandLoadedBy(Call) || Name.contains("GetProcAddress"))
    return {Origin::Address, &Call};
  if (const Function *F = Graph.find(Call.getDirectCallee()); F && !F->IsLibrary)
    return ofHolder(*F->Decl);
  if (Operands.empty() || Site)
    return {};
  if (llvm::is_contained({"atoi", "stoi", "strtol", "SDL_atoi"}, Name)) {
    // The text as it is starts with the major; `text + 2` and `substr(2)` start with the minor.
    const Expr *Text = unwrapped(*Operands[0]);
    bool IsPastMajor = false;
    if (const auto *Sum = dyn_cast<BinaryOperator>(Text); Sum && Sum->getOpcode() == BO_Add) {
      Text = unwrapped(*Sum->getLHS());
      IsPastMajor = foldInteger(*Sum->getRHS(), Context).value_or(INT64_MAX) <= 2;
    }
    if (const auto *Part = dyn_cast<CallExpr>(Text);
        Part && Part->getNumArgs() == 2 &&
        llvm::is_contained({"substr", "strchr"}, nameOf(Part->getDirectCallee()))) {
      Text = operandsOf(*Part).front();
      IsPastMajor |= foldInteger(*Part->getArg(0), Context) == 2;
    }
    if (of(*Text).Is == Origin::VersionText && !isAdvanced(*Text))
      return {IsPastMajor ? Origin::Minor : Origin::Major, &Call};
  }
  if (llvm::is_contained(TextCopiers, Name) || isa_and_nonnull<CXXConversionDecl>(Callee))
    return of(*Operands[0]);
  const auto *Operator = dyn_cast<CXXOperatorCallExpr>(&Call);
  if (Name == "strstr" || Name == "strchr" || (Operator && Operator->getOperator() == OO_Plus))
    for (const Expr *Each : ArrayRef(Operands).take_front(Operator ? 2 : 1))
      if (const Origin Whole = of(*Each); Whole.Is == Origin::ExtensionList)
        return Whole;
  return {};
}

Origin Origins::ofHolder(const ValueDecl &Holder) {
  const Decl *Key = Holder.getCanonicalDecl();
  if (const auto [Entry, IsNew] = Known.try_emplace(Key); !IsNew)
    return Entry->second;
  SmallVector<Source, 4> All(Sources.lookup(Key));
  if (const auto *Variable = dyn_cast<VarDecl>(&Holder); Variable && Variable->getAnyInitializer())
    All.push_back({Variable->getAnyInitializer(), {}});
  if (isa<FieldDecl>(Holder))
    for (const Expr *Each : Graph.writesTo(Holder).Assigned)
      All.push_back({Each, {}});
  for (const Source &Each : All)
    if (const Origin Found =
            Each.Output ? ofCall(*cast<CallExpr>(Each.From), Each.Output) : of(*Each.From);
        Found.Query)
      return Known[Key] = Found;
  return {};
}

Origin Origins::of(const Expr &E) {
  const Expr *Inner = unwrapped(E);
  if (const auto *Call = dyn_cast<CallExpr>(Inner))
    return ofCall(*Call, std::nullopt);
  if (const auto *Choice = dyn_cast<ConditionalOperator>(Inner)) {
    const Origin First = of(*Choice->getTrueExpr());
    return First.Query ? First : of(*Choice->getFalseExpr());
  }
  if (const auto *Binary = dyn_cast<BinaryOperator>(Inner)) {
    const SourceLocation At = Binary->getOperatorLoc();
    const StringRef Macro =
        At.isMacroID()
            ? Lexer::getImmediateMacroName(At, Context.getSourceManager(), Context.getLangOpts())
            : "";
    if (Macro == "GLAD_VERSION_MAJOR" || Macro == "GLAD_VERSION_MINOR")
      return {Macro.ends_with("MAJOR") ? Origin::Major : Origin::Minor, Inner};
    // `version[2] - '0'`
    if (const auto [Text, Index] = subscriptOf(*unwrapped(*Binary->getLHS()));
        Text && Binary->getOpcode() == BO_Sub && of(*Text).Is == Origin::VersionText)
      return {foldInteger(*Index, Context) == 0 ? Origin::Major : Origin::Minor, Inner};
    if (Binary->getOpcode() == BO_Assign)
      return of(*Binary->getRHS());
    const Origin Base = Binary->getType()->isPointerType() ? of(*Binary->getLHS()) : Origin();
    return Base.Is == Origin::ExtensionList ? Base : Origin();
  }
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(Inner)) {
    const ValueDecl *Array = referencedDecl(*Element->getBase());
    const std::optional<int64_t> Index = foldInteger(*Element->getIdx(), Context);
    for (const Source &Each :
         Sources.lookup(Array && Index ? Array->getCanonicalDecl() : nullptr)) {
      const auto *Address =
          Each.Output ? dyn_cast<UnaryOperator>(
                            cast<CallExpr>(Each.From)->getArg(*Each.Output)->IgnoreParenCasts())
                      : nullptr;
      const auto *Filled = Address ? dyn_cast<ArraySubscriptExpr>(Address->getSubExpr()) : nullptr;
      if (Filled && foldInteger(*Filled->getIdx(), Context) == Index &&
          !Graph.find(cast<CallExpr>(Each.From)->getDirectCallee()))
        return ofCall(*cast<CallExpr>(Each.From), Each.Output);
    }
    return {};
  }
  const ValueDecl *Holder = isa<DeclRefExpr, MemberExpr>(Inner) ? referencedDecl(*Inner) : nullptr;
  if (!Holder)
    return {};
  const StringRef Class = nameOf(dyn_cast<RecordDecl>(Holder->getDeclContext()));
  const auto NoArgument = [](unsigned) { return std::optional<int64_t>(); };
  const Origin Part = originOfPart(versionPartOf(Class, nameOf(Holder), NoArgument), *Inner);
  return Part.Query ? Part : ofHolder(*Holder);
}

} // namespace opengl_tidy
