package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.harness.internal.campaign.Campaign;
import dev.vkimgfuzz.harness.internal.campaign.CampaignConfig;
import dev.vkimgfuzz.harness.internal.campaign.Totals;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.report.RunText;
import java.io.Console;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;

/** Shows how a run is going: one live line on a terminal, a plain line every few seconds elsewhere. */
final class Progress implements AutoCloseable {
    private static final String ERASE = "\r\033[K";

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean quiet;
    private final boolean live = isTerminal();
    private final Timer timer = new Timer("progress", true);
    private Supplier<String> status = () -> "";

    Progress(PrintWriter out, PrintWriter err, boolean quiet) {
        this.quiet = quiet;
        this.out = out;
        this.err = err;
        long period = live ? 250 : 5000;
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        show();
                    }
                },
                period,
                period);
    }

    /** Some JDKs give a console even to a redirected process, and then have a method that tells. */
    @SuppressWarnings("SystemConsoleNull") // That method is newer than Java 17.
    private static boolean isTerminal() {
        Console console = System.console();
        if (console == null || "dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJdk) {
            return true;
        }
    }

    synchronized void follow(CampaignConfig config, Totals totals, Campaign campaign) {
        long cases = config.stream().positionsAmong(config.cases());
        status = () -> {
            long done = totals.counts().executed();
            double rate = done / Math.max(totals.seconds(), 1e-3);
            double left = Math.min(
                    config.time()
                            .map(time -> time.toMillis() / 1e3 - totals.seconds())
                            .orElse(Double.MAX_VALUE),
                    (cases - done) / Math.max(rate, 1e-9));
            return String.format(
                    Locale.ROOT,
                    "%,d cases, %,.0f/s, %d findings, %s",
                    done,
                    rate,
                    campaign.findings().size(),
                    left <= 0
                            ? "finishing"
                            : left > 1e9 ? "starting" : String.format(Locale.ROOT, "%.0f s left", left));
        };
    }

    private synchronized void show() {
        String line = status.get();
        if (!line.isEmpty() && !quiet) {
            err.print(live ? ERASE + line : line + "\n");
            err.flush();
        }
    }

    /** Prints on standard output, above the live line. */
    synchronized void println(String text) {
        erase();
        out.println(text);
        out.flush();
    }

    /** A quiet run prints only warnings. */
    void note(String note) {
        if (!quiet || note.startsWith(Summary.WARNING)) {
            println(FindingText.printable(RunText.note(note)));
        }
    }

    private void erase() {
        if (live && !quiet) {
            err.print(ERASE);
            err.flush();
        }
    }

    @Override
    public synchronized void close() {
        timer.cancel();
        status = () -> "";
        erase();
    }
}
