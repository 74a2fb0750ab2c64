#include "io/file/output.h"

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <optional>
#include <random>
#include <thread>
#include <utility>

#include "core/text.h"
#include "io/file/system_files.h"
#include "io/file/system_paths.h"

namespace solidtex {
namespace {

namespace fs = std::filesystem;

std::error_code lastError() {
    return {errno, std::generic_category()};
}

constexpr std::string_view hiddenStart = ".solidtex-";
constexpr const char* hiddenEnd = ".part";

/// A hidden file is named .solidtex-SET-NUMBER.part, and the lock of its set .solidtex-SET.part.
void removeAbandonedFiles(const Path& folder) {
    std::error_code failure;
    for (const Path& name : namesInFolder(folder)) {
        if (name.extension() != hiddenEnd || !toText(name).starts_with(hiddenStart)) continue;
        const Path file = folder / name;
        const std::string stem = toText(name.stem());
        const Path lock = folder / toPath(stem.substr(0, stem.find('-', hiddenStart.size())) + hiddenEnd);
        if (const FileLock claim(lock); claim.outcome() == FileLock::Outcome::Taken && file != lock)
            fs::remove(file, failure);
    }
}

/// The files that a set has replaced so far. Unless it is told that all went well, it puts them back.
class ReplacedFiles {
public:
    ReplacedFiles() = default;
    ReplacedFiles(const ReplacedFiles&) = delete;
    ReplacedFiles& operator=(const ReplacedFiles&) = delete;

    ~ReplacedFiles() {
        std::error_code ignored;
        for (const auto& [target, old] : files_) {
            if (!finished_ && old.empty()) fs::remove(target, ignored);
            if (!finished_ && !old.empty()) ignored = moveFile(old, target);
            if (!old.empty() && (finished_ || !ignored)) fs::remove(old, ignored);
        }
    }

    /// Keeps a backup of the target: a hard link, or where there are none the file itself, moved aside. If the run is
    /// killed, the backup may be the only copy, so it has a plain name and is never cleared away.
    std::error_code keep(const Path& target, const std::string& ending) {
        std::error_code failure;
        // The name is cut short, since the target's may be as long as a name can be.
        Path spare = target.parent_path() / toPath(shortened(toText(target.filename()), 200) + ending);
        if (exists(target, failure))
            failure = linkOrMoveFile(target, spare);
        else
            spare.clear();
        if (!failure) files_.emplace_back(target, spare);
        return failure;
    }

