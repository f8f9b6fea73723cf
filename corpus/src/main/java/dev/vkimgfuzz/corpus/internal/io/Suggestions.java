package dev.vkimgfuzz.corpus.internal.io;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Words for an error about a name that is not known. */
public final class Suggestions {
    private static final int LONGEST_QUOTE = 80;
    private static final int LONGEST_LIST = 12;

    private Suggestions() {}

    /** {@code text} in quotes, cut if it is long. */
    public static String quote(String text) {
        return '"' + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + '"';
    }

    /** The name that {@code wrong} probably means; else all names, or the nearest if they are many. */
    public static String forName(String wrong, Collection<String> names) {
        String typed = wrong.substring(0, Math.min(wrong.length(), LONGEST_QUOTE));
        String nearest = names.stream()
                .min(Comparator.comparingInt(name -> distance(typed, name)))
                .orElse("");
        if (!names.isEmpty() && distance(typed, nearest) <= Math.max(1, nearest.length() / 3)) {
            return "did you mean " + quote(nearest) + "?";
        }
        return names.size() <= LONGEST_LIST
                ? "use one of " + String.join(", ", names)
                : "the nearest is " + quote(nearest);
    }

    /** The edits from one name to the other, letter case aside; swapping two neighbours is one edit. */
    private static int distance(String from, String to) {
        String a = from.toUpperCase(Locale.ROOT);
        String b = to.toUpperCase(Locale.ROOT);
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int best = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    best = Math.min(best, edits[i - 2][j - 2] + 1);
                }
                edits[i][j] = Math.min(best, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
            }
        }
        return edits[a.length()][b.length()];
    }
}
