#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "cli/flags.h"
#include "core/text.h"
#include "core/vec.h"
#include "io/file/paths.h"

namespace solidtex {

template <std::integral Integer>
std::from_chars_result readNumber(const char* at, const char* end, Integer& number) {
    return std::from_chars(at, end, number);
}

inline std::from_chars_result readNumber(const char* at, const char* end, double& number) {
    std::string_view rest(at, end);
    const std::optional<double> value = takeNumber(rest);
    number = value.value_or(0);
    return {rest.data(), value ? std::errc() : std::errc::invalid_argument};
}

/// Exactly `count` numbers with a separator between them. A decimal point is a point in any locale.
template <class Number>
std::vector<Number> parseNumbers(const std::string& text, std::size_t count, char separator = ',') {
    std::vector<Number> numbers(count);
    const char* at = text.data();
    const char* end = at + text.size();
    for (std::size_t i = 0; i < count; ++i) {
        const auto [next, error] = readNumber(at, end, numbers[i]);
        const bool last = i + 1 == count;
        if (error != std::errc() || (last ? next != end : next == end || *next != separator)) {
            const std::string kind = std::is_integral_v<Number> ? "whole number" : "number";
            throw InvalidSettings("'" + text + "' is not " +
                                  (count == 1
                                       ? "a usable " + kind
                                       : std::to_string(count) + " " + kind + "s with '" + separator + "' between"));
        }
        at = next + 1;
    }
    return numbers;
}

template <class Number>
Number parseNumber(const std::string& text, Number least = std::numeric_limits<Number>::lowest(),
                   Number greatest = std::numeric_limits<Number>::max()) {
    const Number number = parseNumbers<Number>(text, 1)[0];
    if (number < least || number > greatest)
        throw InvalidSettings("it must be from " + std::to_string(least) + " to " + std::to_string(greatest) +
                              ", not " + text);
    return number;
}

template <class Number>
Flag numberFlag(const std::string& names, Number& target, const std::string& help) {
    return {names, "N", help, [&target](const std::string& text) { target = parseNumber<Number>(text); }};
}

template <class Number>
Flag numberFlag(const std::string& names, std::optional<Number>& target, const std::string& help) {
    return {names, "N", help, [&target](const std::string& text) { target = parseNumber<Number>(text); }};
}

inline Flag placeFlag(const std::string& names, const std::string& help, const std::function<void(const Vec3&)>& take) {
    return {names, "X,Y,Z", help, [take](const std::string& text) {
                const std::vector<double> parts = parseNumbers<double>(text, 3);
                take({parts[0], parts[1], parts[2]});
            }};
}

inline Flag vectorFlag(const std::string& names, Vec3& target, const std::string& help) {
    return placeFlag(names, help, [&target](const Vec3& vector) { target = vector; });
}

inline Flag switchFlag(const std::string& names, bool& target, bool value, const std::string& help) {
    return {names, "", help, [&target, value](const std::string&) { target = value; }};
}

/// Six hexadecimal digits, with or without a # before them.
inline std::array<std::uint8_t, 3> parseColour(std::string_view text) {
    if (text.starts_with('#')) text.remove_prefix(1);
    std::uint32_t value = 0;
    if (text.size() != 6 ||
        std::from_chars(text.data(), text.data() + text.size(), value, 16).ptr != text.data() + text.size())
        throw InvalidSettings("a colour is six hexadecimal digits, such as 8a4b2f");
    return {std::uint8_t(value >> 16), std::uint8_t(value >> 8), std::uint8_t(value)};
}

inline Path parsePath(const std::string& text) {
    if (text.empty()) throw InvalidSettings("a file's name cannot be empty");
    return toPath(text);
}

inline Flag pathFlag(const std::string& names, Path& target, const std::string& help, bool required = false) {
    return {names, "FILE", help, [&target](const std::string& text) { target = parsePath(text); }, required};
}

/// `spellings` must outlive the flag.
template <class Enum>
Flag choiceFlag(const std::string& names, Enum& target, std::span<const std::string_view> spellings,
                const std::string& help) {
    std::string all;
    for (const std::string_view spelling : spellings) all += (all.empty() ? "" : "|") + std::string(spelling);
    return {names, all, help, [&target, spellings, all](const std::string& text) {
                const auto found = std::ranges::find(spellings, text);
                if (found == spellings.end()) throw InvalidSettings("'" + text + "' is not one of " + all);
                if constexpr (std::is_enum_v<Enum>)
                    target = Enum(found - spellings.begin());
                else
                    target = text;
            }};
}

}  // namespace solidtex
