//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The kernels for three words hold a value in two registers: words 0 and 1 in one, and word 2 in the
// low half of the other. X0:X1 is the operand, X8:X9 the tail and X10:X11 the reciprocal. X7 is scratch.

#define LOAD(offset, base, p, q) \
	MOVOU offset+0(base), p \
	MOVQ  offset+16(base), q

#define STORE(base) \
	MOVOU X0, 0(base) \
	MOVQ  X1, 16(base)

#define PRODUCT(halves, a, b, z) \
	MOVO      a, z \
	PCLMULQDQ $halves, b, z

#define ADDPRODUCT(halves, a, b, z) \
	PRODUCT(halves, a, b, X7) \
	PXOR X7, z

// COLUMNk sets z to the sum of the products of word i of a:b and word j of c:d, for i + j = k.
#define COLUMN1(a, c, z) \
	PRODUCT(0x01, a, c, z) \
	ADDPRODUCT(0x10, a, c, z)

#define COLUMN2(a, b, c, d, z) \
	PRODUCT(0x00, a, d, z)    \
	ADDPRODUCT(0x11, a, c, z) \
	ADDPRODUCT(0x00, b, c, z)

#define COLUMN3(a, b, c, d, z) \
	PRODUCT(0x01, a, d, z) \
	ADDPRODUCT(0x10, b, c, z)

// STRADDLE adds the low half of odd to the high half of low, and its high half to the low half of
// high. It spoils odd.
#define STRADDLE(odd, low, high) \
	MOVO   odd, X7  \
	PSLLDQ $8, X7   \
	PXOR   X7, low  \
	PSRLDQ $8, odd  \
	PXOR   odd, high

// REDUCE sets X0:X1 to the six words X0:X1:X2 mod M. The quotient is built in X3:X2.
#define REDUCE \
	MOVO   X1, X3                 \
	SHUFPD $1, X2, X3             \
	PSRLDQ $8, X2                 \
	COLUMN2(X3, X2, X10, X11, X4) \
	COLUMN3(X3, X2, X10, X11, X5) \
	PRODUCT(0x00, X2, X11, X6)    \
	PSRLDQ $8, X4                 \
	PXOR   X4, X5                 \
	PXOR   X5, X3                 \
	STRADDLE(X6, X3, X2)          \
	ADDPRODUCT(0x00, X3, X8, X0)  \
	COLUMN1(X3, X8, X4)           \
	COLUMN2(X3, X2, X8, X9, X5)   \
	PXOR   X5, X1                 \
	STRADDLE(X4, X0, X1)

// func mul3(r *Ring, z, a, b *Element)
TEXT ·mul3(SB), NOSPLIT, $0-32
	MOVQ r+0(FP), AX
	MOVQ z+8(FP), DI
	MOVQ a+16(FP), SI
	MOVQ b+24(FP), DX
	LOAD(Ring_tail, AX, X8, X9)
	LOAD(Ring_reciprocal, AX, X10, X11)
	LOAD(0, SI, X3, X4)
	LOAD(0, DX, X5, X6)
	PRODUCT(0x00, X3, X5, X0)
	COLUMN1(X3, X5, X12)
	COLUMN2(X3, X4, X5, X6, X1)
	COLUMN3(X3, X4, X5, X6, X13)
	PRODUCT(0x00, X4, X6, X2)
	STRADDLE(X12, X0, X1)
	STRADDLE(X13, X1, X2)
	REDUCE
	STORE(DI)
	RET

// func square3(r *Ring, z, a *Element, times int)
TEXT ·square3(SB), NOSPLIT, $0-32
	MOVQ r+0(FP), AX
	MOVQ z+8(FP), DI
	MOVQ a+16(FP), SI
	MOVQ times+24(FP), CX
	LOAD(Ring_tail, AX, X8, X9)
	LOAD(Ring_reciprocal, AX, X10, X11)
	LOAD(0, SI, X0, X1)

square:
	PRODUCT(0x00, X1, X1, X2)
	PRODUCT(0x11, X0, X0, X1)
	PCLMULQDQ $0x00, X0, X0
	REDUCE
	DECQ      CX
	JG        square
	STORE(DI)
	RET
