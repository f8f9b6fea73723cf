package dev.vkimgfuzz.harness.internal.session;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.harness.internal.checks.Stage;
import dev.vkimgfuzz.harness.internal.driver.DeviceId;
import dev.vkimgfuzz.harness.internal.driver.Embedded;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.oracles.model.Case;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The place of one worker: starts it, opens its device, and fills the place again when it dies. */
final class WorkerSlot implements AutoCloseable {
    /** How often in a row a worker may die through no case's fault. */
    private static final int RETRIES = 3;

    /** After a worker that ended sooner, the next one would not repay the optimising compiler either. */
    private static final Duration WORTH_OPTIMISING = Duration.ofMinutes(3);

    private static final Duration BETWEEN_OPENINGS = Duration.ofMillis(500);

    private final Setup setup;
    private final Stop stop;
    private final Aborts aborts = new Aborts();
    private volatile @Nullable Link link;
    /** Started ahead once workers begin to die, so that the next one is ready. */
    private @Nullable Link spare;

    private Reply.@Nullable Opened opened;
    private Request.@Nullable Configure configuration;
    private boolean isOpen;
    private int resetsAtOpening;
    private boolean configured;
    private boolean used;

    /** Whether a question about support has ended a worker. Until then noting them is not worth its time. */
    private boolean notesQueries;

    private int shed;
    private int restarts;
    private long lastStart;

    WorkerSlot(Setup setup, Stop stop) {
        this.setup = setup;
        this.stop = stop;
        link = start();
    }

    static List<DeviceId> devices(Setup setup) {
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

    /** Opens the device if that has not happened yet. */
    Reply.Opened device() {
        if (opened == null) {
            Request nothing =
                    new Request.Examine(Case.of(List.of(), List.of(), List.of()), Scope.VERDICT, false, false);
            ask(nothing, Reply.Examined.class);
        }
        return requireNonNull(opened);
    }

    void configure(Request.Configure next) {
        configured &= next.equals(configuration);
        configuration = next;
    }

    void refresh() {
        if (used && !setup.inProcess()) {
            drop();
        }
    }

    boolean hasAsserted() {
        return aborts.hasAsserted();
    }

    void shed() {
        if (link != null && link.isBloated()) {
            shed++;
            drop();
        }
    }

    int timesShed() {
        return shed;
    }

    void archiveClasses() {
        if (link != null && used) {
            link.archiveClasses();
        }
    }

    <T extends Reply> T ask(Request request, Class<T> type) {
        try {
            return call(request, type, Timeouts.of(setup.patience()));
        } catch (Death death) {
            throw new EnvironmentException(String.valueOf(death.getMessage()));
        }
    }

    <T extends Reply> T call(Request request, Class<T> type, Timeouts patience) throws Death {
        boolean runsCases = request instanceof Request.Explore
                || (request instanceof Request.Examine examine && examine.scope() != Scope.VERDICT);
        SharedGpu.Work<Reply> work = () -> send(request, runsCases, patience);
        for (int attempt = 1; ; attempt++) {
            // An aborted call may still hold a lock or memory that opening the next device needs.
            boolean marked = aborts.haveMarkedWorker();
            try {
                return expect(runsCases && device().gpu() ? setup.gpu().share(work, this::kill) : work.run(), type);
            } catch (EnvironmentException refusal) {
                if (!marked || attempt == RETRIES) {
                    throw refusal;
                }
                drop();
            } catch (Death death) {
                notesQueries |= death.isOnQuery();
                boolean generated = request instanceof Request.Explore
                        && setup.guide().isEmpty()
                        && death.askingCase().isPresent();
                if (death.isOnCase() || generated || (death.isOnQuery() && request instanceof Request.Examine)) {
                    throw death;
                }
                if (attempt == RETRIES || (death.isHang() && !marked)) {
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
        boolean surviving =
                runsCases && maySurvive() && !(request instanceof Request.Examine examine && examine.explain());
        boolean doubtful = request instanceof Request.Examine && (surviving || aborts.haveMarkedWorker());
        try {
            return send(request, runsCases, surviving, patience);
        } catch (Death death) {
            // Catching an abort, or having outlived one, may bring about a death that the case alone does not.
            if (doubtful && !death.isAssertion()) {
                return send(request, runsCases, false, patience);
            }
            throw death;
        }
    }

    /** A GPU would keep the memory of each device that is left behind. */
    private boolean maySurvive() {
        return aborts.mayBeOutlived() && !device().gpu();
    }

    private Reply send(Request request, boolean runsCases, boolean surviving, Timeouts patience) throws Death {
        try {
            Link ready = ready(request);

            used |= runsCases;
            if (notesQueries) {
                ready.noteQueries();
            }
            ready.survive(surviving);
            try {
                return ready.call(request, patience, stop);
            } finally {
                ready.survive(false);
            }
        } catch (Death death) {
            if (aborts.note(death, link)) {
                isOpen = false;
                configured = false;
            } else {
                drop();
            }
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
        aborts.newWorker();
        isOpen = false;
        configured = false;
        used = false;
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
