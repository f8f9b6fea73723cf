package dev.vkimgfuzz.harness.internal.jazzer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.io.ConfinedFolder;
import dev.vkimgfuzz.generators.internal.choice.ByteChoices;
import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A folder of the cases that reached something new, each named by its content. It may also hold what the first release
 * kept: the generator's decisions as bytes.
 */
public record KeptCases(Path folder) {
    private static final String ENDING = ".json";
    /** No case takes more decisions. */
    private static final int MOST_BYTES = 1 << 12;

    /** Sorted; none if there is no such folder. Links are not followed. */
    public List<String> names() {
        if (!Files.isDirectory(folder, NOFOLLOW_LINKS)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> Files.isRegularFile(file, NOFOLLOW_LINKS))
                    .map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> !name.startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new EnvironmentException("list " + folder, e);
        }
    }

    /** {@code generator} makes a case of a file of decisions. */
    public Case read(String name, Function<Choices, Case> generator) {
        return name.endsWith(ENDING)
                ? CaseFiles.read(folder.resolve(name))
                : generator.apply(new ByteChoices(decisions(name)));
    }

    /** Returns the case's name. */
    public String add(Case subject) {
        return write(CaseFiles.toJson(subject.withBefore(List.of())).getBytes(UTF_8), ENDING);
    }

    public void addAll(KeptCases other) {
        new ConfinedFolder(folder.resolveSibling("")).resolve(folder.getFileName());
        for (String name : other.names()) {
            if (name.endsWith(ENDING)) {
                add(CaseFiles.read(other.folder.resolve(name)));
            } else {
                write(other.decisions(name), "");
            }
        }
    }

    private byte[] decisions(String name) {
        try (InputStream in = Files.newInputStream(folder.resolve(name))) {
            return in.readNBytes(MOST_BYTES);
        } catch (IOException e) {
            throw new EnvironmentException("read " + folder.resolve(name), e);
        }
    }

    private String write(byte[] content, String ending) {
        try {
            String name =
                    HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(content)) + ending;
            if (!Files.exists(folder.resolve(name), NOFOLLOW_LINKS)) {
                new ConfinedFolder(folder).write(Path.of(name), content);
            }
            return name;
        } catch (UncheckedIOException e) {
            throw new EnvironmentException("write to " + folder, requireNonNull(e.getCause()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
