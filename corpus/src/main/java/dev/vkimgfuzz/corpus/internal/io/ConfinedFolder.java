package dev.vkimgfuzz.corpus.internal.io;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.corpus.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A folder whose links are not followed, since it may come from someone else's archive. {@code root} itself may be a
 * link. The methods take paths relative to it.
 */
public record ConfinedFolder(Path root) {
    /** The first link on the way to {@code relative}, which may be that file itself. */
    public Optional<Path> linkOnWayTo(Path relative) {
        if (relative.isAbsolute() || relative.normalize().startsWith("..")) {
            throw new IllegalArgumentException(relative + " is not inside " + root);
        }
        Path reached = root;
        for (Path part : relative) {
            reached = reached.resolve(part);
            if (!reached.equals(root) && Files.isSymbolicLink(reached)) {
                return Optional.of(reached);
            }
        }
        return Optional.empty();
    }

    /** The full path. Throws {@link BadInputException} if it is a link or lies behind one. */
    public Path resolve(Path relative) {
        Optional<Path> link = linkOnWayTo(relative);
        if (link.isPresent()) {
            throw new BadInputException(
                    link.get().toString(),
                    "is a link, and links inside " + root + " are not followed; remove it or put a copy in its place");
        }
        return root.resolve(relative);
    }

    /** Writes a file whole. A link of that name is replaced, and a linked folder on the way is refused. */
    public void write(Path relative, byte[] bytes) {
        AtomicFiles.replace(resolve(relative.resolveSibling("")).resolve(relative.getFileName()), bytes);
    }

    /** The regular files under a folder, without links and what lies behind them. */
    public List<Path> files(Path relative) throws IOException {
        return under(relative, path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS));
    }

    public List<Path> links(Path relative) throws IOException {
        return under(relative, Files::isSymbolicLink);
    }

    private List<Path> under(Path relative, Predicate<Path> wanted) throws IOException {
        Path start = resolve(relative);
        if (!Files.isDirectory(start)) {
            return List.of();
        }
        try (Stream<Path> all = Files.walk(start)) {
            return all.filter(wanted)
                    .map(path -> relative.resolve(start.relativize(path)))
                    .toList();
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }
}
