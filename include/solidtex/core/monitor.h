#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include <solidtex/core/error.h>
#include <solidtex/core/image.h>
#include <solidtex/core/volume.h>

namespace solidtex {

/// How a long job talks to whoever started it. This base class listens to nothing and never stops the job.
/// Only stopRequested() is called from several threads; the rest come from the thread that runs the job.
class Monitor {
public:
    virtual ~Monitor() = default;

    /// Polled often. Once it is true the job throws Cancelled.
    virtual bool stopRequested() const { return false; }

    /// The share of the job's time that has passed, rising from 0 to 1.
    virtual void progress(double /*fraction*/) {}

    /// A choice that the job made for the user, as a sentence.
    virtual void note(const std::string& /*sentence*/) {}

    /// A choice in the engine's own terms and numbers, which a window may keep out of sight.
    virtual void technicalNote(const std::string& sentence) { note(sentence); }

    /// Something that may not be as the user expects, though the job goes on.
    virtual void warn(const std::string& /*sentence*/) {}

    /// Asked before each partial result is made, since making one costs time.
    virtual bool wantsPreview() { return false; }

    /// The colour so far. It may have fewer voxels than the result will.
    virtual void preview(const std::shared_ptr<const Solid>& /*partial*/) {}

    /// The same for a job whose result is flat.
    virtual void previewPicture(const std::shared_ptr<const Image>& /*partial*/) {}

    /// Asked before a file is replaced that the caller did not name and that Solidtex did not write, such as another
    /// program's stone.height.vol when stone.vol is saved. Unless the answer is yes, nothing is saved.
    virtual bool mayReplace(const std::filesystem::path& /*file*/) const { return false; }

    void throwIfStopped() const {
        if (stopRequested()) throw Cancelled();
    }
};

}  // namespace solidtex
