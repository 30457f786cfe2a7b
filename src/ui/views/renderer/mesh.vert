// Places a vertex, and hands its position in the world on to mesh.frag.

uniform mat4 clipFromWorld;
uniform mat4 worldFromMesh;

in vec3 position;
out vec3 world;

void main() {
    world = (worldFromMesh * vec4(position, 1.0)).xyz;
    gl_Position = clipFromWorld * vec4(world, 1.0);
}
