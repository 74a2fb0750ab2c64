#pragma once

#include <functional>

namespace solidtex {

/// Runs `work` with every job inside it spread over `count` threads. Zero means one for each processor.
void withThreads(int count, const std::function<void()>& work);

}  // namespace solidtex
