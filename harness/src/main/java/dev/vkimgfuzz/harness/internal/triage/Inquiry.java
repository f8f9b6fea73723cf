package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Takes one failure that no fault explains to a witness or a finding. */
final class Inquiry {
    private final Probes probes;
    private final SharedFailures shared;
    private final Expectations expectations;
    private final Deadline deadline;
    private final FaultBook book;
    private final Registrar registrar;
    private final Reproduction reproduction;
    private final Lessons lessons;
    private final BaselineReplay baseline;

    Inquiry(
            Triage.Setting setting,
            FaultBook book,
            Registrar registrar,
            Lessons lessons,
            SharedFailures shared,
            BaselineReplay baseline) {
        this.baseline = baseline;
        probes = setting.probes();
        this.shared = shared;
        deadline = setting.deadline();
        expectations = setting.expectations();
        this.book = book;
        this.registrar = registrar;
        this.lessons = lessons;
        reproduction = new Reproduction(probes, book, deadline, setting.history());
    }

    /** The listed fault that the minimal case of {@code failure} belongs to. Nothing is entered but a name listed alone. */
    Optional<String> storedFaultBehind(Failure failure) {
        Reducer.Shrunk shrunk = new Reducer(probes.warm(), deadline::isLate).shrink(failure);
        Failure minimal = shrunk.failure();
        Witness witness = Witness.guessed(minimal.symptom(), minimal.signature(), minimal.subject(), true);
        if (expectations.listsByNameAlone(minimal.name())
                && book.find(minimal.name()).isEmpty()) {
            book.add(Fault.of(minimal.name(), witness), FaultBook.Origin.BASELINE_WITHOUT_EXTENT);
        }
        return book.matcher()
                .match(minimal)
                .or(() -> registrar.homeOf(witness, List.of()))
                .filter(name -> book.originOf(name) == FaultBook.Origin.BASELINE_WITHOUT_EXTENT);
    }

    /** Returns false if it was interrupted before the failure was entered. */
    boolean into(Suspect suspect, LearningBudget budget) {
        Failure seen = Referee.ofValidCalls(suspect.failure(), probes.warm());
        if (isExplained(suspect, seen) || shared.setAside(seen)) {
            return true;
        }
        Optional<Reproduction.Recipe> recipe = reproduction.of(seen);
        if (recipe.isEmpty()) {
            if (!deadline.isInterrupted()) {
                flake(seen);
            }
            return !deadline.isInterrupted();
        }
        Failure again = recipe.get().failure();
        if (isExplained(suspect, again) || isExplainedButForChance(suspect, again)) {
            return true;
        }
        if (suspect.source() == Suspect.Source.BOUNDARY
                || registrar.absorbing(again).isEmpty()) {
            return pursue(suspect, recipe.get(), budget);
        }
        // A new effect within an extent is either another fault's, which reaches out of it, or this fault's own.
        Optional<Failure> other = Audit.of(again, book.matcher(), probes.warm());
        if (other.isPresent()) {
            return pursue(
                    suspect,
                    new Reproduction.Recipe(
                            other.get().withPosition(again.position()),
                            recipe.get().tries()),
                    budget);
        }
        registrar.absorb(again);
        return isExplained(suspect, again) || pursue(suspect, recipe.get(), budget);
    }

    private boolean isLate(LearningBudget budget) {
        return deadline.isLate() || budget.isOverdrawn();
    }

    private boolean isExplained(Suspect suspect, Failure failure) {
        Optional<String> known = suspect.source() == Suspect.Source.BOUNDARY
                ? book.matcherOfNews().match(failure)
                : baseline.match(failure);
        if (suspect.source() == Suspect.Source.CASE) {
            known.ifPresent(name -> registrar.count(name, failure));
        }
        return known.isPresent();
    }

    private boolean isExplainedButForChance(Suspect suspect, Failure failure) {
        return suspect.source() != Suspect.Source.BOUNDARY
                && Audit.withOtherContent(failure, book.matcher(), probes.warm())
                        .filter(usual -> isExplained(suspect, usual))
                        .isPresent();
    }

