#include "core/memory_limit.h"

#include <algorithm>
#include <fstream>

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/resource.h>
#include <unistd.h>
#endif

#include <solidtex/core/error.h>

namespace solidtex {

std::optional<std::uint64_t> memoryLimit() {
#ifdef _WIN32
    MEMORYSTATUSEX status{};
    status.dwLength = sizeof status;
    // Now and then, Wine reports success and no memory at all.
    if (!GlobalMemoryStatusEx(&status) || status.ullTotalPhys == 0) return std::nullopt;
    return status.ullTotalPhys;
#else
    const long pages = sysconf(_SC_PHYS_PAGES);
    if (pages <= 0) return std::nullopt;
    std::uint64_t limit = std::uint64_t(pages) * std::uint64_t(sysconf(_SC_PAGESIZE));
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA})
        if (rlimit cap{}; getrlimit(resource, &cap) == 0) limit = std::min<std::uint64_t>(limit, cap.rlim_cur);
    // A container that passes its limit is killed without a word, so it is worth asking first.
    for (const char* file : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"})
        if (std::uint64_t cap = 0; std::ifstream(file) >> cap) limit = std::min(limit, cap);
    return limit;
#endif
}

void requireMemory(std::uint64_t bytes, const std::string& what, const std::string& wayOut) {
    if (const auto limit = memoryLimit(); limit && bytes > *limit)
        throw Error(what + " needs about " + describeBytes(bytes) + " of memory and there is only " +
                    describeBytes(*limit) + "; " + wayOut);
}

std::string describeBytes(std::uint64_t bytes) {
    const std::uint64_t megabytes = (bytes + 999'999) / 1'000'000;
    if (megabytes < 1000) return std::to_string(megabytes) + " MB";
    return std::to_string(megabytes / 1000) + "." + std::to_string(megabytes % 1000 / 100) + " GB";
}

}  // namespace solidtex
