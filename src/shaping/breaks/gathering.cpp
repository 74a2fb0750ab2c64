#include "shaping/breaks/gathering.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "core/disjoint_sets.h"

namespace solidtex {
namespace {

class Gatherer {
public:
    /// Only the `members` take part. A region from `firstIgnored` on counts as the one that it was split from.
    Gatherer(std::span<const Shard> shards, std::span<const int> members, std::span<const Contact> contacts,
             const Cracks& cracks, Region firstIgnored)
        : cracks_(cracks), sets_(shards.size()) {
        for (const int i : members) {
            Group& group = groups_[i] = {shards[i]};
            while (group.region >= firstIgnored) group.region = cracks.parents[group.region];
            if (group.isSheet) group.volume = group.area = 0;
        }
        std::vector<std::pair<int, int>> joins;
        for (const auto& [first, second, area, centre] : contacts) {
            if (!groups_.contains(first) || !groups_.contains(second)) continue;
            Group& a = groups_[first];
            Group& b = groups_[second];
            a.neighbours[second] = b.neighbours[first] = area;
            if ((a.region == b.region && !a.isSheet && !b.isSheet) || a.volume < 0 || b.volume < 0)
                joins.emplace_back(first, second);
        }
        for (const auto& [i, cavity] : groups_)
            if (cavity.holder && groups_.contains(*cavity.holder)) joins.emplace_back(i, *cavity.holder);
        for (const auto& [first, second] : joins) merge(sets_.setOf(first), sets_.setOf(second));
    }

    /// For each member, a name for its piece.
    DisjointSets gather(int wanted) {
        std::map<Region, double> volumes;
        for (const auto& [i, group] : groups_) volumes[group.region] += group.volume;
        // Shards are merged into a neighbour in this order: slivers, small offcuts of a region, spare regions, the
        // rest.
        std::vector<std::pair<double, int>> order;
        for (const auto& [i, group] : groups_) {
            const double share = group.volume / (volumes[group.region] + 1e-300);
            if (!group.isSheet)
                order.emplace_back(isSliver(group) ? share - 2 : isSpare(group) ? std::min(share, 0.35) : share, i);
        }
        std::ranges::sort(order);
        auto count = std::ssize(order);
        for (const auto& [score, i] : order)
            if (const Group& group = groups_.at(i); count > wanted || isSliver(group))
                if (const std::optional<int> host = hostOf(group)) {
                    merge(i, *host);
                    --count;
                }
        attachSheets();
        return std::move(sets_);
    }

private:
    struct Group : Shard {
        std::map<int, double> neighbours = {};  ///< With the area of each contact.
    };

    static bool isSliver(const Group& group) { return group.volume < group.leastThickness * group.area; }
    bool isSpare(const Group& group) const {
        return group.region >= cracks_.firstSpare && group.region < cracks_.firstEdited;
    }

    /// The solid neighbour that it touches most. A spare region goes back to the one that it was split from.
    std::optional<int> hostOf(const Group& group) const {
        std::optional<int> host;
        double most = 0;
        for (const auto& [i, area] : group.neighbours) {
            const Group& other = groups_.at(i);
            const double claim = area * (isSpare(group) && other.region == cracks_.parents[group.region] ? 10 : 1);
            if (!other.isSheet && claim > most) std::tie(host, most) = std::pair(i, claim);
        }
        return host;
    }

    void merge(int guest, int host) {
        if (guest == host) return;
        const Group gone = std::move(groups_.extract(guest).mapped());
        Group& kept = groups_.at(host);
        if (gone.volume > kept.volume && kept.volume <= 0) kept.region = gone.region;
        kept.volume += gone.volume;
        kept.area += gone.area;
        kept.leastThickness = std::min(kept.leastThickness, gone.leastThickness);
        for (const auto& [i, area] : gone.neighbours) {
            std::map<int, double>& theirs = groups_.at(i).neighbours;
            theirs.erase(guest);
            if (i != host) theirs[host] = kept.neighbours[i] += area;
        }
        sets_.join(guest, host);
    }

