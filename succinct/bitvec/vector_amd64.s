//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Four words from offset (4 - w) % 8 mask the half line of word w: in a lower
// half the words before w, and in an upper half those from w on.
DATA masks<>+0(SB)/8, $-1
DATA masks<>+8(SB)/8, $-1
DATA masks<>+16(SB)/8, $-1
DATA masks<>+24(SB)/8, $-1
DATA masks<>+64(SB)/8, $-1
DATA masks<>+72(SB)/8, $-1
DATA masks<>+80(SB)/8, $-1
GLOBL masks<>(SB), RODATA|NOPTR, $88

// MASKED counts the ones of a word of the half line at BX, under the masks at CX.
#define MASKED(offset, count) \
	MOVQ    offset(CX), count; \
	ANDQ    offset(BX), count; \
	POPCNTQ count, count

// func rank(v *Vector, i int) int
TEXT ·rank(SB), NOSPLIT, $0-24
	MOVQ v+0(FP), DI
	MOVQ i+8(FP), SI
	CMPB ·accelerated(SB), $0
	JEQ  portable
	CMPQ SI, Vector_n(DI)
	JHI  portable

	// Count the ones before i in its own word.
	MOVQ    SI, AX
	SHRQ    $6, AX
	MOVQ    Vector_words(DI), BX
	ANDL    $63, SI
	BZHIQ   SI, (BX)(AX*8), SI
	POPCNTQ SI, SI

	// Count those between that word and the nearer end of its line.
	MOVL $4, CX
	SUBL AX, CX
	ANDL $7, CX
	LEAQ masks<>(SB), DX
	LEAQ (DX)(CX*8), CX
	ANDQ $-4, AX
	LEAQ (BX)(AX*8), BX
	MASKED(0, R8)
	MASKED(8, R9)
	MASKED(16, R10)
	MASKED(24, R11)
	ADDQ R9, R8
	ADDQ R11, R10
	ADDQ R10, R8

	// An upper half counts back from the next line.
	MOVQ    R8, R9
	NEGQ    R9
	TESTL   $4, AX
	CMOVQNE R9, R8
	ADDQ    $4, AX
	SHRQ    $3, AX

	MOVQ    Vector_lines(DI), BX
	MOVWLZX (BX)(AX*2), DX
	SHRQ    $7, AX
	MOVQ    Vector_pages(DI), BX
	MOVQ    (BX)(AX*8), AX
	SUBL    AX, DX
	MOVWLZX DX, DX
	ADDQ    DX, AX
	ADDQ    SI, AX
	ADDQ    R8, AX
	MOVQ    AX, ret+16(FP)
	RET

portable:
	JMP ·portableRank(SB)

// PASS moves AX on by some words if their ones, counted in CX, are SI or fewer, and takes those off SI.
#define PASS(words) \
	LEAQ    words(AX), DX; \
	MOVL    SI, R8;        \
	SUBL    CX, R8;        \
	CMOVLCC R8, SI;        \
	CMOVQCC DX, AX

// func selectOne(v *Vector, k int) int
TEXT ·selectOne(SB), NOSPLIT, $0-24
	MOVQ v+0(FP), DI
	MOVQ k+8(FP), SI
	CMPB ·accelerated(SB), $0
	JEQ  portable
	CMPQ SI, Vector_ones(DI)
	JCC  portable

	MOVQ  Vector_shift(DI), CX
	SHRXQ CX, SI, AX
	MOVQ  Vector_samples(DI), BX
	MOVL  4(BX)(AX*4), R8
	MOVL  (BX)(AX*4), AX         // the sample's line
	LEAQ  (AX*8), DX
	CMPQ  DX, Vector_words+8(DI)
	JCC   portable

	// Start loading the line where the one would be if ones were evenly spread.
	SUBL       AX, R8
	BZHIL      CX, SI, R9
	IMULL      R9, R8
	SHLL       $3, R8
	SHRXL      CX, R8, R8
	ADDQ       R8, DX
	MOVQ       Vector_words(DI), BX
	PREFETCHT0 32(BX)(DX*8)

	// Find the first of the next eight counts that exceeds k. They are all
	// within 2^15 of k, so 16 bits tell the sign of the difference.
	MOVQ         Vector_lines(DI), DX
	VMOVD        SI, X0
	VPBROADCASTW X0, X0
	VPSUBW       2(DX)(AX*2), X0, X0
	VPACKSSWB    X0, X0, X0
	VPMOVMSKB    X0, CX
	TZCNTL       CX, CX
	JCS          portable
	ADDQ         CX, AX
	SUBW         (DX)(AX*2), SI
	MOVWLZX      SI, SI               // k within the line
	SHLQ         $3, AX               // its first word
	CMPQ         AX, Vector_words+8(DI)
	JCC          portable

	// Halve the line three times.
	POPCNTQ (BX)(AX*8), CX
	POPCNTQ 8(BX)(AX*8), R9
	POPCNTQ 16(BX)(AX*8), R10
	POPCNTQ 24(BX)(AX*8), R11
	ADDL    R9, CX
	ADDL    R11, R10
	ADDL    R10, CX
	PASS(4)
	POPCNTQ (BX)(AX*8), CX
	POPCNTQ 8(BX)(AX*8), R9
	ADDL    R9, CX
	PASS(2)
	POPCNTQ (BX)(AX*8), CX
	PASS(1)

	MOVL   $1, DX
	SHLXQ  SI, DX, DX
	PDEPQ  (BX)(AX*8), DX, DX
	TZCNTQ DX, DX
	SHLQ   $6, AX
	ADDQ   DX, AX
	MOVQ   AX, ret+16(FP)
	RET

portable:
	JMP ·portableSelect(SB)

// func signature() uint32
TEXT ·signature(SB), NOSPLIT, $0-4
	MOVL $1, AX
	CPUID
	MOVL AX, ret+0(FP)
	RET
