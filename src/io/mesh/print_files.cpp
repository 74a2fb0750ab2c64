#include "io/mesh/print_files.h"

#include <zlib.h>

#include <bit>

#include "core/text.h"
#include "io/file/deflate.h"
#include "io/file/output.h"

namespace solidtex {
namespace {

/// As a printer has them, and rounded as both formats hold them.
std::vector<std::array<float, 3>> printedPlacesOf(const Mesh& mesh) {
    const Bounds bounds = boundsOf(mesh);
    std::vector<std::array<float, 3>> places;
    for (const Vec3& p : mesh.positions)
        places.push_back({float(1000 * (p.x - bounds.least.x)), float(1000 * (bounds.greatest.z - p.z)),
                          float(1000 * (p.y - bounds.least.y))});
    return places;
}

std::string stlOf(const Mesh& mesh) {
    const std::vector<std::array<float, 3>> places = printedPlacesOf(mesh);
    std::string bytes = "Solidtex, in millimetres";
    bytes.resize(80, ' ');
    appendU32(bytes, mesh.triangles.size());
    for (const Triangle& triangle : mesh.triangles) {
        std::array<Vec3, 4> vectors;
        for (std::size_t k = 0; k < 3; ++k)
            vectors[k + 1] = {places[triangle[k].position][0], places[triangle[k].position][1],
                              places[triangle[k].position][2]};
        vectors[0] = normalized(cross(vectors[2] - vectors[1], vectors[3] - vectors[1]));
        for (const auto& [x, y, z] : vectors)
            for (const double value : {x, y, z}) appendU32(bytes, std::bit_cast<std::uint32_t>(float(value)));
        bytes.append(2, '\0');
    }
    return bytes;
}

std::string modelXmlOf(const Mesh& mesh) {
    const std::vector<std::array<float, 3>> places = printedPlacesOf(mesh);
    std::string xml = R"(<?xml version="1.0" encoding="UTF-8"?>
<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<metadata name="Application">Solidtex</metadata>
<resources>
)";
    std::string build;
    std::vector<std::int32_t> numbers(places.size(), Corner::none);
    for (std::size_t part = 0; part < std::max<std::size_t>(1, mesh.parts.size()); ++part) {
        const std::string id = std::to_string(part + 1);
        xml.append(R"(<object id=")").append(id).append("\" type=\"model\"><mesh><vertices>\n");
        build.append(R"(<item objectid=")").append(id).append("\"/>\n");
        std::string triangles;
        std::int32_t count = 0;
        for (std::size_t t = mesh.parts.empty() ? 0 : mesh.parts[part].firstTriangle; t < mesh.endOfPart(part); ++t) {
            triangles += "<triangle";
            for (char k = '1'; const Corner& corner : mesh.triangles[t]) {
                std::int32_t& number = numbers[corner.position];
                if (number == Corner::none) {
                    number = count++;
                    const auto [x, y, z] = places[corner.position];
                    xml.append("<vertex x=\"")
                        .append(numberText(x, 9))
                        .append("\" y=\"")
                        .append(numberText(y, 9))
                        .append("\" z=\"")
                        .append(numberText(z, 9))
                        .append("\"/>\n");
                }
                triangles.append({' ', 'v', k++, '=', '"'}).append(std::to_string(number)).append("\"");
            }
            triangles += "/>\n";
        }
        xml.append("</vertices><triangles>\n").append(triangles).append("</triangles></mesh></object>\n");
    }
    return xml + "</resources>\n<build>\n" + build + "</build>\n</model>\n";
}

/// minizip writes only to a file of its own, and ours is not in its place until it is whole.
std::string zipOf(std::span<const std::pair<std::string, std::string>> files) {
    std::string zip;
    std::string directory;
    const auto addWords = [](std::string& bytes, std::initializer_list<std::uint64_t> words) {
        for (const std::uint64_t word : words) appendU32(bytes, word);
    };
    for (const auto& [name, content] : files) {
        const std::span bytes(reinterpret_cast<const std::uint8_t*>(content.data()), content.size());
        const std::string wrapped = deflated(bytes);
        const std::string_view packed = std::string_view(wrapped).substr(2, wrapped.size() - 6);
        if ((zip.size() + content.size()) >> 32 != 0)
            throw Error("a 3MF holds at most 4 GB; give a budget of triangles");
        // Version 2.0 of the format, no flags, deflated, and dated the first of January 1980.
        std::string fields("\x14\0\0\0\x08\0\0\0\x21\0", 10);
        addWords(fields, {crc32_z(0, bytes.data(), bytes.size()), packed.size(), content.size(), name.size()});
        directory.append("PK\1\2\x14\0", 6).append(fields).append(10, '\0');
        appendU32(directory, zip.size());
        directory += name;
        zip.append("PK\3\4").append(fields).append(name).append(packed);
    }
    std::string end = "PK\5\6";
    addWords(end, {0, files.size() << 16 | files.size(), directory.size(), zip.size()});
    return zip + directory + end + std::string(2, '\0');
}

std::string threeMfOf(const Mesh& mesh) {
    return zipOf(std::array<std::pair<std::string, std::string>, 3>{
        {{"[Content_Types].xml", R"(<?xml version="1.0" encoding="UTF-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>)"},
         {"_rels/.rels", R"(<?xml version="1.0" encoding="UTF-8"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Target="/3D/3dmodel.model" Id="model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>)"},
         {"3D/3dmodel.model", modelXmlOf(mesh)}}});
}

}  // namespace

bool isPrintPath(const Path& path) {
    return extensionOf(path) == ".stl" || extensionOf(path) == ".3mf";
}

void saveForPrinting(const Path& path, const Mesh& mesh, Monitor& monitor) {
    blamingFile(path, [&] { saveBytes(path, extensionOf(path) == ".stl" ? stlOf(mesh) : threeMfOf(mesh)); });
    const Vec3 size = boundsOf(mesh).size() * 1000;
    monitor.note("The print is " + numberText(size.x, 4) + " x " + numberText(size.z, 4) + " mm and " +
                 numberText(size.y, 4) + " mm high, in " + std::to_string(mesh.triangles.size()) + " triangles.");
}

}  // namespace solidtex
