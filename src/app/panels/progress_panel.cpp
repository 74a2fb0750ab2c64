#include <QElapsedTimer>
#include <cmath>

#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/studio.h"
#include "ui_progress_panel.h"

namespace solidtex {
namespace {

class ProgressPanel : public QWidget {
public:
    explicit ProgressPanel(Studio& studio) : studio_(studio) {
        ui_.setupUi(this);
        ui_.notes->setForegroundRole(QPalette::PlaceholderText);
        for (JobRunner* runner : studio.runners()) {
            connect(runner, &JobRunner::started, this, [this, runner] { begin(runner); });
            connect(runner, &JobRunner::progressed, this,
                    [this, runner](double fraction) { advance(runner, fraction); });
            connect(runner, &JobRunner::noted, this, [this, runner](const QString& sentence) {
                if (runner != outdated_) addNote(sentence);
                if (runner == &studio_.solidJobs.runner()) notesOfSolid_ = {notes_, allNotes_};
            });
            connect(runner, &JobRunner::notedTechnically, this,
                    [this](const QString& sentence) { addToTooltip(sentence); });
            connect(runner, &JobRunner::stopped, this, [this, runner] { outcomes_[runner] = tr("Stopped"); });
            connect(runner, &JobRunner::failed, this, [this, runner] { outcomes_[runner] = tr("Failed"); });
            connect(runner, &JobRunner::ended, this, [this, runner] { end(runner); });
        }
        connect(&studio.detailJobs, &DetailJobs::busyChanged, this, [this] { showOutcome(); });
    }

private:
    /// The job that the user cares most about, or null.
    JobRunner* foremost() const {
        for (JobRunner* runner : studio_.runners())
            if (runner->busy()) return runner;
        return nullptr;
    }

    void begin(JobRunner* runner) {
        clocks_[runner].start();
        outcomes_[runner].clear();
        const bool opens = runner == &studio_.openJobs.runner();
        if (runner != foremost() && !opens) return;
        // Files that are opened together keep each other's notes.
        if (!opens || !studio_.openJobs.isFollowingUp()) {
            // What was said of a photo stays while its solid grows.
            if (!std::exchange(justOpened_, false) || runner != &studio_.solidJobs.runner()) {
                // What was said of the solid stays while the model is worn or broken anew.
                if (runner != &studio_.modelJobs.runner()) notesOfSolid_ = {};
                std::tie(notes_, allNotes_) = notesOfSolid_;
                showNotes();
            }
            // A solid that is still growing belongs to the photo before.
            outdated_ = opens && studio_.solidJobs.runner().busy() ? &studio_.solidJobs.runner() : nullptr;
        }
        showProgress(0, runner->title() + "…");
    }

    void advance(JobRunner* runner, double fraction) {
        if (runner != foremost()) return;
        // The first few percent are too uneven to judge by.
        constexpr double enoughToJudge = 0.04;
        const double left =
            double(clocks_[runner].elapsed()) / 1000 * (1 - fraction) / std::max(fraction, enoughToJudge);
        const QString time = left < 90 ? tr("%1 s").arg(int(left) + 1) : tr("%1 min").arg(std::round(left / 60));
        showProgress(fraction,
                     fraction < enoughToJudge ? runner->title() + "…" : tr("%1, %2 left").arg(runner->title(), time));
    }

    void end(JobRunner* runner) {
        if (runner != outdated_) justOpened_ = runner == &studio_.openJobs.runner();
        if (const JobRunner* other = foremost()) return showProgress(0, other->title() + "…");
        const double seconds = double(clocks_[runner].elapsed()) / 1000;
        const QString timed = seconds < 0.1 ? tr("Done") : tr("Done in %1 s").arg(seconds, 0, 'f', 1);
        const QString done = runner == &studio_.openJobs.runner() ? tr("Ready") : timed;
        outcome_ = outcomes_[runner].isEmpty() ? done : outcomes_[runner];
        showOutcome();
    }

    void showOutcome() {
        if (!foremost() && !outcome_.isEmpty())
            showProgress(0, studio_.detailJobs.busy() ? tr("Sharpening…") : outcome_);
    }

    void showProgress(double fraction, const QString& text) {
        ui_.progress->setValue(qRound(fraction * ui_.progress->maximum()));
        ui_.progress->setFormat(text);
    }

    void addNote(const QString& sentence) {
        notes_ << sentence;
        showNotes();
        addToTooltip(sentence);
    }

    /// The oldest give way when there is no room for all. The tooltip keeps them.
    void showNotes() {
        const auto fits = [&](const QString& text) {
            return ui_.notes->fontMetrics().boundingRect(ui_.notes->rect(), Qt::TextWordWrap, text).height() <=
                   ui_.notes->height();
        };
        QString text = notes_.join(' ');
        for (int first = 1; first < notes_.size() && !fits(text); ++first) text = notes_.mid(first).join(' ');
        while (!fits(text) && text.contains(' ')) text = text.section(' ', 0, -2) + "…";
        ui_.notes->setText(text);
        ui_.notes->setToolTip(plainTooltip(allNotes_));
    }

    void addToTooltip(const QString& sentence) {
        allNotes_ = (allNotes_ + "\n" + sentence).trimmed();
        ui_.notes->setToolTip(plainTooltip(allNotes_));
    }

    Studio& studio_;
    Ui::ProgressPanel ui_{};
    std::map<const JobRunner*, QElapsedTimer> clocks_;
    std::map<const JobRunner*, QString> outcomes_;
    QString outcome_;   ///< Of the last job.
    QString allNotes_;  ///< With the technical ones.
    bool justOpened_ = false;
    QStringList notes_;
    std::pair<QStringList, QString> notesOfSolid_;  ///< `notes_` and `allNotes_`, as they were after its last note.
    const JobRunner* outdated_ = nullptr;
};

}  // namespace

QWidget* makeProgressPanel(Studio& studio) {
    return new ProgressPanel(studio);
}

}  // namespace solidtex
