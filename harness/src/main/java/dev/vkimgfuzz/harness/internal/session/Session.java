package dev.vkimgfuzz.harness.internal.session;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.checks.IdleDevice;
import dev.vkimgfuzz.harness.internal.checks.Stage;
import dev.vkimgfuzz.harness.internal.driver.Chip;
import dev.vkimgfuzz.harness.internal.driver.DeviceId;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Embedded;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.Probe;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import dev.vkimgfuzz.oracles.validity.Judgement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A driver as one thread of the supervisor sees it: a worker, and a new one whenever that dies. */
public final class Session implements Probe, AutoCloseable {
    /** How often in a row a worker may die through no case's fault. */
    private static final int RETRIES = 3;

    /** After a worker that ended sooner, the next one would not repay the optimising compiler either. */
    private static final Duration WORTH_OPTIMISING = Duration.ofMinutes(3);

    private static final Duration BETWEEN_OPENINGS = Duration.ofMillis(500);

    private final Setup setup;
    private final Stop stop;
    private volatile @Nullable Link link;
    /** Started ahead once workers begin to die, so that the next one is ready. */
    private @Nullable Link spare;

    private Reply.@Nullable Opened opened;
    private Request.@Nullable Configure configuration;
    private boolean isOpen;
    private int resetsAtOpening;
    private boolean configured;
    private boolean used;
    private boolean examined;
    private int restarts;
    private long lastStart;

    /** Whether the driver has failed an assertion, which makes the frames of an abort worth their risk. */
    private boolean asserts;

    private @Nullable Boolean executes;

    /** Starts a worker in the background. */
    public Session(Setup setup, Stop stop) {
        this.setup = setup;
        this.stop = stop;
        link = start();
    }

    /** The devices that the driver of {@code setup} offers. */
    public static List<DeviceId> devices(Setup setup) {
        try (Link lister = new WorkerProcess(setup)) {
            return expect(
                            lister.call(
                                    new Request.ListDevices(Embedded.loader()),
                                    Timeouts.of(setup.patience()),
                                    new Stop()),
                            Reply.Listed.class)
                    .devices();
        } catch (Death death) {
            throw new EnvironmentException(String.valueOf(death.getMessage()));
        }
    }

    private Link start() {
        long now = System.nanoTime();
        boolean shortLived = lastStart != 0 && now - lastStart < WORTH_OPTIMISING.toNanos();
        lastStart = now;
        return setup.inProcess()
                ? new InProcess(setup)
                : new WorkerProcess(shortLived ? setup.withOptimising(false) : setup);
    }

    public Setup setup() {
        return setup;
    }

    /** Opens the device if that has not happened yet. */
    @Override
    public Target target() {
        if (opened == null) {
            ask(
                    new Request.Examine(Case.of(List.of(), List.of(), List.of()), Scope.VERDICT, false, false),
                    Reply.Examined.class);
        }
        Reply.Opened device = requireNonNull(opened);
        DriverSpec spec = setup.driver();
        return new Target(
                spec.label(),
                device.device(),
                device.driver(),
                "1." + device.minorVersion(),
                spec.chip().map(Chip::name).orElse(""),
                spec.launch().options(),
                spec.launcher(),
                device.passedOver());
    }

    /** The device's profile. Its image queries go to the worker, so it serves only while this session is open. */
    public DeviceProfile profile() {
        Reply.Described all = ask(new Request.Describe(), Reply.Described.class);
        Reply.Opened device = requireNonNull(opened);
        Map<ImageQuery, Optional<ImageLimits>> answers = new HashMap<>();
        return new DeviceProfile(
                device.device(),
                device.driver(),
                device.minorVersion(),
                false,
                all.extensions(),
                all.features(),
                all.limits(),
                all.memoryTypes(),
                all.formats(),
                Map.of(),
                query -> answers.computeIfAbsent(
                        query,
                        unused -> ask(new Request.Query(query), Reply.Supported.class)
                                .limits()));
    }

