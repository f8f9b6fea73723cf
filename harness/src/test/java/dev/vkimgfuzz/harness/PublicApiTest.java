package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The list of the API only grows: a line that was released is never changed or removed. */
class PublicApiTest {
    private static final Path LISTED = Path.of("src/test/resources/public-api.txt");
    private static final Path BUILT = Path.of("target/public-api.txt");

    private static final List<String> API = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("dev.vkimgfuzz").stream()
                    .filter(type -> !type.getName().matches(".*\\.internal\\..*|.*Builder(\\$.*)?"))
                    .map(JavaClass::reflect)
                    .filter(PublicApiTest::isVisible)
                    .flatMap(PublicApiTest::signatures)
                    .distinct()
                    .sorted()
                    .toList();

    @Test
    void theApiIsAsListed() throws IOException {
        Files.write(BUILT, API);
        List<String> listed = Files.readAllLines(LISTED);

        assertThat(listed.stream().filter(line -> !API.contains(line)))
                .as("gone from the API, which breaks its users")
                .isEmpty();
        assertThat(API.stream().filter(line -> !listed.contains(line)))
                .as("new in the API; if it is to stay for good, copy %s to %s", BUILT, LISTED)
                .isEmpty();
    }

    @Test
    void noSignatureNamesAnInternalType() {
        assertThat(API).isNotEmpty().noneMatch(line -> line.contains("internal."));
    }

    private static boolean isVisible(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> signatures(Class<?> type) {
        Stream<Member> members = Stream.<Member[]>of(
                        type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of);
        String name = type.getName().substring("dev.vkimgfuzz.".length());
        return Stream.concat(
                Stream.of(name),
                members.filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                        .filter(member -> !member.getName().matches("equals|hashCode|toString|values|valueOf"))
                        .map(member -> name + " " + signature(member)));
    }

    /** Types go by their simple names, but for internal ones. */
    private static String signature(Member member) {
        String full = member instanceof Field field ? field.toGenericString() : ((Executable) member).toGenericString();
        return full.replace(member.getDeclaringClass().getName() + ".", "")
                .replaceAll("\\b(public|final|abstract|default|synchronized) ", "")
                .replaceAll("\\b(java|net|org|dev)(\\.(?!internal\\.)[a-z][a-z0-9]*)+\\.(?=[A-Z])", "");
    }
}
