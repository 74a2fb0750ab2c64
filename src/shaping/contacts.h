#pragma once

#include "geometry/cut/body.h"

namespace solidtex {

/// Where two bodies, or two pieces, touch. The first has the lower number.
struct Contact {
    int first;
    int second;
    double area;
    Vec3 centre;
};

/// Bodies touch by the faces of a break that they share, and where they lie against or within each other in the model.
/// The contacts are sorted.
std::vector<Contact> contactsAmong(std::span<const Body> bodies, const Monitor& monitor);

/// The same between their pieces.
std::vector<Contact> bondsAmong(std::span<const Body> bodies, const Monitor& monitor);

}  // namespace solidtex
