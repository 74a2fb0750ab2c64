#pragma once

#include <solidtex/core/image.h>
#include <solidtex/core/monitor.h>

#include "io/file/paths.h"

namespace solidtex {

/// One picture, or the frames of a loop. A name with a place for a number, such as turn_###.png, gives a file for each
/// frame. Any other gives one animated PNG.
class PictureSeries {
public:
    /// Throws InvalidSettings or Error if they could not be saved, or would replace an input or someone else's file.
    PictureSeries(Path path, int frames, bool hasAlpha, std::span<const Path> inputs, const Monitor& monitor);

    /// It is compressed at once.
    void add(const Image& frame);

    /// With `alsoNumbered`, the frames of an animated PNG lie beside it too, as NAME_000.png and so on.
    void save(Monitor& monitor, bool alsoNumbered = false) const;

private:
    Path path_;
    bool isNumbered_;
    std::vector<std::string> frames_;
};

}  // namespace solidtex
