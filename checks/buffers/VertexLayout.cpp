/// A description of vertices or indices that does not fit the data.
///
/// ## What it finds
///
/// - A stride, offset or type at odds with the C or C++ type of the data, whether that is a client
///   array or was uploaded to the buffer. This includes a stride or offset counted in elements.
/// - Attributes of one buffer that overlap, or two that are given the same index.
/// - An index type that is not that of the indices, or an offset that lies inside an index.
/// - A draw of more vertices or indices than the array or buffer holds, and a count of faces.
/// - A pointer to the program's own array while a buffer is bound, which makes it an offset.
/// - An attribute that is described and never enabled or the reverse, or is tied to a binding that
///   has no buffer.
/// - A buffer that is drawn from or written, and never gets storage.
///
/// Arrays of bytes may hold anything, and an integer may hold smaller or packed components. So may
/// an array of floats, in a file that casts a pointer to floats into one to integers.
///
/// ## Why it matters
///
/// OpenGL raises no error. The mesh is scrambled, black or missing, or the driver crashes.
///
/// ## Example
///
/// ```c
/// struct corner { float x, y, shade; };
///
/// void draw_sail(void) {
///   static const struct corner sail[] = {{-1, -1, 0}, {1, -1, 0.5f}, {0, 1, 1}};
///   glEnableClientState(GL_VERTEX_ARRAY);
///   glVertexPointer(2, GL_FLOAT, 0, sail);
///   glDrawArrays(GL_TRIANGLES, 0, 3);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// struct corner { float x, y, shade; };
///
/// void draw_sail(void) {
///   static const struct corner sail[] = {{-1, -1, 0}, {1, -1, 0.5f}, {0, 1, 1}};
///   glEnableClientState(GL_VERTEX_ARRAY);
///   glVertexPointer(2, GL_FLOAT, sizeof(struct corner), sail);
///   glDrawArrays(GL_TRIANGLES, 0, 3);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The type of a buffer's data is unknown if it is filled through a mapping or in another file, or
/// if its uploads have different types, unless `offsetof` names it. The values of indices are
/// looked at only where they are written out.

#include "Analysis/Buffers/Fit.h"
#include "Analysis/Buffers/Indices.h"
#include "Analysis/Buffers/LoneArrays.h"
#include "Analysis/Buffers/VertexData.h"
#include "Analysis/Names/Unfilled.h"
#include "Check/GlCheck.h"

using namespace clang;

namespace opengl_tidy {
namespace {

class VertexLayout : public GlCheck {
  static bool describes(const CallSite &Site) {
    return Site.does(gl::Action::AttribPointer) || Site.does(gl::Action::AttribFormat) ||
           clientArrayOf(Site) != 0;
  }

  void checkFile() override {
    if (!hasCall(model(),
                 [](const CallSite &Site) { return describes(Site) || drawsArrays(Site); }))
      return;
    Known.emplace(model());
    for (const Timeline &Run : model().timelines()) {
      SmallVector<GlCall, 8> Described;
      forEachConcreteEvent(Run, [&](const Event &Each) {
        const bool Draws = Each.site() && drawsArrays(*Each.site());
        if (Draws || Each.isOpaque() || Each.is(gl::Cmd::BindVertexArray) ||
            &Each == &Run.Events.back() || Described.size() == MaxDescribed)
          checkSetUp(std::exchange(Described, {}), Each);
        if (Draws)
          checkDraw(Each.call());
        else if (Each.site() && describes(*Each.site()))
          Described.push_back(Each.call());
      });
    }
    llvm::for_each(findLoneArrays(model()), [&](const GlCall &Each) { reportLone(Each.site()); });
    for (const auto &[Maker, Use] : findUnfilled(model(), gl::ObjectKind::Buffer))
      report(*Use, "the buffer never gets storage, so there is nothing to draw from or write to; "
                   "call glBufferData for it first")
          .note(Maker, "it is made here");
  }

  void reportLone(const CallSite &Half) {
    if (llvm::any_of(Half.function().GlCalls, [&](auto *Each) { return Reported.contains(Each); }))
      return;
    if (describes(Half))
      report(Half, "this array is described but never enabled, so every vertex gets the same "
                   "value; call %0 for it")
          << (clientArrayOf(Half) != 0 ? "glEnableClientState" : "glEnableVertexAttribArray");
    else
      report(Half, "this array is enabled but never described, so the draw fails or reads some "
                   "other data; give its pointer");
  }

