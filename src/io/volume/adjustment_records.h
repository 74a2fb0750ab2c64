#pragma once

#include "core/records.h"
#include "material/material.h"

namespace solidtex {

void writeVolume(RecordWriter& writer, const Volume& volume);
void writeUnadjusted(RecordWriter& writer, const Unadjusted& unadjusted);

/// They throw Error.
Volume readVolume(RecordReader& reader);
Unadjusted readUnadjusted(RecordReader& reader);

}  // namespace solidtex
