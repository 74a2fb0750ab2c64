#include "render/gl.h"

#include <cstddef>
#include <utility>

#include <QFile>
#include <QOpenGLContext>
#include <QOpenGLVersionFunctionsFactory>

#include <solidtex/core/error.h>

#include "core/text.h"

#ifdef _WIN32
// A laptop's drivers give its faster graphics card to a program that exports these.
extern "C" {
__declspec(dllexport) unsigned long NvOptimusEnablement = 1;
__declspec(dllexport) int AmdPowerXpressRequestHighPerformance = 1;
}
#endif

namespace solidtex {

QSurfaceFormat surfaceFormat() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    return format;
}

Gl& currentGl() {
    QOpenGLContext* context = QOpenGLContext::currentContext();
    Gl* gl = context && !context->isOpenGLES() && context->format().version() >= std::pair(3, 3)
                 ? QOpenGLVersionFunctionsFactory::get<Gl>(context)
                 : nullptr;
    if (!gl) throw Error("drawing needs OpenGL 3.3, which this computer does not offer; update its graphics driver");
    return *gl;
}

QByteArray shaderFile(const QString& name) {
    QFile file(":/shaders/" + name);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

void buildProgram(QOpenGLShaderProgram& program, const QString& fragmentShader, const QByteArray& definitions,
                  const QByteArray& appendix) {
    QByteArray source = shaderFile(fragmentShader) + appendix;
    source.insert(source.indexOf('\n') + 1, definitions);
    if (!program.addShaderFromSourceFile(QOpenGLShader::Vertex, ":/shaders/model.vert") ||
        !program.addShaderFromSourceCode(QOpenGLShader::Fragment, source) || !program.link())
        throw Error("the graphics driver refused a shader (" + program.log().simplified().toStdString() +
                    "); update the driver");
}

void setUniforms(const QOpenGLShaderProgram& program, const glsl::Uniforms& uniforms) {
    Gl& gl = currentGl();
    GLint uniformCount = 0;
    gl.glGetProgramiv(program.programId(), GL_ACTIVE_UNIFORMS, &uniformCount);
    for (GLint i = 0; i < uniformCount; ++i) {
        std::array<char, 64> letters{};
        GLint count = 0;
        GLenum type = 0;
        gl.glGetActiveUniform(program.programId(), GLuint(i), letters.size(), nullptr, &count, &type, letters.data());
        const std::string name(letters.data(), std::strcspn(letters.data(), "["));
        if (!uniforms.has(name)) continue;
        const float* values = uniforms.at(name).data();
        const GLint location = program.uniformLocation(name.c_str());
        if (type == GL_INT) gl.glUniform1i(location, GLint(*values));
        if (type == GL_FLOAT) gl.glUniform1fv(location, count, values);
        if (type == GL_FLOAT_VEC2) gl.glUniform2fv(location, count, values);
        if (type == GL_FLOAT_VEC3) gl.glUniform3fv(location, count, values);
        if (type == GL_FLOAT_VEC4) gl.glUniform4fv(location, count, values);
    }
}

QVector3D toQt(const Vec3& v) {
    return {float(v.x), float(v.y), float(v.z)};
}

QMatrix4x4 matrixOf(const Affine& map) {
    QMatrix4x4 matrix;
    for (int row = 0; row < 3; ++row) matrix.setRow(row, QVector4D(toQt(map.rows[row]), float(map.shift[row])));
    return matrix;
}

std::unique_ptr<QOpenGLFramebufferObject> makeFramebuffer(QSize size, int samples, GLenum format) {
    QOpenGLFramebufferObjectFormat wanted;
    wanted.setSamples(samples);
    wanted.setInternalTextureFormat(format);
    if (samples > 0) wanted.setAttachment(QOpenGLFramebufferObject::Depth);
    auto framebuffer = std::make_unique<QOpenGLFramebufferObject>(size, wanted);
    if (!framebuffer->isValid())
        throw Error("a picture of " + describeSize(size.width(), size.height()) +
                    " is more than the graphics card can draw; choose a smaller size");
    return framebuffer;
}

void TriangleBuffer::upload(std::span<const DrawableVertex> vertices, std::span<const std::uint32_t> indices) {
    Gl& gl = currentGl();
    const QOpenGLVertexArrayObject::Binder binder(&array_);
    vertices_.create();
    vertices_.bind();
    gl.glBufferData(GL_ARRAY_BUFFER, GLsizeiptr(vertices.size_bytes()), vertices.data(), GL_STATIC_DRAW);
    indices_.create();
    indices_.bind();
    gl.glBufferData(GL_ELEMENT_ARRAY_BUFFER, GLsizeiptr(indices.size_bytes()), indices.data(), GL_STATIC_DRAW);
    GLuint location = 0;
    for (const auto& [offset, count] : {std::pair(offsetof(DrawableVertex, position), 3),
                                        {offsetof(DrawableVertex, normal), 3},
                                        {offsetof(DrawableVertex, uv), 2},
                                        {offsetof(DrawableVertex, centre), 3},
                                        {offsetof(DrawableVertex, rim), 4},
                                        {offsetof(DrawableVertex, weather), 2}}) {
        gl.glEnableVertexAttribArray(location);
        const auto* start = reinterpret_cast<const void*>(offset);  // NOLINT(performance-no-int-to-ptr)
        gl.glVertexAttribPointer(location++, count, GL_FLOAT, GL_FALSE, sizeof(DrawableVertex), start);
    }
    indexed_ = !indices.empty();
    count_ = int(indexed_ ? indices.size() : vertices.size());
}

void TriangleBuffer::uploadSquare(const Vec3& middle, const Vec3& normal, double reach) {
    const Vec3 a = perpendicularTo(normal) * reach;
    const Vec3 b = cross(normal, a);
    upload(std::array{DrawableVertex::at(middle - a - b, normal), DrawableVertex::at(middle + a - b, normal),
                      DrawableVertex::at(middle + a + b, normal), DrawableVertex::at(middle - a + b, normal)},
           std::array<std::uint32_t, 6>{0, 1, 2, 0, 2, 3});
}

void TriangleBuffer::draw() {
    if (count_ == 0) return;
    const QOpenGLVertexArrayObject::Binder binder(&array_);
    if (indexed_)
        currentGl().glDrawElements(GL_TRIANGLES, count_, GL_UNSIGNED_INT, nullptr);
    else
        currentGl().glDrawArrays(GL_TRIANGLES, 0, count_);
}

void TriangleBuffer::drawLines() {
    const QOpenGLVertexArrayObject::Binder binder(&array_);
    currentGl().glDrawElements(GL_LINES, count_, GL_UNSIGNED_INT, nullptr);
}

void TriangleBuffer::draw(const DrawBatch& batch) {
    const QOpenGLVertexArrayObject::Binder binder(&array_);
    const auto* start =
        reinterpret_cast<const void*>(batch.first * sizeof(std::uint32_t));  // NOLINT(performance-no-int-to-ptr)
    currentGl().glDrawElements(GL_TRIANGLES, GLsizei(batch.count), GL_UNSIGNED_INT, start);
}

}  // namespace solidtex
