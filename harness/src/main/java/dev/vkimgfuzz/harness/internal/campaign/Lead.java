package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.session.Death;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;

/**
 * A failure that has yet to be shrunk and named.
 *
 * @param report what a dying worker left behind; empty for any other failure
 */
public record Lead(long position, Case subject, Symptom symptom, String report) {
    static Lead of(Reply.Suspect suspect) {
        return new Lead(suspect.position(), suspect.subject(), suspect.symptom(), "");
    }

    static Lead of(Death death, long position, Case subject) {
        return new Lead(position, subject, death.symptom(subject), String.valueOf(death.getMessage()));
    }
}
