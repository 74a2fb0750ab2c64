#include "material/live/twin.h"

#include "core/mipmap.h"
#include "core/srgb.h"
#include "core/trilinear.h"

namespace solidtex::glsl {
namespace {

/// A live material with the mipmaps that a graphics card would have.
struct TwinTextures {
    std::shared_ptr<const LiveMaterial> live;
    std::vector<PackedPhoto> atlasMipmaps = {};  ///< Those below the atlas itself.
    std::vector<Volume> voxelMipmaps = {};

    const PackedPhoto& atlasAt(std::size_t level) const { return level == 0 ? live->atlas : atlasMipmaps[level - 1]; }
    const Volume& voxelsAt(std::size_t level) const { return level == 0 ? *live->voxels : voxelMipmaps[level - 1]; }
};

vec4 bilinearTexel(const Image& picture, vec2 uv, Encoding encoding) {
    const std::array<float, 256>& lights = linearFromSrgb();
    const vec2 place = fract(uv) * vec2(float(picture.width), float(picture.height)) + 0.5F;
    const auto texel = [&](int across, int down) {
        const std::uint8_t* bytes = picture.at(wrapNear(int(place.x) - 1 + across, picture.width),
                                               wrapNear(int(place.y) - 1 + down, picture.height));
        const vec4 data = vec4(bytes[0], bytes[1], bytes[2], bytes[3]) * (1 / 255.0F);
        return encoding == Encoding::Linear ? data : vec4(lights[bytes[0]], lights[bytes[1]], lights[bytes[2]], data.w);
    };
    const vec2 share = fract(place);
    return mix(mix(texel(0, 0), texel(1, 0), share.x), mix(texel(0, 1), texel(1, 1), share.x), share.y);
}

/// Blends the two mipmaps that suit a pixel which is so many texels wide.
template <class Read>
auto betweenMipmaps(float width, std::size_t coarsest, const Read& read) {
    std::size_t level = 0;
    for (; width >= 2 && level < coarsest; ++level) width /= 2;
    if (!(width > 1) || level == coarsest) return read(level);
    // This parabola is the logarithm to within a hundredth, and unlike that it is the same on every processor.
    const float excess = width - 1;
    return mix(read(level), read(level + 1), excess + 0.344F * excess * (1 - excess));
}

class AtlasReader {
public:
    struct Look : std::array<vec4, 4> {
        Look(vec4 a, vec4 b, vec4 c, vec4 d) : std::array<vec4, 4>{a, b, c, d} {}
    };
    using Laying = Look;
    using Picture = vec4;

#define uniform
#include "live/atlas.glsl"
#include "live/common.glsl"
#include "live/look.glsl"
#undef uniform

    explicit AtlasReader(const TwinTextures& textures)
        : meanColour(textures.live->uniforms.get<vec4>("meanColour")),
          meanSurface(textures.live->uniforms.get<vec4>("meanSurface")),
          meanLight(textures.live->uniforms.get<vec4>("meanLight")),
          pixelWidth(0),
          textures_(textures) {}

    /// The steps to the next pixels, in voxels.
    void setStrides(vec3 across, vec3 down) {
        strideAcross = across;
        strideDown = down;
        pixelWidth = sqrt(length(across) * length(down));
    }

protected:
    vec4 readTable(vec2 place) const {
        return texelOf(textures_.live->table, place);
    }
    vec4 readColour(vec2 uv, vec2 dx, vec2 dy) const {
        return read(&PackedPhoto::colour, Encoding::Srgb, uv, dx, dy);
    }
    vec4 readSurface(vec2 uv, vec2 dx, vec2 dy) const {
        return read(&PackedPhoto::surface, Encoding::Linear, uv, dx, dy);
    }
    vec4 readLight(vec2 uv, vec2 dx, vec2 dy) const {
        return textures_.live->atlas.light.empty() ? meanLight : read(&PackedPhoto::light, Encoding::Srgb, uv, dx, dy);
    }

    vec4 readFilteredVoxels(vec3 place, float width) const {
        return betweenMipmaps(width, textures_.voxelMipmaps.size(), [&](std::size_t level) {
            const Volume& volume = textures_.voxelsAt(level);
            const Trilinear sample(volume, place.wide());

            return vec4(sample.light(0), sample.light(1), sample.light(2), volume.channels == 4 ? sample.data(3) : 1);
        });
    }

private:
    vec4 read(Image PackedPhoto::*texture, Encoding encoding, vec2 uv, vec2 dx, vec2 dy) const {
        const vec2 size(float(textures_.live->atlas.colour.width), float(textures_.live->atlas.colour.height));
        return betweenMipmaps(
            sqrt(length(dx * size) * length(dy * size)), textures_.atlasMipmaps.size(),
            [&](std::size_t level) { return bilinearTexel(textures_.atlasAt(level).*texture, uv, encoding); });
    }

    const TwinTextures& textures_;
};

class TableReader : public AtlasReader {
public:
#define uniform
#include "live/table.glsl"
#undef uniform

    Look solidLook(vec3 at, vec3 normal) {
        return tableLook(at, normal);
    }