    /** Sets the stream for later requests, in this worker and in those that follow it. */
    public void configure(Request.Configure next) {
        configured &= next.equals(configuration);
        configuration = next;
    }

    /** Makes the next request meet a process that has run no case. */
    @Override
    public void refresh() {
        if (used && !setup.inProcess()) {
            drop();
        }
    }

    /** Whether the present worker has run a case that it did not generate. */
    public boolean hasExamined() {
        return examined;
    }

    /** Replaces a worker that has grown too large. One with a sanitizer or native coverage is large from the start. */
    public void shed() {
        if (link != null
                && link.isBloated()
                && !setup.instrumentation().addresses()
                && !setup.instrumentation().coverage()) {
            drop();
        }
    }

    /** Lets the workers of later commands start faster, if the present one has run cases. The first time takes seconds. */
    public void archiveClasses() {
        if (link != null && used) {
            link.archiveClasses();
        }
    }

    private Reply.Examined examine(Case subject, Scope scope, boolean explain, Timeouts patience) {
        try {
            return call(
                    new Request.Examine(subject, scope, explain, explain && asserts), Reply.Examined.class, patience);
        } catch (Death death) {
            Failure failure = death.failureOf(subject);
            boolean untraced = explain && death.isAssertion() && !asserts;
            asserts |= death.isAssertion();
            if (untraced) {
                failure = examine(subject, scope, true, patience)
                        .trial()
                        .alike(failure)
                        .orElse(failure);
            }
            return new Reply.Examined(
                    new Trial(new Judgement(List.of(), List.of()), true, List.of(failure)), Optional.empty());
        }
    }

    @Override
    public Trial examine(Case subject, Scope scope) {
        return examine(subject, scope, true, Timeouts.of(setup.patience())).trial();
    }

    /** Whether what the device does with submitted commands is judged. */
    public boolean executes() {
        if (executes == null) {
            executes = !setup.driver().launch().noGpu()
                    && glance(IdleDevice.CASE, Scope.DRIVER, false)
                            .like(IdleDevice.SYMPTOM)
                            .isEmpty();
        }
        return executes;
    }

    @Override
    public boolean canClear(String name, Signature signature) {
        return !IdleDevice.mayHide(name, signature) || executes();
    }

    @Override
    public Trial glance(Case subject, Scope scope, boolean impatient) {
        return examine(
                        subject,
                        scope,
                        false,
                        impatient && !isGpu() ? Timeouts.brief(setup.patience()) : Timeouts.of(setup.patience()))
                .trial();
    }

    @Override
    public boolean isGpu() {
        if (opened == null) {
            target();
        }
        return requireNonNull(opened).gpu();
    }

    @Override
    public boolean mayReset() {
        return !isGpu() || setup.gpu().mayReset();
    }

    @Override
    public boolean hasLayer() {
        return setup.layer().isPresent();
    }

    /** Runs a stored case with the chosen checks: on the driver if it is valid, and then past the layer. */
    public Trial replay(Case subject, Set<Check> checks) {
        if (!subject.before().isEmpty()) {
            refresh();
        }
        Scope scope = Collections.disjoint(checks, Check.ofDrivers()) ? Scope.VERDICT : Scope.DRIVER;
        Reply.Examined answer = examine(subject, scope, true, Timeouts.of(setup.patience()));
        Trial driver = answer.trial();
        List<Failure> failures = new ArrayList<>(driver.failures());
        failures.removeIf(failure -> !checks.contains(failure.symptom().check())
                && !failure.symptom().claim().isFatal());
        if (failures.isEmpty() && IdleDevice.limits(checks)) {
            answer.idleness().ifPresent(failures::add);
        }
        boolean ran = driver.ran();
        if (checks.contains(Check.VALIDITY) && failures.isEmpty()) {
            Trial layer = examine(subject, ran ? Scope.UNDER_LAYER : Scope.LAYER);
            failures.addAll(layer.failures());
            // That the layer agrees with an invalid case says nothing about a driver.
            ran |= !layer.failures().isEmpty() || (layer.ran() && checks.size() == 1);
        }
        return new Trial(driver.judgement(), ran, failures, driver.omission());
    }

