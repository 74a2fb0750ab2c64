#include "shaping/breaks/breaking.h"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "core/disjoint_sets.h"
#include "core/job_part.h"
#include "core/numeric.h"
#include "core/parallel.h"
#include "geometry/cut/division.h"
#include "geometry/simplifying.h"
#include "shaping/breaks/crack_planning.h"
#include "shaping/breaks/gathering.h"
#include "shaping/inner_places.h"

namespace solidtex {
void closeHollowSheets(std::span<Body> bodies) {
    double solidArea = 0;
    for (const Body& body : bodies) solidArea += body.isSheet ? 0 : areaOfBody(body);
    for (Body& body : bodies) {
        if (!body.isSheet) continue;
        Body closed = body;
        if (!closeSheet(closed)) continue;
        const double own = areaOfBody(body);
        const double opening = areaOfBody(closed) - own;
        Vec3 facing;
        for (const BodyFace& face : body.faces) facing += areaVectorOf(body, face);
        const bool isDeep = opening < 0.65 * own;
        const bool hasFlatRim = length(facing) > 0.985 * opening && opening < 0.92 * own;
        if (isDeep || hasFlatRim || own > solidArea) body = std::move(closed);
    }
}

namespace {

BreakScale scaleOf(std::span<const Body> bodies, const Fracture& fracture) {
    const double volume = solidMassOf(bodies).volume;
    double area = 0;
    Bounds bounds;
    for (const Body& body : bodies) {
        area += body.isSheet ? 0 : areaOfBody(body);
        for (const Vec3& point : body.points) bounds.include(point);
    }
    const double thickness = 2 * volume / area;
    const double each = volume / fracture.pieces;
    // The pieces of a thin model cannot be thicker than it is, so they are wider than a cube of their volume.
    const double piece = std::max(std::cbrt(each), std::sqrt(each / (2 * thickness)));
    // A few large pieces are seen from close by, and many small ones must not cost too many triangles.
    const double stepsAcrossPiece =
        std::clamp(36 / std::sqrt(std::sqrt(double(fracture.pieces))) - 1, 4.0, 24.0) * (fracture.blow ? 1.35 : 1);
    return {piece,
            thickness,
            std::max(piece / stepsAcrossPiece, bounds.longestSide() / 4000),
            2.6 * volume / piece,
            fracture.roughness,
            fracture.seed};
}

/// Only the lattice's blocks that lie both near a crack and near the body are looked at.
Walls wallsThrough(const Body& body, const CrackField& cracks, const Monitor& monitor) {
    CrackField own = cracks;
    const Affine modelFromLattice = own.grains().modelFromLattice();
    Body inLattice = body;
    for (Vec3& point : inLattice.points) point = own.grains().latticeFromModel().point(point);
    const TriangleTree tree = treeOf(inLattice);
    const Lattice lattice(boundsOf(inLattice), [&](const Vec3& middle, double halfSide) {
        return cracks.mayCross(middle, halfSide) &&
               (tree.nearest(middle, std::sqrt(3.0) * halfSide).triangle != Corner::none ||
                (!body.isSheet && tree.windingAt(middle) != 0));
    });
    std::vector<Region> regions(lattice.pointCount());
    parallelRanges(lattice.pointCount(), [&](int begin, int end) {
        monitor.throwIfStopped();
        CrackField field = cracks;
        for (int point = begin; point < end; ++point)
            regions[point] = field.regionAt(modelFromLattice.point(lattice.placeOf(point)));
    });
    const auto makeFinder = [&]() -> CrossingFinder {
        return [&lattice, field = cracks](std::int32_t point, int axis, Region first, Region second) mutable {
            return field.crossingOn(lattice.placeOf(point), axis, first, second);
        };
    };
    Walls walls = contour(lattice, std::move(regions), makeFinder, monitor);
    for (Vec3& point : walls.points) point = modelFromLattice.point(point);
    return walls;
}

/// Gives each connected shell of a region a number of its own, in place of the region's. Returns their regions.
std::vector<Region> numberShells(Division& division) {
    DisjointSets sides(2 * division.faces.size());
    std::unordered_map<std::uint64_t, std::int32_t> sideAtPoint;
    sideAtPoint.reserve(2 * division.faces.size());
    const auto regionOf = [&](std::int32_t side) -> Region& {
        return side % 2 == 0 ? division.faces[side / 2].behind : division.faces[side / 2].ahead;
    };
    const auto count = std::int32_t(2 * division.faces.size());
    for (std::int32_t side = 0; side < count; ++side)
        for (const std::int32_t point : division.faces[side / 2].corners)
            if (regionOf(side) != outside)
                sides.join(side,
                           sideAtPoint.try_emplace(std::uint64_t(point) << 32 | std::uint32_t(regionOf(side)), side)
                               .first->second);
    std::vector<Region> regions;
    std::vector<std::int32_t> numbers(count, outside);
    for (std::int32_t side = 0; side < count; ++side) {
        if (regionOf(side) == outside) continue;
        std::int32_t& number = numbers[sides.setOf(side)];
        if (number == outside) {
            number = std::int32_t(regions.size());
            regions.push_back(regionOf(side));
        }
        regionOf(side) = number;
    }
    return regions;
}

/// One body for each region that has faces, with the region as its piece. `kinds` is for the walls, and may be empty.
std::vector<Body> bodiesOfRegions(const Body& whole, const Division& division, std::span<const FaceKind> kinds) {
    std::map<Region, std::vector<BodyFace>> faces;
    for (std::size_t i = 0; i < division.faces.size(); ++i) {
        const auto& [corners, behind, ahead] = division.faces[i];
        BodyFace face = division.origins[i] != Corner::none
                            ? whole.faces[division.origins[i]]
                            : BodyFace{{}, whole.source, kinds.empty() ? FaceKind::Torn : kinds[i]};
        face.corners = corners;
        faces[behind].push_back(face);
        std::swap(face.corners[1], face.corners[2]);
        if (ahead != outside) faces[ahead].push_back(face);
    }
    std::vector<Body> bodies;
    std::vector<std::pair<Region, std::int32_t>> numbers(division.points.size(), {outside, 0});
    for (auto& [region, own] : faces) {
        Body& body =
            bodies.emplace_back(Body{{}, std::move(own), whole.source, region, whole.isSheet, whole.thickness});
        for (BodyFace& face : body.faces)
            for (std::int32_t& corner : face.corners) {
                if (numbers[corner].first != region) {
                    numbers[corner] = {region, std::int32_t(body.points.size())};
                    body.points.push_back(division.points[corner]);
                }
                corner = numbers[corner].second;
            }
        // This is only needed where a model passes through itself in a way that cannot be made sense of.
        if (!body.isSheet) closeHoles(body, FaceKind::Torn);
    }
    return bodies;
}

/// The lattice has put corners all over the flat faces too. The model's own surface stays exactly as it is.
void dropNeedlessCorners(Division& division, double step, const Monitor& monitor) {
    // A finer shape is below what the lattice can tell. A thin piece is held more closely, or it would be flattened.
    constexpr double toleranceInSteps = 0.09;
    constexpr double toleranceInThicknesses = 0.12;
    std::map<Region, Vec2> volumesAndAreas;
    for (const auto& [corners, behind, ahead] : division.faces) {
        const Vec3& start = division.points[corners[0]];
        const Vec3 area = cross(division.points[corners[1]] - start, division.points[corners[2]] - start) * 0.5;
        for (const auto& [region, sign] : {std::pair(behind, 1), {ahead, -1}})
            if (behind != ahead)
                volumesAndAreas[region] =
                    volumesAndAreas[region] + Vec2{sign * dot(area, start - division.points[0]) / 3, length(area)};
    }
    std::vector<double> tolerances(division.points.size(), toleranceInSteps * step);
    for (const auto& [corners, behind, ahead] : division.faces)
        for (const Region region : {behind, ahead})
            if (const auto [volume, area] = volumesAndAreas[region]; region != outside && area > 0)
                for (const std::int32_t point : corners)
                    tolerances[point] = std::min(tolerances[point], toleranceInThicknesses * std::abs(volume) / area);
    std::vector<WedgedFace> faces;
    std::map<std::array<std::int32_t, 3>, std::int32_t> patches;
    for (std::int32_t i = 0; i < std::ssize(division.faces); ++i) {
        const auto& [corners, behind, ahead] = division.faces[i];
        if (behind == ahead) continue;
        const std::int32_t patch =
            patches
                .try_emplace({division.origins[i], std::min(behind, ahead), std::max(behind, ahead)},
                             std::int32_t(patches.size()))
                .first->second;
        faces.push_back({corners, {patch, patch, patch}, 0, i});
    }
    Division rest{std::move(division.points), {}, {}};
    for (const WedgedFace& face : simplified(rest.points, std::move(faces), {.tolerances = tolerances}, monitor)) {
        rest.faces.push_back({face.points, division.faces[face.tag].behind, division.faces[face.tag].ahead});
        rest.origins.push_back(division.origins[face.tag]);
    }
    division = std::move(rest);
}

std::vector<FaceKind> kindsOfWalls(const Division& division, GrainField grains) {
    std::vector<FaceKind> kinds(division.faces.size(), FaceKind::Torn);
    for (std::size_t i = 0; i < kinds.size(); ++i) {
        const auto [a, b, c] = division.faces[i].corners;
        if (division.origins[i] == Corner::none &&
            grains.isInJoint((division.points[a] + division.points[b] + division.points[c]) * (1.0 / 3)))
            kinds[i] = FaceKind::Parted;
    }
    return kinds;
}

/// Finds the smallest shell round each cavity, among the lumps from `first` on.
void findHolders(std::span<const Body> lumps, std::span<Shard> shards, std::size_t first) {
    std::map<std::size_t, TriangleTree> trees;
    for (std::size_t cavity = first; cavity < lumps.size(); ++cavity) {
        Shard& own = shards[cavity];
        const Vec3& point = lumps[cavity].points[0];
        for (std::size_t i = first; i < lumps.size() && own.volume < 0; ++i) {
            if (shards[i].volume <= -1.001 * own.volume || !shards[i].bounds.contains(point) ||
                (own.holder && shards[*own.holder].volume < shards[i].volume))
                continue;
            if (!trees.contains(i)) trees.emplace(i, treeOf(lumps[i]));
            if (trees.at(i).windingAt(point) > 0) own.holder = int(i);
        }
    }
}

void removePieces(std::vector<Body>& bodies, std::span<const PieceEdit> edits, Monitor& monitor) {
    std::vector<int> removed;
    for (const auto& [place, action] : edits) {
        if (action != PieceEdit::Action::Remove) continue;
        if (const std::optional<PlaceInBody> found = placeInBodies(bodies, place))
            removed.push_back(bodies[found->body].piece);
        else
            monitor.warn("No piece is removed at a place that lies outside the model.");
    }
    std::erase_if(bodies, [&](const Body& body) { return std::ranges::count(removed, body.piece) > 0; });
    if (bodies.empty()) throw Error("every piece has been removed; keep at least one");
    for (int number = -1, last = -1; Body & body : bodies) {
        number += int(std::exchange(last, body.piece) != body.piece);
        body.piece = number;
    }
}

class Breaker {
public:
    Breaker(std::vector<Body> bodies, const Fracture& fracture, const Makeup& makeup, const BreakScale& scale)
        : bodies_(std::move(bodies)), fracture_(fracture), scale_(scale), divisions_(bodies_.size()) {
        for (const Substance& substance : makeup.substances) grains_.emplace_back(substance, scale_);
        for (const Body& body : bodies_) {
            trees_.push_back(treeOf(body));
            substanceOfBody_.push_back(makeup.ofTriangle[body.source]);
        }
    }

