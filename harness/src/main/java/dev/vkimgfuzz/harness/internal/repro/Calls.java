package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.Command;
import dev.vkimgfuzz.harness.internal.plan.PassSetup;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.harness.internal.vulkan.Spirv;
import dev.vkimgfuzz.oracles.internal.texels.Rendering;
import dev.vkimgfuzz.oracles.internal.texels.ViewReads;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Writes the commands of one plan. */
final class Calls {
    static final String COMMANDS = "commands()";

    private final Plan plan;
    private final Data data;
    private int passes;

    Calls(Plan plan, Data data) {
        this.plan = plan;
        this.data = data;
    }

    void write(Body body, Command command) {
        if (command instanceof Command.Barrier barrier) {
            barrier.transitions()
                    .forEach(transition -> body.call(
                            "transition", Values.image(transition.image()), transition.from(), transition.to()));
            body.call("barrier");
        } else if (command instanceof Command.Wait) {
            body.call("submit_and_wait");
        } else if (command instanceof Command.Drop) {
            body.call("drop_commands");
        } else if (command instanceof Command.Transfer transfer) {
            body.add(TransferCalls.of(plan, transfer));
        } else if (command instanceof Command.Dispatch dispatch) {
            dispatch(body, dispatch);
        } else if (command instanceof Command.Pass pass) {
            pass(body, pass);
        } else {
            mapped(body, (Command.Mapped) command);
        }
    }

    /** The title of a step, for a comment. */
    static String title(int index, Step step) {
        return "steps[" + index + "]: " + step.op().command();
    }

    /** Whether {@code command} is that of {@code step}, and not a helper's that only equals it. */
    @SuppressWarnings("ReferenceEquality")
    static boolean carries(Command command, Step step) {
        return (command instanceof Command.Transfer transfer && transfer.step() == step)
                || (command instanceof Command.Pass pass && pass.step() == step)
                || (command instanceof Command.Dispatch dispatch
                        && step instanceof ShaderAccess access
                        && dispatch.view() == access.view());
    }

    private void mapped(Body body, Command.Mapped mapped) {
        Image image = plan.images().get(mapped.image());
        List<Code> rows = new ArrayList<>();
        for (BufferRegion region : mapped.regions()) {
            SubresourceLayers layers = region.imageSubresource();
            rows.add(ImageClaims.row(
                            image, new Subresource(layers.aspectMask(), layers.mipLevel(), layers.baseArrayLayer()))
                    .setUnlessZero("bufferOffset", region.bufferOffset())
                    .value());
        }
        body.call(
                "copy_through_mapping",
                mapped.writesImage() ? "TO_IMAGE" : "FROM_IMAGE",
                Values.image(mapped.image()),
                "&" + Values.buffer(mapped.buffer()),
                data.table("Subresource", "subresources", rows),
                rows.size());
    }

    private void dispatch(Body body, Command.Dispatch dispatch) {
        boolean storage = dispatch.shader().op().usesStorageImage();
        boolean converts =
                !storage && plan.views().get(dispatch.view()).ycbcrConversion().isPresent();
        Struct image = Struct.plain();
        if (!storage) {
            image.set(
                    "sampler",
                    Code.call(
                            "nearest_sampler",
                            converts ? Values.conversion(dispatch.view()) : "VK_NULL_HANDLE",
                            ViewReads.givesIntegers(plan.views().get(dispatch.view()))
                                    ? "VK_BORDER_COLOR_INT_TRANSPARENT_BLACK"
                                    : "VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK"));
        }
        image.set("imageView", Values.view(dispatch.view())).set("imageLayout", dispatch.layout());
        List<Code> levels = dispatch.levels().stream()
                .map(level -> Struct.plain()
                        .set("width", level.width())
                        .set("height", level.height())
                        .set("slices", level.slices())
                        .set("samples", level.samples())
                        .set("level", level.level())
                        .set("first", level.first())
                        .value())
                .toList();
        body.call(
                "dispatch",
                new Struct("Dispatch")
                        .set("shader", shader(dispatch.shader().source(), Spirv::compute))
                        .set(
                                "descriptorType",
                                "VK_DESCRIPTOR_TYPE_" + (storage ? "STORAGE_IMAGE" : "COMBINED_IMAGE_SAMPLER"))
                        .set("image", image.value())
                        .setUnlessZero("immutableSampler", converts ? "true" : "0")
                        .set("buffer", "&" + Values.buffer(dispatch.buffer()))
                        .setArray("levelCount", "pLevels", "Level", levels)
                        .pointer());
    }

    private Code shader(String glsl, Function<String, int[]> compiler) {
        return Code.call("SHADER", data.shader(glsl, compiler));
    }

    private void pass(Body body, Command.Pass pass) {
        PassSetup setup = pass.setup();
        String name = "pass" + passes++;
        body.add(describe(pass).variable(name));
        if (setup.dynamic()) {
            body.call("begin_rendering", "&" + name);
        } else {
            body.call(
                    setup.resolves() && setup.format().isDepthOrStencil()
                            ? "create_render_pass2"
                            : "create_render_pass",
                    "&" + name);
            body.call("begin_render_pass", "&" + name);
        }
        if (!pass.draws().isEmpty()) {
            List<Code> triangles = pass.draws().stream()
                    .map(draw -> Struct.plain()
                            .set("layer", draw.layer())
                            .set("sample", draw.sample())
                            .setUnlessZero("stencilReference", draw.stencilReference())
                            .value())
                    .toList();
            body.call(
                    "draw",
                    "&" + name,
                    new Struct("Draws")
                            .set("vertex", shader(setup.vertexShader(), Spirv::vertex))
                            .set("fragment", shader(setup.fragmentShader(), Spirv::fragment))
                            .set("buffer", "&" + Values.buffer(pass.buffer()))
                            .setArray("triangleCount", "pTriangles", "Triangle", triangles)
                            .pointer());
        }
        body.call(setup.dynamic() ? "PROC(vkCmdEndRendering, KHR)" : "vkCmdEndRenderPass", COMMANDS);
    }

    private static Struct describe(Command.Pass pass) {
        PassSetup setup = pass.setup();
        Render step = pass.step();
        Format format = setup.format();
        Struct info = new Struct("Pass")
                .set("target", Code.braces(List.of(Values.view(step.view()), format, setup.samples(), setup.layout())));
        step.resolveView()
                .ifPresent(view -> info.set(
                                "resolve",
                                Code.braces(List.of(
                                        Values.view(view),
                                        setup.resolveFormat(),
                                        setup.resolveSamples(),
                                        setup.resolveLayout())))
                        .set(
                                "resolveMode",
                                "VK_RESOLVE_MODE_"
                                        + (Rendering.resolvesSampleZero(format) ? "SAMPLE_ZERO_BIT" : "AVERAGE_BIT")));
        info.set("aspects", format.isDepthOrStencil() ? format.aspectMask() : Aspect.COLOR)
                .set("loadOp", step.loadOp());
        if (step.loadOp() == LoadOp.CLEAR && format.isDepthOrStencil()) {
            info.set("clearValue.depthStencil", Values.depthStencil(pass.clear()));
        } else if (step.loadOp() == LoadOp.CLEAR) {
            info.set("clearValue.color", Values.color(pass.clear(), format));
        }
        return info.set("renderArea", Values.of(step.renderArea()))
                .set("layerCount", step.layerCount())
                .setUnlessZero("viewMask", step.viewMask());
    }
}
