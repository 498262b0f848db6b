// Builds calls from the registry's signatures and makes them through libffi.

#include "Probe.h"
#include "Registry/Enums.h"
#include "Registry/Masks.h"
#include "llvm/ADT/STLExtras.h"
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

namespace opengl_tidy::gl::test {
namespace {

constexpr unsigned MaxParameters = 20;

union Slot {
  uint8_t Flag;
  int32_t Word;
  int64_t Wide;
  float Single;
  double Real;
  void *Pointer;
};

ffi_type *ffiType(const Type &Of) {
  if (Of.Pointers != 0 || Of.Base == Scalar::Handle)
    return &ffi_type_pointer;
  if (Of.Base == Scalar::Float || Of.Base == Scalar::Double)
    return Of.Base == Scalar::Float ? &ffi_type_float : &ffi_type_double;
  if (Of.Base == Scalar::Boolean)
    return &ffi_type_uint8;
  if (Of.Spelling.contains("ptr"))
    return sizeof(void *) == sizeof(int64_t) ? &ffi_type_sint64 : &ffi_type_sint32;
  return Of.Spelling.contains("64") ? &ffi_type_sint64 : &ffi_type_sint32;
}

Slot slotFor(const ffi_type *Passed, int64_t Value) {
  Slot Result{};
  if (Passed == &ffi_type_float)
    Result.Single = static_cast<float>(Value);
  else if (Passed == &ffi_type_double)
    Result.Real = static_cast<double>(Value);
  else if (Passed == &ffi_type_uint8)
    Result.Flag = static_cast<uint8_t>(Value);
  else if (Passed->size == sizeof(int64_t))
    Result.Wide = Value;
  else
    Result.Word = static_cast<int32_t>(Value);
  return Result;
}

/// Memory for a pointer parameter: a few equal elements if GL reads them, and room to write.
void *elements(unsigned Position, const Type &Of, int64_t Value) {
  constexpr unsigned Filled = 4;
  static union {
    int32_t Words[1024];
    float Singles[1024];
    double Reals[512];
  } Memory[MaxParameters];
  auto &Block = Memory[Position];
  for (unsigned I = 0; I < Filled; ++I) {
    if (Of.Base == Scalar::Float)
      Block.Singles[I] = static_cast<float>(Value);
    else if (Of.Base == Scalar::Double)
      Block.Reals[I] = static_cast<double>(Value);
    else
      Block.Words[I] = static_cast<int32_t>(Value);
  }
  return &Block;
}

int64_t plausibleValue(const Command &C, llvm::StringRef Role) {
  if (Role == "stride" && C.Name.starts_with("glMap"))
    return 4;
  if (Role == "textarget")
    return C.Name.contains("1D") ? Texture1D : Texture3D;
  static const Choices Values = {{"width", 1},
                                 {"height", 1},
                                 {"depth", 1},
                                 {"levels", 1},
                                 {"samples", 1},
                                 {"n", 1},
                                 {"numattachments", 1},
                                 {"param", 1},
                                 {"value", 1},
                                 {"uniformcount", 1},
                                 {"order", 1},
                                 {"uorder", 1},
                                 {"vorder", 1},
                                 {"u2", 1},
                                 {"v2", 1},
                                 {"size", 4},
                                 {"length", 4},
                                 {"ustride", 4},
                                 {"vstride", 4},
                                 {"writeoffset", 4},
                                 {"imagesize", 8},
                                 {"target", Texture2D},
                                 {"texunit", Texture0},
                                 {"pname", Samples},
                                 {"bufsize", 1024}};
  return chosen(Values, Role).value_or(0);
}

bool startsWithAny(llvm::StringRef Name, std::initializer_list<llvm::StringRef> Prefixes) {
  return llvm::any_of(Prefixes, [&](llvm::StringRef Prefix) { return Name.starts_with(Prefix); });
}

} // namespace

std::optional<int64_t> chosen(const Choices &Arguments, llvm::StringRef Role) {
  const auto Found = Arguments.find(Role);
  return Found == Arguments.end() ? std::nullopt : std::optional(Found->second);
}

Probe::Probe(Context &Gl, const Command &Subject)
    : Gl(Gl), Subject(Subject), Function(eglGetProcAddress(Subject.Name.str().c_str())) {
  for (const Parameter &P : Subject.Parameters)
    Types.push_back(ffiType(P.Of));
  ffi_prep_cif(&Interface, FFI_DEFAULT_ABI, Types.size(), &ffi_type_void, Types.data());
}

Probe::~Probe() {
  // These leave state behind that would make the next commands fail.
  if (startsWithAny(Subject.Name,
                    {"glEnable", "glPixelStore", "glActiveTexture", "glClientActiveTexture",
                     "glMatrixMode", "glBlend", "glPolygonMode", "glProgramParameter",
                     "glUseProgramStages", "glBindTransformFeedback", "glBindSampler"}))
    Gl.restart();
}

Call Probe::complete(Choices Arguments) const {
  const auto Known = [&](llvm::StringRef Role) { return chosen(Arguments, Role); };
  Call Result;
  for (const Parameter &P : Subject.Parameters) {
    int64_t Value = plausibleValue(Subject, P.Role);
    const MaskRule *Mask = findMaskRule(Subject, P.Role);
    if (const EnumRule *Rule = findEnumRule(Subject, P.Role, Known))
      Value = Rule->ListsMistakes ? Viewport : Rule->Values.front();
    else if (Mask && !Mask->Bits.empty())
      Value = Mask->Bits.front();

    else if (P.Role == "timeout")
      Value = Subject.Id == Cmd::WaitSync ? -1 : 0;
    if (P.Object != ObjectKind::None)
      Value = 1;
    Result.Arguments.push_back(Arguments.try_emplace(P.Role, Value).first->second);
  }
  return Result;
}

std::optional<Call> Probe::tryEachTexture(const Choices &Arguments) {
  Call Candidate = complete(Arguments);
  for (const uint32_t Target : {Texture2D, Texture1D, Texture3D, TextureRectangle, TextureBuffer,
                                Texture2DMultisample, Texture2DMultisampleArray}) {
    Candidate.TextureTarget = Target;
    if (Gl.object(ObjectKind::Texture, Target) != 0 && run(Candidate) == NoError)
      return Candidate;
  }
  return std::nullopt;
}

std::optional<Call> Probe::findAccepted(const Choices &Arguments) {
  constexpr size_t MaxAlternatives = 26;
  if (std::optional<Call> Found = tryEachTexture(Arguments))
    return Found;
  const auto Known = [&](llvm::StringRef Role) { return chosen(Arguments, Role); };
  for (const Parameter &P : Subject.Parameters) {
    const EnumRule *Rule = Known(P.Role) ? nullptr : findEnumRule(Subject, P.Role, Known);
    if (!Rule || Rule->ListsMistakes)
      continue;
    Choices Varied = Arguments;
    for (const uint32_t Other : Rule->Values.drop_front().take_front(MaxAlternatives)) {
      Varied[P.Role] = Other;
      if (std::optional<Call> Found = tryEachTexture(Varied))
        return Found;
    }
  }
  return std::nullopt;
}

uint32_t Probe::run(const Call &Made) {
  Slot Slots[MaxParameters];
  void *Addresses[MaxParameters];
  for (unsigned I = 0; I < Types.size(); ++I) {
    const Parameter &P = Subject.Parameters[I];
    int64_t Value = Made.Arguments[I];
    if (P.Object != ObjectKind::None && P.Object != ObjectKind::DisplayList)
      Value = static_cast<int64_t>(Gl.object(P.Object, Made.TextureTarget));
    if (P.Of.Pointers == 0)
      Slots[I] = slotFor(Types[I], Value);
    else // An indirect command is at an offset into the bound buffer.
      Slots[I].Pointer = P.Role == "indirect" ? nullptr : elements(I, P.Of, Value);
    Addresses[I] = &Slots[I];
  }
  ffi_call(&Interface, Function, nullptr, Addresses);
  if (Subject.Id == Cmd::Begin) // glGetError is not allowed before glEnd.
    glEnd();
  const GLenum Error = glGetError();
  if (Error == GL_NO_ERROR)
    undo();
  return Error;
}

void Probe::undo() {
  const llvm::StringRef Name = Subject.Name;
  if (startsWithAny(Name, {"glBeginQuery", "glBeginConditionalRender", "glBeginTransformFeedback",
                           "glNewList", "glRenderMode"}))
    Gl.restart();
  else if (!Name.starts_with("glGet") &&
           (Name.contains("Storage") || Name.contains("Image") ||
            Name.contains_insensitive("buffer") || Name.contains("Bind")))
    Gl.renewObjects();
}

} // namespace opengl_tidy::gl::test
