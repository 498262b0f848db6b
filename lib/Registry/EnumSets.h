// The sets of constants, and the families of commands, that the tables of rules are made of.

#ifndef OPENGL_TIDY_REGISTRY_ENUMSETS_H
#define OPENGL_TIDY_REGISTRY_ENUMSETS_H

#include "Registry/Constants.h"
#include "Registry/FormatTables.h"
#include "Registry/Sets.h"
#include "llvm/ADT/StringRef.h"

namespace opengl_tidy::gl::sets {

// Families of commands.

inline constexpr llvm::StringLiteral SetsSampling =
    "TexParameter* TextureParameter* MultiTexParameter* SamplerParameter*";
inline constexpr llvm::StringLiteral SetsTextureParameter =
    "TexParameter* TextureParameter* MultiTexParameter*";
inline constexpr llvm::StringLiteral SetsTexEnv = "TexEnv* MultiTexEnv*";
inline constexpr llvm::StringLiteral UsesTexEnv = "TexEnv* MultiTexEnv* GetTexEnv* GetMultiTexEnv*";
inline constexpr llvm::StringLiteral SetsLight = "Lightf* Lighti*";
inline constexpr llvm::StringLiteral SpecifiesImage =
    "TexImage1D TexImage2D TexImage3D TextureImage* MultiTexImage*";
inline constexpr llvm::StringLiteral AllocatesLevels = "TexStorage* TextureStorage*";
inline constexpr llvm::StringLiteral TransfersPixels =
    "TexImage* TextureImage* MultiTexImage* TexSubImage* TextureSubImage* MultiTexSubImage* "
    "GetTexImage GetnTexImage GetTextureImage* GetTextureSubImage GetMultiTexImage* ClearTex* "
    "ReadPixels ReadnPixels DrawPixels ClearBufferData ClearBufferSubData ClearNamedBuffer*";
inline constexpr llvm::StringLiteral FormatsAttribute =
    "VertexAttribPointer VertexAttribFormat VertexArrayAttribFormat "
    "VertexArrayVertexAttribFormatEXT VertexArrayVertexAttribOffsetEXT";
inline constexpr llvm::StringLiteral FormatsIntegerAttribute =
    "VertexAttribIPointer VertexAttribIFormat VertexArrayAttribIFormat "
    "VertexArrayVertexAttribIFormatEXT VertexArrayVertexAttribIOffsetEXT";
inline constexpr llvm::StringLiteral FormatsDoubleAttribute =
    "VertexAttribLPointer VertexAttribLFormat VertexArrayAttribLFormat";

// A base plus an index. The lengths are beyond what any driver offers.

inline constexpr auto TextureUnits = run<0x200>(Texture0);
inline constexpr auto ColorAttachments = run<32>(ColorAttachment0);
inline constexpr auto Lights = run<64>(Light0);
inline constexpr auto ClipPlanes = run<32>(ClipPlane0);

// Texture targets.

inline constexpr auto CubeFaces = run<6>(TextureCubeMapPositiveX);
inline constexpr auto MipmappedTargets = Of<Texture2D, Texture1D, Texture3D, TextureCubeMap,
                                            Texture1DArray, Texture2DArray, TextureCubeMapArray>;
inline constexpr auto ParameterTargets =
    join(MipmappedTargets,
         Of<TextureRectangle, Texture2DMultisample, Texture2DMultisampleArray, TextureExternalOes>);
inline constexpr auto TextureTargets = join(ParameterTargets, Of<TextureBuffer>);
inline constexpr auto Proxies2D =
    Of<ProxyTexture2D, ProxyTexture1DArray, ProxyTextureRectangle, ProxyTextureCubeMap>;
inline constexpr auto Proxies3D = Of<ProxyTexture3D, ProxyTexture2DArray, ProxyTextureCubeMapArray>;
inline constexpr auto SubImageTargets2D =
    join(Of<Texture2D, Texture1DArray, TextureRectangle>, CubeFaces);
inline constexpr auto SubImageTargets3D = Of<Texture3D, Texture2DArray, TextureCubeMapArray>;
inline constexpr auto ImageTargets2D = join(SubImageTargets2D, Proxies2D);
inline constexpr auto ImageTargets3D = join(SubImageTargets3D, Proxies3D);
inline constexpr auto StorageTargets2D =
    join(Of<Texture2D, Texture1DArray, TextureRectangle, TextureCubeMap>, Proxies2D);
inline constexpr auto ReadableTargets = join(SubImageTargets2D, SubImageTargets3D, Of<Texture1D>);
inline constexpr auto LevelTargets =
    join(ImageTargets2D, ImageTargets3D,
         Of<Texture1D, ProxyTexture1D, TextureBuffer, Texture2DMultisample,
            Texture2DMultisampleArray, ProxyTexture2DMultisample, ProxyTexture2DMultisampleArray>);
inline constexpr auto AttachableTargets2D =
    join(Of<Texture2D, TextureRectangle, Texture2DMultisample>, CubeFaces);
inline constexpr auto CopyableTargets = join(ParameterTargets, Of<Renderbuffer>);
inline constexpr auto FormatQueryTargets = join(TextureTargets, Of<Renderbuffer>);

// Texture and sampler parameters.

inline constexpr auto SamplerPnames =
    Of<TextureMinFilter, TextureMagFilter, TextureWrapS, TextureWrapT, TextureWrapR, TextureMinLod,
       TextureMaxLod, TextureLodBias, TextureCompareMode, TextureCompareFunc, TextureBorderColor,
       TextureMaxAnisotropy, TextureCubeMapSeamless>;
inline constexpr auto TexturePnames = join(
    SamplerPnames, Of<TextureBaseLevel, TextureMaxLevel, TextureSwizzleR, TextureSwizzleG,
                      TextureSwizzleB, TextureSwizzleA, TextureSwizzleRgba, DepthStencilTextureMode,
                      DepthTextureMode, GenerateMipmap, TexturePriority>);
inline constexpr auto TextureQueries =
    join(TexturePnames, Of<TextureImmutableFormat, TextureImmutableLevels, TextureViewMinLevel,
                           TextureViewNumLevels, TextureViewMinLayer, TextureViewNumLayers,
                           ImageFormatCompatibilityType, TextureTarget, TextureResident>);
inline constexpr auto Comparisons =
    Of<Less, Lequal, Equal, Gequal, Greater, Notequal, Always, Never>;

// Formats and types.

constexpr bool isSized(const InternalFormat &Format) { return Format.isSized(); }
constexpr bool isSpecificCompressed(const InternalFormat &Format) {
  return Format.Kind == Storage::Compressed;
}
constexpr bool isNamed(const InternalFormat &Format) { return Format.Value > 4; }
constexpr bool mayBeRenderable(const InternalFormat &Format) {
  return isNamed(Format) && !Format.isCompressed();
}
template <typename Row> constexpr bool isRow(const Row & /*Unused*/) { return true; }

inline constexpr auto AnyInternalFormats =
    valuesWhere<InternalFormatTable, isRow<InternalFormat>>();
inline constexpr auto NamedInternalFormats = valuesWhere<InternalFormatTable, isNamed>();
inline constexpr auto SizedFormats = valuesWhere<InternalFormatTable, isSized>();
inline constexpr auto CompressedFormats = valuesWhere<InternalFormatTable, isSpecificCompressed>();
inline constexpr auto RenderableFormats = valuesWhere<InternalFormatTable, mayBeRenderable>();
/// EXT_sRGB, on ES 2, takes its internal formats as pixel formats too.
inline constexpr auto TransferFormats =
    join(valuesWhere<PixelFormatTable, isRow<PixelFormat>>(), Of<Srgb, SrgbAlpha>);
inline constexpr auto TransferTypes = valuesWhere<PixelTypeTable, isRow<PixelType>>();
inline constexpr auto TexelFormats =
    Of<Rgba8, Rgba16, Rgba16f, Rgba32f, Rgba8i, Rgba16i, Rgba32i, Rgba8ui, Rgba16ui, Rgba32ui, Rg8,
       Rg16, Rg16f, Rg32f, Rg8i, Rg16i, Rg32i, Rg8ui, Rg16ui, Rg32ui, R8, R16, R16f, R32f, R8i,
       R16i, R32i, R8ui, R16ui, R32ui>;
inline constexpr auto ImageUnitFormats =
    join(TexelFormats, Of<R11fG11fB10f, Rgb10A2, Rgb10A2ui, Rgba8Snorm, Rgba16Snorm, Rg8Snorm,
                          Rg16Snorm, R8Snorm, R16Snorm>);
inline constexpr auto BufferFormats =
    join(TexelFormats, Of<Rgb32f, Rgb32i, Rgb32ui, Alpha8, Alpha16, Luminance8, Luminance16,
                          Luminance8Alpha8, Luminance16Alpha16, Intensity8, Intensity16>);

// Buffers and vertices.

inline constexpr auto IndexedBufferTargets =
    Of<UniformBuffer, ShaderStorageBuffer, AtomicCounterBuffer, TransformFeedbackBuffer>;
inline constexpr auto BufferTargets =
    join(Of<ArrayBuffer, ElementArrayBuffer, CopyReadBuffer, CopyWriteBuffer, PixelPackBuffer,
            PixelUnpackBuffer, TextureBuffer, DrawIndirectBuffer, DispatchIndirectBuffer,
            QueryBuffer, ParameterBuffer>,
         IndexedBufferTargets);
inline constexpr auto IntegerTypes = Of<UnsignedByte, Byte, UnsignedShort, Short, UnsignedInt, Int>;
inline constexpr auto PackedVertexTypes = Of<Int2_10_10_10Rev, UnsignedInt2_10_10_10Rev>;
inline constexpr auto RealTypes = Of<Float, Double, HalfFloat, Fixed>;
inline constexpr auto ColorArrayTypes = join(RealTypes, IntegerTypes, PackedVertexTypes);
/// ES 1 and OES_byte_coordinates add GL_BYTE for positions and texture coordinates.
inline constexpr auto CoordinateTypes = join(RealTypes, Of<Byte, Short, Int>, PackedVertexTypes);
/// The 64-bit integers are from AMD_gpu_shader_int64 and NV_vertex_attrib_integer_64bit.
inline constexpr auto AttributeTypes =
    join(ColorArrayTypes, Of<UnsignedInt10F11F11FRev, Int64Arb, UnsignedInt64Arb>);
inline constexpr auto ClientArrays =
    Of<VertexArray, NormalArray, ColorArray, TextureCoordArray, IndexArray, EdgeFlagArray,
       FogCoordArray, SecondaryColorArray, PointSizeArrayOes>;
inline constexpr auto Primitives =
    Of<Triangles, TriangleStrip, TriangleFan, Points, Lines, LineStrip, LineLoop, Quads, QuadStrip,
       Polygon, LinesAdjacency, LineStripAdjacency, TrianglesAdjacency, TriangleStripAdjacency,
       Patches>;

// Framebuffers.

inline constexpr auto Attachments =
    join(ColorAttachments, Of<DepthAttachment, StencilAttachment, DepthStencilAttachment>);
inline constexpr auto SingleColorBuffers = join(
    ColorAttachments, Of<None, Back, FrontLeft, FrontRight, BackLeft, BackRight>, run<4>(Aux0));
inline constexpr auto ColorBuffers = join(SingleColorBuffers, Of<Front, Left, Right, FrontAndBack>);
inline constexpr auto AnyAttachments =
    join(Attachments,
         Of<Color, Depth, Stencil, Front, Back, FrontLeft, FrontRight, BackLeft, BackRight, Accum>,
         run<4>(Aux0));

// Capabilities and hints.

inline constexpr auto EvaluatorMaps = join(run<9>(Map1Color4), run<9>(Map2Color4));
inline constexpr auto Capabilities = join(
    Of<Blend, DepthTest, StencilTest, ScissorTest, CullFace, Dither, Multisample, ColorLogicOp,
       DebugOutput, DebugOutputSynchronous, DepthClamp, FramebufferSrgb, LineSmooth, PolygonSmooth,
       PolygonOffsetFill, PolygonOffsetLine, PolygonOffsetPoint, PrimitiveRestart,
       PrimitiveRestartFixedIndex, ProgramPointSize, RasterizerDiscard, SampleAlphaToCoverage,
       SampleAlphaToOne, SampleCoverage, SampleMask, SampleShading, TextureCubeMapSeamless>,
    // Fixed function.
    Of<AlphaTest, AutoNormal, ColorMaterial, ColorSum, Fog, IndexLogicOp, Lighting, LineStipple,
       Normalize, PointSmooth, PointSprite, PolygonStipple, RescaleNormal, Texture1D, Texture2D,
       Texture3D, TextureCubeMap, TextureRectangle, TextureGenS, TextureGenT, TextureGenR,
       TextureGenQ, VertexProgramTwoSide>,
    // The imaging subset.
    Of<ColorTable, PostConvolutionColorTable, PostColorMatrixColorTable, Convolution1D,
       Convolution2D, Separable2D, Histogram, Minmax>,
    ClipPlanes, Lights, EvaluatorMaps);
inline constexpr auto TestableCapabilities = join(Capabilities, ClientArrays);
inline constexpr auto Hints =
    Of<LineSmoothHint, PolygonSmoothHint, PointSmoothHint, FogHint, PerspectiveCorrectionHint,
       GenerateMipmapHint, TextureCompressionHint, FragmentShaderDerivativeHint>;

// Queries and programs.

inline constexpr auto ScopedQueryTargets =
    Of<SamplesPassed, AnySamplesPassed, AnySamplesPassedConservative, PrimitivesGenerated,
       TransformFeedbackPrimitivesWritten, TimeElapsed, TransformFeedbackOverflow,
       TransformFeedbackStreamOverflow, VerticesSubmitted, PrimitivesSubmitted,
       VertexShaderInvocations, TessControlShaderPatches, TessEvaluationShaderInvocations,
       GeometryShaderInvocations, GeometryShaderPrimitivesEmitted, FragmentShaderInvocations,
       ComputeShaderInvocations, ClippingInputPrimitives, ClippingOutputPrimitives>;
inline constexpr auto QueryTargets = join(ScopedQueryTargets, Of<Timestamp>);
inline constexpr auto ShaderStages = Of<VertexShader, FragmentShader, GeometryShader,
                                        TessControlShader, TessEvaluationShader, ComputeShader>;
inline constexpr auto PipelineQueries =
    join(Of<ActiveProgram, ValidateStatus, InfoLogLength>, ShaderStages);
inline constexpr auto DebugSources =
    Of<DebugSourceApplication, DebugSourceThirdParty, DebugSourceApi, DebugSourceWindowSystem,
       DebugSourceShaderCompiler, DebugSourceOther>;
inline constexpr auto DebugTypes =
    Of<DebugTypeError, DebugTypeDeprecatedBehavior, DebugTypeUndefinedBehavior,
       DebugTypePortability, DebugTypePerformance, DebugTypeMarker, DebugTypePushGroup,
       DebugTypePopGroup, DebugTypeOther>;
inline constexpr auto DebugSeverities =
    Of<DebugSeverityHigh, DebugSeverityMedium, DebugSeverityLow, DebugSeverityNotification>;
inline constexpr auto DebugSourceFilters = join(Of<DontCare>, DebugSources);
inline constexpr auto DebugTypeFilters = join(Of<DontCare>, DebugTypes);
inline constexpr auto DebugSeverityFilters = join(Of<DontCare>, DebugSeverities);

// Blending and fixed function.

inline constexpr auto SimpleBlendEquations =
    Of<FuncAdd, FuncSubtract, FuncReverseSubtract, Min, Max>;
inline constexpr auto BlendEquations =
    join(SimpleBlendEquations,
         Of<Multiply, Screen, Overlay, Darken, Lighten, Colordodge, Colorburn, Hardlight, Softlight,
            Difference, Exclusion, HslHue, HslSaturation, HslColor, HslLuminosity>,
         // EXT_blend_logic_op and NV_blend_equation_advanced.
         Of<LogicOp, Zero, Xor, Invert, Red, Green, Blue>);
inline constexpr auto Faces = Of<FrontAndBack, Front, Back>;
inline constexpr auto MaterialColors = Of<Ambient, Diffuse, Specular, Emission, AmbientAndDiffuse>;
inline constexpr auto MaterialPnames = join(MaterialColors, Of<Shininess, ColorIndexes>);
/// ATI_texture_env_combine3 and NV_texture_env_combine4 add GL_ZERO and GL_ONE.
inline constexpr auto CombinerSources =
    join(Of<Texture, ConstantEnum, PrimaryColor, Previous, Zero, One>, run<32>(Texture0));
inline constexpr auto MatrixModes = Of<Modelview, Projection, Texture, Color>;
inline constexpr auto NamedMatrices = join(MatrixModes, run<32>(Texture0));
inline constexpr auto PixelStoreCounts =
    Of<UnpackRowLength, UnpackImageHeight, UnpackSkipRows, UnpackSkipPixels, UnpackSkipImages,
       PackRowLength, PackImageHeight, PackSkipRows, PackSkipPixels, PackSkipImages,
       UnpackCompressedBlockWidth, UnpackCompressedBlockHeight, UnpackCompressedBlockDepth,
       UnpackCompressedBlockSize, PackCompressedBlockWidth, PackCompressedBlockHeight,
       PackCompressedBlockDepth, PackCompressedBlockSize>;
inline constexpr auto PixelStorePnames = join(Of<UnpackAlignment, PackAlignment, UnpackSwapBytes,
                                                 UnpackLsbFirst, PackSwapBytes, PackLsbFirst>,
                                              PixelStoreCounts);

/// Given to glGet* in place of the state that they select.
inline constexpr auto NotState =
    join(CubeFaces,
         Of<Modelview, Projection, Texture, ArrayBuffer, ElementArrayBuffer, UniformBuffer,
            ShaderStorageBuffer, PixelPackBuffer, PixelUnpackBuffer, Framebuffer, DrawFramebuffer,
            ReadFramebuffer, Renderbuffer, Program, Texture0, Vendor, Renderer, VersionEnum,
            Extensions, ShadingLanguageVersion, TextureWidth, TextureHeight, TextureInternalFormat,
            TextureMinFilter, TextureMagFilter, TextureMaxAnisotropy, BufferSize, CompileStatus,
            LinkStatus, InfoLogLength, ActiveUniforms, ActiveAttributes, Depth, Stencil, Color>);

} // namespace opengl_tidy::gl::sets

#endif
