package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.texels.Encoding;
import dev.vkimgfuzz.oracles.internal.texels.ViewReads;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * A shader that visits every texel of one level of a view. Binding 0 is the view, binding 1 a buffer of uvec4.
 *
 * @param shaderFormat says whether texels are floats, or unsigned or signed integers
 * @param qualifier a storage image's format in GLSL; empty for none
 * @param inert whether the access is in dead code, which the validation layer judges and no driver compiles
 * @param strided whether an invocation takes several texels, because one dispatch cannot have as many invocations
 */
record ComputeShader(
        Op op,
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

    static ComputeShader of(Op op, Image image, View view) {
        Format format = view.aspects().isEmpty() ? view.format() : ViewReads.formatOf(view);

        return new ComputeShader(
                op.on(view.viewType()),
                view.viewType(),
                image.isMultisampled() && view.viewType().isFlat(),
                Encoding.shaderFormat(format),
                op.usesStorageImage() ? qualifierOf(view.format()) : "",
                false,
                Budget.texels(image) > MOST_GROUPS * GROUP_SIZE);
    }

    ComputeShader madeInert() {
        return new ComputeShader(op, viewType, multisampled, shaderFormat, qualifier, true, false);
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
                op == Op.SAMPLE && viewType.isCube(),
                "statement",
                (inert ? "if (false) " : "") + statement()));
        return Glsl.render("access.comp", values);
    }

    private String dimensions() {
        String shape = viewType.isCube() ? "Cube" : viewType.imageType().label();
        return shape + (multisampled ? "MS" : "") + (viewType.isArray() ? "Array" : "");
    }

    private String statement() {
        String sample = multisampled ? ", s" : "";
        String bits = shaderFormat == Format.R32G32B32A32_SFLOAT ? "floatBitsToUint" : "uvec4";
        return switch (op) {
            case SAMPLE ->
                multisampled
                        ? read(bits, "texelFetch(view, " + texel() + ", s)")
                        : read(bits, "textureLod(view, " + centre() + ", float(level))");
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

    private String centre() {
        return switch (viewType) {
            case TYPE_1D -> "centre.x";
            case TYPE_1D_ARRAY -> "vec2(centre.x, p.z)";
            case TYPE_2D -> "centre.xy";
            case TYPE_2D_ARRAY -> "vec3(centre.xy, p.z)";
            case TYPE_3D -> "centre";
            case CUBE -> "direction(centre.xy, p.z)";
            case CUBE_ARRAY -> "vec4(direction(centre.xy, p.z % 6), p.z / 6)";
        };
    }
}
