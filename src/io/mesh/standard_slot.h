#pragma once

#include <solidtex/core/image.h>
#include <solidtex/core/monitor.h>

#include "geometry/mesh.h"
#include "io/file/json.h"
#include "io/image/developing.h"

namespace solidtex {

/// The slot as a material that any reader of glTF understands. Opacity joins the colour, roughness and metalness are
/// packed, a bump becomes normals, and specular-glossiness gets its nearest metallic-roughness. A slot of which nothing
/// is known is a plain, matt grey.
MaterialSlot standardSlot(MaterialSlot slot, Monitor& monitor);

/// Names the files that the slot's material needs, and that were not found when the model was read.
void warnOfLostFiles(const MaterialSlot& slot, Monitor& monitor);

/// Null if the value is no object, or lacks the key.
Json fieldOrNull(const Json& object, const char* key);

/// The slot's texture with this index, or null if it has no such texture.
const MaterialSlot::Texture* textureOfSlot(const MaterialSlot& slot, const Json& index);

/// The picture that an entry of the slot's material refers to. Empty if it is null, and after a warning if it cannot be
/// read.
Image pictureOfSlot(const MaterialSlot& slot, const Json& entry, ImageUse use, Monitor& monitor);

}  // namespace solidtex
