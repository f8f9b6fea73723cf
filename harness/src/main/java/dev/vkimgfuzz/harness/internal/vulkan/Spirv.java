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
import dev.vkimgfuzz.harness.internal.driver.Cache;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.Map;
import org.lwjgl.Version;
import org.lwjgl.util.shaderc.Shaderc;

/** Compiles GLSL for Vulkan 1.1. The set of sources is small, so every result is kept. */
public final class Spirv {
    private static final Map<Shader, int[]> COMPILED = new HashMap<>();
    private static final ShaderCache CACHE = new ShaderCache(Cache.lasting("shaders")
            .map(folder -> folder.resolve("lwjgl-" + Version.getVersion().replaceAll("[^\\w.]", "-"))));

    /** Loaded with the first shader that the cache lacks. */
    private static final class Compiler {
        static {
            Natives.inTurn(Shaderc::getLibrary);
        }

        private static final long HANDLE = shaderc_compiler_initialize();
        private static final long OPTIONS = shaderc_compile_options_initialize();

        static {
            shaderc_compile_options_set_target_env(OPTIONS, shaderc_target_env_vulkan, shaderc_env_version_vulkan_1_1);
        }

        static int[] compile(Shader shader) {
            int kind = switch (shader.stage()) {
                case VERTEX -> shaderc_vertex_shader;
                case FRAGMENT -> shaderc_fragment_shader;
                case COMPUTE -> shaderc_compute_shader;
            };
            long result = shaderc_compile_into_spv(HANDLE, shader.source(), kind, "shader", "main", OPTIONS);
            try {
                if (shaderc_result_get_compilation_status(result) != shaderc_compilation_status_success) {
                    throw new IllegalStateException(shaderc_result_get_error_message(result) + shader.source());
                }
                IntBuffer code =
                        requireNonNull(shaderc_result_get_bytes(result)).asIntBuffer();
                int[] words = new int[code.remaining()];
                code.get(words);
                return words;
            } finally {
                shaderc_result_release(result);
            }
        }
    }

    private Spirv() {}

    public static synchronized int[] compile(Shader shader) {
        return COMPILED.computeIfAbsent(
                        shader, unused -> CACHE.get(shader.stage() + shader.source(), () -> Compiler.compile(shader)))
                .clone();
    }
}
