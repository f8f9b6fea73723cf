package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.corpus.internal.baseline.Baseline;
import dev.vkimgfuzz.corpus.internal.baseline.NamePatterns;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds what a build has fixed, by a campaign on its reference in which the two have changed places. */
public final class FixSearch {
    /** One part in this many of the time goes to it. */
    private static final int SHARE = 5;

    private FixSearch() {}

    /** {@code config} with the time that is left for its own campaign. */
    public static CampaignConfig remainder(CampaignConfig config) {
        return config.comparison().isEmpty()
                ? config
                : config.withTime(config.time().map(time -> time.minus(time.dividedBy(SHARE))));
    }

    /** {@code run}, the result of {@code config}'s own campaign, with the fixes. They never fail it. */
    public static Run apply(CampaignConfig config, Run run, Stop stop) {
        if (config.comparison().isEmpty()
                || stop.isInterrupted()
                || run.summary().cases() == 0) {
            return run;
        }
        long cases = config.cases() == Long.MAX_VALUE ? config.cases() : config.cases() / (SHARE - 1) + 1;
        // The crashes that both have are avoided from the start.
        List<Fault> harmful = run.faults().stream()
                .filter(fault ->
                        fault.damaging() || fault.first().symptom().claim().isHarmful())
                .map(Fault::settled)
                .toList();
        CaseStream own = config.stream();
        Set<Check> checks = EnumSet.copyOf(own.checks());
        checks.remove(Check.VALIDITY);
        if (checks.isEmpty()) {
            return run;
        }
        CaseStream stream = new CaseStream(own.seed(), own.focus(), checks, own.shard(), own.shards(), own.around());
        CampaignConfig swapped = new CampaignConfig(
                config.comparison().get().setup(),
                stream,
                cases,
                config.time().map(time -> time.dividedBy(SHARE)),
                config.jobs(),
                new Expectations(Baseline.EMPTY, config.expectations().skips(), NamePatterns.NONE, harmful, Map.of()),
                List.of(),
                Optional.of(new CampaignConfig.Comparison(config.setup(), true)),
                Set.of(),
                false,
                new RandomEngine(stream.positionsAmong(cases)));
        Run other = new Campaign(swapped, stop, new Totals(System.nanoTime())).run((finding, status, fault) -> {});
        List<String> notes = new ArrayList<>(run.summary().notes());
        notes.add(String.format(
                Locale.ROOT,
                "%,d cases ran on the reference, to find what is fixed",
                other.summary().cases()));
        return run.withSummary(run.summary()
                .withSeconds(run.summary().seconds() + other.summary().seconds())
                .withNotes(notes)
                .withFixed(other.findings().stream()
                        .filter(finding -> !other.statusOf(finding).succeeds() && finding.failures() > 0)
                        .map(finding -> new Summary.Fix(
                                finding.name(), finding.evidence().text(), finding.minimal()))
                        .toList()));
    }
}
