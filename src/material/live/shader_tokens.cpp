#include "material/live/shader_tokens.h"

#include <algorithm>
#include <cctype>

namespace solidtex {

ShaderTokens tokensOf(std::string_view text) {
    ShaderTokens tokens;
    while (!text.empty()) {
        const auto lengthOfRun = [&](const auto& belongs) {
            return std::size_t(std::ranges::find_if_not(text, belongs) - text.begin());
        };
        const bool isNumber = std::isdigit(static_cast<unsigned char>(text[0])) != 0;
        const std::size_t word =
            lengthOfRun([&](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || (isNumber && c == '.'); });
        const std::size_t blanks = lengthOfRun([](unsigned char c) { return std::isspace(c) != 0; });
        const std::size_t length =
            text.starts_with("//") ? std::min(text.find('\n'), text.size()) : std::max({word, blanks, std::size_t(1)});
        tokens.emplace_back(text.substr(0, length));
        text.remove_prefix(length);
    }
    return tokens;
}

std::string textOf(const ShaderTokens& tokens) {
    std::string text;
    for (const std::string& token : tokens) text += token;
    return text;
}

bool isBlankOrComment(const std::string& token) {
    return token.starts_with("//") || std::isspace(static_cast<unsigned char>(token[0])) != 0;
}

void rename(ShaderTokens& tokens, const std::map<std::string, std::string>& names) {
    for (std::string& token : tokens)
        if (const auto found = names.find(token); found != names.end()) token = found->second;
}

}  // namespace solidtex