    void finish() { finished_ = true; }

private:
    std::vector<std::pair<Path, Path>> files_;
    bool finished_ = false;
};

}  // namespace

Output::Output(Path target, const std::function<Path(const Path&)>& nameBeside, const Monitor& monitor)
    : monitor_(monitor), name_(std::move(target)) {
    if (isReservedHere(name_.filename()))
        throw FileError(name_, "is not a name that Windows allows for a file; choose another");
    std::error_code failure;
    target_ = realPath(name_, failure);
    if (failure) fail(failure);
    const fs::file_status old = fs::status(target_, failure);
    if (exists(old) && !is_regular_file(old))
        throw FileError(name_, "is a folder or a device; choose a name for a file");
    if (exists(old) && (old.permissions() & (fs::perms::owner_write | fs::perms::group_write)) == fs::perms::none)
        throw FileError(name_, "is read-only; choose another name");
    temporary_ = nameBeside(target_.parent_path());
    file_ = createNew(temporary_);
    if (!file_) fail(lastError());
    if (exists(old)) fs::permissions(temporary_, old.permissions(), failure);
}

Output::~Output() {
    if (file_) std::fclose(file_);
    std::error_code ignored;
    if (!temporary_.empty()) fs::remove(temporary_, ignored);
}

void Output::fail(std::error_code cause) const {
    if (cause == std::errc::no_such_file_or_directory)
        throw FileError(name_, "its folder does not exist; create it, or save elsewhere");
    if (cause == std::errc::device_or_resource_busy)
        throw FileError(name_, "is open in another program; close it there, or choose another name");
    const bool full = cause == std::errc::no_space_on_device || cause == std::errc::file_too_large;
    throw FileError(name_, "cannot be written (" + cause.message() + "); " + (full ? "free some space, or " : "") +
                               "save elsewhere");
}

void Output::write(std::span<const std::uint8_t> bytes) {
    constexpr std::size_t piece = 1 << 22;
    for (std::size_t at = 0; at < bytes.size(); at += piece) {
        monitor_.throwIfStopped();
        const std::size_t count = std::min(piece, bytes.size() - at);
        if (std::fwrite(&bytes[at], 1, count, file_) != count) fail(lastError());
    }
}

void Output::write(std::string_view text) {
    write({reinterpret_cast<const std::uint8_t*>(text.data()), text.size()});
}

void Output::close() {
    if (!file_) return;
    if (!flushToDisk(file_)) fail(lastError());
    if (std::fclose(std::exchange(file_, nullptr)) != 0) fail(lastError());
}

OutputSet::OutputSet(const Monitor& monitor)
    : monitor_(monitor), prefix_(std::string(hiddenStart) + std::to_string(std::random_device()())) {}

Path OutputSet::hiddenNameIn(const Path& folder) {
    if (!locks_.contains(folder)) {
        removeAbandonedFiles(folder);
        locks_.try_emplace(folder, folder / (prefix_ + hiddenEnd));
    }
    return folder / (prefix_ + "-" + std::to_string(++hiddenNames_) + hiddenEnd);
}

Output& OutputSet::add(const Path& target) {
    // The last file goes to the disk while the next is written.
    if (closing_.valid()) closing_.get();
    if (!outputs_.empty())
        closing_ = std::async(std::launch::async | std::launch::deferred, &Output::close, &outputs_.front());
    return outputs_.emplace_front(
        target, [this](const Path& folder) { return hiddenNameIn(folder); }, monitor_);
}

Output& OutputSet::addCompanion(const Path& target, const OwnFileTest& isOwn) {
    requireReplaceable(target, isOwn, monitor_);
    return add(target);
}

void OutputSet::commit() {
    if (outputs_.empty()) return;
    outputs_.front().close();
    if (closing_.valid()) closing_.get();
    const Path turn = outputs_.back().target_.parent_path() / (std::string(hiddenStart) + "turn" + hiddenEnd);
    std::optional<FileLock> lock;
    while (!monitor_.stopRequested() && lock.emplace(turn).outcome() == FileLock::Outcome::Busy)
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    monitor_.throwIfStopped();
    ReplacedFiles replaced;
    for (Output& output : outputs_) {
        std::error_code failure;
        if (&output != &outputs_.back()) failure = replaced.keep(output.target_, prefix_ + ".old");
        if (!failure) failure = moveFile(output.temporary_, output.target_);
        if (failure) output.fail(failure);
        output.temporary_.clear();
    }
    replaced.finish();
}

void saveBytes(const Path& target, std::string_view bytes) {
    const Monitor monitor;
    OutputSet files(monitor);
    files.add(target).write(bytes);
    files.commit();
}

void requireReplaceable(const Path& companion, const OwnFileTest& isOwn, const Monitor& monitor) {
    std::error_code ignored;
    if (is_regular_file(companion, ignored) && !isOwn(companion) && !monitor.mayReplace(companion))
        throw FileInTheWay(companion);
}

void requireNotInput(const Path& target, std::span<const Path> inputs) {
    for (const Path& input : inputs)
        if (std::error_code ignored; fs::equivalent(target, input, ignored))
            throw FileError(target, "is also an input; choose another name for the output");
}

void requireWritable(const Path& target, std::span<const Path> inputs) {
    requireNotInput(target, inputs);
    const Monitor monitor;
    OutputSet(monitor).add(target);
}

void surviveFileSizeLimit() {
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

void appendU32(std::string& bytes, std::uint64_t value) {
    for (int shift = 0; shift < 32; shift += 8) bytes += char(value >> shift);
}

void appendU64(std::string& bytes, std::uint64_t value) {
    appendU32(bytes, value);
    appendU32(bytes, value >> 32);
}

void makeFolder(const Path& folder) {
    if (std::error_code failure; !std::filesystem::create_directories(folder, failure) && failure)
        throw FileError(folder, "the folder cannot be made (" + failure.message() + "); choose another");
}

}  // namespace solidtex
