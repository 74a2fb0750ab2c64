#include "drawable.h"

#include "placement.h"

namespace solidtex {

std::shared_ptr<const Drawable> makeDrawable(Mesh mesh, bool trimmable) {
    // UVs would only split vertices that can be shared.
    for (Triangle& triangle : mesh.triangles)
        for (Corner& corner : triangle) corner.uv = Corner::none;
    completeNormals(mesh);
    const Bounds bounds = boundsOf(mesh);
    IndexedCorners indexed = indexCorners(mesh);
    Drawable drawable{{}, std::move(indexed.indices), bounds.size() * (1 / bounds.longestSide()), 0, trimmable};
    for (const Corner& corner : indexed.corners) {
        const Vec3 point = toUnitModel(mesh.positions[corner.position], bounds);
        drawable.vertices.push_back(DrawableVertex::at(point, mesh.normals[corner.normal]));
        drawable.radius = std::max(drawable.radius, length(point));
    }
    return std::make_shared<const Drawable>(std::move(drawable));
}

}  // namespace solidtex
