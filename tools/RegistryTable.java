import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * Writes the commands, structs and constants that plans name, with all that these refer to, from the Vulkan registry.
 * Run it in the project's root: {@code java tools/RegistryTable.java PATH/vk.xml}.
 */
public final class RegistryTable {
    private static final String HARNESS = "dev/vkimgfuzz/harness/internal/";
    private static final String ORACLES = "oracles/src/main/java/dev/vkimgfuzz/oracles/";
    private static final Path TABLE = Path.of("harness/src/main/resources", HARNESS, "calls/registry.tsv");
    private static final List<String> SOURCES = List.of(
            "harness/src/main/java/" + HARNESS + "plan", ORACLES + "model/Op.java", ORACLES + "profile/Extension.java");
    private static final Pattern LITERAL = Pattern.compile("\"((?:vk|Vk|VK_)\\w+)\"");
    private static final Pattern ARRAY = Pattern.compile("\\[(\\w+)]");
    private static final int POINTER = 8;

    /** The headers of Vulkan 1.3.239, which C programs must compile with, may lack extensions from this number on. */
    private static final int FIRST_RECENT_EXTENSION = 400;

    /** {@code guard} is the macro that a header with it defines; "-" if every header has it. */
    private record Origin(String name, String guard) {}

    private record Shape(int size, int alignment) {}

    private final Map<String, Element> types = new HashMap<>();
    private final Map<String, Element> commands = new HashMap<>();
    private final Map<String, Set<String>> aliases = new HashMap<>();
    private final Map<String, Long> constants = new HashMap<>();
    private final Map<String, String> extended = new HashMap<>();
    private final Map<String, Origin> origins = new HashMap<>();
    private final Map<String, Shape> shapes = new HashMap<>();
    private final Set<String> enums = new HashSet<>();
    private final Map<String, String> rows = new TreeMap<>();

    private RegistryTable(Element registry) {
        for (Element type : children(children(registry, "types").get(0), "type")) {
            types.put(nameOf(type), type);
        }
        for (Element command : children(children(registry, "commands").get(0), "command")) {
            if (command.hasAttribute("alias")) {
                aliases.computeIfAbsent(command.getAttribute("alias"), unused -> new TreeSet<>())
                        .add(command.getAttribute("name"));
            } else {
                commands.put(nameOf(children(command, "proto").get(0)), command);
            }
        }
        for (Element group : children(registry, "enums")) {
            children(group, "enum").forEach(constant -> define(constant, ""));
        }
        for (Element version : children(registry, "feature")) {
            String number = version.getAttribute("number");
            String guard = number.compareTo("1.4") < 0 ? "-" : "VK_VERSION_" + number.replace('.', '_');
            require(version, new Origin(number, guard), "");
        }
        for (Element extension : children(children(registry, "extensions").get(0), "extension")) {
            String name = extension.getAttribute("name");
            String number = extension.getAttribute("number");
            require(
                    extension,
                    new Origin(name, Integer.parseInt(number) < FIRST_RECENT_EXTENSION ? "-" : name),
                    number);
        }
    }

