// The one rejected shader has the undeclared identifier that shader-source.c shows Mesa to reject.
// RUN: %check opengl-shader-source,opengl-uniform-mismatch,opengl-shader-string %s %t --option ShaderPaths=Inputs -- %qt
#include <QFile>
#include <QOpenGLFunctions>
#include <QOpenGLShaderProgram>

static const char *vertex = "attribute highp vec4 place; uniform lowp float size;"
                            "void main() { gl_Position = place * size; }";

class Widget : QOpenGLFunctions {
  QOpenGLShaderProgram *flat = nullptr;
  QOpenGLShaderProgram sky;
  QOpenGLShader *stage = nullptr;
  int size = -1;

public:
  void initialize() {
    flat = new QOpenGLShaderProgram;
    flat->addShaderFromSourceCode(QOpenGLShader::Vertex, vertex);
    flat->addShaderFromSourceCode(QOpenGLShader::Fragment, QStringLiteral("void main() {}"));
    flat->link();
    size = flat->uniformLocation("size");
    flat->attributeLocation("plaec");
    // CHECK-MESSAGES: :[[@LINE-1]]:30: warning: the program has no attribute 'plaec'

    QFile file(":/assets/sky.frag");
    file.open(QIODevice::ReadOnly);
    stage = new QOpenGLShader(QOpenGLShader::Fragment);
    stage->compileSourceCode(file.readAll());
    sky.addShader(stage);
    sky.addShaderFromSourceFile(QOpenGLShader::Vertex, ":/assets/sky.vert");
  }

  void paint() {
    flat->setUniformValue(size, 1.0f);
    flat->setUniformValue(size, 1);
    // CHECK-MESSAGES: :[[@LINE-1]]:11: warning: this setUniformValue does not fit the float 'size'
    sky.setUniformValue("model", QMatrix4x4());
    sky.setUniformValue("tint", QVector4D());
    // CHECK-MESSAGES: :[[@LINE-1]]:9: warning: this setUniformValue does not fit the vec3 'tint'
    sky.setUniformValue("size", 1.0f);
    // CHECK-MESSAGES: :[[@LINE-1]]:26: warning: the program has no uniform 'size'
  }

  QByteArray shared() const;
  void load(GLuint shader, const QString &code) {
    const char *text = code.toUtf8().constData();
    glShaderSource(shader, 1, &text, nullptr);
    // CHECK-MESSAGES: :[[@LINE-1]]:31: warning: the text has been destroyed
    text = shared().constData();
    glShaderSource(shader, 1, &text, nullptr);
  }
};

void broken(QOpenGLShaderProgram &program) {
  QByteArray code = "void main() { lost; }";
  // CHECK-MESSAGES: :[[@LINE-1]]:36: warning: the vertex shader does not compile ('lost'
  code.prepend("#version 330\n");
  program.addShaderFromSourceCode(QOpenGLShader::Vertex, code);
}
