// Leaves a mesh's depth, and no colour.

layout (location = 0) out vec4 pixel;

void main() {
    pixel = vec4(0.0);
}
