#pragma once

#include <cstdint>
#include <cstdio>
#include <functional>
#include <future>
#include <list>
#include <span>
#include <string_view>

#include <solidtex/core/monitor.h>

#include "io/file/file_lock.h"
#include "io/file/paths.h"

namespace solidtex {

/// Tells from an existing file whether an earlier run of Solidtex wrote it.
using OwnFileTest = std::function<bool(const Path&)>;

/// A file of someone else's lies where a companion was to go.
class FileInTheWay : public FileError {
public:
    explicit FileInTheWay(const Path& path)
        : FileError(path,
                    "is in the way, and is not from an earlier save, bake or export; save under another name or in "
                    "another folder"),
          file(path) {}

    Path file;
};

/// The rule for a companion, which is a file that the user did not name, such as the MTL beside an OBJ: it may replace
/// only a file of our own, unless Monitor::mayReplace() allows more. Throws FileInTheWay.
void requireReplaceable(const Path& companion, const OwnFileTest& isOwn, const Monitor& monitor);

/// A file being written under a hidden name beside its target. It vanishes unless its OutputSet is committed.
class Output {
public:
    /// `nameBeside` gives the hidden name, for the folder that the target really lies in.
    Output(Path target, const std::function<Path(const Path& folder)>& nameBeside, const Monitor& monitor);
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    ~Output();

    void write(std::span<const std::uint8_t> bytes);
    void write(std::string_view text);

    /// Waits until the bytes are on the disk. Nothing more can be written.
    void close();

private:
    friend class OutputSet;

    [[noreturn]] void fail(std::error_code cause) const;

    const Monitor& monitor_;
    Path name_;
    Path target_;  ///< With links followed, so that saving through a link keeps it.
    Path temporary_;
    std::FILE* file_ = nullptr;
};

/// Files that belong together. A full disk, a stop or a kill before commit() leaves all the old ones as they were.
class OutputSet {
public:
    explicit OutputSet(const Monitor& monitor);

    /// Starts a file that the user has named, and closes the one before in the background. A failure of that is thrown
    /// by the next add() or by commit().
    Output& add(const Path& target);

    /// The same for a file that the user has not named; see requireReplaceable().
    Output& addCompanion(const Path& target, const OwnFileTest& isOwn);

    /// Replaces the targets, the first of them last. If one cannot be replaced, the others are put back. Sets that go
    /// to one folder take turns, so two runs never leave a mixture.
    void commit();

private:
    Path hiddenNameIn(const Path& folder);

    const Monitor& monitor_;
    std::string prefix_;  ///< Of its hidden names.
    /// By folder. Hidden files whose lock nobody holds were left by a run that was killed, and the next set removes
    /// them.
    std::map<Path, FileLock> locks_;
    int hiddenNames_ = 0;
    std::list<Output> outputs_;
    std::future<void> closing_;  ///< It is destroyed first, which waits for the file that it closes.
};

/// Replaces one file with these bytes, or leaves it as it was.
void saveBytes(const Path& target, std::string_view bytes);

/// Throws Error if the target is one of the inputs, under any name.
void requireNotInput(const Path& target, std::span<const Path> inputs);

/// For use before a long job: throws Error if a file could not be saved there, or would replace one of the inputs.
void requireWritable(const Path& target, std::span<const Path> inputs = {});

/// From now on, a write past the user's limit on file sizes fails like any other. It would otherwise end the program.
void surviveFileSizeLimit();

/// Little-endian numbers for binary headers.
void appendU32(std::string& bytes, std::uint64_t value);
void appendU64(std::string& bytes, std::uint64_t value);

/// Also those above it. Throws Error if that fails.
void makeFolder(const Path& folder);

}  // namespace solidtex
