package dev.vkimgfuzz.harness.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.time.Duration;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The validity oracle alone, on the cases of the bare create loop and with SwiftShader's profile. */
@State(Scope.Thread)
public class OracleBench {
    private static final int ITERATIONS = 4;

    private final List<Case> cases = Shape.all().stream().map(Shape::toCase).toList();
    private Session session;
    private DeviceProfile profile;
    private int next;

    /** The verdicts a second over {@code time}, after as long a warm-up. */
    static double rate(Duration time) {
        TimeValue each = TimeValue.nanoseconds(time.toNanos() / ITERATIONS);
        try {
            return new Runner(new OptionsBuilder()
                            .include(OracleBench.class.getName())
                            .forks(1)
                            // In place of this JVM's own, which leave out the optimising compiler.
                            .jvmArgs("-XX:+UseSerialGC")
                            .warmupIterations(ITERATIONS)
                            .warmupTime(each)
                            .measurementIterations(ITERATIONS)
                            .measurementTime(each)
                            .verbosity(VerboseMode.SILENT)
                            .shouldFailOnError(true)
                            .build())
                    .runSingle()
                    .getPrimaryResult()
                    .getScore();
        } catch (RunnerException e) {
            throw new IllegalStateException(e);
        }
    }

    @Setup
    public void open() {
        session = new Session(TimedRun.on(DriverSpec.SWIFTSHADER), new Stop());
        profile = session.profile();
        assertThat(cases).allMatch(subject -> Validity.judge(subject, profile).verdict() == Verdict.VALID);
    }

    @Benchmark
    public Judgement judge() {
        next = (next + 1) % cases.size();
        return Validity.judge(cases.get(next), profile);
    }

    @TearDown
    public void close() {
        session.close();
    }
}
