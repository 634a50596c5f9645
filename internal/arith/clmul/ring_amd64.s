//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The kernels for one and two words keep the ring in registers: X8 is the tail, X9 the reciprocal,
// X10 the shift and X11 is 64 less the shift. X2 to X5 are scratch.
#define LOAD_RING \
	MOVQ  r+0(FP), AX             \
	MOVOU Ring_tail(AX), X8       \
	MOVOU Ring_reciprocal(AX), X9 \
	MOVQ  Ring_shift(AX), X10     \
	MOVQ  $64, BX                 \
	SUBQ  Ring_shift(AX), BX      \
	MOVQ  BX, X11

// MUL1 sets the low word of z to z·b mod M. High words are ignored, and left undefined.
#define MUL1(b, z) \
	PCLMULQDQ $0x00, b, z   \
	MOVO      z, X2         \
	PCLMULQDQ $0x01, X9, X2 \
	PXOR      z, X2         \
	PCLMULQDQ $0x01, X8, X2 \
	PXOR      X2, z

// REDUCE2 sets z to X2:z mod M.
#define REDUCE2(z) \
	MOVO      X2, X3        \
	MOVO      X2, X4        \
	MOVO      X2, X5        \
	PCLMULQDQ $0x01, X9, X3 \
	PCLMULQDQ $0x10, X9, X4 \
	PCLMULQDQ $0x11, X9, X5 \
	PXOR      X4, X3        \
	PSRLDQ    $8, X3        \
	PXOR      X5, X2        \
	PXOR      X3, X2        \ // the quotient
	MOVO      X2, X3        \
	MOVO      X2, X4        \
	PCLMULQDQ $0x01, X8, X3 \
	PCLMULQDQ $0x10, X8, X4 \
	PCLMULQDQ $0x00, X8, X2 \
	PXOR      X4, X3        \
	PSLLDQ    $8, X3        \
	PXOR      X2, z         \
	PXOR      X3, z

// MUL2 sets z to z·b mod M.
#define MUL2(b, z) \
	MOVO      z, X2        \
	MOVO      z, X3        \
	MOVO      z, X4        \
	PCLMULQDQ $0x01, b, X3 \
	PCLMULQDQ $0x10, b, X4 \
	PCLMULQDQ $0x11, b, X2 \
	PCLMULQDQ $0x00, b, z  \
	PXOR      X4, X3       \
	MOVO      X3, X4       \
	PSRLDQ    $8, X3       \
	PSLLDQ    $8, X4       \
	PXOR      X3, X2       \
	PXOR      X4, z        \
	REDUCE2(z)

#define SQUARE1(z) MUL1(z, z)

#define SQUARE2(z) \
	MOVO      z, X2         \
	PCLMULQDQ $0x11, X2, X2 \
	PCLMULQDQ $0x00, z, z   \
	REDUCE2(z)

// STORE1 and STORE2 divide X0 by x^shift and write it to z.
#define STORE1 \
	PSRLQ  X10, X0     \
	PSLLDQ $8, X0      \
	PSRLDQ $8, X0      \
	MOVQ   z+8(FP), AX \
	MOVOU  X0, (AX)

#define STORE2 \
	MOVO   X0, X2      \
	PSRLDQ $8, X2      \
	PSLLQ  X11, X2     \
	PSRLQ  X10, X0     \
	PXOR   X2, X0      \
	MOVQ   z+8(FP), AX \
	MOVOU  X0, (AX)

// POWER sets X0 to a^e·x^shift mod M. It reads e from the lowest bit up, so that the products wait
// for the squarings and nothing waits for the products.
#define POWER(MUL, SQUARE) \
	MOVQ  a+16(FP), AX      \
	MOVOU (AX), X1          \
	MOVQ  e_base+24(FP), SI \
	MOVQ  bits+48(FP), DI   \
	MOVQ  $1, AX            \
	MOVQ  AX, X0            \
	PSLLQ X10, X0           \
	XORQ  CX, CX            \
	JMP   more              \
bit:                        \
	MOVQ  CX, AX            \
	SHRQ  $6, AX            \
	MOVQ  (SI)(AX*8), AX    \
	BTQ   CX, AX            \
	JCC   clear             \
	MUL(X1, X0)             \
clear:                      \
	SQUARE(X1)              \
	INCQ  CX                \
more:                       \
	CMPQ  CX, DI            \
	JLT   bit

// func mul1(r *Ring, z, a, b *Element)
TEXT ·mul1(SB), NOSPLIT, $0-32
	LOAD_RING
	MOVQ  a+16(FP), AX
	MOVQ  b+24(FP), BX
	MOVQ  (AX), X1
	MOVQ  (BX), X0
	PSLLQ X10, X0
	MUL1(X1, X0)
	STORE1
	RET

// func mul2(r *Ring, z, a, b *Element)
TEXT ·mul2(SB), NOSPLIT, $0-32
	LOAD_RING
	MOVQ   a+16(FP), AX
	MOVQ   b+24(FP), BX
	MOVOU  (AX), X1
	MOVOU  (BX), X0
	MOVO   X0, X2
	PSLLDQ $8, X2
	PSRLQ  X11, X2
	PSLLQ  X10, X0
	PXOR   X2, X0
	MUL2(X1, X0)
	STORE2
	RET

// func exp1(r *Ring, z, a *Element, e []big.Word, bits int)
TEXT ·exp1(SB), NOSPLIT, $0-56
	LOAD_RING
	POWER(MUL1, SQUARE1)
	STORE1
	RET

// func exp2(r *Ring, z, a *Element, e []big.Word, bits int)
TEXT ·exp2(SB), NOSPLIT, $0-56
	LOAD_RING
	POWER(MUL2, SQUARE2)
	STORE2
	RET
