#include "io/file/system_paths.h"

#ifdef _WIN32
#include <windows.h>
#include <algorithm>
#include <memory>
#endif

namespace solidtex {

#ifdef _WIN32

bool isOnNetwork(const Path& path) {
    return toPortableText(path).starts_with("//");
}

Path fullPath(const Path& path) {
    std::wstring full(GetFullPathNameW(path.c_str(), 0, nullptr, nullptr), L'\0');
    full.resize(GetFullPathNameW(path.c_str(), DWORD(full.size()), full.data(), nullptr));
    return full.empty() ? path : Path(full);
}

Path realPath(const Path& path, std::error_code& failure) {
    failure.clear();
    return fullPath(path);
}

namespace {

std::vector<Path> namesMatching(const Path& pattern, std::size_t most) {
    std::vector<Path> names;
    WIN32_FIND_DATAW entry{};
    const HANDLE search = FindFirstFileW(pattern.c_str(), &entry);
    if (search == INVALID_HANDLE_VALUE) return names;
    const std::unique_ptr<void, decltype(&FindClose)> closer(search, FindClose);
    do {
        if (const std::wstring_view name = entry.cFileName; name != L"." && name != L"..") names.emplace_back(name);
    } while (names.size() < most && FindNextFileW(search, &entry));
    return names;
}

}  // namespace

std::vector<Path> namesInFolder(const Path& folder, std::size_t most) {
    return namesMatching(folder / "*", most);
}

std::vector<Path> withWildcardsExpanded(const Path& path) {
    if (path.filename().native().find_first_of(L"*?") == std::wstring::npos) return {path};
    std::vector<Path> files = namesMatching(path, std::numeric_limits<std::size_t>::max());
    for (Path& file : files) file = path.parent_path() / file;
    std::ranges::sort(files);
    return files.empty() ? std::vector{path} : files;
}

#else

std::vector<Path> withWildcardsExpanded(const Path& path) {
    return {path};
}

bool isOnNetwork(const Path& /*path*/) {
    return false;
}

Path fullPath(const Path& path) {
    std::error_code failure;
    const Path full = std::filesystem::absolute(path, failure);
    return failure ? path : full;
}

Path realPath(const Path& path, std::error_code& failure) {
    return std::filesystem::weakly_canonical(fullPath(path), failure);
}

std::vector<Path> namesInFolder(const Path& folder, std::size_t most) {
    std::vector<Path> names;
    std::error_code failure;
    for (std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, failure), end;
         !failure && entry != end && names.size() < most; entry.increment(failure))
        names.push_back(entry->path().filename());
    return names;
}

#endif

Path normalPath(const Path& path) {
    const Path normal = path.lexically_normal();
    // MinGW makes one slash of the two that a network share starts with.
    return isOnNetwork(path) && !isOnNetwork(normal) ? Path("\\").concat(normal.native()) : normal;
}

}  // namespace solidtex
