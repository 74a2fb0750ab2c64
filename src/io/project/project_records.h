// The large parts of a project. Each `read` throws Error unless what it gives is safe to use.

#pragma once

#include "core/records.h"
#include "geometry/mesh.h"
#include "material/material.h"
#include "scene/panorama.h"

namespace solidtex {

void writeRecord(RecordWriter& writer, const Exemplar& exemplar);
void writeRecord(RecordWriter& writer, const Solid& solid);
void writeRecord(RecordWriter& writer, const SolidSource& detail);
void writeRecord(RecordWriter& writer, const Mesh& mesh);
void writeRecord(RecordWriter& writer, const Panorama& panorama);

void readRecord(RecordReader& reader, Exemplar& exemplar);
void readRecord(RecordReader& reader, Solid& solid);
void readRecord(RecordReader& reader, SolidSource& detail);
void readRecord(RecordReader& reader, Mesh& mesh);
void readRecord(RecordReader& reader, Panorama& panorama);

/// The start of a mesh's record, which is all that version 1 has of it.
void readBareMesh(RecordReader& reader, Mesh& mesh);

}  // namespace solidtex
