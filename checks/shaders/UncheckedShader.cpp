/// A program whose link status is never read.
///
/// ## What it finds
///
/// A `glLinkProgram` or `glCreateShaderProgramv` after which `GL_LINK_STATUS` of that program is
///
/// - never asked for, or asked for and never looked at, unless the log is fetched anyway;
/// - looked at only inside `assert`;
/// - asked for wrongly: of a shader, with `glGetShaderiv`, or as `GL_COMPILE_STATUS`.
///
/// A shader that does not compile fails the link, so a checked link covers its compiles. Checking
/// the compiles does not cover the link.
///
/// ## Why it matters
///
/// A failed compile or link raises no GL error. Drivers differ in what they accept, so on some
/// machine the screen is black and nothing says why. `assert` vanishes from the builds that users
/// get.
///
/// ## Example
///
/// ```c
/// GLuint link_stages(GLuint vertex, GLuint fragment) {
///   GLuint program = glCreateProgram();
///   glAttachShader(program, vertex);
///   glAttachShader(program, fragment);
///   glLinkProgram(program);
///   GLint linked = GL_TRUE;
///   glGetProgramiv(program, GL_COMPILE_STATUS, &linked);
///   return linked ? program : 0;
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// GLuint link_stages(GLuint vertex, GLuint fragment) {
///   GLuint program = glCreateProgram();
///   glAttachShader(program, vertex);
///   glAttachShader(program, fragment);
///   glLinkProgram(program);
///   GLint linked = GL_TRUE;
///   glGetProgramiv(program, GL_LINK_STATUS, &linked);
///   return linked ? program : 0;
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Code out of view that is given the program is taken to check it. A caller in another file that
/// checks the program that it is returned is not seen. A check that a parameter turns on counts,
/// whatever the callers pass.

#include "Analysis/Callers.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"
#include "Check/GlCheck.h"
#include "Shaders/Programs.h"
#include "Shaders/StatusReading.h"

using namespace clang;

namespace opengl_tidy {
namespace {

class UncheckedShader : public GlCheck {

  void checkFile() override {
    const auto Links = [](const CallSite &Site) {
      return Site.is(gl::Cmd::LinkProgram) || Site.is(gl::Cmd::CreateShaderProgramv);
    };
    if (!hasCall(model(), Links))
      return;
    Programs &Shaders = model().programs();
    std::vector<Event> LinkSteps;
    for (const Timeline &Run : model().timelines())
      for (const Event &Step : Run.Events) {
        if (Step.site() && Links(*Step.site()))
          LinkSteps.push_back(Step);
        else if (asksForStatus(Step))
          noteQuery(Step, Shaders);
        else if (Step.isOpaque() && !(Step.callee() && isInSystemHeader(*Step.callee())))
          noteUnseen(Step, Shaders);
      }
    for (const Event &Link : LinkSteps)
      checkLink(Link, Shaders);
  }

  static bool asksForStatus(const Event &Step) {
    if (!Step.is(gl::Cmd::GetProgramiv) && !Step.is(gl::Cmd::GetShaderiv) &&
        !Step.is(gl::Cmd::GetObjectParameterivARB))
      return false;
    const Value Name = Step.argument(1);
    return !Name.integer() || Name.isOneOf({gl::LinkStatus, gl::CompileStatus, gl::ValidateStatus});
  }

  static bool isRightQuery(const Event &Query) {
    return !Query.is(gl::Cmd::GetShaderiv) && !Query.argument(1).is(gl::CompileStatus);
  }

  void noteQuery(const Event &Query, Programs &Shaders) {
    bool IsOfUnknown = false;
    bool IsOfShader = false;
    for (const Term *Name : Shaders.identify(Query.argument(0).choices())) {
      Queries[Name].push_back(Query);
      const Producer *From = Name->producer();
      IsOfUnknown |= !From || !From->Site;
      IsOfShader |= From && From->Site && From->Site->is(gl::Cmd::CreateShader);
    }
    if (isRightQuery(Query) && IsOfUnknown && !isInBareHelper(Query.visit()))
      QueriesOfUnknown.push_back(Query);
    if (Query.argument(1).is(gl::LinkStatus) && IsOfShader)
      Misdirected[&rootOf(Query.visit())].push_back(Query);
  }

