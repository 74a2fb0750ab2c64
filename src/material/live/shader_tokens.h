#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace solidtex {

/// The names, numbers, symbols, comments and runs of blanks of a shader. Joined, they give its text back.
using ShaderTokens = std::vector<std::string>;

ShaderTokens tokensOf(std::string_view text);
std::string textOf(const ShaderTokens& tokens);

/// Whether the compiler passes over it.
bool isBlankOrComment(const std::string& token);

/// Comments keep their words.
void rename(ShaderTokens& tokens, const std::map<std::string, std::string>& names);

}  // namespace solidtex
