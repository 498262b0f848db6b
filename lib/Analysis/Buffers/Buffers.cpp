// What buffer objects hold, and which of them a draw reads.

#include "Analysis/Buffers/Buffers.h"
#include "Analysis/Queries.h"
#include "Analysis/State/Objects.h"

using namespace clang;

namespace opengl_tidy {
namespace {

struct VertexTypeRow {
  uint32_t Type;
  uint8_t Bytes;
  bool IsPacked = false;
};
constexpr VertexTypeRow VertexTypeRows[] = {
    {gl::Float, 4},
    {gl::UnsignedByte, 1},
    {gl::Byte, 1},
    {gl::UnsignedShort, 2},
    {gl::Short, 2},
    {gl::UnsignedInt, 4},
    {gl::Int, 4},
    {gl::HalfFloat, 2},
    {gl::Fixed, 4},
    {gl::Double, 8},
    {gl::Int2_10_10_10Rev, 4, true},
    {gl::UnsignedInt2_10_10_10Rev, 4, true},
};

constexpr std::pair<gl::Cmd, uint32_t> ClientArrayRows[] = {
    {gl::Cmd::VertexPointer, gl::VertexArray},
    {gl::Cmd::NormalPointer, gl::NormalArray},
    {gl::Cmd::ColorPointer, gl::ColorArray},
    {gl::Cmd::TexCoordPointer, gl::TextureCoordArray},
};

} // namespace

static const VertexTypeRow *vertexTypeRow(uint32_t Type) {
  const auto *Row = llvm::find_if(VertexTypeRows, [&](const auto &R) { return R.Type == Type; });
  return Row == std::end(VertexTypeRows) ? nullptr : Row;
}

int64_t vertexTypeBytes(uint32_t Type) {
  return vertexTypeRow(Type) ? vertexTypeRow(Type)->Bytes : 0;
}

uint32_t clientArrayOf(const CallSite &Pointer) {
  for (const auto &[Command, Capability] : ClientArrayRows)
    if (Pointer.is(Command))
      return Capability;
  return 0;
}

bool drawsArrays(const CallSite &Site) {
  return Site.does(gl::Action::Draw) && Site.effect().Subject == gl::ObjectKind::VertexArray;
}

bool uploadsToBuffer(const CallSite &Site) {
  return Site.effect().Subject == gl::ObjectKind::Buffer && Site.argument("data") &&
         !Site.argument("format") && !Site.does(gl::Action::Download) &&
         !Site.does(gl::Action::Query);
}

static std::optional<int64_t> smallNumber(const Value &Given) {
  const std::optional<int64_t> Number = Given.integer();
  return Number && *Number >= 0 && *Number <= INT32_MAX ? Number : std::nullopt;
}

std::optional<Attribute> attributeOf(const GlCall &Format, const State &Now) {
  if (Format.does(gl::Action::ClientPointer) && clientArrayOf(Format.site()) == 0)
    return std::nullopt;
  const VertexTypeRow *Row = vertexTypeRow(Format.argument("type").constant().value_or(0));
  const Value Size = Format.argument("size");
  const int64_t Written = Size.exists() ? Size.integer().value_or(0) : 3;
  const int64_t Components = Written == gl::Bgra ? 4 : Written;
  if (!Row || Components < 1 || Components > 4)
    return std::nullopt;
  const int64_t Bytes = Row->Bytes * (Row->IsPacked ? 1 : Components);
  Attribute Made{Format, Format, {}, Row->Type, Components, Row->Bytes, Bytes, {}, {}};
  if (!Format.does(gl::Action::AttribFormat)) {
    Made.Buffer = Format.state().binding(gl::ObjectKind::Buffer, gl::ArrayBuffer).value();
    Made.Stride = Format.argument("stride").is(0) ? Bytes : smallNumber(Format.argument("stride"));
    Made.Offset = smallNumber(Format.argument("pointer"));
    return Made;
  }
  const Fact Tie = Now.get(Cell::AttribBinding, {Format.object(), Format.argument("index")});
  const Value Binding = Tie.isDefault() ? Format.argument("index") : Tie.value();
  const std::optional<GlCall> Source =
      Now.get(Cell::VertexBuffer, {Format.object(), Binding}).setter();
  if (!Tie.isKnown() || !Source || !Source->argument("buffer").exists())
    return Made;
  Made.Source = *Source;
  Made.Buffer = Source->argument("buffer");
  Made.Stride = smallNumber(Source->argument("stride"));
  const std::optional<int64_t> Start = smallNumber(Source->argument("offset"));
  if (const auto Relative = smallNumber(Format.argument("relativeoffset")); Start && Relative)
    Made.Offset = *Start + *Relative;
  return Made;
}

static const Term *soleName(const Value &Name) {
  return Name.choices().size() == 1 && !Name.integer() ? Name.choices().front().What : nullptr;
}

/// None if the size is that of another struct: the memory has then been filled with those.
static std::optional<Data> uploadedBy(Model &File, const GlCall &Upload) {
  std::optional<Data> Given = dataBehind(File, Upload, Upload.argument("data"));
  const Value Size = Upload.argument("size");
  if (!Given || Given->Is != Data::Pointer || !Given->Element->isRecordType() || !Size.argument())
    return Given;
  const auto IsOfOther = [&](const UnaryExprOrTypeTraitExpr *Each) {
    const QualType Type = Each->getTypeOfArgument();
    return Type->isRecordType() && !File.context().hasSameUnqualifiedType(Type, Given->Element);
  };
  return llvm::any_of(Formula(File, {Size.argument(), &Upload.frame()}).ByteFactors, IsOfOther)
             ? std::nullopt
             : Given;
}

const Buffers::History &Buffers::historyOf(const Value &Name) {
  const auto [Entry, IsNew] = Histories.try_emplace(soleName(Name));
  History &Made = Entry->second;
  if (!IsNew || !soleName(Name))
    return Made;
  bool IsUniform = true;
  for (const GlCall &Each : File.objects().callsOn(Name)) {
    if (Each.site().effect().Subject != gl::ObjectKind::Buffer ||
        !File.objects().mayBeSame(Each.object(), Name))
      continue;
    if (allocates(Each))
      Made.Storages.push_back(Each);
    if (!uploadsToBuffer(Each.site()) || Each.argument("data").is(0))
      continue;
    const std::optional<Data> Given = uploadedBy(File, Each);
    IsUniform &= Given && Given->Offset.value_or(0) == 0 &&
                 (!Made.Contents ||
                  File.context().hasSameUnqualifiedType(Given->Element, Made.Contents->Element));
    if (IsUniform && (!Each.argument("offset").exists() || Each.argument("offset").is(0)))
      Made.Contents = Given;
    else if (IsUniform && !Made.Contents)
      IsUniform = false;
  }
  if (!IsUniform)
    Made.Contents.reset();
  if (File.objects().makers(Name).empty())
    Made.Storages.clear();
  return Made;
}

std::vector<GlCall> Buffers::storagesOf(const Value &Name, const State &Now) {
  if (!soleName(Name))
    return {};
  for (const Fact &Storage : {Now.get(Cell::Immutable, {Name}), Now.get(Cell::Image, {Name, 0, 0})})
    if (const std::optional<GlCall> Setter = Storage.setter())
      return {*Setter};
  return historyOf(Name).Storages;
}

std::optional<int64_t> Buffers::sizeOf(const Value &Name, const State &Now) {
  std::optional<int64_t> Largest;
  for (const GlCall &Each : storagesOf(Name, Now)) {
    const std::optional<int64_t> Size = smallNumber(Each.argument("size"));
    if (!Size)
      return std::nullopt;
    Largest = std::max(*Size, Largest.value_or(0));
  }
  return Largest;
}

std::optional<Data> Buffers::contentsOf(const Value &Name, const State &Now) {
  if (!soleName(Name))
    return std::nullopt;
  const std::optional<GlCall> Last = Now.get(Cell::Contents, {Name}).setter();
  if (Last && allocates(*Last) && !Last->argument("data").is(0)) {
    const std::optional<Data> Given = uploadedBy(File, *Last);
    return Given && Given->Offset == 0 ? Given : std::nullopt;
  }
  return historyOf(Name).Contents;
}

const SmallVector<Attribute, 4> &Buffers::attributesElsewhere(const Value &VertexArray) {
  const auto [Entry, IsNew] = SetUps.try_emplace(soleName(VertexArray));
  if (!IsNew || !soleName(VertexArray) || File.objects().makers(VertexArray).size() != 1)
    return Entry->second;
  std::vector<GlCall> Edits = File.objects().callsOn(VertexArray);
  llvm::erase_if(Edits, [](const GlCall &Each) {
    return Each.site().effect().Subject != gl::ObjectKind::VertexArray ||
           Each.does(gl::Action::Bind) || Each.does(gl::Action::Draw) ||
           Each.does(gl::Action::Delete) || Each.does(gl::Action::Query);
  });
  // It must be set up in one go, and never changed.
  if (Edits.empty() || !llvm::all_of(Edits, [&](const GlCall &Each) {
        return Each.canRunWith(Edits.back()) && !Each.does(gl::Action::DisableAttrib);
      }))
    return Entry->second;
  for (const GlCall &Each : Edits) {
    if (!Each.does(gl::Action::AttribPointer) && !Each.does(gl::Action::AttribFormat))
      continue;
    const auto Touches = [&](gl::Action Does) {
      return llvm::count_if(Edits, [&](const GlCall &Other) {
        return Other.does(Does) && Other.argument("index").isSameAs(Each.argument("index"));
      });
    };
    std::optional<Attribute> Found = attributeOf(Each, Edits.back().state());
    if (Found && Touches(gl::Action::EnableAttrib) > 0 && Touches(Each.site().effect().Does) == 1) {
      Found->IsInState = false;
      Entry->second.push_back(*Found);
    }
  }
  return Entry->second;
}

SmallVector<Attribute, 4> Buffers::attributesAt(const GlCall &Draw) {
  const State Now = Draw.state();
  const Value VertexArray = Draw.object();
  SmallVector<Attribute, 4> Found;
  const auto Add = [&](const Fact &Described) {
    if (const std::optional<GlCall> Format = Described.setter())
      if (const std::optional<Attribute> Each = attributeOf(*Format, Now))
        Found.push_back(*Each);
  };
  const State::Listing Described = Now.list(Cell::AttribFormat, {VertexArray});
  for (const Value &Index : Described.Keys)
    if (Now.get(Cell::AttribEnabled, {VertexArray, Index}).is(1))
      Add(Now.get(Cell::AttribFormat, {VertexArray, Index}));
  for (const auto &[Command, Capability] : ClientArrayRows)
    if (Now.enabled(Capability).is(1))
      Add(Now.get(Cell::ClientPointer, {VertexArray, Command}));
  return Found.empty() && Described.Keys.empty() ? attributesElsewhere(VertexArray) : Found;
}

Value Buffers::elementBufferAt(const GlCall &Draw) {
  const Fact Bound = Draw.state().binding(gl::ObjectKind::Buffer, gl::ElementArrayBuffer);
  const Value VertexArray = Draw.object();
  if (Bound.isKnown() || Draw.state().get(Cell::Contents, {Bound.value()}).isSet())
    return Bound.value();
  const auto [Entry, IsNew] = ElementBuffers.try_emplace(soleName(VertexArray));
  if (!IsNew || !soleName(VertexArray))
    return Entry->second;
  SmallVector<Value, 1> Candidates;
  for (const CallSite &Site : File.calls()) {
    if (!Site.is(gl::Cmd::BindBuffer) && !Site.does(gl::Action::ElementBuffer))
      continue;
    for (const GlCall &Each : File.instances(Site)) {
      const bool IsNamed = Each.does(gl::Action::ElementBuffer);
      if ((IsNamed || Each.argument("target").is(gl::ElementArrayBuffer)) &&
          !Each.argument("buffer").is(0) &&
          File.objects().mayBeSame(
              IsNamed ? Each.object() : Each.state().get(Cell::VertexArray).value(), VertexArray))
        Candidates.push_back(Each.argument("buffer"));
    }
  }
  if (Candidates.size() == 1)
    Entry->second = Candidates.front();
  return Entry->second;
}

} // namespace opengl_tidy
