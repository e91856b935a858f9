/* The LM3S6965, which QEMU emulates. */
MEMORY {
  FLASH : ORIGIN = 0x00000000, LENGTH = 256K
  RAM : ORIGIN = 0x20000000, LENGTH = 64K
}
ENTRY(reset)

SECTIONS {
  .text : {
    LONG(ORIGIN(RAM) + LENGTH(RAM))
    KEEP(*(.vectors))
    *(.text*) *(.rodata*)
  } > FLASH
  .bss : { *(.data*) *(.bss*) } > RAM
  /DISCARD/ : { *(.ARM.exidx*) }
}
ASSERT(SIZEOF(.bss) == 0, "board.c does not set up static RAM")
