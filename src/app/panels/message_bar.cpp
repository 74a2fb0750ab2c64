#include "app/panels/panels.h"
#include "app/studio.h"
#include "ui_message_bar.h"

namespace solidtex {
namespace {

class MessageBar : public QFrame {
public:
    explicit MessageBar(Studio& studio) {
        ui_.setupUi(this);
        hide();
        connect(ui_.dismiss, &QAbstractButton::clicked, this, [this] { dismiss(); });
        connect(&studio.document, &Document::problem, this, [this](const QString& message) { add(message); });
        for (const JobRunner* runner : studio.runners()) {
            for (const auto signal : {&JobRunner::warned, &JobRunner::failed})
                connect(runner, signal, this, [this, runner](const QString& message) { add(message, runner); });
        }
        // What went wrong with one file is no longer news once the user opens another.
        connect(&studio.openJobs.runner(), &JobRunner::started, this, [this, &jobs = studio.openJobs] {
            if (!jobs.isFollowingUp()) forget(&jobs.runner());
        });
        connect(&studio.solidJobs.runner(), &JobRunner::started, this, [this, &jobs = studio.solidJobs] {
            forget(&jobs.runner());
            forget(nullptr);
        });
        for (const JobRunner* runner :
             {&studio.solidJobs.previewRunner(), &studio.detailJobs.runner(), &studio.projectJobs.copyRunner()})
            connect(runner, &JobRunner::failed, this, [this, runner](const QString& message) { add(message, runner); });
    }

private:
    void add(const QString& message, const JobRunner* source = nullptr) {
        constexpr int mostMessages = 3;
        // A message that starts with a file's name keeps that name's case.
        QString sentence = message.endsWith('.') ? message : message + '.';
        if (!sentence.section(' ', 0, 0).contains('/') && !sentence.contains(": ")) sentence[0] = sentence[0].toUpper();
        std::erase_if(messages_, [&](const auto& earlier) { return earlier.first == sentence; });
        messages_.emplace_back(sentence, source);
        if (messages_.size() > mostMessages) messages_.erase(messages_.begin());
        showMessages();
    }

    void forget(const JobRunner* source) {
        std::erase_if(messages_, [&](const auto& message) { return message.second == source; });
        showMessages();
    }

    void showMessages() {
        QStringList lines;
        for (const auto& [sentence, source] : messages_) lines << sentence;
        ui_.message->setText(lines.join('\n'));
        setVisible(!lines.isEmpty());
    }

    void dismiss() {
        messages_.clear();
        hide();
    }

    Ui::MessageBar ui_{};
    std::vector<std::pair<QString, const JobRunner*>> messages_;  ///< With the runner that each came from, if any.
};

}  // namespace

QWidget* makeMessageBar(Studio& studio) {
    return new MessageBar(studio);
}

}  // namespace solidtex