  void checkUnknownStride(const GlCall &Call) {
    const Value Stride = Call.argument("stride");
    if (Stride.exists() && !Stride.integer() && Stride.isSameAs(Call.argument("size")) &&
        Call.argument("type").isOneOf({gl::Float, gl::Int, gl::UnsignedInt}) &&
        Reported.insert(&Call.site()).second)
      report(Stride, "the stride is the number of components, so vertices run into each other; "
                     "give the size of one vertex in bytes");
  }

  /// Judges the descriptions once no more are being added.
  void checkSetUp(ArrayRef<GlCall> Described, const Event &End) {
    SmallVector<Attribute, 8> All;
    bool IsWrong = false;
    for (const auto [Position, Each] : llvm::enumerate(Described)) {
      const bool Reaches = model().paths().overlap(Each.when(), End.when());
      const State Now = Reaches ? End.state().under(Each.when()) : Each.state();
      if (const std::optional<Attribute> Found = attributeOf(Each, Now)) {
        IsWrong |= reportsData(*Found, Now);
        if (Reaches && isInForce(Each, Described.drop_front(Position + 1), Now))
          All.push_back(*Found);
        else if (Reaches && !IsWrong)
          IsWrong = reportsRepeatedIndex(*Found, Now);
      } else {
        checkUnknownStride(Each);
      }
    }
    for (const auto [Position, Each] : llvm::enumerate(All)) {
      if (!Reported.contains(&Each.Format.site()))
        checkSwitchedOn(Each, All, End);
      for (const Attribute &Earlier : ArrayRef(All).take_front(Position))
        IsWrong = IsWrong || reportsOverlap(Earlier, Each, All);
    }
  }

  /// A line was copied for the next attribute, and kept its index.
  bool reportsRepeatedIndex(const Attribute &First, const State &Now) {
    const GlCall &Lost = First.Format;
    const Value Index = Lost.argument("index");
    if (!Index.exists() || Index.integer().value_or(0) < 0)
      return false;
    const std::optional<GlCall> Last = Now.get(Cell::AttribFormat, {Lost.object(), Index}).setter();
    if (!Last || &Last->frame() != &Lost.frame() || &Last->site() == &Lost.site() ||
        Last->visit().Before.Path != Lost.visit().Before.Path)
      return false;
    const std::optional<Attribute> Second = attributeOf(*Last, Now);
    if (!Second || (offsetArgument(*Second).isSameAs(offsetArgument(First)) &&
                    Second->Buffer.isSameAs(First.Buffer)))
      return false;
    reportAt(*Second, Last->argument("index"),
             "%0 is described again before any draw, so the first description is lost; "
             "give each attribute its own index")
            .note(Lost, "it is first described here")
        << (Index.integer() ? "attribute " + std::to_string(*Index.integer()) : "this attribute");
    return true;
  }

  Finding &reportAt(const Attribute &Of, const Value &Wrong, StringRef Message) {
    Reported.insert(&Of.Format.site());
    return report(Wrong, Message);
  }

