#include "support/specimens.h"

#include <numbers>
#include <stdexcept>
#include <utility>

#include "core/hash.h"
#include "core/numeric.h"
#include "procedural/algorithms/colour_ramp.h"
#include "structures/waves.h"

namespace solidtex::test {

Image pebbles(int width, int height, int spacing, std::uint32_t seed) {
    Image image(width, height, 3);
    for (int y = 0; y < height; ++y)
        for (int x = 0; x < width; ++x) {
            std::array<double, 2> nearest{1e9, 1e9};
            std::uint32_t stone = 0;
            for (int k = 0; k < 9; ++k) {
                const int i = x / spacing + k % 3 - 1;
                const int j = y / spacing + k / 3 - 1;
                const double distance = length(Vec2{double(i * spacing + pick(hashOf(seed, i, j, 0), spacing) - x),
                                                    double(j * spacing + pick(hashOf(seed, i, j, 1), spacing) - y)});
                if (distance < nearest[0]) stone = hashOf(seed, i, j, 2);
                nearest = {std::min(nearest[0], distance), std::min(nearest[1], std::max(nearest[0], distance))};
            }
            const double inside = std::clamp((nearest[1] - nearest[0]) / spacing * 5 - 0.3, 0.0, 1.0);
            const double level = 40 + inside * (110 + pick(stone, 80)) + pick(hashOf(seed, x, y, 3), 10);
            for (int c = 0; c < 3; ++c) image.at(x, y)[c] = roundToByte(level * (1 - 0.15 * c));
        }
    return image;
}

Image layers(int side) {
    Image image(side, side, 3);
    for (int y = 0; y < side; ++y)
        for (int x = 0; x < side; ++x)
            std::fill_n(image.at(x, y), 3,
                        clampToByte(50 + pick(hashOf(7, y / 4), 150) + pick(hashOf(8, x / 3, y), 24)));
    return image;
}

namespace {

template <class ColourAt>
Image drawn(int width, int height, const ColourAt& colourAt) {
    Image picture(width, height, 3);
    for (int y = 0; y < height; ++y)
        for (int x = 0; x < width; ++x)
            for (int c = 0; c < 3; ++c)
                picture.at(x, y)[c] = roundToByte(colourAt(x, y)[c] + pick(hashOf(9, x, y), 9) - 4);
    return picture;
}

Vec3 woodColour(double years) {
    return Vec3{170, 130, 90} + Vec3{50, 50, 40} * mirrored(4 * years, 1);
}

}  // namespace

Image stripes(int side, double spacing, Vec2 along) {
    return drawn(side, side, [&](int x, int y) {
        return woodColour(cross(normalized(along), {double(x), double(y)}) / spacing);
    });
}

Image rings(int side, double spacing, Vec2 pith) {
    return drawn(side, side, [&](int x, int y) {
        return woodColour(length(Vec2{double(x), double(y)} - pith) / spacing);
    });
}

Image wall(int width, int height) {
    return drawn(width, height, [](int x, int y) {
        const int course = (y + 5) / 12;
        const int along = x + 7 + 16 * (course % 2);
        if ((y + 5) % 12 < 3 || along % 32 < 3) return Vec3{215, 210, 200};
        return Vec3{110.0 + pick(hashOf(3, course, along / 32), 90), 60, 45};
    });
}

namespace {

/// `colourAt` gives the levels of a pixel, and a little grain is added to them.
Image grainy(int side, const std::function<Vec3(int, int)>& colourAt) {
    Image picture(side, side, 3);
    for (int y = 0; y < side; ++y)
        for (int x = 0; x < side; ++x)
            for (int c = 0; c < 3; ++c)
                picture.at(x, y)[c] = roundToByte(colourAt(x, y)[c] + pick(hashOf(7, x, y), 9) - 4);
    return picture;
}

constexpr Vec3 paleMortar{205, 200, 190};

Vec3 redOf(std::uint32_t key) {
    return {100.0 + pick(key, 80), 60, 50};
}

}  // namespace

Image veined(int side) {
    return grainy(side, [&](int x, int y) {
        double share = 0;
        for (int i = 0; i < 5; ++i) {
            const Vec2 place = turned({x - side / 2.0, y - side / 2.0}, directionAtTurns(0.03 + 0.191 * i));
            share = std::max(
                share, smoothStep(2, 0.7, std::abs(place.y + side * 0.13 * (i - 2) + 7 * std::sin(place.x / 19 + i))));
        }
        return Vec3{50, 60, 70} + Vec3{180, 170, 160} * share;
    });
}

Image rubble(int side, int spacing) {
    return grainy(side, [&](int x, int y) {
        std::array<std::pair<double, std::uint32_t>, 9> sites;
        for (int i = 0; i < 9; ++i) {
            const Vec2 cell{std::floor(double(x) / spacing) + i % 3 - 1,
                            std::floor(double(y) / spacing) + std::floor(i / 3.0) - 1};
            const std::uint32_t key = hashOf(3, int(cell.x) + 1, int(cell.y) + 1);
            const Vec2 site = cell + Vec2{0.15 + 0.7 * unitFrom(key), 0.15 + 0.7 * unitFrom(scramble(key))};
            sites[i] = {length(site * spacing - Vec2{double(x), double(y)}), key};
        }
        std::ranges::sort(sites);
        return sites[1].first - sites[0].first < 3 ? paleMortar : redOf(scramble(sites[0].second + 1));
    });
}

Image coursedStones(int side) {
    return grainy(side, [](int x, int y) {
        int course = 0;
        for (y += 9; y >= std::array{18, 32, 24}[course % 3]; ++course) y -= std::array{18, 32, 24}[course % 3];
        int stone = 0;
        const auto lengthOf = [&](int i) { return 24 + pick(hashOf(11, course, i), 30); };
        for (x += pick(hashOf(12, course), 24); x >= lengthOf(stone); ++stone) x -= lengthOf(stone);
        return x < 3 || y < 3 ? paleMortar : redOf(hashOf(13, course, stone));
    });
}

Image boards(int side) {
    return grainy(side, [&](int x, int y) {
        const int row = (y + 12) / 24;
        const int along = x - side / 4 - pick(hashOf(14, row), side / 2);
        if ((y + 12) % 24 < 3 || std::abs(along) < 2) return Vec3{30, 22, 16};
        const double grain = std::sin(1.3 * y + 1.5 * std::sin(x / 23.0 + row));
        return Vec3{190, 150, 100} * (0.85 + 0.2 * unitFrom(hashOf(15, row, along > 0)) + 0.05 * grain);
    });
}

Image squareTiles(int side, int pitch) {
    return grainy(side, [&](int x, int y) {
        const int u = x + pitch / 3;
        const int v = y + pitch / 2;
        return u % pitch < 3 || v % pitch < 3 ? paleMortar : redOf(hashOf(5, u / pitch, v / pitch));
    });
}

Image confetti(int side) {
    constexpr int cell = 16;
    return drawn(side, side, [](int x, int y) {
        const std::uint32_t key = hashOf(5, x / cell, y / cell);
        const double radius = key % 2 == 0 ? 6 : 3.5;
        const auto offset = [&](int at, int axis) {
            return at % cell - 7.5 + (7 - radius) * (2 * unitFrom(hashOf(key, axis)) - 1);
        };
        if (length(Vec2{offset(x, 0), offset(y, 1)}) > radius) return Vec3{240, 240, 240};
        Vec3 colour{90, 90, 90};
        colour[pick(key, 3)] = 135;
        return colour;
    });
}

Image noise(int width, int height, int channels, std::uint32_t seed) {
    Image image(width, height, channels);
    for (std::size_t i = 0; i < image.pixels.size(); ++i) image.pixels[i] = std::uint8_t(hashOf(seed, i));
    return image;
}

Image transposed(const Image& image) {
    Image result(image.height, image.width, image.channels);
    for (int y = 0; y < image.height; ++y)
        for (int x = 0; x < image.width; ++x) std::copy_n(image.at(x, y), image.channels, result.at(y, x));
    return result;
}

Volume noiseVolume(int size, int channels, std::uint32_t seed) {
    Volume volume(size, channels);
    volume.voxels = noise(size * size, size, channels, seed).pixels;
    return volume;
}

Volume rampVolume(int size) {
    Volume volume(size, 3);
    for (int i = 0; i < size * size * size; ++i) {
        const std::array place{i % size, i / size % size, i / size / size};
        for (int c = 0; c < 3; ++c)
            volume.at(place[0], place[1], place[2])[c] = roundToByte(255.0 * place[c] / (size - 1));
    }
    return volume;
}

Mesh boxes(const std::vector<NamedBox>& list) {
    Mesh mesh;
    for (const auto& [name, least, greatest] : list) {
        mesh.parts.push_back({name, mesh.triangles.size()});
        for (int face = 0; face < 6; ++face) {
            const int axis = face / 2;
            std::array<Corner, 4> corners;
            for (int k = 0; k < 4; ++k) {
                const bool right = k == 1 || k == 2;
                const bool top = (k >= 2) == (face % 2 == 1);
                Vec3 point;
                point[axis] = (face % 2 == 1 ? greatest : least)[axis];
                point[(axis + 1) % 3] = (right ? greatest : least)[(axis + 1) % 3];
                point[(axis + 2) % 3] = (top ? greatest : least)[(axis + 2) % 3];
                corners[k] = {std::int32_t(mesh.positions.size()), Corner::none, std::int32_t(mesh.uvs.size())};
                mesh.positions.push_back(point);
                mesh.uvs.push_back({(axis + (right ? 0.9 : 0.1)) / 3, (face % 2 + (k >= 2 ? 0.9 : 0.1)) / 2});
            }
            mesh.triangles.insert(mesh.triangles.end(),
                                  {{corners[0], corners[1], corners[2]}, {corners[0], corners[2], corners[3]}});
        }
        mesh.slotOfTriangle.resize(mesh.triangles.size(), std::int32_t(mesh.materialSlots.size()));
        mesh.materialSlots.push_back({name + "-slot"});
    }
    return mesh;
}

Mesh torus(int around, int along) {
    Mesh mesh;
    for (int i = 0; i < along; ++i)
        for (int k = 0; k < around; ++k) {
            const double a = 2 * std::numbers::pi * i / along;
            const double b = 2 * std::numbers::pi * k / around;
            mesh.positions.push_back({(2 + std::cos(b)) * std::cos(a), std::sin(b), (2 + std::cos(b)) * std::sin(a)});
            const auto corner = [&](int di, int dk) { return Corner{(i + di) % along * around + (k + dk) % around}; };
            mesh.triangles.push_back({corner(0, 0), corner(0, 1), corner(1, 1)});
            mesh.triangles.push_back({corner(0, 0), corner(1, 1), corner(1, 0)});
        }
    return mesh;
}

double meanDifference(const std::vector<std::uint8_t>& a, const std::vector<std::uint8_t>& b) {
    if (a.size() != b.size() || a.empty()) throw std::invalid_argument("the lists differ in length, or are empty");
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) sum += std::abs(a[i] - b[i]);
    return sum / double(a.size());
}

