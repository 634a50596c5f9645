//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The AVX-512 kernels hold an element in one register and a product in two, Z17:Z16. They use only
// registers from Z16 up, which need no VZEROUPPER.

DATA lanes<>+0(SB)/8, $0x0706050403020100
GLOBL lanes<>(SB), RODATA|NOPTR, $8

// These interleave the squares of the even words with those of the odd ones.
DATA weave<>+0(SB)/8, $0x0b0a030209080100
DATA weave<>+8(SB)/8, $0x0f0e07060d0c0504
GLOBL weave<>(SB), RODATA|NOPTR, $16

// TERM adds Z18, moved up by the words that Z22 and K2 count, to the product. Rotating it does the
// moving: Z16 gains the words that stay in the low half, and Z17 gains them all.
#define TERM \
	VPERMQ Z18, Z22, Z18     \
	VPXORQ Z18, Z16, K2, Z16 \
	VPXORQ Z18, Z17, Z17

// PRODUCT sets Z17:Z16 to a times the CX words at SI. The products with a's odd words lie one word
// above those with its even words, so they wait in Z19 for the next term.
#define PRODUCT(a, word, done) \
	VPXORQ       Z16, Z16, Z16      \
	VPXORQ       Z17, Z17, Z17      \
	TESTQ        CX, CX             \
	JEQ          done               \
	VPXORQ       Z19, Z19, Z19      \
	VMOVDQA64    Z27, Z22           \
	KXNORW       K0, K0, K2         \
word:                               \
	VPBROADCASTQ (SI), Z23          \
	VPCLMULQDQ   $0x00, Z23, a, Z18 \
	VPXORQ       Z19, Z18, Z18      \
	VPCLMULQDQ   $0x01, Z23, a, Z19 \
	TERM                            \
	VPADDQ       Z26, Z22, Z22      \
	KSHIFTLW     $1, K2, K2         \
	ADDQ         $8, SI             \
	DECQ         CX                 \
	JNE          word               \
	VMOVDQA64    Z19, Z18           \
	TERM                            \
	VPXORQ       Z16, Z17, Z17      \
done:

// LOAD_RING sets each word of Z26 to -1, of Z27 to its index, and of Z30 to the index of that word of
// a product's high half. K1 marks the words in use.
#define LOAD_RING \
	MOVQ         r+0(FP), AX          \
	MOVQ         Ring_words(AX), CX   \
	VPTERNLOGQ   $0xff, Z26, Z26, Z26 \
	VPMOVZXBQ    lanes<>(SB), Z27     \
	VPBROADCASTQ CX, Z30              \
	VPCMPUQ      $1, Z30, Z27, K1     \
	VPADDQ       Z27, Z30, Z30

// REDUCE sets Z20 to Z17:Z16 mod M.
#define REDUCE \
	VMOVDQA64   Z16, Z20                     \
	VMOVDQA64   Z16, Z21                     \
	VPERMT2Q    Z17, Z30, Z21                \
	LEAQ        Ring_reciprocal(AX), SI      \
	MOVQ        Ring_reciprocalWords(AX), CX \
	PRODUCT(Z21, reciprocal, quotient)       \
	VPERMT2Q    Z17, Z30, Z16                \
	VPXORQ      Z16, Z21, Z21                \
	LEAQ        Ring_tail(AX), SI            \
	MOVQ        Ring_tailWords(AX), CX       \
	PRODUCT(Z21, tail, remainder)            \
	VPXORQ.Z    Z16, Z20, K1, Z20

// func mulVector(r *Ring, z, a, b *Element, shift uint64)
TEXT ·mulVector(SB), NOSPLIT, $0-40
	LOAD_RING
	MOVQ         a+16(FP), SI
	MOVQ         shift+32(FP), DX
	VMOVDQU64    (SI), Z20
	TESTQ        DX, DX
	JEQ          scaled
	MOVQ         $64, BX
	SUBQ         DX, BX
	VPBROADCASTQ DX, Z24
	VPBROADCASTQ BX, Z25
	VPXORQ       Z31, Z31, Z31
	VALIGNQ      $7, Z31, Z20, Z21
	VPSLLVQ      Z24, Z20, Z20
	VPSRLVQ      Z25, Z21, Z21
	VPXORQ       Z21, Z20, Z20

scaled:
	MOVQ b+24(FP), SI
	PRODUCT(Z20, factor, product)
	REDUCE
	TESTQ   DX, DX
	JEQ     store
	VALIGNQ $1, Z20, Z31, Z21
	VPSRLVQ Z24, Z20, Z20
	VPSLLVQ Z25, Z21, Z21
	VPXORQ  Z21, Z20, Z20

store:
	MOVQ      z+8(FP), DI
	VMOVDQU64 Z20, (DI)
	RET

// func squareVector(r *Ring, z, a *Element, times int)
TEXT ·squareVector(SB), NOSPLIT, $0-32
	LOAD_RING
	MOVQ        a+16(FP), SI
	MOVQ        times+24(FP), DX
	VMOVDQU64   (SI), Z20
	VPMOVZXBQ   weave<>+0(SB), Z28
	VPMOVZXBQ   weave<>+8(SB), Z29

again:
	VPCLMULQDQ $0x00, Z20, Z20, Z16
	VPCLMULQDQ $0x11, Z20, Z20, Z18
	VMOVDQA64  Z16, Z17
	VPERMT2Q   Z18, Z28, Z16
	VPERMT2Q   Z18, Z29, Z17
	REDUCE
	DECQ       DX
	JGT        again
	MOVQ       z+8(FP), DI
	VMOVDQU64  Z20, (DI)
	RET
