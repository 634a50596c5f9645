//go:build !purego

#include "textflag.h"

// MONTGOMERY sets the high word of z to the Montgomery product of the high words of z and b. X8 is
// the modulus and X9 its inverse.
#define MONTGOMERY(b, z) \
	PCLMULQDQ $0x11, b, z   \
	MOVO      z, X2         \
	PCLMULQDQ $0x00, X9, X2 \
	PCLMULQDQ $0x00, X8, X2 \
	PXOR      X2, z

#define NEWTON \
	PCLMULQDQ $0x00, X9, X9 \
	PCLMULQDQ $0x00, X8, X9

// func wordAsm(a, b uint64) (lo, hi uint64)
TEXT ·wordAsm(SB), NOSPLIT, $0-32
	MOVQ      a+0(FP), X0
	MOVQ      b+8(FP), X1
	PCLMULQDQ $0x00, X1, X0
	MOVQ      X0, lo+16(FP)
	MOVHPS    X0, hi+24(FP)
	RET

// func smoothAsm(f uint64, bound int) bool
TEXT ·smoothAsm(SB), NOSPLIT, $0-17
	MOVQ f+0(FP), X8
	MOVQ bound+8(FP), CX
	MOVO X8, X9
	NEWTON
	NEWTON
	NEWTON
	NEWTON
	NEWTON
	PCMPEQL X10, X10
	MOVO    X10, X11
	PSLLQ   $63, X10 // 1/x
	PSRLQ   $63, X11 // the word 1
	MOVO    X10, X0  // the power
	MOVO    X11, X1  // the product
	LEAQ    1(CX), DX
	SHRQ    $1, DX

degree:
	MONTGOMERY(X0, X0)
	CMPQ CX, DX
	JGT  next
	MOVO X0, X3
	PXOR X10, X3
	MONTGOMERY(X3, X1)

next:
	DECQ CX
	JGT  degree
	MONTGOMERY(X11, X1)
	PSRLDQ $8, X1
	MOVQ   X1, AX
	TESTQ  AX, AX
	SETEQ  ret+16(FP)
	RET

// func addProductAsm(z, a, b []uint64, from int)
TEXT ·addProductAsm(SB), NOSPLIT, $0-80
	MOVQ z_base+0(FP), DI
	MOVQ z_len+8(FP), R8
	MOVQ a_base+24(FP), SI
	MOVQ a_len+32(FP), R9
	MOVQ b_base+48(FP), DX
	MOVQ b_len+56(FP), R10
	MOVQ from+72(FP), CX
	DECQ R10
	PXOR X0, X0 // the column's sum, which starts as the carry
	JMP  more

column:
	// j = BX falls from min(column, len(b)-1) while i = AX = column-j rises below len(a).
	MOVQ    CX, BX
	CMPQ    BX, R10
	CMOVQGT R10, BX
	MOVQ    CX, AX
	SUBQ    BX, AX
	LEAQ    1(CX), R11
	CMPQ    R11, R9
	CMOVQGT R9, R11
	CMPQ    AX, R11
	JGE     store

term:
	MOVQ      (SI)(AX*8), X1
	MOVQ      (DX)(BX*8), X2
	PCLMULQDQ $0x00, X2, X1
	PXOR      X1, X0
	DECQ      BX
	INCQ      AX
	CMPQ      AX, R11
	JLT       term

store:
	MOVQ   (DI)(CX*8), X1
	PXOR   X0, X1
	MOVQ   X1, (DI)(CX*8)
	PSRLDQ $8, X0
	INCQ   CX

more:
	CMPQ CX, R8
	JLT  column
	RET

// func squareAsm(z, a []uint64)
TEXT ·squareAsm(SB), NOSPLIT, $0-48
	MOVQ z_base+0(FP), DI
	MOVQ a_base+24(FP), SI
	MOVQ a_len+32(FP), CX
	JMP  more

word:
	MOVQ      (SI), X0
	PCLMULQDQ $0x00, X0, X0
	MOVOU     X0, (DI)
	ADDQ      $8, SI
	ADDQ      $16, DI

more:
	DECQ CX
	JGE  word
	RET
