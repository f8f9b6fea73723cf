package dev.vkimgfuzz.corpus.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RecordJsonTest {
    enum Mood {
        CALM,
        VERY_LOUD
    }

    record Leaf(@JsonName("case") String file, Status status) {}

    record Message(
            String text,
            boolean done,
            @Uint64 long seed,
            double seconds,
            Mood mood,
            Optional<Leaf> first,
            List<Leaf> leaves,
            Map<String, Integer> counts,
            @Uint64 Map<Limit, Long> limits,
            @Omittable int retries) {}

    private static final Message MESSAGE = new Message(
            "a \"0x1\" {,\n\\",
            true,
            -2,
            0.5,
            Mood.VERY_LOUD,
            Optional.empty(),
            List.of(new Leaf("a.json", Status.EXPECTED_FAIL)),
            Map.of("x", -1),
            Map.of(Limit.QUEUE_FAMILY_COUNT, 1L << 40),
            0);

    @Test
    void laysOutLeavesOnOneLine() {
        assertThat(RecordJson.pretty(MESSAGE)).isEqualTo("""
                {
                  "text": "a \\"0x1\\" {,\\n\\\\",
                  "done": true,
                  "seed": "0xfffffffffffffffe",
                  "seconds": 0.5,
                  "mood": "VERY_LOUD",
                  "first": null,
                  "leaves": [
                    {"case": "a.json", "status": "ExpectedFail"}
                  ],
                  "counts": {"x": -1},
                  "limits": {"queueFamilyCount": 1099511627776}
                }
                """);
    }

    @Test
    void readsWhatItWrites() {
        assertThat(RecordJson.parse(Message.class, RecordJson.compact(MESSAGE), "m"))
                .isEqualTo(MESSAGE);
        assertThat(Versioned.parse(Message.class, Versioned.pretty(MESSAGE, 2), "m", 3))
                .isEqualTo(MESSAGE);
    }

    @Test
    void writesLists() {
        assertThat(RecordJson.prettyList(List.of())).isEqualTo("[]\n");
        assertThat(RecordJson.prettyList(MESSAGE.leaves()))
                .isEqualTo("[\n  {\"case\": \"a.json\", \"status\": \"ExpectedFail\"}\n]\n");
    }

    @Test
    void refusesAMapKeyThatIsSpeltTwice() {
        assertThatThrownBy(() ->
                        RecordJson.parse(Message.class, "{limits: {queueFamilyCount: 1, QUEUEFAMILYCOUNT: 2}}", "m"))
                .hasMessage("m:1:32: limits: duplicate key \"QUEUEFAMILYCOUNT\"; remove one of the two");
    }
}