  bool reportsData(const Attribute &Of, const State &Now) {
    const Value Stride = Of.Source.argument("stride");
    if (Of.Stride && *Of.Stride < Of.Bytes) {
      reportAt(Of, Stride,
               "the stride is %0 but the attribute alone has %1 bytes, so vertices run "
               "into each other; give the size of one vertex in bytes")
          << *Of.Stride << Of.Bytes;
      return true;
    }
    if (reportsHiddenPointer(Of.Format, "pointer", gl::ArrayBuffer)) {
      Reported.insert(&Of.Format.site());
      return true;
    }
    const std::optional<Data> Held = Known->dataOf(Of, Now);
    const ASTContext &Context = model().context();
    const Misfit Found = Held ? misfitOf(Of, *Held, Context) : Misfit();
    Finding *Made = nullptr;
    switch (Found.Is) {
    case Misfit::None:
      return reportsOddOffset(Of, Held);
    case Misfit::Stride:
      Made = &(reportAt(Of, Stride,
                        "vertices are read %0 bytes apart but each %1 has %2, so the "
                        "mesh is scrambled; make the stride %2")
               << *Of.Stride << typeName(Held->Element, Context) << Held->ElementBytes);
      break;
    case Misfit::Offset:
      Made = &(reportAt(Of, offsetArgument(Of),
                        "offset %0 lies inside a %1, so the attribute is "
                        "garbage; give the offset in bytes")
               << *Held->Offset << typeName(Found.Scalar, Context));
      break;
    case Misfit::Type:
      if (Held->Element->isRealFloatingType() && Of.Type != gl::Float && Known->packsIntoFloats())
        return false;
      Made = &(reportAt(Of, Of.Format.argument("type"),
                        "the data holds %0 where this reads %1, so the attribute is garbage; make "
                        "the type, size and offset those of the data")
               << typeName(Found.Scalar, Context) << Of.Format.argument("type"));
      break;
    case Misfit::Remainder:
      Made = &(reportAt(Of, Stride,
                        "the %0 bytes of the data are no whole number of vertices of %1, so the "
                        "mesh is scrambled; make the stride the size of one vertex")
               << Held->Bytes->factor() << *Of.Stride);
      break;
    case Misfit::Hidden:
      Made = &(reportAt(Of, offsetArgument(Of),
                        "%0 has virtual functions and starts with a hidden pointer, so the "
                        "attribute is garbage; give the offset of the member")
               << typeName(Held->Element, Context));
      break;
    case Misfit::Length:
      Made = &(reportAt(Of, offsetArgument(Of),
                        "%0 components from here run past the end of %1, so the last come from the "
                        "next vertex; make the size and offset those of the member")
               << Of.Components << typeName(Held->Element, Context));
      break;
    }
    Made->note(Held->Where, "the data is here");
    return true;
  }

  bool reportsHiddenPointer(const GlCall &Call, StringRef Role, uint32_t Target) {
    const std::optional<GlCall> Bind = bindThatHides(model(), Call, Call.argument(Role), Target);
    if (Bind)
      report(Call.argument(Role),
             "a buffer is bound, so this address is taken for an offset far past its end and "
             "nothing is drawn; pass the offset, or bind buffer 0 first")
          .note(*Bind, "the buffer is bound here");
    return Bind.has_value();
  }

  /// A packed struct has an odd stride as well.
  bool reportsOddOffset(const Attribute &Of, const std::optional<Data> &Held) {
    if ((Held && Held->Element->isRecordType()) || Of.Type != gl::Float || !Of.Offset ||
        !Of.Stride || *Of.Offset % Of.UnitBytes == 0 || *Of.Stride % Of.UnitBytes != 0 ||
        *Of.Offset >= *Of.Stride || !offsetArgument(Of).isCertain())
      return false;
    reportAt(Of, offsetArgument(Of),
             "offset %0 lies inside a float, so the attribute is garbage; give the offset in bytes")
        << *Of.Offset;
    return true;
  }

  bool reportsOverlap(const Attribute &First, const Attribute &Second, ArrayRef<Attribute> All) {
    if (sharesBuffer(First, Second)
            ? !overlaps(First, Second, All) && !Known->missesItsBuffer(First, Second, All)
            : !Known->collideInArray(First, Second))
      return false;
    reportAt(Second, offsetArgument(Second),
             "this attribute overlaps another in the same buffer, so one gets the other's values; "
             "give each its own offset, and both the size of a whole vertex as the stride")
        .note(First.Format, "the other attribute is described here");
    return true;
  }

