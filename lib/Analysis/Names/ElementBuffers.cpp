// Vertex arrays that are left without the element buffer that was meant for them.

#include "Analysis/Names/ElementBuffers.h"
#include "Analysis/Callers.h"
#include "Analysis/Flow.h"
#include "Analysis/Names/Unbinds.h"
#include "Analysis/State/Objects.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

using gl::Action;

static bool bindsElements(const GlCall &Call) {
  return Call.is(gl::Cmd::BindBuffer) && Call.argument("target").is(gl::ElementArrayBuffer);
}

/// Whether the indices are an offset into the element buffer, and not memory of the program's.
static bool drawsFromElementBuffer(const GlCall &Call) {
  return Call.does(Action::Draw) && Call.command().Name.contains("Elements") &&
         (!Call.argument("indices").exists() || Call.argument("indices").integer());
}

namespace {

class ElementReader {
public:
  ElementReader(Model &File, std::vector<MissingElements> &Into) : File(File), Into(Into) {}

  void read(const Timeline &Run) {
    Outside = LastDraw = nullptr;
    SetUps.clear();
    for (const Event &At : Run.Events) {
      if (At.is(gl::Cmd::BindBuffer) && bindsElements(At.call()))
        readBind(At);
      else if (At.does(Action::Draw) && drawsFromElementBuffer(At.call()))
        readDraw(At);
      else if ((At.does(Action::AttribPointer) || At.does(Action::VertexBuffer)) &&
               At.call().object().source())
        SetUps.insert(At.call().object().choices().front().What);
      // Code out of view makes all state unknown, so a set-up is judged as soon as it ends.
      else if (At.is(gl::Cmd::BindVertexArray))
        endSetUp(At, At.state().get(Cell::VertexArray).value());
      else if (&At == &Run.Events.back())
        for (const Term *Array : SetUps.takeVector())
          judgeSetUp(At, Value(File.flow(), At.visit(), At.when(), File.flow().domain().of(Array)));
      if (At.is(gl::Cmd::BindVertexArray) &&
          At.state().get(Cell::Reserved, {At.call().object()}).isSet())
        SetUps.insert(At.call().object().choices().front().What);
    }
  }

private:
  /// Whether the last draw took its element buffer from the array, as it will again on the next
  /// call.
  bool reliedOnArray(const Event &Unbind, const Value &Array) {
    const std::optional<GlCall> Bind = Unbind.state().get(Cell::VertexArray).setter();
    return LastDraw && Bind && !Array.integer() && Array.isSameAs(LastDraw->call().object()) &&
           Bind->visit().Moment <= LastDraw->visit().Moment &&
           rootOf(Unbind.visit()).Runs->Callers.empty() && !Array.source() &&
           llvm::none_of(Unbind.state().get(Cell::ElementBuffer, {Array}).alternatives(),
                         std::mem_fn(&Fact::isKnown));
  }

  void readBind(const Event &At) {
    const Value Array = At.state().get(Cell::VertexArray).value();
    if (isUnbind(At.call())) {
      if (reliedOnArray(At, Array))
        Into.push_back({MissingElements::UnboundInside, At.site(), LastDraw->site()});
      return;
    }
    // A buffer that is bound later in some vertex array was only bound here to be filled.
    if (Outside && At.call().object().isSameAs(Outside->call().object()))
      Outside = nullptr;
    if (!Array.source())
      Outside = &At;
  }

  std::optional<MissingElements> judge(const Event &At, const Value &Array) {
    if (!Array.isNeverZero() && !At.state().get(Cell::VertexArray).isSet())
      return std::nullopt;
    const Fact Elements = At.state().get(Cell::ElementBuffer, {Array});
    if (const std::optional<GlCall> Setter = Elements.setter(); Setter && isUnbind(*Setter))
      return MissingElements{MissingElements::UnboundInside, &Setter->site(), nullptr};
    if (!Elements.isDefault())
      return std::nullopt;
    if (Outside)
      return MissingElements{MissingElements::BoundOutside, Outside->site(), nullptr};
    return MissingElements{MissingElements::NeverBound, At.site(), nullptr};
  }