    /// With the line of a ruin, piece 0 is all that stands.
    std::vector<Body> run(const std::optional<RuinLine>& line, Monitor& monitor) {
        if (std::ranges::any_of(substanceOfBody_,
                                [&](std::size_t substance) { return grains_[substance].isCoarsened(); }))
            monitor.note(
                "The material's grains are too many for the cracks to go round each, so they go through them. Larger "
                "grains or fewer pieces would help.");
        const BreakSubject subject{bodies_, trees_, substanceOfBody_, grains_, scale_};
        cracks_ = line ? planRuin(subject, fracture_, *line, monitor) : planCracks(subject, fracture_, monitor);
        monitor.progress(0.1);
        std::vector<std::vector<Body>> lumpsOfBody(bodies_.size());
        parallelFor(int(bodies_.size()), [&](int i) { lumpsOfBody[i] = divideBody(i, monitor); });
        monitor.progress(0.6);
        const std::vector<int> pieceOfLump = gather(lumpsOfBody, line.has_value(), monitor);
        monitor.progress(0.7);

        std::vector<std::vector<Body>> piecesOfBody(bodies_.size());
        parallelFor(int(bodies_.size()), [&](int i) {
            for (Wall& face : divisions_[i].faces)
                for (Region* side : {&face.behind, &face.ahead})
                    if (*side != outside) *side = pieceOfLump[firstLumps_[i] + *side];
            const GrainField& grains = grains_[substanceOfBody_[i]];
            dropNeedlessCorners(divisions_[i], grains.finestStep(), monitor);
            piecesOfBody[i] = bodiesOfRegions(bodies_[i], divisions_[i], kindsOfWalls(divisions_[i], grains));
        });
        std::vector<Body> pieces;
        for (std::vector<Body>& some : piecesOfBody) std::ranges::move(some, std::back_inserter(pieces));
        std::ranges::stable_sort(pieces, {}, &Body::piece);
        monitor.progress(1);
        return pieces;
    }

private:
    /// Returns its lumps, each with its region as its piece.
    std::vector<Body> divideBody(std::size_t i, const Monitor& monitor) {
        CrackField field(cracks_, grains_[substanceOfBody_[i]], substanceOfBody_[i]);
        divisions_[i] = divide(
            bodies_[i], trees_[i], wallsThrough(bodies_[i], field, monitor),
            [&](const Vec3& place) { return field.regionAt(place); }, monitor);
        const std::vector<Region> regions = numberShells(divisions_[i]);
        std::vector<Body> lumps = bodiesOfRegions(bodies_[i], divisions_[i], {});
        for (Body& lump : lumps) lump.piece = regions[lump.piece];
        return lumps;
    }

