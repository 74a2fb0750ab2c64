#include "surface/polycube/cell_cutting.h"

#include <unordered_map>

namespace solidtex {
namespace {

struct RimPoint {
    std::int32_t point;
    Vec3 normal;
    Vec2 place;
};

/// A stretch of a triangle's rim that stays in one face.
struct Arc {
    std::int32_t face;
    std::vector<RimPoint> points;
    int entrySide = -1;
    int exitSide = -1;
};

class CellCutter {
public:
    CellCutter(const Shell& shell, const std::vector<PolycubePoint>& map, const Polycube& polycube)
        : map_(map), polycube_(polycube), result_{shell.points, {}} {}

    CutShell take() { return std::move(result_); }

    void cut(const Shell::Facet& facet) {
        reversed_ = facet.reversed;
        std::vector<Arc> arcs = arcsAround(facet);
        // An arc that leaves by the side that it came in by is closed by that side. The arcs before and after it are
        // then one.
        for (std::size_t i = 0; i < arcs.size() && arcs.size() > 1;) {
            if (arcs[i].entrySide != arcs[i].exitSide || arcs[i].entrySide < 0) {
                ++i;
                continue;
            }
            std::rotate(arcs.begin(), arcs.begin() + std::ptrdiff_t(i) + 1, arcs.end());
            emitFan(arcs.back());
            arcs.pop_back();
            joinEnds(arcs);
            i = 0;
        }
        if (arcs.size() == 1) return emitFan(arcs[0]);
        closeAroundCorner(arcs);
    }

private:
    struct Split {
        std::optional<Polycube::Way> way;
        std::int32_t firstPoint = 0;
    };

    static double shareOf(const Polycube::Way& way, int k) {
        // Points that would coincide are kept a little apart.
        constexpr double apart = 1e-3;
        return (way.steps[k].distance / (way.length + 1e-12) + apart * (k + 1)) / (1 + apart * (way.count + 1));
    }

    /// Of the edge from the lower point to the higher.
    const Split& splitOf(std::int32_t low, std::int32_t high) {
        const auto [entry, isNew] = splits_.try_emplace(edgeKey(low, high));
        Split& split = entry->second;
        if (!isNew) return split;
        split = {polycube_.wayBetween(map_[low], map_[high]), std::int32_t(result_.points.size())};
        // Where the map is torn, each half of the edge stays with its own end.
        if (!split.way) split.way = Polycube::Way{{{{map_[low], map_[high], -1, 0.5}}}, 1, 1};
        for (int k = 0; k < split.way->count; ++k)
            result_.points.push_back(result_.points[low] +
                                     (result_.points[high] - result_.points[low]) * shareOf(*split.way, k));
        return split;
    }

    /// Makes the last arc run on into the first.
    static void joinEnds(std::vector<Arc>& arcs) {
        if (arcs.size() < 2) return;
        arcs.back().points.insert(arcs.back().points.end(), arcs.front().points.begin(), arcs.front().points.end());
        arcs.back().exitSide = arcs.front().exitSide;
        arcs.erase(arcs.begin());
    }

    std::vector<Arc> arcsAround(const Shell::Facet& facet) {
        std::vector<Arc> arcs{{map_[facet.points[0]].face, {}}};
        for (int corner = 0; corner < 3; ++corner) {
            const int next = (corner + 1) % 3;
            arcs.back().points.push_back(
                {facet.points[corner], facet.normals[corner], map_[facet.points[corner]].place});
            if (map_[facet.points[corner]].face == map_[facet.points[next]].face) continue;
            const bool forwards = facet.points[corner] < facet.points[next];
            const int low = forwards ? corner : next;
            const int high = forwards ? next : corner;
            const Split& split = splitOf(facet.points[low], facet.points[high]);
            for (int i = 0; i < split.way->count; ++i) {
                const int k = forwards ? i : split.way->count - 1 - i;
                Polycube::Crossing crossing = split.way->steps[k];
                int entrySide =
                    crossing.side < 0 ? -1 : polycube_.faces()[crossing.leaving.face].links[crossing.side].side;
                if (!forwards) {
                    std::swap(crossing.leaving, crossing.entering);
                    std::swap(crossing.side, entrySide);
                }
                const Vec3 normal =
                    facet.normals[low] + (facet.normals[high] - facet.normals[low]) * shareOf(*split.way, k);
                arcs.back().points.push_back({split.firstPoint + k, normal, crossing.leaving.place});
                arcs.back().exitSide = crossing.side;
                arcs.push_back(
                    {crossing.entering.face, {{split.firstPoint + k, normal, crossing.entering.place}}, entrySide});
            }
        }
        joinEnds(arcs);
        return arcs;
    }

    /// The arcs that are left wind round a corner of the polycube, which gets a point inside the triangle.
    void closeAroundCorner(std::vector<Arc>& arcs) {
        const auto cornerOf = [](const Arc& arc) {
            return arc.entrySide < 0 || arc.exitSide < 0
                       ? arc.points[0].place
                       : (Polycube::outwards(arc.entrySide) + Polycube::outwards(arc.exitSide)) * 0.5;
        };
        Vec3 point;
        Vec3 normal;
        double total = 0;
        for (const Arc& arc : arcs) {
            const double weight = 1 / (length(arc.points[0].place - cornerOf(arc)) + 1e-3);
            point += result_.points[arc.points[0].point] * weight;
            normal += arc.points[0].normal * weight;
            total += weight;
        }
        result_.points.push_back(point * (1 / total));
        for (Arc& arc : arcs) {
            arc.points.insert(arc.points.begin(),
                              {std::int32_t(result_.points.size() - 1), normal * (1 / total), cornerOf(arc)});
            emitFan(arc);
        }
    }

    void emitFan(const Arc& arc) {
        const RimPoint& a = arc.points[0];
        for (std::size_t i = 2; i < arc.points.size(); ++i) {
            const RimPoint& b = arc.points[i - 1];
            const RimPoint& c = arc.points[i];
            result_.pieces.push_back({{{a.point, b.point, c.point}, {a.normal, b.normal, c.normal}, reversed_},
                                      arc.face,
                                      {a.place, b.place, c.place}});
        }
    }

    const std::vector<PolycubePoint>& map_;
    const Polycube& polycube_;
    CutShell result_;
    std::unordered_map<std::uint64_t, Split> splits_;
    bool reversed_ = false;
};

}  // namespace

CutShell cutAlongCells(const Shell& shell, const std::vector<PolycubePoint>& map, const Polycube& polycube,
                       const Monitor& monitor) {
    CellCutter cutter(shell, map, polycube);
    for (const Shell::Facet& facet : shell.facets) {
        monitor.throwIfStopped();
        cutter.cut(facet);
    }
    return cutter.take();
}

}  // namespace solidtex
