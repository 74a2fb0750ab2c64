#version 330 core

layout(location = 0) in vec3 vertexPosition;
layout(location = 1) in vec3 vertexNormal;
layout(location = 2) in vec2 vertexUv;
layout(location = 3) in vec3 pieceCentre;
layout(location = 4) in vec4 vertexRim;
layout(location = 5) in vec2 vertexWeather;

uniform float explode;
uniform mat4 viewProjection;
uniform vec4 cutPlane;

// A parted face shows what lies a little behind it.
uniform float parted;
uniform float freshDepth;
uniform float blockVoxels;
uniform mat4 solidFromModel;

out vec3 position;  // Where it lies in the whole model, which decides its pattern.
out vec3 unsunk;
out vec3 moved;     // And where it is drawn.
out vec4 rim;
out vec2 weather;
invariant gl_Position;  // Overgrowth is drawn exactly over what it covers.
centroid out vec3 normal;
centroid out vec2 uv;

void main() {
    position = vertexPosition - vertexNormal * (parted * freshDepth / (blockVoxels * length(mat3(solidFromModel) * vertexNormal) + 1e-9));
    unsunk = vertexPosition;
    moved = vertexPosition + pieceCentre * explode;
    rim = vertexRim;
    weather = vertexWeather;
    normal = vertexNormal;
    uv = vertexUv;
    gl_ClipDistance[0] = dot(cutPlane, vec4(vertexPosition, 1.0));
    gl_Position = viewProjection * vec4(moved, 1.0);
}
