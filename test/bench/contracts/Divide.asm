//@ requires R0 >= 0 && R1 > 0
//@ ensures R2 = R0 / R1 && R3 = R0 % R1
@R2
M=0
@R0
D=M
@R3
M=D
(MORE)
@R1
D=M
@R3
D=M-D
@STOP
D;JLT
@R3
M=D
@R2
M=M+1
@MORE
0;JMP
(STOP)
@STOP
0;JMP
