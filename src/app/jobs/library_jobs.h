#pragma once

#include "app/jobs/job_runner.h"
#include "io/file/paths.h"

namespace solidtex {

/// The user's own materials, which are a plain folder of .solid files.
class LibraryJobs : public QObject {
    Q_OBJECT

public:
    JobRunner& runner() { return runner_; }

    /// It lasts from run to run, and need not exist yet.
    static Path folder();
    void setFolder(const Path& path);

    /// Grows a solid from each of these photos, folders or zips, and saves it there. One whose name is taken is left
    /// out, so a batch that was stopped can be dropped again.
    void makeAll(const std::vector<Path>& materials);

signals:
    void folderChanged();
    void batchStarted();

private:
    JobRunner runner_;
};

}  // namespace solidtex
