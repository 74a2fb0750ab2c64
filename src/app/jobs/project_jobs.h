#pragma once

#include <QTimer>

#include "app/jobs/job_runner.h"
#include "app/model/project_conversion.h"
#include "app/model/undo_history.h"
#include "io/project/work_copies.h"

namespace solidtex {

/// Saves and opens all the work as one file, and keeps a copy of what is not saved, in case the run ends badly.
class ProjectJobs : public QObject {
    Q_OBJECT

public:
    ProjectJobs(Document& document, UndoHistory& undo, JobRunner& opening, JobRunner& saving);

    /// Empty until the work has been saved or opened as a project.
    const Path& file() const { return file_; }

    /// What would be lost, a phrase for each kind.
    QStringList unsavedWork() const;

    /// Whether something else, such as another window, has saved over file() since this one opened or saved it.
    bool changedOnDisk() const;

    void save(const Path& path);
    /// It replaces all the work.
    void open(const Path& path);

    /// Replaces all the work with none.
    void startAnew();

    /// What other runs have left, the newest first.
    std::vector<LeftWork> leftWork() const { return copies_->left(); }
    /// It replaces all the work, and counts as not saved. Its own copy goes only once this run has one.
    void bringBack(const LeftWork& work);
    void discard(const LeftWork& work);

    /// The user has saved or discarded everything, and the program ends.
    void close();

    JobRunner& copyRunner() { return copyRunner_; }
    /// Blocks until the copy has all changes so far.
    void finishCopy();

signals:
    void changed();
    /// A file has been saved or opened, and can be opened again.
    void used(const QString& path);
    /// The work has been replaced, and this result is to be shown.
    void replaced(int shown);
    void leftWorkChanged();

private:
    /// `claim` is null unless the file is another run's copy.
    void replaceWork(const Path& path, const std::shared_ptr<FileLock>& claim);
    void adopt(Work work, bool unsaved);
    void copyWithin(int milliseconds);
    void keepCopy();

    Document& document_;
    UndoHistory& undo_;
    JobRunner& opening_;
    JobRunner& saving_;
    Path file_;
    std::optional<std::uint64_t> checksum_;  ///< Of that file, as this window last saw it.
    std::optional<WorkState> saved_;         ///< As the file has it.
    bool recovered_ = false;                 ///< The work came from a copy, and has not been saved since.
    std::shared_ptr<WorkCopies> copies_;
    /// The copies of other runs that have been brought back, and that this run's own does not yet replace.
    std::map<Path, std::shared_ptr<FileLock>> takenOver_;
    int openings_ = 0;
    bool closed_ = false;
    QTimer copyTimer_;
    JobRunner copyRunner_;
};

}  // namespace solidtex
