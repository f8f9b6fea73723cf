#version 450
{{#multiview}}
#extension GL_EXT_multiview : require
{{/multiview}}
layout(binding = 1, std430) readonly buffer Data { uvec4 data[]; };
layout(push_constant) uniform Draw { int x, y, width, height, samples, layer, which; };
{{#color}}
layout(location = 0) out {{prefix}}vec4 color;
{{/color}}

void main() {
    // The helper lanes of a quad may lie outside the render area.
    ivec2 p = clamp(ivec2(gl_FragCoord.xy) - ivec2(x, y), ivec2(0), ivec2(width, height) - 1);
    int n = {{#multiview}}gl_ViewIndex{{/multiview}}{{^multiview}}layer{{/multiview}};
    uvec4 bits = data[((n * height + p.y) * width + p.x) * samples + which];
{{#color}}
    color = {{fromBits}}(bits);
{{/color}}
{{#depth}}
    gl_FragDepth = uintBitsToFloat(bits.x);
{{/depth}}
{{#multisampled}}
    gl_SampleMask[0] = 1 << which;
{{/multisampled}}
}