  void checkSwitchedOn(const Attribute &Of, ArrayRef<Attribute> All, const Event &End) {
    const State Now = End.state().under(Of.Format.when());
    const auto SwitchOf = [&](const Attribute &Each) {
      const uint32_t ClientArray = clientArrayOf(Each.Format.site());
      return ClientArray != 0 ? Now.enabled(ClientArray)
                              : Now.get(Cell::AttribEnabled,
                                        {Each.Format.object(), Each.Format.argument("index")});
    };
    const Fact Switch = SwitchOf(Of);
    if (Switch.is(1))
      return End.isOpaque() ? void() : checkBinding(Of, Now, End);
    // Without a vertex array object, a program may turn an array on once and for all elsewhere.
    const bool HasOwnObject =
        Of.Format.argument("vaobj").exists() ||
        (Of.Format.state().get(Cell::VertexArray).isSet() && !Of.Format.object().is(0));
    const bool OthersAreOn = HasOwnObject && llvm::any_of(All, [&](const Attribute &Each) {
                               return &Each.Format.frame() == &Of.Format.frame() &&
                                      (SwitchOf(Each).is(1) || Known->wasEnabled(Each.Format, End));
                             });
    const uint32_t ClientArray = clientArrayOf(Of.Format.site());
    // A vertex array keeps its switches, so tidying up before it is unbound undoes the set-up.
    const bool IsUndone = ClientArray == 0 && HasOwnObject && Switch.is(0) && Switch.setter() &&
                          End.is(gl::Cmd::BindVertexArray) && Known->wasEnabled(Of.Format, End) &&
                          Of.Format.object().source() && hasCall(model(), drawsArrays);
    if (!(Switch.isSet() ? IsUndone : (Switch.isDefault() && !End.isOpaque()) || OthersAreOn) ||
        (ClientArray != 0
             ? Known->enablesAnywhere(ClientArray)
             : Known->mayHappen(gl::Action::EnableAttrib, "index", Of.Format.argument("index"),
                                Of.Format, Switch.isKnown() ? &End : nullptr)))
      return;
    Reported.insert(&Of.Format.site());
    if (IsUndone) {
      report(Switch.setter()->site(), "the array is disabled while its vertex array is bound, so "
                                      "every vertex gets the same value; remove this call");
      return;
    }
    report(Of.Format.site(), "this array is described but never enabled, so every vertex gets the "
                             "same value; call %0 for it")
        << (ClientArray != 0                       ? "glEnableClientState"
            : Of.Format.argument("vaobj").exists() ? "glEnableVertexArrayAttrib"
                                                   : "glEnableVertexAttribArray");
  }

  void checkBinding(const Attribute &Of, const State &Now, const Event &End) {
    const GlCall &Format = Of.Format;
    if (!Format.does(gl::Action::AttribFormat))
      return;
    const Fact Tie = Now.get(Cell::AttribBinding, {Format.object(), Format.argument("index")});
    const Value Binding = Tie.isDefault() ? Format.argument("index") : Tie.value();
    // A vertex array that has no buffer at all may get one in another file.
    const bool IsFinished = End.does(gl::Action::Draw) ||
                            Known->mayHappen(gl::Action::VertexBuffer, "bindingindex", {}, Format);
    if (!Binding.integer() || !IsFinished ||
        !Now.get(Cell::VertexBuffer, {Format.object(), Binding}).isDefault() ||
        Known->mayHappen(gl::Action::VertexBuffer, "bindingindex", Binding, Format))
      return;
    report(Tie.setter().value_or(Format).site(),
           "the attribute reads binding %0, which is given no buffer, so the draw fails or reads "
           "nothing; tie it to the binding that has the buffer")
        << *Binding.integer();
  }

  void checkDraw(const GlCall &Draw) {
    if (!Draw.argument("count").exists() || Draw.argument("drawcount").exists())
      return;
    const int64_t First = Draw.argument("first").integer().value_or(-1);
    if (Draw.argument("indices").exists())
      checkIndices(Draw);
    else if (First >= 0)
      checkLengths(Draw, First, Draw.argument("count").integer().value_or(0));
  }

  void checkLengths(const GlCall &Draw, int64_t First, int64_t Count) {
    for (const Attribute &Each : Known->buffers().attributesAt(Draw)) {
      if (Each.Stride.value_or(0) == 0 || Reported.contains(&Each.Format.site()) ||
          Known->mayBeInstanced(Each, Draw))
        continue;
      if (Count <= 0 && reportsElementCount(Each, Draw))
        return;
      const std::optional<int64_t> Bytes = Known->bytesFrom(
          Each.Format, Each.Format.argument("pointer"), Each.Offset, Each.Buffer, Draw);
      const int64_t Held =
          Bytes && *Bytes >= Each.Bytes ? ((*Bytes - Each.Bytes) / *Each.Stride) + 1 : 0;
      if (Count > 0 && Held > 0 && Held < First + Count) {
        Finding &Found = Draw.argument("indices").exists()
                             ? report(Draw.argument("indices"),
                                      "an index is %0 but the data holds %1 vertices, so the draw "
                                      "reads past the end; give every array all the vertices, and "
                                      "count them from 0")
                                   << Count - 1 << Held
                             : reportTooMany(Draw, "vertices", First + Count, Held);
        Found.note(Each.Format, "the array is described here");
        return;
      }
    }
  }