    public static void main(String[] args) throws Exception {
        if (args.length != 1) {
            System.err.println("usage: java tools/RegistryTable.java PATH/vk.xml");
            System.exit(2);
        }
        RegistryTable table = new RegistryTable(DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(Path.of(args[0]).toFile())
                .getDocumentElement());
        Set<String> named = new TreeSet<>();
        for (String source : SOURCES) {
            try (Stream<Path> files = Files.walk(Path.of(source))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    LITERAL.matcher(Files.readString(file)).results().forEach(found -> named.add(found.group(1)));
                }
            }
        }
        // Barriers put the names of their stage and access bits together from the words in this file.
        String words = Files.readString(Path.of(ORACLES, "internal/sync/Access.java"));
        table.constants.keySet().stream()
                .filter(name -> name.matches("VK_ACCESS_SHADER_(READ|WRITE)_BIT")
                        || words.contains(
                                '"' + name.replaceFirst("VK_(?:PIPELINE_STAGE|ACCESS)_(?:2_)?(\\w+)_BIT$", "$1") + '"'))
                .forEach(named::add);
        named.forEach(table::add);
        table.addRecentConstants(named);
        List<String> lines = new ArrayList<>(
                List.of(
                        "# Generated by tools/RegistryTable.java from the Vulkan registry (Khronos Group), for 64-bit hosts.",
                        "# name\tconstant\tguard\tvalue",
                        "# name\tstruct or union\tguard\tsize\tsType and its value\tmember...",
                        "# name\tcommand\tguard\tresult and origin\taliases\tparameter...",
                        "# A member or parameter is name;offset;C type;kind;bytes of an element;array length or its count's name."));
        table.rows.forEach((name, row) -> lines.add(name + "\t" + row));
        Files.createDirectories(TABLE.getParent());
        Files.write(TABLE, lines);
    }

    private void require(Element owner, Origin origin, String extensionNumber) {
        for (Element block : children(owner, "require")) {
            for (String tag : List.of("type", "command", "enum")) {
                children(block, tag).forEach(one -> origins.putIfAbsent(one.getAttribute("name"), origin));
            }
            children(block, "enum").forEach(constant -> define(constant, extensionNumber));
        }
    }

    private void define(Element constant, String extensionNumber) {
        String name = constant.getAttribute("name");
        String value = constant.getAttribute("value");
        extended.putIfAbsent(name, constant.getAttribute("extends"));
        if (constant.hasAttribute("bitpos")) {
            constants.put(name, 1L << Integer.parseInt(constant.getAttribute("bitpos")));
        } else if (constant.hasAttribute("offset")) {
            String number = constant.hasAttribute("extnumber") ? constant.getAttribute("extnumber") : extensionNumber;
            long size = 1_000_000_000
                    + 1000 * (Long.parseLong(number) - 1)
                    + Long.parseLong(constant.getAttribute("offset"));
            constants.put(name, constant.hasAttribute("dir") ? -size : size);
        } else if (value.matches("-?\\d+|0x\\p{XDigit}+")) {
            constants.put(name, Long.decode(value));
        } else if (value.matches("[\\d.]+F")) {
            constants.put(name, (long) Float.floatToIntBits(Float.parseFloat(value)));
        } else if (value.matches("\\(~\\dU(LL)?\\)")) {
            constants.put(name, ~(long) (value.charAt(2) - '0') & (value.contains("LL") ? -1 : 0xFFFF_FFFFL));
        }
    }

    private void add(String name) {
        if (rows.containsKey(name)) {
            return;
        }
        if (commands.containsKey(name)) {
            addCommand(name);
        } else if (constants.containsKey(name)) {
            rows.put(name, "constant\t" + guardOf(name) + "\t" + constants.get(name));
        } else if (types.containsKey(name)) {
            shapeOf(name);
        }
    }

    /** The model names these by itself, and an older header needs their values. */
    private void addRecentConstants(Set<String> named) {
        origins.forEach((name, origin) -> {
            boolean wanted = origin.guard.startsWith("VK_VERSION") || named.contains(origin.guard);
            if (wanted && constants.containsKey(name) && enums.contains(extended.get(name))) {
                add(name);
            }
        });
    }

    private void addCommand(String name) {
        Element command = commands.get(name);
        List<String> row = new ArrayList<>(List.of(
                "command",
                guardOf(name),
                typeOf(children(command, "proto").get(0)) + " " + origins.get(name).name,
                // KHR before EXT, as the later extension has the behaviour that became core.
                String.join(" ", new TreeSet<>(aliases.getOrDefault(name, Set.of("-"))).descendingSet())));
        List<Element> parameters = children(command, "param");
        for (int i = 0; i < parameters.size(); i++) {
            row.add(describe(parameters.get(i), i * POINTER));
        }
        rows.put(name, String.join("\t", row));
        if (name.startsWith("vkCreate")) {
            add("vkDestroy" + typeOf(parameters.get(parameters.size() - 1)).substring("Vk".length()));
        } else if (name.equals("vkAllocateMemory")) {
            add("vkFreeMemory");
        }
    }

    private Shape shapeOf(String name) {
        Element type = types.get(name);
        if (type.hasAttribute("alias")) {
            return shapeOf(type.getAttribute("alias"));
        }
        if (!type.getAttribute("category").matches("struct|union")) {
            enums.addAll(List.of(name, type.getAttribute("requires"), type.getAttribute("bitvalues")));
            enums.removeAll(List.of("", "VkStructureType"));
            return new Shape(sizeOf(name), sizeOf(name));
        }
        if (!shapes.containsKey(name)) {
            shapes.put(name, addStruct(name, type));
        }
        return shapes.get(name);
    }

    private int sizeOf(String scalar) {
        Element type = types.get(scalar);
        return switch (type.getAttribute("category")) {
            case "handle", "funcpointer" -> POINTER;
            case "enum" -> Integer.BYTES;
            case "bitmask", "basetype" -> sizeOf(typeOf(type));
            default ->
                switch (scalar) {
                    case "char", "uint8_t" -> 1;
                    // What a void pointer leads to is written as 32-bit words.
                    case "uint32_t", "int32_t", "int", "float", "void" -> Integer.BYTES;
                    case "uint64_t", "int64_t", "size_t" -> Long.BYTES;
                    default -> throw new IllegalArgumentException("the size of " + scalar + " is unknown");
                };
        };
    }

    private Shape addStruct(String name, Element type) {
        String category = type.getAttribute("category");
        List<String> members = new ArrayList<>();
        String sType = "-";
        int size = 0;
        int alignment = 1;
        for (Element member : children(type, "member")) {
            if (member.hasAttribute("values")) {
                sType = member.getAttribute("values") + " " + constants.get(member.getAttribute("values"));
            }
            Shape shape = declarationOf(member).contains("*") ? new Shape(POINTER, POINTER) : shapeOf(typeOf(member));
            int offset = category.equals("union") ? 0 : alignUp(size, shape.alignment);
            members.add(describe(member, offset));
            size = Math.max(size, offset + shape.size * Math.max(1, lengthOf(member)));
            alignment = Math.max(alignment, shape.alignment);
        }
        size = alignUp(size, alignment);
        rows.put(
                name,
                String.join("\t", category, guardOf(name), Integer.toString(size), sType, String.join("\t", members)));
        return new Shape(size, alignment);
    }

    private String describe(Element member, int offset) {
        String declaration = declarationOf(member);
        String type = typeOf(member);
        type = types.get(type).hasAttribute("alias") ? types.get(type).getAttribute("alias") : type;
        // No plan has allocation callbacks, so their struct stays out.
        int bytes = type.equals("VkAllocationCallbacks") ? 0 : shapeOf(type).size;
        String category = types.get(type).getAttribute("category");
        String kind = category.matches("struct|union") ? "struct" : category.equals("handle") ? "handle" : "number";
        if (kind.equals("number") && !guardOf(type).equals("-")) {
            type = "uint" + Byte.SIZE * bytes + "_t";
        }
        boolean pointer = declaration.contains("*");
        String count = member.getAttribute("len").matches("\\w+") ? member.getAttribute("len") : "";
        return String.join(
                ";",
                nameOf(member),
                Integer.toString(offset),
                (declaration.startsWith("const") ? "const " : "") + type + (pointer ? "*" : ""),
                kind,
                Integer.toString(bytes),
                pointer ? count : lengthOf(member) > 0 ? Integer.toString(lengthOf(member)) : "");
    }

    private int lengthOf(Element member) {
        Matcher array = ARRAY.matcher(declarationOf(member));
        if (!array.find()) {
            return 0;
        }
        return array.group(1).matches("\\d+")
                ? Integer.parseInt(array.group(1))
                : constants.get(array.group(1)).intValue();
    }

    private String guardOf(String name) {
        return origins.containsKey(name) ? origins.get(name).guard : "-";
    }

    private static int alignUp(int value, int alignment) {
        return (value + alignment - 1) / alignment * alignment;
    }

    private static String declarationOf(Element member) {
        children(member, "comment").forEach(member::removeChild);
        return member.getTextContent().strip();
    }

    private static String typeOf(Element member) {
        return children(member, "type").get(0).getTextContent();
    }

    private static String nameOf(Element element) {
        List<Element> names = children(element, "name");
        List<Element> proto = children(element, "proto");
        if (!proto.isEmpty()) {
            return nameOf(proto.get(0));
        }
        return names.isEmpty() ? element.getAttribute("name") : names.get(0).getTextContent();
    }

    /** Those that belong to Vulkan, and not only to Vulkan SC. */
    private static List<Element> children(Element parent, String tag) {
        List<Element> found = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child && child.getTagName().equals(tag)) {
                String apis = child.getAttribute("api") + child.getAttribute("supported");
                if (apis.isEmpty() || List.of(apis.split(",")).contains("vulkan")) {
                    found.add(child);
                }
            }
        }
        return found;
    }
}
