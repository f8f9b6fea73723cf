package dev.vkimgfuzz.harness.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeathSignatureTest {
    private static final String FRAMES =
            " in vkCreateImage\n  at [libc.so.6+0x8aeec]\n  at [libc.so.6+0x3bfb2]  raise+0x12\n  at [%s.so+0x%x]  isl_surf_init.part.0+0x%x";

    @Test
    void aCrashIsToldByItsCallAndTheDriversTopFunctionInAnyBuild() {
        assertThat(List.of(
                        DeathSignature.ofCrash("SIGSEGV", FRAMES.formatted("old", 16, 4), ""),
                        DeathSignature.ofCrash("SIGSEGV", FRAMES.formatted("new", 99, 7), "chatter")))
                .containsOnly("SIGSEGV in vkCreateImage at isl_surf_init");
    }

    @Test
    void aStrippedDriverOrCompiledCodeGivesNoFunction() {
        assertThat(DeathSignature.ofCrash("SIGSEGV", "\n  at [lvp.so+0x12]\n  at [lvp.so+0x34]  start+0x1", ""))
                .isEqualTo("SIGSEGV");
        assertThat(DeathSignature.ofCrash("SIGSEGV", "\n  at 0x00007f319c14c618", ""))
                .isEqualTo("SIGSEGV");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "java: ../isl.c:12: f: Assertion `w > 0' failed. | assertion in f: w > 0",
                "java: a.cpp:7: bool aco::ok(const aco::Op&): Assertion `!\"bad: 2\"' failed. | assertion in aco::ok: !\"bad: 2\"",
                "Assertion failed: w > 0 (../isl.c: f: 12) | assertion in f: w > 0",
                "../../src/Vulkan/VkFormat.cpp:90 ABORT: format 37 | assertion in VkFormat.cpp: format N"
            })
    void anAssertionIsToldByItsTextAndFunctionWhateverTheCall(String output, String signature) {
        assertThat(DeathSignature.ofCrash("SIGABRT", FRAMES.formatted("a", 1, 1), output))
                .isEqualTo(signature);
    }

    @Test
    void aPanicIsToldByItsOwnMessageAndNotByTheOneThatFollowsAtTheBorderToC() {
        String output = """
                thread '<unnamed>' (4711) panicked at ../src/nil/image.rs:30:9:
                assertion `left == right` failed
                  left: 3
                 right: 1
                note: run with RUST_BACKTRACE=1
                thread '<unnamed>' (4711) panicked at library/core/src/panicking.rs:225:5:
                panic in a function that cannot unwind
                """;
        assertThat(DeathSignature.ofCrash("SIGABRT", "", output))
                .isEqualTo("panic in image.rs: assertion `left == right` failed");
        assertThat(Assertion.in(output, "SIGABRT").orElseThrow().headline())
                .endsWith("left: 3, right: 1`, at src/nil/image.rs:30");
    }

    @Test
    void aPanicThatTheDriverCaughtIsNotTakenForALaterDeath() {
        String caught = "panicked at src/image.rs:3:9:\nbad stride\n";
        assertThat(DeathSignature.ofCrash("SIGABRT", "", caught + "panicked at src/format.rs:1:9:\nbad format\n"))
                .isEqualTo("panic in format.rs: bad format");
        assertThat(DeathSignature.ofCrash("SIGSEGV", "", caught)).isEqualTo("SIGSEGV");
    }

    @Test
    void aSanitizerReportIsToldByItsKindAndFirstOwnFrame() {
        assertThat(DeathSignature.ofSanitizer("ERROR: AddressSanitizer: heap-buffer-overflow on address 0x60\n"
                        + " #0 0x7f in __interceptor_memcpy\n #1 0x7e in copy_rows copy.c:3"))
                .isEqualTo("AddressSanitizer: heap-buffer-overflow at copy_rows");
    }
}
