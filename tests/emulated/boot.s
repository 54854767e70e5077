# A boot sector that loads the program after it, enters 64-bit mode with AVX-512 on, and jumps there.
# Memory is mapped in pages of 2 MiB. From 8 MiB on, every other page is missing, as a guard.
        .intel_syntax noprefix
        .code16
        xor     ax, ax
        mov     ds, ax
        mov     es, ax
        mov     ax, 0x0240              # read 64 sectors, from the second on
        mov     bx, 0x7e00
        mov     cx, 2
        xor     dx, dx
        int     0x13
        cli
        mov     al, 2                   # enable address line 20
        out     0x92, al
        xor     ax, ax
        mov     di, 0x1000              # three levels of page tables
        mov     cx, 0x3000
        rep stosb
        mov     dword ptr [0x1000], 0x2003
        mov     dword ptr [0x2000], 0x3003
        .irp    page, 0, 1, 2, 3, 5, 7, 9
        mov     dword ptr [0x3000 + 8 * \page], (\page << 21) + 0x83
        .endr
        mov     eax, 0x1000
        mov     cr3, eax
        mov     eax, 0x40620            # PAE, SSE, XSAVE
        mov     cr4, eax
        mov     ecx, 0xc0000080         # long mode
        rdmsr
        or      eax, 0x100
        wrmsr
        lgdt    [descriptors]
        mov     eax, 0x80000013         # paging and protection
        mov     cr0, eax
        ljmp    8, offset long_mode

        .code64
long_mode:
        xor     ecx, ecx                # x87, SSE, AVX and AVX-512 state
        xor     edx, edx
        mov     eax, 0xe7
        xsetbv
        mov     esp, 0x800000
        mov     eax, 0x7e00
        call    rax

descriptors:                            # the null descriptor doubles as the table's pointer
        .word   15
        .long   descriptors
        .word   0
        .quad   0x00209a0000000000
        .org    510
        .word   0xaa55