    /// A sheet goes with the piece that it touches, by itself or through other sheets, or else with the nearest.
    void attachSheets() {
        std::set<int> sheets;
        for (const auto& [i, group] : groups_)
            if (group.isSheet) sheets.insert(i);
        if (sheets.size() == groups_.size()) return;
        while (!sheets.empty()) {
            std::vector<std::pair<int, int>> joins;
            for (const int sheet : sheets)
                if (const std::optional<int> host = hostOf(groups_.at(sheet))) joins.emplace_back(sheet, *host);
            if (joins.empty())
                joins.emplace_back(*sheets.begin(), nearestSolidTo(groups_.at(*sheets.begin()).bounds.centre()));
            for (const auto& [sheet, host] : joins) {
                merge(sheet, host);
                sheets.erase(sheet);
            }
        }
    }

    int nearestSolidTo(const Vec3& place) const {
        std::pair<double, int> nearest{Bounds::endless, 0};
        for (const auto& [i, group] : groups_)
            if (!group.isSheet) nearest = std::min(nearest, std::pair(length(group.bounds.centre() - place), i));
        return nearest.second;
    }

    const Cracks& cracks_;
    DisjointSets sets_;
    std::map<int, Group> groups_;  ///< By the name of their set.
};

}  // namespace

std::vector<int> gatherPieces(std::span<const Shard> shards, std::span<const Contact> contacts, const Cracks& cracks,
                              int wanted) {
    std::vector<int> all(shards.size());
    std::iota(all.begin(), all.end(), 0);
    DisjointSets unedited = Gatherer(shards, all, contacts, cracks, cracks.firstEdited).gather(wanted);
    std::map<int, std::vector<int>> membersOfPiece;
    for (const int i : all) membersOfPiece[unedited.setOf(i)].push_back(i);

    // The user's further cracks are opened within each piece, so that all other pieces stay as they were.
    std::vector<int> names(shards.size());
    for (const auto& [piece, members] : membersOfPiece) {
        const auto unsplit = [&](Region region) {
            while (region >= cracks.firstSpare) region = cracks.parents[region];
            return region;
        };
        std::set<Region> parts;
        const Region own =
            unsplit(shards[std::ranges::max(members, {}, [&](int i) { return shards[i].volume; })].region);
        for (const int i : members) {
            names[i] = piece;
            if (unsplit(shards[i].region) == own) parts.insert(shards[i].region);
        }
        if (*parts.rbegin() < cracks.firstEdited) continue;
        DisjointSets edited =
            Gatherer(shards, members, contacts, cracks, Region(cracks.parents.size())).gather(int(parts.size()));
        for (const int i : members) names[i] = edited.setOf(i);
    }

    std::map<std::pair<Region, int>, int> numbers;
    for (const int name : names) numbers[{shards[name].region, name}];
    for (int next = 0; auto& [key, number] : numbers) number = next++;
    for (int& name : names) name = numbers.at({shards[name].region, name});
    return names;
}

std::vector<int> gatherRuin(std::span<const Shard> shards, std::span<const Contact> contacts, const Cracks& cracks,
                            int wanted) {
    // Each island of the model rests on its own lowest level, since a user may have left it in the air on purpose.
    DisjointSets islands(shards.size());
    DisjointSets standing(shards.size());
    for (const auto& [first, second, area, centre] : contacts) {
        islands.join(first, second);
        if (shards[first].region == 0 && shards[second].region == 0) standing.join(first, second);
    }
    std::map<int, Bounds> extents;
    for (int i = 0; i < std::ssize(shards); ++i) {
        if (shards[i].holder) standing.join(i, *shards[i].holder);
        for (const Vec3& corner : {shards[i].bounds.least, shards[i].bounds.greatest})
            extents[islands.setOf(i)].include(corner);
    }
    std::set<int> supported;
    for (int i = 0; i < std::ssize(shards); ++i) {
        const Shard& shard = shards[i];
        const Bounds& extent = extents[islands.setOf(i)];
        if (shard.region == 0 && shard.volume >= shard.leastThickness * shard.area &&
            shard.bounds.least.y < extent.least.y + 0.01 * extent.size().y)
            supported.insert(standing.setOf(i));
    }
    std::vector<int> fallen;
    for (int i = 0; i < std::ssize(shards); ++i)
        if (!supported.contains(standing.setOf(i))) fallen.push_back(i);
    DisjointSets debris = Gatherer(shards, fallen, contacts, cracks, cracks.firstEdited).gather(wanted);
    std::vector<int> pieces(shards.size());
    std::map<int, int> numbers;
    for (const int i : fallen) pieces[i] = numbers.try_emplace(debris.setOf(i), int(numbers.size()) + 1).first->second;
    return pieces;
}

}  // namespace solidtex
