package dev.vkimgfuzz.harness.internal.repro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A claim means the same in a worker and in a program only if each operator does. */
class FormulaTest {
    private static final List<Num> VALUES = LongStream.of(0, 1, 2, 7, 1L << 32, Long.MAX_VALUE, Long.MIN_VALUE, -1)
            .mapToObj(Num::of)
            .toList();
    private static final Num THREE = Num.of(3);
    private static final List<BinaryOperator<Num>> OPERATORS = List.of(
            Num::plus,
            Num::times,
            Num::min,
            Num::max,
            (a, b) -> a.max(b).minus(a.min(b)),
            (a, b) -> a.over(b.max(Num.of(1))),
            (a, b) -> a.modulo(b.max(Num.of(1))),
            (a, b) -> a.or(b).and(THREE.offsetBy(b)),
            (a, b) -> a.without(b.or(THREE)),
            (a, b) -> a.bitCount().offsetBy(b.bitLength()),
            (a, b) -> a.lt(b).choose(a, THREE),
            (a, b) -> a.gt(b).not().and(a.hasAny(b).or(b.eq(7))).choose(b, THREE),
            (a, b) -> a.hasAll(b)
                    .or(a.ne(1).and(b.gt(2)))
                    .not()
                    .not()
                    .and(a.eq(b).not())
                    .choose(a, b));

    @Test
    void javaAndCAgreeWhicheverOperandsAreKnown(@TempDir Path folder) {
        StringBuilder code = new StringBuilder("int main(void) {\nuint64_t a, b;\n");
        StringBuilder expected = new StringBuilder();
        // A named 64-bit constant is as wide in C as a known value is in Java.
        Function<Num, Num> wide = value -> Num.named(value.value(), () -> "UINT64_C(" + value + ")");
        for (Num a : VALUES) {
            for (Num b : VALUES) {
                code.append("a = %s; b = %s;\n".formatted(a.code(), b.code()));
                for (BinaryOperator<Num> operator : OPERATORS) {
                    for (Num formula : List.of(
                            operator.apply(Num.formula("a"), Num.formula("b")),
                            operator.apply(wide.apply(a), Num.formula("b")),
                            operator.apply(Num.formula("a"), wide.apply(b)))) {
                        code.append("printf(\"%ju\\n\", (uintmax_t)(")
                                .append(formula.code())
                                .append("));\n");
                        expected.append(operator.apply(a, b)).append('\n');
                    }
                }
            }
        }
        String source = Library.link(
                "program.c",
                Library.wordsOf(code.toString()),
                Map.of("code", code + "}", "heading", "", "launcher", ""));
        assertThat(Cli.exec(Map.of(), Executable.compile(folder, source, "-w").file())
                        .expect(0)
                        .out())
                .isEqualTo(expected.toString());
    }
}