    explicit TableReader(const TwinTextures& textures) : AtlasReader(textures) {
        const Uniforms& uniforms = textures.live->uniforms;
        photo = uniforms.get<Picture>("photo");
        guide = uniforms.get<Picture>("guide");
        blockSize = uniforms.get<float>("blockSize");
        nodeCount = uniforms.get<float>("nodeCount");
        tableColumns = uniforms.get<float>("tableColumns");
        fussiness = uniforms.get<float>("fussiness");
        tinting = uniforms.get<vec3>("tinting");
        voxelContrast = uniforms.get<float>("voxelContrast");
        seamWidth = uniforms.get<float>("seamWidth");
        usualColour = uniforms.get<vec3>("usualColour");
        ground = uniforms.get<Picture>("ground");
        core = uniforms.get<Picture>("core");
        coreColour = uniforms.get<vec3>("coreColour");
    }
};

class VeinedReader : public TableReader, public Touches {
public:
#define uniform
#include "live/waves.glsl"
#include "structures/veins/veined.glsl"
#include "structures/veins/veins.glsl"
#undef uniform

    Look solidLook(vec3 at, vec3 normal) {
        return veinedLook(tableLook(at, normal), at, normal);
    }

    explicit VeinedReader(const TwinTextures& textures) : TableReader(textures) {
        const Uniforms& uniforms = textures.live->uniforms;
        uniforms.copy("ribbon", ribbon);
        uniforms.copy("waves", waves);
        uniforms.copy("waveHeights", waveHeights);
        uniforms.copy("familyPlanes", familyPlanes);
        uniforms.copy("familyStarts", familyStarts);
        uniforms.copy("familyMixes", familyMixes);
        uniforms.copy("stripSize", stripSize);
        uniforms.copy("veinBoldness", veinBoldness);
        uniforms.copy("veinGround", veinGround);
        uniforms.copy("veinContrast", veinContrast);
        uniforms.copy("touches", touches);
        uniforms.copy("touchPeriod", touchPeriod);
        touchCount = int(uniforms.get<float>("touchCount"));
        familyCount = int(uniforms.get<float>("familyCount"));
    }
};

/// A structure has run its own file, and has listed the taps.
class StructureReader : public AtlasReader {
public:
    explicit StructureReader(const TwinTextures& textures)
        : AtlasReader(textures), sheets_(textures.live->sheets), map_(textures.live->structure->copy()) {}

    Look solidLook(vec3 at, vec3 normal) {
        Look sum = blankLook();
        for (const SheetTap& one : map_->ofSurface(at.wide(), normal.wide(), pixelWidth, brokenOpen)) {
            const auto read = one.faint ? &AtlasReader::withFaintTap : &AtlasReader::withTap;
            const Look look =
                one.picture == SheetPicture::Mean
                    ? withMean(blankLook(), one.weight)
                    : (this->*read)(blankLook(), sheets_.at(one.picture), one.place, one.right, one.down, one.weight);
            sum = added(sum, tinted(look, one.tint), 1);
        }
        return sum;
    }

    bool brokenOpen = false;

private:
    const std::map<SheetPicture, vec4>& sheets_;
    std::unique_ptr<StructureMap> map_;
};

RgbLevels levelsOfRoots(vec3 roots) {
    roots = max(roots, 0.0F);
    return {levelOfLight(square(roots.x)), levelOfLight(square(roots.y)), levelOfLight(square(roots.z))};
}

template <class Reader>
void shadeWith(const TwinTextures& textures, std::span<const SurfacePoint> points, std::span<Appearance> results) {
    Reader reader(textures);
    const double size = textures.live->blockSize;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const SurfacePoint& point = points[i];
        reader.setStrides(vec3(point.dPdu * size), vec3(point.dPdv * size));
        if constexpr (std::same_as<Reader, StructureReader>) reader.brokenOpen = point.isBrokenOpen();
        const AtlasReader::Look look = reader.solidLook(vec3(point.place * size), vec3(point.normal));
        const Vec3 uphill = reader.uphillOf(look).wide();
        results[i] = {levelsOfRoots(reader.colourRootsOf(look)),
                      levelsOfRoots(reader.emissionRootsOf(look)),
                      255 * reader.roughnessOf(look),
                      255 * reader.metallicOf(look),
                      255 * reader.occlusionOf(look),
                      255 * reader.heightOf(look),
                      {dot(uphill, point.tangents[0]), dot(uphill, point.tangents[1])}};
    }
}

}  // namespace
}  // namespace solidtex::glsl

namespace solidtex {

Shader twinShader(std::shared_ptr<const LiveMaterial> live) {
    const auto textures = std::make_shared<glsl::TwinTextures>(glsl::TwinTextures{std::move(live)});
    std::vector<PackedPhoto>& mipmaps = textures->atlasMipmaps;
    while (textures->atlasAt(mipmaps.size()).colour.pixels.size() > texelChannels)
        mipmaps.push_back(textures->atlasAt(mipmaps.size()).halved());
    if (textures->live->voxels) textures->voxelMipmaps = mipmapsBelow(*textures->live->voxels, Encoding::Srgb);
    return [textures](std::span<const SurfacePoint> points, bool /*withRelief*/, std::span<Appearance> results) {
        if (textures->live->structure)
            glsl::shadeWith<glsl::StructureReader>(*textures, points, results);
        else if (textures->live->stages.back() == "veined")
            glsl::shadeWith<glsl::VeinedReader>(*textures, points, results);
        else
            withWideVectors([&] { glsl::shadeWith<glsl::TableReader>(*textures, points, results); });
    };
}

}  // namespace solidtex
