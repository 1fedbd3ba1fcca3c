/* link.rs fills in the names in capitals that start with a dollar sign.
   The link fails if the program, or the data with this much stack, outgrows its memory. */
STACK_BYTES = 1408;

MEMORY {
    PROGRAM : ORIGIN = 0, LENGTH = $PROGRAM_BYTES
    DATA : ORIGIN = $DATA_START, LENGTH = $DATA_BYTES
    BOOT_ROM : ORIGIN = $BOOT_ROM_START, LENGTH = $BOOT_ROM_BYTES
}

ENTRY(start)

SECTIONS {
    /* The resident code, which is the same in every link. */
    .text : { KEEP(*(.start)) *($RESIDENT_TEXT) } > PROGRAM
    .rodata : ALIGN(4) { *($RESIDENT_RODATA) . = ALIGN($PAGE_BYTES); } > PROGRAM

    /* The window: one family's entry, and whatever else that reaches. */
    .family_rodata : { *(.entry.*) *(.rodata .rodata.* .srodata .srodata.*) . = ALIGN(4); } > PROGRAM
    .family_text : { *(.text .text.*) . = ALIGN($PAGE_BYTES); } > PROGRAM

    /* The stack lies lowest: if it overflows, it runs into program memory, which takes no writes. */
    .stack (NOLOAD) : { . += STACK_BYTES; stack_top = .; } > DATA
    .bss (NOLOAD) : ALIGN(4) { bss_start = .; *($RESIDENT_BSS) . = ALIGN(4); bss_end = .; } > DATA
    .family_bss (NOLOAD) : { *(.bss .bss.* .sbss .sbss.*) . = ALIGN(4); statics_end = .; } > DATA
    .data : { *(.data .data.* .sdata .sdata.*) } > DATA
    ASSERT(SIZEOF(.data) == 0, "a static does not start as zeros, and nothing would set it up")

    .boot_rom : { KEEP(*(.boot_rom)) } > BOOT_ROM

    /DISCARD/ : { *(.eh_frame .eh_frame_hdr) }
}
