// DEFINE: %{checks} = Checks: opengl-mag-filter-mipmap
// DEFINE: %{tidy} = %tidy %s --quiet

// A value that cannot be read fails the run, and no check speaks.
// RUN: not %{tidy} --config='{%{checks}, CheckOptions: {opengl.Target: gl-3.3}}' -- 2>&1 \
// RUN:   | FileCheck %s --check-prefix TARGET -DVALUE=gl-3.3 --implicit-check-not warning:
// RUN: not %{tidy} --config='{%{checks}, CheckOptions: {opengl.Target: "gles-2.0;gl-2.1-core"}}' \
// RUN:   -- 2>&1 | FileCheck %s --check-prefix TARGET '-DVALUE=gles-2.0;gl-2.1-core'
// RUN: not %{tidy} --config='{%{checks}, CheckOptions: {opengl.Target: webgl-3.0}}' -- 2>&1 \
// RUN:   | FileCheck %s --check-prefix TARGET -DVALUE=webgl-3.0
// TARGET: error: invalid value '[[VALUE]]' for option 'opengl.Target': expected gl-X.Y-core {{.*}}, gl-X.Y-compat {{.*}}, gles-X.Y {{.*}} or webgl-X.Y

// RUN: not %{tidy} --config='{%{checks}, CheckOptions: {opengl.Kinds: "bug;%0s", \
// RUN:   opengl.FunctionPrefixes: "q-gl"}}' -- 2>&1 | FileCheck %s --check-prefix OTHERS
// OTHERS-DAG: error: invalid value '%0s' for option 'opengl.Kinds': expected bug, portability, speed or modernize
// OTHERS-DAG: error: invalid value 'q-gl' for option 'opengl.FunctionPrefixes': expected the start of an identifier

// Letter case and spaces do not matter.
// RUN: %check opengl-mag-filter-mipmap %s %t --target ' GL-3.3-Core ; WebGL - 2.0;' \
// RUN:   --option 'Kinds= Speed ; BUG'
// RUN: %check opengl-mag-filter-mipmap %s %t --option 'FunctionPrefixes=x; RE_' --suffix ,PREFIX
// RUN: %check opengl-mag-filter-mipmap %s %t --option 'Kinds=speed;modernize' --suffix NOTHING

// RUN: %tidy --verify-config --config='{Checks: "opengl-*", CheckOptions: {opengl.Kinds: bug, \
// RUN:   opengl.Target: gles-3.0, opengl.FunctionPrefixes: qgl}}' | FileCheck %s --check-prefix VALID
// VALID: No config errors detected
// RUN: not %tidy --verify-config --config='{Checks: "opengl-*", \
// RUN:   CheckOptions: {opengl.Targets: gles-3.0}}' 2>&1 | FileCheck %s --check-prefix UNKNOWN
// UNKNOWN: unknown check option 'opengl.Targets'; did you mean 'opengl.Target'

#include <GL/gl.h>

void re_TexParameteri(GLenum target, GLenum name, GLint value);

void smooth(void) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:57: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  re_TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES-PREFIX: :[[@LINE-1]]:58: warning: GL_LINEAR_MIPMAP_LINEAR is not
}
