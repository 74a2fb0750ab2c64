#pragma once

#include <map>
#include <memory>

#include "io/file/paths.h"

namespace solidtex {

/// The bytes of the file that this name leads to from the model's folder. Throws Error for one that is not in or below
/// that folder, since a model from a stranger must not draw the user's other files into an export.
std::string bytesBesideModel(std::string name, const Path& model);

/// Finds the materials and the pictures that a model names. They seldom lie where it says: the path may be another
/// machine's, the letters may have another case, and a download may have converted the pictures.
class SideFiles {
public:
    explicit SideFiles(Path model) : model_(std::move(model)) {}

    /// Null if there is none. A file is read once, however often it is named.
    std::shared_ptr<const std::string> find(std::string name);

private:
    /// The name that a folder has for this one, in any letter case, or with `anyPicture` in any picture's format. The
    /// folder is relative to the model's. Empty if there is none.
    Path entryOf(const Path& folder, const std::string& name, bool anyPicture);
    std::shared_ptr<const std::string> bytesOf(const Path& file);

    Path model_;
    std::map<Path, std::multimap<std::string, Path>> listings_;  ///< By the stems in lower case.
    std::map<Path, std::shared_ptr<const std::string>> files_;
};

/// What follows the last slash or backslash.
std::string lastNameIn(const std::string& path);

}  // namespace solidtex
