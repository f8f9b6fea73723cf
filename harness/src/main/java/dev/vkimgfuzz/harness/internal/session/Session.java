package dev.vkimgfuzz.harness.internal.session;

import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.checks.IdleDevice;
import dev.vkimgfuzz.harness.internal.driver.Chip;
import dev.vkimgfuzz.harness.internal.driver.DeviceId;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.plan.Budget;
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
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A driver as one thread of the supervisor sees it: a worker, and a new one whenever that dies. */
public final class Session implements Probe, AutoCloseable {
    private final Setup setup;
    private final WorkerSlot worker;

    private @Nullable Boolean executes;
    private @Nullable DeviceProfile profile;

    /** Starts a worker in the background. */
    public Session(Setup setup, Stop stop) {
        this.setup = setup;
        worker = new WorkerSlot(setup, stop);
    }

    /** The devices that the driver of {@code setup} offers. */
    public static List<DeviceId> devices(Setup setup) {
        return WorkerSlot.devices(setup);
    }

    public Setup setup() {
        return setup;
    }

    /** Opens the device if that has not happened yet. */
    @Override
    public Target target() {
        Reply.Opened device = worker.device();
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
    @Override
    public DeviceProfile profile() {
        if (profile == null) {
            profile = describe();
        }
        return profile;
    }

    private DeviceProfile describe() {
        Reply.Described all = ask(new Request.Describe(), Reply.Described.class);
        Reply.Opened device = worker.device();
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
                                .limits()),
                all.queues());
    }

    /** Sets the stream for later requests, in this worker and in those that follow it. */
    public void configure(Request.Configure next) {
        worker.configure(next);
    }

    /** Makes the next request meet a process that has run no case. */
    @Override
    public void refresh() {
        worker.refresh();
    }

    /** Replaces a worker that has grown too large. One with a sanitizer or native coverage is large from the start. */
    public void shed() {
        if (!setup.instrumentation().addresses() && !setup.instrumentation().coverage()) {
            worker.shed();
        }
    }

    /** How many workers {@link #shed} has replaced. */
    public int timesShed() {
        return worker.timesShed();
    }

    /** Lets the workers of later commands start faster, if the present one has run cases. The first time takes seconds. */
    public void archiveClasses() {
        worker.archiveClasses();
    }

    private Reply.Examined examine(Case subject, Scope scope, boolean explain, Timeouts patience) {
        boolean executed = scope == Scope.DRIVER || scope == Scope.UNDER_LAYER;
        Optional<String> excess = executed ? Budget.whyNot(subject, setup.texels()) : Optional.empty();
        if (excess.isPresent()) {
            Judgement judgement =
                    examine(subject, Scope.VERDICT, false, patience).trial().judgement();
            return new Reply.Examined(Trial.tooLarge(judgement, excess.get()), Optional.empty());
        }
        // Only after an assertion are the frames of an abort worth their risk.
        boolean tracing = explain && worker.hasAsserted();
        try {
            return call(
                    new Request.Examine(subject, scope, explain, tracing),
                    Reply.Examined.class,
                    patience.times(executed ? Budget.slowness(subject) : 1));
        } catch (Death death) {
            Failure failure = death.failureOf(subject);
            if (explain && death.isAssertion() && !tracing) {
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
        return worker.device().gpu();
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
        return new Trial(driver.judgement(), ran, failures, driver.omission(), driver.excess());
    }

    /** A request that runs no case. */
    public <T extends Reply> T ask(Request request, Class<T> type) {
        return worker.ask(request, type);
    }

    /** Throws {@link Death} only for a case; any other death is tried again, then ends the work. */
    public <T extends Reply> T call(Request request, Class<T> type, Timeouts patience) throws Death {
        return worker.call(request, type, patience);
    }

    @Override
    public void close() {
        worker.close();
    }
}
