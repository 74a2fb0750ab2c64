#include "io/file/system_files.h"

#include <cerrno>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <share.h>
#include <sys/stat.h>
#include <windows.h>
#else
#include <unistd.h>
#endif

namespace solidtex {

#ifdef _WIN32

std::FILE* createNew(const Path& path) {
    // The C runtime that comes with Windows has no "x" among the modes of fopen().
    int descriptor = -1;
    errno = _wsopen_s(&descriptor, path.c_str(), _O_CREAT | _O_EXCL | _O_WRONLY | _O_BINARY | _O_NOINHERIT, _SH_DENYNO,
                      _S_IREAD | _S_IWRITE);
    if (descriptor < 0) return nullptr;
    std::FILE* file = _fdopen(descriptor, "wb");
    if (!file) _close(descriptor);
    return file;
}

bool flushToDisk(std::FILE* file) {
    return std::fflush(file) == 0 && _commit(_fileno(file)) == 0;
}

namespace {

/// Renames the old target first, and removes it last. A file that another program has open can often be renamed, though
/// it cannot be replaced.
bool moveWithTargetAside(const Path& from, const Path& to) {
    const Path aside = Path(from).concat(".replaced");
    if (!MoveFileExW(to.c_str(), aside.c_str(), 0)) return false;
    const bool isMoved = MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_WRITE_THROUGH);
    if (isMoved)
        DeleteFileW(aside.c_str());
    else
        MoveFileExW(aside.c_str(), to.c_str(), 0);
    return isMoved;
}

}  // namespace

std::error_code moveFile(const Path& from, const Path& to) {
    // The pauses add up to two seconds.
    for (DWORD milliseconds = 1; milliseconds <= 1024; milliseconds *= 2) {
        if (MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH)) return {};
        const DWORD cause = GetLastError();
        std::error_code ignored;
        if (is_directory(to, ignored)) return make_error_code(std::errc::is_a_directory);
        if (cause != ERROR_ACCESS_DENIED && cause != ERROR_SHARING_VIOLATION && cause != ERROR_LOCK_VIOLATION)
            return {int(cause), std::system_category()};
        Sleep(milliseconds);
    }
    return moveWithTargetAside(from, to) ? std::error_code() : make_error_code(std::errc::device_or_resource_busy);
}

std::error_code linkOrMoveFile(const Path& from, const Path& to) {
    // A hard link could not be removed again while another program has the file open.
    return moveFile(from, to);
}

bool isReservedHere(const Path& name) {
    std::string text = toText(name);
    // fileNameFor() also changes a dot at the start, since other systems would hide the file. Windows allows it.
    if (text.starts_with('.')) text[0] = '_';
    return !text.empty() && fileNameFor(text) != text;
}

#else

std::FILE* createNew(const Path& path) {
    return std::fopen(path.c_str(), "wbx");
}

bool flushToDisk(std::FILE* file) {
    // Some network file systems cannot do this, and say so with EINVAL.
    return std::fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
}

std::error_code moveFile(const Path& from, const Path& to) {
    std::error_code failure;
    std::filesystem::rename(from, to, failure);
    return failure;
}

std::error_code linkOrMoveFile(const Path& from, const Path& to) {
    std::error_code failure;
    std::filesystem::create_hard_link(from, to, failure);
    return failure ? moveFile(from, to) : failure;
}

bool isReservedHere(const Path& /*name*/) {
    return false;
}

#endif

}  // namespace solidtex
