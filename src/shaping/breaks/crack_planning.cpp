#include "shaping/breaks/crack_planning.h"

#include <algorithm>
#include <set>

#include "core/directions.h"
#include "core/parallel.h"
#include "shaping/inner_places.h"

namespace solidtex {
namespace {

constexpr int samplesPerPiece = 48;
/// How many times longer than wide a piece of wood likes to be, and how many times wider than thick one of layers.
constexpr double slendernessOfWood = 4.5;
constexpr double flatnessOfBeds = 3.4;
/// The shares of all pieces that are single grains, and that are plates of a skin.
constexpr double shareOfSingles = 0.2;
constexpr double shareOfPlates = 0.3;
constexpr double shareOfSinglesInDebris = 0.4;
constexpr int partsOfEditedPiece = 4;

struct Sample {
    Vec3 place;
    std::size_t body;
    GrainAnchor anchor = {};
};

/// A region that may be split further.
struct Leaf {
    std::vector<Sample> samples;
    std::uint32_t key;
    std::int32_t crack = -1;  ///< The last crack that split it off, and which side of that it lies on.
    std::size_t side = 0;
    int depth = 0;
    double urgency = 0;  ///< The most urgent one is split next.
};

/// The covariance of some places.
struct Spread {
    Vec3 mean;
    Affine matrix{{}};

    explicit Spread(std::span<const Sample> samples) {
        const double share = 1 / double(samples.size());
        for (const Sample& sample : samples) mean += sample.place * share;
        for (const Sample& sample : samples)
            for (int row = 0; row < 3; ++row)
                matrix.rows[row] += (sample.place - mean) * ((sample.place - mean)[row] * share);
    }

    double along(const Vec3& direction) const {
        return std::sqrt(std::max(0.0, dot(direction, matrix.direction(direction))));
    }

    /// A random direction in which the places reach far, at right angles to `barred`, which may be zero.
    Vec3 longDirection(const Vec3& barred, std::uint32_t key) const {
        const auto allowed = [&](const Vec3& way) { return normalized(way - barred * dot(way, barred)); };
        Vec3 best = allowed(randomDirection(key));
        for (int trial = 0; trial < 2; ++trial)
            if (const Vec3 way = allowed(matrix.direction(allowed(randomDirection(hashOf(key, trial)))));
                along(way) > along(best))
                best = way;
        return best;
    }
};

class CrackPlanner {
public:
    CrackPlanner(const BreakSubject& subject, const Fracture& fracture)
        : subject_(subject), fracture_(fracture), grains_(subject.grains.begin(), subject.grains.end()) {}

    Cracks plan(std::optional<RuinLine> line, Monitor& monitor) {
        takeSamples();
        if (line) fell(*line);
        const int count = fracture_.pieces + int(line.has_value());
        const bool hasPlates = !skinSamples_.empty();
        const int plates = hasPlates ? int(shareOfPlates * fracture_.pieces) : 0;
        const auto isLoose = [&](const Sample& sample) { return canComeLoose(sample); };
        const auto& all = leaves_.back().samples;
        constexpr int fewestWithSingles = 8;
        const int singles =
            fracture_.pieces < fewestWithSingles
                ? 0
                : int((line ? shareOfSinglesInDebris : shareOfSingles) * (hasPlates ? 0.6 : 1) * fracture_.pieces *
                          double(std::ranges::count_if(all, isLoose)) / double(all.size() + 1) +
                      0.3);
        splitUpTo(count - plates - singles, monitor);
        loosen(skinSamples_, plates);
        std::vector<Sample> loose;
        for (const Leaf& leaf : leaves_) std::ranges::copy_if(leaf.samples, std::back_inserter(loose), isLoose);
        loosen(loose, singles);
        splitUpTo(count, monitor);
        cracks_.firstSpare = Region(leaves_.size());
        splitUpTo(count + fracture_.pieces / 12 + int(fracture_.pieces > 4), monitor);
        cracks_.firstEdited = Region(leaves_.size());
        for (const PieceEdit& edit : fracture_.edits)
            if (edit.action == PieceEdit::Action::BreakFurther) breakFurther(edit.place, monitor);
        return std::move(cracks_);
    }

private:
    std::size_t substanceOf(const Sample& sample) const { return subject_.substanceOfBody[sample.body]; }
    GrainField& grainsOf(const Sample& sample) { return grains_[substanceOf(sample)]; }
    bool isInside(std::size_t body, const Vec3& place) const { return subject_.trees[body].windingAt(place) > 0; }

