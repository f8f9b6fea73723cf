package dev.vkimgfuzz.corpus.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
    @TempDir
    Path folder;

    @Test
    void createsFoldersReplacesAndLeavesNothingElse() {
        Path file = folder.resolve("a/b/c.txt");
        AtomicFiles.write(file, "first");
        AtomicFiles.write(file, "second");
        assertThat(file).hasContent("second");
        assertThat(file.getParent().toFile().list()).containsExactly("c.txt");
    }

    @Test
    void namesAFileThatStandsWhereAFolderShould() throws IOException {
        Path obstacle = Files.writeString(folder.resolve("a"), "kept");
        assertThatThrownBy(() -> AtomicFiles.write(obstacle.resolve("b"), "x"))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessage("cannot write " + obstacle.resolve("b") + ": " + obstacle + " exists and is not a folder");
        assertThat(obstacle).hasContent("kept");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void removesItsTemporaryFileWhenTheRenameFails() {
        Path file = folder.resolve("x".repeat(300));
        assertThatThrownBy(() -> AtomicFiles.write(file, "x")).hasMessageStartingWith("cannot write " + file);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void givesOrdinaryPermissionsAndWritesThroughALink() throws IOException {
        Path ordinary = Files.writeString(folder.resolve("ordinary"), "");
        Path file = folder.resolve("file");
        AtomicFiles.write(file, "first");
        AtomicFiles.write(Files.createSymbolicLink(folder.resolve("link"), file), "second");
        assertThat(file).hasContent("second");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(Files.getPosixFilePermissions(ordinary));
    }

    @Test
    void putsCausesIntoWords() {
        assertThat(IoCause.of(new IOException("No space left on device"))).isEqualTo("No space left on device");
        assertThat(IoCause.of(new java.nio.file.AccessDeniedException("out/.1.tmp")))
                .isEqualTo("permission denied");
    }
}
