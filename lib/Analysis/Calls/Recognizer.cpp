// Tells which GL command a function, pointer or call stands for, whatever the loader.

#include "Analysis/Calls/Recognizer.h"
#include "Analysis/Calls/Libraries.h"
#include "Analysis/Source.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {

static const FunctionType *functionTypeOf(QualType Type) {
  Type = Type.getNonReferenceType();
  if (Type->isPointerType() || Type->isMemberFunctionPointerType())
    Type = Type->getPointeeType();
  return Type->getAs<FunctionType>();
}

static bool fits(QualType Declared, const gl::Type &Wanted) {
  Declared = Declared.getNonReferenceType();
  if (Wanted.Pointers > 0)
    return Declared->isPointerType();
  if (Wanted.Base == gl::Scalar::Float || Wanted.Base == gl::Scalar::Double)
    return Declared->isRealFloatingType();
  if (Declared->isIntegralOrEnumerationType())
    return true;
  if (Declared->isPointerType())
    return Wanted.Base == gl::Scalar::Handle || Wanted.Spelling == "GLhandleARB";
  // glbinding makes GLboolean a class.
  return Declared->isRecordType() && Wanted.Base == gl::Scalar::Boolean;
}

static bool hasSignatureOf(QualType Type, const gl::Command &Command) {
  const FunctionType *Function = functionTypeOf(Type);
  const auto *Prototype = dyn_cast_or_null<FunctionProtoType>(Function);
  if (!Prototype)
    return Function != nullptr;
  return Prototype->getNumParams() == Command.Parameters.size() &&
         llvm::all_of(llvm::zip(Prototype->param_types(), Command.Parameters),
                      [](auto Pair) { return fits(std::get<0>(Pair), std::get<1>(Pair).Of); });
}

static bool isGlType(QualType Type) {
  while (Type->isPointerType() && !Type->getAs<TypedefType>())
    Type = Type->getPointeeType();
  for (const auto *Alias = Type->getAs<TypedefType>(); Alias;
       Alias = Alias->desugar()->getAs<TypedefType>())
    if (nameOf(Alias->getDecl()).contains("GL"))
      return true;
  return nameOf(Type->getAsTagDecl()).starts_with("GL");
}

static bool takesGlTypes(const ValueDecl &D) {
  const auto *Prototype = dyn_cast_or_null<FunctionProtoType>(functionTypeOf(D.getType()));
  return Prototype &&
         (llvm::any_of(Prototype->param_types(), isGlType) || isGlType(Prototype->getReturnType()));
}

/// A command without parameters, such as glFlush, is known by the company that it keeps.
static bool isDeclaredWithGlTypes(const ValueDecl &D, const gl::Command &Command) {
  if (takesGlTypes(D))
    return true;
  return Command.Parameters.empty() && !D.getDeclContext()->isTranslationUnit() &&
         llvm::any_of(D.getDeclContext()->decls(), [](const Decl *Sibling) {
           const auto *Value = dyn_cast<ValueDecl>(Sibling);
           return Value && takesGlTypes(*Value);
         });
}

static const gl::Command *commandWithStem(StringRef Stem) {
  return Stem.empty() || !llvm::isUpper(Stem.front()) ? nullptr
                                                      : gl::findCommand(("gl" + Stem).str());
}

/// Takes glFoo behind any prefix (qglFoo, glad_debug_glFoo), and the loaders that drop the "gl".
const gl::Command *Recognizer::commandNamed(StringRef Name) const {
  Name = Name.rtrim('_');
  for (const StringRef Suffix : {"_ptr", "Ptr", "_fn", "Fn", "Func", "Proc"})
    if (!gl::findCommand(Name.substr(Name.find("gl"))) && Name.consume_back(Suffix))
      break;
  for (size_t At = Name.find("gl"); At != StringRef::npos; At = Name.find("gl", At + 1))
    if (const gl::Command *Command = commandWithStem(Name.substr(At + 2)))
      return Command;
  for (const StringRef Prefix : {"__glew", "gl3w"})
    if (Name.starts_with(Prefix))
      return commandWithStem(Name.substr(Prefix.size()));
  for (const std::string &Prefix : Prefixes)
    if (Name.starts_with_insensitive(Prefix))
      if (const gl::Command *Command = commandWithStem(Name.substr(Prefix.size())))
        return Command;
  return nullptr;
}

const gl::Command *Recognizer::commandOfTypedef(QualType Type) {
  for (const auto *Alias = Type.getNonReferenceType()->getAs<TypedefType>(); Alias;
       Alias = Alias->desugar()->getAs<TypedefType>()) {
    StringRef Name = nameOf(Alias->getDecl());
    if (!Name.consume_front("PFN"))
      continue;
    Name.consume_front("_");
    Name.consume_back("PROC");
    if (const gl::Command *Command = gl::findCommandIgnoringCase(Name))
      return Command;
  }
  return nullptr;
}

