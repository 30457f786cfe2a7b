// Covers the viewport, and tells each pixel its place in the picture, from 0 to 1.

in vec2 corner;
out vec2 place;

void main() {
    place = 0.5 + 0.5 * corner;
    gl_Position = vec4(corner, 0.0, 1.0);
}
