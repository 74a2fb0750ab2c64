#pragma once

#include <map>

#include "core/disjoint_sets.h"
#include "geometry/cut/body.h"

namespace solidtex::test {

inline std::map<DirectedEdge, int> edgeCountsOf(const Body& body) {
    std::map<DirectedEdge, int> counts;
    for (const BodyFace& face : body.faces)
        for (std::size_t k = 0; k < 3; ++k) ++counts[{face.corners[k], face.corners[(k + 1) % 3]}];
    return counts;
}

inline bool isClosed(const Body& body) {
    const std::map<DirectedEdge, int> counts = edgeCountsOf(body);
    return std::ranges::all_of(counts, [&](const auto& entry) {
        const auto back = counts.find({entry.first[1], entry.first[0]});
        return back != counts.end() && back->second == entry.second;
    });
}

/// Closed, with exactly two faces at each edge.
inline bool isManifold(const Body& body) {
    return isClosed(body) && edgeCountsOf(body).size() == 3 * body.faces.size();
}

/// Each body is one shell, and their boxes touch.
inline bool hangsTogether(std::span<const Body> bodies) {
    DisjointSets sets(bodies.size());
    for (int a = 0; a < std::ssize(bodies); ++a)
        for (int b = 0; b < a; ++b)
            if (boundsOf(bodies[a]).widened(0.01).overlaps(boundsOf(bodies[b]))) sets.join(a, b);
    for (int i = 0; i < std::ssize(bodies); ++i)
        if (sets.setOf(i) != sets.setOf(0) || shellsIn(bodies[i]) != 1) return false;
    return true;
}

}  // namespace solidtex::test
