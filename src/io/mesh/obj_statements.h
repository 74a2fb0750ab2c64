#pragma once

#include <optional>
#include <streambuf>
#include <vector>

#include "core/vec.h"
#include "io/file/text_lines.h"

namespace solidtex {

/// An OBJ file as tinyobjloader can read it: the statements of geometry alone, one to a line, without comments,
/// continuations or decimal commas. That library reads a bad number as zero, so this throws Error for one.
class ObjStatements : public std::streambuf {
public:
    explicit ObjStatements(Input& input) : lines_(input) {}

    /// Where the latest statement starts.
    std::int64_t line() const { return line_; }

    /// The numbers of the latest statement, if it is a vertex, a normal or a UV. The library's own are not exact.
    const Vec3& coordinates() const { return coordinates_; }
    /// The name that the latest "o" statement gave, or without any, the latest "g".
    const std::string& partName() const { return partName_; }
    const std::string& materialName() const { return materialName_; }
    /// What follows the coordinates of the latest vertex, if that is a colour. It is sRGB, from 0 to 1 or to 255.
    const std::optional<Vec3>& colour() const { return colour_; }
    /// What the "mtllib" statements name.
    const std::vector<std::string>& libraries() const { return libraries_; }
    /// Throws Error, naming that line.
    [[noreturn]] void fail(const std::string& cause) const;

protected:
    int_type underflow() override;

private:
    bool readStatement();
    bool tidyStatement();

    TextLines lines_;
    std::int64_t line_ = 0;
    std::string piece_;
    std::string statement_;
    std::string tidy_;
    Vec3 coordinates_;
    std::string partName_;
    std::string materialName_;
    std::optional<Vec3> colour_;
    std::vector<std::string> libraries_;
    bool hasObjects_ = false;
};

}  // namespace solidtex
