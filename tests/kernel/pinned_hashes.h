/* Written by `pinned_bits --print`. */
#define VECTOR_HASH UINT64_C(0xbd43a2fae192f3e2)
#define REFERENCE_HASH UINT64_C(0x86dfb26aa54683e7)
