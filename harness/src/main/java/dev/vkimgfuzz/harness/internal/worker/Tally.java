package dev.vkimgfuzz.harness.internal.worker;

import dev.vkimgfuzz.corpus.internal.run.Counts;
import dev.vkimgfuzz.corpus.internal.run.RuleCount;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.oracles.internal.rules.RuleObserver;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.internal.traits.PairCoverage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The counts and the coverage of one range of cases. */
final class Tally implements RuleObserver {
    long valid;
    long invalid;
    long unspecified;
    long skipped;
    long avoided;
    final PairCoverage pairs = new PairCoverage();

    /** Hears of the rules too. */
    RuleObserver listener = NONE;

    private long[] rules = {};

    @Override
    public void met(int ruleId) {
        count(ruleId, 0);
        listener.met(ruleId);
    }

    @Override
    public void broken(int ruleId) {
        count(ruleId, 1);
        listener.broken(ruleId);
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

    Reply.Explored toReply(List<Reply.Suspect> suspects, Map<String, Integer> hits) {
        List<RuleCount> reached = new ArrayList<>();
        for (int at = 0; at < rules.length; at += 3) {
            if (rules[at] + rules[at + 1] > 0) {
                reached.add(new RuleCount(Rules.all().get(at / 3).vuid(), rules[at], rules[at + 1], rules[at + 2]));
            }
        }
        return new Reply.Explored(
                new Counts(valid, invalid, unspecified, skipped, avoided),
                suspects,
                hits,
                reached,
                Arrays.stream(pairs.bits()).boxed().toList());
    }
}
