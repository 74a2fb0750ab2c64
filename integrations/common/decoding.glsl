// Some renderers leave sRGB texels as they are, and want sRGB back. Their shader sets isEncoded to 1.
vec4 decoded(vec4 texel) {
    return isEncoded > 0.5 ? vec4(pow(abs(texel.rgb), vec3(2.2, 2.2, 2.2)), texel.a) : texel;
}

vec3 encoded(vec3 light, float isWanted) {
    return isWanted > 0.5 ? pow(abs(light), vec3(0.4545, 0.4545, 0.4545)) : light;
}
