#include "surface/polycube/polycube_map.h"

#include "core/numeric.h"
#include "core/parallel.h"

namespace solidtex {
namespace {

class Relaxation {
public:
    Relaxation(const Shell& shell, const Polycube& polycube, std::vector<PolycubePoint>& points)
        : shell_(shell),
          polycube_(polycube),
          points_(points),
          corners_(points.size()),
          weights_(shell.facets.size(), 1) {
        for (int corner = 0; corner < 3 * std::ssize(shell.facets); ++corner)
            corners_[shell.facets[corner / 3].points[corner % 3]].push_back(corner);
        std::vector<int> groupOf(points.size(), -1);
        for (int i = 0; i < std::ssize(points); ++i) {
            std::vector<bool> taken(groups_.size() + 1);
            for (const int corner : corners_[i])
                for (const int other : shell.facets[corner / 3].points)
                    if (groupOf[other] >= 0) taken[groupOf[other]] = true;
            groupOf[i] = int(std::find(taken.begin(), taken.end(), false) - taken.begin());
            groups_.resize(std::max<std::size_t>(groups_.size(), groupOf[i] + 1));
            groups_[groupOf[i]].push_back(i);
        }
    }

    /// With `evenOut`, a facet counts for more the more it is stretched, which spreads the worst of it.
    void sweep(bool evenOut) {
        for (const std::vector<int>& group : groups_)
            parallelFor(int(group.size()), [&](int k) { relax(group[k], evenOut); });
    }

private:
    void relax(int i, bool evenOut) {
        Vec2 gradient;
        double stiffness = 0;
        for (const int corner : corners_[i]) {
            const Shell::FlatFacet& shape = shell_.shapes[corner / 3];
            const std::optional<PlaneMap> map = mapAround(corner);
            if (!map) continue;
            double& weight = weights_[corner / 3];

            if (evenOut && corner % 3 == 0) weight = 0.7 * weight + 0.3 * square(std::min(map->stretch(), 3.0));
            // The slope of how far the map is from the nearest turn.
            const Vec2 g = shape.gradients[corner % 3];
            const Vec2 excess = map->keeping - normalized(map->keeping);
            gradient = gradient + (turned(excess, g) + turned(map->mirroring, {g.x, -g.y})) * (weight * shape.area);
            stiffness += weight * shape.area * dot(g, g);
        }
        if (stiffness == 0) return;
        // Overshooting carries a change across the mesh in far fewer sweeps.
        constexpr double overshoot = 1.8;
        constexpr double longestStep = 0.25;
        const Vec2 step = gradient * (-overshoot / stiffness);
        PolycubePoint& point = points_[i];
        point = polycube_.settled(
            {point.face, point.place + mirrored(step) * (longestStep / std::max(longestStep, length(step)))});
    }

    /// A face's y runs down, and a shape's up.
    static Vec2 mirrored(Vec2 v) { return {v.x, -v.y}; }

    /// How a facet lies when it is unfolded about one of its corners. Unset where the map is torn.
    std::optional<PlaneMap> mapAround(int corner) const {
        const Shell::Facet& facet = shell_.facets[corner / 3];
        const PolycubePoint& own = points_[facet.points[corner % 3]];
        std::array<Vec2, 3> places;
        for (int k = 0; k < 3; ++k) {
            const PolycubePoint& other = points_[facet.points[k]];
            Vec2 offset = other.place - own.place;
            if (other.face != own.face) {
                const std::optional<Polycube::Way> way = polycube_.wayBetween(own, other);
                if (!way) return {};
                offset = normalized(way->steps[0].leaving.place - own.place) * way->length;
            }
            places[k] = mirrored(offset);
        }
        return PlaneMap::of(shell_.shapes[corner / 3], places);
    }

    const Shell& shell_;
    const Polycube& polycube_;
    std::vector<PolycubePoint>& points_;
    std::vector<std::vector<int>> corners_;
    std::vector<double> weights_;
    std::vector<std::vector<int>> groups_;  ///< No two points of a group are neighbours, so they can move at once.
};

}  // namespace

std::vector<PolycubePoint> mapOntoPolycube(const Shell& shell, const std::vector<Vec3>& squared,
                                           const Polycube& polycube, const Monitor& monitor) {
    std::vector<Vec3> normals(squared.size());
    for (const Shell::Facet& facet : shell.facets) {
        const auto [a, b, c] = facet.points;
        for (const int point : facet.points) normals[point] += cross(squared[b] - squared[a], squared[c] - squared[a]);
    }
    std::vector<PolycubePoint> points(squared.size());
    parallelFor(int(points.size()), [&](int i) { points[i] = polycube.nearest(squared[i], normalized(normals[i])); });
    constexpr int sweeps = 44;
    Relaxation relaxation(shell, polycube, points);
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        monitor.throwIfStopped();
        relaxation.sweep(sweep >= sweeps / 4);
    }
    return points;
}

}  // namespace solidtex
