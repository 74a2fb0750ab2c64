#pragma once

#include <memory>

#include "mesh.h"

namespace solidtex {

struct DrawableVertex {
    std::array<float, 3> position;
    std::array<float, 3> normal;

    static DrawableVertex at(const Vec3& p, const Vec3& n) {
        return {{float(p.x), float(p.y), float(p.z)}, {float(n.x), float(n.y), float(n.z)}};
    }

    Vec3 point() const { return {position[0], position[1], position[2]}; }
};

/// A mesh made ready for the graphics card, as a unit model. Making one takes time and needs no OpenGL, so it can be
/// done on any thread.
struct Drawable {
    std::vector<DrawableVertex> vertices;
    std::vector<std::uint32_t> indices;
    Vec3 size;
    double radius = 0;
    bool trimmable = false;  ///< It is the cube, whose faces View::trim moves.
};

std::shared_ptr<const Drawable> makeDrawable(Mesh mesh, bool trimmable = false);

}  // namespace solidtex
