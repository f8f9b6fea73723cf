package dev.vkimgfuzz.oracles.internal.rules.examples;

import static dev.vkimgfuzz.oracles.model.Aspect.DEPTH;
import static dev.vkimgfuzz.oracles.model.Aspect.STENCIL;
import static dev.vkimgfuzz.oracles.model.Format.A8B8G8R8_UNORM_PACK32;
import static dev.vkimgfuzz.oracles.model.Format.B8G8R8A8_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.D16_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.D24_UNORM_S8_UINT;
import static dev.vkimgfuzz.oracles.model.Format.R16_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.R8G8B8A8_UINT;
import static dev.vkimgfuzz.oracles.model.Usage.SAMPLED;
import static dev.vkimgfuzz.oracles.model.Usage.STORAGE;

import dev.vkimgfuzz.oracles.model.CompareOp;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.MipmapMode;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.ShaderStage;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.Optional;

/** Examples for descriptors, and for the dispatches and draws that use them. */
final class ShaderExamples {
    private ShaderExamples() {}

    static void write(Book b) {
        descriptors(b);
        command(b, "vkCmdDispatch", ShaderStage.COMPUTE);
        command(b, "vkCmdDraw", ShaderStage.FRAGMENT);
    }

    private static void descriptors(Book b) {
        ShaderAccess sample = new ShaderAccess(Op.SAMPLE, 0);
        ShaderAccess load = new ShaderAccess(Op.LOAD, 0);
        Specimen sampled = ViewExamples.VIEW.step(sample);
        Specimen storage = ViewExamples.VIEW.usage(STORAGE).step(load);
        Specimen slice = ViewExamples.SLICE
                .flags(ImageFlag.ARRAY_2D_COMPATIBLE, ImageFlag.VIEW_2D_COMPATIBLE)
                .step(sample);
        b.add("01976", sampled.format(D24_UNORM_S8_UINT).aspects(DEPTH), s -> s.aspects(DEPTH, STENCIL));
        b.add("06712", slice, s -> s.viewType(ViewType.TYPE_2D_ARRAY));
        b.add("07796", slice, s -> s.flags(ImageFlag.ARRAY_2D_COMPATIBLE));
        b.needs("06714", slice, Feature.SAMPLER_2D_VIEW_OF_3D);
        b.needs("06713", slice.usage(STORAGE).step(load), Feature.IMAGE_2D_VIEW_OF_3D);
        b.add("00337", sampled, s -> s.usage(STORAGE));
        b.add("00339", storage, s -> s.usage(SAMPLED));
        b.add("00336", storage, Specimen::swizzled);
        b.add(
                "01564",
                ViewFormatExamples.CONVERTED.step(sample),
                s -> s.view(v -> v.withYcbcrConversion(Optional.empty())));
    }

    private static void command(Book b, String command, ShaderStage stage) {
        ShaderAccess sample = new ShaderAccess(Op.SAMPLE, 0).withStage(stage);
        Specimen plain = ViewExamples.VIEW;
        b.add(command + "-magFilter-04553", plain.step(sample.withFilter(Filter.LINEAR)), s -> s.format(R8G8B8A8_UINT));
        b.add(
                command + "-mipmapMode-04770",
                plain.step(sample.withMipmapMode(MipmapMode.LINEAR)),
                s -> s.format(R8G8B8A8_UINT));
        b.add(
                command + "-None-06479",
                plain.format(D16_UNORM).step(sample.withCompareOp(Optional.of(CompareOp.LESS))),
                s -> s.format(R16_UNORM));
        Specimen unnamed = plain.usage(STORAGE).format(B8G8R8A8_UNORM);
        b.add(
                command + "-OpTypeImage-07028",
                unnamed.step(sample.withOp(Op.LOAD)),
                s -> s.format(A8B8G8R8_UNORM_PACK32));
        b.add(
                command + "-OpTypeImage-07027",
                unnamed.step(sample.withOp(Op.STORE)),
                s -> s.format(A8B8G8R8_UNORM_PACK32));
    }
}
