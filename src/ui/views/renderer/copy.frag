// Copies a picture.

uniform sampler2D colours;

in vec2 place;
layout (location = 0) out vec4 pixel;

void main() {
    pixel = texture(colours, place);
}
