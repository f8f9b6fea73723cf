package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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
            Stream.of("CI_NODE_TOTAL", "JOB_COMPLETIONS", "SLURM_ARRAY_TASK_COUNT")
                    .forEach(name -> all.put(name, auto.group(1)));
        }
        if (all.containsKey("CI_NODE_INDEX")) {
            return new Shard(number(all, "CI_NODE_INDEX"), number(all, "CI_NODE_TOTAL"));
        }
        if (all.containsKey("JOB_COMPLETION_INDEX")) {
            return new Shard(number(all, "JOB_COMPLETION_INDEX") + 1, number(all, "JOB_COMPLETIONS"));
        }
        if (all.containsKey("SLURM_ARRAY_TASK_ID")) {
            all.putIfAbsent("SLURM_ARRAY_TASK_STEP", "1");
            int place = (number(all, "SLURM_ARRAY_TASK_ID") - number(all, "SLURM_ARRAY_TASK_MIN"))
                    / Math.max(1, number(all, "SLURM_ARRAY_TASK_STEP"));
            return new Shard(place + 1, number(all, "SLURM_ARRAY_TASK_COUNT"));
        }
        throw new BadInputException(
                "--shard auto", "none of CI_NODE_INDEX, JOB_COMPLETION_INDEX and SLURM_ARRAY_TASK_ID is set; give I/N");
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
