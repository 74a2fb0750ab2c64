// A coat sends some of the light that would leave it back onto the material. So that is coloured more than once, and looks
// deeper. The colours are linear light.
vec3 deepened(vec3 colour, float coat) {
    float trapped = 0.4f * coat;
    return colour * (1.0f - trapped) / (1.0f - trapped * colour);
}
