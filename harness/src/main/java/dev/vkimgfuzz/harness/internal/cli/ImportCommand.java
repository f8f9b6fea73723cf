package dev.vkimgfuzz.harness.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.capture.Importer;
import dev.vkimgfuzz.corpus.internal.capture.Tally;
import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.io.IoCause;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import dev.vkimgfuzz.harness.internal.report.CaseText;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description =
                "Makes cases of a GFXReconstruct capture in JSON, an api_dump log, or a pasted VkImageCreateInfo.",
        exitCodeList = {
            "0:the file was read, or as much of it as was written",
            "2:it is of another kind, is damaged, or holds no image; cases before the damage are kept",
            "3:a case could not be written"
        })
final class ImportCommand extends Subcommand {
    private static final long PROGRESS_NANOS = 2_000_000_000L;

    @Parameters(paramLabel = "FILE", description = "The file, gzipped or not, or - for standard input.")
    private Path file;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the cases. What it holds stays.")
    private Path out;

    @Mixin
    private Verbosity verbosity;

    private final Set<String> written = new HashSet<>();
    private long groups;

    @Override
    public Integer call() {
        Tally tally = read();
        if (!verbosity.isQuiet() || groups == 0) {
            tally.leftOut()
                    .forEach((what, count) ->
                            out().printf(Locale.ROOT, "%,11d left out: %s%n", count, FindingText.printable(what)));
        }
        out().printf(
                        Locale.ROOT,
                        "%,d calls, %,d groups of images, %,d distinct cases in %s%n",
                        tally.calls(),
                        groups,
                        written.size(),
                        out);
        if (tally.damage().isPresent()) {
            throw new BadInputException(
                    file.toString(),
                    "the rest cannot be read: " + tally.damage().get());
        }
        if (groups == 0) {
            throw new BadInputException(file.toString(), "it creates no image that a case can hold");
        }
        return Exit.NOTHING_NEW;
    }

    private Tally read() {
        if (Files.exists(out) && !Files.isDirectory(out)) {
            throw new BadInputException(out.toString(), "this is a file; name a folder");
        }
        boolean piped = TextFiles.isStandardInput(file);
        try (InputStream in = piped ? System.in : Files.newInputStream(file)) {
            return Importer.read(new Counted(in, piped ? 0 : Files.size(file)), file.toString(), this::write);
        } catch (IOException e) {
            throw new BadInputException(file.toString(), "cannot read it: " + IoCause.of(e));
        }
    }

    /** The name follows from the content, so a second import adds only what is new. */
    private void write(Case subject) {
        groups++;
        Image first = subject.images().get(0);
        String json = CaseFiles.toJson(subject);
        String hash = UUID.nameUUIDFromBytes(json.getBytes(UTF_8)).toString().replace("-", "");
        String name = (first.format().label() + "." + first.extent()).toLowerCase(Locale.ROOT) + "."
                + hash.substring(0, 12) + ".json";
        if (written.add(name)) {
            AtomicFiles.create(out.resolve(name), json);
            if (verbosity.isVerbose()) {
                out().println(FindingText.block(name, CaseText.lines(subject)));
            }
        }
    }

    /** Tells now and then how far the reading has come. */
    private final class Counted extends FilterInputStream {
        private final long size;
        private long bytes;
        private long told = System.nanoTime();

        Counted(InputStream in, long size) {
            super(in);
            this.size = size;
        }

        @Override
        public int read(byte[] into, int from, int most) throws IOException {
            int count = super.read(into, from, most);
            bytes += Math.max(0, count);
            if (System.nanoTime() - told > PROGRESS_NANOS && !verbosity.isQuiet()) {
                told = System.nanoTime();
                err().printf(
                                Locale.ROOT,
                                "%,d%s MB, %,d cases%n",
                                bytes / 1_000_000,
                                size == 0 ? "" : String.format(Locale.ROOT, " of %,d", size / 1_000_000),
                                written.size());
            }
            return count;
        }
    }
}
