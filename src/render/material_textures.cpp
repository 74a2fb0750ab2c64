#include "render/material_textures.h"

#include "core/map_names.h"

namespace solidtex {

MaterialTextures::MaterialTextures(MaterialLevels material)
    : kind_(material.kind),
      uniforms_(std::move(material.uniforms)),
      size_(std::ranges::max(material.textures.at(MaterialLevels::colour).levels[0].extent)),
      summary_(material.summary) {
    for (const auto& [name, texture] : material.textures) {
        GLint largest = 0;
        gl_.glGetIntegerv(texture.isVolume ? GL_MAX_3D_TEXTURE_SIZE : GL_MAX_TEXTURE_SIZE, &largest);
        if (std::ranges::max(texture.levels[0].extent) > largest) failAsTooLarge();
    }
    for (auto& [name, texture] : material.textures) {
        code_ += "#define HAS_" + QByteArray::fromStdString(name).toUpper() + "\n";
        textures_.push_back({std::move(texture), name, 0});
        gl_.glGenTextures(1, &textures_.back().id);
    }
    code_ += shaderFile(std::array{"surface_voxels.glsl", "surface_atlas.glsl", "surface_live.glsl"}.at(int(kind_)))
                 .replace("LIVE_PROGRAM", QByteArray::fromStdString(material.program));
}

MaterialTextures::~MaterialTextures() {
    for (const Texture& texture : textures_) gl_.glDeleteTextures(1, &texture.id);
}

void MaterialTextures::failAsTooLarge() const {
    throw Error((kind_ == MaterialLevels::Kind::Voxels ? "a solid of size " : "a texture of size ") +
                std::to_string(size_) +
                " is too large for this graphics card to show; it can still be saved, exported and baked");
}

void MaterialTextures::uploadSlab(const Texture& texture) {
    const bool solid = texture.isVolume;
    const GLenum target = texture.target();
    const MaterialLevels::Level& level = texture.levels[level_];
    const auto [width, height, depth] = level.extent;
    const GLenum layout = std::array<GLenum, 4>{GL_RED, GL_RG, GL_RGB, GL_RGBA}.at(level.channels - 1);
    gl_.glBindTexture(target, texture.id);
    if (row_ == 0) {
        const GLint format = texture.encoding == Encoding::Srgb
                                 ? (level.channels == 4 ? GL_SRGB8_ALPHA8 : GL_SRGB8)
                                 : std::array{GL_R8, GL_RG8, GL_RGB8, GL_RGBA8}.at(level.channels - 1);
        gl_.glTexParameteri(target, GL_TEXTURE_MAX_LEVEL, GLint(texture.levels.size()) - 1);
        if (solid)
            gl_.glTexImage3D(target, level_, format, width, height, depth, 0, layout, GL_UNSIGNED_BYTE, nullptr);
        else
            gl_.glTexImage2D(target, level_, format, width, height, 0, layout, GL_UNSIGNED_BYTE, nullptr);
    }
    constexpr std::ptrdiff_t slabBytes = 1 << 20;
    const std::ptrdiff_t rowBytes = std::ptrdiff_t(width) * (solid ? height : 1) * level.channels;
    const int rows = solid ? depth : height;
    const int count = std::min(rows - row_, int(slabBytes / rowBytes) + 1);
    const std::uint8_t* bytes = level.bytes.get() + row_ * rowBytes;
    gl_.glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    if (solid)
        gl_.glTexSubImage3D(target, level_, 0, 0, row_, width, height, count, layout, GL_UNSIGNED_BYTE, bytes);
    else
        gl_.glTexSubImage2D(target, level_, 0, row_, width, count, layout, GL_UNSIGNED_BYTE, bytes);
    gl_.glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
    row_ = (row_ + count) % rows;
    if (row_ == 0) ++level_;
}

bool MaterialTextures::upload(const QDeadlineTimer& deadline) {
    gl_.glGetError();
    while (texture_ < textures_.size() && !deadline.hasExpired()) {
        Texture& texture = textures_[texture_];
        uploadSlab(texture);
        if (gl_.glGetError() != GL_NO_ERROR) failAsTooLarge();
        if (level_ < std::ssize(texture.levels)) continue;
        texture.levels.clear();
        level_ = 0;
        ++texture_;
    }
    return texture_ == textures_.size();
}

void MaterialTextures::bindTo(int unit, const Texture& texture, Sampling sampling) {
    const bool nearest = sampling == Sampling::Nearest;
    gl_.glActiveTexture(GLenum(GL_TEXTURE0 + unit));
    gl_.glBindTexture(texture.target(), texture.id);
    gl_.glTexParameteri(texture.target(), GL_TEXTURE_MAG_FILTER, nearest ? GL_NEAREST : GL_LINEAR);
    gl_.glTexParameteri(texture.target(), GL_TEXTURE_MIN_FILTER,
                        nearest ? GL_NEAREST_MIPMAP_LINEAR : GL_LINEAR_MIPMAP_LINEAR);
    gl_.glActiveTexture(GL_TEXTURE0);
}

void MaterialTextures::bindOne(QOpenGLShaderProgram& program, const std::string& name, const char* sampler, int unit) {
    const auto found = std::ranges::find(textures_, name, &Texture::name);
    if (found == textures_.end()) return;
    bindTo(unit, *found, Sampling::Trilinear);
    program.setUniformValue(sampler, unit);
}

void MaterialTextures::bind(QOpenGLShaderProgram& program, Sampling sampling) {
    if (kind_ == MaterialLevels::Kind::Live) setUniforms(program, uniforms_);
    for (int unit = 0; unit < std::ssize(textures_); ++unit) {
        bindTo(unit, textures_[unit], sampling);
        program.setUniformValue((textures_[unit].name + "Map").c_str(), unit);
    }
}

}  // namespace solidtex
