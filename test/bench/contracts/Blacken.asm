//@ ensures forall k in 0..8191: RAM[16384 + k] = -1
@SCREEN
D=A
@at
M=D
//@ invariant forall k in 16384..at - 1: RAM[k] = -1
(MORE)
@at
A=M
M=-1
@at
MD=M+1
@KBD
D=D-A
@MORE
D;JLT
(STOP)
@STOP
0;JMP
