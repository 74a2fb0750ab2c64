#pragma once

#include <QCheckBox>
#include <QFormLayout>
#include <QToolButton>

#include "app/model/document.h"
#include "app/widgets/number_slider.h"

namespace solidtex {

/// A form whose controls stay equal to fields of the document's scene.
class SceneForm : public QFormLayout {
public:
    explicit SceneForm(Document& document);

    void addHeading(const QString& text);
    /// The caller ties it to whatever it sets.
    NumberSlider* addSlider(const char* name, const QString& label, const QString& help, const NumberRange& range);
    NumberSlider* addNumber(const char* name, const QString& label, const QString& help, const NumberRange& range,
                            const std::function<double&(Scene&)>& field);
    QCheckBox* addSwitch(const char* name, const QString& label, const QString& help,
                         const std::function<bool&(Scene&)>& field);

private:
    Document& document_;
};

/// A button that shares the width of its row with the others.
QToolButton* makeRowButton(const char* name, const QString& text, const QString& help);
QLayout* rowOf(std::initializer_list<QWidget*> widgets);

/// A length in metres that is shown in centimetres, with as many decimals as its size calls for.
NumberRange centimetres(double usual, double greatest, double greatestTyped);

}  // namespace solidtex
