package dev.vkimgfuzz.harness.internal.worker;

import dev.vkimgfuzz.corpus.internal.run.Counts;
import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.corpus.internal.run.RuleCount;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.coverage.PairCoverage;
import dev.vkimgfuzz.oracles.internal.rules.RuleObserver;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The counts and the coverage of one range of cases. */
final class RangeCounts implements RuleObserver {
    private long valid;
    private long invalid;
    private final Map<Omission, Long> omissions = new EnumMap<>(Omission.class);
    private final Map<Check, Long> byCheck = new EnumMap<>(Check.class);
    final PairCoverage pairs = new PairCoverage();

    private long[] rules = {};

    @Override
    public void met(int ruleId) {
        count(ruleId, 0);
    }

    @Override
    public void broken(int ruleId) {
        count(ruleId, 1);
    }

    void omit(Omission why) {
        omissions.merge(why, 1L, Long::sum);
    }

    void executed(boolean isValid) {
        valid += isValid ? 1 : 0;
        invalid += isValid ? 0 : 1;
    }

    void judged(Check check) {
        byCheck.merge(check, 1L, Long::sum);
    }

    /** The layer named this rule where the oracle did. */
    void confirmed(int ruleId) {
        count(ruleId, 2);
    }

    private void count(int ruleId, int column) {
        if (rules.length == 0) {
            rules = new long[3 * Rules.all().size()];
        }
        rules[3 * ruleId + column]++;
    }

    Reply.Explored toReply(List<Failure> failures, Map<String, Integer> hits) {
        List<RuleCount> reached = new ArrayList<>();
        for (int at = 0; at < rules.length; at += 3) {
            if (rules[at] + rules[at + 1] > 0) {
                reached.add(new RuleCount(Rules.all().get(at / 3).vuid(), rules[at], rules[at + 1], rules[at + 2]));
            }
        }
        Map<String, Long> checks = new HashMap<>();
        byCheck.forEach((check, count) -> checks.put(check.label(), count));
        Counts counts = omissions.entrySet().stream()
                .map(omitted -> omitted.getKey().times(omitted.getValue()))
                .reduce(Counts.executed(valid, invalid, checks), Counts::plus);
        return new Reply.Explored(
                counts,
                failures,
                hits,
                reached,
                Arrays.stream(pairs.bits()).boxed().toList());
    }
}
