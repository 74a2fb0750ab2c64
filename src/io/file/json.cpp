#include "io/file/json.h"

#include <cmath>

#include "io/file/encodings.h"
#include "io/file/system_paths.h"

namespace solidtex {
namespace {

/// The library copies a value by recursion, so one that is nested too deeply would overflow the stack.
void requireShallow(std::string_view text) {
    constexpr int deepest = 200;
    int depth = 0;
    bool quoted = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        if (letter == '\\') ++at;
        if (letter == '"') quoted = !quoted;
        if (!quoted) depth += int(letter == '[' || letter == '{') - int(letter == ']' || letter == '}');
        if (depth > deepest) throw Error("its JSON is nested too deeply");
    }
}

}  // namespace

Json parseJson(std::string_view bytes) {
    const std::string text = decodedText(bytes);
    requireShallow(text);
    try {
        return Json::parse(text);
    } catch (const Json::parse_error& error) {
        const std::string_view before = std::string_view(text).substr(0, std::max<std::size_t>(error.byte, 1) - 1);
        throw Error("line " + std::to_string(std::ranges::count(before, '\n') + 1) +
                    " is not valid JSON; correct it, or save the file again");
    } catch (const Json::exception&) {
        throw Error("its JSON has a number that is too large; correct it, or save the file again");
    }
}

std::string jsonText(const Json& value, JsonLayout layout) {
    return value.dump(layout == JsonLayout::Indented ? 4 : -1, ' ', false, Json::error_handler_t::replace);
}

JsonFields::JsonFields(Json object, Path folder)
    : object_(object.is_object() ? std::move(object) : Json::object()), folder_(std::move(folder)) {}

Json JsonFields::take(const std::string& key) {
    Json value = std::move(object_[key]);
    object_.erase(key);
    return value;
}

Json JsonFields::list(const std::string& key) {
    Json value = has(key) ? take(key) : Json::array();
    if (!value.is_array()) fail(key, "a list");
    return value;
}

void JsonFields::fail(const std::string& key, const std::string& wanted) {
    throw Error("\"" + key + "\" must be " + wanted);
}

double JsonFields::wholeNumberOf(const Json& value, const std::string& key, double greatest) {
    constexpr double exactUpTo = 0x1p53;
    const double number = value.is_number() ? value.get<double>() : -1;
    if (number < 0 || number > std::min(greatest, exactUpTo) || number != std::floor(number))
        fail(key, "a whole number, not negative or huge");
    return number;
}

bool JsonFields::flag(const std::string& key, bool fallback) {
    const Json value = has(key) ? take(key) : Json(fallback);
    if (!value.is_boolean()) fail(key, "true or false");
    return value.get<bool>();
}

double JsonFields::number(const std::string& key, double fallback) {
    const Json value = has(key) ? take(key) : Json(fallback);
    if (!value.is_number()) fail(key, "a number");
    return value.get<double>();
}

std::vector<double> JsonFields::numbers(const std::string& key) {
    const Json values = list(key);
    if (!std::ranges::all_of(values, &Json::is_number)) fail(key, "a list of numbers");
    return values.get<std::vector<double>>();
}

std::string JsonFields::text(const std::string& key) {
    const Json value = take(key);
    return value.is_string() ? value.get<std::string>() : "";
}

std::size_t JsonFields::indexOfChoice(const std::string& key, std::span<const std::string_view> names) {
    const auto found = std::ranges::find(names, text(key));
    if (found != names.end()) return std::size_t(found - names.begin());
    std::string all = "one of:";
    for (const std::string_view name : names) all.append(" ").append(name);
    fail(key, all);
}

Path JsonFields::pathOf(const Json& value, const std::string& key) const {
    if (!value.is_string() || value.get<std::string>().empty()) fail(key, "the name of a file");
    const Path named = toPath(value.get<std::string>());
    return normalPath(isOnNetwork(named) ? named : folder_ / named);
}

void JsonFields::finish() const {
    if (!object_.empty()) throw Error("\"" + object_.begin().key() + "\" is not a setting; check its spelling");
}

}  // namespace solidtex
