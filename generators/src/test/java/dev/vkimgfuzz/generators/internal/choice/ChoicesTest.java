package dev.vkimgfuzz.generators.internal.choice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChoicesTest {
    private static List<Integer> draws(Choices choices) {
        return IntStream.of(1, 2, 7, 256, 257, 70_000, Integer.MAX_VALUE)
                .map(choices::below)
                .boxed()
                .toList();
    }

    @Test
    void seedAndIndexBothDecide() {
        assertThat(draws(new SeededChoices(1, 2)))
                .isEqualTo(draws(new SeededChoices(1, 2)))
                .isNotEqualTo(draws(new SeededChoices(1, 3)))
                .isNotEqualTo(draws(new SeededChoices(2, 2)))
                .isNotEqualTo(draws(new SeededChoices(2, 1)));
    }

    @Test
    void stickyDecisionsLastForOneStretch() {
        assertThat(draws(new SeededChoices(1, 0).sticky()))
                .isEqualTo(draws(new SeededChoices(1, SeededChoices.STRETCH - 1).sticky()))
                .isNotEqualTo(draws(new SeededChoices(1, SeededChoices.STRETCH).sticky()));
        assertThat(draws(new SeededChoices(1, 0).halfSticky()))
                .isEqualTo(draws(new SeededChoices(1, SeededChoices.STRETCH / 2 - 1).halfSticky()))
                .isNotEqualTo(draws(new SeededChoices(1, SeededChoices.STRETCH / 2).halfSticky()))
                .isNotEqualTo(draws(new SeededChoices(1, 0).sticky()));
    }

    @Test
    void bytesAreReadAsFewAsEachBoundNeedsAndThenAreZero() {
        assertThat(draws(new ByteChoices(new byte[] {1, 9, -1, 0, 1, 5}))).containsExactly(0, 1, 2, 255, 256, 5, 0);
    }

    @Test
    void recordedBytesRepeatTheDecisions() {
        RecordingChoices recording = new RecordingChoices(new SeededChoices(3, 4));
        List<Integer> first = draws(recording.sticky());
        List<Integer> second = draws(recording);
        ByteChoices replay = new ByteChoices(recording.bytes());
        assertThat(draws(replay.sticky())).isEqualTo(first);
        assertThat(draws(replay)).isEqualTo(second);
    }

    @Test
    void edgyNumbersFavourBothEnds() {
        Choices choices = new SeededChoices(0, 0);
        List<Long> numbers =
                Stream.generate(() -> choices.edgy(3, 1000)).limit(1000).toList();
        assertThat(numbers).allMatch(number -> number >= 3 && number <= 1000);
        assertThat(Collections.frequency(numbers, 3L)).isBetween(200, 300);
        assertThat(Collections.frequency(numbers, 1000L)).isBetween(200, 300);
    }

    @Test
    void everyKnobCanBeAllowedAndForced() {
        Choices highest = bound -> bound - 1;
        for (Knob knob : Knob.values()) {
            assertThat(new Dice(highest, Dice.fewKnobs(highest), 0).maybe(knob, 1))
                    .isTrue();
            assertThat(new Dice(highest, ~knob.bit(), 0).maybe(knob, 100)).isFalse();
            assertThat(new Dice(highest, 0, knob.bit()).maybe(knob, 0)).isTrue();
        }
    }
}
