#include "surface/polycube/squaring.h"

#include <Eigen/SparseCholesky>
#include <complex>

#include "core/numeric.h"
#include "core/parallel.h"

namespace solidtex {
namespace {

using SparseSolver = Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>;

std::vector<double> massesOf(const Shell& shell) {
    std::vector<double> masses(shell.points.size());
    for (std::size_t t = 0; t < shell.facets.size(); ++t)
        for (const int point : shell.facets[t].points) masses[point] += shell.shapes[t].area / 3;
    return masses;
}

/// Factors the Laplacian plus `anchoring` times the masses. Solving with that smooths over 1 / sqrt(anchoring) cells.
void factor(SparseSolver& solver, const Shell& shell, const std::vector<double>& masses, double anchoring) {
    std::vector<Eigen::Triplet<double>> entries;
    for (std::size_t t = 0; t < shell.facets.size(); ++t)
        for (int k = 0; k < 9; ++k) {
            const Shell::FlatFacet& shape = shell.shapes[t];
            const int row = shell.facets[t].points[k / 3];
            if (const int column = shell.facets[t].points[k % 3]; row >= column)
                entries.emplace_back(row, column, shape.area * dot(shape.gradients[k / 3], shape.gradients[k % 3]));
        }
    const int count = int(masses.size());
    for (int i = 0; i < count; ++i) entries.emplace_back(i, i, anchoring * masses[i] + 1e-9);
    Eigen::SparseMatrix<double> matrix(count, count);
    matrix.setFromTriplets(entries.begin(), entries.end());
    solver.compute(matrix);
}

std::vector<Vec3> solved(const SparseSolver& solver, std::vector<Vec3> values) {
    parallelFor(3, [&](int axis) {
        Eigen::VectorXd column(values.size());
        for (Eigen::Index i = 0; i < column.size(); ++i) column[i] = values[i][axis];
        column = solver.solve(column).eval();
        for (Eigen::Index i = 0; i < column.size(); ++i) values[i][axis] = column[i];
    });
    return values;
}

/// Gives `v` the least turn that takes the unit vector `from` to `to`.
Vec3 swung(const Vec3& v, const Vec3& from, const Vec3& to) {
    const Vec3 axis = cross(from, to);
    return v + cross(axis, v) + cross(axis, cross(axis, v)) * (1 / (1 + dot(from, to)));
}

/// Where a facet's own x and y should point: as they do now, without stretch, and turned with `normal` onto an axis.
std::array<Vec3, 2> wantedFrame(const Shell::FlatFacet& shape, const std::array<Vec3, 3>& corners, const Vec3& normal) {
    const Vec3 across = normalized(corners[1] - corners[0]);
    const Vec3 up = cross(normalized(cross(across, corners[2] - corners[0])), across);
    const auto flat = [&](int k) {
        return Vec2{dot(corners[k] - corners[0], across), dot(corners[k] - corners[0], up)};
    };
    const Vec2 turn = normalized(PlaneMap::of(shape, {flat(0), flat(1), flat(2)}).keeping);
    // Ties go to the sides, on which tiles never turn.
    const int axis = bestOf({0, 2, 1}, [&](int a) {
        return std::abs(normal[a]) * (1 + 0.002 * std::array{2, 0, 1}[a]);
    });
    Vec3 target;
    target[axis] = normal[axis] < 0 ? -1 : 1;
    return {swung(across * turn.x + up * turn.y, normal, target), swung(up * turn.x - across * turn.y, normal, target)};
}

/// Following frames that disagree shrinks a shape.
std::vector<Vec3> withAreaOf(const Shell& shell, std::vector<Vec3> points) {
    double have = 0;
    double wanted = 0;
    for (std::size_t t = 0; t < shell.facets.size(); ++t) {
        const auto [a, b, c] = shell.facets[t].points;
        have += length(cross(points[b] - points[a], points[c] - points[a])) / 2;
        wanted += shell.shapes[t].area;
    }
    for (Vec3& point : points) point = point * std::sqrt(wanted / std::max(have, wanted / 4));
    return points;
}

}  // namespace

std::vector<Vec3> fittedToCells(const Shell& shell, std::vector<Vec3> points, double scale) {
    Bounds bounds;
    for (const Vec3& point : points) bounds.include(point);
    // The area that faces along each axis, by its place from one side of the bounds to the other.
    constexpr int bins = 512;
    std::array<std::array<double, bins>, 3> facing{};
    for (const Shell::Facet& facet : shell.facets) {
        const auto [a, b, c] = facet.points;
        const Vec3 area = cross(points[b] - points[a], points[c] - points[a]);
        const Vec3 middle = (points[a] + points[b] + points[c]) * (1.0 / 3) - bounds.least;
        for (int axis = 0; axis < 3; ++axis)
            facing[axis][std::clamp(int(bins * middle[axis] / (bounds.size()[axis] + 1e-9)), 0, bins - 1)] +=
                std::abs(area[axis]) * square(normalized(area)[axis]);
    }
    for (int axis = 0; axis < 3; ++axis) {
        const double size = bounds.size()[axis];
        // The sides fall best where their phases within a cell agree most.
        const auto spanAt = [&](int step) { return size > 0.5 ? std::max(1.0, size * scale + step / 10.0) : size; };
        const auto phasesAt = [&](int step) {
            std::complex<double> sum;
            for (int i = 0; i < bins; ++i)
                sum += std::polar(facing[axis][i], radians(360 * spanAt(step) * (i + 0.5) / bins));
            return sum;
        };
        const int step = bestOf({0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5},
                                [&](int k) { return std::abs(phasesAt(k)) * (1 - 0.002 * k * k); });
        const double start = size > 0.5 ? 1 - std::arg(phasesAt(step)) / radians(360) : 1.5 - size / 2;
        for (Vec3& point : points)
            point[axis] = start + (point[axis] - bounds.least[axis]) * spanAt(step) / (size + 1e-9);
    }
    return points;
}

std::vector<std::vector<Vec3>> squaredUp(const Shell& shell, const Monitor& monitor) {
    constexpr int rounds = 8;
    constexpr std::array anchorings{2.0, 1e-4};  // For smoothing the normals, and for following the frames.
    const std::vector<double> masses = massesOf(shell);
    std::array<SparseSolver, 2> solvers;
    parallelFor(2, [&](int i) { factor(solvers[i], shell, masses, anchorings[i]); });
    std::vector<Vec3> points = shell.points;
    std::vector<std::vector<Vec3>> stages{points};
    const auto cornersOf = [&](std::size_t t) {
        const auto [a, b, c] = shell.facets[t].points;
        return std::array{points[a], points[b], points[c]};
    };
    for (int round = 0; round < rounds && solvers[0].info() == Eigen::Success && solvers[1].info() == Eigen::Success;
         ++round) {
        monitor.throwIfStopped();
        std::vector<Vec3> normals(points.size());
        for (std::size_t t = 0; t < shell.facets.size(); ++t) {
            const auto [a, b, c] = cornersOf(t);
            for (const int point : shell.facets[t].points) normals[point] += cross(b - a, c - a);
        }
        normals = solved(solvers[0], std::move(normals));
        std::vector<std::array<Vec3, 2>> frames(shell.facets.size());
        parallelFor(int(frames.size()), [&](int t) {
            const auto [a, b, c] = shell.facets[t].points;
            const auto corners = cornersOf(t);
            // As the shape nears a box, smoothing would only round its edges again.
            const Vec3 own = normalized(cross(corners[1] - corners[0], corners[2] - corners[0]));
            const Vec3 smooth = normalized(normals[a] + normals[b] + normals[c]);
            const bool squareAlready = std::max({std::abs(own.x), std::abs(own.y), std::abs(own.z)}) > 0.999;
            frames[t] =
                wantedFrame(shell.shapes[t], corners,
                            squareAlready ? own : normalized(smooth + own * (2.0 * square(double(round) / rounds))));
        });
        std::vector<Vec3> pulls(points.size());
        for (std::size_t i = 0; i < points.size(); ++i) pulls[i] = points[i] * (anchorings[1] * masses[i] + 1e-9);
        for (std::size_t t = 0; t < frames.size(); ++t)
            for (int k = 0; k < 3; ++k) {
                const Vec2 gradient = shell.shapes[t].gradients[k] * shell.shapes[t].area;
                pulls[shell.facets[t].points[k]] += frames[t][0] * gradient.x + frames[t][1] * gradient.y;
            }
        points = solved(solvers[1], std::move(pulls));
        if (round == 1 || round == 3 || round == rounds - 1) stages.insert(stages.begin(), withAreaOf(shell, points));
    }
    return stages;
}

}  // namespace solidtex
