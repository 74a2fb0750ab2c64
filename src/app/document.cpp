#include "document.h"

namespace solidtex {

void Document::setSource(Source source, const SolidSettings& settings) {
    const bool sameFraming = source.exemplar == source_.exemplar && settings.exemplar == settings_.exemplar;
    source_ = std::move(source);
    settings_ = settings;
    if (!sameFraming) setWorking(nullptr);
    emit sourceChanged();
    emit settingsChanged();
    if (!sameFraming) emit framingChanged();
}

void Document::setWorking(std::shared_ptr<const WorkingExemplar> working) {
    working_ = std::move(working);
    emit workingChanged();
}

void Document::show(Shown shown) {
    shown_ = std::move(shown);
    emit shownChanged();
}

void Document::setModel(Model model) {
    model_ = std::move(model);
    emit modelChanged();
}

void Document::editSettings(const std::function<void(SolidSettings&)>& edit) {
    const SolidSettings before = settings_;
    edit(settings_);
    if (settings_ != before) emit settingsChanged();
    if (settings_.exemplar != before.exemplar) emit framingChanged();
}

void Document::editView(const std::function<void(View&)>& edit) {
    edit(view_);
    emit viewChanged();
}

}  // namespace solidtex
