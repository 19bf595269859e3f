//@ requires R0 >= 0 && 0 <= R1 < 32767 && R0 * R1 <= 32767
//@ ensures R2 = R0 * R1
@R2
M=0
@i
M=1
(MORE)
@i
D=M
@R1
D=D-M
@STOP
D;JGT
@R0
D=M
@R2
M=D+M
@i
M=M+1
@MORE
0;JMP
(STOP)
@STOP
0;JMP
