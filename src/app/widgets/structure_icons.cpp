#include "app/widgets/structure_icons.h"

#include <functional>

#include <QPainter>

#include "app/widgets/cube_picture.h"
#include "structures/structure_type.h"

namespace solidtex {
namespace {

constexpr int faceSide = 96;

QImage iconFace(const StructureIcon& icon, const std::vector<IconStroke>& strokes) {
    QImage face(faceSide, faceSide, QImage::Format_RGB32);
    face.fill(QColor(icon.ground[0], icon.ground[1], icon.ground[2]));
    QPainter painter(&face);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(QColor(icon.ink[0], icon.ink[1], icon.ink[2]), 8));
    for (const IconStroke& stroke : strokes) {
        QPolygon points;
        for (std::size_t i = 0; i + 1 < stroke.size(); i += 2) points << QPoint(stroke[i], stroke[i + 1]);
        if (stroke.size() == 3)
            painter.drawEllipse(points[0], stroke[2], stroke[2]);
        else
            painter.drawPolyline(points);
    }
    return face;
}

QImage cubeOf(const StructureIcon& icon) {
    return cubePicture({iconFace(icon, icon.end), iconFace(icon, icon.top), iconFace(icon, icon.front)}, faceSide);
}

}  // namespace

QIcon structureIcon(Structure structure) {
    if (structure != Structure::Auto) return QPixmap::fromImage(cubeOf(typeOf(structure).icon));
    QImage lettered = cubeOf({{190, 192, 198}, {}, {}, {}, {}});
    QPainter painter(&lettered);
    QFont font;
    font.setPixelSize(60);
    font.setBold(true);
    painter.setFont(font);
    painter.setPen(QColor(40, 40, 44));
    painter.drawText(lettered.rect(), Qt::AlignCenter, "A");
    painter.end();
    return QPixmap::fromImage(lettered);
}

}  // namespace solidtex
