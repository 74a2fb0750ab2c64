#include <bit>
#include <cstring>

#include "core/text.h"
#include "io/file/file_limits.h"
#include "io/mesh/classic_material.h"
#include "io/mesh/mesh_building.h"
#include "io/mesh/model_formats.h"
#include "io/mesh/side_files.h"

namespace solidtex {
namespace {

enum class PlyType { Int8, Uint8, Int16, Uint16, Int32, Uint32, Float, Double };

PlyType plyTypeNamed(std::string_view name) {
    constexpr std::array<std::string_view, 16> names{"char",  "uchar",  "short",   "ushort", "int",   "uint",
                                                     "float", "double", "int8",    "uint8",  "int16", "uint16",
                                                     "int32", "uint32", "float32", "float64"};
    const auto index = std::ranges::find(names, name) - names.begin();
    if (index == std::ssize(names)) throwDamagedModel();
    return PlyType(index % 8);
}

struct PlyProperty {
    std::string name;
    PlyType type;
    std::optional<PlyType> countType;  ///< Set for a list.
};

struct PlyElement {
    std::string name;
    std::size_t count;
    std::vector<PlyProperty> properties = {};

    /// The place of the first property that has one of these names.
    std::optional<std::size_t> find(std::initializer_list<std::string_view> names) const {
        for (std::size_t i = 0; i < properties.size(); ++i)
            if (std::ranges::count(names, properties[i].name) > 0) return i;
        return std::nullopt;
    }
};

/// The header, and then one row of values after another.
class PlyRows {
public:
    /// For each property, its value or its list.
    using Row = std::vector<std::vector<double>>;

    explicit PlyRows(std::string_view bytes) : rest_(bytes) {
        for (std::string_view line = takeLine();; line = takeLine()) {
            const std::string keyword = lowerCase(std::string(nextWord(line)));
            if (keyword == "end_header") break;
            if (rest_.empty()) throwDamagedModel();
            if (keyword == "format") format_ = lowerCase(std::string(nextWord(line)));
            if (keyword == "element") addElement(line);
            if (keyword == "property") addProperty(line);
            if (keyword == "comment" && lowerCase(std::string(nextWord(line))) == "texturefile" &&
                textures_.size() < limits::setFiles)
                textures_.push_back(trimmed(line));
        }
        if (format_ != "ascii" && format_ != "binary_little_endian" && format_ != "binary_big_endian")
            throwDamagedModel();
        isText_ = format_ == "ascii";
        swapped_ = (format_ == "binary_big_endian") != (std::endian::native == std::endian::big);
    }

    const std::vector<PlyElement>& elements() const { return elements_; }
    /// MeshLab and scanning programs name their pictures in comments.
    const std::vector<std::string>& textures() const { return textures_; }

    const Row& next(const PlyElement& element) {
        row_.resize(element.properties.size());
        for (std::size_t i = 0; i < row_.size(); ++i) {
            const PlyProperty& property = element.properties[i];
            row_[i].resize(property.countType ? countOfValues(value(*property.countType)) : 1);
            for (double& entry : row_[i]) entry = value(property.type);
        }
        // Some programs write more on a line than their header says.
        if (isText_) takeLine();
        return row_;
    }

private:
    std::string_view takeLine() {
        const std::string_view line = rest_.substr(0, rest_.find_first_of("\r\n"));
        rest_.remove_prefix(line.size());
        // Binary data may start with the byte of a line feed, so a line's end is taken to be like the first line's.
        if (lineEnd_ == 0) lineEnd_ = rest_.starts_with("\r\n") ? 2 : 1;
        rest_.remove_prefix(std::min(rest_.size(), rest_.starts_with("\r\n") ? lineEnd_ : 1));
        return line;
    }

    /// Each takes at least a byte, so nothing is allocated that the file cannot fill.
    std::size_t countOfValues(double count) const {
        if (!(count >= 0 && count <= double(rest_.size()))) throwDamagedModel();
        return std::size_t(count);
    }

