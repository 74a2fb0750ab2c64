#include "material/structure_shader.h"

#include "material/photo_appearance.h"
#include "structures/structure_map.h"

namespace solidtex {
namespace {

class StructureShader {
public:
    StructureShader(const BuiltFrom& source, Repeats repeats, const Monitor& monitor)
        : solidSize_(source.plan.size), hasMaps_(!source.photo.maps.empty()) {
        const SheetPictures pictures = sheetPicturesOf(source.photo, source.plan);
        map_ = structureMapOf(source.plan, pictures, repeats);
        parallelFor(int(sheets_.size()), [&](int kind) {
            monitor.throwIfStopped();
            if (const auto found = pictures.find(SheetPicture(kind)); found != pictures.end()) {
                const DetailPhoto& picture = found->second;
                sheets_[kind] = {PhotoSampler(picture, Edges::Wrap), picture.voxels,
                                 picture.colour.height / picture.voxels.y};
            }
        });
    }

    void shade(std::span<const SurfacePoint> points, bool withRelief, std::span<Appearance> results) const {
        const std::unique_ptr<StructureMap> map = map_->copy();
        for (std::size_t i = 0; i < points.size(); ++i)
            // The mipmaps filter within a tap. A texel that is larger than a joint needs a sample on both its sides.
            results[i] = supersampled(points[i], solidSize_, 1, [&](const Vec3& place, double footprint) {
                return sumOf(map->ofSurface(place, points[i].normal, 0, points[i].isBrokenOpen()), points[i], footprint,
                             withRelief || hasMaps_);
            });
    }

private:
    struct Sheet {
        PhotoSampler sampler;
        Vec2 period;
        double rowsPerVoxel;  ///< Some pictures are narrowed, so it is their rows that pick a mipmap.
    };

    Appearance sumOf(const SheetTaps& taps, const SurfacePoint& point, double footprint, bool withSurface) const {
        Appearance sum = noAppearance;
        for (const SheetTap& tap : taps) {
            const auto& [sampler, period, rowsPerVoxel] = *sheets_[std::size_t(tap.picture)];
            const Vec2 place{period.x * fractionOf(tap.place.x / period.x),
                             period.y * fractionOf(tap.place.y / period.y)};
            PhotoSample sample = sampler.at(place, footprint * rowsPerVoxel, withSurface);
            sample.colour[0] *= tap.tint.x;
            sample.colour[1] *= tap.tint.y;
            sample.colour[2] *= tap.tint.z;
            addSample(sum, sample, tap.weight, tap.right.wide(), tap.down.wide(), point);
        }
        return sum;
    }

    std::unique_ptr<StructureMap> map_;
    int solidSize_;
    bool hasMaps_;
    std::array<std::optional<Sheet>, sheetPictureCount> sheets_;
};

}  // namespace

Shader structureShader(const BuiltFrom& source, Repeats repeats, const Monitor& monitor) {
    return std::bind_front(&StructureShader::shade, std::make_shared<const StructureShader>(source, repeats, monitor));
}

}  // namespace solidtex
