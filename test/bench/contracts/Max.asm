//@ requires R0 >= 0 && R1 >= 0
//@ ensures R2 = max(R0, R1)
@R0
D=M
@R2
M=D
@R1
D=M-D
@STOP
D;JLE
@R2
M=D+M
(STOP)
@STOP
0;JMP
