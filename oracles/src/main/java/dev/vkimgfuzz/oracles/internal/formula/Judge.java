package dev.vkimgfuzz.oracles.internal.formula;

import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Collects the claims that are known to be broken, each once. */
public final class Judge {
    public final Flow flow;
    private List<Disagreement> found = List.of();

    public Judge(Flow flow) {
        this.flow = flow;
    }

    /** True if {@code wrong} is known to hold. A C program thus asserts each claim, whatever became of the others. */
    public boolean report(Cond wrong, Supplier<Disagreement> how) {
        if (wrong.isFalse() || !flow.refutes(wrong, how)) {
            return false;
        }
        add(how.get());
        return true;
    }

    public void add(Disagreement broken) {
        if (found.stream().noneMatch(one -> one.claim() == broken.claim())) {
            found = Stream.concat(found.stream(), Stream.of(broken))
                    .sorted(Comparator.comparing(Disagreement::claim))
                    .toList();
        }
    }

    public List<Disagreement> found() {
        return found;
    }
}
