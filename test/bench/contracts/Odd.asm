//@ requires R0 >= 0
//@ ensures R1 = R0 % 2
@R0
D=M
@1
D=D&A
@R1
M=D
(STOP)
@STOP
0;JMP
