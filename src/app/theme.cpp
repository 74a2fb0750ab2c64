#include "app/theme.h"

#include <utility>

#include <QAbstractButton>
#include <QApplication>
#include <QToolTip>

namespace solidtex {

void applyTheme(bool dark) {
    // Greys without a tint, so that they do not colour the materials beside them.
    const QColor window = dark ? QColor(43, 44, 47) : QColor(240, 240, 241);
    const QColor text = dark ? QColor(228, 228, 230) : QColor(28, 28, 30);
    const QColor faint = dark ? QColor(160, 161, 166) : QColor(100, 100, 106);
    const QColor base = dark ? QColor(30, 31, 33) : QColor(255, 255, 255);
    QPalette palette(dark ? QColor(66, 67, 72) : QColor(246, 246, 247), window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, dark ? QColor(118, 119, 124) : QColor(160, 160, 165));
    }
    palette.setColor(QPalette::PlaceholderText, faint);
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::Highlight, QColor(196, 98, 22));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, dark ? QColor(240, 160, 90) : QColor(160, 72, 8));
    QApplication::setStyle("Fusion");
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
    // Fusion outlines these in a darker shade, which does not show on a dark one.
    for (const auto& [widget, colour] : {std::pair("QCheckBox", QColor(88, 89, 95)), {"QMenu", QColor(52, 53, 57)}}) {
        palette.setColor(QPalette::Base, dark ? colour : base);
        QApplication::setPalette(palette, widget);
    }
}

void highlightWhileChecked(QAbstractButton* button) {
    const auto highlight = [button](bool checked) {
        button->setMinimumSize(button->minimumSize().expandedTo({0, button->sizeHint().height()}));
        button->setStyleSheet(checked ? "QAbstractButton { background: #9a4e13; color: white; border: none; "
                                        "border-radius: 3px; padding: 3px; }"
                                      : "");
    };
    QObject::connect(button, &QAbstractButton::toggled, button, highlight);
    highlight(button->isChecked());
}

}  // namespace solidtex
