package dev.vkimgfuzz.corpus.internal.profile;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import dev.vkimgfuzz.corpus.internal.json.Node;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file in the Vulkan Profiles format: a device's report, or requirements on devices. */
public final class VulkanProfiles {
    private static final Pattern VERSION = Pattern.compile("1\\.(\\d{1,2})(\\.\\d+)?");

    private final Path file;
    private final Node root;

    private VulkanProfiles(Path file, Node root) {
        this.file = file;
        this.root = root;
    }

    /** Throws {@link BadInputException} if {@code text}, the content of {@code file}, is malformed or has no profile. */
    public static VulkanProfiles parse(String text, Path file) {
        try (JsonParser parser = Node.parser(new StringReader(text))) {
            parser.nextToken();
            Node root = Node.read(parser, TextFiles.MAX_BYTES);
            if (root.get("profiles").fields().isEmpty()) {
                throw new BadInputException(file.toString(), "\"profiles\" is missing or empty");
            }
            return new VulkanProfiles(file, root);
        } catch (JsonProcessingException e) {
            JsonLocation at = Objects.requireNonNullElse(e.getLocation(), JsonLocation.NA);
            throw new BadInputException(file.toString(), at.getLineNr(), at.getColumnNr(), e.getOriginalMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<String> names() {
        return List.copyOf(root.get("profiles").fields().keySet());
    }

    public DeviceProfile profile(String name) {
        if (!names().contains(name)) {
            throw new BadInputException(
                    file.toString(),
                    "has no profile " + Suggestions.quote(name) + "; " + Suggestions.forName(name, names()));
        }
        Matcher version = VERSION.matcher(
                root.get("profiles").get(name).get("api-version").word());
        if (!version.matches()) {
            throw new BadInputException(file.toString(), name + " needs an \"api-version\" such as \"1.3.204\"");
        }
        Capabilities sum = new Capabilities();
        addTo(sum, name, new HashSet<>());
        return sum.toProfile(name, Integer.parseInt(version.group(1)));
    }

    private void addTo(Capabilities sum, String name, Set<String> added) {
        if (!added.add(name)) {
            return;
        }
        Node profile = root.get("profiles").get(name);
        for (Node required : profile.get("profiles").items()) {
            holderOf(required.word(), name).addTo(sum, required.word(), added);
        }
        for (Node capability : profile.get("capabilities").items()) {
            // A list is a choice, of which no part is certain.
            if (capability.items().size() <= 1) {
                String key = capability.items().isEmpty()
                        ? capability.word()
                        : capability.items().get(0).word();
                if (!root.get("capabilities").fields().containsKey(key)) {
                    throw new BadInputException(
                            file.toString(),
                            name + " names the capability " + Suggestions.quote(key) + ", which the file lacks");
                }
                sum.add(root.get("capabilities").get(key));
            }
        }
    }

    /** Android's profiles each build on the last one, which has a file of its own name. */
    private VulkanProfiles holderOf(String required, String by) {
        if (names().contains(required)) {
            return this;
        }
        Optional<Path> beside = Optional.of(required)
                .filter(name -> name.matches("\\w+"))
                .map(name -> file.resolveSibling(name + ".json"))
                .filter(Files::isRegularFile);
        return beside.map(other -> parse(TextFiles.read(other), other))
                .filter(other -> other.names().contains(required))
                .orElseThrow(() -> new BadInputException(
                        file.toString(), by + " builds on " + required + "; put " + required + ".json beside it"));
    }
}
