#include "io/project/work_copies.h"

#include <random>

#include "io/file/output.h"
#include "io/file/system_paths.h"

namespace solidtex {
namespace {

constexpr const char* copyName = "work.solidtex";
constexpr const char* summaryName = "summary.txt";
constexpr std::string_view runPrefix = "run-";

Path newRunFolder(const Path& home) {
    std::random_device random;
    return home / (std::string(runPrefix) + std::to_string(random()) + std::to_string(random()));
}

/// It lies beside the folder, so that it can be taken before there is one.
Path lockOfRun(const Path& folder) {
    return Path(folder).concat(".lock");
}

std::vector<Path> runFoldersIn(const Path& home) {
    std::vector<Path> folders;
    for (const Path& name : namesInFolder(home))
        if (toText(name).starts_with(runPrefix) && !name.has_extension()) folders.push_back(home / name);
    return folders;
}

/// Earlier versions kept at most two copies, each a whole project.
void adoptSingleFiles(const Path& home) {
    std::error_code failure;
    for (const char* name : {"last.solidtex", "current.solidtex"}) {
        if (!exists(home / name, failure)) continue;
        const Path folder = newRunFolder(home);
        const FileLock lock(lockOfRun(folder));
        if (create_directory(folder, failure)) std::filesystem::rename(home / name, folder / copyName, failure);
    }
}

}  // namespace

WorkCopies::WorkCopies(Path home) : home_(std::move(home)), store_(newRunFolder(home_)) {
    std::error_code failure;
    create_directories(home_, failure);
    adoptSingleFiles(home_);
    for (const Path& folder : runFoldersIn(home_))
        if (const FileLock lock(lockOfRun(folder));
            lock.outcome() == FileLock::Outcome::Taken && !exists(folder / copyName, failure) && !failure)
            remove_all(folder, failure);
    lock_.emplace(lockOfRun(store_.folder()));
    create_directory(store_.folder(), failure);
}

std::vector<LeftWork> WorkCopies::left() const {
    std::vector<LeftWork> found;
    std::error_code ignored;
    for (const Path& folder : runFoldersIn(home_)) {
        LeftWork work{folder / copyName, {}};
        if (folder == store_.folder() || !claim(work)) continue;
        try {
            constexpr std::uint64_t longestSummary = 200;
            work.summary = Input::ofFile(folder / summaryName).peek(longestSummary);
        } catch (const Error&) {
            // The work is offered without it.
        }
        found.push_back(work);
    }
    std::ranges::sort(found, std::greater(), [&](const LeftWork& work) { return last_write_time(work.file, ignored); });
    return found;
}

void WorkCopies::keep(const Project& project, const std::string& summary, const Monitor& monitor) {
    std::error_code ignored;
    create_directories(store_.folder(), ignored);
    // The summary goes first, so that a kill never leaves a copy on offer without one.
    saveBytes(store_.folder() / summaryName, summary);
    blobsOfCopy_ = saveProjectBesideBlobs(copyName, project, store_, monitor);
    store_.tidy();
}

void WorkCopies::dropCopy() {
    std::error_code ignored;
    std::filesystem::remove(store_.folder() / copyName, ignored);
    blobsOfCopy_.clear();
    store_.tidy();
}

void WorkCopies::close() {
    discard({store_.folder() / copyName, {}});
}

std::shared_ptr<FileLock> WorkCopies::claim(const LeftWork& work) {
    const auto lock = std::make_shared<FileLock>(lockOfRun(work.file.parent_path()));
    std::error_code ignored;
    return lock->outcome() != FileLock::Outcome::Busy && exists(work.file, ignored) ? lock : nullptr;
}

void WorkCopies::discard(const LeftWork& work) {
    std::error_code ignored;
    // With the project gone first, a kill in between leaves nothing half deleted on offer.
    std::filesystem::remove(work.file, ignored);
    remove_all(work.file.parent_path(), ignored);
}

}  // namespace solidtex
