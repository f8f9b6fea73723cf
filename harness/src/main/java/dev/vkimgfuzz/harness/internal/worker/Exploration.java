package dev.vkimgfuzz.harness.internal.worker;

import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.internal.checks.Isolation;
import dev.vkimgfuzz.harness.internal.checks.Observation;
import dev.vkimgfuzz.harness.internal.checks.Outcome;
import dev.vkimgfuzz.harness.internal.checks.Stage;
import dev.vkimgfuzz.harness.internal.checks.Tracker;
import dev.vkimgfuzz.harness.internal.protocol.Known;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;

/** Runs one range of a stream, and keeps the failures that no known fault explains. */
final class Exploration {
    /** A new, frequent fault would otherwise spend the range on isolating itself. */
    private static final int SUSPECTS_PER_SYMPTOM = 4;
    /** Beside other checks, the layer sees one valid case in this many. */
    private static final int LAYER_SAMPLE = 64;
    /** One case in this many has its memory requirements compared with three other images'. */
    private static final int SIBLING_SAMPLE = 4;
    /** Of the failures that merely resemble a known fault, one in this many is shrunk to make sure. */
    private static final int AUDIT_SAMPLE = 127;

    private final Rig rig;
    private final Picker picker;
    private final Set<Check> checks;
    final Tally tally = new Tally();
    private final List<Reply.Suspect> suspects = new ArrayList<>();
    private final Map<Symptom, Integer> perSymptom = new HashMap<>();
    private final Map<String, Integer> hits = new TreeMap<>();

    Exploration(Rig rig, Picker picker) {
        this.rig = rig;
        this.picker = picker;
        checks = EnumSet.copyOf(picker.stream().checks());
    }

    Reply.Explored run(Request.Explore range) {
        for (long position = range.from(); position < range.to() && !rig.note.isStop(); ) {
            long end = range.singly()
                    ? position + 1
                    : Math.min(range.to(), (position / SeededChoices.STRETCH + 1) * SeededChoices.STRETCH);
            List<Picker.Pick> batch = new ArrayList<>(SeededChoices.STRETCH);
            for (; position < end; position++) {
                Picker.Pick pick = picker.pick(position, tally);
                if (pick != null) {
                    batch.add(pick);
                }
            }
            run(batch);
            rig.note.mark(Tracker.WHOLE_BATCH, Stage.BETWEEN);
        }
        return result();
    }

    Reply.Explored survey(Request.Survey range) {
        for (long position = range.from(); position < range.to() && !rig.note.isStop(); position++) {
            rig.note.mark(0, Stage.BETWEEN);
            Picker.Pick pick = picker.pick(position, tally);
            if (pick != null && pick.isValid()) {
                tally.pairs.add(pick.subject(), pick.traits());
            }
        }
        return result();
    }

    Reply.Explored result() {
        return tally.toReply(suspects, hits);
    }

    void run(List<Picker.Pick> batch) {
        boolean layer = checks.contains(Check.VALIDITY);
        boolean layerAlone = layer && checks.size() == 1;
        if (!layerAlone) {
            onDriver(layer ? batch.stream().filter(Picker.Pick::isValid).toList() : batch);
        }
        for (int i = 0; layer && i < batch.size(); i++) {
            Picker.Pick pick = batch.get(i);
            boolean counted = layerAlone || !pick.isValid();
            if (counted || picker.stream().indexAt(pick.position()) % LAYER_SAMPLE == 0) {
                onLayer(pick, counted);
            }
        }
    }

    private void onDriver(List<Picker.Pick> batch) {
        if (batch.isEmpty()) {
            return;
        }
        long[] positions = new long[batch.size()];
        List<Case> cases = new ArrayList<>(batch.size());
        for (Picker.Pick pick : batch) {
            positions[cases.size()] = pick.position();
            cases.add(pick.subject());
        }
        rig.note.beginBatch(positions);
        List<Outcome> outcomes = rig.driver.run(cases, checks, slot -> positions[slot] % SIBLING_SAMPLE == 0);
        int astray = 0;
        for (Outcome outcome : outcomes) {
            for (Observation seen : outcome.observations()) {
                astray += seen.symptom().claim().isAboutTexels() ? 1 : 0;
            }
        }
        for (int i = 0; i < batch.size(); i++) {
            count(batch.get(i), outcomes.get(i));
            for (Observation seen : outcomes.get(i).observations()) {
                isolate(batch.get(i), seen, astray > 1);
            }
        }
    }

    private void onLayer(Picker.Pick pick, boolean counted) {
        rig.note.beginBatch(pick.position());
        Outcome outcome = rig.referee(0, pick.subject(), pick.judgement());
        if (counted) {
            count(pick, outcome);
        }
        for (String vuid : outcome.named()) {
            OptionalInt id = Rules.idOf(vuid);
            if (id.isPresent()
                    && pick.judgement().violations().stream()
                            .anyMatch(violation -> Rules.idOf(violation.vuid()).equals(id))) {
                tally.confirmed(id.getAsInt());
            }
        }
        for (Observation seen : outcome.observations()) {
            if (!isKnown(pick, seen) && hasRoom(seen)) {
                suspects.add(new Reply.Suspect(pick.position(), seen.part(), seen.symptom()));
            }
        }
    }

    private void count(Picker.Pick pick, Outcome outcome) {
        if (!outcome.ran()) {
            tally.skipped++;
        } else if (pick.isValid()) {
            tally.valid++;
            tally.pairs.add(pick.subject(), pick.traits());
        } else {
            tally.invalid++;
        }
    }

    /** With {@code crowded}, a failure that does not repeat is taken for another case's write that went astray. */
    private void isolate(Picker.Pick pick, Observation seen, boolean crowded) {
        // With several steps, a known fault in one says nothing about the others.
        if ((seen.part().steps().size() <= 1 && isKnown(pick, seen))
                || perSymptom.getOrDefault(seen.symptom(), 0) >= SUSPECTS_PER_SYMPTOM) {
            return;
        }
        rig.note.beginBatch(pick.position());
        List<Observation> parts = new Isolation(rig.driver).split(pick.subject(), seen);
        for (Observation part : parts.isEmpty() && !crowded ? List.of(seen) : parts) {
            if (!isKnown(pick, part) && hasRoom(part)) {
                suspects.add(new Reply.Suspect(pick.position(), part.part(), part.symptom()));
            }
        }
    }

    private boolean isKnown(Picker.Pick pick, Observation seen) {
        boolean audited = picker.stream().indexAt(pick.position()) % AUDIT_SAMPLE == AUDIT_SAMPLE - 1;
        Optional<Known> known = Known.find(picker.known(), seen.symptom(), Traits.of(seen.part()), !audited);
        known.ifPresent(fault -> hits.merge(fault.name(), 1, Integer::sum));
        return known.isPresent();
    }

    private boolean hasRoom(Observation seen) {
        return perSymptom.merge(seen.symptom(), 1, Integer::sum) <= SUSPECTS_PER_SYMPTOM;
    }
}
