#include "cli/console.h"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <iostream>

#ifdef _WIN32
#include <io.h>
#include <windows.h>
// This needs windows.h before it.
#include <shellapi.h>
#else
#include <unistd.h>
#endif

#include "core/text.h"
#include "io/file/output.h"
#include "io/file/paths.h"

namespace solidtex {
namespace {

std::atomic<bool> interrupted = false;

}  // namespace

void catchInterrupts() {
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { interrupted = true; });
}

#ifdef _WIN32
// Windows gives main() its arguments in the local code page, with a question mark for each letter that is not in it.
std::vector<std::string> utf8Arguments(int /*argc*/, char** /*argv*/) {
    SetConsoleOutputCP(CP_UTF8);
    int count = 0;
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (int i = 1; i < count; ++i) arguments.push_back(toText(wide[i]));
    LocalFree(wide);
    return arguments;
}
#else
std::vector<std::string> utf8Arguments(int argc, char** argv) {
    return {argv + std::min(argc, 1), argv + argc};
}
#endif

void printError(const std::string& message) {
    std::cerr << "solidtex: " + singleLine(message) + "\n";
}

ExitStatus reportingFailures(const std::function<void()>& work) {
    try {
        work();
        return ExitDone;
    } catch (const Cancelled&) {
        printError("stopped; the output is as it was");
        return ExitInterrupted;
    } catch (const InvalidSettings& error) {
        printError(error.what());
        return ExitWrongUsage;
    } catch (const FileInTheWay& error) {
        printError(error.what() + std::string(", or add --force to replace it"));
    } catch (const std::bad_alloc&) {
        printError("there is not enough memory; close other programs, or use a lighter input or lower settings");
    } catch (const std::exception& error) {
        printError(error.what());
    }
    return ExitFailed;
}

Console::Console(std::string label, CommonFlags flags)
    : label_(singleLine(std::move(label))), flags_(flags), terminal_(isatty(2) != 0) {}

Console::~Console() {
    clearBar();
}

bool Console::stopRequested() const {
    return interrupted;
}

void Console::progress(double fraction) {
    const int step = terminal_ ? 1 : 25;
    const int percent = int(100 * fraction) / step * step;
    if (flags_.quiet || percent <= shown_) return;
    shown_ = percent;
    if (!terminal_) {
        std::cerr << label_ + ": " + std::to_string(percent) + "%\n";
        return;
    }
    constexpr std::size_t width = 40;
    std::string bar(width * percent / 100, '=');
    bar.resize(width, ' ');
    bar = "[" + bar + "] " + std::to_string(percent) + "%";
    barLength_ = bar.size();
    std::cerr << "\r" + bar;
}

void Console::note(const std::string& sentence) {
    if (!flags_.quiet) warn(sentence);
}

void Console::warn(const std::string& sentence) {
    clearBar();
    std::cerr << singleLine(sentence) + "\n";
}

void Console::saved(const std::string& what) {
    const auto tenths = (std::chrono::steady_clock::now() - start_) / std::chrono::milliseconds(100);
    note("Saved " + what + " in " + numberText(double(std::max<decltype(+tenths)>(tenths, 1)) / 10) + " s.");
}

void Console::clearBar() {
    if (barLength_ > 0) std::cerr << "\r" + std::string(barLength_, ' ') + "\r";
    barLength_ = 0;
}

}  // namespace solidtex
