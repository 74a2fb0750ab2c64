#version 330 core

layout(location = 0) in vec3 vertexPosition;
layout(location = 1) in vec3 vertexNormal;
layout(location = 2) in vec2 vertexUv;

uniform mat4 viewProjection;
uniform vec4 cutPlane;

out vec3 position;
centroid out vec3 normal;
centroid out vec2 uv;

void main() {
    position = vertexPosition;
    normal = vertexNormal;
    uv = vertexUv;
    gl_ClipDistance[0] = dot(cutPlane, vec4(position, 1.0));
    gl_Position = viewProjection * vec4(position, 1.0);
}
