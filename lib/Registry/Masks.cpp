// The table of mask parameters.

#include "Registry/Masks.h"
#include "Registry/Constants.h"
#include "Registry/Sets.h"

namespace opengl_tidy::gl {
namespace {

constexpr bool AllBits = true;
constexpr bool OthersIgnored = true;

constexpr MaskRule MaskTable[] = {
    {{"Clear", "mask"},
     Of<ColorBufferBit, DepthBufferBit, StencilBufferBit, AccumBufferBit, CoverageBufferBitNv>},
    {{"BlitFramebuffer BlitNamedFramebuffer", "mask"},
     Of<ColorBufferBit, DepthBufferBit, StencilBufferBit>},
    {{"MapBufferRange MapNamedBufferRange", "access"},
     Of<MapReadBit, MapWriteBit, MapInvalidateRangeBit, MapInvalidateBufferBit, MapFlushExplicitBit,
        MapUnsynchronizedBit, MapPersistentBit, MapCoherentBit>},
    {{"BufferStorage NamedBufferStorage", "flags"},
     Of<MapReadBit, MapWriteBit, MapPersistentBit, MapCoherentBit, DynamicStorageBit,
        ClientStorageBit, SparseStorageBitArb, PerGpuStorageBitNv, ExternalStorageBitNvx>},
    {{"MemoryBarrier", "barriers"},
     Of<VertexAttribArrayBarrierBit, ElementArrayBarrierBit, UniformBarrierBit,
        TextureFetchBarrierBit, ShaderGlobalAccessBarrierBitNv, ShaderImageAccessBarrierBit,
        CommandBarrierBit, PixelBufferBarrierBit, TextureUpdateBarrierBit, BufferUpdateBarrierBit,
        FramebufferBarrierBit, TransformFeedbackBarrierBit, AtomicCounterBarrierBit,
        ShaderStorageBarrierBit, ClientMappedBufferBarrierBit, QueryBufferBarrierBit>,
     AllBits},
    {{"MemoryBarrierByRegion", "barriers"},
     Of<AtomicCounterBarrierBit, FramebufferBarrierBit, ShaderImageAccessBarrierBit,
        ShaderStorageBarrierBit, TextureFetchBarrierBit, UniformBarrierBit>,
     AllBits},
    {{"UseProgramStages", "stages"},
     Of<VertexShaderBit, FragmentShaderBit, GeometryShaderBit, TessControlShaderBit,
        TessEvaluationShaderBit, ComputeShaderBit, MeshShaderBitNv, TaskShaderBitNv>,
     AllBits},
    {{"ClientWaitSync", "flags"}, Of<SyncFlushCommandsBit>},
    {{"FenceSync WaitSync", "flags"}, {}},
    {{"PushAttrib", "mask"},
     Of<CurrentBit, PointBit, LineBit, PolygonBit, PolygonStippleBit, PixelModeBit, LightingBit,
        FogBit, DepthBufferBit, AccumBufferBit, StencilBufferBit, ViewportBit, TransformBit,
        EnableBit, ColorBufferBit, HintBit, EvalBit, ListBit, TextureBit, ScissorBit,
        MultisampleBit>,
     AllBits,
     OthersIgnored},
    {{"PushClientAttrib", "mask"},
     Of<ClientPixelStoreBit, ClientVertexArrayBit>,
     AllBits,
     OthersIgnored},
};

} // namespace

uint32_t MaskRule::strayBits(uint32_t Value) const {
  if (HasAllBits && Value == UINT32_MAX)
    return 0;
  for (const uint32_t Bit : Bits)
    Value &= ~Bit;
  return Value;
}

llvm::ArrayRef<MaskRule> maskRules() { return MaskTable; }

const MaskRule *findMaskRule(const Command &C, llvm::StringRef Role) {
  return findRule(maskRules(), C, Role, [](llvm::StringRef) { return std::nullopt; });
}

} // namespace opengl_tidy::gl
