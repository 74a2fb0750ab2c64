#include "bench/operation_count.h"

#include <map>
#include <regex>
#include <sstream>

#include <QFile>
#include <QProcess>
#include <QTemporaryDir>

#include <solidtex/core/error.h>

namespace solidtex {
namespace {

/// GLSL with one operation on each line, as in "vec3 _12 = _10 * _11;".
std::string optimised(const std::string& shader) {
    const QTemporaryDir folder;
    std::string unrolled = std::regex_replace(shader, std::regex(R"(\bfor \()"), "[[unroll]] for (");
    unrolled.insert(unrolled.find('\n') + 1, "#extension GL_EXT_control_flow_attributes : require\n");
    QFile source(folder.filePath("a.frag"));
    if (!source.open(QIODevice::WriteOnly) || source.write(unrolled.c_str()) < 0 || !source.flush())
        throw Error("the shader could not be written to a temporary folder");
    std::string output;
    for (const char* command : {"glslangValidator -G --aml --amb a.frag -o a.spv",
                                "spirv-opt -O -O --redundancy-elimination -O a.spv -o b.spv",
                                "spirv-cross --force-temporary --version 330 --no-420pack-extension b.spv"}) {
        QProcess process;
        process.setWorkingDirectory(folder.path());
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.startCommand(command);
        const bool finished = process.waitForFinished(-1);
        output = process.readAll().toStdString();
        if (!finished || process.exitCode() != 0) throw Error(std::string(command) + " failed: " + output);
    }
    return output;
}

int widthOf(const std::string& type) {
    return type == "mat4" ? 16 : type.find("vec") != std::string::npos ? type.back() - '0' : 1;
}

/// `width` is that of the result, and `argumentWidth` that of the first argument.
int costOf(const std::string& expression, int width, int argumentWidth) {
    constexpr int slow = 4;
    constexpr int fetch = 8;
    const std::string function = expression.substr(0, expression.find('('));
    if (function.starts_with("tex")) return fetch;
    const std::map<std::string, int> functions{{"sin", slow * width},
                                               {"cos", slow * width},
                                               {"sqrt", slow * width},
                                               {"inversesqrt", slow * width},
                                               {"floor", slow * width},
                                               {"fract", slow * width},
                                               {"dot", argumentWidth},
                                               {"length", argumentWidth + slow},
                                               {"normalize", 2 * width + slow},
                                               {"cross", 6},
                                               {"mix", 2 * width},
                                               {"sign", 2 * width},
                                               {"clamp", 2 * width},
                                               {"smoothstep", 4 * width},
                                               {"min", width},
                                               {"max", width},
                                               {"step", width},
                                               {"dFdx", width},
                                               {"dFdy", width}};
    if (const auto found = functions.find(function); found != functions.end()) return found->second;
    static const std::regex byVariable(R"( / [_a-z]\w*$)");
    if (std::regex_search(expression, byVariable)) return slow + width;
    // A card negates, takes an absolute value and moves components about for nothing.
    static const std::regex arithmetic(R"( ([-+*/<>]|[<>=!]=|&&|\|\|) )");
    return std::regex_search(expression, arithmetic) ? width : 0;
}

/// A card multiplies and adds in one step. spirv-opt joins those only where no vector is multiplied by a number.
class Fusion {
public:
    explicit Fusion(const std::string& text) {
        const std::regex name(R"(\b_\d+)");
        for (std::sregex_iterator use(text.begin(), text.end(), name); use != std::sregex_iterator(); ++use)
            ++mentions_[use->str()];
    }

    /// Whether the statement adds a product that nothing else uses. It must be given all statements, in order.
    bool isFree(const std::string& name, const std::string& expression) {
        const auto has = [&](const char* sign) { return expression.find(sign) != std::string::npos; };
        const bool isSum = has(" + ") || has(" - ");
        if (has(" * ") && !isSum && mentions_.at(name) == 2) products_.insert(name);
        return isSum && !has(" * ") &&
               (products_.contains(expression.substr(0, expression.find(' '))) ||
                products_.contains(expression.substr(expression.rfind(' ') + 1)));
    }

private:
    std::map<std::string, int> mentions_;
    std::set<std::string> products_;
};

}  // namespace

std::string countingOperations(const std::string& shader) {
    const std::regex statement(R"( *(\w+) (_\d+) = (.*);)");
    const std::regex firstArgument(R"(\((\w+))");
    const std::string text = optimised(shader);
    std::map<std::string, int> widths{{"vec2", 2}, {"vec3", 3}, {"vec4", 4}};
    std::string counting;
    std::istringstream lines(text);
    Fusion fusion(text);
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("void main")) counting += "int operations = 0;\n";
        if (line == "}") counting += "result = vec4(float(operations) + 1e-9 * length(result));\n";
        counting += line + "\n";
        std::istringstream words(line);
        std::string type;
        std::string name;
        if (words >> type >> name && name.starts_with('_')) widths[name.substr(0, name.find(';'))] = widthOf(type);
        std::smatch parts;
        if (!line.starts_with(' ') || !std::regex_match(line, parts, statement)) continue;
        const std::string expression = parts.str(3);
        if (fusion.isFree(name, expression)) continue;
        std::smatch argument;
        const bool isKnown = std::regex_search(expression, argument, firstArgument) && widths.contains(argument.str(1));
        const int cost = costOf(expression, widthOf(type), isKnown ? widths.at(argument.str(1)) : 3);
        if (cost > 0) counting += "operations += " + std::to_string(cost) + ";\n";
    }
    return counting;
}

}  // namespace solidtex
