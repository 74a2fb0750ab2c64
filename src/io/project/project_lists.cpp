#include "io/project/project_lists.h"

#include <tuple>

#include "io/file/input.h"

namespace solidtex {
namespace {

constexpr std::uint64_t anyLength = ~std::uint64_t();

template <class Visit>
void forEachList(ProjectLists& lists, const Visit& visit) {
    std::apply([&](auto&... list) { (visit(list), ...); },
               std::tie(lists.exemplars, lists.solids, lists.details, lists.meshes, lists.panoramas));
}

template <class Thing>
void readPlainThing(RecordReader& reader, Thing& thing) {
    if constexpr (std::is_same_v<Thing, Mesh>)
        readBareMesh(reader, thing);
    else
        readRecord(reader, thing);
}

}  // namespace

std::vector<std::shared_ptr<Blob>> writeLists(RecordWriter& writer, ProjectLists& lists, BlobPlace place) {
    std::vector<std::shared_ptr<Blob>> blobs;
    std::map<BlobKey, std::size_t> places;
    forEachList(lists, [&](const auto& list) {
        for (const PackedRecord& record : list.records)
            for (const std::shared_ptr<Blob>& blob : record.blobs)
                if (places.try_emplace(blob->key(), blobs.size()).second) blobs.push_back(blob);
    });
    writer.number(blobs.size());
    for (const std::shared_ptr<Blob>& blob : blobs) {
        for (const std::uint64_t half : blob->key()) writer.number(half);
        if (place == BlobPlace::Beside) blob->moveTo(lists.store.folder());
        writer.text(place == BlobPlace::Beside ? "" : blob->packed());
    }
    forEachList(lists, [&](const auto& list) {
        writer.number(list.records.size());
        for (const PackedRecord& record : list.records) {
            writer.text(record.fields);
            writer.number(record.blobs.size());
            for (const std::shared_ptr<Blob>& blob : record.blobs) writer.number(places.at(blob->key()));
        }
    });
    return blobs;
}

void readLists(RecordReader& reader, ProjectLists& lists, const Path& folder) {
    // A blob without bytes lies in a file of its own, but a zeroed end of the project reads the same. So those files
    // are opened only after the checksum has passed.
    std::vector<std::pair<BlobKey, std::shared_ptr<Blob>>> blobs;
    for (std::uint64_t left = reader.number(); left > 0; --left) {
        const BlobKey key{reader.number(), reader.number()};
        std::string packed = reader.text(anyLength);
        requireSound(!packed.empty() || !folder.empty());
        blobs.emplace_back(key, packed.empty() ? nullptr : lists.store.add(key, [&] { return std::move(packed); }));
    }
    const auto blobAt = [&](std::uint64_t place) {
        auto& [key, blob] = blobs[place];
        const Path file = folder / blobFileName(key);
        if (!blob)
            blob = lists.store.add(
                key, [&] { return readFile(file, [](Input& input) { return input.text(input.size()); }); });
        return blob;
    };
    std::vector<std::function<void()>> additions;
    forEachList(lists, [&](auto& list) {
        for (std::uint64_t left = reader.number(); left > 0; --left) {
            PackedRecord record{reader.text(anyLength)};
            std::vector<std::uint64_t> places;
            for (std::uint64_t uses = reader.number(); uses > 0; --uses)
                requireSound(places.emplace_back(reader.number()) < blobs.size());
            additions.emplace_back([&list, &blobAt, record, places]() mutable {
                std::ranges::transform(places, std::back_inserter(record.blobs), blobAt);
                list.things.emplace_back(record);
            });
        }
    });
    reader.finish();
    for (const auto& add : additions) add();
}

void readPlainLists(RecordReader& reader, ProjectLists& lists) {
    forEachList(lists, [&]<class Thing>(ProjectList<Thing>& list) {
        for (std::uint64_t left = reader.number(); left > 0; --left) {
            const auto thing = std::make_shared<Thing>();
            readPlainThing(reader, *thing);
            list.things.emplace_back(thing);
        }
    });
    reader.finish();
}

}  // namespace solidtex
