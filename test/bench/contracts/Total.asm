//@ let n = R0
//@ requires 0 <= n <= 300 && forall k in 0..n - 1: 0 <= RAM[100 + k] <= 100
//@ ensures R1 = sum k in 0..n - 1: RAM[100 + k]
@R1
M=0
@i
M=0
//@ invariant R1 = sum k in 0..i - 1: RAM[100 + k]
(MORE)
@i
D=M
@R0
D=D-M
@STOP
D;JGE
@i
D=M
M=M+1
@100
A=D+A
D=M
@R1
M=D+M
@MORE
0;JMP
(STOP)
@STOP
0;JMP
