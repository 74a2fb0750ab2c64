#include "core/large_allocator.h"

#ifdef __linux__
#include <sys/mman.h>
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

}  // namespace

void* allocateLarge(std::size_t bytes) {
    void* block = operator new(bytes, alignmentFor(bytes));
#ifdef __linux__
    if (bytes >= hugePage) madvise(block, bytes, MADV_HUGEPAGE);
#endif
    return block;
}

void freeLarge(void* block, std::size_t bytes) noexcept {
    operator delete(block, alignmentFor(bytes));
}

}  // namespace solidtex
