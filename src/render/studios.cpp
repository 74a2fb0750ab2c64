#include "render/studios.h"

#include "core/numeric.h"

namespace solidtex {
namespace {

/// A glowing rectangle. Its half-widths are tangents of angles.
class Softbox {
public:
    Softbox(Heading place, Vec2 reach, Vec3 light, int panes = 1)
        : towards_(place.forward()),
          right_(place.right()),
          up_(place.up()),
          reach_(reach),
          light_(light),
          panes_(panes) {}

    Vec3 seenAlong(const Vec3& direction) const {
        const double depth = dot(direction, towards_);
        if (depth < 0.3) return {};
        const Vec2 place{dot(direction, right_) / depth / reach_.x, dot(direction, up_) / depth / reach_.y};
        // In each pane, from -1 to 1. A window has bars between them.
        const auto inPane = [&](double at) {
            return std::abs(at) > 1 ? 1 : std::abs(2 * fractionOf((at + 1) / 2 * panes_) - 1);
        };
        const double edge = smoothStep(1, 0.86, inPane(place.x)) * smoothStep(1, 0.86, inPane(place.y));
        return light_ * (edge * (1 - 0.2 * dot(place, place)));
    }

private:
    Vec3 towards_;
    Vec3 right_;
    Vec3 up_;
    Vec2 reach_;
    Vec3 light_;
    int panes_;
};

struct Room {
    Vec3 floor;
    Vec3 walls;
    Vec3 ceiling;
    std::vector<Softbox> lamps;
};

const std::array<Room, lightStudioNames.size()>& rooms() {
    static const std::array<Room, lightStudioNames.size()> all{{
        // The walls are dark, so that black stone stays black between its highlights. All is neutral, so that colours
        // can be judged.
        {{0.19, 0.19, 0.19},
         {0.13, 0.13, 0.13},
         {0.225, 0.225, 0.225},
         {{{-44, 36}, {0.27, 0.19}, {19.5, 19.5, 19.5}},
          {{62, 14}, {0.16, 0.62}, {3.6, 3.6, 3.6}},
          {{155, 42}, {0.5, 0.1}, {9.2, 9.2, 9.2}},
          {{-125, 10}, {0.08, 0.6}, {5, 5, 5}}}},
        {{0.36, 0.32, 0.28},
         {0.4, 0.4, 0.4},
         {0.5, 0.51, 0.54},
         {{{-58, 26}, {0.5, 0.42}, {5.6, 5.9, 6.4}, 2}, {{100, 20}, {0.3, 0.4}, {2.6, 2.6, 2.6}, 2}}},
        {{0.1, 0.075, 0.06},
         {0.26, 0.2, 0.2},
         {0.18, 0.26, 0.46},
         {{{-62, 16}, {0.13, 0.13}, {72, 50, 29}},
          {{-62, 12}, {1.2, 0.3}, {1.3, 0.7, 0.35}},
          {{110, 35}, {0.5, 0.4}, {0.9, 1.25, 2}}}},
        // A strong lamp behind the model shines through whatever is translucent.
        {{0.07, 0.07, 0.07},
         {0.06, 0.06, 0.065},
         {0.12, 0.125, 0.14},
         {{{-160, 24}, {0.2, 0.2}, {100, 92, 78}}, {{48, 22}, {0.22, 0.4}, {3.2, 3.4, 3.9}}}},
    }};
    return all;
}

}  // namespace

Vec3 lightOfStudio(LightStudio studio, const Vec3& direction) {
    const Room& room = rooms().at(int(studio));
    Vec3 light = room.walls + ((direction.y > 0 ? room.ceiling : room.floor) - room.walls) *
                                  smoothStep(0, 0.6, std::abs(direction.y));
    for (const Softbox& lamp : room.lamps) light += lamp.seenAlong(direction);
    return light;
}

}  // namespace solidtex
