#version 450
{{#withoutFormat}}
#extension GL_EXT_shader_image_load_formatted : require
{{/withoutFormat}}
layout(local_size_x = {{groupSize}}) in;
layout(binding = 0{{qualifier}}) uniform {{access}}{{prefix}}{{type}} view;
layout(binding = 1, std430) buffer Data { uvec4 data[]; };
layout(push_constant) uniform Level { int width, height, slices, samples, level, first; };
{{#cube}}

vec3 direction(vec2 centre, int face) {
    float s = 2 * centre.x - 1, t = 2 * centre.y - 1;
    return face == 0 ? vec3(1, -t, -s) : face == 1 ? vec3(-1, -t, s)
         : face == 2 ? vec3(s, 1, t) : face == 3 ? vec3(s, -1, -t)
         : face == 4 ? vec3(s, -t, 1) : vec3(-s, -t, -1);
}
{{/cube}}

{{#strided}}
void access(int i) {
    int s = i % samples, n = i / samples;
{{/strided}}
{{^strided}}
void main() {
    int i = int(gl_GlobalInvocationID.x), s = i % samples, n = i / samples;
{{/strided}}
    if (n >= width * height * slices) return;
    ivec3 p = ivec3(n % width, n / width % height, n / width / height);
    vec3 centre = (vec3(p) + 0.5) / vec3(width, height, slices);
    {{statement}}
}
{{#strided}}

void main() {
    int stride = int(gl_NumWorkGroups.x * gl_WorkGroupSize.x);
    for (int i = int(gl_GlobalInvocationID.x); i < width * height * slices * samples; i += stride) access(i);
}
{{/strided}}
