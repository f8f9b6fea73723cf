package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.calls.Member;
import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Shader;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.calls.Type;
import dev.vkimgfuzz.harness.internal.calls.Value;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Prints calls and structs. A member that is 0 is left out. */
final class Literals implements Value.Sink {
    /** Their members are better known by their places than by their names. */
    private static final Pattern POSITIONAL = Pattern.compile(
            "Vk((Extent|Offset)[23]D|ComponentMapping|ImageSubresource(Layers|Range)?|AttachmentReference|DescriptorPoolSize)");

    private static final Pattern STATE = Pattern.compile("VkPipeline(\\w+)StateCreateInfo");

    private final Program program;
    private Code last = Code.of("0");

    Literals(Program program) {
        this.program = program;
    }

    /** {@code created} is the variable for the handle that the call returns; empty if there is none. */
    Code call(Struct call, String created) {
        Type command = call.type();
        List<Code> arguments = new ArrayList<>();
        for (Member parameter : command.members()) {
            Value value = call.get(parameter.index());
            if (value != null) {
                arguments.add(print(value, parameter));
            } else if (!created.isEmpty() && parameter.equals(command.last())) {
                arguments.add(Code.of("&" + created));
            } else {
                arguments.add(Code.of(unset(parameter)));
            }
        }
        return Code.call(nameOf(command), arguments.toArray());
    }

    /** A loader need not export what the program's Vulkan version lacks. */
    private String nameOf(Type command) {
        return command.isCoreIn(program.device.linkedVersion()) ? command.name() : "PROC(" + command.name() + ")";
    }

    /** The call that destroys {@code handle}, which {@code creation} made; empty if it goes with its pool. */
    Optional<Code> destruction(Struct creation, String handle) {
        return creation.type()
                .destroyer()
                .map(command -> Code.call(
                        nameOf(command),
                        "device",
                        handle,
                        creation.allocator().isDefault() ? "NULL" : creation.allocator()));
    }

    private static String unset(Member parameter) {
        return switch (parameter.isPointer() ? "" : parameter.type()) {
            case "" -> "NULL";
            case "VkPhysicalDevice" -> "physical";
            case "VkDevice" -> "device";
            case "VkCommandBuffer" -> "commands()";
            default -> parameter.kind() == Member.Kind.HANDLE ? "VK_NULL_HANDLE" : "0";
        };
    }

    Code initialiser(Struct struct) {
        Type type = struct.type();
        boolean positional = POSITIONAL.matcher(type.name()).matches();
        List<Code> members = new ArrayList<>();
        Num sType = type.sType();
        if (sType != null) {
            members.add(Code.of(sType).after(".sType = "));
        }
        for (Member member : type.members()) {
            Value value = struct.get(member.index());
            Code code = value == null ? Code.of("0") : print(value, member);
            if (positional) {
                members.add(code);
            } else if (!code.line().matches("[{}0, ]+")) {
                members.add(code.after("." + member.name() + " = "));
            }
        }
        return members.isEmpty() ? zero(type) : Code.braces(members);
    }

    Code pointerTo(Struct struct) {
        Matcher state = STATE.matcher(struct.type().name());
        if (state.matches()) {
            return macro("STATE", List.of(state.group(1), inCapitals(state.group(1))), struct);
        }
        return initialiser(struct).after("&(" + struct.type().name() + ")");
    }

    /** The macro for the usual form of creation, if {@code call} has that form. What a case is about is spelt out. */
    Optional<Code> shortCreation(Struct call, String name) {
        String type = call.type().last().type().substring("Vk".length());
        return call.type().name().equals("vkCreate" + type)
                        && !type.startsWith("Image")
                        && call.get(1) instanceof Struct info
                ? Optional.of(macro("CREATE", List.of(type, inCapitals(type), name), info))
                : Optional.empty();
    }

    /** A macro that takes the members of {@code struct} after its own arguments, and supplies the sType. */
    private Code macro(String name, List<String> first, Struct struct) {
        List<Code> members = initialiser(struct).parts();
        return Code.call(
                name, Stream.concat(first.stream(), members.stream().skip(1)).toArray());
    }

    private static String inCapitals(String type) {
        return type.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toUpperCase(Locale.ROOT);
    }

    /** With all its braces, since GCC warns of a bare {0} within another initialiser. */
    private static Code zero(Type type) {
        Member first = type.member(0);
        Code code = first.kind() == Member.Kind.STRUCT && !first.isPointer()
                ? zero(Registry.type(first.type()))
                : Code.of(0);
        boolean scalar = code.parts().isEmpty() && first.length() == 0;
        return Code.braces(List.of(
                scalar
                        ? code
                        : (first.length() > 0 ? Code.braces(List.of(code)) : code).after("." + first.name() + " = ")));
    }

    private Code print(Value value, Member member) {
        value.writeTo(this, member);
        return last;
    }

    @Override
    public void number(Member member, Num number) {
        boolean plain = number.isKnown() && !number.isNamed() && !number.isDefault() && !member.isPointer();
        last = Code.of(
                switch (plain ? member.type() : "") {
                    case "float" -> real(Float.intBitsToFloat((int) number.value()));
                    case "int32_t", "void" -> Integer.toString((int) number.value());
                    default -> number.code();
                });
    }

    @Override
    public void struct(Member member, Struct struct) {
        last = member.isPointer() ? pointerTo(struct) : initialiser(struct);
    }

    @Override
    public void array(Member member, List<? extends Value> elements) {
        List<Code> all =
                elements.stream().map(one -> print(one, member.element())).toList();
        last = member.isPointer()
                ? Code.array(member.type().equals("void") ? "int32_t" : member.type(), all)
                : Code.braces(all);
    }

    @Override
    public void text(Member member, String text) {
        last = Code.of(Inert.string(text));
    }

    @Override
    public void shader(Member member, Shader shader, int[] spirv) {
        last = Code.of(program.data().shader(shader.source(), spirv));
    }

    /** A literal that reads back as exactly {@code value}. */
    private static String real(float value) {
        if (Float.isFinite(value)) {
            return value + "f";
        }
        return Float.isNaN(value) ? "__builtin_nanf(\"\")" : (value < 0 ? "-" : "") + "__builtin_inff()";
    }
}
