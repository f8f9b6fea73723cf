package dev.vkimgfuzz.harness.internal.session;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.harness.internal.checks.Stage;
import dev.vkimgfuzz.harness.internal.protocol.SharedStatus;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A worker that ended or stopped answering, and what its note said at that time. */
public final class Death extends Exception {
    private static final long serialVersionUID = 1L;

    /** Null if something outside the driver ended the process. */
    private final @Nullable Claim claim;

    private final Stage stage;
    private final long position;
    private final boolean wholeBatch;
    private final int rule;
    private final String detail;
    private final boolean onQuery;
    private final transient @Nullable ImageQuery query;

    Death(@Nullable Claim claim, String report, SharedStatus note) {
        this(claim, report, "", note);
    }

    /** {@code detail} is that of the {@link Signature}. */
    Death(@Nullable Claim claim, String report, String detail, SharedStatus note) {
        super(report, null, false, false);
        this.detail = detail;
        this.claim = claim;
        stage = note.stage();
        position = note.position();
        wholeBatch = note.isWholeBatch();
        rule = note.rule();
        onQuery = claim != null
                && stage == Stage.BETWEEN
                && note.command().equals(Optional.of("vkGetPhysicalDeviceImageFormatProperties2"));
        query = onQuery ? note.query().orElse(null) : null;
    }

    /** Whether the driver or the layer died on a case, and not before one, between two, or from outside. */
    boolean isOnCase() {
        return claim != null && stage != Stage.STARTUP && stage != Stage.BETWEEN;
    }

    /** Whether the driver died when the generator or a rule asked whether it supports an image. */
    boolean isOnQuery() {
        return onQuery;
    }

    /** A case whose rules ask the question that the driver died on, if that was noted. */
    public Optional<Case> askingCase() {
        return Optional.ofNullable(query)
                .map(asked -> Case.of(Image.of(
                                asked.imageType(),
                                asked.format(),
                                new Extent(2, asked.imageType() == ImageType.TYPE_1D ? 1 : 2, 1),
                                asked.usage())
                        .withTiling(asked.tiling())
                        .withFlags(asked.flags())
                        .withStencilUsage(asked.stencilUsage())
                        .withViewFormats(asked.viewFormats())
                        .withHandleTypes(asked.handleType())
                        .withDrmFormatModifiers(
                                asked.tiling() == Tiling.DRM_FORMAT_MODIFIER
                                        ? List.of(asked.drmFormatModifier())
                                        : List.of())));
    }

    public boolean isOnInvalidCase() {
        return stage == Stage.LAYER && rule >= 0;
    }

    public boolean isHang() {
        return claim == Claim.HANG;
    }

    /** Whether a GPU is reset after it. */
    public boolean isLoss() {
        return isOnCase() && requireNonNull(claim).isLoss();
    }

    /** Whether the driver failed an assertion or panicked. */
    boolean isAssertion() {
        return detail.startsWith("assertion ") || detail.startsWith("panic ");
    }

    Stage stage() {
        return stage;
    }

    public long position() {
        return position;
    }

    public boolean isWholeBatch() {
        return wholeBatch;
    }

    /** The death as a failure of {@code subject}, the case in flight. */
    public Failure failureOf(Case subject) {
        return new Failure(
                subject, symptom(subject), Signature.of(detail), Evidence.of(String.valueOf(getMessage())), 0);
    }

    private Symptom symptom(Case subject) {
        Claim fatal = requireNonNull(claim);
        return switch (stage) {
            case LAYER ->
                Symptom.ofRule(
                        rule >= 0 && rule < Rules.all().size()
                                ? Rules.all().get(rule).vuid()
                                : "",
                        Claim.LAYER_CRASHES);
            case COMMANDS -> Symptom.ofCommands(subject, fatal);
            case MEMORY -> Symptom.of(Check.MEMORY, fatal);
            case LAYOUT -> Symptom.of(Check.LAYOUT, fatal);
            case SUPPORT -> Symptom.of(Check.SUPPORT, fatal);
            case LIFETIME -> Symptom.of(Check.LIFETIME, fatal);
            default -> Symptom.of(onQuery ? Check.SUPPORT : Check.CREATE, fatal);
        };
    }
}