double correlation(const std::vector<std::uint8_t>& a, int strideA, const std::vector<std::uint8_t>& b, int strideB) {
    const std::size_t count = a.size() / strideA;
    Vec2 sum;
    Vec3 products;
    for (std::size_t i = 0; i < count; ++i) {
        const Vec2 pair{double(a[i * strideA]), double(b.at(i * strideB))};
        sum = sum + pair;
        products += Vec3{pair.x * pair.x, pair.y * pair.y, pair.x * pair.y} * double(count);
    }
    return (products.z - sum.x * sum.y) / std::sqrt((products.x - sum.x * sum.x) * (products.y - sum.y * sum.y));
}

Image normalsOf(const FloatImage& relief, double green) {
    Image normals(relief.width, relief.height, 3);
    const auto at = [&](int x, int y) {
        return relief.at(std::clamp(x, 0, relief.width - 1), std::clamp(y, 0, relief.height - 1)) / 60.0;
    };
    for (int y = 0; y < relief.height; ++y)
        for (int x = 0; x < relief.width; ++x) {
            const Vec3 normal = normalized(Vec3{at(x - 1, y) - at(x + 1, y), green * (at(x, y + 1) - at(x, y - 1)), 2});
            for (int c = 0; c < 3; ++c) normals.at(x, y)[c] = roundToByte(127.5 + 127.5 * normal[c]);
        }
    return normals;
}

double enclosedVolume(const Mesh& mesh) {
    double volume = 0;
    for (const Triangle& triangle : mesh.triangles)
        volume += dot(mesh.areaVector(triangle), mesh.positionsOf(triangle)[0]) / 3;
    return volume;
}

}  // namespace solidtex::test
