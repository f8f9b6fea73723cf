package dev.vkimgfuzz.harness.internal.repro;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.harness.internal.calls.Asker;
import dev.vkimgfuzz.harness.internal.calls.Member;
import dev.vkimgfuzz.harness.internal.calls.Output;
import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.calls.Type;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Listing;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Prints the questions, conditions, loops and claims of one C function. */
final class QuestionPrinter implements Asker {
    /** A loop of up to so many rounds is written out. */
    private static final int MOST_UNROLLED = 2;

    private static final Pattern CELL = Pattern.compile("(\\w+)\\[\\w+]\\.\\w+");

    private final Program program;
    private final DeviceProfile profile;
    private final Aim aim;
    private final Map<String, Integer> stems = new HashMap<>();
    final Literals literals;

    /** The members of answers that have 64 bits. */
    private final Set<String> wide = new HashSet<>();

    private final Set<String> tables = new HashSet<>();

    /** The block that is being written. */
    Body body;

    /** The variables that the next question fills, and the statements that set them up. */
    private Set<String> outputs = new HashSet<>();

    private List<Code> setup = new ArrayList<>();

    QuestionPrinter(Program program, DeviceProfile profile, Aim aim, Body body) {
        this.program = program;
        this.profile = profile;
        this.aim = aim;
        this.body = body;
        literals = new Literals(program);
    }

    /** A name that this function does not have yet. */
    String fresh(String stem) {
        return stem + (stems.merge(stem, 1, Integer::sum) - 1);
    }

    /** Skips on a device where {@code condition} does not hold. */
    void need(Cond condition, String reason, String what) {
        when(condition.not(), () -> body.call("skip", Inert.string(reason), Inert.string(what)));
    }

    @Override
    public Cond has(Feature feature) {
        return profile.has(feature) ? program.device.has(feature) : Cond.FALSE;
    }

    @Override
    public Cond has(Extension extension) {
        return profile.has(extension) ? program.device.has(extension) : Cond.FALSE;
    }

    @Override
    public Cond hasVersion(int minor) {
        return program.device.hasVersion(minor);
    }

    @Override
    public Num memoryTypes(Flags<MemoryProperty> properties) {
        return Num.formula("types_with(" + Num.of(properties).code() + ")");
    }

    @Override
    public Output declare(String stem, Struct initial) {
        String name = fresh(stem);
        return output(
                name,
                "&" + name,
                initial.type(),
                literals.initialiser(initial).after(initial.type().name() + " " + name + " = "));
    }

    @Override
    public Output declareArray(String stem, Struct each, int length) {
        String name = fresh(stem);
        Output array =
                output(name, name, each.type(), Code.of(each.type().name() + " " + name + "[" + length + "] = {0}"));
        Num sType = each.type().sType();
        if (sType != null) {
            setup.add(Code.of("for (int i = 0; i < " + length + "; i++) " + name + "[i].sType = " + sType.code()));
        }
        return array;
    }

    @Override
    public Output declareCount(int initial) {
        String name = fresh("count");
        return output(name, "&" + name, null, Code.of("uint32_t " + name + " = " + initial));
    }

    private Output output(String name, String address, @Nullable Type type, Code declaration) {
        outputs.add(name);
        setup.add(declaration);
        return new Variable(name, address, type);
    }

    private final class Variable implements Output {
        private final String path;
        private final String address;

        /** Null for a number. */
        private final @Nullable Type type;

        Variable(String path, String address, @Nullable Type type) {
            this.type = type;
            this.path = path;
            this.address = address;
        }

        @Override
        public Num address() {
            return Num.formula(address);
        }

        @Override
        public Num value() {
            return Num.formula(path);
        }

        @Override
        public Output in(String member) {
            Member inner = requireNonNull(type).member(member);
            String whole = path + "." + member;
            if (inner.kind() == Member.Kind.NUMBER && inner.bytes() == Long.BYTES) {
                wide.add(whole);
            }
            return new Variable(
                    whole, "&" + whole, inner.kind() == Member.Kind.STRUCT ? Registry.type(inner.type()) : null);
        }

        @Override
        public Output at(Num index) {
            return new Variable(path + "[" + index.code() + "]", path + " + " + index.code(), type);
        }

        @Override
        public void fill(int with) {
            setup.add(Code.call("memset", address, Num.of(with).hex(), "sizeof " + path));
        }
    }

    @Override
    public Num ask(Struct call) {
        String result = call.type().hasResult() ? fresh("result") : "";
        question(literals.call(call, ""), result);
        return result.isEmpty() ? Num.ZERO : Num.formula(result);
    }

    @Override
    public void insist(Struct call) {
        question(checked(literals.call(call, "")), "");
    }

    static Code checked(Code call) {
        return new Code("CHECK(" + call.head(), call.parts(), "))");
    }

