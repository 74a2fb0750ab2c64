// Large things that need not stay in memory.

#pragma once

#include "io/project/blob_store.h"
#include "io/project/project_records.h"

namespace solidtex {

/// A thing as writeRecord() gives it, but with its bulk in blobs.
struct PackedRecord {
    std::string fields;
    std::vector<std::shared_ptr<Blob>> blobs = {};

    bool operator==(const PackedRecord&) const = default;
};

/// A picture that has been cropped from one of `photo`'s is kept as its place there. `photo` may be null.
PackedRecord packedRecord(const std::function<void(RecordWriter&)>& write, BlobStore& store, const Exemplar* photo);

/// Throws Error.
void unpackRecord(const PackedRecord& record, const std::function<void(RecordReader&)>& read);

/// Holds a thing until it has been packed. After that, the thing stays in memory only while others hold it, and is
/// unpacked when it is wanted again. Copies share all this, and any thread may use them.
template <class Thing>
class Stored {
public:
    Stored() = default;
    Stored(std::shared_ptr<const Thing> thing)  // NOLINT(google-explicit-constructor)
        : state_(thing ? std::make_shared<State>() : nullptr) {
        if (state_) state_->inMemory = state_->held = std::move(thing);
    }
    explicit Stored(const PackedRecord& record) : state_(std::make_shared<State>()) { state_->record = record; }

    explicit operator bool() const { return state_ != nullptr; }

    /// Null if there is nothing, or if it would have to be unpacked.
    std::shared_ptr<const Thing> inMemory() const {
        if (!state_) return nullptr;
        const std::scoped_lock lock(state_->mutex);
        return state_->inMemory.lock();
    }

    /// Null if there is nothing. Throws Error if a blob is gone or damaged.
    std::shared_ptr<const Thing> get() const {
        if (!state_) return nullptr;
        const std::scoped_lock oneAtATime(state_->working);
        if (auto known = inMemory()) return known;
        const auto thing = std::make_shared<Thing>();
        unpackRecord(state_->record, [&](RecordReader& reader) { readRecord(reader, *thing); });
        const std::scoped_lock lock(state_->mutex);
        state_->inMemory = thing;
        return thing;
    }

    /// It must not be empty. If its blobs have lost their files, it is packed again, or else this throws Error.
    /// `photo` is the one that it was made from, if any.
    PackedRecord pack(BlobStore& store, const Stored<Exemplar>* photo = nullptr) const {
        const std::scoped_lock oneAtATime(state_->working);
        if (state_->held || !std::ranges::all_of(state_->record.blobs, &Blob::isThere)) {
            const std::shared_ptr<const Thing> thing = inMemory();
            if (!thing) throw Error("its copy on the disk has been deleted");
            state_->record = packedRecord([&](RecordWriter& writer) { writeRecord(writer, *thing); }, store,
                                          photo ? photo->get().get() : nullptr);
            state_->held.reset();
        }
        return state_->record;
    }

private:
    struct State {
        std::mutex working;  ///< For `held` and `record`. It may be locked for a long time.
        std::shared_ptr<const Thing> held;
        PackedRecord record;
        std::mutex mutex;  ///< For `inMemory`.
        std::weak_ptr<const Thing> inMemory;
    };

    std::shared_ptr<State> state_;
};

struct StoredMaterial {
    Stored<Solid> voxels;
    Stored<SolidSource> detail;
    Adjustments adjustments;
    Finish finish;

    StoredMaterial(const Material& material = {})  // NOLINT(google-explicit-constructor)
        : voxels(material.voxels),
          detail(material.detail),
          adjustments(material.adjustments),
          finish(material.finish) {}

    Material get() const { return {voxels.get(), detail.get(), adjustments, finish}; }
};

}  // namespace solidtex
