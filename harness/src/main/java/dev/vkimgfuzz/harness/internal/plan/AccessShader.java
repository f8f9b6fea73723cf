package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.texels.DepthComparisons;
import dev.vkimgfuzz.oracles.internal.texels.Encoding;
import dev.vkimgfuzz.oracles.internal.texels.ViewReads;
import dev.vkimgfuzz.oracles.model.Channel;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.ShaderStage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * A shader that visits every texel of one level of a view. Binding 0 is the view, binding 1 a buffer of uvec4.
 *
 * @param compares whether it compares depths, as {@link DepthComparisons} describes
 * @param shaderFormat says whether texels are floats, or unsigned or signed integers
 * @param qualifier a storage image's format in GLSL; empty for none
 * @param inert whether the access is in dead code, which the validation layer judges and no driver compiles
 * @param strided whether an invocation takes several texels, because one dispatch cannot have as many invocations
 */
record AccessShader(
        Op op,
        ShaderStage stage,
        boolean compares,
        Channel component,
        ViewType viewType,
        boolean multisampled,
        Format shaderFormat,
        String qualifier,
        boolean inert,
        boolean strided) {
    static final int GROUP_SIZE = 16;

    /** The least maxComputeWorkGroupCount. */
    private static final int MOST_GROUPS = 65535;

    static int groupsFor(int texels) {
        return Math.min(MOST_GROUPS, (texels + GROUP_SIZE - 1) / GROUP_SIZE);
    }

    static AccessShader of(ShaderAccess step, Image image, View view) {
        Op op = step.op();
        Format format = view.aspects().isEmpty() ? view.format() : ViewReads.formatOf(view);
        return new AccessShader(
                op,
                step.stage(),
                step.compareOp().isPresent(),
                step.component(),
                view.viewType(),
                image.isMultisampled() && view.viewType().isFlat(),
                Encoding.shaderFormat(format),
                op.usesStorageImage() ? qualifierOf(view.format()) : "",
                false,
                step.stage() == ShaderStage.COMPUTE && Budget.texels(image) > MOST_GROUPS * GROUP_SIZE);
    }

    AccessShader madeInert() {
        return new AccessShader(
                op, stage, compares, component, viewType, multisampled, shaderFormat, qualifier, true, false);
    }

    private static String qualifierOf(Format format) {
        String spirv = format.spirvFormat().toLowerCase(Locale.ROOT);
        // The 64-bit formats belong to an extension for atomics.
        return spirv.startsWith("r64")
                ? ""
                : spirv.replace("snorm", "_snorm").replace("a2", "_a2").replace("r11fg11fb10f", "r11f_g11f_b10f");
    }

    String source() {
        String access = op == Op.STORE
                ? "writeonly "
                : op == Op.IMAGE_SIZE ? "readonly writeonly " : op == Op.LOAD ? "readonly " : "";
        Map<String, Object> values = new HashMap<>(Glsl.typeOf(shaderFormat));
        values.putAll(Map.of(
                "groupSize",
                GROUP_SIZE,
                "strided",
                strided,
                "qualifier",
                qualifier.isEmpty() ? "" : ", " + qualifier,
                "withoutFormat",
                op == Op.LOAD && qualifier.isEmpty(),
                "access",
                access,
                "type",
                (op.usesStorageImage() ? "image" : "sampler") + dimensions(),
                "cube",
                op.usesSampler() && viewType.isCube(),
                "statement",
                (inert ? "if (false) " : "") + statement()));
        values.putAll(Map.of(
                "fragment",
                stage == ShaderStage.FRAGMENT,
                "sampling",
                op.usesSampler(),
                "compares",
                compares,
                "margin",
                "1.0 / " + (int) (1 / DepthComparisons.MARGIN)));
        return Glsl.render("access.glsl", values);
    }

    private String dimensions() {
        String shape = viewType.isCube() ? "Cube" : viewType.imageType().label();
        return shape + (multisampled ? "MS" : "") + (viewType.isArray() ? "Array" : "") + (compares ? "Shadow" : "");
    }

    private String statement() {
        String sample = multisampled ? ", s" : "";
        String bits = shaderFormat == Format.R32G32B32A32_SFLOAT ? "floatBitsToUint" : "uvec4";
        return switch (op) {
            case SAMPLE ->
                compares
                        ? results("vec3("
                                + String.join(
                                        ",\n        ",
                                        compared("reference - margin"),
                                        compared("reference"),
                                        compared("reference + margin"))
                                + ")")
                        : read(bits, "textureLod(view, " + point() + ", lod)");
            case GATHER ->
                compares
                        ? results("textureGather(view, " + point() + ", reference).yzw")
                        : read(bits, "textureGather(view, " + point() + ", " + component.index() + ")");
            case FETCH -> read(bits, "texelFetch(view, " + texel() + (multisampled ? ", s)" : ", level)"));
            case LOAD -> read(bits, "imageLoad(view, " + texel() + sample + ")");
            case STORE ->
                "imageStore(view, " + texel() + sample + ", "
                        + Glsl.typeOf(shaderFormat).get("fromBits") + "(data[first + i]));";
            case TEXTURE_SIZE ->
                multisampled
                        ? size("textureSize(view)", "textureSamples(view)")
                        : size("textureSize(view, level)", "textureQueryLevels(view)");
            default -> size("imageSize(view)", multisampled ? "imageSamples(view)" : "1");
        };
    }

    private static String read(String bits, String expression) {
        return "data[first + i] = " + bits + "(" + expression + ");";
    }

    private static String results(String expression) {
        return "data[first + i].xyz = floatBitsToUint(" + expression + ");";
    }

    private String compared(String reference) {
        String operands = switch (viewType) {
            case TYPE_1D -> "vec3(%s, 0, %s)";
            case TYPE_1D_ARRAY, TYPE_2D -> "vec3(%s, %s)";
            case TYPE_2D_ARRAY, TYPE_3D, CUBE -> "vec4(%s, %s)";
            case CUBE_ARRAY -> "%s, %s";
        };
        return "textureLod(view, " + operands.formatted(point(), reference) + ", lod)";
    }

    private String size(String query, String last) {
        String three = switch (viewType) {
            case TYPE_1D -> query + ", 1, 1";
            case TYPE_1D_ARRAY -> query + ".x, 1, " + query + ".y";
            case TYPE_2D, CUBE -> query + ", 1";
            default -> query;
        };
        return "data[first] = uvec4(" + three + ", " + last + ");";
    }

    private String texel() {
        return switch (viewType) {
            case TYPE_1D -> "p.x";
            case TYPE_1D_ARRAY -> "p.xz";
            case TYPE_2D -> "p.xy";
            default -> "p";
        };
    }

    private String point() {
        return switch (viewType) {
            case TYPE_1D -> "point.x";
            case TYPE_1D_ARRAY -> "vec2(point.x, p.z)";
            case TYPE_2D -> "point.xy";
            case TYPE_2D_ARRAY -> "vec3(point.xy, p.z)";
            case TYPE_3D -> "point";
            case CUBE -> "direction(point.xy, p.z)";
            case CUBE_ARRAY -> "vec4(direction(point.xy, p.z % 6), p.z / 6)";
        };
    }
}
