#pragma once

#include <QMatrix4x4>
#include <QOpenGLBuffer>
#include <QOpenGLFramebufferObject>
#include <QOpenGLFunctions_3_3_Core>
#include <QOpenGLShaderProgram>
#include <QOpenGLVertexArrayObject>
#include <QSurfaceFormat>
#include <span>

#include "render/drawable.h"

namespace solidtex {

using Gl = QOpenGLFunctions_3_3_Core;

/// OpenGL 3.3 core. The renderer brings its own depth and samples.
QSurfaceFormat surfaceFormat();

/// The functions of the current context. Throws Error if there is none, or it is too old.
Gl& currentGl();

/// Builds a program from shaders/model.vert and a fragment shader beside it, into which `definitions` are put.
/// Throws Error with the driver's message.
void buildProgram(QOpenGLShaderProgram& program, const QString& fragmentShader, const QByteArray& definitions = {},
                  const QByteArray& appendix = {});

/// The text of a file in shaders/.
QByteArray shaderFile(const QString& name);

/// Sets those that the program has. It must be bound.
void setUniforms(const QOpenGLShaderProgram& program, const glsl::Uniforms& uniforms);

QVector3D toQt(const Vec3& v);
QMatrix4x4 matrixOf(const Affine& map);

/// With samples it also has depth. Throws Error if it is more than the card can draw.
std::unique_ptr<QOpenGLFramebufferObject> makeFramebuffer(QSize size, int samples, GLenum format = GL_RGBA8);

/// Triangles on the graphics card.
class TriangleBuffer {
public:
    /// Without indices, every three vertices are a triangle.
    void upload(std::span<const DrawableVertex> vertices, std::span<const std::uint32_t> indices = {});

    /// A square of half-width `reach` about a point.
    void uploadSquare(const Vec3& middle, const Vec3& normal, double reach);

    void draw();
    /// Of one with indices.
    void draw(const DrawBatch& batch);
    /// Takes its indices two at a time.
    void drawLines();

private:
    QOpenGLVertexArrayObject array_;
    QOpenGLBuffer vertices_{QOpenGLBuffer::VertexBuffer};
    QOpenGLBuffer indices_{QOpenGLBuffer::IndexBuffer};
    int count_ = 0;
    bool indexed_ = false;
};

}  // namespace solidtex
