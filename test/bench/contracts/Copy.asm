//@ let n = R0
//@ requires 0 <= n <= 1000
//@ ensures forall k in 0..n - 1: RAM[2000 + k] = old(RAM[1000 + k])
//@ invariant forall k in R0..n - 1: RAM[2000 + k] = old(RAM[1000 + k])
(MORE)
@R0
D=M
@STOP
D;JEQ
@1999
D=D+A
@to
M=D
@1000
A=D-A
D=M
@to
A=M
M=D
@R0
M=M-1
@MORE
0;JMP
(STOP)
@STOP
0;JMP
