// The large things of a project, in one list for each kind. The JSON names them by their places here.

#pragma once

#include "io/file/json.h"
#include "io/project/stored.h"

namespace solidtex {

template <class Thing>
class ProjectList {
public:
    /// Its place, or null for nothing. Equal things are listed once.
    Json add(const Stored<Thing>& thing, BlobStore& store, const Stored<Exemplar>* photo = nullptr) {
        if (!thing) return {};
        PackedRecord record = thing.pack(store, photo);
        const auto place = std::ranges::find(records, record) - records.begin();
        if (place == std::ssize(records)) records.push_back(std::move(record));
        return place;
    }

    /// Nothing if the key is not there.
    Stored<Thing> take(JsonFields& fields, const std::string& key) const {
        if (!fields.has(key)) return {};
        const auto index = std::size_t(fields.integer(key, 0));
        requireSound(index < things.size());
        return things[index];
    }

    std::vector<PackedRecord> records;  ///< What is to be written.
    std::vector<Stored<Thing>> things;  ///< What has been read.
};

struct ProjectLists {
    BlobStore& store;
    ProjectList<Exemplar> exemplars = {};
    ProjectList<Solid> solids = {};
    ProjectList<SolidSource> details = {};
    ProjectList<Mesh> meshes = {};
    ProjectList<Panorama> panoramas = {};
};

/// Where a project's blobs are: within its file, or as files of their own in the same folder.
enum class BlobPlace { Within, Beside };

/// For BlobPlace::Beside, the file must go into the store's folder. Returns the blobs that it needs.
std::vector<std::shared_ptr<Blob>> writeLists(RecordWriter& writer, ProjectLists& lists, BlobPlace place);

/// Reads to the file's end. `folder` is the file's own, if blobs may lie there. Throws Error.
void readLists(RecordReader& reader, ProjectLists& lists, const Path& folder);

/// In version 1, each thing is written out where it is listed.
void readPlainLists(RecordReader& reader, ProjectLists& lists);

}  // namespace solidtex
