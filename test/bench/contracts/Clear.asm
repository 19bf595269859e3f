//@ ensures forall k in 16384..24575: RAM[k] = 0
@8191
D=A
(MORE)
@SCREEN
A=D+A
M=0
D=D-1
@MORE
D;JGE
(STOP)
@STOP
0;JMP
