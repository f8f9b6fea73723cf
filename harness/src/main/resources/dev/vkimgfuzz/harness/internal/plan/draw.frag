#version 450
{{#multiview}}
#extension GL_EXT_multiview : require
{{/multiview}}
layout(binding = 1, std430) readonly buffer Data { uvec4 data[]; };
layout(push_constant) uniform Draw { int x, y, width, height, samples, layer, which, layers; };
{{#inputs}}
layout(set = 1, binding = 0, input_attachment_index = 0) uniform {{prefix}}subpassInput{{#several}}MS{{/several}} source;
{{/inputs}}
{{#colors}}
layout(location = {{location}}) out {{prefix}}vec4 color{{location}};
{{/colors}}

uvec4 bits(int attachment) {
    // The helper lanes of a quad may lie outside the scissor.
    ivec2 p = clamp(ivec2(gl_FragCoord.xy) - ivec2(x, y), ivec2(0), ivec2(width, height) - 1);
    int n = attachment * layers + {{#multiview}}gl_ViewIndex{{/multiview}}{{^multiview}}layer{{/multiview}};
    return data[((n * height + p.y) * width + p.x) * samples + which];
}

void main() {
{{#inputs}}
    {{prefix}}vec4 loaded = subpassLoad(source{{#several}}, which % {{count}}{{/several}});
{{/inputs}}
{{#colors}}
    color{{location}} = {{#copies}}{{prefix}}vec4(loaded){{/copies}}{{^copies}}{{fromBits}}(bits({{attachment}})){{/copies}};
{{/colors}}
{{#depths}}
    gl_FragDepth = uintBitsToFloat(bits({{attachment}}).x);
{{/depths}}
{{#multisampled}}
    gl_SampleMask[0] = 1 << which;
{{/multisampled}}
}
