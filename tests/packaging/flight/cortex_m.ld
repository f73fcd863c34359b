/* The MPS2 board has RAM at address 0, into which the whole program is loaded. */
ENTRY(reset)

SECTIONS
{
    .text 0 : { KEEP(*(.vectors)) *(.text .text.*) }
    .rodata : { *(.rodata .rodata.*) }
    .ARM.exidx : { *(.ARM.exidx .ARM.exidx.*) }
    .data 0x20000000 : { *(.data .data.*) }
    .bss : ALIGN(4) { bss_start = .; *(.bss .bss.*) . = ALIGN(8); bss_end = .; }
    stack_top = bss_end + 16K;
}