const gl::Command *Recognizer::commandInNameOf(const ValueDecl &Pointer) const {
  const StringRef Name = nameOf(&Pointer);
  if (const gl::Command *Command = commandNamed(Name))
    return Command;
  // A single word, such as `clear` or `begin`, can mean anything.
  std::string Stem = Name.str();
  llvm::erase(Stem, '_');
  const bool HasWords = Stem != Name || llvm::any_of(Name.substr(1), llvm::isUpper);
  return HasWords ? gl::findCommandIgnoringCase("gl" + Stem) : nullptr;
}

const gl::Command *Recognizer::identifyPointer(const ValueDecl &Pointer) const {
  const StringRef Name = nameOf(&Pointer);
  const gl::Command *Command = commandNamed(Name);
  if (Command && hasSignatureOf(Pointer.getType(), *Command)) {
    // It has the name and the signature of the core function, but other parameters.
    const gl::Command *Typed =
        Command->Id == gl::Cmd::StencilFuncSeparate ? commandOfTypedef(Pointer.getType()) : nullptr;
    return Typed && Typed->Id == gl::Cmd::StencilFuncSeparateATI ? Typed : Command;
  }

  // A table of entry points, such as glad's context: `TexImage2D`, or `fTexImage2D`.
  Command = commandWithStem(Name.drop_while([](char C) { return !llvm::isUpper(C); }));
  if (Command && !isa<ParmVarDecl>(Pointer) && Name.size() <= Command->Name.size() &&
      hasSignatureOf(Pointer.getType(), *Command) && isDeclaredWithGlTypes(Pointer, *Command))
    return Command;
  return commandOfTypedef(Pointer.getType());
}

bool Recognizer::mayReachDriver(const FunctionDecl &Function, unsigned Depth) {
  const FunctionDecl *Definition = nullptr;
  if (Depth == 0 || !Function.hasBody(Definition))
    return Function.getOverloadedOperator() == OO_Call;
  bool Reaches = false;
  forEachStmt(Definition->getBody(), [&](const Stmt &S) {
    const auto *Call = dyn_cast<CallExpr>(&S);
    if (!Call || Reaches)
      return;
    const FunctionDecl *Callee = Call->getDirectCallee();
    if (!Callee || commandOf(*Callee))
      Reaches = true;
    // The runner does not parse most bodies in system headers.
    else if (isInSystemHeader(*Callee) || isInNamespace(*Callee, "glm"))
      Reaches = Callee->getOverloadedOperator() == OO_Call;
    else
      Reaches = Callee->hasBody() && mayReachDriver(*Callee, Depth - 1);
  });
  return Reaches;
}

const gl::Command *Recognizer::identifyFunction(const FunctionDecl &Function) {
  const StringRef Name = nameOf(&Function);
  const gl::Command *Command = commandNamed(Name);
  // A function with a prefix of its own, such as eglFlush or myglEnable, may do anything.
  if (Command && Name != Command->Name && !Name.starts_with("glad_") &&
      llvm::none_of(Prefixes, [&](StringRef P) { return Name.starts_with_insensitive(P); }))
    return nullptr;
  // glLoadGen and others drop the prefix for a namespace: gl::TexImage2D.
  if (!Command && nameOf(dyn_cast<NamespaceDecl>(Function.getDeclContext())) == "gl")
    Command = commandWithStem(Name);
  if (!Command || !hasSignatureOf(Function.getType(), *Command))
    return nullptr;

  if (isInSystemHeader(*Function.getFirstDecl()))
    return Command;
  if (Function.hasBody())
    return mayReachDriver(Function, /*Depth=*/3) ? Command : nullptr;
  return Function.isExternC() || isDeclaredWithGlTypes(Function, *Command) ? Command : nullptr;
}

const gl::Command *Recognizer::identify(const ValueDecl &D) {
  if (const auto *Function = dyn_cast<FunctionDecl>(&D))
    return identifyFunction(*Function);
  return isa<VarDecl, FieldDecl>(D) ? identifyPointer(D) : nullptr;
}

const gl::Command *Recognizer::commandOf(const ValueDecl &D) {
  if (!functionTypeOf(D.getType()))
    return nullptr;
  const auto [Entry, IsNew] = Known.try_emplace(D.getCanonicalDecl(), nullptr);
  if (!IsNew)
    return Entry->second;
  const gl::Command *Command = identify(D);
  return Known[D.getCanonicalDecl()] = Command;
}