  void noteUnseen(const Event &Call, Programs &Shaders) {
    const Visit &At = Call.visit();
    for (const Choices Argument : At.Arguments)
      for (const Term *Name : Shaders.identify(Argument))
        LastUnseen[Name] = &At;
    for (const Choice &Object : At.Object)
      LastUnseen[Object.What] = &At;
    if (At.Arguments.empty() && At.Object.empty())
      LastUnseen[nullptr] = &At;
  }

  static bool mayFollow(const Visit *Later, const Visit &Link) {
    return Later && (Later->Moment > Link.Moment || &rootOf(*Later) != &rootOf(Link));
  }

  /// Whether unseen code gets the program, the object that holds it, or can find it in a global.
  bool mayBeCheckedUnseen(const Visit &Link, const Value &Program, const Term *Name) {
    if (mayFollow(LastUnseen.lookup(Name), Link))
      return true;
    return llvm::any_of(model().objects().holders(Program), [&](const ValueDecl *Holder) {
      if (isa<VarDecl>(Holder))
        return Holder->isExternallyVisible() && mayFollow(LastUnseen.lookup(nullptr), Link);
      const auto *Class = dyn_cast<CXXRecordDecl>(Holder->getDeclContext());
      return Class && llvm::any_of(Class->methods(), [](const CXXMethodDecl *Method) {
               const std::string Lower = nameOf(Method).lower();
               const auto Has = [&](StringRef Word) { return StringRef(Lower).contains(Word); };
               return !Method->isDefined() &&
                      llvm::any_of(ArrayRef<StringRef>{"check", "link", "status", "valid", "error"},
                                   Has);
             });
    });
  }

  /// Another file may pass any program.
  static bool isOfParameter(const Event &Query) {
    return !Query.frame().Caller &&
           isa_and_nonnull<ParmVarDecl>(referencedDecl(Query.site()->argument(0U)));
  }

  /// Whether the function checks the link if its caller says so, as in `if (check_errors)`.
  bool checksOnRequest(const CallSite &Link) {
    const Function &Linker = Link.function();
    const ValueDecl *Program = referencedDecl(Link.argument(0U));
    return Program && Linker.Decl && llvm::any_of(Linker.GlCalls, [&](const CallSite *Query) {
             if (!Query->is(gl::Cmd::GetProgramiv) ||
                 referencedDecl(Query->argument(0U)) != Program ||
                 foldInteger(Query->argument(1), model().context()) != gl::LinkStatus)
               return false;
             const Syntax &Text = model().syntax(*Linker.Decl);
             for (const Stmt *Each = &Query->expr(); Each; Each = Text.parent(*Each))
               if (const auto *Branch = dyn_cast<IfStmt>(Each);
                   Branch && Branch->getCond() &&
                   isa_and_nonnull<ParmVarDecl>(referencedDecl(*Branch->getCond())))
                 return true;
             return false;
           });
  }

  /// The log says why a link has failed, if no test but one of its length stands in the way.
  bool showsLog(const Event &Query) {
    const Function &Asker = Query.site()->function();
    return Asker.Decl && llvm::any_of(Asker.GlCalls, [&](const CallSite *Site) {
             const Syntax &Text = model().syntax(*Asker.Decl);
             for (const Stmt *Each = &Site->expr(); Each; Each = Text.parent(*Each))
               if (const auto *Branch = dyn_cast<IfStmt>(Each);
                   Branch && !isSizeTest(Branch->getCond()))
                 return false;
             return Site->is(gl::Cmd::GetProgramInfoLog);
           });
  }

