// Softens the stairs of a draft's edges, by blurring each pixel along the edge that runs through it. This is the
// simplest form of Lottes's FXAA.

uniform sampler2D colours;

in vec2 place;
layout (location = 0) out vec4 pixel;

// The blur reaches this many pixels each way along an edge.
const float REACH = 0.6;
// Where brightness changes by much less than this, the blur dies away.
const float LEAST_CONTRAST = 0.05;

// Alpha counts too, so that a dark part has an edge against the empty background.
float brightness(vec2 at) {
    return dot(texture(colours, at), vec4(0.25, 0.5, 0.1, 0.3));
}

void main() {
    vec2 texel = 1.0 / vec2(textureSize(colours, 0));
    vec2 rising = 0.5 * texel;
    vec2 falling = vec2(rising.x, -rising.y);

    float alongRising = brightness(place + rising) - brightness(place - rising);
    float alongFalling = brightness(place + falling) - brightness(place - falling);
    vec2 slope = vec2(alongRising + alongFalling, alongRising - alongFalling);

    vec2 alongEdge = REACH * texel * vec2(-slope.y, slope.x) / (length(slope) + LEAST_CONTRAST);
    pixel = 0.5 * (texture(colours, place + alongEdge) + texture(colours, place - alongEdge));
}