    /** A request that runs no case. */
    public <T extends Reply> T ask(Request request, Class<T> type) {
        try {
            return call(request, type, Timeouts.of(setup.patience()));
        } catch (Death death) {
            throw new EnvironmentException(String.valueOf(death.getMessage()));
        }
    }

    /** Throws {@link Death} only for a case; any other death is tried again, then ends the work. */
    public <T extends Reply> T call(Request request, Class<T> type, Timeouts patience) throws Death {
        boolean runsCases = request instanceof Request.Explore
                || (request instanceof Request.Examine examine && examine.scope() != Scope.VERDICT);
        SharedGpu.Work<Reply> work = () -> send(request, runsCases, patience);
        for (int attempt = 1; ; attempt++) {
            try {
                return expect(runsCases && isGpu() ? setup.gpu().share(work, this::kill) : work.run(), type);
            } catch (Death death) {
                if (death.isOnCase()) {
                    throw death;
                }
                if (attempt == RETRIES || death.isHang()) {
                    throw new EnvironmentException((death.stage() == Stage.STARTUP
                                    ? "cannot open the "
                                            + setup.driver()
                                                    .chip()
                                                    .map(chip -> "chip " + chip.name())
                                                    .orElse("device") + ": "
                                    : "a worker keeps ending, and no case is the cause: ")
                            + death.getMessage());
                }
            }
        }
    }

    private Reply send(Request request, boolean runsCases, Timeouts patience) throws Death {
        try {
            Link ready = ready(request);
            examined |= runsCases && request instanceof Request.Examine;
            used |= runsCases;
            return ready.call(request, patience, stop);
        } catch (Death death) {
            drop();
            if (stop.isInterrupted()) {
                throw new Stop.Interrupted();
            }
            throw death;
        }
    }

    private void kill() {
        Link present = link;
        if (present != null) {
            present.kill();
        }
    }

    /** A reset also takes the device of a worker that was idle, and the GPU may then refuse new ones for a while. */
    private Link open() throws Death {
        if (isOpen && resetsAtOpening != setup.gpu().resets()) {
            drop();
        }
        while (true) {
            if (link == null) {
                link = spare == null ? start() : spare;
                spare = restarts++ > 0 && !setup.inProcess() ? start() : null;
            }
            Link present = link;
            try {
                if (!isOpen) {
                    resetsAtOpening = setup.gpu().resets();
                    opened =
                            expect(present.call(setup.open(), Timeouts.of(setup.patience()), stop), Reply.Opened.class);
                    isOpen = true;
                }
                return present;
            } catch (Death | EnvironmentException e) {
                if (!setup.gpu().isRecovering() || stop.isInterrupted()) {
                    throw e;
                }
                drop();
                LockSupport.parkNanos(BETWEEN_OPENINGS.toNanos());
            }
        }
    }

    private Link ready(Request request) throws Death {
        Link present = open();
        if (configuration != null
                && !configured
                && !(request instanceof Request.Examine || request instanceof Request.Query)) {
            expect(present.call(configuration, Timeouts.of(setup.patience()), stop), Reply.Text.class);
            configured = true;
        }
        return present;
    }

    private static <T extends Reply> T expect(Reply reply, Class<T> type) {
        if (reply instanceof Reply.Refused refused) {
            String[] parts = refused.message().split(": ", 2);
            throw refused.badInput()
                    ? new BadInputException(parts[0], parts[1])
                    : new EnvironmentException(refused.message());
        }
        return type.cast(reply);
    }

    private void drop() {
        if (link != null) {
            link.close();
        }
        link = null;
        isOpen = false;
        configured = false;
        used = false;
        examined = false;
    }

    @Override
    public void close() {
        drop();
        if (spare != null) {
            spare.close();
        }
        spare = null;
    }
}
