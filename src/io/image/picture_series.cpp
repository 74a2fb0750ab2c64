#include "io/image/picture_series.h"

#include "io/file/output.h"
#include "io/image/image_file.h"
#include "io/own_files.h"
#include "io/volume/slice_pictures.h"

namespace solidtex {

PictureSeries::PictureSeries(Path path, int frames, bool hasAlpha, std::span<const Path> inputs, const Monitor& monitor)
    : path_(std::move(path)), isNumbered_(frames > 1 && isSequencePattern(path_)) {
    validateImagePath(path_);
    if (extensionOf(path_) != ".png" && hasAlpha) throw InvalidSettings("a JPEG cannot be transparent; save a .png");
    if (extensionOf(path_) != ".png" && frames > 1 && !isNumbered_)
        throw InvalidSettings("a JPEG cannot be animated; save a .png, or numbered pictures such as turn_###.jpg");
    for (int frame = 0; frame < (isNumbered_ ? frames : 1); ++frame)
        if (isNumbered_)
            requireCompanionWritable(numberedPath(path_, frame), inputs, monitor);
        else
            requireWritable(path_, inputs);
}

void PictureSeries::add(const Image& frame) {
    frames_.push_back(encodeImage(path_, frame));
}

void PictureSeries::save(Monitor& monitor, bool alsoNumbered) const {
    blamingFile(path_, [&] {
        constexpr int framesInSecond = 24;
        OutputSet files(monitor);
        if (!isNumbered_)
            files.add(path_).write(frames_.size() > 1 ? animatedPng(frames_, framesInSecond) : frames_.at(0));
        const auto nameOf = [&](int frame) {
            if (isNumbered_) return numberedPath(path_, frame);
            return Path(path_).replace_extension().concat("_" + std::to_string(1000 + frame).substr(1) + ".png");
        };
        if (isNumbered_ || (alsoNumbered && frames_.size() > 1))
            for (int frame = 0; frame < std::ssize(frames_); ++frame)
                files.addCompanion(nameOf(frame), isOwnFile).write(frames_[frame]);
        files.commit();
    });
}

}  // namespace solidtex