    void addElement(std::string_view line) {
        const std::string name = lowerCase(std::string(nextWord(line)));
        elements_.push_back({name, countOfValues(coordinateIn(nextWord(line)).value_or(-1))});
    }

    void addProperty(std::string_view line) {
        if (elements_.empty()) throwDamagedModel();
        const std::string_view first = nextWord(line);
        const std::optional countType = first == "list" ? std::optional(plyTypeNamed(nextWord(line))) : std::nullopt;
        const PlyType type = plyTypeNamed(countType ? nextWord(line) : first);
        elements_.back().properties.push_back({lowerCase(std::string(nextWord(line))), type, countType});
    }

    template <class Number>
    double binary() {
        std::array<char, sizeof(Number)> bytes{};
        if (rest_.copy(bytes.data(), bytes.size()) < bytes.size()) throwDamagedModel();
        rest_.remove_prefix(bytes.size());
        if (swapped_) std::ranges::reverse(bytes);
        return double(std::bit_cast<Number>(bytes));
    }

    /// Not a number if a text's word is none. That is an error only where the value is used.
    double value(PlyType type) {
        static constexpr std::array readers{&PlyRows::binary<std::int8_t>,  &PlyRows::binary<std::uint8_t>,
                                            &PlyRows::binary<std::int16_t>, &PlyRows::binary<std::uint16_t>,
                                            &PlyRows::binary<std::int32_t>, &PlyRows::binary<std::uint32_t>,
                                            &PlyRows::binary<float>,        &PlyRows::binary<double>};
        if (!isText_) return (this->*readers.at(int(type)))();
        const std::string_view word = nextWord(rest_);
        if (word.empty()) throwDamagedModel();
        return coordinateIn(word).value_or(std::numeric_limits<double>::quiet_NaN());
    }

    std::string_view rest_;
    std::size_t lineEnd_ = 0;
    std::string format_;
    bool isText_ = false;
    bool swapped_ = false;
    std::vector<PlyElement> elements_;
    std::vector<std::string> textures_;
    Row row_;
};

void readPlyVertices(PlyRows& rows, const PlyElement& element, Mesh& mesh, const Monitor& monitor) {
    requireFewEnough(element.count / 3);
    using Columns = std::array<std::optional<std::size_t>, 3>;
    const Columns position{element.find({"x"}), element.find({"y"}), element.find({"z"})};
    const Columns normal{element.find({"nx", "normal_x"}), element.find({"ny", "normal_y"}),
                         element.find({"nz", "normal_z"})};
    const Columns uv{element.find({"s", "u", "texture_u", "texture_s"}),
                     element.find({"t", "v", "texture_v", "texture_t"})};
    const Columns colour{element.find({"red", "r", "diffuse_red"}), element.find({"green", "g", "diffuse_green"}),
                         element.find({"blue", "b", "diffuse_blue"})};
    std::vector<Vec3> colours;
    if (!position[0] || !position[1]) throwDamagedModel();
    for (std::size_t i = 0; i < element.count; ++i) {
        monitor.throwIfStopped();
        const PlyRows::Row& row = rows.next(element);
        const auto vectorAt = [&](const Columns& columns) {
            Vec3 vector;
            for (int axis = 0; axis < 3; ++axis)
                if (const auto column = columns[axis]; column && !row[*column].empty()) vector[axis] = row[*column][0];
            return vector;
        };
        mesh.positions.push_back(usableVertex(vectorAt(position)));
        if (normal[0]) mesh.normals.push_back(isUsableCoordinate(length(vectorAt(normal))) ? vectorAt(normal) : Vec3());
        if (uv[0] && uv[1]) mesh.uvs.push_back({usableVertex(vectorAt(uv)).x, vectorAt(uv).y});
        if (colour[0])
            colours.push_back(vectorAt(colour) *
                              (element.properties[*colour[0]].type == PlyType::Uint8 ? 1.0 / 255 : 1));
    }
    mesh.colours = vertexColoursOf(colours);
}

/// Faces may come before their vertices, so they wait here.
struct PlyFaces {
    std::vector<std::int32_t> indices;
    std::vector<std::uint32_t> sizes;
    std::vector<Vec2> uvs;         ///< One for each index, if the faces have their own.
    std::vector<double> textures;  ///< For each face, the number of its picture.

