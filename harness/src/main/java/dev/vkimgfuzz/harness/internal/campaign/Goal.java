package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.session.Setup;
import java.time.Duration;
import java.util.Optional;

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
        Engine engine) {}
