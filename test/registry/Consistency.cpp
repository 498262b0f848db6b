// Checks the look-ups against known answers, and the rules for names that match nothing.

#include "Registry/Enums.h"
#include "Registry/FormatCombinations.h"
#include "Registry/Limits.h"
#include "Registry/Masks.h"
#include "Tests.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/raw_ostream.h"

namespace opengl_tidy::gl::test {
namespace {

class Checker {
public:
  bool run() {
    commandsAreFound();
    constantsAreFound();
    versionsApplyInOrder();
    formatsAreDescribed();
    placesExist(enumRules());
    placesExist(limitRules());
    placesExist(maskRules());
    return Passed;
  }

private:
  void expect(bool Holds, const llvm::Twine &What) {
    if (!Holds)
      llvm::outs() << "not true: " << What << "\n";
    Passed = Passed && Holds;
  }
#define EXPECT(...) expect(__VA_ARGS__, #__VA_ARGS__)

  void commandsAreFound() {
    for (const Command &C : commands()) {
      expect(findCommand(C.Name) == &C && findCommandIgnoringCase(C.Name.upper()) == &C &&
                 &command(C.Id) == &C,
             C.Name + " is found");
      expect(command(C.Canonical).Parameters.size() == C.Parameters.size(),
             C.Name + " has the parameters of its core command");
    }
    EXPECT(!findCommand("glteximage2d") && !findCommand("glTexImage") && !findCommand(""));
    EXPECT(command(Cmd::BindFramebufferEXT).Canonical == Cmd::BindFramebuffer);
    EXPECT(command(Cmd::GetProgramivARB).Canonical == Cmd::GetProgramivARB);
    EXPECT(command(Cmd::TextureParameterivEXT).indexOf("param") == 3U);
    EXPECT(command(Cmd::CompressedTexImage2D).indexOf("pixels") == 7U);
    EXPECT(command(Cmd::BindVertexArrayAPPLE).Parameters[0].Object == ObjectKind::VertexArray);
    EXPECT(command(Cmd::BindProgramARB).Parameters[1].Object == ObjectKind::None);
    EXPECT(command(Cmd::CreateShader).ResultObject == ObjectKind::Shader);
  }

  void constantsAreFound() {
    for (const Constant &C : constants())
      expect(findConstant(C.Name) == &C && llvm::is_contained(constantsFor(C.Value), &C),
             C.Name + " is found");
    EXPECT(constantFor(ArrayBuffer)->Name == "GL_ARRAY_BUFFER");
    EXPECT(constantFor(0x4000, "LightName")->Name == "GL_LIGHT0");
    EXPECT(constantFor(0x4000, "ClearBufferMask")->IsBit);
    EXPECT(findConstant("GL_ALL_BARRIER_BITS")->IsBit && !findConstant("GL_DEPTH_BITS")->IsBit);
  }

  void versionsApplyInOrder() {
    EXPECT(exists({Api::Es, {3, 2}}) && !exists({Api::Core, {3, 4}}));
    EXPECT(isAvailable(command(Cmd::Begin), {Api::Compatibility, {4, 6}}));
    EXPECT(!isAvailable(command(Cmd::Begin), {Api::Core, {3, 1}}));
    EXPECT(!isAvailable(command(Cmd::GetPointerv), {Api::Core, {4, 2}}));
    EXPECT(isAvailable(command(Cmd::GetPointerv), {Api::Core, {4, 3}}));
    EXPECT(command(Cmd::TexStorage2D).Provided.firstVersion(Api::Es) == Version{3, 0});
    EXPECT(llvm::is_contained(extensionsProviding(command(Cmd::TexStorage2D)),
                              "GL_ARB_texture_storage"));
    EXPECT(!findExtension("GL_ARB_texture_storage")->appliesTo({Api::Es, {3, 0}}));
  }

  void formatsAreDescribed() {
    for (const InternalFormat &Internal : internalFormats())
      expect(findInternalFormat(Internal.Value) == &Internal &&
                 goTogether(Internal, *findPixelFormat(matchingPixelFormat(Internal))),
             nameOf(Internal.Value) + " is listed once and has a pixel format");
    EXPECT(matchingPixelFormat(*findInternalFormat(Rg16ui)) == RgInteger);
    EXPECT(bytesPerPixel(Rgb, Float) == 12U && bytesPerPixel(Rgb, UnsignedShort5_6_5) == 2U);
    EXPECT(levelCount(1) == 1 && levelCount(255) == 8 && levelCount(256) == 9);
  }
#undef EXPECT

  /// A misspelt command or role would switch a rule off without a sign.
  template <typename Rule> void placesExist(llvm::ArrayRef<Rule> Rules) {
    for (const Rule &Each : Rules) {
      std::vector<llvm::StringRef> Used;
      for (const llvm::StringRef Pattern : llvm::split(Each.Where.Commands, ' ')) {
        const Place One{Pattern, Each.Where.Roles};
        const size_t Before = Used.size();
        for (const Command &C : commands())
          if (C.Name.drop_front(2).starts_with(Pattern.rtrim('*')))
            for (const Parameter &P : C.Parameters)
              if (One.covers(C, P.Role) &&
                  (Each.Where.WhenRole.empty() || C.indexOf(Each.Where.WhenRole)))
                Used.push_back(P.Role);
        expect(Used.size() > Before, Pattern + " has one of the roles " + One.Roles);
      }
      for (const llvm::StringRef Role : llvm::split(Each.Where.Roles, ' '))
        expect(llvm::is_contained(Used, Role), Role + " is a role of " + Each.Where.Commands);
    }
  }

  bool Passed = true;
};

} // namespace

bool checkConsistency() { return Checker().run(); }

} // namespace opengl_tidy::gl::test
