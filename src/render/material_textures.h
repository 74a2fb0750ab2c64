#pragma once

#include <QDeadlineTimer>

#include <memory>

#include "render/gl.h"
#include "render/material_levels.h"
#include "scene/view.h"

namespace solidtex {

/// A material on the graphics card. It is sent there a slab at a time, so that a large one never pauses the window.
class MaterialTextures {
public:
    /// Throws Error if the card takes nothing so large.
    explicit MaterialTextures(MaterialLevels material);
    MaterialTextures(const MaterialTextures&) = delete;
    MaterialTextures& operator=(const MaterialTextures&) = delete;
    ~MaterialTextures();

    /// Sends slabs until the deadline, and returns whether all are there. Throws Error if the card runs out of memory.
    bool upload(const QDeadlineTimer& deadline = QDeadlineTimer::Forever);

    /// GLSL that defines surfaceAt() for shaders/solid.frag.
    QByteArray surfaceCode() const { return code_; }
    void bind(QOpenGLShaderProgram& program, Sampling sampling);
    /// Binds one texture, if it is there, to a sampler of another name.
    void bindOne(QOpenGLShaderProgram& program, const std::string& name, const char* sampler, int unit);
    bool has(const std::string& name) const { return std::ranges::count(textures_, name, &Texture::name) > 0; }
    const MapSummary& summary() const { return summary_; }
    MaterialLevels::Kind kind() const { return kind_; }
    bool isUploaded() const { return texture_ == textures_.size(); }
    int size() const { return size_; }

private:
    /// Its levels are emptied once it is on the card.
    struct Texture : MaterialLevels::Texture {
        std::string name;
        GLuint id;

        GLenum target() const { return isVolume ? GL_TEXTURE_3D : GL_TEXTURE_2D; }
    };

    void uploadSlab(const Texture& texture);
    void bindTo(int unit, const Texture& texture, Sampling sampling);
    [[noreturn]] void failAsTooLarge() const;

    Gl& gl_ = currentGl();
    MaterialLevels::Kind kind_;
    QByteArray code_;
    glsl::Uniforms uniforms_;
    int size_;
    MapSummary summary_;
    std::vector<Texture> textures_;
    /// Where the upload has got to. A row of a solid is a whole slice.
    std::size_t texture_ = 0;
    int level_ = 0;
    int row_ = 0;
};

/// A surface with an atlas, on the card.
struct PaintedSurface {
    explicit PaintedSurface(const Drawable& drawable) : textures(drawable.atlas.value()) {
        triangles.upload(drawable.vertices, drawable.indices);
    }

    MaterialTextures textures;
    TriangleBuffer triangles;

    bool upload(const QDeadlineTimer& deadline) { return textures.upload(deadline); }
};

/// What is drawn, and what will take its place once all of it is on the card.
template <class Resource>
struct Replaceable {
    std::unique_ptr<Resource> current;
    std::unique_ptr<Resource> next;

    bool upload(const QDeadlineTimer& deadline) {
        // What fails is dropped, and not tried again.
        std::unique_ptr<Resource> sending = std::move(next);
        if (sending) (sending->upload(deadline) ? current : next) = std::move(sending);
        return !next;
    }
};

}  // namespace solidtex