  bool reportsElementCount(const Attribute &Of, const GlCall &Draw) {
    const Value Count = Draw.argument("count");
    const Formula Written(model(), {Count.argument(), &Draw.frame()});
    if (!Written.IsProduct || Written.Constant != 1 || Written.Counted.size() != 1 ||
        !Written.Others.empty())
      return false;
    const std::optional<Data> Held = Known->dataOf(Of, Draw.state());
    if (!Held || Held->Is != Data::Container || Held->ElementBytes >= *Of.Stride ||
        !isSamePlace(model(), Written.Counted.front(), Held->Whole))
      return false;
    report(Count,
           "this counts elements of %0 but a vertex has %1 bytes, so the draw reads past the "
           "end; divide by the number of elements in a vertex")
            .note(Of.Format, "the array is described here")
        << typeName(Held->Element, model().context()) << *Of.Stride;
    return true;
  }

  Finding &reportTooMany(const GlCall &Draw, StringRef What, int64_t Needed, int64_t Held) {
    return report(Draw.argument("count"), "the draw needs %0 %1 but the data holds %2, so it reads "
                                          "past the end; pass the number of %1")
           << Needed << What << Held;
  }

  void checkIndices(const GlCall &Draw) {
    const Value Type = Draw.argument("type");
    const Value Indices = Draw.argument("indices");
    if (!Type.isOneOf({gl::UnsignedByte, gl::UnsignedShort, gl::UnsignedInt}) ||
        reportsHiddenPointer(Draw, "indices", gl::ElementArrayBuffer))
      return;
    const Value Buffer = Indices.integer() ? Known->buffers().elementBufferAt(Draw) : Value();
    const std::optional<Data> Held = Indices.integer()
                                         ? Known->buffers().contentsOf(Buffer, Draw.state())
                                         : dataBehind(model(), Draw, Indices);
    const int64_t Unit = vertexTypeBytes(*Type.constant());
    const QualType Actual = Held ? indexTypeOf(*Held, model().context()) : QualType();
    if (!Actual.isNull() &&
        (Actual->isFloatingType() || byteSizeOf(Actual, model().context()) != Unit)) {
      report(Type, "the indices are %0 but are read as %1, so the wrong vertices are joined; make "
                   "the two types agree")
              .about(*Draw.argument("count").argument())
              .note(Held->Where, "the indices are here")
          << typeName(Actual, model().context()) << Type;
      return;
    }
    if (const int64_t Offset = Indices.integer().value_or(0); Offset > 0 && Offset % Unit != 0) {
      report(Indices, "offset %0 lies inside an index of %1 bytes, so the wrong vertices are "
                      "joined; give the offset in bytes")
          << Offset << Unit;
      return;
    }
    const int64_t Count = Draw.argument("count").integer().value_or(0);
    const int64_t Bytes =
        Known->bytesFrom(Draw, Indices, Indices.integer(), Buffer, Draw).value_or(0);
    if (Bytes > 0 && Bytes / Unit < Count)
      reportTooMany(Draw, "indices", Count, Bytes / Unit);
    else if (!Actual.isNull() && countsFaces(model(), Draw, *Held, Unit))
      report(Draw.argument("count"), "this counts elements of %0 but each holds %1 indices, so "
                                     "most of the mesh is missing; multiply by %1")
          << typeName(Held->Element, model().context()) << Held->ElementBytes / Unit;
    else if (const auto Highest = highestIndex(model(), Known->buffers(), Draw))
      checkLengths(Draw, 0, *Highest + 1);
  }

  static constexpr size_t MaxDescribed = 64;

  std::optional<VertexData> Known;
  llvm::SmallPtrSet<const CallSite *, 4> Reported;
};

} // namespace

OPENGL_DEFINE_CHECK(VertexLayout)

} // namespace opengl_tidy