    private void flake(Failure failure) {
        registrar.flake(failure);
        if (failure.symptom().claim() == Claim.CRASH) {
            reproduction.suspectKnownFaults(failure);
        }
    }

    /** Shrinking may slip into another new fault, so it is done again, with the signature held, if the case stays unexplained. */
    private boolean pursue(Suspect suspect, Reproduction.Recipe recipe, LearningBudget budget) {
        Failure start = recipe.failure();
        Optional<Failure> reached = enter(suspect, recipe, false, budget);
        if (reached.isPresent()
                && !isLate(budget)
                && !start.isFatal()
                && !reached.get().subject().equals(start.subject())
                && book.matcher().matchAny(start).isEmpty()
                && registrar.absorbing(start).isEmpty()) {
            enter(suspect, recipe, true, budget);
        }
        return reached.isPresent();
    }

    /** The failure that was entered; empty if that was interrupted. */
    private Optional<Failure> enter(Suspect suspect, Reproduction.Recipe recipe, boolean again, LearningBudget budget) {
        Failure start = recipe.failure();
        probes.prepareFresh();
        Reducer.Shrunk shrunk = shrink(recipe, again, budget);
        if (deadline.isInterrupted()) {
            return Optional.empty();
        }
        Failure minimal = shrunk.failure();
        // A history may have held the known case that failed, and shrinking may have sought out a chance effect.
        if (!minimal.subject().equals(start.subject())
                && (isExplained(suspect, minimal) || isExplainedButForChance(suspect, minimal))) {
            return Optional.of(minimal);
        }
        Optional<Failure> restated = suspect.source() == Suspect.Source.RESTATED || isLate(budget)
                ? Optional.empty()
                : Restatements.failingLike(shrunk, probes.warm());
        restated.ifPresent(failure -> into(new Suspect(failure, Suspect.Source.RESTATED, "", failure), budget));
        if (restated.isPresent() && isExplained(suspect, minimal)) {
            return Optional.of(minimal);
        }
        Witness witness = lessons.firstStage(
                Witness.guessed(minimal.symptom(), minimal.signature(), minimal.subject(), shrunk.complete())
                        .withTries(recipe.tries()),
                shrunk.trials());
        List<String> relatives = relatives(suspect, shrunk, restated);
        Optional<String> home = registrar
                .homeOf(witness, relatives)
                .filter(name ->
                        suspect.source() != Suspect.Source.BOUNDARY || book.originOf(name) == FaultBook.Origin.NEW);
        if (home.isPresent()) {
            registrar.join(home.get(), witness);
            lessons.add(home.get(), witness, shrunk.trials());
            if (suspect.source() == Suspect.Source.CASE && !again) {
                registrar.count(home.get(), minimal);
            }
            return Optional.of(minimal);
        }
        Repeats repeats = Repeats.measure(probes, minimal, deadline);
        if (deadline.isInterrupted()) {
            return Optional.empty();
        }
        if (repeats.last().isEmpty()) {
            return unconfirmed(suspect, start, budget);
        }
        // Shrinking has stopped at candidates that passed, or crashed in another way, by chance.
        if (repeats.isErratic()) {
            if (!minimal.signature().isErratic()) {
                return enter(suspect, new Reproduction.Recipe(repeats.last().get(), recipe.tries()), again, budget);
            }
            witness = witness.withTries(repeats.triesToPass());
        } else if (repeats.isIntermittent() && recipe.tries() == 1 && !isLate(budget)) {
            return enter(suspect, new Reproduction.Recipe(minimal, repeats.triesToPass()), again, budget);
        }
        if (shared.countIfSurelyShared(minimal)) {
            return Optional.of(minimal);
        }
        String widens = Stream.concat(relatives.stream(), registrar.undercut(witness).stream())
                .filter(name -> book.originOf(name).isStored())
                .findFirst()
                .orElse("");
        lessons.add(name(witness, repeats, widens), witness, shrunk.trials());
        return Optional.of(minimal);
    }

