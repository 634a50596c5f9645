#include "textflag.h"

// func Multiply(rounds int)
TEXT ·Multiply(SB), NOSPLIT, $0-8
	MOVQ rounds+0(FP), CX

round:
	PCLMULQDQ $0, X8, X0
	PCLMULQDQ $0, X8, X1
	PCLMULQDQ $0, X8, X2
	PCLMULQDQ $0, X8, X3
	PCLMULQDQ $0, X8, X4
	PCLMULQDQ $0, X8, X5
	PCLMULQDQ $0, X8, X6
	PCLMULQDQ $0, X8, X7
	DECQ CX
	JG   round
	RET
