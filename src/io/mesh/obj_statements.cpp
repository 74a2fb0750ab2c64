#include "io/mesh/obj_statements.h"

#include <algorithm>
#include <charconv>

#include "io/mesh/mesh_building.h"

namespace solidtex {
namespace {

/// Spaces, tabs, and the NUL and Ctrl-Z that old programs leave at the end of a file.
bool isBlank(char c) {
    return std::uint8_t(c) <= ' ';
}

/// "7", "7/2", "7//3" or "7/2/3".
bool isCorner(std::string_view word) {
    for (int part = 0; part < 3; ++part) {
        std::string_view index = word.substr(0, word.find('/'));
        word.remove_prefix(std::min(word.size(), index.size() + 1));
        if (index.empty() && part > 0) continue;
        if (index.starts_with('+')) index.remove_prefix(1);
        int value = 0;
        const auto [end, error] = std::from_chars(index.data(), index.data() + index.size(), value);
        if (error != std::errc() || end != index.data() + index.size()) return false;
    }
    return word.empty();
}

/// Spaces that word processors and web pages leave, and the marks of files that were joined together.
void blankOddSpaces(std::string& line) {
    if (std::ranges::none_of(line, [](char c) { return std::uint8_t(c) > 127; })) return;
    for (const std::string_view odd : {"\xef\xbb\xbf", "\xc2\xa0", "\xa0"})
        for (std::size_t at = line.find(odd); at != std::string::npos; at = line.find(odd, at))
            line.replace(at, odd.size(), odd.size(), ' ');
}

}  // namespace

void ObjStatements::fail(const std::string& cause) const {
    throw Error("line " + std::to_string(line_) + ": " + cause + "; export the model again");
}

bool ObjStatements::readStatement() {
    statement_.clear();
    line_ = lines_.number() + 1;
    while (lines_.next(piece_)) {
        if (!piece_.starts_with("o ") && !piece_.starts_with("g ") && !piece_.starts_with("usemtl "))
            blankOddSpaces(piece_);
        // Visual C++ prints NaN as "1.#QNAN", which is no comment.
        std::size_t comment = piece_.find('#');
        if (comment != std::string::npos && comment > 0 && piece_[comment - 1] == '.') comment = std::string::npos;
        piece_.resize(std::min(comment, piece_.size()));
        while (!piece_.empty() && isBlank(piece_.back())) piece_.pop_back();
        statement_ += piece_;
        requireLineLength(statement_, line_);
        if (!piece_.ends_with('\\')) return true;
        statement_.back() = ' ';
        // A name may end in a backslash, as in "mtllib maps\" or in Shift JIS, and must not swallow the next vertex.
        std::string_view rest = statement_;
        if (const std::string_view keyword = nextWord(rest);
            keyword == "o" || keyword == "g" || keyword == "mtllib" || keyword == "usemtl")
            return true;
    }
    return !statement_.empty();
}

bool ObjStatements::tidyStatement() {
    std::string_view rest = statement_;
    const std::string_view keyword = nextWord(rest);
    hasObjects_ = hasObjects_ || keyword == "o";
    const auto name = [&] { return std::string(std::find_if_not(rest.begin(), rest.end(), isBlank), rest.end()); };
    if (keyword == (hasObjects_ ? "o" : "g")) partName_ = name();
    constexpr std::size_t mostLibraries = 64;
    if (keyword == "mtllib" && libraries_.size() < mostLibraries && std::ranges::count(libraries_, name()) == 0)
        libraries_.push_back(name());
    if (keyword == "usemtl") materialName_ = name();
    coordinates_ = {};
    const bool face = keyword == "f";
    if (!face && keyword != "v" && keyword != "vt" && keyword != "vn") return false;
    tidy_ = keyword;
    // What follows three coordinates is a weight or a colour.
    const int wanted = keyword == "vt" ? 2 : 3;
    int count = 0;
    std::string_view word = nextWord(rest);
    for (; !word.empty() && (face || count < wanted); word = nextWord(rest), ++count) {
        if (word.ends_with(',')) word.remove_suffix(1);
        tidy_ += ' ';
        const std::size_t start = tidy_.size();
        tidy_ += word;
        std::replace(tidy_.begin() + std::ptrdiff_t(start), tidy_.end(), ',', '.');
        const std::optional<double> coordinate = face ? std::nullopt : coordinateIn(word);
        if (coordinate) coordinates_[count] = *coordinate;
        if (!coordinate && !(face && isCorner(word))) {
            constexpr std::size_t shown = 24;
            fail("'" + std::string(word.substr(0, shown)) + (face ? "' is not an index" : "' is not a usable number"));
        }
    }
    if (!face && count < (keyword == "vt" ? 1 : 3)) fail("coordinates are missing");
    colour_.reset();
    if (keyword == "v" && !word.empty())
        if (const auto [r, g, b] =
                std::array{coordinateIn(word), coordinateIn(nextWord(rest)), coordinateIn(nextWord(rest))};
            r && g && b)
            colour_ = Vec3{*r, *g, *b};
    tidy_ += '\n';
    return count > 0;
}

ObjStatements::int_type ObjStatements::underflow() {
    while (readStatement())
        if (tidyStatement()) {
            setg(tidy_.data(), tidy_.data(), tidy_.data() + tidy_.size());
            return traits_type::to_int_type(tidy_[0]);
        }
    return traits_type::eof();
}

}  // namespace solidtex
