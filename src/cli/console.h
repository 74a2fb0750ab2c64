#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include <solidtex/core/monitor.h>

namespace solidtex {

enum ExitStatus { ExitDone = 0, ExitFailed = 1, ExitWrongUsage = 2, ExitInterrupted = 130 };

/// From now on Ctrl-C, or a request to terminate, stops the job in good order instead of killing the process.
void catchInterrupts();

/// The program's arguments in UTF-8, without its name. On Windows, it also sets the console to show UTF-8.
std::vector<std::string> utf8Arguments(int argc, char** argv);

/// One line on standard error.
void printError(const std::string& message);

/// Runs `work`, prints why it failed if it does, and returns the exit status for that.
ExitStatus reportingFailures(const std::function<void()>& work);

/// The flags that all commands share.
struct CommonFlags {
    bool quiet = false;
    bool force = false;  ///< Files of other programs may be replaced.
};

/// Shows a job on standard error: a bar on a terminal, and a few plain lines elsewhere.
class Console : public Monitor {
public:
    Console(std::string label, CommonFlags flags);
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;
    ~Console() override;

    bool stopRequested() const override;
    void progress(double fraction) override;
    void note(const std::string& sentence) override;
    void warn(const std::string& sentence) override;
    bool mayReplace(const std::filesystem::path& /*file*/) const override { return flags_.force; }

    /// Says that the job is done, and how long it took.
    void saved(const std::string& what);

private:
    void clearBar();

    std::string label_;
    CommonFlags flags_;
    bool terminal_;
    int shown_ = 0;
    std::size_t barLength_ = 0;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace solidtex
