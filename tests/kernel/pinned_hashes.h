/* Written by `pinned_bits --print`. */
#define VECTOR_HASH UINT64_C(0xfd62ab42d95f379e)
#define REFERENCE_HASH UINT64_C(0x2bc21e1376ac556e)
