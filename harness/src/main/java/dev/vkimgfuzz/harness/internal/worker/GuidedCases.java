package dev.vkimgfuzz.harness.internal.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.generators.internal.shrink.Mutator;
import dev.vkimgfuzz.harness.internal.checks.Stage;
import dev.vkimgfuzz.harness.internal.checks.Tracker;
import dev.vkimgfuzz.harness.internal.jazzer.Features;
import dev.vkimgfuzz.harness.internal.jazzer.Fuzzer;
import dev.vkimgfuzz.harness.internal.jazzer.JazzerSetup;
import dev.vkimgfuzz.harness.internal.jazzer.Journal;
import dev.vkimgfuzz.harness.internal.jazzer.KeptCases;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Fills the positions of a stream for Jazzer: first with the cases that were kept before, then with stretches of the
 * generator's cases and of mutants in turn. A position that the journal has keeps its case.
 */
final class GuidedCases {
    /** The mutants that are tried for one position, before the generator fills it. */
    private static final int ATTEMPTS = 4;
    /** Of this many stretches, one is the generator's. Mutants do not stray far enough to meet all that it can. */
    private static final int TURNS = 2;
    /** Cases that run one to a submit gain less from a whole stretch, and short ones give more kinds of parent. */
    private static final int SHORT_STRETCH = 4;
    /** The same case again would only swell the count. */
    private static final int RECENT = 512;

    /** How a position's case is made: a mutant of a kept case, or with a seed of 0 that case itself. Without a parent it is the generator's: that of the index {@code seed}, or with 0 the random engine's. */
    private record Recipe(String parent, long seed) {
        static final Recipe GENERATED = new Recipe("", 0);

        static Recipe of(byte[] bytes) {
            return new Recipe(
                    new String(bytes, Long.BYTES, bytes.length - Long.BYTES, UTF_8),
                    ByteBuffer.wrap(bytes).getLong());
        }

        byte[] bytes() {
            byte[] name = parent.getBytes(UTF_8);
            return ByteBuffer.allocate(Long.BYTES + name.length)
                    .putLong(seed)
                    .put(name)
                    .array();
        }
    }

    private final OpenDriver opened;
    private final JazzerSetup guide;
    private final Optional<DriverEdges> edges;
    private final Journal journal;
    private final KeptCases kept;
    private final Map<String, Case> parents = new HashMap<>();
    private final Set<Case> recent = new LinkedHashSet<>();
    private @Nullable Mutator mutator;

    GuidedCases(OpenDriver opened, JazzerSetup guide, Optional<DriverEdges> edges) {
        this.opened = opened;
        this.guide = guide;
        this.edges = edges;
        journal = new Journal(Path.of(guide.journal()));
        kept = new KeptCases(Path.of(guide.kept()));
    }

    Reply.Explored explore(CaseSource source, Request.Explore range) {
        Exploration exploration = new Exploration(opened, source);
        Fuzzer jazzer = Fuzzer.ofProcess(
                guide,
                edges.map(DriverEdges::size).orElse(Features.COUNT),
                new SeededChoices(source.stream().seed(), source.stream().indexAt(range.from()))
                        .below(Integer.MAX_VALUE));
        // The driver's counters cannot tell the cases of one submit apart.
        int size = range.singly() || edges.isPresent() ? 1 : SeededChoices.STRETCH;
        for (long position = range.from(); position < range.to() && (range.singly() || !opened.note.isStop()); ) {
            List<CaseSource.Pick> batch = new ArrayList<>();
            for (long end = Math.min(range.to(), (position / size + 1) * size); position < end; position++) {
                CaseSource.Pick pick = pick(source, jazzer, position, exploration.counts);
                if (pick != null) {
                    batch.add(pick);
                    if (edges.isEmpty()) {
                        report(jazzer, pick, Features.of(pick.subject(), pick.traits()));
                    }
                }
                opened.note.mark(Tracker.WHOLE_BATCH, Stage.BETWEEN);
            }
            exploration.run(batch);
            opened.note.mark(Tracker.WHOLE_BATCH, Stage.BETWEEN);
            edges.ifPresent(driver -> batch.forEach(pick -> report(jazzer, pick, driver.take(pick.position()))));
        }
        return exploration.result();
    }

    CaseSource.@Nullable Pick recall(CaseSource source, long position) {
        return journal.get(position)
                .map(bytes -> make(source, position, Recipe.of(bytes), false, new RangeCounts()))
                .orElse(null);
    }

    /** Only a valid case can be mutated. */
    private void report(Fuzzer jazzer, CaseSource.Pick pick, int[] points) {
        if (pick.isValid()) {
            jazzer.report(points, () -> kept.add(pick.subject()));
        }
    }

    private CaseSource.@Nullable Pick pick(CaseSource source, Fuzzer jazzer, long position, RangeCounts counts) {
        Optional<byte[]> noted = journal.get(position);
        if (noted.isPresent()) {
            return make(source, position, Recipe.of(noted.get()), true, counts);
        }
        for (Recipe recipe : recipes(source.stream(), jazzer, position)) {
            CaseSource.Pick pick = make(source, position, recipe, true, counts);
            if (pick != null && (isNew(pick.subject()) || recipe.equals(Recipe.GENERATED))) {
                journal.put(position, recipe.bytes());
                return pick;
            }
        }
        return null;
    }

    /** The ways to fill a position, the best first. */
    private List<Recipe> recipes(CaseStream stream, Fuzzer jazzer, long position) {
        List<Recipe> recipes = new ArrayList<>();
        if (position < guide.starts().size()) {
            recipes.add(new Recipe(guide.starts().get((int) position), 0));
        } else if (position / SeededChoices.STRETCH % TURNS != 0) {
            Choices seeds = new SeededChoices(stream.seed(), stream.indexAt(position));
            for (int i = 0; i < ATTEMPTS; i++) {
                jazzer.parent().ifPresent(name -> recipes.add(new Recipe(name, 1L + seeds.below(Integer.MAX_VALUE))));
            }
        }
        if (edges.isPresent()) {
            long index = stream.indexAt(position);
            recipes.add(new Recipe("", (index / SHORT_STRETCH + 1) * SeededChoices.STRETCH + index % SHORT_STRETCH));
        }
        recipes.add(Recipe.GENERATED);
        return recipes;
    }

    private CaseSource.@Nullable Pick make(
            CaseSource source, long position, Recipe recipe, boolean avoiding, RangeCounts counts) {
        if (recipe.equals(Recipe.GENERATED)) {
            return source.pick(position, counts);
        }
        if (recipe.parent.isEmpty()) {
            return source.offer(position, new SeededChoices(source.stream().seed(), recipe.seed), avoiding, counts);
        }
        Focus focus = source.stream().focus();
        mutator = mutator == null ? new Mutator(opened.profile, focus) : mutator;
        Case subject = parents.computeIfAbsent(
                recipe.parent, name -> kept.read(name, source::generate).withBefore(List.of()));
        if (recipe.seed != 0) {
            subject = mutator.mutate(subject, new SeededChoices(recipe.seed, 0));
        } else if (!mutator.isValid(subject)) {
            // It may have been kept on another device.
            return null;
        }
        boolean inFocus = !source.stream().around().isEmpty()
                || (focus.admits(subject)
                        && (focus.creation()
                                || focus.layouts()
                                || !subject.steps().isEmpty()));
        return inFocus ? source.offer(position, subject, avoiding, counts) : null;
    }

    private boolean isNew(Case subject) {
        if (recent.size() > RECENT) {
            recent.remove(recent.iterator().next());
        }
        return recent.add(subject);
    }
}
