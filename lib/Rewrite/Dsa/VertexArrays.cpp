// Rewrites the calls that lay out a vertex array to their DSA form.
//
// glVertexAttribPointer gives attribute i the binding i, and makes the pointer that binding's
// offset. Doing the same leaves the state exactly as it was, whatever other code does to the array.

#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"
#include "Registry/Formats.h"
#include "Rewrite/Dsa/DsaCalls.h"

using namespace clang;

namespace opengl_tidy {

using gl::Action;
using gl::Cmd;

/// The least GL_MAX_VERTEX_ATTRIB_RELATIVE_OFFSET.
constexpr int64_t MaxRelativeOffset = 2047;

static Fact arrayBufferAt(const GlCall &Call) {
  return Call.state().binding(gl::ObjectKind::Buffer, gl::ArrayBuffer);
}

/// The value of an argument, if it is the same in every instance.
static std::optional<int64_t> commonInteger(ArrayRef<GlCall> All, StringRef Role) {
  const std::optional<int64_t> First = All.front().argument(Role).integer();
  const auto IsSame = [&](const GlCall &Each) { return Each.argument(Role).integer() == First; };
  return llvm::all_of(All, IsSame) ? First : std::nullopt;
}

/// A stride of 0 means tightly packed in glVertexAttribPointer, and truly 0 in a binding.
std::optional<std::string> DsaCalls::strideText(Calls All) const {
  const CallSite &Site = All.front().site();
  const Expr &Stride = *Site.argument("stride");
  if (const auto Written = Text.text(Stride); Written && llvm::all_of(All, [](const GlCall &C) {
                                                return C.argument("stride").isNeverZero();
                                              }))
    return Written->str();

  const std::optional<int64_t> Type = commonInteger(All, "type");
  const gl::PixelType *Known = Type ? gl::findPixelType(*Type) : nullptr;
  const bool IsPacked = Type == gl::Int2_10_10_10Rev || (Known && Known->PackedChannels > 0);
  int64_t Bytes = Known ? Known->Bytes : 0;
  if (Type == gl::Double || Type == gl::Fixed)
    Bytes = Type == gl::Double ? 8 : 4;
  const std::optional<int64_t> Size = commonInteger(All, "size");
  const std::optional<std::string> SizeText = Text.operandText(*Site.argument("size"));
  std::string Packed;
  if (IsPacked || Size == gl::Bgra)
    Packed = "4";
  else if (Type == gl::Float && SizeText && foldInteger(Stride, File.context()) == 0 &&
           foldInteger(*Site.argument("size"), File.context()))
    Packed = *SizeText + " * sizeof(float)";
  else if (Bytes != 0 && foldInteger(*Site.argument("size"), File.context()))
    Packed = std::to_string(*Size * Bytes);
  else if (Bytes != 0 && SizeText && (Size || Type != gl::UnsignedByte))
    Packed = *SizeText + " * " + std::to_string(Bytes);
  else
    return std::nullopt;
  if (foldInteger(Stride, File.context()) == 0)
    return Packed;
  const std::optional<std::string> Given = Text.operandText(Stride);
  return Given ? std::optional(*Given + " != 0 ? " + *Given + " : " + Packed) : std::nullopt;
}

std::optional<std::string> DsaCalls::offsetText(Calls All) const {
  const Expr &Pointer = *All.front().site().argument("pointer");
  const Expr *Number = Pointer.IgnoreParenCasts();
  // `(char *)NULL + n` is the old way to spell the offset n.
  if (const auto *Sum = dyn_cast<BinaryOperator>(Number);
      Sum && Sum->getOpcode() == BO_Add && Sum->getLHS()->getType()->isPointerType() &&
      Sum->getType()->getPointeeType()->isCharType() &&
      Sum->getLHS()->IgnoreParenCasts()->isNullPointerConstant(File.context(),
                                                               Expr::NPC_ValueDependentIsNotNull))
    Number = Sum->getRHS()->IgnoreParenImpCasts();
  if (isa<CXXNullPtrLiteralExpr, GNUNullExpr>(Number) ||
      (isa<IntegerLiteral>(Number) && foldInteger(*Number, File.context()) == 0))
    return "0";
  if (const auto Written = Text.text(*Number); Written && Number->getType()->isIntegerType())
    return Written->str();
  const std::optional<std::string> Whole = Text.operandText(Pointer);
  const auto *Name = dyn_cast<DeclRefExpr>(All.front().site().designator()->IgnoreParenCasts());
  if (!Whole || (Name && Name->hasQualifier()))
    return std::nullopt;
  return File.context().getLangOpts().CPlusPlus
             ? ("reinterpret_cast<GLintptr>(" + *Text.text(Pointer) + ")").str()
             : "(GLintptr)" + *Whole;
}

Fix DsaCalls::attribPointer(Calls All, const gl::DsaTwin &Twin, const std::string &Array,
                            const CallSite *SharedWith) {
  const CallSite &Site = All.front().site();
  const auto IsClientArray = [](const GlCall &Each) {
    return llvm::any_of(arrayBufferAt(Each).value().alternatives(),
                        [](const Value &Name) { return Name.is(0); });
  };
  if (!Site.designator() || llvm::any_of(All, IsClientArray) ||
      llvm::any_of(Site.expr().arguments(), [](const Expr *E) { return hasSideEffects(*E); }))
    return Fix::impossible();
  const std::optional<std::string> Buffer = Names.find(All, arrayBufferAt);
  const std::optional<std::string> Stride = strideText(All);
  const std::optional<std::string> Offset = offsetText(All);
  const std::optional<StringRef> Index = Text.text(Site.argument(0U));
  if (!Buffer || !Stride || !Offset || !Index)
    return Fix::impossible();

  const std::string Binding =
      SharedWith ? std::to_string(*commonInteger(Values.instances(*SharedWith), "index"))
                 : Index->str();
  const auto Source = Text.callText(Site, Cmd::VertexArrayVertexBuffer,
                                    {Array, Binding, *Buffer, SharedWith ? "0" : *Offset, *Stride});
  const auto Link =
      Text.callText(Site, Cmd::VertexArrayAttribBinding, {Array, Index->str(), Binding});
  if (!Source || !Link)
    return Fix::impossible();
  const unsigned Last = Site.argumentCount() - 1;
  const bool SetsSource = !SharedWith || SharedWith == &Site;
  return Text.rename(Site, Twin.Named) + Text.insertArgument(Site, 0, Array) +
         Text.replaceArgument(Site, Last - 1, SharedWith ? *Offset : "0") +
         Text.removeArgument(Site, Last) +
         Text.addCalls(Site, SetsSource ? ArrayRef(*Source) : ArrayRef<std::string>(), {*Link});
}

Fix DsaCalls::attribDivisor(Calls All, const std::string &Array) {
  const CallSite &Site = All.front().site();
  Fix Renamed =
      Text.rename(Site, Cmd::VertexArrayBindingDivisor) + Text.insertArgument(Site, 0, Array);
  // The old call also gives the attribute its own binding.
  const auto HasOwnBinding = [](const GlCall &Each) {
    const Value Index = Each.argument("index");
    const Fact Binding = Each.state().get(Cell::AttribBinding, {Each.object(), Index});
    return Binding.isDefault() || (Binding.isSet() && Binding.value().isSameAs(Index));
  };
  if (llvm::all_of(All, HasOwnBinding))
    return Renamed;
  const std::optional<StringRef> Index = Text.text(Site.argument(0U));
  const auto Link =
      Index && !hasSideEffects(Site.argument(0U))
          ? Text.callText(Site, Cmd::VertexArrayAttribBinding, {Array, Index->str(), Index->str()})
          : std::nullopt;
  return Link ? Renamed + Text.addCalls(Site, {*Link}, {}) : Fix::impossible();
}

Fix DsaCalls::elementBuffer(const CallSite &Site) {
  const Calls All = Values.instances(Site);
  const auto ArrayAt = [](const GlCall &Each) { return Each.state().get(Cell::VertexArray); };
  const auto IsOnArray = [&](const GlCall &Each) {
    return Each.argument("target").is(gl::ElementArrayBuffer) && ArrayAt(Each).isSet() &&
           llvm::none_of(ArrayAt(Each).value().alternatives(),
                         [](const Value &V) { return V.is(0); });
  };
  const auto Array = llvm::all_of(All, IsOnArray) ? Names.find(All, ArrayAt) : std::nullopt;
  return Array ? Text.rename(Site, Cmd::VertexArrayElementBuffer) +
                     Text.replaceArgument(Site, 0, *Array)
               : Fix::impossible();
}

bool DsaCalls::isLaidOutOnlyBy(const Value &Array, ArrayRef<const CallSite *> Pointers) const {
  const auto IsHarmless = [&](const GlCall &Other) {
    const auto LeavesLayout = [&](const CallSite *Site) {
      const Action Does = Site->effect().Does;
      return llvm::is_contained(Pointers, Site) ||
             (Site->effect().Subject != gl::ObjectKind::VertexArray && Does != Action::Anything) ||
             llvm::is_contained({Action::Generate, Action::Create, Action::Delete, Action::Bind,
                                 Action::Draw, Action::EnableAttrib, Action::DisableAttrib,
                                 Action::ElementBuffer},
                                Does);
    };
    const Reliance &Use = Values.relianceOn(Other.site());
    return LeavesLayout(&Other.site()) &&
           (!Other.does(Action::Bind) ||
            (!Use.isExposed() && llvm::all_of(Use.Readers, LeavesLayout)));
  };
  return Values.objects().isPrivate(Array) &&
         llvm::all_of(Values.objects().callsOn(Array), IsHarmless);
}

SmallVector<Fix, 4> DsaCalls::shareBindings(ArrayRef<const CallSite *> Pointers) {
  const Calls Leaders = Values.instances(*Pointers.front());
  const Syntax &Shape = File.syntax(*Pointers.front()->function().Decl);
  llvm::SmallDenseSet<int64_t, 8> Indices;
  SmallVector<Fix, 4> Result;
  for (const CallSite *Site : Pointers) {
    const Calls All = Values.instances(*Site);
    const auto Index = commonInteger(All, "index");
    const auto Offset = commonInteger(All, "pointer");
    const auto Stride = commonInteger(All, "stride");
    if (!Index || !Indices.insert(*Index).second || !Offset || *Offset > MaxRelativeOffset ||
        Stride.value_or(0) == 0 || Stride != commonInteger(Leaders, "stride") ||
        Shape.parent(Site->expr()) != Shape.parent(Pointers.front()->expr()) ||
        !Site->argument("pointer")->IgnoreParenCasts()->isEvaluatable(File.context()) ||
        All.size() != Leaders.size())
      return {};
    for (const auto [Each, Leader] : llvm::zip(All, Leaders))
      if (Each.when() != Leader.when() || !Each.object().isSameAs(Leader.object()) ||
          !arrayBufferAt(Each).value().isSameAs(arrayBufferAt(Leader).value()) ||
          (Site == Pointers.front() && !isLaidOutOnlyBy(Each.object(), Pointers)))
        return {};
    if (StringRef(offsetText(All).value_or("")).contains("GLintptr"))
      return {};
    Result.push_back(
        attribPointer(All, *gl::findDsaTwin(Site->id()), *subjectName(All), Pointers.front()));
  }
  return llvm::all_of(Result, [](const Fix &F) { return F.isPossible(); }) ? Result
                                                                           : SmallVector<Fix, 4>();
}

} // namespace opengl_tidy
