package dev.vkimgfuzz.harness.internal.repro;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.harness.internal.calls.Member;
import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Shader;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.calls.Type;
import dev.vkimgfuzz.harness.internal.calls.Value;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Prints calls and structs. A member that is 0 is left out. */
final class Literals implements Value.Sink {
    /** Their members are better known by their places than by their names. */
    private static final Pattern POSITIONAL = Pattern.compile("Vk(Extent|Offset)[23]D|VkComponentMapping");

    private final Data data;
    private final Map<Num, Member> formulas = new HashMap<>();
    private Code last = Code.of("0");

    Literals(Data data) {
        this.data = data;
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

    /** The member that {@code formula} was printed for. */
    Member memberOf(Num formula) {
        return requireNonNull(formulas.get(formula), formula.code());
    }

    static String nameOf(Type command) {
        return command.isExported() ? command.name() : "PROC(" + command.name() + ")";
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
        if (!number.isKnown()) {
            formulas.put(number, member);
        }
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
        last = initialiser(struct)
                .after(member.isPointer() ? "&(" + struct.type().name() + ")" : "");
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
        last = Code.of(data.shader(shader.source(), spirv));
    }

    /** A literal that reads back as exactly {@code value}. */
    private static String real(float value) {
        if (Float.isFinite(value)) {
            return value + "f";
        }
        return Float.isNaN(value) ? "__builtin_nanf(\"\")" : (value < 0 ? "-" : "") + "__builtin_inff()";
    }
}
