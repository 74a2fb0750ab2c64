#pragma once

#include <optional>

#include <QImage>
#include <QObject>
#include <QPixmap>

#include "io/project/project.h"
#include "io/recipe.h"

namespace solidtex {

/// The pictures that the user has chosen, and where they came from. A pasted picture has no file.
struct ChosenPhoto {
    QString title;
    ExemplarFiles files;
    std::shared_ptr<const Exemplar> exemplar;
    bool edited = false;  ///< The user has changed its pictures. One that no file holds has no path in `files`.
    int id = newId();     ///< It stays the same when the maps change.

    static int newId();
};

/// What a solid was grown from.
struct GrowthInputs {
    ChosenPhoto source;
    SolidSettings settings;
};

/// "128³". QString::arg() would take a "³" after "%1" for a digit.
inline QString cubed(int size) {
    return QString::number(size) + "³";
}

/// A solid of this run.
struct HistoryEntry {
    int id = 0;
    QString title = {};
    QString details = {};
    QImage thumbnail = {};
    std::optional<GrowthInputs> origin = {};  ///< Unset for a solid that was opened.
    Path file = {};                           ///< Where an opened solid came from.
    int graph = 0;                            ///< The id of the graph that it came from, or zero.
    bool unsaved = false;
    bool passing = false;  ///< It followed a setting without Go, so the next of its kind takes its place.
    /// While the entry is out of memory, this is empty, and so are its origin's pictures.
    Material material = {};
    /// The same two, which can always be had again. History::add() fills them in.
    StoredMaterial stored = {};
    Stored<Exemplar> storedPhoto = {};
    int retouchOf = 0;  ///< The id of the solid that it is a retouched copy of, -1 if that is not known, or zero.

    /// A short name, with the seed unless that is the first.
    QString label() const;

    /// The thumbnail, as the solid is adjusted.
    QPixmap picture() const;

    /// With its material and its pictures in memory. It takes a moment, and throws Error if their files are gone.
    HistoryEntry unpacked() const;
};

/// The solids of this run. Past its budget it lets go of the oldest, which leave the memory once they have been packed.
class History : public QObject {
    Q_OBJECT

public:
    /// Undo has the rest of a gigabyte.
    static constexpr std::size_t defaultBudget = 750'000'000;

    explicit History(std::size_t budget = defaultBudget) : budget_(budget) {}

    const std::vector<HistoryEntry>& results() const { return results_; }

    /// Null if there is none with this id.
    const HistoryEntry* find(int id) const;

    /// Returns the new result's id.
    int add(HistoryEntry result);
    /// Takes an entry that has been unpacked back into memory.
    void restore(const HistoryEntry& unpacked);
    void markSaved(int id);
    void rename(int id, const QString& title);
    /// What the user changes on the solid itself. That makes it unsaved.
    void setFinishAndAdjustments(int id, const Finish& finish, const Adjustments& adjustments);
    /// Without the steps of a retouch that later ones have replaced, unless one of those is on view.
    std::vector<HistoryEntry> listed(int shown) const;
    void remove(int id);
    void clear();

    std::size_t bytesHeld() const;

signals:
    void changed();

private:
    void keepWithinBudget(int spared);

    std::size_t budget_;
    std::vector<HistoryEntry> results_;
    int lastId_ = 0;
};

}  // namespace solidtex
