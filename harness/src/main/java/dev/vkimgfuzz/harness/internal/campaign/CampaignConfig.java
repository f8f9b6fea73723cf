package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.session.Sessions;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a campaign is to do on one driver.
 *
 * @param cases the number of indices, over all shards; {@link Long#MAX_VALUE} to go by time alone
 * @param corpora the folders whose every case is replayed first
 * @param required the checks that were asked for by name, each of which must get a case to judge
 * @param pairs whether to work out which pairs of features were reachable but not reached
 */
@Withers
public record CampaignConfig(
        Setup setup,
        CaseStream stream,
        long cases,
        Optional<Duration> time,
        int jobs,
        Expectations expectations,
        List<Path> corpora,
        Optional<Comparison> comparison,
        Set<Check> required,
        boolean pairs,
        Engine engine)
        implements CampaignConfigBuilder.With {

    /** The other driver of a {@link Reference}. */
    public record Comparison(Setup setup, boolean mustPass) {}

    /** They start in the background. */
    public Sessions startWorkers(Stop stop) {
        return new Sessions(setupOfJobs(), jobs, stop);
    }

    /** The optimising compiler takes a third of a worker's core for its first half minute, and longer where texels are checked. */
    private Setup setupOfJobs() {
        boolean texels = !Collections.disjoint(stream.checks(), Set.of(Check.TRANSFER, Check.VIEW, Check.ATTACHMENT));
        boolean lasting =
                time.map(limit -> limit.toSeconds() >= (texels ? 600 : 30)).orElse(true);
        return setup.withOptimising(lasting && cases / stream.shards() / jobs >= 400_000);
    }
}
