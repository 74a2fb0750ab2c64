#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

namespace solidtex {

/// A flag or a positional argument. The parser, the help, the manual page and the shell completion all come from these.
struct Flag {
    std::string names;  ///< "-o,--output", or "EXEMPLAR" for a positional argument.
    std::string value;  ///< "N", "FILE" or "a|b|c". Empty for a switch.
    std::string help;
    /// Called with each value that was given, in the order of the flags' list. Throws InvalidSettings.
    std::function<void(const std::string&)> apply;
    bool required = false;
    bool repeats = false;

    bool positional() const { return names[0] != '-'; }
};

struct Subcommand {
    std::string name;
    std::string help;
    std::vector<Flag> flags;
    std::function<int()> run;
};

/// All commands of the program, bound to fresh default settings.
std::vector<Subcommand> makeSubcommands();

std::string manualPage(std::span<const Subcommand> commands);
std::string bashCompletion(std::span<const Subcommand> commands);

}  // namespace solidtex
