package dev.vkimgfuzz.harness.internal.calls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.internal.vulkan.Natives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** LWJGL has worked out the same facts by itself. */
class RegistryTest {
    private static final List<String> NAMES =
            IntStream.range(0, Registry.size()).mapToObj(Registry::nameOf).toList();
    private static final Path PLAN = Path.of("src/main/java/dev/vkimgfuzz/harness/internal/plan");

    private static int constant(Class<?> struct, String name) throws ReflectiveOperationException {
        return struct.getField(name.toUpperCase(Locale.ROOT)).getInt(null);
    }

    @Test
    void sizesOffsetsAndStructureTypesAreThoseOfTheBindings() throws ReflectiveOperationException {
        Natives.load();
        // The bindings have nothing of QNX.
        List<Type> structs = NAMES.stream()
                .filter(name -> name.startsWith("Vk") && !name.endsWith("QNX"))
                .map(Registry::type)
                .toList();
        assertThat(structs).hasSizeGreaterThan(100);
        for (Type type : structs) {
            Class<?> binding = Class.forName("org.lwjgl.vulkan." + type.name());
            assertThat(type.size()).as(type.name()).isEqualTo(constant(binding, "sizeof"));
            for (Member member : type.members()) {
                assertThat(member.offset())
                        .as(type.name() + "." + member.name())
                        .isEqualTo(constant(binding, member.name()));
            }
            if (type.sType() != null) {
                Object made = binding.getMethod("create").invoke(null);
                binding.getMethod("sType$Default").invoke(made);
                assertThat(binding.getMethod("sType").invoke(made))
                        .as(type.name())
                        .isEqualTo((int) type.sType().value());
            }
        }
    }

    @Test
    void theTableHasAllThatPlansName() throws IOException {
        Pattern literal = Pattern.compile("\"((?:vk|Vk|VK_)\\w+)\"");
        try (Stream<Path> files = Files.list(PLAN)) {
            for (Path file : files.toList()) {
                assertThat(literal.matcher(Files.readString(file))
                                .results()
                                .map(found -> found.group(1))
                                .toList())
                        .as("%s; run tools/RegistryTable.java", file.getFileName())
                        .isSubsetOf(NAMES);
            }
        }
    }
}
