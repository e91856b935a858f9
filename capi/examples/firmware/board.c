#include "board.h"

#include <stdint.h>

/* Arm's semihosting: the emulator carries out a request at a breakpoint. */
enum { WRITE_CHARACTER = 0x03, STOP = 0x18, FINISHED = 0x20026, FAILED = 0x20023 };

static void request(uintptr_t what, uintptr_t argument) {
  register uintptr_t r0 __asm__("r0") = what, r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
}

void print_bytes(const char *bytes, size_t len) {
  for (size_t at = 0; at < len; at++)
    request(WRITE_CHARACTER, (uintptr_t)&bytes[at]);
}

void print(const char *text) {
  for (; *text; text++)
    print_bytes(text, 1);
}

static void fault(void) { request(STOP, FAILED); }

void reset(void) { request(STOP, run() ? FINISHED : FAILED); }

__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {reset, fault,
                                                                                   fault};
