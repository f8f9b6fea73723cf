#version 450
{{#withoutFormat}}
#extension GL_EXT_shader_image_load_formatted : require
{{/withoutFormat}}
{{#compares}}
#extension GL_EXT_texture_shadow_lod : require
{{/compares}}
{{^fragment}}
layout(local_size_x = {{groupSize}}) in;
{{/fragment}}
layout(binding = 0{{qualifier}}) uniform {{access}}{{prefix}}{{type}} view;
layout(binding = 1, std430) buffer Data { uvec4 data[]; };
// dx, dy, dz and dl count sixteenths of a texel and of a level.
layout(push_constant) uniform Level { int width, height, slices, samples, level, first, dx, dy, dz, dl, columns; };
{{#cube}}

vec3 direction(vec2 point, int face) {
    float s = 2 * point.x - 1, t = 2 * point.y - 1;
    return face == 0 ? vec3(1, -t, -s) : face == 1 ? vec3(-1, -t, s)
         : face == 2 ? vec3(s, 1, t) : face == 3 ? vec3(s, -1, -t)
         : face == 4 ? vec3(s, -t, 1) : vec3(-s, -t, -1);
}
{{/cube}}

{{#strided}}
void access(int i) {
{{/strided}}
{{^strided}}
void main() {
    int i = {{#fragment}}int(gl_FragCoord.y) * columns + int(gl_FragCoord.x){{/fragment}}{{^fragment}}int(gl_GlobalInvocationID.x){{/fragment}};
{{/strided}}
    int s = i % samples, n = i / samples;
    if (n >= width * height * slices) return;
    ivec3 p = ivec3(n % width, n / width % height, n / width / height);
{{#sampling}}
    vec3 point = (vec3(p) + 0.5 + vec3(dx, dy, dz) / 16) / vec3(width, height, slices);
    float lod = float(16 * level + dl) / 16;
{{/sampling}}
{{#compares}}
    float reference = uintBitsToFloat(data[first + i].w), margin = {{margin}};
{{/compares}}
    {{statement}}
}
{{#strided}}

void main() {
    int stride = int(gl_NumWorkGroups.x * gl_WorkGroupSize.x);
    for (int i = int(gl_GlobalInvocationID.x); i < width * height * slices * samples; i += stride) access(i);
}
{{/strided}}
