#include "io/project/blob_store.h"

#include <xxhash.h>

#include "io/file/input.h"
#include "io/file/output.h"
#include "io/project/compression.h"

namespace solidtex {

BlobKey blobKeyOf(std::span<const std::uint8_t> bytes) {
    const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
    return {hash.high64, hash.low64};
}

std::string blobFileName(const BlobKey& key) {
    return std::to_string(key[0]) + "-" + std::to_string(key[1]) + ".blob";
}

BlobKey Blob::checksumOf(std::string_view packed) {
    return blobKeyOf({reinterpret_cast<const std::uint8_t*>(packed.data()), packed.size()});
}

bool Blob::isThere() const {
    const std::scoped_lock lock(mutex_);
    std::error_code ignored;
    return file_.empty() || exists(file_, ignored);
}

std::string Blob::packed() const {
    const std::scoped_lock lock(mutex_);
    if (file_.empty()) return packed_;
    return readFile(file_, [&](Input& input) {
        std::string bytes = input.text(input.size());
        requireSound(checksumOf(bytes) == checksum_);
        return bytes;
    });
}

std::vector<std::uint8_t> Blob::bytes() const {
    std::vector<std::uint8_t> bytes = decompressed(packed());
    requireSound(blobKeyOf(bytes) == key_);
    return bytes;
}

void Blob::moveTo(const Path& folder) {
    const std::scoped_lock lock(mutex_);
    if (!file_.empty()) return;
    saveBytes(folder / blobFileName(key_), packed_);
    file_ = folder / blobFileName(key_);
    std::string().swap(packed_);
}

std::shared_ptr<Blob> BlobStore::add(std::span<const std::uint8_t> bytes, RowLayout layout) {
    return add(blobKeyOf(bytes), [&] { return compressed(bytes, layout); });
}

std::shared_ptr<Blob> BlobStore::add(const BlobKey& key, const std::function<std::string()>& packed) {
    const std::scoped_lock lock(mutex_);
    std::shared_ptr<Blob> blob = blobs_[key].lock();
    if (!blob || !blob->isThere()) blobs_[key] = blob = std::make_shared<Blob>(key, packed());
    try {
        if (!folder_.empty()) blob->moveTo(folder_);
    } catch (const Error&) {
        // It is safe in memory. Whoever needs it on the disk tries again, and hears of the failure.
    }
    return blob;
}

void BlobStore::tidy() {
    const std::scoped_lock lock(mutex_);
    std::erase_if(blobs_, [&](const auto& entry) {
        std::error_code ignored;
        const bool unused = entry.second.expired();
        if (unused && !folder_.empty()) std::filesystem::remove(folder_ / blobFileName(entry.first), ignored);
        return unused;
    });
}

}  // namespace solidtex
