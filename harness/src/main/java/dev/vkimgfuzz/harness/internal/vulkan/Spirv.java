package dev.vkimgfuzz.harness.internal.vulkan;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compilation_status_success;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compile_into_spv;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compile_options_initialize;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compile_options_set_target_env;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compiler_initialize;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compute_shader;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_env_version_vulkan_1_1;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_fragment_shader;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_result_get_bytes;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_result_get_compilation_status;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_result_get_error_message;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_result_release;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_target_env_vulkan;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_vertex_shader;

import dev.vkimgfuzz.harness.internal.calls.Shader;
import java.nio.IntBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lwjgl.util.shaderc.Shaderc;

/** Compiles GLSL for Vulkan 1.1. The set of sources is small, so every result is kept. */
public final class Spirv {
    static {
        Natives.inTurn(Shaderc::getLibrary);
    }

    private static final long COMPILER = shaderc_compiler_initialize();
    private static final long OPTIONS = shaderc_compile_options_initialize();
    private static final Map<String, int[]> COMPILED = new ConcurrentHashMap<>();

    static {
        shaderc_compile_options_set_target_env(OPTIONS, shaderc_target_env_vulkan, shaderc_env_version_vulkan_1_1);
    }

    private Spirv() {}

    public static int[] compile(Shader shader) {
        String source = shader.source();
        int kind = switch (shader.stage()) {
            case VERTEX -> shaderc_vertex_shader;
            case FRAGMENT -> shaderc_fragment_shader;
            case COMPUTE -> shaderc_compute_shader;
        };
        return COMPILED.computeIfAbsent(source, unused -> {
                    long result = shaderc_compile_into_spv(COMPILER, source, kind, "shader", "main", OPTIONS);
                    try {
                        if (shaderc_result_get_compilation_status(result) != shaderc_compilation_status_success) {
                            throw new IllegalStateException(shaderc_result_get_error_message(result) + source);
                        }
                        IntBuffer code =
                                requireNonNull(shaderc_result_get_bytes(result)).asIntBuffer();
                        int[] words = new int[code.remaining()];
                        code.get(words);
                        return words;
                    } finally {
                        shaderc_result_release(result);
                    }
                })
                .clone();
    }
}
