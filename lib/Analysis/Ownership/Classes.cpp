// What C++ makes of a class: how it is copied, and which objects it holds.

#include "Analysis/Ownership/Classes.h"
#include "Analysis/Source.h"
#include "clang/AST/DeclTemplate.h"
#include "llvm/ADT/SetVector.h"

using namespace clang;

namespace opengl_tidy {
namespace {

struct HolderTemplate {
  llvm::StringLiteral Name;
  Holding Keeps;
};

constexpr HolderTemplate HolderTemplates[] = {
    {"unique_ptr", Holding::UniquePointer},
    {"QScopedPointer", Holding::UniquePointer},
    {"scoped_ptr", Holding::UniquePointer},
    {"shared_ptr", Holding::SharedPointer},
    {"__shared_ptr", Holding::SharedPointer},
    {"QSharedPointer", Holding::SharedPointer},
    {"array", Holding::Values},
    {"deque", Holding::Values},
    {"forward_list", Holding::Values},
    {"list", Holding::Values},
    {"map", Holding::Values},
    {"multimap", Holding::Values},
    {"multiset", Holding::Values},
    {"optional", Holding::Values},
    {"pair", Holding::Values},
    {"queue", Holding::Values},
    {"set", Holding::Values},
    {"stack", Holding::Values},
    {"tuple", Holding::Values},
    {"unordered_map", Holding::Values},
    {"unordered_multimap", Holding::Values},
    {"unordered_set", Holding::Values},
    {"variant", Holding::Values},
    {"vector", Holding::Values},
    {"QHash", Holding::Values},
    {"QList", Holding::Values},
    {"QMap", Holding::Values},
    {"QVector", Holding::Values},
};

} // namespace

const CXXRecordDecl *classOf(QualType Type) {
  const CXXRecordDecl *Class =
      Type.isNull() ? nullptr : Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  return Class ? Class->getDefinition() : nullptr;
}

Holding holdingOf(const CXXRecordDecl &Class) {
  if (isa<ClassTemplateSpecializationDecl>(Class) && isInSystemHeader(Class))
    for (const HolderTemplate &Row : HolderTemplates)
      if (nameOf(&Class) == Row.Name)
        return Row.Keeps;
  return Holding::None;
}

SmallVector<QualType, 2> typeArgumentsOf(const CXXRecordDecl &Class) {
  SmallVector<QualType, 2> Types;
  if (const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(&Class))
    for (const TemplateArgument &Argument : Instance->getTemplateArgs().asArray())
      for (const TemplateArgument &Each : Argument.getKind() == TemplateArgument::Pack
                                              ? Argument.pack_elements()
                                              : ArrayRef(Argument))
        if (Each.getKind() == TemplateArgument::Type)
          Types.push_back(Each.getAsType());
  return Types;
}

SmallVector<QualType, 8> partsOf(const CXXRecordDecl &Class) {
  SmallVector<QualType, 8> Parts;
  if (holdingOf(Class) == Holding::Values)
    llvm::append_range(Parts, typeArgumentsOf(Class));
  if (isInSystemHeader(Class))
    return Parts;
  for (const CXXBaseSpecifier &Base : Class.bases())
    Parts.push_back(Base.getType());
  for (const FieldDecl *Field : Class.fields())
    Parts.push_back(Field->getType());
  return Parts;
}

/// Whether Found accepts the type's class, or a class inside one that Enters accepts.
static bool anyClassWithin(QualType Type, llvm::function_ref<bool(const CXXRecordDecl &)> Found,
                           llvm::function_ref<bool(const CXXRecordDecl &)> Enters) {
  llvm::SmallSetVector<const CXXRecordDecl *, 16> Reached;
  Reached.insert(classOf(Type));
  for (size_t Index = 0; Index < Reached.size(); ++Index) {
    const CXXRecordDecl *Class = Reached[Index];
    if (Class && Found(*Class))
      return true;
    if (Class && Enters(*Class))
      for (const QualType Part : partsOf(*Class))
        Reached.insert(classOf(Part));
  }
  return false;
}

bool holdsByValue(QualType Type, const CXXRecordDecl &Held) {
  return anyClassWithin(
      Type, [&](const CXXRecordDecl &Class) { return &Class == &Held; },
      [](const CXXRecordDecl &) { return true; });
}

static CopyOperation declaredCopy(const CXXRecordDecl &Class, bool IsAssignment) {
  for (const CXXMethodDecl *Method : Class.methods()) {
    const auto *Constructor = dyn_cast<CXXConstructorDecl>(Method);
    if (IsAssignment ? !Method->isCopyAssignmentOperator()
                     : !Constructor || !Constructor->isCopyConstructor())
      continue;
    if (Method->isDeleted() || Method->getAccess() == AS_private)
      return {CopyOperation::Impossible, Method};
    if (Method->isImplicit())
      return {CopyOperation::Implicit, Method};
    return {Method->getMostRecentDecl()->isDefaulted() ? CopyOperation::Defaulted
                                                       : CopyOperation::Written,
            Method};
  }
  const bool IsPossible =
      !Class.hasUserDeclaredMoveConstructor() && !Class.hasUserDeclaredMoveAssignment() &&
      (IsAssignment ? Class.hasSimpleCopyAssignment() : Class.hasSimpleCopyConstructor());
  return {IsPossible ? CopyOperation::Implicit : CopyOperation::Impossible};
}

/// Goes by name, since in an editor no body of the container has instantiated its elements' class.
static bool holdsUniquePointers(const CXXRecordDecl &Container) {
  return holdingOf(Container) == Holding::Values &&
         llvm::any_of(typeArgumentsOf(Container), [](QualType Element) {
           const CXXRecordDecl *Class = Element->getAsCXXRecordDecl();
           return Class &&
                  (holdingOf(*Class) == Holding::UniquePointer || holdsUniquePointers(*Class));
         });
}

/// A container declares a copy even where its elements have none, and so does a class around it.
static CopyOperation copyOf(const CXXRecordDecl &Class, bool IsAssignment) {
  CopyOperation Copy = declaredCopy(Class, IsAssignment);
  const auto Forbids = [&](const CXXRecordDecl &Part) {
    return declaredCopy(Part, IsAssignment).Is == CopyOperation::Impossible ||
           holdsUniquePointers(Part);
  };
  const auto CopiesParts = [&](const CXXRecordDecl &Part) {
    return holdingOf(Part) == Holding::Values || declaredCopy(Part, IsAssignment).isMemberwise();
  };
  if (Copy.isMemberwise() && llvm::any_of(partsOf(Class), [&](QualType Part) {
        return anyClassWithin(Part, Forbids, CopiesParts);
      }))
    Copy.Is = CopyOperation::Impossible;
  return Copy;
}

CopyOperation copyConstructorOf(const CXXRecordDecl &Class) {
  return copyOf(Class, /*IsAssignment=*/false);
}

CopyOperation copyAssignmentOf(const CXXRecordDecl &Class) {
  return copyOf(Class, /*IsAssignment=*/true);
}

const CXXConstructorDecl *moveConstructorOf(const CXXRecordDecl &Class) {
  for (const CXXConstructorDecl *Each : Class.ctors())
    if (Each->isMoveConstructor() && !Each->isImplicit() && !Each->isDeleted())
      return Each;
  return nullptr;
}

const CXXMethodDecl *moveAssignmentOf(const CXXRecordDecl &Class) {
  for (const CXXMethodDecl *Each : Class.methods())
    if (Each->isMoveAssignmentOperator() && !Each->isImplicit() && !Each->isDeleted())
      return Each;
  return nullptr;
}

} // namespace opengl_tidy
