#include <QHBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QSlider>

#include "app/dialogs/file_dialogs.h"
#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/studio.h"
#include "app/widgets/map_slot.h"
#include "core/map_names.h"

namespace solidtex {
namespace {

/// The photo's maps.
class MapsPanel : public QWidget {
public:
    explicit MapsPanel(Studio& studio) : studio_(studio), document_(studio.document) {
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins({});
        column->setSpacing(2);
        column->addWidget(slotRow_);
        auto* row = new QHBoxLayout(slotRow_);
        row->setContentsMargins({});
        row->setSpacing(0);
        for (const auto& [name, caption] : {std::pair(maps::height, tr("Height")),
                                            {maps::normal, tr("Normal")},
                                            {maps::roughness, tr("Rough")},
                                            {maps::metallic, tr("Metal")},
                                            {maps::occlusion, tr("AO")},
                                            {maps::emission, tr("Glow")}})
            row->addWidget(makeSlot(name, caption));

        column->addWidget(makeGuessPanel(studio));

        for (const auto signal :
             {&Document::sourceChanged, &Document::settingsChanged, &Document::shownChanged, &Document::productChanged})
            connect(&document_, signal, this, [this] { showMaps(); });
        connect(&document_, &Document::sceneChanged, this, [this] { showSolo(); });
        showMaps();
    }

private:
    MapSlot* makeSlot(const std::string& name, const QString& caption) {
        auto* slot = new MapSlot(caption);
        slot->setObjectName(QString::fromStdString("slot-" + name));
        slot->setMenu(new QMenu(slot));
        connect(slot->menu(), &QMenu::aboutToShow, this, [this, slot, name] { fillMenu(*slot->menu(), name); });
        connect(slot, &MapSlot::dropped, this,
                [this, name](const QString& file) { studio_.openJobs.setMap(name, toPath(file)); });
        connect(slot, &MapSlot::guessWanted, this, [this, name] { setGuessed(name, true); });
        slots_[name] = slot;
        return slot;
    }

    /// The name of the map in a slot, or empty. The roughness may have come as gloss.
    std::string mapIn(const std::string& slot) const {
        const auto& exemplar = document_.source().exemplar;
        if (exemplar && exemplar->maps.contains(slot)) return slot;
        return exemplar && slot == maps::roughness && exemplar->maps.contains(maps::gloss) ? maps::gloss : "";
    }

    /// Null for a map that cannot be guessed.
    static bool GuessedMaps::*guessOf(const std::string& slot) {
        if (slot == maps::height) return &GuessedMaps::height;
        if (slot == maps::roughness) return &GuessedMaps::roughness;
        return slot == maps::occlusion ? &GuessedMaps::occlusion : nullptr;
    }

    bool canGuess(const std::string& slot) const {
        return guessOf(slot) && document_.source().exemplar && document_.product() == Product::Solid &&
               mapIn(slot).empty() && (slot != maps::height || mapIn(maps::normal).empty());
    }

    bool isGuessed(const std::string& slot) const {
        return canGuess(slot) && document_.settings().guessed.*guessOf(slot);
    }

    void setGuessed(const std::string& slot, bool on) {
        document_.editSettings([&](SolidSettings& settings) { settings.guessed.*guessOf(slot) = on; });
    }

    /// Null for an empty slot. A guessed map is there once a solid has been made with it.
    const Image* pictureIn(const std::string& slot) const {
        if (const std::string map = mapIn(slot); !map.empty()) return &document_.source().exemplar->maps.at(map);
        const DetailPhoto* photo = document_.material().photo();
        return isGuessed(slot) && photo ? mapOf(*photo, slot) : nullptr;
    }

    Path fileOf(const std::string& map) const {
        const auto& files = document_.source().files.maps;
        return files.contains(map) ? files.at(map) : Path();
    }

    void fillMenu(QMenu& menu, const std::string& slot) {
        OpenJobs& openJobs = studio_.openJobs;
        menu.clear();
        qDeleteAll(menu.findChildren<QMenu*>());
        menu.addAction(tr("Open…"), this, [this, slot] {
            if (const Path path = askFileToOpen(this, Purpose::Photo, tr("Open a map")); !path.empty())
                studio_.openJobs.setMap(slot, path);
        });
        const std::string map = mapIn(slot);
        if (isGuessed(slot)) {
            menu.addAction(tr("Clear"), this, [this, slot] { setGuessed(slot, false); });
            addSoloAction(menu, slot);
        }
        if (map.empty()) return;
        menu.addAction(tr("Clear"), this, [&openJobs, map] { openJobs.setMap(map, {}); });
        menu.addAction(tr("Invert"), this, [&openJobs, map] { openJobs.invertMap(map); });
        if (const FileAndChannel source = splitOffChannel(fileOf(map));
            !source.file.empty() && slot != maps::normal && slot != maps::emission) {
            QMenu* channels = menu.addMenu(tr("Channel"));
            const std::array titles{tr("Automatic"), tr("Red"), tr("Green"), tr("Blue"), tr("Alpha")};
            for (int i = 0; i < std::ssize(titles); ++i) {
                const Path path = i == 0 ? source.file : Path(source.file).concat(std::string(":") + "rgba"[i - 1]);
                QAction* action =
                    channels->addAction(titles.at(i), this, [&openJobs, map, path] { openJobs.setMap(map, path); });
                action->setCheckable(true);
                action->setChecked(source.channel.value_or(-1) == i - 1);
            }
        }
        addSoloAction(menu, slot);
    }

    void addSoloAction(QMenu& menu, const std::string& slot) {
        menu.addSeparator();
        QAction* solo = menu.addAction(tr("View Alone on the Model"), this, [this, slot](bool on) {
            document_.editView([&](View& view) { view.soloMap = on ? slot : ""; });
        });
        solo->setCheckable(true);
        solo->setChecked(document_.view().soloMap == slot);
    }

    void showMaps() {
        setVisible(!document_.usesGraph());
        for (const auto& [name, slot] : slots_) {
            const std::string map = mapIn(name);
            // Reducing a large map takes a moment, and most changes leave it as it is.
            if (const auto now = std::pair(pictureIn(name), document_.source().exemplar);
                std::exchange(shown_[name], now) != now || !now.first || isGuessed(name))
                slot->showMap(now.first);
            slot->offerGuess(canGuess(name) && !isGuessed(name));
            slot->setEnabled(document_.source().exemplar != nullptr);
            slot->setToolTip(plainTooltip(
                isGuessed(name) ? tr("The %1 map is guessed from the photo.").arg(name.c_str())
                : map.empty()   ? tr("Drop the %1 map here, or click to open one.").arg(name.c_str())
                                : tr("The %1 map %2").arg(map.c_str(), toQString(fileOf(map).filename())).trimmed()));
        }
        if (const std::string solo = document_.view().soloMap; !solo.empty() && mapIn(solo).empty() && !isGuessed(solo))
            document_.editView([](View& view) { view.soloMap.clear(); });
    }

    void showSolo() {
        for (const auto& [name, slot] : slots_) slot->setChecked(name == document_.view().soloMap);
    }

    Studio& studio_;
    Document& document_;
    std::map<std::string, MapSlot*> slots_;
    std::map<std::string, std::pair<const Image*, std::shared_ptr<const Exemplar>>> shown_;
    QWidget* slotRow_ = new QWidget;
};

}  // namespace

QWidget* makeMapsPanel(Studio& studio) {
    return new MapsPanel(studio);
}

}  // namespace solidtex