    std::vector<int> gather(std::span<std::vector<Body>> lumpsOfBody, bool isRuin, const Monitor& monitor) {
        std::vector<Body> lumps;
        std::vector<Shard> shards;
        for (std::size_t i = 0; i < bodies_.size(); ++i) {
            firstLumps_.push_back(lumps.size());
            // A sliver is less than a third as thick as the least that is meant to come away.
            const double leastThickness =
                0.3 * std::min({bodies_[i].thickness, grains_[substanceOfBody_[i]].leastGrain() / 4,
                                scale_.piece / (fracture_.blow ? 30 : 15)});
            for (Body& lump : lumpsOfBody[i]) {
                shards.push_back({lump.piece, lump.isSheet ? 0 : massOf({&lump, 1}).volume, areaOfBody(lump),
                                  boundsOf(lump), lump.isSheet, leastThickness});
                lumps.push_back(std::move(lump));
            }
            findHolders(lumps, shards, firstLumps_.back());
        }
        return (isRuin ? gatherRuin : gatherPieces)(shards, contactsAmong(lumps, monitor), cracks_, fracture_.pieces);
    }

    std::vector<Body> bodies_;
    const Fracture& fracture_;
    BreakScale scale_;
    std::vector<GrainField> grains_;
    std::vector<TriangleTree> trees_;
    std::vector<std::size_t> substanceOfBody_;
    Cracks cracks_;
    std::vector<Division> divisions_;
    std::vector<std::size_t> firstLumps_;  ///< For each body, where its lumps start among all.
};

}  // namespace

std::vector<Body> broken(std::vector<Body> bodies, const Fracture& fracture, const Makeup& makeup, Monitor& monitor) {
    if (!fracture.breaks()) return bodies;
    if (fracture.along == BreakAlong::Planes) return brokenByPlanes(std::move(bodies), fracture, monitor);
    requireBreakable(bodies, fracture);
    closeHollowSheets(bodies);
    const BreakScale scale = scaleOf(bodies, fracture);
    std::vector<Body> pieces = Breaker(std::move(bodies), fracture, makeup, scale).run({}, monitor);
    if (const int count = pieces.back().piece + 1; count != fracture.pieces && fracture.edits.empty())
        monitor.note(
            "There are " + std::to_string(count) + " pieces, since " +
            (count > fracture.pieces ? "the model has parts that do not touch." : "any more would be slivers."));
    removePieces(pieces, fracture.edits, monitor);
    return pieces;
}

std::vector<Body> ruined(std::vector<Body> bodies, const Wear& wear, const Fracture& fracture, const Makeup& makeup,
                         Monitor& monitor) {
    constexpr int usualDebris = 80;
    const Fracture debris{!wear.isDebris ? 1 : fracture.breaks() ? fracture.pieces : usualDebris, wear.seed};
    requireBreakable(bodies, debris);
    // Splinters and plates are as large as they would be in a break into so many pieces.
    const BreakScale scale = scaleOf(bodies, {40, wear.seed});
    const RuinLine line(boundsOf(bodies), wear, fracture.blow);
    std::vector<Body> pieces = Breaker(std::move(bodies), debris, makeup, scale).run(line, monitor);
    std::erase_if(pieces, [&](const Body& body) { return (body.piece == 0) == wear.isDebris; });
    if (!(solidMassOf(pieces).volume > 0))
        throw Error(wear.isDebris ? "nothing has fallen; raise the share of the ruin"
                                  : "nothing of the ruin stands; lower its share");
    for (Body& body : pieces) body.piece -= int(wear.isDebris);
    if (wear.isDebris) removePieces(pieces, fracture.edits, monitor);
    return pieces;
}

}  // namespace solidtex
