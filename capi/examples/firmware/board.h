/* The least that a program needs on a Cortex-M3 under QEMU. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stddef.h>

/* The program. It tells whether it has succeeded, and the emulator then stops. */
bool run(void);

void print(const char *text);
void print_bytes(const char *bytes, size_t len);

#endif
