// A known hang and its two regressions. They stand apart from regression.c, since each hang costs a timeout.
#include "regression.h"

static void plant_hang(void);

DRIVER(known_hang, known_hang, plant_hang, regression-set, create,
       "cube-compatible depth or stencil image with 4 or more mips: never returns")
DRIVER(regress_hang_wider, regress_hang_wider, plant_hang, regression, create, "the known hang, from 3 mips on")
DRIVER(regress_hang_other, regress_hang_other, plant_hang, regression, create,
       "cube-compatible depth or stencil image with mips and 12 or more layers: never returns, from another function")

EFFECT(hang, create_image) { hang(); }

// Its body differs, or a linker could fold the two functions into one.
EFFECT(hang_other, create_image) {
    for (;;) sleep(1);
}

static void hang_at_create_image(create_image_call *c) {
    if (!is_cube(c->image) || !is_depth_or_stencil(c->image->format)) return;
    if (c->image->mipLevels >= (regress_hang_wider ? 3 : 4)) effect_hang(c);
    if (regress_hang_other && c->image->mipLevels > 1 && c->image->arrayLayers >= 12) effect_hang_other(c);
}

static void plant_hang(void) { hooks.create_image = hang_at_create_image; }
