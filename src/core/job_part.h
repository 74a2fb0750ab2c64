#pragma once

#include <utility>
#include <vector>

#include <solidtex/core/monitor.h>

namespace solidtex {

/// The monitor for one stage of a job. The stage reports from 0 to 1, and that becomes `from` to `to` of the whole.
class JobPart : public Monitor {
public:
    JobPart(Monitor& whole, double from, double to) : whole_(whole), from_(from), to_(to) {}

    bool stopRequested() const override { return whole_.stopRequested(); }
    void progress(double fraction) override { whole_.progress(from_ * (1 - fraction) + to_ * fraction); }
    void note(const std::string& sentence) override { whole_.note(sentence); }
    void technicalNote(const std::string& sentence) override { whole_.technicalNote(sentence); }
    void warn(const std::string& sentence) override { whole_.warn(sentence); }
    bool mayReplace(const std::filesystem::path& file) const override { return whole_.mayReplace(file); }

private:
    Monitor& whole_;
    double from_;
    double to_;
};

/// Passes on only the request to stop, which is all that may be asked from any thread.
class StopOnly : public Monitor {
public:
    explicit StopOnly(const Monitor& outer) : outer_(outer) {}

    bool stopRequested() const override { return outer_.stopRequested(); }

private:
    const Monitor& outer_;
};

/// Keeps what a job says, so that it can be passed on later or from another thread.
class HeldMessages : public StopOnly {
public:
    using StopOnly::StopOnly;

    void note(const std::string& sentence) override { said_.emplace_back(&Monitor::note, sentence); }
    void technicalNote(const std::string& sentence) override { said_.emplace_back(&Monitor::technicalNote, sentence); }
    void warn(const std::string& sentence) override { said_.emplace_back(&Monitor::warn, sentence); }

    void passOnTo(Monitor& monitor) const {
        for (const auto& [say, sentence] : said_) (monitor.*say)(sentence);
    }

private:
    std::vector<std::pair<void (Monitor::*)(const std::string&), std::string>> said_;
};

}  // namespace solidtex
