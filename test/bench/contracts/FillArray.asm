//@ let base = R0
//@ let n = R1
//@ requires base >= 100 && n >= 0 && base + n <= 16384
//@ ensures forall k in 0..n - 1: RAM[base + k] = -1
@i
M=0
//@ invariant forall k in 0..i - 1: RAM[base + k] = -1
(MORE)
@i
D=M
@R1
D=D-M
@STOP
D;JEQ
@R0
D=M
@i
A=D+M
M=-1
@i
M=M+1
@MORE
0;JMP
(STOP)
@STOP
0;JMP
