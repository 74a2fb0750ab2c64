#include <atomic>
#include <chrono>
#include <thread>

#include <thread>

#include <gtest/gtest.h>

#include <solidtex/core/error.h>
#include <solidtex/core/threads.h>

#include "core/parallel.h"

namespace solidtex::test {
namespace {

TEST(Parallel, AnInnerLoopIsFinishedEvenIfItsNeighbourThrows) {
    std::atomic<bool> started = false;
    std::atomic<bool> throwing = false;
    std::atomic<int> done = 0;
    const auto work = [&](int task) {
        if (task == 1) {
            while (!started) std::this_thread::yield();
            throwing = true;
            throw Error("stopped");
        }
        parallelFor(2000, [&](int) {
            started = true;
            do std::this_thread::yield();
            while (!throwing);
            ++done;
        });
    };
    EXPECT_THROW(withThreads(2, [&] { parallelFor(2, work); }), Error);
    EXPECT_EQ(done, 2000);
}

TEST(Parallel, WorkAlongsideIsFinishedAndTheMainFailureComesFirst) {
    for (const int threads : {1, 2})
        withThreads(threads, [] {
            std::thread::id mainThread;
            int side = 0;
            runAlongside([&] { mainThread = std::this_thread::get_id(); }, [&] { side = 7; });
            EXPECT_EQ(mainThread, std::this_thread::get_id());
            EXPECT_EQ(side, 7);
            EXPECT_THROW(runAlongside([] {}, [] { throw std::range_error(""); }), std::range_error);
            EXPECT_THROW(runAlongside([] { throw std::length_error(""); }, [] { throw std::range_error(""); }),
                         std::length_error);
        });
}

}  // namespace
}  // namespace solidtex::test
