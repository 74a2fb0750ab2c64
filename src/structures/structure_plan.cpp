#include "structures/structure_plan.h"

#include "structures/structure_type.h"

namespace solidtex {
namespace {

SheetPlan readSheet(RecordReader& reader, Vec2 photoVoxels) {
    SheetPlan sheet{reader.pair(-1, 1), reader.pair(0, longestLength), reader.pair(shortestLength, longestLength),
                    reader.pair(0, longestLength), reader.pair(shortestLength, longestLength)};
    requireSound(sheet.extent.x * sheet.extent.y <= 2 * photoVoxels.x * photoVoxels.y);
    constexpr int mostBends = 256;
    const auto width = int(reader.number(mostBends));
    sheet.bend = FloatImage(width, int(reader.number(mostBends)));
    for (float& bend : sheet.bend.values) bend = float(reader.real(-longestLength, longestLength));
    return sheet;
}

std::string recordOf(const StructurePlan& plan) {
    std::string bytes;
    RecordWriter writer([&](auto values) { bytes.append(values.begin(), values.end()); });
    if (plan.type) writeStructure(writer, plan);
    return bytes;
}

}  // namespace

bool StructurePlan::operator==(const StructurePlan& other) const {
    return recordOf(*this) == recordOf(other);
}

void writeStructure(RecordWriter& writer, const StructurePlan& plan) {
    writer.number(plan.size);
    writer.number(plan.seed);
    const SheetPlan& sheet = plan.sheet;
    for (const Vec2 pair : {sheet.along, sheet.middle, sheet.extent, sheet.overlap, sheet.period}) writer.pair(pair);
    writer.number(sheet.bend.width);
    writer.number(sheet.bend.height);
    for (const float bend : sheet.bend.values) writer.real(bend);
    writer.number(plan.type->building.recordNumber);
    plan.type->building.write(writer, plan);
}

StructurePlan readStructure(RecordReader& reader, Vec2 photoVoxels, std::uint64_t version) {
    StructurePlan plan{int(reader.number(SolidSettings::maxSize)), std::uint32_t(reader.number(~std::uint32_t())),
                       readSheet(reader, photoVoxels)};
    const std::uint64_t number = reader.number();
    for (const StructureType& type : structureTypes())
        if (type.isBuilt() && type.building.recordNumber == number) plan.type = &type;
    requireSound(plan.size >= SolidSettings::minSize && plan.type != nullptr);
    plan.type->building.read(reader, photoVoxels, version, plan);
    return plan;
}

void writeTouches(RecordWriter& writer, const std::vector<Touch>& touches) {
    writer.number(touches.size());
    for (const auto& [place, amount] : touches)
        for (const double value : {place.x, place.y, place.z, amount}) writer.real(value);
}

std::vector<Touch> readTouches(RecordReader& reader) {
    std::vector<Touch> touches(reader.number(Touch::most));
    const auto coordinate = [&] { return reader.real(0, longestLength); };
    for (Touch& touch : touches) touch = {{coordinate(), coordinate(), coordinate()}, reader.real(1, longestLength)};
    return touches;
}

}  // namespace solidtex
