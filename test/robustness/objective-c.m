// RUN: %check 'opengl-*,-opengl-pedantic-*' %s %t -- -fblocks -fobjc-runtime=gnustep-2.0 -fobjc-exceptions
// RUN: %check 'opengl-*,-opengl-pedantic-*' %s %t -- -fblocks -fobjc-runtime=gnustep-2.0 -fobjc-exceptions -xobjective-c++ -fobjc-arc

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

__attribute__((objc_root_class))
@interface NSNumber
+ (NSNumber *)numberWithUnsignedInt:(unsigned)value;
@end

void later(void (^)(void));

__attribute__((objc_root_class))
@interface View {
  GLenum _filter;
  GLuint _texture;
}
@property(nonatomic) GLuint program;
@property(nonatomic) GLfloat width;
- (void)keep:(GLuint)texture;
- (void)endShape;
- (GLenum)nextFilter;
@end

@implementation View

// Mistakes are found in methods, and through instance variables, properties and blocks.

- (void)smooth {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:57: warning: {{.*}} [opengl-mag-filter-mipmap]
  // CHECK-FIXES: glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  _filter = GL_NEAREST_MIPMAP_NEAREST;
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, _filter);
  // CHECK-MESSAGES: warning: GL_NEAREST_MIPMAP_NEAREST {{.*}} [opengl-mag-filter-mipmap]
}

- (void)discard {
  glDeleteTextures(1, &_texture);
  @autoreleasepool {
    glBindTexture(GL_TEXTURE_2D, _texture);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{.*}} [opengl-use-after-delete]
  }
}

- (void)prepare:(id)shapes {
  self.program = glCreateShader(GL_VERTEX_ARRAY);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{.*}} [opengl-invalid-enum]
  for (View *each in shapes) {
    glEnable(GL_BLEND | GL_CULL_FACE);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{.*}} [opengl-bitfield-or]
    // CHECK-FIXES: glEnable(GL_BLEND);
    // CHECK-FIXES-NEXT: glEnable(GL_CULL_FACE);
    if (each.width > 1)
      break;
  }
  later(^{
    glLineWidth(0);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{.*}} [opengl-invalid-value]
  });
}

+ (void)drawFrame {
  GLuint texture;
  glGenTextures(1, &texture);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{.*}} [opengl-object-leak]
}

// Correct code.

- (void)chooseFilter {
  _filter = GL_LINEAR_MIPMAP_LINEAR;
  [self keep:0];
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, _filter);
}

- (NSNumber *)namesAreHandedOver {
  GLuint sent, boxed, captured;
  glGenTextures(1, &sent);
  [self keep:sent];
  glGenTextures(1, &captured);
  later(^{ glDeleteTextures(1, &captured); });
  glGenTextures(1, &_texture);
  self.program = glCreateProgram();
  glGenTextures(1, &boxed);
  return @(boxed);
}

- (GLuint)blocksWriteSharedVariables {
  __block GLuint made = 0;
  __block GLenum filter = GL_LINEAR_MIPMAP_LINEAR;
  later(^{
    glGenTextures(1, &made);
    filter = GL_LINEAR;
  });
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
  return made;
}

- (void)draw {
  glBegin(GL_POINTS);
  [self endShape];
  glPushMatrix();
  @try {
    if (_texture == 0)
      return;
    glScalef(2, 2, 2);
  } @catch (id problem) {
    @throw;
  } @finally {
    glPopMatrix();
  }
}

- (void)keep:(GLuint)texture {}
- (void)endShape { glEnd(); }
- (GLenum)nextFilter { return GL_LINEAR; }
@end
