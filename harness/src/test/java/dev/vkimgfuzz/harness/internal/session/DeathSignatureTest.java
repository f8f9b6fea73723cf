package dev.vkimgfuzz.harness.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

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

    @Test
    void anAssertionIsToldByItsTextWithoutItsLine() {
        assertThat(DeathSignature.ofCrash(
                        "SIGABRT", FRAMES.formatted("a", 1, 1), "java: ../isl.c:12: f: Assertion `w > 0' failed."))
                .isEqualTo("SIGABRT in vkCreateImage: w > 0");
    }

    @Test
    void aSanitizerReportIsToldByItsKindAndFirstOwnFrame() {
        assertThat(DeathSignature.ofSanitizer("ERROR: AddressSanitizer: heap-buffer-overflow on address 0x60\n"
                        + " #0 0x7f in __interceptor_memcpy\n #1 0x7e in copy_rows copy.c:3"))
                .isEqualTo("AddressSanitizer: heap-buffer-overflow at copy_rows");
    }
}
