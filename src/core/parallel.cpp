#include "core/parallel.h"

#include <tbb/blocked_range.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <future>

#include <solidtex/core/threads.h>

namespace solidtex {
namespace {

/// MinGW's sine, logarithm and the like run on the x87 unit, and oneTBB's threads start with less precision there than
/// the program's own. The last bit of a result would then depend on the thread.
[[maybe_unused]] void useFullPrecision() {
#if defined(__MINGW32__) && defined(__x86_64__)
    const unsigned short extendedAndMasked = 0x37f;
    asm volatile("fldcw %0" : : "m"(extendedAndMasked));
#endif
}

}  // namespace

void parallelRanges(int count, const std::function<void(int, int)>& body) {
#ifdef __SANITIZE_THREAD__
    // The sanitizer cannot see how a prebuilt oneTBB orders its tasks, so it is given threads that it understands.
    std::future<void> other = std::async(std::launch::async, body, count / 2, count);
    body(0, count / 2);
    other.get();
#else
    // When an outer loop throws, oneTBB would otherwise cut this one short in silence, and its caller would keep half a
    // result.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_for(
        tbb::blocked_range<int>(0, count),
        [&](const tbb::blocked_range<int>& range) {
            useFullPrecision();
            body(range.begin(), range.end());
        },
        context);
#endif
}

void runAlongside(const std::function<void()>& main, const std::function<void()>& side) {
#ifdef __SANITIZE_THREAD__
    std::future<void> other = std::async(std::launch::async, side);
    main();
    other.get();
#else
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::task_group group(context);
    group.run([&] {
        useFullPrecision();
        side();
    });
    try {
        main();
    } catch (...) {
        // The other's failure, if it has one, is of no further interest.
        const std::exception_ptr failure = std::current_exception();
        group.cancel();
        try {
            group.wait();
        } catch (...) {
            std::rethrow_exception(failure);
        }
        throw;
    }
    group.wait();
#endif
}

int threadCount() {
    return tbb::this_task_arena::max_concurrency();
}

void withThreads(int count, const std::function<void()>& work) {
    if (count <= 0) return work();
    // An arena alone cannot have more threads than there are processors.
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, std::size_t(count));
    tbb::task_arena(count).execute(work);
}

}  // namespace solidtex
