#version 450
{{#layered}}
#extension GL_ARB_shader_viewport_layer_array : require
layout(push_constant) uniform Draw { int x, y, width, height, samples, layer, which, layers; };
{{/layered}}

void main() {
    gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0, 1);
{{#layered}}
    gl_Layer = layer;
{{/layered}}
}
