#pragma once

#include <map>
#include <string>

namespace solidtex {

/// What fills a template. In a section, a name counts as set if it is here at all.
using TemplateValues = std::map<std::string, std::string>;

inline void setIf(TemplateValues& values, const std::string& name, bool isSet) {
    if (isSet) values[name] = "";
}

/// A file of integrations/, filled in. As in Mustache, {{name}} is a value, {{#name}} to {{/name}} is kept if the name
/// is set, and {{^name}} to {{/name}} if it is not. A section's tag on a line of its own leaves no line behind.
std::string filledTemplate(const std::string& file, const TemplateValues& values);

}  // namespace solidtex
