#pragma once

#include <algorithm>
#include <span>

namespace solidtex {

/// The entries of a sorted list that have this key. It stands in for std::ranges::equal_range, which clang 14 cannot
/// compile with GCC's library.
template <class List, class Key, class KeyOf>
auto runWithKey(const List& list, const Key& key, const KeyOf& keyOf) {
    return std::span(std::ranges::lower_bound(list, key, {}, keyOf), std::ranges::upper_bound(list, key, {}, keyOf));
}

}  // namespace solidtex
