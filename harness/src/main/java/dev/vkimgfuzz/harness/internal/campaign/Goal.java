package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import java.time.Duration;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;

/**
 * What a campaign is to do on one driver.
 *
 * @param cases the number of indices, over all shards; {@link Long#MAX_VALUE} to go by time alone
 * @param pairs whether to work out which pairs of features were reachable but not reached
 */
public record Goal(
        Setup setup,
        CaseStream stream,
        long cases,
        Optional<Duration> time,
        int jobs,
        Expectations expectations,
        boolean pairs,
        Engine engine) {
    /** The optimising compiler takes half of a core for about 5 s, and for 25 s with the code that checks texels. */
    Setup setupOfJobs() {
        boolean texels = !Collections.disjoint(stream.checks(), Set.of(Check.TRANSFER, Check.VIEW, Check.ATTACHMENT));
        boolean lasting =
                time.map(limit -> limit.toSeconds() >= (texels ? 180 : 10)).orElse(true);
        return setup.withOptimising(lasting && cases / stream.shards() / jobs >= 400_000);
    }
}
