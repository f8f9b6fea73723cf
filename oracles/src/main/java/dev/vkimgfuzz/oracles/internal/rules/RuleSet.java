package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.MissingAnswerException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The rules for one kind of subject, and the language that they are written in:
 *
 * <pre>{@code
 * rules.rule("VUID-VkImageCreateInfo-flags-08866", "a cube-compatible image has at least 6 layers")
 *         .when(i -> i.has(CUBE_COMPATIBLE))
 *         .require(i -> i.image.arrayLayers() >= 6)
 *         .otherwise(ARRAY_LAYERS);
 * }</pre>
 */
final class RuleSet<S extends Subject> {
    private final Catalog catalog;
    private final List<BiConsumer<S, Trial>> checks = new ArrayList<>();

    RuleSet(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Starts a rule; {@link Rule#otherwise} completes it. */
    Rule rule(String vuid, String explanation) {
        return new Rule(vuid, explanation);
    }

    /** A group of rules that are all skipped unless {@code guard} holds. */
    RuleSet<S> where(Predicate<? super S> guard) {
        RuleSet<S> group = new RuleSet<>(catalog);
        checks.add((subject, trial) -> {
            if (guard.test(subject)) {
                group.check(subject, trial);
            }
        });
        return group;
    }

    /** The rules of a chained struct, after the rule {@code vuid} that its extension is there. */
    RuleSet<S> chained(String vuid, Predicate<S> present, Extension extension, Field<S> field) {
        RuleSet<S> group = where(present);
        group.rule(vuid, "each chained struct comes from the device's version or an enabled extension")
                .require(subject -> subject.has(extension))
                .otherwise(field);
        return group;
    }

    /** Rules about a part of the subject. */
    <P extends Subject> RuleSet<P> about(Function<S, P> part) {
        RuleSet<P> group = new RuleSet<>(catalog);
        checks.add((subject, trial) -> group.check(part.apply(subject), trial));
        return group;
    }

    /** Rules about each of several parts of the subject. */
    <P extends Subject> RuleSet<P> aboutEach(Function<S, List<P>> parts) {
        RuleSet<P> group = new RuleSet<>(catalog);
        checks.add((subject, trial) -> {
            for (P part : parts.apply(subject)) {
                group.check(part, trial);
            }
        });
        return group;
    }

    /** A grey zone that only the other rules of the call leave, and so none where the call breaks a rule. */
    void gap(String why, Predicate<? super S> condition) {
        checks.add((subject, trial) -> {
            if (condition.test(subject)) {
                trial.gap(subject, why);
            }
        });
    }

    /** A grey zone: where {@code condition} holds, the oracle does not vouch for the case. */
    void doubt(String why, Predicate<? super S> condition) {
        checks.add((subject, trial) -> {
            if (condition.test(subject)) {
                trial.doubt(subject, why);
            }
        });
    }

    void check(S subject, Trial trial) {
        for (int i = 0; i < checks.size(); i++) {
            try {
                checks.get(i).accept(subject, trial);
            } catch (MissingAnswerException e) {
                trial.doubt(subject, String.valueOf(e.getMessage()));
            }
        }
    }

    /** A rule being written. Without {@link #require}, meeting its condition is what breaks it. */
    final class Rule {
        private final String vuid;
        private final String explanation;
        private List<String> aliases = List.of();
        private @Nullable Predicate<? super S> condition;
        private Predicate<? super S> requirement = subject -> false;

        private Rule(String vuid, String explanation) {
            this.vuid = vuid;
            this.explanation = explanation;
        }

        Rule formerly(String... vuids) {
            aliases = List.of(vuids);
            return this;
        }

        Rule when(Predicate<? super S> applies) {
            condition = applies;
            return this;
        }

        Rule require(Predicate<? super S> holds) {
            requirement = holds;
            return this;
        }

        Rule needs(Feature feature) {
            return require(subject -> subject.has(feature));
        }

        /** Completes the rule. A violation points at {@code offending}, and shows its value and those of the context. */
        @SafeVarargs
        final void otherwise(Field<? super S> offending, Field<? super S>... context) {
            List<Field<? super S>> shown = new ArrayList<>();
            for (Field<? super S> field : context) {
                shown.add(field);
            }
            int id = catalog.register(vuid, explanation, aliases);
            checks.add((subject, trial) -> {
                if (condition != null && !condition.test(subject)) {
                    return;
                }
                if (requirement.test(subject)) {
                    trial.observer.met(id);
                    return;
                }
                trial.observer.broken(id);
                if (!trial.explains) {
                    return;
                }
                StringBuilder message = new StringBuilder(offending.describe(subject));
                shown.forEach(field -> message.append(" and ").append(field.describe(subject)));
                message.append(", which breaks the rule that ").append(explanation);
                trial.violate(vuid, subject.pathOf(offending), message.toString());
            });
        }
    }
}
