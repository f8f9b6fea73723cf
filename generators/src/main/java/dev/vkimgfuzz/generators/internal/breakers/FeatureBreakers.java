package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;

/** Switches off a feature that a valid case is likely to need. */
final class FeatureBreakers {
    private FeatureBreakers() {}

    static void transfer(Table t) {
        t.with(Knob.REMAINING).without(Feature.MAINTENANCE_5);
        t.with(Knob.OTHER_FORMAT, Knob.LAYERS).without(Feature.MAINTENANCE_8);
        TransferBreakers.onHost(t).without(Feature.HOST_IMAGE_COPY);
    }

    static void creation(Table t) {
        Table sparse = t.with(Knob.SPARSE);
        sparse.without(Feature.SPARSE_BINDING);
        sparse.without(Feature.SPARSE_RESIDENCY_IMAGE_2D);
        sparse.with(Knob.MULTISAMPLE).whenImage(Image::isMultisampled).without(Feature.SPARSE_RESIDENCY_4_SAMPLES);
        t.with(Knob.PROTECTED).without(Feature.PROTECTED_MEMORY);
        t.with(Knob.HOST_COPY).without(Feature.HOST_IMAGE_COPY);
        t.with(Knob.MULTISAMPLE, Knob.EXTRA_USAGE).without(Feature.SHADER_STORAGE_IMAGE_MULTISAMPLE);
        t.with(Knob.MULTISAMPLE, Knob.LAYERS).without(Feature.MULTISAMPLE_ARRAY_IMAGE);
        t.with(Knob.EXTRA_FLAGS).without(Feature.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED);
        t.with(Knob.FLAT_VIEW_OF_3D).whenImage(Image::is3d).without(Feature.IMAGE_VIEW_2D_ON_3D_IMAGE);
        t.whenImage(i -> i.has(ImageFlag.CUBE_COMPATIBLE)).without(Feature.IMAGE_CUBE_ARRAY);
        t.with(Knob.LAYERS).whenFormat(format -> format.chroma() != 0).without(Feature.SAMPLER_YCBCR_CONVERSION);
        t.whenFormat(Format::isMultiPlanar).without(Feature.YCBCR_2_PLANE_444_FORMATS);
        t.with(Knob.SWIZZLE).without(Feature.IMAGE_VIEW_FORMAT_SWIZZLE);
        t.with(Knob.OTHER_FORMAT).without(Feature.IMAGE_VIEW_FORMAT_REINTERPRETATION);
        t.with(Knob.MIN_LOD, Knob.MIPS).without(Feature.MIN_LOD);
        t.with(Knob.SLICED_VIEW).whenImage(Image::is3d).without(Feature.IMAGE_SLICED_VIEW_OF_3D);
        t.with(Knob.DECODE_MODE).whenFormat(Format::isCompressed).without(Feature.DECODE_MODE_SHARED_EXPONENT);
        t.with(Knob.DENSITY_MAP).without(Feature.FRAGMENT_DENSITY_MAP_DYNAMIC);
        t.with(Knob.SHADING_RATE).without(Feature.ATTACHMENT_FRAGMENT_SHADING_RATE);
    }
}
