package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.internal.support.Answers;
import dev.vkimgfuzz.oracles.model.ExplicitLayout;
import java.util.ArrayList;
import java.util.List;

/** Creates an image with explicit plane layouts, from those that the driver reports for its list of modifiers. */
final class ExplicitImages {
    /** More than any driver aligns a plane to. */
    private static final Num PLANE_ALIGNMENT = Num.of(1 << 16);

    private ExplicitImages() {}

    /** {@code listed} is about the image as its list makes it, with that {@code modifier}. */
    static CreatedImage.Creation of(ImageQueries listed, Num modifier, DeviceFacts device, ExplicitLayout choice) {
        long count = listed.memoryPlanes(device.profile, modifier);
        List<SubresourceLayout> planes = new ArrayList<>();
        Num next = Num.ZERO;
        for (int plane = 0; plane < count; plane++) {
            SubresourceLayout reported =
                    listed.layout(SubresourceLayout.Which.ofMemoryPlane(plane), Answers.Form.ORIGINAL);
            Num pitch = reported.rowPitch().plus(Num.of(choice.extraPitch()));
            // Longer rows would run into the next plane.
            Num offset = (choice.extraPitch() == 0 ? reported.offset() : next).plus(Num.of(choice.extraOffset()));
            Num rows = reported.size().over(reported.rowPitch().max(Num.of(1))).plus(Num.of(1));
            next = device.asker.let("next_plane", Places.roundUp(offset.plus(rows.times(pitch)), PLANE_ALIGNMENT));
            planes.add(new SubresourceLayout(reported.which(), offset, Num.ZERO, pitch, Num.ZERO, Num.ZERO));
        }
        return new CreatedImage.Creation(listed.explicitCreation(modifier, planes), planes);
    }
}
