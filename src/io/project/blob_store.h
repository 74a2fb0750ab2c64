// The large runs of bytes in a user's work: pictures, volumes and lists. Each is compressed, named by its content, and
// kept once, however many things hold it.

#pragma once

#include <memory>
#include <mutex>

#include "core/records.h"
#include "io/file/paths.h"

namespace solidtex {

/// A hash of the bytes before they were compressed.
using BlobKey = std::array<std::uint64_t, 2>;

BlobKey blobKeyOf(std::span<const std::uint8_t> bytes);

/// The name of its file in a store's folder.
std::string blobFileName(const BlobKey& key);

/// Compressed bytes, in memory or in a file. Any thread may use it.
class Blob {
public:
    Blob(const BlobKey& key, std::string packed)
        : key_(key), packed_(std::move(packed)), checksum_(checksumOf(packed_)) {}

    const BlobKey& key() const { return key_; }

    /// False if its file has been deleted.
    bool isThere() const;

    /// Both throw Error if its file is gone or damaged.
    std::string packed() const;
    std::vector<std::uint8_t> bytes() const;

    /// Writes it into the folder and frees its memory, unless that has been done before. Throws Error.
    void moveTo(const Path& folder);

private:
    static BlobKey checksumOf(std::string_view packed);

    BlobKey key_;
    mutable std::mutex mutex_;
    std::string packed_;
    BlobKey checksum_;  ///< Of the compressed bytes, so that a damaged file never gets into a saved project.
    Path file_;
};

/// Any thread may use it.
class BlobStore {
public:
    /// Without a folder, or while that cannot be written to, the blobs stay in memory.
    explicit BlobStore(Path folder = {}) : folder_(std::move(folder)) {}

    const Path& folder() const { return folder_; }

    std::shared_ptr<Blob> add(std::span<const std::uint8_t> bytes, RowLayout layout);
    /// `packed` is asked only if the store lacks the blob.
    std::shared_ptr<Blob> add(const BlobKey& key, const std::function<std::string()>& packed);

    /// Deletes the files of the blobs that nothing holds any more.
    void tidy();

private:
    Path folder_;
    std::mutex mutex_;
    std::map<BlobKey, std::weak_ptr<Blob>> blobs_;
};

}  // namespace solidtex
