#include "core/large_allocator.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

#ifdef _WIN32
#include <array>
#include <mutex>
#include <utility>
#endif

namespace solidtex {
namespace {

constexpr std::size_t cacheLine = 64;
#ifdef __linux__
constexpr std::size_t hugePage = std::size_t(2) << 20;
#endif

std::align_val_t alignmentFor(std::size_t bytes) {
#ifdef __linux__
    if (bytes >= hugePage) return std::align_val_t(hugePage);
#endif
    // The heap is much quicker with small blocks if they need no special alignment.
    constexpr std::size_t small = 4096;
    return std::align_val_t(bytes >= small ? cacheLine : alignof(std::max_align_t));
}

#ifdef _WIN32
/// The last few blocks that were freed, for the next requests of their sizes. Windows gives a large block straight back
/// to the system, and faulting its pages in again at each iteration took a sixth of the time of growing.
class SpareBlocks {
public:
    struct Block {
        void* start = nullptr;
        std::size_t bytes = 0;
    };

    static bool suits(std::size_t bytes) { return bytes >= (64 << 10) && bytes <= (17 << 20); }

    /// Null if there is none of this size.
    void* take(std::size_t bytes) {
        const std::scoped_lock lock(mutex_);
        for (Block& block : blocks_)
            if (block.bytes == bytes) return std::exchange(block, {}).start;
        return nullptr;
    }

    /// Returns the block that has had to make room, which may be null.
    Block keep(Block freed) {
        const std::scoped_lock lock(mutex_);
        for (Block& block : blocks_)
            if (!block.start) return std::exchange(block, freed);
        return std::exchange(blocks_[evictions_++ % blocks_.size()], freed);
    }

private:
    std::mutex mutex_;
    std::array<Block, 16> blocks_;
    std::size_t evictions_ = 0;
};

/// It is never destroyed, since other static objects may free their blocks later.
SpareBlocks& spareBlocks() {
    static auto* const spare = new SpareBlocks;
    return *spare;
}
#endif

}  // namespace

void* allocateLarge(std::size_t bytes) {
#ifdef _WIN32
    if (void* spare = SpareBlocks::suits(bytes) ? spareBlocks().take(bytes) : nullptr) return spare;
#endif
    void* block = operator new(bytes, alignmentFor(bytes));
#ifdef __linux__
    if (bytes >= hugePage) madvise(block, bytes, MADV_HUGEPAGE);
#endif
    return block;
}

void freeLarge(void* block, std::size_t bytes) noexcept {
#ifdef _WIN32
    // All blocks that suit have the same alignment.
    if (SpareBlocks::suits(bytes)) block = spareBlocks().keep({block, bytes}).start;
#endif
    operator delete(block, alignmentFor(bytes));
}

}  // namespace solidtex
