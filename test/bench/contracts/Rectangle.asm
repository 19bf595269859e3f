//@ let rows = R0
//@ requires 0 <= rows <= 256
//@ ensures forall k in 0..rows - 1: RAM[16384 + 32 * k] = -1
@R0
D=M
@left
M=D
@SCREEN
D=A
@at
M=D
//@ invariant forall k in 0..rows - left - 1: RAM[16384 + 32 * k] = -1
(MORE)
@left
D=M
@STOP
D;JEQ
@at
A=M
M=-1
@32
D=A
@at
M=D+M
@left
M=M-1
@MORE
0;JMP
(STOP)
@STOP
0;JMP
