#pragma once

#include "geometry/cut/body.h"

namespace solidtex {

/// CAD programs tessellate each face of a solid by itself, so two faces follow their common curve by different chords.
/// This sews open shells together wherever a corner of one's border lies on another's edge, as nearly as a chord does
/// on its curve. The result is one body of all their faces, which may still be open.
Body sewn(Body shells, const Monitor& monitor);

}  // namespace solidtex