    private void question(Code call, String result) {
        List<Code> before = setup;
        outputs.add(result);
        body.add(
                Body.Role.QUESTION,
                outputs,
                new Body(),
                (indent, later, block) ->
                        before.stream().map(one -> one.statement(indent)).collect(joining())
                                + call.after(later.contains(result) ? "VkResult " + result + " = " : "")
                                        .statement(indent));
        outputs = new HashSet<>();
        setup = new ArrayList<>();
    }

    @Override
    public Num tryCreate(String stem, Struct call, Consumer<Num> use) {
        String name = fresh(stem);
        String result = fresh("result");
        Code creation = literals.call(call, name).after("VkResult " + result + " = ");
        Code destruction = literals.destruction(call, name).orElseThrow();
        body.add(
                Body.Role.QUESTION,
                Set.of(result),
                nested(() -> use.accept(Num.formula(name))),
                (indent, later, block) ->
                        Code.of(call.type().last().type() + " " + name).statement(indent)
                                + creation.statement(indent)
                                + indent + "if (" + result + " == VK_SUCCESS) {\n"
                                + block
                                + destruction.statement(indent + Code.INDENT)
                                + indent + "}\n");
        return Num.formula(result);
    }

    @Override
    public long assume(Num number, long likely) {
        if (number.isKnown()) {
            return number.value();
        }
        need(number.eq(likely), "the driver has chosen otherwise than the one that this was written for", "");
        return likely;
    }

    @Override
    public void when(Cond condition, Runnable then) {
        if (condition.isTrue()) {
            then.run();
        } else if (!condition.isFalse()) {
            body.block("if (" + condition.code() + ")", nested(then));
        }
    }

    @Override
    public void repeat(Num from, Num to, Consumer<Num> each) {
        if (from.isKnown() && to.isKnown() && to.value() - from.value() <= MOST_UNROLLED) {
            Flow.LIVE.repeat(from, to, each);
        } else {
            String i = fresh("i");
            body.block(
                    "for (uint64_t %s = %s; %s; %s++)"
                            .formatted(i, from.code(), Num.formula(i).lt(to).code(), i),
                    nested(() -> each.accept(Num.formula(i))));
        }
    }

    private Body nested(Runnable writing) {
        Body outer = body;
        Body inner = new Body();
        body = inner;
        writing.run();
        body = outer;
        return inner;
    }

    @Override
    public Num let(String stem, Num value) {
        return value.isKnown() ? value : define(stem, value);
    }

    private Num define(String stem, Num value) {
        String name = fresh(stem);
        body.add(Body.Role.DEFINITION, Set.of(name), Code.of(value).after("uint64_t " + name + " = "));
        return Num.formula(name);
    }

    @Override
    public Num count(String stem, Consumer<Runnable> counting) {
        Num count = define(stem, Num.ZERO);
        counting.accept(() -> body.add(Body.Role.DEFINITION, Set.of(count.code()), Code.of(count.code() + "++")));
        return count;
    }

    @Override
    public <T extends Record> Listing<T> table(String stem, List<T> rows) {
        String name = fresh(stem);
        Table<T> table = new Table<>(name, rows);
        tables.add(name);
        body.add(
                Body.Role.DEFINITION,
                Set.of(name),
                new Body(),
                (indent, later, block) -> table.definition(later).statement(indent));
        return new Listing<>(Num.of(rows.size()), table::at);
    }

    @Override
    public boolean refutes(Cond wrong, Supplier<Disagreement> how) {
        when(wrong, () -> {
            Disagreement broken = how.get();
            if (aim.asserts(broken.claim())
                    && aim.hasSeen(broken.evidence().get().text())) {
                program.judges = true;
                body.add(Body.Role.CLAIM, Set.of(), refutation(broken));
            }
        });
        return false;
    }

    private Code refutation(Disagreement broken) {
        List<Object> arguments = new ArrayList<>();
        String text = Num.BLANK
                .matcher(broken.evidence().get().text().replace("%", "%%"))
                .replaceAll(blank -> {
                    String formula = blank.group(2).replace("%%", "%");
                    String letter = blank.group(1);
                    arguments.add(
                            letter.equals("s") || (isWide(formula) && !letter.equals("d"))
                                    ? formula
                                    : (letter.equals("d") ? "(intmax_t)" : "(uintmax_t)")
                                            + (formula.contains(" ") ? "(" + formula + ")" : formula));
                    return letter.equals("s") ? "%s" : "%j" + letter;
                });
        Claim claim = broken.claim();
        arguments.add(0, Inert.string(text + "\n    expected: %s\n"));
        arguments.add(program.data().string(claim.name(), claim.statement()));
        return Code.call("FAILURE", arguments.toArray());
    }

    /** Whether printf can take {@code formula} as it is. */
    private boolean isWide(String formula) {
        Matcher cell = CELL.matcher(formula);
        return wide.contains(formula) || (cell.matches() && tables.contains(cell.group(1)));
    }
}
