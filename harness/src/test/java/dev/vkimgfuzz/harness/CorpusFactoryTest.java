package dev.vkimgfuzz.harness;

import dev.vkimgfuzz.harness.testing.Drivers;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The test factory that docs/java-tests.md shows. */
class CorpusFactoryTest {
    @TestFactory
    Stream<DynamicTest> corpus() {
        Drivers.swiftShader();
        Driver driver = Driver.open("swiftshader");
        return CorpusTests.of(driver, Path.of("../corpus/cases/seed")).onClose(driver::close);
    }
}
