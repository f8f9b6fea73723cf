package dev.vkimgfuzz.oracles.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpTest {
    @ParameterizedTest
    @CsvSource({"FETCH, CUBE, SAMPLE", "FETCH, CUBE_ARRAY, SAMPLE", "FETCH, TYPE_2D_ARRAY, FETCH", "LOAD, CUBE, LOAD"})
    void onlyAFetchFromACubeRunsAsAnotherCommand(Op op, ViewType type, Op runs) {
        assertThat(op.on(type)).isEqualTo(runs);
    }
}
