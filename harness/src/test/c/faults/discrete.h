// What the parts of the discrete personality share.
#pragma once
#include "fault.h"

enum { ATOM_SIZE = 256 };
enum { TRANSFER_FAMILY, UNIVERSAL_FAMILY, COMPUTE_FAMILY, FAMILY_COUNT };

extern const Entry discrete_memory_entries[], discrete_queue_entries[];
