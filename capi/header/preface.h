/*
 * frostrie reads a blob of strings where it lies: in flash, in your program or in a mapped file.
 * The `frostrie` command writes blobs. This header is C99 and C++11.
 *
 *     frostrie_reader words;
 *     if (frostrie_open(&words, blob, blob_len) == FROSTRIE_OK &&
 *         frostrie_contains(&words, "zebra", 5))
 *         puts("found");
 *
 * These rules hold for every function, unless its own comment says otherwise.
 *
 * Owning. You own the blob, the structs and the buffers, and there is nothing to close or free.
 * A struct points into its blob, so keep the blob in place and unchanged while you use it. You
 * may copy a struct. Do not read or write its fields `seal` and `room`. No function keeps any
 * other pointer that you give it.
 *
 * Bytes. A blob, a key or a text is a pointer and a length, at any alignment. It may hold NUL.
 * What the library gives back does not end in NUL: print it with "%.*s". A buffer that you give
 * must not overlap another argument.
 *
 * Null. A pointer to bytes, to a buffer or to an array may be null if its length is 0. `context`
 * may be anything. Any other null pointer gives FROSTRIE_BAD_ARGUMENT.
 *
 * Threads. Any number of threads may use one struct at once through `const` pointers. A function
 * that takes it without `const` must be its only user for that time. There is no global state to
 * set up.
 *
 * Failing. A function writes its results only if it gives FROSTRIE_OK. A struct that is all
 * zeros, or whose opening failed, gives FROSTRIE_NOT_OPEN. No blob can make a function crash or
 * hang, but a damaged one may answer wrongly; frostrie_verify tells.
 *
 * Memory. Nothing allocates, except frostrie_verify, frostrie_suggest and FROSTRIE_FOLD. Those
 * free all before they return, and end the process if the heap runs out. The library for a target
 * with no operating system never allocates.
 *
 * Stack. On x86-64, frostrie_scan takes about 40 kB, and so does opening or verifying n-grams. Any
 * other call takes under 20 kB.
 *
 * SPDX-License-Identifier: MIT OR Apache-2.0
 */
