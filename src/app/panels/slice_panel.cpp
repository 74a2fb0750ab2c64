#include <utility>

#include "app/panels/panels.h"
#include "app/studio.h"
#include "core/slices.h"
#include "io/qt/qt_image.h"
#include "ui_slice_panel.h"

namespace solidtex {
namespace {

class SlicePanel : public QWidget {
public:
    explicit SlicePanel(Studio& studio) : document_(studio.document) {
        ui_.setupUi(this);
        connect(&document_, &Document::shownChanged, this, [this] { showSlices(); });
        connect(&document_, &Document::workingChanged, this, [this] { showPhoto(); });
        connect(&document_, &Document::sceneChanged, this, [this] {
            const std::pair now(document_.scene().trim, document_.material().adjustments);
            if (std::exchange(shown_, now) != now) showSlices();
        });
    }

private:
    void showSlices() {
        const auto& solid = document_.material().voxels;
        const std::array boxes{ui_.pictureX, ui_.pictureY, ui_.pictureZ};
        for (int axis = 0; axis < 3; ++axis) {
            if (!solid) {
                boxes[axis]->setPicture({});
                continue;
            }
            const int last = solid->colour.size - 1;
            const int depth = qRound(document_.scene().trim[axis] * last);
            // The faces that move are the right, the top and the front, and y counts from the top.
            boxes[axis]->setPicture(toQImage(adjusted(sliceOf(solid->colour, axis, axis == 1 ? depth : last - depth),
                                                      document_.material().adjustments)));
        }
        showPhoto();
    }

    /// At the scale of the slices, so that the two can be compared.
    void showPhoto() {
        const auto& working = document_.working();
        if (!working || document_.usesGraph()) return ui_.photo->setPicture({}, tr("none"));
        const int side =
            document_.shownResult() ? document_.shown().material.voxels->colour.size : document_.settings().size;
        ui_.photo->setPicture(
            toQImage(working->colour)
                .convertToFormat(QImage::Format_ARGB32)
                .copy((working->colour.width - side) / 2, (working->colour.height - side) / 2, side, side));
    }

    Document& document_;
    Ui::SlicePanel ui_{};
    std::pair<Vec3, Adjustments> shown_;  ///< The trim and the adjustments that the slices have.
};

}  // namespace

QWidget* makeSlicePanel(Studio& studio) {
    return new SlicePanel(studio);
}

}  // namespace solidtex
