uniform vec3 eye;
uniform vec4 colour;
uniform float selected;
// For a part under study. A colour without alpha paints nothing.
uniform vec4 overhangColour;
uniform vec4 stepColour;
uniform vec4 cutColour;
uniform float floorHeight;
uniform float cutHeight;
uniform float layer;
uniform float mirrored;
in vec3 world;
layout (location = 0) out vec4 pixel;

// The shallower a slope, the wider its steps. Where they are wide enough on the screen, each is drawn.
vec3 stepped(vec3 base, vec3 normal, float layers, float layersAPixel) {
    float severity = length(normal.xy) < 0.003 ? 0.0 : pow(abs(normal.z), 3.0);
    float riser = 1.0 - smoothstep(0.0, 1.2 * layersAPixel + 1e-6, min(fract(layers), 1.0 - fract(layers)));
    float shows = (1.0 - smoothstep(0.12, 0.3, layersAPixel)) * step(0.003, length(normal.xy)) * step(0.02, abs(normal.z));
    return mix(base, stepColour.rgb, stepColour.a * severity) * (1.0 - 0.35 * stepColour.a * riser * shows);
}

void main() {
    // Normals come from the picture itself, so open, inverted and mirrored meshes are all lit alike.
    vec3 normal = normalize(cross(dFdx(world), dFdy(world)));
    float height = world.z - floorHeight;
    vec3 base = stepped(colour.rgb, normal, height / layer, fwidth(height) / layer);
    if (height > cutHeight) discard;
    if (normal.z < -0.7068 && height > 0.01) base = mix(base, overhangColour.rgb, overhangColour.a);

    vec3 toEye = normalize(eye - world);
    vec3 right = normalize(vec3(-toEye.y, toEye.x, 0.0001));
    vec3 key = normalize(0.5 * toEye - 0.6 * right + vec3(0.0, 0.0, eye.z < floorHeight ? -0.5 : 0.9));
    float light = 0.36 + 0.52 * max(dot(normal, key), 0.0) + 0.18 * abs(dot(normal, toEye));
    float shine = 0.14 * pow(max(dot(normal, normalize(key + toEye)), 0.0), 40.0);
    pixel = vec4(mix(base * light + shine, vec3(light + 0.1), 0.6 * selected), colour.a);
    // The inside of a face shows only through the cut, so in one flat colour it looks like the cut's own surface.
    if (cutColour.a > 0.0 && gl_FrontFacing == (mirrored > 0.5)) pixel = cutColour;
}
