package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.generators.internal.choice.Scenario;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import java.util.List;

/** Switches off a feature that a valid case is likely to need. */
final class FeatureBreakers {
    private final List<List<Feature>> sets;

    /** A case switches off one of {@code sets} as a whole, since each different list costs a logical device. */
    FeatureBreakers(List<List<Feature>> sets) {
        this.sets = sets;
    }

    void define(Table t, Scenario scenario) {
        switch (scenario) {
            case CREATION -> creation(t);
            case SHADER -> {
                off(t.with(Knob.FLAT_VIEW_OF_3D).whenImage(Image::is3d), Feature.IMAGE_2D_VIEW_OF_3D);
                off(t, Feature.SHADER_STORAGE_IMAGE_READ_WITHOUT_FORMAT);
            }
            case RENDER -> {
                off(t, Feature.DYNAMIC_RENDERING);
                off(t.with(Knob.MULTIVIEW), Feature.MULTIVIEW);
            }
            case UPLOAD, DOWNLOAD, COPY, BLIT, RESOLVE -> {
                off(t.with(Knob.REMAINING), Feature.MAINTENANCE_5);
                off(t.with(Knob.OTHER_FORMAT, Knob.LAYERS), Feature.MAINTENANCE_8);
                off(TransferBreakers.onHost(t), Feature.HOST_IMAGE_COPY);
            }
            default -> {}
        }
    }

    private void creation(Table t) {
        Table sparse = t.with(Knob.SPARSE);
        off(sparse, Feature.SPARSE_BINDING);
        off(sparse, Feature.SPARSE_RESIDENCY_IMAGE_2D);
        off(sparse.with(Knob.MULTISAMPLE).whenImage(Image::isMultisampled), Feature.SPARSE_RESIDENCY_4_SAMPLES);
        off(t.with(Knob.PROTECTED), Feature.PROTECTED_MEMORY);
        off(t.with(Knob.HOST_COPY), Feature.HOST_IMAGE_COPY);
        off(t.with(Knob.MULTISAMPLE, Knob.EXTRA_USAGE), Feature.SHADER_STORAGE_IMAGE_MULTISAMPLE);
        off(t.with(Knob.MULTISAMPLE, Knob.LAYERS), Feature.MULTISAMPLE_ARRAY_IMAGE);
        off(t.with(Knob.EXTRA_FLAGS), Feature.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED);
        off(t.with(Knob.FLAT_VIEW_OF_3D).whenImage(Image::is3d), Feature.IMAGE_VIEW_2D_ON_3D_IMAGE);
        off(t.whenImage(i -> i.has(ImageFlag.CUBE_COMPATIBLE)), Feature.IMAGE_CUBE_ARRAY);
        off(t.with(Knob.LAYERS).whenFormat(format -> format.chroma() != 0), Feature.SAMPLER_YCBCR_CONVERSION);
        off(t.whenFormat(Format::isMultiPlanar), Feature.YCBCR_2_PLANE_444_FORMATS);
        off(t.with(Knob.SWIZZLE), Feature.IMAGE_VIEW_FORMAT_SWIZZLE);
        off(t.with(Knob.OTHER_FORMAT), Feature.IMAGE_VIEW_FORMAT_REINTERPRETATION);
        off(t.with(Knob.MIN_LOD, Knob.MIPS), Feature.MIN_LOD);
        off(t.with(Knob.SLICED_VIEW).whenImage(Image::is3d), Feature.IMAGE_SLICED_VIEW_OF_3D);
        off(t.with(Knob.DECODE_MODE).whenFormat(Format::isCompressed), Feature.DECODE_MODE_SHARED_EXPONENT);
        off(t.with(Knob.DENSITY_MAP), Feature.FRAGMENT_DENSITY_MAP_DYNAMIC);
        off(t.with(Knob.SHADING_RATE), Feature.ATTACHMENT_FRAGMENT_SHADING_RATE);
    }

    private void off(Table t, Feature feature) {
        List<List<Feature>> holding =
                sets.stream().filter(set -> set.contains(feature)).toList();
        t.given(!holding.isEmpty())
                .add("without " + feature.label(), (c, s) -> c.withDisabledFeatures(s.dice.pick(holding)));
    }
}