    /** Shrinking has followed something that only the warm worker showed, so the case is tried as it was. */
    private Optional<Failure> unconfirmed(Suspect suspect, Failure start, LearningBudget budget) {
        Repeats repeats = Repeats.measure(probes, start, deadline);
        if (repeats.last().isPresent()) {
            Failure whole = repeats.last().get();
            if (!shared.countIfSurelyShared(whole)) {
                name(
                        Witness.guessed(whole.symptom(), whole.signature(), whole.subject(), false)
                                .withTries(repeats.triesToPass()),
                        repeats,
                        suspect.fault());
            }
            return repeats.last();
        }
        Optional<Failure> sequence = reproduction.afterHistory(start);
        if (sequence.isPresent()) {
            return enter(suspect, new Reproduction.Recipe(sequence.get(), 1), false, budget);
        }
        flake(start);
        return Optional.of(start);
    }

    /** Shrinks within what no fault explains, or a new fault would end as a known one beside it. */
    private Reducer.Shrunk shrink(Reproduction.Recipe recipe, boolean holdingSignature, LearningBudget budget) {
        Failure start = recipe.failure();
        KnownFaults known = book.matcher();
        boolean alone = start.subject().before().isEmpty();
        return new Reducer(probes.warm(), () -> isLate(budget))
                .shrink(
                        start,
                        new Reducer.Terms(
                                recipe.tries(),
                                candidate -> !start.isFatal()
                                        || !alone
                                        || known.match(start.withSubject(candidate))
                                                .isEmpty(),
                                failure -> (!holdingSignature || failure.isAlike(start))
                                        && (!alone
                                                || (known.match(failure).isEmpty()
                                                        && registrar
                                                                .absorbing(failure)
                                                                .isEmpty()))
                                        && !shared.has(failure, recipe.tries())));
    }

    private List<String> relatives(Suspect suspect, Reducer.Shrunk shrunk, Optional<Failure> restated) {
        boolean sibling = switch (suspect.source()) {
            case CASE, RESTATED -> false;
            case BOUNDARY ->
                suspect.witness().signature().overlaps(shrunk.failure().signature());
            case NEIGHBOUR ->
                suspect.witness().isAlike(shrunk.failure())
                        && suspect.witness().symptom().check()
                                == shrunk.failure().symptom().check()
                        && Kinship.keepsCommonGround(
                                suspect.witness().subject(),
                                suspect.failure().subject(),
                                shrunk.failure().subject());
        };
        Stream<String> near = Stream.concat(
                        sibling ? Stream.of(suspect.fault()) : Stream.empty(),
                        Kinship.oneStepAway(shrunk, this::faultOf))
                .filter(name -> suspect.source() == Suspect.Source.BOUNDARY
                        || !Kinship.needsMore(
                                shrunk.failure().subject(),
                                book.get(name).first().subject()));
        return Stream.concat(near, restated.flatMap(this::faultOf).stream())
                .distinct()
                .toList();
    }

    private Optional<String> faultOf(Failure failure) {
        return book.matcher().matchAny(failure).or(() -> registrar.absorbing(failure));
    }

    /** A driver is accused only of what the layer has no objection to. */
    private String name(Witness witness, Repeats repeats, String widens) {
        Failure confirmed = repeats.last().orElseThrow();
        Referee.Opinion opinion = Referee.on(confirmed, probes.warm(), book.matcher());
        Failure shown = opinion.objection().orElse(confirmed).withPosition(confirmed.position());
        String name = registrar.freeName(shown.name(), !widens.isEmpty());
        book.add(
                Fault.of(name, witness)
                        .withWidens(widens)
                        .withAliases(
                                repeats.isIntermittent()
                                        ? List.of(shown.symptom().label() + Registrar.FLAKY)
                                        : List.of()),
                FaultBook.Origin.NEW);
        registrar.publish(registrar
                .findingOf(name, shown)
                .withFailures(repeats.failures())
                .withTries(repeats.tries())
                .withShrunk(witness.learning().isBeyond(Witness.Learning.UNSHRUNK))
                .withLayerClean(opinion.clean()));
        registrar.count(name, confirmed);
        return name;
    }
}
