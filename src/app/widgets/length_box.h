#pragma once

#include <optional>

#include <QDoubleSpinBox>
#include <QValidator>
#include <QWidget>

namespace solidtex {

/// "48 cm", in whichever of mm, cm and m suits the length.
QString describeLength(double metres);

/// Its value is in metres. It shows the unit that suits, and takes any of them, or inches or feet.
class LengthBox : public QDoubleSpinBox {
    Q_OBJECT

public:
    explicit LengthBox(QWidget* parent = nullptr);

    /// It emits nothing.
    void display(double metres);

    QValidator::State validate(QString& text, int& position) const override;
    double valueFromText(const QString& text) const override;
    QString textFromValue(double metres) const override { return describeLength(metres); }

private:
    /// A number without a unit keeps the one that is shown.
    std::optional<double> metresIn(const QString& text) const;
};

}  // namespace solidtex