  void readDraw(const Event &At) {
    const Value Array = At.call().object();
    if (Array.integer() == 0)
      return;
    SetUps.remove(Array.choices().front().What);
    LastDraw = &At;
    if (std::optional<MissingElements> Found = judge(At, Array)) {
      Found->Draw = At.site();
      Into.push_back(*Found);
    }
  }

  void endSetUp(const Event &At, const Value &Array) {
    if (SetUps.remove(Array.choices().front().What))
      judgeSetUp(At, Array);
  }

  void judgeSetUp(const Event &At, const Value &Array) {
    std::optional<MissingElements> Found = judge(At, Array);
    if (!Found || isSuppliedElsewhere(Array, At))
      return;
    const bool IsBare = Found->Why == MissingElements::NeverBound;
    if (IsBare && (!File.objects().isPrivate(Array) ||
                   (!At.site() && At.state().get(Cell::VertexArray).value().isSameAs(Array))))
      return;
    for (const GlCall &Other : File.objects().callsOn(Array))
      if (drawsFromElementBuffer(Other) && (!IsBare || isOnlyMadeLike(Other.object(), Array)))
        Found->Draw = &Other.site();
    if (IsBare)
      Found->Blamed = Found->Draw;
    const bool HadElements =
        Found->Why == MissingElements::UnboundInside && At.state()
                                                            .get(Cell::ElementBuffer, {Array})
                                                            .setter()
                                                            ->state()
                                                            .get(Cell::ElementBuffer, {Array})
                                                            .value()
                                                            .isNeverZero();
    if (Found->Draw || (HadElements && !hasDraws()))
      Into.push_back(*Found);
  }

  /// Whether a name that another function reads comes from no other set-up, and is only drawn with
  /// indices.
  bool isOnlyMadeLike(const Value &Read, const Value &Array) {
    return File.objects().makers(Read).size() == 1 &&
           llvm::none_of(File.objects().callsOn(Array), [](const GlCall &Call) {
             return Call.does(Action::Draw) && !drawsFromElementBuffer(Call);
           });
  }

  bool hasDraws() const {
    return llvm::any_of(File.graph().calls(),
                        [](const CallSite &Site) { return Site.does(Action::Draw); });
  }

  /// Whether the file, after the set-up or in another function, may give it an element buffer.
  bool isSuppliedElsewhere(const Value &Array, const Event &End) {
    if (!Suppliers) {
      Suppliers.emplace();
      for (const CallSite &Site : File.calls())
        if (Site.is(gl::Cmd::BindBuffer) || Site.does(Action::ElementBuffer))
          for (const GlCall &Call : File.instances(Site))
            if (Site.does(Action::ElementBuffer) ||
                (Call.argument("target").mayBe(gl::ElementArrayBuffer) && !isUnbind(Call)))
              Suppliers->push_back(Call);
    }
    return llvm::any_of(*Suppliers, [&](const GlCall &Call) {
      if (Call.site().does(Action::ElementBuffer))
        return true;
      const Value Bound = Call.state().get(Cell::VertexArray).value();
      const bool IsOfSetUp = (Outside && Outside->site() == &Call.site()) ||
                             Call.state().get(Cell::Made, {Bound}).isSet();
      if (IsOfSetUp)
        return Bound.isSameAs(Array) && Call.visit().Moment > End.visit().Moment;
      return !Call.state().get(Cell::VertexArray).isSet() || File.objects().mayBeSame(Bound, Array);
    });
  }

  Model &File;
  std::vector<MissingElements> &Into;
  /// The last bind of an element buffer that went to no vertex array made in view.
  const Event *Outside = nullptr;
  /// The vertex arrays that were made in view, are being set up, and are not yet judged.
  llvm::SetVector<const Term *> SetUps;
  const Event *LastDraw = nullptr;
  std::optional<std::vector<GlCall>> Suppliers;
};

} // namespace

std::vector<MissingElements> missingElements(Model &File) {
  std::vector<MissingElements> Found;
  if (llvm::none_of(File.graph().calls(),
                    [](const CallSite &Site) { return Site.is(gl::Cmd::BindVertexArray); }))
    return Found;
  ElementReader Reader(File, Found);
  for (const Timeline &Run : File.timelines())
    Reader.read(Run);
  return Found;
}

} // namespace opengl_tidy