    /// The density of pieces at a place, as a share of that at the blow.
    double finenessAt(const Vec3& place, double modelSize) const {
        const double size =
            fracture_.blow ? 1 + 11 * std::max(0.0, length(place - *fracture_.blow) - blowGap_) / modelSize : 1;
        return 1 / (square(size) * std::sqrt(size));
    }

    void takeSamples() {
        // Up to 200 pieces the samples are the same, so that a ruin and its debris part along one line.
        const int wanted = samplesPerPiece * std::max(200, fracture_.pieces);
        const std::vector<Chord> chords = randomChords(
            subject_.bodies, subject_.trees, std::min(300'000, fracture_.blow ? 10 * wanted : wanted), fracture_.seed);
        if (chords.empty()) throw Error("the model has no inside to break; close it, or give it a thickness");
        double spacing = 0;
        Bounds bounds;
        for (const Chord& chord : chords) {
            spacing += chord.length / double(chords.size());
            bounds.include(chord.start);
            if (fracture_.blow) blowGap_ = std::min(blowGap_, length(chord.start - *fracture_.blow));
        }
        std::vector<Sample> samples;
        double fineness = 0;
        for (std::size_t i = 0; i < chords.size(); ++i) {
            const auto& [body, start, direction, span] = chords[i];
            const double phase = unitFrom(hashOf(fracture_.seed, i));
            for (int k = 0; (k + phase) * spacing < span; ++k) {
                samples.push_back({start + direction * ((k + phase) * spacing), body});
                fineness += finenessAt(samples.back().place, bounds.longestSide());
            }
            const double depth = grains_[subject_.substanceOfBody[body]].substance().skinDepth;
            if (depth > 0 && unitFrom(hashOf(fracture_.seed, i, 1)) < finenessAt(start, bounds.longestSide()))
                skinSamples_.push_back({start + direction * std::min(depth, span) * 0.5, body});
        }
        // From here on all samples weigh the same, so they are thinned out where the pieces are to be large.
        Leaf& whole = leaves_.emplace_back(Leaf{{}, hashOf(fracture_.seed, 2)});
        for (std::size_t i = 0; i < samples.size(); ++i)
            if (unitFrom(hashOf(fracture_.seed, i, 3)) * fineness <
                wanted * finenessAt(samples[i].place, bounds.longestSide()))
                whole.samples.push_back(samples[i]);
        whole.urgency = 1;
        cracks_.parents = {0};
        cracks_.reaches.resize(grains_.size());
        for (std::vector<Sample>* some : {&whole.samples, &skinSamples_}) findAnchors(*some);
    }

    /// What stands is left without samples, so that no further crack runs through it.
    void fell(RuinLine line) {
        std::vector<Vec3> anchors;
        for (const Sample& sample : leaves_[0].samples) anchors.push_back(sample.anchor.whole);
        line.settle(anchors);
        const double wavelength = 6 * subject_.scale.cell;
        add(0, {.kind = Crack::Kind::Fells,
                .origin = anchors[0],
                .key = fracture_.seed,
                .wavelength = wavelength,
                .bulge = 0.22 * wavelength,
                .line = std::make_shared<const RuinLine>(line)});
        leaves_[0].samples.clear();
        leaves_[0].urgency = 0;
    }

    void findAnchors(std::vector<Sample>& samples) {
        parallelRanges(int(samples.size()), [&](int begin, int end) {
            std::map<std::size_t, GrainField> own;
            for (Sample& sample : std::span(samples).subspan(begin, end - begin))
                sample.anchor =
                    own.try_emplace(substanceOf(sample), grainsOf(sample)).first->second.anchorOf(sample.place);
        });
        // The samples have missed the farthest corners of the grains.
        constexpr double safety = 1.25;
        for (const Sample& sample : samples) {
            GrainField& field = grainsOf(sample);
            Vec3& reach = cracks_.reaches[substanceOf(sample)];
            for (const Vec3& anchor : {sample.anchor.whole, sample.anchor.within})
                for (int axis = 0; axis < 3; ++axis)
                    reach[axis] =
                        std::max(reach[axis],
                                 safety * std::abs(dot(field.latticeFromModel().rows[axis], anchor - sample.place)));
            if (const Substance& own = field.substance(); own.matter)
                cracks_.greatestBend =
                    std::max(cracks_.greatestBend,
                             safety * std::abs(own.matter->bendAt(own.voxelsFromModel.point(sample.place))));
        }
    }

    /// A crack runs across a long direction of the region. Wood counts as shorter along its fibres than it is, and
    /// layers
    /// as thicker.
    Vec3 normalFor(const Leaf& leaf, const Spread& spread, const GrainField& field, std::uint32_t key) const {
        const double whim = 0.7 + 0.6 * unitFrom(hashOf(key, 0));
        const Vec3 wobble = randomDirection(hashOf(key, 1));
        if (const Vec3& fibres = field.fibres(); fibres != Vec3()) {
            const Vec3 across = spread.longDirection(fibres, key);
            // A beam that is hit snaps before it splits.
            const double slenderness = fracture_.blow && leaf.depth == 0 ? 2 : slendernessOfWood * whim;
            return spread.along(fibres) > slenderness * spread.along(across)
                       ? normalized(fibres + wobble * 0.3)
                       : normalized(across + fibres * (0.06 * wobble.x));
        }
        if (const Vec3& beds = field.beds(); beds != Vec3()) {
            const Vec3 across = spread.longDirection(beds, key);
            return spread.along(beds) * flatnessOfBeds * whim > spread.along(across)
                       ? normalized(beds + wobble * 0.13)
                       : normalized(across + beds * (0.3 * wobble.x));
        }
        return spread.longDirection({}, key);
    }

    double shareAhead(const Crack& crack, const Leaf& leaf) {
        const auto isAhead = [&](const Sample& sample) { return crack.heightOf(sample.anchor, grainsOf(sample)) > 0; };
        return double(std::ranges::count_if(leaf.samples, isAhead)) / double(leaf.samples.size());
    }

    static bool isFair(double share) { return share > 0.15 && share < 0.85; }

    /// A vein near the middle of the leaf, which has not faded out there.
    std::optional<Crack> crackAlongSeam(const Leaf& leaf, const Spread& spread, const Sample& usual) {
        Substance& own = grainsOf(usual).substance();
        if (!own.matter) return {};
        MatterField& matter = *own.matter;
        std::optional<Crack> best;
        double bestScore = 0.3 * spread.along(spread.longDirection({}, leaf.key));
        const Affine modelFromVoxels = own.voxelsFromModel.inverse().value_or(Affine());
        const Vec3 middle = own.voxelsFromModel.point(spread.mean);
        for (const auto& [normal, spacing, start] : matter.fabric().seams) {
            const double level =
                spacing * roundToInt((dot(middle, normal) + matter.bendAt(middle) + start) / spacing) - start;
            constexpr std::size_t probes = 12;
            double strength = 0;
            for (std::size_t i = 0; i < probes; ++i) {
                Vec3 probe = own.voxelsFromModel.point(leaf.samples[i * leaf.samples.size() / probes].place);
                for (int step = 0; step < 3; ++step)
                    probe += normal * (level - dot(probe, normal) - matter.bendAt(probe));
                strength += matter.grainAt(probe).toJoint < 2 ? 1.0 / probes : 0;
            }
            const Vec3 gradient = own.voxelsFromModel.rows[0] * normal.x + own.voxelsFromModel.rows[1] * normal.y +
                                  own.voxelsFromModel.rows[2] * normal.z;
            const Crack crack{.kind = Crack::Kind::AlongSeam,
                              .origin = modelFromVoxels.point(middle + normal * (level - dot(middle, normal))),
                              .normal = normalized(gradient),
                              .voxel = 1 / length(gradient)};
            if (const double score = strength * spread.along(crack.normal);
                score > bestScore && std::abs(shareAhead(crack, leaf) - 0.5) < 0.27)
                std::tie(best, bestScore) = std::pair(crack, score);
        }
        return best;
    }

    std::optional<Crack> crackThrough(const Leaf& leaf, Crack::Kind kind) {
        const Spread spread(leaf.samples);
        const Sample& usual = leaf.samples[pick(leaf.key, int(leaf.samples.size()))];
        if (std::optional<Crack> seam = crackAlongSeam(leaf, spread, usual)) return seam;
        const GrainField& field = grainsOf(usual);
        for (int trial = 0; trial < 6; ++trial) {
            const std::uint32_t key = hashOf(leaf.key, trial);
            Crack crack{kind, spread.mean, normalFor(leaf, spread, field, key), key};
            crack.wavelength = std::min(2 * spread.along(crack.normal), 11 * subject_.scale.cell) + field.finestStep();
            crack.bulge = (field.beds() != Vec3() ? 0.16 : 0.26) * subject_.scale.roughness * crack.wavelength;
            crack.grooves = field.fibres();
            // The first cracks run out from the blow.
            constexpr int generationsFromBlow = 3;
            if (fracture_.blow && leaf.depth < generationsFromBlow) {
                Crack radial = crack;
                radial.origin = *fracture_.blow;
                if (isFair(shareAhead(radial, leaf))) return radial;
            }
            std::vector<double> heights;
            for (const Sample& sample : leaf.samples)
                heights.push_back(crack.heightOf(sample.anchor, grainsOf(sample)));
            std::ranges::sort(heights);
            // The crack goes between two anchors, and never through one.
            const auto above = std::ranges::lower_bound(
                heights, heights[std::size_t(double(heights.size()) * (0.36 + 0.28 * unitFrom(hashOf(key, 2))))] -
                             1e-9 * crack.wavelength);
            const auto next =
                above != heights.begin() ? above : std::ranges::upper_bound(heights, *above + 1e-9 * crack.wavelength);
            if (next == heights.end()) continue;
            crack.origin += crack.normal * ((next[-1] + next[0]) / 2);
            if (isFair(shareAhead(crack, leaf))) return crack;
        }
        return {};
    }

    void add(Region region, Crack crack) {
        const auto number = std::int32_t(cracks_.list.size());
        Leaf& behind = leaves_[region];
        if (behind.crack >= 0) cracks_.list[behind.crack].sides[behind.side] = number;
        crack.sides = {~region, ~Region(leaves_.size())};
        Leaf ahead{{}, hashOf(behind.key, 101), number, 1, behind.depth + 1};
        std::vector<Sample> rest;
        for (const Sample& sample : behind.samples)
            (crack.heightOf(sample.anchor, grainsOf(sample)) > 0 ? ahead.samples : rest).push_back(sample);
        behind = {std::move(rest), hashOf(behind.key, 100), number, 0, ahead.depth};
        for (Leaf* leaf : {&behind, &ahead})
            leaf->urgency = double(leaf->samples.size()) * (0.6 + 0.8 * unitFrom(leaf->key));
        if (crack.kind == Crack::Kind::Loosens) ahead.urgency *= 0.1;
        leaves_.push_back(std::move(ahead));
        cracks_.list.push_back(crack);
        cracks_.parents.push_back(region);
    }

    /// A grain snaps only when the leaves that hold several are much smaller than it is.
    void splitUpTo(int count, const Monitor& monitor) {
        while (std::ssize(leaves_) < count) {
            monitor.throwIfStopped();
            const auto region = Region(std::ranges::max_element(leaves_, {}, &Leaf::urgency) - leaves_.begin());
            Leaf& leaf = leaves_[region];
            if (leaf.urgency == 0) return;
            const bool mustSnap = snapping_.contains(leaf.key);
            constexpr std::size_t fewestSamples = 6;
            if (const auto crack =
                    leaf.samples.size() < fewestSamples
                        ? std::nullopt
                        : crackThrough(leaf, mustSnap ? Crack::Kind::ThroughGrains : Crack::Kind::RoundGrains)) {
                add(region, *crack);
            } else {
                leaf.urgency *= mustSnap ? 0 : 0.3;
                snapping_.insert(leaf.key);
            }
        }
    }

    bool canComeLoose(const Sample& sample) {
        const Habit habit = grainsOf(sample).habit();
        return sample.anchor.grain != 0 && !sample.anchor.isSkin && (habit == Habit::Jointed || habit == Habit::Bedded);
    }

    /// The region of a sample, and how far its anchor is from the nearest crack on the way there.
    std::pair<Region, double> locate(const Sample& sample) {
        double nearest = Bounds::endless;
        std::int32_t next = cracks_.list.empty() ? ~0 : 0;
        while (next >= 0) {
            const Crack& crack = cracks_.list[next];
            const double height = crack.heightOf(sample.anchor, grainsOf(sample));
            if (crack.kind != Crack::Kind::Loosens) nearest = std::min(nearest, std::abs(height));
            next = crack.sides[height > 0 ? 1 : 0];
        }
        return {~next, nearest};
    }

    /// Makes pieces of the grains that lie nearest to the cracks.
    void loosen(std::span<const Sample> candidates, int count) {
        std::vector<std::pair<double, std::size_t>> order;
        for (std::size_t i = 0; i < candidates.size() && count > 0; ++i) {
            const Sample& sample = candidates[i];
            // Each sample of a grain is another chance, so large grains and those near the blow come loose first.
            order.emplace_back(
                (locate(sample).second + 0.08 * subject_.scale.piece) * (0.05 + unitFrom(hashOf(fracture_.seed, i, 4))),
                i);
        }
        std::ranges::sort(order);
        std::set<std::uint32_t> tried;
        for (auto entry = order.begin(); entry != order.end() && count > 0; ++entry) {
            const Sample& sample = candidates[entry->second];
            const GrainAnchor& anchor = sample.anchor;
            // A grain whose middle is outside the model has been cut down to a sliver.
            if (!tried.insert(anchor.grain).second || (!anchor.isSkin && !isInside(sample.body, anchor.whole)))
                continue;
            const Region region = locate(sample).first;
            const std::vector<Sample>& mates = leaves_[region].samples;
            if (3 * std::ranges::count(mates, anchor.grain, [](const Sample& mate) { return mate.anchor.grain; }) >=
                std::ssize(mates))
                continue;
            add(region, {.kind = Crack::Kind::Loosens,
                         .origin = anchor.whole,
                         .key = anchor.grain,
                         .substance = substanceOf(sample)});
            --count;
        }
    }

    /// The leaf may be a crumb with few samples, so it gets new ones round the place first.
    void breakFurther(const Vec3& place, Monitor& monitor) {
        const std::optional<PlaceInBody> found = placeInBodies(subject_.bodies, place);
        if (!found) return monitor.warn("No piece is broken further at a place that lies outside the model.");
        Sample hit{found->place, found->body};
        hit.anchor = grainsOf(hit).anchorOf(hit.place);
        std::vector<Region> parts{locate(hit).first};
        std::vector<Sample>& samples = leaves_[parts[0]].samples;
        samples.push_back(hit);
        for (int i = 0; i < 4000 && samples.size() < std::size_t(partsOfEditedPiece) * samplesPerPiece; ++i) {
            const std::uint32_t key = hashOf(leaves_[parts[0]].key, i, 5);
            Sample sample = samples[pick(key, int(samples.size()))];
            sample.place +=
                randomDirection(hashOf(key, 0)) * (0.4 * subject_.scale.piece * square(unitFrom(hashOf(key, 1))));
            sample.anchor = grainsOf(sample).anchorOf(sample.place);
            if (locate(sample).first == parts[0] && isInside(sample.body, sample.place)) samples.push_back(sample);
        }
        for (int split = 1; split < partsOfEditedPiece; ++split) {
            const Region region =
                std::ranges::max(parts, {}, [&](Region part) { return leaves_[part].samples.size(); });
            std::optional<Crack> crack = crackThrough(leaves_[region], Crack::Kind::RoundGrains);
            if (!crack && split == 1) crack = crackThrough(leaves_[region], Crack::Kind::ThroughGrains);
            if (!crack) return;
            parts.push_back(Region(leaves_.size()));
            add(region, *crack);
        }
    }

    const BreakSubject& subject_;
    const Fracture& fracture_;
    std::vector<GrainField> grains_;
    double blowGap_ = Bounds::endless;  ///< How far the blow is from the model.
    std::vector<Sample> skinSamples_;
    std::vector<Leaf> leaves_;
    std::set<std::uint32_t> snapping_;  ///< The keys of the leaves that no crack could part round their grains.
    Cracks cracks_;
};

}  // namespace

Cracks planCracks(const BreakSubject& subject, const Fracture& fracture, Monitor& monitor) {
    return CrackPlanner(subject, fracture).plan({}, monitor);
}

Cracks planRuin(const BreakSubject& subject, const Fracture& debris, RuinLine line, Monitor& monitor) {
    return CrackPlanner(subject, debris).plan(line, monitor);
}

}  // namespace solidtex
