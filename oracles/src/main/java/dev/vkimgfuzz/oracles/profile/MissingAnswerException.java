package dev.vkimgfuzz.oracles.profile;

/** A profile does not hold what was asked of it. The oracle then answers "unspecified" instead of guessing. */
public final class MissingAnswerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public MissingAnswerException(String question) {
        super("the profile does not say " + question, null, false, false);
    }
}
