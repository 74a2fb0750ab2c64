#include "geometry/cut/fracture.h"

#include <tuple>
#include <utility>

#include <solidtex/core/error.h>

#include "core/directions.h"
#include "core/hash.h"
#include "core/memory_limit.h"
#include "core/numeric.h"
#include "core/parallel.h"
#include "core/text.h"
#include "geometry/cut/splitting.h"

namespace solidtex {
namespace {

/// Some of the model, which is still to be split into `pieces` pieces.
struct Lump {
    std::vector<Body> bodies = {};
    int pieces = 1;
    std::uint32_t key = 0;
};

double extentAlong(std::span<const Body> bodies, const Vec3& direction) {
    Bounds heights;
    for (const Body& body : bodies)
        for (std::size_t i = 0; i < body.points.size(); i += 1 + body.points.size() / 2000)
            heights.include(Vec2{dot(body.points[i], direction), 0});
    return heights.size().x;
}

/// Ridged waves in a plane, from `longest` down to `shortest`. Each is about equally steep.
std::function<double(const Vec3&)> bulgeFor(const Vec3& normal, double longest, double shortest, double slope,
                                            std::uint32_t key) {
    struct Wave {
        Vec3 frequency;
        double phase;
        double height;
    };
    std::vector<Wave> waves;
    const Vec3 right = perpendicularTo(normal);
    constexpr double shortening = 0.8;
    double wavelength = longest;
    while (wavelength > shortest) {
        const Vec2 way = directionAtTurns(unitFrom(key) + 0.382 * double(waves.size()) +
                                          0.1 * unitFrom(hashOf(key, waves.size(), 0)));
        waves.push_back({(right * way.x + cross(normal, right) * way.y) * (1 / wavelength),
                         unitFrom(hashOf(key, waves.size(), 1)), wavelength});
        wavelength *= shortening;
    }
    for (Wave& wave : waves) wave.height *= slope / std::sqrt(double(waves.size()));
    return [waves](const Vec3& point) {
        double sum = 0;
        for (const Wave& wave : waves)
            sum += wave.height * (std::abs(fractionOf(dot(point, wave.frequency) + wave.phase) - 0.5) - 0.25);
        return sum;
    };
}

/// A crack about at right angles to a lump's longest direction, and a little off its middle.
Parting crackThrough(const Lump& lump, double step, double roughness, std::uint32_t key) {
    Vec3 normal;
    double extent = 0;
    for (int trial = 0; trial < 5; ++trial) {
        const Vec3 direction = randomDirection(hashOf(key, 0, trial));
        if (const double along = extentAlong(lump.bodies, direction); along > extent)
            std::tie(normal, extent) = std::pair(direction, along);
    }
    const Mass mass = solidMassOf(lump.bodies);
    Parting parting{{normal, dot(normal, mass.centre) + extent * 0.24 * (unitFrom(hashOf(key, 1)) - 0.5)}, {}};
    for (const Body& body : lump.bodies)
        for (const Vec3& point : body.points) parting.bounds.include(point);
    if (roughness == 0) return parting;
    // A thin shell has little volume for its size, and would get far too many corners.
    parting.step = std::max(step, parting.bounds.longestSide() / 150);
    parting.bulge =
        bulgeFor(normal, std::min(extent, 14 * parting.step), 2.2 * parting.step, 0.95 * roughness, hashOf(key, 2));
    return parting;
}

/// Of a few cracks, the first that leaves both sides in one lump. Failing that, the one that leaves the fewest.
std::vector<Lump> cracked(const Lump& lump, double step, double roughness, const Monitor& monitor) {
    int lumpsBefore = 0;
    for (const Body& body : lump.bodies) lumpsBefore += shellsIn(body);
    std::vector<Lump> best;
    int fewest = std::numeric_limits<int>::max();
    constexpr int usualTrials = 6;
    for (int trial = 0; (trial < usualTrials && fewest > 2 * lumpsBefore) || (best.empty() && trial < 5 * usualTrials);
         ++trial) {
        const Parting parting = crackThrough(lump, step, roughness, hashOf(lump.key, trial));
        std::vector<Lump> sides(2);
        int lumps = 0;
        std::array<std::vector<Body>, 2> halves = halvesOf(lump.bodies, parting, monitor);
        for (int side = 0; side < 2; ++side) {
            for (const Body& body : halves[side]) lumps += shellsIn(body);
            sides[side].bodies = std::move(halves[side]);
        }
        const double below = solidMassOf(sides[0].bodies).volume;
        const double share = below / (below + solidMassOf(sides[1].bodies).volume);
        if (!(share > 1e-3 && share < 1 - 1e-3) || lumps >= fewest) continue;
        sides[0].pieces = std::clamp(roundToInt(share * lump.pieces), 1, lump.pieces - 1);
        sides[1].pieces = lump.pieces - sides[0].pieces;
        for (int side = 0; side < 2; ++side) sides[side].key = hashOf(lump.key, 100 + side);
        best = std::move(sides);
        fewest = lumps;
    }
    if (best.empty()) throw Error("the model cannot be broken into so many pieces; choose fewer");
    return best;
}

}  // namespace

void validate(const Fracture& fracture) {
    requireInRange(fracture.pieces, 1, Fracture::mostPieces, "the number of pieces");
    if (!(fracture.roughness >= 0 && fracture.roughness <= 1))
        throw InvalidSettings("the roughness of a break must be from 0 to 1");
    constexpr double farthest = 1e12;
    if (!(length(fracture.blow.value_or(Vec3())) < farthest) ||
        std::ranges::any_of(fracture.edits, [](const PieceEdit& edit) { return !(length(edit.place) < farthest); }))
        throw InvalidSettings("the place of a blow or of a piece must be three ordinary numbers");
    requireInRange(int(fracture.edits.size()), 0, Fracture::mostPieces, "the number of changes to pieces");
}

void requireBreakable(std::span<const Body> bodies, const Fracture& fracture) {
    validate(fracture);
    if (!(solidMassOf(bodies).volume > 0))
        throw Error("the model has no inside to break; close it, or give it a thickness");
    // The peak memory of exporting a broken model grows by about this much.
    constexpr std::uint64_t bytesPerFace = 600;
    constexpr std::uint64_t bytesPerPiece = 90'000;
    std::uint64_t bytes = bytesPerPiece * fracture.pieces;
    for (const Body& body : bodies) bytes += bytesPerFace * body.faces.size();
    requireMemory(bytes, "the break", "choose fewer pieces, or decimate the model");
}

std::vector<Body> brokenByPlanes(std::vector<Body> bodies, const Fracture& fracture, Monitor& monitor) {
    requireBreakable(bodies, fracture);
    const double volume = solidMassOf(bodies).volume;
    bool keepsSheets = false;
    for (Body& body : bodies) keepsSheets = (body.isSheet && !closeSheet(body)) || keepsSheets;
    if (keepsSheets) monitor.warn("Some of the model is a flat sheet, which stays open in its pieces.");
    // A few large pieces are seen from close by, and many small ones must not cost too many triangles.
    const double stepsAcrossPiece = std::clamp(28 / std::sqrt(std::sqrt(double(fracture.pieces))) - 1, 3.0, 18.0);
    const double step = std::cbrt(volume / fracture.pieces) / stepsAcrossPiece;
    std::vector<Lump> lumps(1);
    lumps[0] = {std::move(bodies), fracture.pieces, hashOf(fracture.seed, 0)};
    while (std::ssize(lumps) < fracture.pieces) {
        std::vector<std::vector<Lump>> results(lumps.size());
        parallelFor(int(lumps.size()), [&](int i) {
            if (lumps[i].pieces > 1)
                results[i] = cracked(std::exchange(lumps[i], {}), step, fracture.roughness, monitor);
            else
                results[i].push_back(std::move(lumps[i]));
        });
        lumps.clear();
        for (std::vector<Lump>& some : results) std::ranges::move(some, std::back_inserter(lumps));
        monitor.progress(std::log(double(lumps.size())) / std::log(double(fracture.pieces)));
    }
    std::vector<Body> pieces;
    for (int i = 0; i < fracture.pieces; ++i)
        for (Body& body : lumps[i].bodies) pieces.emplace_back(std::move(body)).piece = i;
    return pieces;
}

std::vector<Vec3> centresOfPieces(std::span<const Body> bodies) {
    std::vector<Vec3> centres;
    for (const std::span<const Body> piece : piecesAmong(bodies)) {
        const Mass mass = solidMassOf(piece);
        centres.push_back(mass.volume > 0 || piece.empty() ? mass.centre : boundsOf(piece[0]).centre());
    }
    return centres;
}

}  // namespace solidtex
