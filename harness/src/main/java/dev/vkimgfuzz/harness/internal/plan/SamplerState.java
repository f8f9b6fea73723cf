package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.rules.Sampling;
import dev.vkimgfuzz.oracles.model.CompareOp;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.MipmapMode;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.YcbcrConversion;
import java.util.Optional;

/** All that a sampler depends on. */
record SamplerState(
        Filter filter,
        MipmapMode mipmapMode,
        Optional<CompareOp> compareOp,
        Optional<YcbcrConversion> conversion,
        boolean integers) {
    static SamplerState of(ShaderAccess step, View view) {
        return new SamplerState(
                step.filter(),
                step.mipmapMode(),
                step.compareOp(),
                view.ycbcrConversion(),
                Sampling.givesIntegers(view));
    }

    /** It clamps, as a conversion requires. A border colour of the wrong kind makes reads undefined. */
    Struct creation(Machine machine) {
        String clamp = "VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE";
        Struct info = Struct.of("VkSamplerCreateInfo")
                .set("magFilter", filter)
                .set("minFilter", filter)
                .set("mipmapMode", mipmapMode)
                .set("addressModeU", clamp)
                .set("addressModeV", clamp)
                .set("addressModeW", clamp)
                .set("maxLod", "VK_LOD_CLAMP_NONE")
                .set(
                        "borderColor",
                        integers ? "VK_BORDER_COLOR_INT_TRANSPARENT_BLACK" : "VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK");
        compareOp.ifPresent(op -> info.set("compareEnable", 1).set("compareOp", op));
        conversion.ifPresent(one -> info.chain(CreateInfos.converting(machine, one)));
        return Struct.of("vkCreateSampler").set("pCreateInfo", info);
    }
}
