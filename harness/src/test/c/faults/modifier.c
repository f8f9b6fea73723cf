// Faults in explicit plane layouts. These drivers imitate two DRM format modifiers.
#include "fault.h"

FAULT(modifier_none, personality, -, explicit_layout, "two DRM format modifiers, and explicit layouts with an offset") {}

FAULT(modifier_pitch_ignored, ordinary, support, explicit_layout,
      "explicit layout with a longer rowPitch: it is accepted, and the image keeps its own") {
    if (c->given->rowPitch > c->own->rowPitch && c->given->offset % 256 == 0) c->accepted = true;
}

FAULT(modifier_offset_only_reported, ordinary, layout, bind,
      "explicit layout with an offset: the layout query has it, but the texels start at 0") {
    c->offset -= c->image->plane_offset;
}

FAULT(modifier_explicit_needs_more, ordinary, support, requirements,
      "explicit layout of an image with several rows: it needs more memory than from its list") {
    if (c->record && c->record->has_explicit_layout && c->image->extent.height > 1) c->requirements->size += 4096;
}
