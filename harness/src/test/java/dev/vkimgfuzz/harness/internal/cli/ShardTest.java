package dev.vkimgfuzz.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.corpus.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShardTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2/4    | CI_NODE_INDEX=1 CI_NODE_TOTAL=9                                        | 2 | 4
            auto   | CI_NODE_INDEX=1 CI_NODE_TOTAL=3                                        | 1 | 3
            auto   | JOB_COMPLETION_INDEX=0 JOB_COMPLETIONS=4                               | 1 | 4
            auto/4 | JOB_COMPLETION_INDEX=3                                                 | 4 | 4
            auto   | SLURM_ARRAY_TASK_ID=0 SLURM_ARRAY_TASK_MIN=0 SLURM_ARRAY_TASK_COUNT=4  | 1 | 4
            auto   | SLURM_ARRAY_TASK_ID=4 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_COUNT=4  | 4 | 4
            auto/3 | SLURM_ARRAY_TASK_ID=20 SLURM_ARRAY_TASK_MIN=10 SLURM_ARRAY_TASK_STEP=5 | 3 | 3
            """)
    void countsFromOneUnderEveryScheduler(String text, String variables, int number, int count) {
        assertThat(Shard.parse(text, environment(variables))).isEqualTo(new Shard(number, count));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0/4    | A=b                             | from 1/N to N/N
            5/4    | A=b                             | from 1/N to N/N
            1 of 4 | A=b                             | none of I/N, auto and auto/N
            auto   | A=b                             | none of CI_NODE_INDEX
            auto   | JOB_COMPLETION_INDEX=0          | JOB_COMPLETIONS is not set; set it, or give the count as auto/N
            auto/2 | JOB_COMPLETION_INDEX=2          | 3/2 is no shard
            auto   | CI_NODE_INDEX=x CI_NODE_TOTAL=2 | CI_NODE_INDEX is no number
            """)
    void namesWhatIsWrong(String text, String variables, String message) {
        assertThatThrownBy(() -> Shard.parse(text, environment(variables)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            auto/4 | 3       | 3  | 3/4
            auto/4 | 2,4     | 4  | 4/4
            auto/4 | 2,3     | 2  | 2/4
            auto/4 | 1,2,3,4 | 3  | 3/4
            auto/4 | 0,1,2,3 | 3  | 4/4
            auto/4 | 0       | 0  | 1/4
            auto/4 | 0,2     | 2  | 3/4
            auto/4 | 5,6,7,8 | 6  | 2/4
            auto   | 1       | 1  | 1/1
            auto   | 3       | 3  | give the number of shards as auto/N
            auto   | 1,2,4   | 2  | give the number of shards as auto/N
            auto/4 | 0,4     | 0  | cannot tell which of 4 shards
            auto/4 | 20      | 20 | cannot tell which of 4 shards
            """)
    void aSlurmTaskThatRunsAgainKeepsItsShard(String text, String array, int task, String outcome) {
        List<String> tasks = List.of(array.split(",", -1));
        Map<String, String> slurm = Map.of(
                "SLURM_ARRAY_TASK_ID", Integer.toString(task),
                "SLURM_ARRAY_TASK_MIN", tasks.get(0),
                "SLURM_ARRAY_TASK_MAX", tasks.get(tasks.size() - 1),
                "SLURM_ARRAY_TASK_COUNT", Integer.toString(tasks.size()),
                "SLURM_ARRAY_TASK_STEP", "1");
        if (outcome.matches("\\d/\\d")) {
            assertThat(Shard.parse(text, slurm)).isEqualTo(Shard.parse(outcome, Map.of()));
        } else {
            assertThatThrownBy(() -> Shard.parse(text, slurm))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(outcome);
        }
    }

    private static Map<String, String> environment(String variables) {
        return Stream.of(variables.split(" ", -1))
                .map(variable -> variable.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
}
