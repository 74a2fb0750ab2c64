#include <iostream>

#include <CLI/CLI.hpp>

#include "io/file/output.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "cli/console.h"
#include "cli/flags.h"
#include "io/qt/qt_image.h"
#include "procedural/blocks/catalogue.h"
#include "structures/structure_type.h"

namespace solidtex {
namespace {

void declare(CLI::App& parser, const Flag& flag) {
    if (flag.value.empty()) {
        parser.add_flag(flag.names, flag.help)->disable_flag_override();
        return;
    }
    CLI::Option* option =
        parser.add_option(flag.names, CLI::callback_t(), flag.help)->type_name(flag.value)->required(flag.required);
    option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    if (flag.positional() && flag.repeats) option->expected(1, -1)->allow_extra_args();
}

void applyFlag(const CLI::App& parser, const Flag& flag) {
    const std::string name = flag.names.substr(flag.names.find(',') + 1);
    try {
        for (const std::string& value : parser.get_option(name)->results()) flag.apply(value);
    } catch (const InvalidSettings& error) {
        throw InvalidSettings(name + ": " + error.what());
    }
}

/// A job frees and takes again many blocks of a few megabytes. Having the system clear each anew costs a draft a tenth
/// of its time.
void keepFreedMemory() {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

int runCommandLine(const std::vector<std::string>& arguments) {
    const std::vector<Subcommand> commands = makeSubcommands();
    CLI::App parser("Turns a photo of a material into a solid, tileable block of it.", "solidtex");
    // On Windows, a path that starts with a slash would otherwise be taken for a flag.
    parser.allow_windows_style_options(false);
    parser.set_version_flag("--version", "solidtex " SOLIDTEX_VERSION);
    // These print the files that are installed, a page of the manual, and the Blender add-on's menu. An empty group
    // hides them from the help.
    const auto printer = [&](const char* flag, const std::function<std::string()>& text) {
        parser
            .add_flag_callback(flag,
                               [text] {
                                   std::cout << text();
                                   throw CLI::Success();
                               })
            ->group("");
    };
    printer("--print-manual-page", [&] { return manualPage(commands); });
    printer("--print-bash-completion", [&] { return bashCompletion(commands); });
    printer("--print-block-reference", blockReference);
    printer("--print-structures", [] {
        std::string lines;
        for (const StructureType& type : structureTypes())
            lines += std::string(type.name) + '\t' + type.label + '\t' + type.help + '\t' +
                     std::to_string(int(type.id)) + '\n';
        return lines;
    });
    parser.require_subcommand(0, 1);
    for (const Subcommand& command : commands) {
        CLI::App* subparser = parser.add_subcommand(command.name, command.help);
        for (const Flag& flag : command.flags) declare(*subparser, flag);
    }
    try {
        // CLI11 takes them from the back.
        parser.parse(std::vector(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::Success& request) {
        return parser.exit(request);
    } catch (const CLI::ParseError& error) {
        const auto chosen = parser.get_subcommands();
        throw InvalidSettings(error.what() +
                              ("; see 'solidtex " + (chosen.empty() ? "" : chosen[0]->get_name() + " ") + "--help'"));
    }
    for (const Subcommand& command : commands) {
        if (!parser.got_subcommand(command.name)) continue;
        for (const Flag& flag : command.flags) applyFlag(*parser.get_subcommand(command.name), flag);
        return command.run();
    }
    std::cerr << parser.help();
    return ExitWrongUsage;
}

}  // namespace
}  // namespace solidtex

int main(int argc, char** argv) {
    solidtex::catchInterrupts();
    solidtex::surviveFileSizeLimit();
    solidtex::useQtPicturePlugins();
    solidtex::keepFreedMemory();
    int status = solidtex::ExitDone;
    const int failure =
        solidtex::reportingFailures([&] { status = solidtex::runCommandLine(solidtex::utf8Arguments(argc, argv)); });
    return failure != solidtex::ExitDone ? failure : status;
}