const gl::Command *Recognizer::commandLoadedBy(const Expr &E) {
  const auto *Call = dyn_cast<CallExpr>(E.IgnoreParenCasts());
  if (!Call || !Call->getType()->isPointerType())
    return nullptr;
  const gl::Command *Loaded = nullptr;
  for (const Expr *Argument : Call->arguments())
    if (const auto *Text = dyn_cast<StringLiteral>(Argument->IgnoreParenCasts()))
      if (!Loaded && Text->isOrdinary())
        Loaded = gl::findCommand(Text->getString());
  return Loaded;
}

void Recognizer::noteAssignment(const ValueDecl &Pointer, const Expr &Value) {
  const gl::Command *Loaded = commandLoadedBy(Value);
  if (Loaded && !commandOf(Pointer) && hasSignatureOf(Pointer.getType(), *Loaded))
    Known[Pointer.getCanonicalDecl()] = Loaded;
}

const gl::Command *Recognizer::commandDesignatedBy(const Expr &E) {
  const ValueDecl *D = referencedDecl(E);
  if (const gl::Command *Command = D ? commandOf(*D) : nullptr)
    return Command;
  // In a template, a call with dependent arguments is not resolved yet.
  if (const auto *Candidates = dyn_cast<OverloadExpr>(E.IgnoreParenCasts()))
    for (const NamedDecl *Candidate : Candidates->decls())
      if (const auto *Function = dyn_cast<FunctionDecl>(Candidate->getUnderlyingDecl()))
        return commandOf(*Function);
  if (const auto *Cast = dyn_cast<ExplicitCastExpr>(E.IgnoreParenImpCasts()))
    return commandOfTypedef(Cast->getTypeAsWritten());
  return nullptr;
}

/// Whether the body calls a parameter with nothing but the pack, or hands both on.
static bool forwards(const FunctionDecl &Pattern, const ParmVarDecl &Callable) {
  const auto Mentions = [&](const Stmt *S) {
    return anyStmt(S, [&](const Stmt &Inner) {
      const auto *Ref = dyn_cast<DeclRefExpr>(&Inner);
      return Ref && Ref->getDecl() == &Callable;
    });
  };
  bool Forwards = false;
  forEachStmt(Pattern.getBody(), [&](const Stmt &S) {
    const auto *Call = dyn_cast<CallExpr>(&S);
    if (Call && Call->getNumArgs() > 0 &&
        isa<PackExpansionExpr>(Call->getArgs()[Call->getNumArgs() - 1]))
      Forwards |= Call->getNumArgs() == 1 ? Mentions(Call->getCallee())
                                          : Mentions(Call->getArg(Call->getNumArgs() - 2));
  });
  return Forwards;
}

/// Recognises `checked(glFoo, a, b)`, where a parameter pack takes the arguments.
std::optional<RecognizedCall> Recognizer::recognizeForwarded(const CallExpr &Call) {
  const FunctionDecl *Callee = Call.getDirectCallee();
  const FunctionDecl *Pattern = Callee ? Callee->getTemplateInstantiationPattern(false) : nullptr;
  if (!Pattern || Pattern->getNumParams() < 2 || !Pattern->parameters().back()->isParameterPack() ||
      isa<CXXOperatorCallExpr>(Call))
    return std::nullopt;
  const unsigned First = Pattern->getNumParams() - 1;
  if (Call.getNumArgs() < First)
    return std::nullopt;
  const Expr *Designator = Call.getArg(First - 1);
  const gl::Command *Command = commandDesignatedBy(*Designator);
  if (!Command || Call.getNumArgs() != First + Command->Parameters.size())
    return std::nullopt;
  const FunctionDecl *Definition = nullptr;
  const bool IsInvoke = Callee->isInStdNamespace() && nameOf(Callee) == "invoke";
  if (!IsInvoke && (isStandardLibrary(*Callee) || !Pattern->hasBody(Definition) ||
                    !forwards(*Definition, *Definition->getParamDecl(First - 1))))
    return std::nullopt;
  return RecognizedCall{Command, Designator, First};
}

std::optional<RecognizedCall> Recognizer::recognize(const CallExpr &Call) {
  const gl::Command *Command = commandDesignatedBy(*Call.getCallee());
  if (!Command)
    return recognizeForwarded(Call);
  if (Call.getNumArgs() != Command->Parameters.size() ||
      llvm::any_of(Call.arguments(), llvm::IsaPred<PackExpansionExpr>))
    return std::nullopt;
  return RecognizedCall{Command, Call.getCallee(), 0};
}

} // namespace opengl_tidy
