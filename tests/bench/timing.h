#pragma once

#include <chrono>
#include <functional>
#include <span>

#include <benchmark/benchmark.h>

#include <solidtex/synthesis/solid.h>

#include "core/map_names.h"

namespace solidtex {

using Clock = std::chrono::steady_clock;
using Work = std::function<void(benchmark::State&)>;

double secondsSince(Clock::time_point start);

/// Registers group/name. Its "ratio" is its items a second over those of the group's first member, in the same run.
/// `prepare` makes the inputs, and returns the work to time.
void add(const std::string& group, const std::string& name, double items, const std::function<Work()>& prepare);

/// Also counts the most memory that the work holds.
void addMeasured(const std::string& group, const std::string& name, double items,
                 const std::function<std::function<void(Monitor&)>()>& prepare);

/// The most memory held since the last call, where the system tells.
double takePeakMegabytes();

constexpr std::array everyMap{maps::normal,   maps::height,    maps::roughness,
                              maps::metallic, maps::occlusion, maps::emission};

/// A sample, whose colours also stand in for each of these maps.
Exemplar sampleWithMaps(const std::string& file, int side, std::span<const char* const> mapNames);

void addLiveBenchmarks();
void addModelBenchmarks();
void addShaderBenchmarks();

}  // namespace solidtex
