package dev.vkimgfuzz.harness.internal.worker;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.ProfileFiles;
import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.harness.internal.checks.IdleDevice;
import dev.vkimgfuzz.harness.internal.checks.Observation;
import dev.vkimgfuzz.harness.internal.checks.Outcome;
import dev.vkimgfuzz.harness.internal.checks.Stage;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.protocol.SharedStatus;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.harness.internal.vulkan.AbortTrace;
import dev.vkimgfuzz.harness.internal.vulkan.Instance;
import dev.vkimgfuzz.harness.internal.vulkan.PhysicalDevice;
import dev.vkimgfuzz.harness.internal.vulkan.VulkanException;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Answers requests in the process that has the driver. */
public final class Service {
    /** With this variable set, an error of the harness itself comes with its stack trace. */
    public static final String DEBUG = "VKIMGFUZZ_DEBUG";

    private final SharedStatus note;
    private @Nullable OpenDriver driver;
    private @Nullable CaseSource source;
    private @Nullable GuidedCases guided;
    private Optional<DriverEdges> edges = Optional.empty();

    public Service(SharedStatus note) {
        this.note = note;
    }

    /** Throws {@link VulkanException} for a lost device, after which the process is of no more use. */
    public Reply answer(Request request) {
        Reply reply = attempt(request);
        // Not after a lost device, since the note then says which case lost it.
        note.beginBatch(0);
        note.mark(0, Stage.BETWEEN);
        return reply;
    }

    private Reply attempt(Request request) {
        try {
            note.beginBatch(0);
            note.mark(0, driver == null ? Stage.STARTUP : Stage.BETWEEN);
            return dispatch(request);
        } catch (VulkanException e) {
            if (e.isDeviceLost() && note.stage() != Stage.STARTUP) {
                throw e;
            }
            return new Reply.Refused(String.valueOf(e.getMessage()), false);
        } catch (BadInputException | EnvironmentException e) {
            return new Reply.Refused(String.valueOf(e.getMessage()), e instanceof BadInputException);
        } catch (RuntimeException | LinkageError e) {
            return new Reply.Refused(describe(e), false);
        }
    }

    /** One line for an error of the harness itself. */
    public static String describe(Throwable error) {
        if (System.getenv(DEBUG) != null) {
            StringWriter trace = new StringWriter();
            error.printStackTrace(new PrintWriter(trace));
            return trace.toString();
        }
        return error instanceof UnsatisfiedLinkError
                ? "cannot load a native library: " + error.getMessage()
                : "internal error (" + error + "); please report it with the output under " + DEBUG + "=1";
    }

    private Reply dispatch(Request request) {
        if (request instanceof Request.ListDevices list) {
            return list(list.loader());
        }
        if (request instanceof Request.Open open) {
            driver = new OpenDriver(open, note);
            edges = DriverEdges.ofLoadedDriver();
            guided = open.guide().isEmpty()
                    ? null
                    : new GuidedCases(driver, open.guide().get(), edges);
            return new Reply.Opened(
                    driver.profile.deviceName(),
                    driver.profile.driver(),
                    driver.profile.minorVersion(),
                    driver.isGpu(),
                    driver.passedOver);
        }
        OpenDriver opened = requireNonNull(driver);
        if (request instanceof Request.Examine examine) {
            return examine(opened, examine);
        }
        if (request instanceof Request.SaveProfile) {
            return new Reply.Text(ProfileFiles.toJson(beating(opened.profile)));
        }
        if (request instanceof Request.Query query) {
            return new Reply.Supported(opened.profile.imageSupport().query(query.query()));
        }
        if (request instanceof Request.Describe) {
            DeviceProfile profile = opened.profile;
            return new Reply.Described(
                    profile.extensions(),
                    profile.features(),
                    profile.limits(),
                    profile.memoryTypes(),
                    profile.formats(),
                    profile.queues());
        }
        if (request instanceof Request.Configure configure) {
            source = source == null ? new CaseSource(opened, configure) : source.with(configure);
            return new Reply.Text("");
        }
        CaseSource configured = requireNonNull(source);
        if (request instanceof Request.Explore explore) {
            edges.ifPresent(DriverEdges::forget);
            Reply reply = guided == null
                    ? new Exploration(opened, configured).run(explore)
                    : guided.explore(configured, explore);
            edges.ifPresent(reached -> reached.take(explore.to()));
            return reply;
        }
        if (request instanceof Request.Survey survey) {
            return new Exploration(opened, configured).survey(survey);
        }
        Request.Recall recall = (Request.Recall) request;
        return new Reply.Recalled(LongStream.range(recall.from(), recall.to())
                .mapToObj(position -> guided == null
                        ? configured.pick(position, new RangeCounts())
                        : guided.recall(configured, position))
                .filter(pick -> pick != null && (pick.isValid() || !recall.validOnly()))
                .map(CaseSource.Pick::subject)
                .toList());
    }

    private static Reply list(String loader) {
        Instance.load(loader);
        try (Instance instance = new Instance(false)) {
            return new Reply.Listed(
                    instance.devices().stream().map(PhysicalDevice::id).toList());
        }
    }

    /** Millions of queries are progress too. */
    private DeviceProfile beating(DeviceProfile profile) {
        return profile.withImageSupport(query -> {
            note.mark(0, Stage.BETWEEN);
            return profile.imageSupport().query(query);
        });
    }

    private static Reply examine(OpenDriver driver, Request.Examine request) {
        Judgement judgement = Validity.judge(request.subject(), driver.profile);
        Supplier<Outcome> running = () -> run(driver, request.subject(), request.scope(), judgement);
        Outcome outcome = request.tracing() ? AbortTrace.during(running) : running.get();
        List<Failure> failures = new ArrayList<>();
        Optional<Failure> idleness = Optional.empty();
        for (Observation seen : outcome.observations()) {
            Failure failure = new Failure(
                    request.subject(),
                    seen.symptom(),
                    seen.signature().get(),
                    request.explain() ? seen.evidence().get() : Evidence.of(""),
                    0);
            if (seen.symptom().equals(IdleDevice.SYMPTOM) && !request.subject().equals(IdleDevice.CASE)) {
                idleness = Optional.of(failure.withSubject(IdleDevice.CASE));
            } else {
                failures.add(failure);
            }
        }
        return new Reply.Examined(new Trial(judgement, outcome.ran(), failures, outcome.omission()), idleness);
    }

    private static Outcome run(OpenDriver driver, Case subject, Scope scope, Judgement judgement) {
        if (scope == Scope.VERDICT
                || (scope != Scope.DRIVER && !driver.hasLayer)
                || !judgement.doubts().isEmpty()) {
            return Outcome.notRun(Omission.NO_LAYER);
        }
        if (scope == Scope.LAYER) {
            // The violations of a history are not those of the calls that the layer sees.
            Case own = subject.withBefore(List.of());
            return driver.referee(0, own, Validity.judge(own, driver.profile));
        }
        if (judgement.verdict() != Verdict.VALID) {
            return Outcome.notRun(Omission.NO_LAYER);
        }
        if (scope == Scope.UNDER_LAYER) {
            return driver.layer().runInFull(subject);
        }

        return driver.driver.run(subject);
    }
}
