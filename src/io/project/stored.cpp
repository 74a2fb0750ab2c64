#include "io/project/stored.h"

#include "io/file/input.h"

namespace solidtex {
namespace {

using ByteSpan = std::span<const std::uint8_t>;

/// The offset of the first byte of a crop in a larger picture, if it is one.
std::optional<std::size_t> findCrop(ByteSpan crop, RowLayout layout, const Image& whole) {
    const std::size_t pitch = std::size_t(whole.width) * whole.channels;
    if (layout.channels != whole.channels || layout.rowBytes > pitch || crop.size() >= whole.pixels.size())
        return std::nullopt;
    const std::size_t rows = crop.size() / layout.rowBytes;
    // A plain picture has its first row everywhere, and is small once it is compressed.
    constexpr int mostTries = 64;
    const std::boyer_moore_horspool_searcher firstRow(crop.begin(), crop.begin() + std::ptrdiff_t(layout.rowBytes));
    auto at = whole.pixels.begin();
    for (int tries = 0; tries < mostTries; ++tries, ++at) {
        at = std::search(at, whole.pixels.end(), firstRow);
        const auto offset = std::size_t(at - whole.pixels.begin());
        if (offset + (rows - 1) * pitch + layout.rowBytes > whole.pixels.size()) break;
        std::size_t row = 0;
        while (row < rows && std::ranges::equal(crop.subspan(row * layout.rowBytes, layout.rowBytes),
                                                ByteSpan(whole.pixels).subspan(offset + row * pitch, layout.rowBytes)))
            ++row;
        if (row == rows) return offset;
    }
    return std::nullopt;
}

/// In place of bulk it writes where its rows lie in the next blob: their start, their length, and the step between
/// them.
class PackingWriter : public RecordWriter {
public:
    PackingWriter(PackedRecord& record, BlobStore& store, const Exemplar* photo)
        : RecordWriter([&record](ByteSpan values) { record.fields.append(values.begin(), values.end()); }),
          record_(record),
          store_(store) {
        if (!photo) return;
        pictures_.push_back(&photo->colour);
        for (const auto& [name, map] : photo->maps) pictures_.push_back(&map);
    }

    void bulk(ByteSpan values, RowLayout layout) override {
        if (values.empty()) return;
        for (const Image* whole : pictures_)
            if (const std::optional<std::size_t> offset = findCrop(values, layout, *whole)) {
                const std::size_t pitch = std::size_t(whole->width) * whole->channels;
                return refer(store_.add(whole->pixels, {whole->channels, pitch}), {*offset, layout.rowBytes, pitch});
            }
        refer(store_.add(values, layout), {0, values.size(), values.size()});
    }

private:
    void refer(std::shared_ptr<Blob> blob, const std::array<std::size_t, 3>& rows) {
        record_.blobs.push_back(std::move(blob));
        for (const std::size_t value : rows) number(value);
    }

    PackedRecord& record_;
    BlobStore& store_;
    std::vector<const Image*> pictures_;
};

class UnpackingReader : public RecordReader {
public:
    UnpackingReader(Input& fields, std::span<const std::shared_ptr<Blob>> blobs)
        : RecordReader(fields), blobs_(blobs) {}

    std::vector<std::uint8_t> bulk(std::uint64_t count) override {
        if (count == 0) return {};
        requireSound(!blobs_.empty());
        std::vector<std::uint8_t> values = blobs_.front()->bytes();
        blobs_ = blobs_.subspan(1);
        const std::uint64_t offset = number(values.size());
        const std::uint64_t rowBytes = number(values.size() - offset);
        const std::uint64_t pitch = number();
        requireSound(rowBytes > 0 && count % rowBytes == 0 && pitch >= rowBytes &&
                     count / rowBytes - 1 <= (values.size() - offset - rowBytes) / pitch);
        if (count == values.size()) return values;
        std::vector<std::uint8_t> crop(count);
        for (std::size_t row = 0; row < count / rowBytes; ++row)
            std::copy_n(&values[offset + row * pitch], rowBytes, &crop[row * rowBytes]);
        return crop;
    }

private:
    std::span<const std::shared_ptr<Blob>> blobs_;
};

}  // namespace

PackedRecord packedRecord(const std::function<void(RecordWriter&)>& write, BlobStore& store, const Exemplar* photo) {
    PackedRecord record;
    PackingWriter writer(record, store, photo);
    write(writer);
    return record;
}

void unpackRecord(const PackedRecord& record, const std::function<void(RecordReader&)>& read) {
    Input fields = Input::ofBytes(record.fields);
    UnpackingReader reader(fields, record.blobs);
    read(reader);
}

}  // namespace solidtex
