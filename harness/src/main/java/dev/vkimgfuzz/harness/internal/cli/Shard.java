package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One of {@code count} slices of a run, counted from 1. */
record Shard(int number, int count) {
    private static final Pattern FRACTION = Pattern.compile("(\\d{1,6})/(\\d{1,6})");
    private static final Pattern AUTO = Pattern.compile("auto(?:/(\\d{1,6}))?");

    Shard {
        if (number < 1 || number > count) {
            throw new BadInputException("--shard", number + "/" + count + " is no shard; they go from 1/N to N/N");
        }
    }

    /** Reads {@code I/N}, {@code auto} or {@code auto/N}. */
    static Shard parse(String text, Map<String, String> environment) {
        Matcher fraction = FRACTION.matcher(text);
        Matcher auto = AUTO.matcher(text);
        if (fraction.matches()) {
            return new Shard(Integer.parseInt(fraction.group(1)), Integer.parseInt(fraction.group(2)));
        }
        if (!auto.matches()) {
            throw new BadInputException("--shard", Suggestions.quote(text) + " is none of I/N, auto and auto/N");
        }
        Map<String, String> all = new HashMap<>(environment);
        if (auto.group(1) != null) {
            Stream.of("CI_NODE_TOTAL", "JOB_COMPLETIONS").forEach(name -> all.put(name, auto.group(1)));
        }
        if (all.containsKey("CI_NODE_INDEX")) {
            return new Shard(number(all, "CI_NODE_INDEX"), number(all, "CI_NODE_TOTAL"));
        }
        if (all.containsKey("JOB_COMPLETION_INDEX")) {
            return new Shard(number(all, "JOB_COMPLETION_INDEX") + 1, number(all, "JOB_COMPLETIONS"));
        }
        if (all.containsKey("SLURM_ARRAY_TASK_ID")) {
            return ofSlurmTask(environment, auto.group(1));
        }
        throw new BadInputException(
                "--shard auto", "none of CI_NODE_INDEX, JOB_COMPLETION_INDEX and SLURM_ARRAY_TASK_ID is set; give I/N");
    }

    /**
     * In a whole array a task's shard is its place. A part of an array does not tell where the whole began, so there the
     * task's number is the shard, or counts from 0 if the part has task 0.
     */
    private static Shard ofSlurmTask(Map<String, String> environment, @Nullable String given) {
        int id = number(environment, "SLURM_ARRAY_TASK_ID");
        int first = number(environment, "SLURM_ARRAY_TASK_MIN");
        int count = given == null ? number(environment, "SLURM_ARRAY_TASK_COUNT") : Integer.parseInt(given);
        int tasks = number(environment, "SLURM_ARRAY_TASK_COUNT", count);
        int step = Math.max(1, number(environment, "SLURM_ARRAY_TASK_STEP", 1));
        int evenLast = first + (tasks - 1) * step;
        int last = number(environment, "SLURM_ARRAY_TASK_MAX", evenLast);
        if (given == null && (last != evenLast || (tasks == 1 && id > 1))) {
            throw new BadInputException(
                    "--shard auto",
                    "this Slurm array looks like a part of a larger one; give the number of shards as auto/N");
        }
        if (tasks == count && last == evenLast) {
            return new Shard((id - first) / step + 1, count);
        }
        int shift = first == 0 ? 1 : 0;
        if (last + shift > count) {
            throw new BadInputException(
                    "--shard auto/" + count,
                    "cannot tell which of %d shards Slurm's task %d is; number the tasks from 1 to %d, or give I/N"
                            .formatted(count, id, count));
        }
        return new Shard(id + shift, count);
    }

    private static int number(Map<String, String> environment, String name, int ifUnset) {
        return environment.containsKey(name) ? number(environment, name) : ifUnset;
    }

    private static int number(Map<String, String> environment, String name) {
        String text = environment.getOrDefault(name, "").strip();
        if (!text.matches("\\d{1,6}")) {
            throw new BadInputException(
                    "--shard auto",
                    name
                            + (text.isEmpty()
                                    ? " is not set; set it, or give the count as auto/N"
                                    : " is no number: " + Suggestions.quote(text)));
        }
        return Integer.parseInt(text);
    }
}