    void add(std::span<const double> face) {
        for (const double index : face)
            indices.push_back(index >= 0 && index <= std::numeric_limits<std::int32_t>::max() ? std::int32_t(index)
                                                                                              : Corner::none);
        sizes.push_back(std::uint32_t(face.size()));
        requireFewEnough(indices.size() / 3);
    }

    /// A negative index starts another strip. Every other triangle of a strip runs the other way round.
    void addStrips(std::span<const double> strips) {
        for (std::size_t i = 0, length = 0; i < strips.size(); ++i) {
            length = strips[i] < 0 ? 0 : length + 1;
            if (length >= 3) add(std::array{strips[i - 1 - length % 2], strips[i - 2 + length % 2], strips[i]});
        }
    }
};

void readPlyFaces(PlyRows& rows, const PlyElement& element, PlyFaces& faces, const Monitor& monitor) {
    requireFewEnough(element.count);
    const std::optional<std::size_t> indices = element.find({"vertex_indices", "vertex_index"});
    const std::optional<std::size_t> uvs = element.find({"texcoord"});
    const std::optional<std::size_t> texture = element.find({"texnumber"});
    if (!indices) throwDamagedModel();
    for (std::size_t i = 0; i < element.count; ++i) {
        monitor.throwIfStopped();
        const PlyRows::Row& row = rows.next(element);
        element.name == "face" ? faces.add(row[*indices]) : faces.addStrips(row[*indices]);
        faces.textures.resize(faces.sizes.size(), texture && !row[*texture].empty() ? row[*texture][0] : 0);
        for (std::size_t k = 0; uvs && k + 1 < row[*uvs].size(); k += 2) {
            const Vec3 uv = usableVertex({row[*uvs][k], row[*uvs][k + 1], 0});
            faces.uvs.push_back({uv.x, uv.y});
        }
    }
}

}  // namespace

Mesh readPly(std::string_view bytes, const Path& path, const Monitor& monitor) {
    PlyRows rows(bytes);
    Mesh mesh;
    PlyFaces faces;
    for (const PlyElement& element : rows.elements()) {
        if (element.count == 0 || element.properties.empty()) continue;
        if (element.name == "vertex" && mesh.positions.empty()) {
            readPlyVertices(rows, element, mesh, monitor);
        } else if (element.name == "face" || element.name == "tristrips") {
            readPlyFaces(rows, element, faces, monitor);
        } else {
            for (std::size_t i = 0; i < element.count; ++i) rows.next(element);
        }
    }
    const bool uvsByFace = !faces.uvs.empty() && faces.uvs.size() == faces.indices.size();
    if (uvsByFace) mesh.uvs = std::move(faces.uvs);
    std::vector<Corner> corners;
    SideFiles beside(path);
    for (const std::string& name : rows.textures())
        mesh.materialSlots.push_back(
            slotOf(lastNameIn(name), {.pictures = {{ClassicMaterial::Role::Colour, {name, beside.find(name)}}}}));
    auto texture = faces.textures.begin();
    for (std::int32_t next = 0; const std::uint32_t size : faces.sizes) {
        monitor.throwIfStopped();
        for (corners.clear(); corners.size() < size; ++next) {
            const std::int32_t index = faces.indices[next];
            if (index < 0 || index >= std::ssize(mesh.positions))
                throw Error("a face uses a vertex that is not there; export the model again");
            corners.push_back({index, mesh.normals.empty() ? Corner::none : index,
                               uvsByFace ? next : (mesh.uvs.empty() ? Corner::none : index)});
        }
        if (size >= 3) addPolygon(mesh, corners);
        fillSlot(mesh,
                 *texture >= 0 && *texture < double(mesh.materialSlots.size()) ? std::int32_t(*texture) : Corner::none);
        ++texture;
    }
    finishMesh(mesh);
    adoptVertexColours(mesh);
    return mesh;
}

}  // namespace solidtex
