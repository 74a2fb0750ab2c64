#pragma once

#include <optional>
#include <string>

#include <solidtex/core/monitor.h>

#include "geometry/mesh.h"

namespace solidtex {

double uvAreaOf(const Mesh& mesh, const Triangle& triangle);

/// Why a solid cannot be baked with the mesh's own UVs, as the start of a sentence. Unset if it can. A mesh that is
/// only a `share` of its model need fill only that much of the atlas.
std::optional<std::string> faultOfUvs(const Mesh& mesh, double share = 1);

/// Which corners count as one point of the surface.
enum class Joined {
    ByPlace,
    ByIndex,  ///< For a mesh that was made from bodies, where those that only touch must stay apart.
};

struct Unwrapping {
    int charts = 0;
    double filled = 0;  ///< The share of the atlas that triangles cover.
};

/// Replaces the UVs with charts of even density and little stretch, packed for an atlas of `side` texels.
Unwrapping unwrap(Mesh& mesh, int side, const Monitor& monitor, Joined joined = Joined::ByPlace);

}  // namespace solidtex
