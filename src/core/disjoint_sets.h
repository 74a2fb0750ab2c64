#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace solidtex {

/// The numbers below a count, in sets that can be joined. Each starts alone.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

    /// A set is named by one of its members.
    std::int32_t setOf(std::int32_t member) {
        while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
        return member;
    }

    /// The joined set has the name of the second's.
    void join(std::int32_t first, std::int32_t second) {
        const std::int32_t name = setOf(second);
        parents_[setOf(first)] = name;
    }

private:
    std::vector<std::int32_t> parents_;
};

}  // namespace solidtex
