package dev.vkimgfuzz.harness.internal.jazzer;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.vkimgfuzz.corpus.internal.io.ConfinedFolder;
import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.generators.internal.choice.RecordingChoices;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The inputs that Jazzer starts from. A stored case has no bytes, so the generated case most like it stands in for it. */
public final class Seeds {
    private static final int PLAIN = 256;
    private static final int SEARCHED = 2048;
    /** Without these, each decision that a mutation adds would be the plainest one. */
    private static final int SPARE_BYTES = 32;

    private Seeds() {}

    /** Adds to {@code folder} an input for each landmark, and if it was {@code empty} some random ones too. */
    public static void plant(
            Path folder, boolean empty, List<Landmark> landmarks, long seed, Function<Choices, Case> generator) {
        int[] best = new int[landmarks.size()];
        Map<Integer, byte[]> nearest = new HashMap<>();
        for (int i = 0; i < SEARCHED; i++) {
            // One case of each stretch, since the cases of a stretch share their scenario.
            RecordingChoices choices = new RecordingChoices(new SeededChoices(seed, (long) i * SeededChoices.STRETCH));
            Case subject = generator.apply(choices);
            for (int spare = 0; spare < SPARE_BYTES; spare++) {
                choices.below(1 << Byte.SIZE);
            }
            byte[] input = choices.bytes();
            if (input.length > Journal.LONGEST_INPUT) {
                continue;
            }
            if (empty && i < PLAIN) {
                write(folder, input);
            }
            Landmark own = Landmark.of(subject, Traits.of(subject));
            for (int at = 0; at < best.length; at++) {
                int likeness = landmarks.get(at).likeness(own);
                if (likeness > best[at]) {
                    best[at] = likeness;
                    nearest.put(at, input);
                }
            }
        }
        nearest.values().forEach(input -> write(folder, input));
    }

    /** The inputs in a folder; none if there is no such folder. Links are not followed. */
    public static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder, NOFOLLOW_LINKS)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> Files.isRegularFile(file, NOFOLLOW_LINKS))
                    .toList();
        } catch (IOException e) {
            throw new EnvironmentException("list " + folder, e);
        }
    }

    /** Adds the inputs of another folder. */
    public static void copy(Path from, Path folder) {
        new ConfinedFolder(folder.resolveSibling("")).resolve(folder.getFileName());
        for (Path file : list(from)) {
            try (InputStream in = Files.newInputStream(file)) {
                write(folder, in.readNBytes(Journal.LONGEST_INPUT));
            } catch (IOException e) {
                throw new EnvironmentException("read " + file, e);
            }
        }
    }

    /** Names the file by its content, as Jazzer does. Any bytes give a case, so half a file does no harm. */
    private static void write(Path folder, byte[] input) {
        try {
            String name =
                    HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(input));
            if (!Files.exists(folder.resolve(name), NOFOLLOW_LINKS)) {
                Files.write(folder.resolve(name), input);
            }
        } catch (IOException e) {
            throw new EnvironmentException("write to " + folder, e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
