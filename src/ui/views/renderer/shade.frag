// Makes a fine picture of a canvas. Each sample is darkened where the key light cannot reach it, and where nearby
// surfaces hide the sky from it. A pixel is the mean of its samples.
//
// Positions are in the view, in mm: the eye is at the origin, and looks along -z.

uniform sampler2D colours;
uniform highp sampler2D depths;
uniform int samplesPerSide;

// Half the picture's width and height at 1 mm from the eye, and the distances of the near and the far plane.
uniform vec2 halfPicture;
uniform float nearDepth;
uniform float farDepth;

uniform highp sampler2D shadowMap;
uniform mat4 lightFromView;
uniform float shadowTexel;
uniform vec3 toKey;

layout (location = 0) out vec4 pixel;

// The taps that a pixel shares among its samples. They lie on a spiral, which each pixel turns by another angle.
const int OCCLUSION_TAPS = 32;
const int SHADOW_TAPS = 16;
const float GOLDEN_ANGLE = 2.399963;
const float FULL_TURN = 6.283185;

// Surfaces occlude each other within this share of the picture's height.
const float OCCLUSION_REACH = 0.045;
// A surface that rises by less than this sine does not occlude, or every facet would.
const float LEAST_RISE = 0.12;
const float OCCLUSION_STRENGTH = 1.35;
const float DEEPEST_OCCLUSION = 0.48;

// The radius of a shadow's soft edge, in texels of the shadow map.
const float PENUMBRA = 4.0;
// A point is lifted off its surface by this many texels, so that the surface does not shadow itself.
const float SHADOW_LIFT = 5.0;
const float SHADOW_STRENGTH = 0.3;

vec3 positionAt(ivec2 texel) {
    ivec2 size = textureSize(depths, 0);
    float stored = texelFetch(depths, clamp(texel, ivec2(0), size - 1), 0).r;
    float depth = nearDepth * farDepth / (farDepth - stored * (farDepth - nearDepth));

    vec2 inPicture = 2.0 * (vec2(texel) + 0.5) / vec2(size) - 1.0;
    return vec3(inPicture * halfPicture, -1.0) * depth;
}

// The step along the surface to the next texel. Of the two neighbours, the nearer in depth is on the same surface.
vec3 tangentAt(ivec2 texel, vec3 position, ivec2 axis) {
    vec3 ahead = positionAt(texel + axis) - position;
    vec3 behind = position - positionAt(texel - axis);
    return abs(ahead.z) < abs(behind.z) ? ahead : behind;
}

vec2 heading(float angle) {
    return vec2(cos(angle), sin(angle));
}

// Turns a direction on by the golden angle.
vec2 turned(vec2 direction) {
    vec2 turn = heading(GOLDEN_ANGLE);
    return mat2(turn.x, turn.y, -turn.y, turn.x) * direction;
}

// How much of the sky is hidden. The taps begin in `direction`, and `phase` of a step out from the middle.
float occlusion(ivec2 texel, vec3 position, vec3 normal, int taps, vec2 direction, float phase) {
    float reachInTexels = OCCLUSION_REACH * float(textureSize(depths, 0).y);
    float reach = OCCLUSION_REACH * 2.0 * halfPicture.y * -position.z;

    float hidden = 0.0;
    for (int tap = 0; tap < taps; tap++) {
        float radius = 1.5 + reachInTexels * (float(tap) + phase) / float(taps);
        vec3 toOther = positionAt(texel + ivec2(round(direction * radius))) - position;
        float apart = length(toOther);

        // What is far in front merely stands between the point and the eye, and would give it a dark halo.
        float nearness = 1.0 - smoothstep(reach, 3.0 * reach, apart);
        hidden += nearness * max(dot(toOther, normal) / apart - LEAST_RISE, 0.0);
        direction = turned(direction);
    }
    return hidden / float(taps);
}

// How much of the key light is hidden.
float shadow(vec3 position, vec3 normal, int taps, vec2 direction, float phase) {
    vec3 lifted = position + normal * SHADOW_LIFT * shadowTexel;
    vec3 inMap = 0.5 + 0.5 * (lightFromView * vec4(lifted, 1.0)).xyz;
    vec2 penumbra = PENUMBRA / vec2(textureSize(shadowMap, 0));

    float hidden = 0.0;
    for (int tap = 0; tap < taps; tap++) {
        vec2 at = inMap.xy + direction * penumbra * sqrt((float(tap) + phase) / float(taps));
        bool isOnMap = at == clamp(at, 0.0, 1.0);

        // The ground may lie beyond the map's far side, where an empty texel must still hide nothing.
        hidden += float(isOnMap && textureLod(shadowMap, at, 0.0).r < min(inMap.z, 1.0));
        direction = turned(direction);
    }

    // A face that looks away from the light has none to lose.
    return hidden / float(taps) * smoothstep(0.0, 0.5, dot(normal, toKey));
}

vec4 shaded(ivec2 texel, int samples, float angle, float phase) {
    vec4 colour = texelFetch(colours, texel, 0);
    if (texelFetch(depths, texel, 0).r == 1.0) {
        return colour;
    }

    vec3 position = positionAt(texel);
    vec3 normal = normalize(cross(tangentAt(texel, position, ivec2(1, 0)), tangentAt(texel, position, ivec2(0, 1))));
    vec2 direction = heading(angle);

    float occluded = OCCLUSION_STRENGTH * occlusion(texel, position, normal, OCCLUSION_TAPS / samples, direction, phase);
    float shadowed = SHADOW_STRENGTH * shadow(position, normal, SHADOW_TAPS / samples, direction, phase);
    float light = (1.0 - min(occluded, DEEPEST_OCCLUSION)) * (1.0 - shadowed);

    // Darkness is black laid over the sample, so it also falls on the ground, which has no colour of its own.
    return colour * light + vec4(0.0, 0.0, 0.0, 1.0 - light);
}

void main() {
    // Jimenez's interleaved gradient noise, which differs as much as it can between neighbours.
    float noise = fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
    int samples = samplesPerSide * samplesPerSide;
    ivec2 first = ivec2(gl_FragCoord.xy) * samplesPerSide;

    pixel = vec4(0.0);
    for (int index = 0; index < samples; index++) {
        ivec2 texel = first + ivec2(index % samplesPerSide, index / samplesPerSide);
        float phase = (float(index) + noise) / float(samples);
        pixel += shaded(texel, samples, FULL_TURN * phase, phase) / float(samples);
    }
}
