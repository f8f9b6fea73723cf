package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.List;

/** Makes views of an image that was not generated. */
public final class ImageViews {
    private final Catalog catalog;
    private final Image image;
    private final List<Usage> usages;

    public ImageViews(DeviceProfile profile, Image image) {
        catalog = new Catalog(profile, Focus.everything(), List.of());
        this.image = image;
        usages = image.usage().only(Usages.OF_VIEWS).list();
    }

    /** The image with one view, which may be invalid; or alone, if the choices led to a view that needs another image. */
    public Case generate(Choices choices) {
        Dice dice = new Dice(choices, -1, 0);
        Sketch sketch = usages.isEmpty() ? null : Sketch.of(catalog, image);
        Use use = sketch == null ? null : Uses.add(dice, sketch, dice.pick(usages), null);
        if (sketch == null || use == null || !sketch.image().equals(image)) {
            return Case.of(image);
        }
        Draft draft = new Draft(catalog, dice);
        return Case.of(image, Views.embellish(draft, Views.of(draft, draft.add(image), use)));
    }
}
