package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.internal.claims.Effect;
import java.util.EnumSet;
import java.util.Set;

/**
 * A pixel that a case started with, or that a step brought.
 *
 * @param source the place of its box among those that the case handed out
 * @param z the layer or slice
 */
record Origin(int source, Place place, int x, int y, int z) {
    static final Set<Effect> MOVED = Set.of(
            Effect.FROM_OTHER_COLUMN,
            Effect.FROM_OTHER_ROW,
            Effect.FROM_OTHER_LAYER,
            Effect.FROM_OTHER_MIP,
            Effect.FROM_ELSEWHERE);

    static Origin of(int source, Place place, Texels box, int texel) {
        int pixel = texel / box.samples();
        return new Origin(
                source,
                place,
                place.origin().x() + pixel % box.width(),
                place.origin().y() + pixel / box.width() % box.height(),
                place.origin().z() + pixel / box.width() / box.height());
    }

    boolean isAt(Origin other) {
        return isBeside(other) && place.mip() == other.place.mip() && x == other.x && y == other.y && z == other.z;
    }

    private boolean isBeside(Origin other) {
        return place.kind() == other.place.kind()
                && place.index() == other.place.index()
                && place.aspect() == other.place.aspect();
    }

    /** How this pixel lies to the one that was {@code wanted}. */
    Set<Effect> insteadOf(Origin wanted) {
        if (place.kind() == Place.Kind.IMAGE && wanted.place.kind() == Place.Kind.STEP_DATA) {
            // The step's own data went by way of some image, and where in it is not known.
            return MOVED;
        }
        if (place.kind() == Place.Kind.STEP_DATA && isAt(wanted) && source != wanted.source) {
            // A step brings one box for each layer and aspect, all under one place.
            return EnumSet.of(Effect.FROM_OTHER_LAYER, Effect.FROM_ELSEWHERE);
        }
        if (!isBeside(wanted) || isAt(wanted)) {
            return EnumSet.of(Effect.FROM_ELSEWHERE);
        }
        if (place.mip() != wanted.place.mip()) {
            return EnumSet.of(Effect.FROM_OTHER_MIP);
        }
        Set<Effect> axes = EnumSet.noneOf(Effect.class);
        if (x != wanted.x) {
            axes.add(Effect.FROM_OTHER_COLUMN);
        }
        if (y != wanted.y) {
            axes.add(Effect.FROM_OTHER_ROW);
        }
        if (z != wanted.z) {
            axes.add(Effect.FROM_OTHER_LAYER);
        }
        return axes;
    }
}
