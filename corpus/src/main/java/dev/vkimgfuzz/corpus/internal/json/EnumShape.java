package dev.vkimgfuzz.corpus.internal.json;

import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.VkEnum;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** An enum: written by its label, read by every spelling that Vulkan has for it. */
final class EnumShape implements Shape {
    private static final Pattern SUFFIX = Pattern.compile("(_BIT)?(_?(KHR|EXT)|_QNX|_AMD)?$");

    private static final ClassValue<EnumShape> ALL = new ClassValue<>() {
        @Override
        protected EnumShape computeValue(Class<?> type) {
            return new EnumShape(type);
        }
    };

    private final List<Object> constants;
    private final List<String> labels = new ArrayList<>();
    private final Map<Object, String> labelByConstant = new HashMap<>();
    private final Map<String, Object> byLabel = new HashMap<>();
    private final Map<String, Object> byStem = new HashMap<>();
    private final Pattern prefix;
    private final String noun;

    private EnumShape(Class<?> type) {
        constants = List.of(type.getEnumConstants());
        prefix = Pattern.compile("^" + prefixOf(constants.get(0)));
        noun = type.getSimpleName().replaceAll("\\B(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
        for (Object constant : constants) {
            String label = labelOf((Enum<?>) constant);
            labels.add(label);
            labelByConstant.put(constant, label);
            byLabel.put(label, constant);
            byStem.put(stem(label), constant);
        }
    }

    static EnumShape of(Class<?> type) {
        return ALL.get(type);
    }

    List<Object> constants() {
        return constants;
    }

    String label(Object constant) {
        return Objects.requireNonNull(labelByConstant.get(constant));
    }

    /** The constant that {@code name} spells; an error at the current token if there is none. */
    Object named(String name, Input in) {
        Object constant = byLabel.get(name);
        if (constant == null) {
            constant = byStem.get(stem(name));
        }
        if (constant != null) {
            return constant;
        }
        Optional<BigInteger> number = Numbers.parse(name);
        for (Object candidate : constants) {
            if (candidate instanceof VkEnum vk && number.equals(Optional.of(BigInteger.valueOf(vk.value())))) {
                return candidate;
            }
        }
        String typed = labels.get(0).startsWith("VK_") ? name : stem(name);
        String remedy = number.isPresent() && labels.get(0).equals("1")
                ? "use a power of two up to 64"
                : Suggestions.forName(typed, labels);
        throw in.error("unknown " + noun + " " + Suggestions.quote(name) + "; " + remedy);
    }

    @Override
    public Object read(Input in) {
        return named(in.word("a name such as \"" + labels.get(0) + '"'), in);
    }

    @Override
    public void write(Object value, StringBuilder out) {
        if (value instanceof SampleCount count) {
            out.append(count.value());
        } else {
            Scalar.STRING.write(label(value), out);
        }
    }

    @Override
    public Object blank() {
        return constants.get(0);
    }

    /** What all spellings of one name have in common. */
    private String stem(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        return SUFFIX.matcher(prefix.matcher(upper).replaceFirst("")).replaceFirst("");
    }

    private static String prefixOf(Object constant) {
        if (constant instanceof FormatFeature) {
            return "VK_FORMAT_FEATURE_(2_)?";
        }
        return constant instanceof VkEnum vk ? vk.vk().prefix() : "VK_";
    }

    private static String labelOf(Enum<?> constant) {
        if (constant instanceof Op op) {
            return op.command();
        }
        try {
            Method label = constant.getDeclaringClass().getMethod("label");
            label.setAccessible(true);
            return (String) label.invoke(constant);
        } catch (NoSuchMethodException e) {
            return constant.name();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