  static bool isSizeTest(const Expr *Test) {
    const auto *Binary = Test ? dyn_cast<BinaryOperator>(Test->IgnoreParenImpCasts()) : nullptr;
    return Binary && Binary->isRelationalOp();
  }

  void checkLink(const Event &Link, Programs &Shaders) {
    const Value Program = Link.is(gl::Cmd::LinkProgram) ? Link.argument(0) : Link.result();
    const Provenance::Terms Names = Shaders.identify(Program.choices());
    std::vector<Event> Asked;
    bool IsBuiltHere = false;
    for (const Term *Name : Names) {
      if (mayBeCheckedUnseen(Link.visit(), Program, Name))
        return;
      IsBuiltHere |= Shaders.find(Name) && !Shaders.find(Name)->Attachments.empty();
      llvm::append_range(Asked, Queries.lookup(Name));
    }
    // A helper's callers may check what it links; they are judged where they are in view.
    const bool IsMade = llvm::all_of(Names, [](const Term *Name) { return Name->producer(); });
    if (isInBareHelper(Link.visit()) || (!IsBuiltHere && !IsMade))
      return;
    llvm::copy_if(QueriesOfUnknown, std::back_inserter(Asked), [&](const Event &Query) {
      return &rootOf(Query.visit()) == &rootOf(Link.visit()) || isOfParameter(Query) ||
             model().objects().mayBeSame(Program, Query.argument(0));
    });
    llvm::erase_if(Asked,
                   [&](const Event &Query) { return !mayFollow(&Query.visit(), Link.visit()); });

    std::optional<std::pair<Reading, Event>> Best;
    for (const Event &Query : llvm::make_filter_range(Asked, isRightQuery))
      if (const Reading Found = readingOf(model(), Query); !Best || Found > Best->first)
        Best = {Found, Query};
    if (Best) {
      if (Best->first != Reading::Used &&
          (Best->first == Reading::Asserted || !showsLog(Best->second)))
        report(*Best->second.site(), "the link status is %0, so %1 fails to link is used anyway "
                                     "and draws nothing; test it and print glGetProgramInfoLog")
            << (Best->first == Reading::Asserted ? "read only inside an assert"
                                                 : "fetched but never read")
            << (Best->first == Reading::Asserted ? "in a release build a program that"
                                                 : "a program that");
      return;
    }
    for (const Event &Query : Misdirected.lookup(&rootOf(Link.visit())))
      if (mayFollow(&Query.visit(), Link.visit()))
        Asked.push_back(Query);
    if (!Asked.empty())
      return reportWrongQuery(Asked.front(), Link);
    if (checksOnRequest(*Link.site()))
      return;
    report(*Link.site(),
           "nothing reads this program's link status, so if it fails to link it is used anyway "
           "and draws nothing; test GL_LINK_STATUS and print glGetProgramInfoLog");
  }

  void reportWrongQuery(const Event &Query, const Event &Link) {
    const CallSite &Site = *Query.site();
    report(Site,
           "this does not ask the linked program for its link status, so the query fails and a "
           "failed link goes unnoticed; give the program and GL_LINK_STATUS to glGetProgramiv")
        .about(Site.argument(0U))
        .about(Site.argument(1))
        .note(Link.expr()->getBeginLoc(), "the program is linked here");
  }

  llvm::DenseMap<const Term *, std::vector<Event>> Queries;
  /// Of programs that come from elsewhere, and so may be any.
  std::vector<Event> QueriesOfUnknown;
  /// Link statuses asked of shaders.
  llvm::DenseMap<const Frame *, std::vector<Event>> Misdirected;
  /// By what the call is given. Null stands for a call that is given nothing.
  llvm::DenseMap<const Term *, const Visit *> LastUnseen;
};

} // namespace

OPENGL_DEFINE_CHECK(UncheckedShader)

} // namespace opengl_tidy
