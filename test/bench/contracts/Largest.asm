//@ let n = R0
//@ requires 1 <= n <= 1000 && forall k in 0..n - 1: RAM[256 + k] >= 0
//@ ensures (forall k in 0..n - 1: RAM[256 + k] <= R1) && exists k in 0..n - 1: RAM[256 + k] = R1
@256
D=M
@R1
M=D
@i
M=1
//@ invariant (forall k in 0..i - 1: RAM[256 + k] <= R1) && exists k in 0..i - 1: RAM[256 + k] = R1
(MORE)
@i
D=M
@R0
D=D-M
@STOP
D;JEQ
@i
D=M
M=M+1
@256
A=D+A
D=M
@R1
D=D-M
@MORE
D;JLE
@R1
M=D+M
@MORE
0;JMP
(STOP)
@STOP
0;JMP
