// The functions of a translation unit, their GL calls, and who calls whom.

#include "Analysis/Calls/CallGraph.h"
#include "Analysis/Calls/Preamble.h"
#include "Analysis/Calls/Scanner.h"
#include "Analysis/Dialects.h"
#include "Analysis/Source.h"
#include "clang/AST/DeclFriend.h"
#include "clang/AST/DeclObjC.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"
#include "llvm/ADT/SCCIterator.h"

using namespace clang;

template <> struct llvm::GraphTraits<opengl_tidy::Function *> {
  using NodeRef = opengl_tidy::Function *;
  using ChildIteratorType = decltype(opengl_tidy::Function::Callees)::const_iterator;
  static NodeRef getEntryNode(NodeRef Node) { return Node; }
  // NOLINTBEGIN(readability-identifier-naming): LLVM's names
  static ChildIteratorType child_begin(NodeRef Node) { return Node->Callees.begin(); }
  static ChildIteratorType child_end(NodeRef Node) { return Node->Callees.end(); }
  // NOLINTEND(readability-identifier-naming)
};

namespace opengl_tidy {

static bool involvesUserType(ArrayRef<TemplateArgument> Arguments);

static bool involvesUserType(QualType Type) {
  while (!Type->getPointeeType().isNull())
    Type = Type->getPointeeType();
  const CXXRecordDecl *Class = Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  if (!Class)
    return false;
  if (const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(Class))
    if (involvesUserType(Instance->getTemplateArgs().asArray()))
      return true;
  return !isInSystemHeader(*Class) && !isInNamespace(*Class, "glm");
}

static bool involvesUserType(ArrayRef<TemplateArgument> Arguments) {
  return llvm::any_of(Arguments, [](const TemplateArgument &Argument) {
    if (Argument.getKind() == TemplateArgument::Pack)
      return involvesUserType(Argument.pack_elements());
    return Argument.getKind() == TemplateArgument::Type && involvesUserType(Argument.getAsType());
  });
}

/// Whether a library function is an instance that can call the user's code by name.
static bool mayCallBack(const FunctionDecl &Instance) {
  for (const DeclContext *Scope = &Instance; Scope; Scope = Scope->getParent()) {
    if (const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(Scope)) {
      // std::function calls what it was given, whatever its own arguments.
      if (involvesUserType(Class->getTemplateArgs().asArray()) ||
          (nameOf(Class) == "function" && Instance.getOverloadedOperator() == OO_Call))
        return true;
    } else if (const auto *Enclosing = dyn_cast<FunctionDecl>(Scope)) {
      const TemplateArgumentList *Arguments = Enclosing->getTemplateSpecializationArgs();
      if (Arguments && involvesUserType(Arguments->asArray()))
        return true;
    }
  }
  return false;
}

/// With `main` here and no function of another file named, no other file's code touches a global.
static bool isSelfContained(const std::deque<Function> &Functions) {
  return llvm::any_of(Functions, [](const Function &F) { return F.Decl && F.Decl->isMain(); }) &&
         llvm::none_of(Functions, [](const Function &F) {
           return llvm::any_of(F.Externals, [](const ValueDecl *Each) {
             return !nameOf(Each).starts_with_insensitive("glad_");
           });
         });
}

CallGraph::CallGraph(ASTContext &Context, std::vector<std::string> Prefixes, Linkage OtherFiles)
    : Context(Context), Commands(std::move(Prefixes)), OtherFiles(std::move(OtherFiles)) {
  Function &Initializers = Functions.emplace_back();
  for (const Decl *D : declarationsInView(Context))
    collect(*D);
  llvm::DenseSet<const Decl *> Instantiated;
  for (const Function &Node : llvm::drop_begin(Functions))
    if (const FunctionDecl *Pattern = Node.Decl->getInstantiatedFromMemberFunction())
      Instantiated.insert(Pattern);
  for (const FunctionDecl *Pattern : Uninstantiated)
    if (!Instantiated.contains(Pattern))
      nodeFor(Pattern);

  // Scanning finds more functions: lambdas, local classes and library instances.
  size_t NextFunction = 1;
  size_t NextGlobal = 0;
  std::vector<Function *> Libraries;
  const auto ScanUserCode = [&] {
    for (; NextGlobal < Globals.size(); ++NextGlobal)
      Scanner(*this, Initializers).scanInitializer(*Globals[NextGlobal]);
    for (; NextFunction < Functions.size(); ++NextFunction) {
      Function &Node = Functions[NextFunction];
      if (Node.IsLibrary)
        Libraries.push_back(&Node);
      else
        Scanner(*this, Node).scanFunction();
    }
  };
  ScanUserCode();
  MentionsGl = llvm::any_of(Functions, [](const Function &Node) { return Node.MentionsGl; });
  if (!MentionsGl && !linkage().IsExported)
    return;
  while (!Libraries.empty()) {
    for (Function *Node : std::exchange(Libraries, {}))
      Scanner(*this, *Node).scanFunction();
    ScanUserCode();
  }
  if (isSelfContained(Functions))
    for (const VarDecl *Global : Globals)
      if (Global->isExternallyVisible() && Global->hasDefinition() &&
          isInMainSourceFile(*Global->getFirstDecl()))
        this->OtherFiles.Closed.insert(symbolOf(*Global));
  order();
}

void CallGraph::collect(const Decl &D) {
  if (!isa<TranslationUnitDecl>(D) && (isInSystemHeader(D) || !Collected.insert(&D).second))
    return;
  const auto CollectInstances = [&](const auto *Template) {
    for (const auto *Instance : Template->specializations())
      collect(*Instance);
    if (Template->specializations().empty())
      collect(*Template->getTemplatedDecl());
  };
  if (const auto *Declared = dyn_cast<FunctionDecl>(&D)) {
    // A member that no instance of its class uses still has its template's body.
    const FunctionDecl *Pattern = Declared->getInstantiatedFromMemberFunction();
    const bool IsMemberOfTemplate = Declared->getLexicalDeclContext()->isFileContext() &&
                                    Declared->getDeclContext()->isDependentContext();
    if (!IsMemberOfTemplate) // It is reached through its class.
      nodeFor(Declared);
    if (Pattern && !Declared->hasBody() && !Pattern->isDefaulted() && Pattern->hasBody())
      Uninstantiated.emplace_back(Pattern);
  } else if (const auto *Variable = dyn_cast<VarDecl>(&D)) {
    Globals.push_back(Variable);
  } else if (const auto *Template = dyn_cast<FunctionTemplateDecl>(&D)) {
    CollectInstances(Template);
  } else if (const auto *Template = dyn_cast<ClassTemplateDecl>(&D)) {
    CollectInstances(Template);
  } else if (const auto *Friend = dyn_cast<FriendDecl>(&D); Friend && Friend->getFriendDecl()) {
    collect(*Friend->getFriendDecl());
  } else if (const FunctionDecl *StandIn = makeStandIn(D)) {
    if (Function *Node = nodeFor(StandIn))
      Node->IsAddressTaken = true;
  } else if (isa<TranslationUnitDecl, NamespaceDecl, LinkageSpecDecl, ExportDecl, RecordDecl,
                 ObjCImplDecl>(D)) {
    if (nameOf(dyn_cast<NamespaceDecl>(&D)) == "glm")
      return;
    const auto *Class = dyn_cast<CXXRecordDecl>(&D);
    if (Class && Class->isThisDeclarationADefinition() && !Class->isLambda())
      Classes.push_back(Class);
    for (const Decl *Member : cast<DeclContext>(D).decls())
      collect(*Member);
  }
}

Function *CallGraph::nodeFor(const FunctionDecl *Decl) {
  const auto [Entry, IsNew] = FunctionByDecl.try_emplace(Decl->getCanonicalDecl(), nullptr);
  if (!IsNew)
    return Entry->second;
  const FunctionDecl *Definition = nullptr;
  if (!Decl->hasBody(Definition) || !Definition->getBody() || Definition->isTrivial())
    return nullptr;
  const bool IsLibrary = isInSystemHeader(*Definition);
  if (IsLibrary ? !mayCallBack(*Definition)
                : isInNamespace(*Definition, "glm") || nameOf(Definition).starts_with("stb"))
    return nullptr;
  if (hasErrorsInPreamble(*Definition))
    return nullptr;
  Function &Node = Functions.emplace_back();
  Node.Decl = Definition;
  Node.IsLibrary = IsLibrary;
  return Entry->second = &Node;
}

bool CallGraph::isCalledOnlyFromThisFile(const FunctionDecl &Decl) const {
  const auto *Method = dyn_cast<CXXMethodDecl>(&Decl);
  if (Decl.isMain() || Decl.isDependentContext() || (Method && Method->isVirtual()))
    return false;
  if (OtherFiles.IsWhole || OtherFiles.isClosed(Decl))
    return true;
  if (!isInMainSourceFile(Decl))
    return false;
  if (Method)
    return isInMainSourceFile(*Method->getParent());
  return !Decl.isExternallyVisible() || Decl.isTemplateInstantiation();
}

void CallGraph::order() {
  Function Everything;
  for (Function &Node : Functions) {
    Everything.Callees.insert(&Node);
    // A library calls the user's functions by name only where they have no name of their own.
    Node.IsAddressTaken |= HasHiddenCalls && Node.Decl && !Node.Decl->getIdentifier();
    for (Function *Callee : Node.Callees)
      Callee->Callers.insert(&Node);
  }
  for (auto Cycle = llvm::scc_begin(&Everything); !Cycle.isAtEnd(); ++Cycle) {
    if (Cycle->front() == &Everything)
      continue;
    Function &Shared = *Cycle->front();
    const auto Absorb = [](Function &Into, const Function &From) {
      Into.ReachesGl |= From.ReachesGl;
      Into.ReachesUnknown |= From.ReachesUnknown;
      Into.RunsCallbacks |= From.RunsCallbacks;
      Into.WritesMemory |= From.WritesMemory;
      Into.ContextSteps |= From.ContextSteps;
      Into.MentionsGl |= From.MentionsGl;
    };
    for (const Function *Node : *Cycle) {
      Absorb(Shared, *Node);
      for (const Function *Callee : Node->Callees)
        Absorb(Shared, *Callee);
    }
    for (Function *Node : *Cycle) {
      Absorb(*Node, Shared);
      Node->IsRecursive = Cycle.hasCycle();
      Node->HasKnownCallers =
          Node->Decl && !Node->IsAddressTaken && !Node->Callers.empty() &&
          isCalledOnlyFromThisFile(*Node->Decl) &&
          llvm::none_of(Node->Callers, [](const Function *F) { return F->IsLibrary || !F->Decl; });
      Order.push_back(Node);
    }
  }

  SmallVector<Function *, 16> Pending;
  llvm::copy_if(Order, std::back_inserter(Pending), [&](const Function *F) {
    return F->Decl && !F->IsLibrary && !F->Decl->isMain() &&
           (F->IsAddressTaken || !isCalledOnlyFromThisFile(*F->Decl));
  });
  while (!Pending.empty())
    if (Function *Next = Pending.pop_back_val(); !std::exchange(Next->RunsFromOutside, true))
      llvm::append_range(Pending, Next->Callees);
}

const CallSite &CallGraph::addSite(const CallExpr &Call, const RecognizedCall &Recognized,
                                   const Function &Owner) {
  const auto [Entry, IsNew] = CommandEffects.try_emplace(Recognized.Command);
  if (IsNew)
    Entry->second = gl::effectOf(*Recognized.Command);
  return Sites.emplace_back(Call, Recognized, Owner, Entry->second);
}

/// Whether a field is private to methods of which those that Matter are all defined here. A member
/// of a template that is not instantiated here may be so in another file.
static bool isPrivateToFile(const FieldDecl &Field,
                            llvm::function_ref<bool(const CXXMethodDecl &)> Matters) {
  const auto *Class = dyn_cast<CXXRecordDecl>(Field.getParent());
  // A nested class has access too.
  const auto IsDefinedElsewhere = [](const Decl *Member) {
    return isa<CXXRecordDecl>(Member) && !Member->isImplicit() &&
           !cast<CXXRecordDecl>(Member)->hasDefinition();
  };
  return Class && Field.getAccess() == AS_private && !Class->hasFriends() &&
         llvm::none_of(Class->decls(), IsDefinedElsewhere) &&
         llvm::all_of(Class->methods(), [&](const CXXMethodDecl *Method) {
           return !Matters(*Method) || Method->isImplicit() || Method->isDefaulted() ||
                  Method->isDeleted() || Method->isPureVirtual() ||
                  (Method->isDefined() && !Method->getDefinition()->hasSkippedBody());
         });
}

bool CallGraph::isNamedOnlyHere(const ValueDecl &Variable) const {
  if ((OtherFiles.IsWhole && !isInSystemHeader(Variable)) || OtherFiles.isClosed(Variable))
    return true;
  if (const auto *Field = dyn_cast<FieldDecl>(&Variable))
    return (isInMainSourceFile(*Field) &&
            !isa<ClassTemplateSpecializationDecl>(Field->getParent())) ||
           isPrivateToFile(*Field, [](const CXXMethodDecl &) { return true; });
  return !Variable.isExternallyVisible() && isInMainSourceFile(Variable);
}

bool CallGraph::isWrittenOnlyHere(const ValueDecl &Variable) const {
  const auto *Field = dyn_cast<FieldDecl>(&Variable);
  return isNamedOnlyHere(Variable) || (Field && isPrivateToFile(*Field, [](const CXXMethodDecl &M) {
                                         return !M.isConst() && !isa<CXXDestructorDecl>(M);
                                       }));
}

const Function *CallGraph::find(const FunctionDecl *Decl) const {
  return Decl ? FunctionByDecl.lookup(Decl->getCanonicalDecl()) : nullptr;
}

const CallSite &CallGraph::indirectSite(const CallExpr &Call, const gl::Command &Command,
                                        const Function &Owner) {
  const CallSite *&Site = Indirect[{&Call, &Command}];
  if (!Site)
    Site = &addSite(Call, RecognizedCall{&Command, nullptr, 0}, Owner);
  return *Site;
}

const Writes &CallGraph::writesTo(const ValueDecl &Variable) const {
  static const Writes None;
  const auto Found = WritesByDecl.find(Variable.getCanonicalDecl());
  return Found == WritesByDecl.end() ? None : Found->second;
}

LibraryEffect CallGraph::effectOf(const FunctionDecl &Callee) {
  const auto [Entry, IsNew] = Effects.try_emplace(&Callee);
  if (IsNew) {
    const bool Hides = hidesCallsOfUserCode(Callee);
    HasHiddenCalls |= Hides;
    Entry->second = Hides ? LibraryEffect::Unknown : libraryEffect(Callee);
    // Like polling, a function of another file may write any memory and leave OpenGL alone.
    if (Entry->second == LibraryEffect::Unknown)
      if (const ExternalEffect *Known = OtherFiles.effectOf(&Callee); Known && Known->IsInert)
        Entry->second = Known->WritesMemory ? LibraryEffect::RunsCallbacks : LibraryEffect::None;
  }
  return Entry->second;
}

const ContextCall *CallGraph::contextCallOf(const FunctionDecl &Callee) {
  const auto [Entry, IsNew] = ContextRows.try_emplace(&Callee);
  if (IsNew)
    Entry->second = opengl_tidy::contextCallOf(Callee);
  return Entry->second;
}

const FunctionDecl *CallGraph::calleeOf(const CallExpr &Call) {
  const FunctionDecl *Callee = Call.getDirectCallee();
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Callee);
  if (!Method || !Method->isVirtual())
    return Callee;
  const auto *Member = dyn_cast<MemberExpr>(Call.getCallee()->IgnoreParenImpCasts());
  if (Member && Member->hasQualifier())
    return Callee;
  const Expr *Object = Member ? Member->getBase() : Call.getArg(0);
  if (Object->isTypeDependent())
    return nullptr;
  return Method->getDevirtualizedMethod(Object, /*IsAppleKext=*/false);
}

} // namespace opengl_tidy
