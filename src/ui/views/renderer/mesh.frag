// Lights a part, and paints the markings of one whose orientation is being chosen. Lengths are in mm.

uniform vec3 eye;
uniform vec3 toKey;
uniform vec4 colour;
// Each of these is 1 for yes and 0 for no.
uniform float selected;
uniform float mirrored;

// The markings. One whose colour has no alpha paints nothing.
uniform vec4 overhangColour;
uniform vec4 stepColour;
uniform vec4 cutColour;
uniform float floorHeight;
uniform float cutHeight;
uniform float layer;

in vec3 world;
layout (location = 0) out vec4 pixel;

// A face overhangs if the z of its normal is below this, which is within 45 degrees of straight down.
const float OVERHANG_NORMAL_Z = -0.7068;
// Up to this height, a face rests on the platform.
const float RESTING_HEIGHT = 0.01;
// A face has no steps if it is level or upright: if its normal has less than this across z, or along z.
const float LEVEL_BELOW = 0.003;
const float UPRIGHT_BELOW = 0.02;

const float AMBIENT_LIGHT = 0.44;
// The sky adds this much to a face that looks up, and takes it from one that looks down. Seen from below the platform,
// it is the other way round.
const float SKY_LIGHT = 0.06;
const float KEY_LIGHT = 0.45;
const float HEAD_LIGHT = 0.2;
const float SHINE = 0.14;
const float SHININESS = 40.0;
// A selected part goes this far towards white.
const float SELECTED_PALLOR = 0.6;

// Tints a slope by the width of its steps, and draws a dark line where each layer begins.
vec3 withSteps(vec3 base, vec3 normal, float layers, float layersPerPixel) {
    // The shallower a slope, the wider its steps.
    float severity = length(normal.xy) < LEVEL_BELOW ? 0.0 : pow(abs(normal.z), 3.0);
    vec3 tinted = mix(base, stepColour.rgb, stepColour.a * severity);

    float layersFromLine = min(fract(layers), 1.0 - fract(layers));
    float onLine = 1.0 - smoothstep(0.0, 1.2 * layersPerPixel + 1e-6, layersFromLine);

    // The lines fade out where they would be only a few pixels apart.
    float resolved = 1.0 - smoothstep(0.12, 0.3, layersPerPixel);
    float shown = resolved * step(LEVEL_BELOW, length(normal.xy)) * step(UPRIGHT_BELOW, abs(normal.z));

    return tinted * (1.0 - 0.35 * stepColour.a * onLine * shown);
}

vec3 lit(vec3 base, vec3 normal) {
    vec3 toEye = normalize(eye - world);

    float ambient = AMBIENT_LIGHT + SKY_LIGHT * normal.z * sign(eye.z - floorHeight);
    float light = ambient + KEY_LIGHT * max(dot(normal, toKey), 0.0) + HEAD_LIGHT * abs(dot(normal, toEye));
    float shine = SHINE * pow(max(dot(normal, normalize(toKey + toEye)), 0.0), SHININESS);

    return mix(base * light + shine, vec3(light + 0.1), SELECTED_PALLOR * selected);
}

void main() {
    // Normals come from the picture itself, so open, inverted and mirrored meshes are all lit alike.
    vec3 normal = normalize(cross(dFdx(world), dFdy(world)));
    float height = world.z - floorHeight;

    // Derivatives need the neighbouring pixels, so they are all taken before any pixel is discarded.
    vec3 base = withSteps(colour.rgb, normal, height / layer, fwidth(height) / layer);
    if (height > cutHeight) {
        discard;
    }

    if (normal.z < OVERHANG_NORMAL_Z && height > RESTING_HEIGHT) {
        base = mix(base, overhangColour.rgb, overhangColour.a);
    }
    pixel = vec4(min(lit(base, normal), 1.0), 1.0) * colour.a;

    // The inside of a face shows only through the cut, so in one flat colour it looks like the cut's own surface.
    bool isInside = gl_FrontFacing == (mirrored > 0.5);
    if (cutColour.a > 0.0 && isInside) {
        pixel = cutColour;
    }
}
