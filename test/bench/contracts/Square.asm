//@ requires -181 <= R0 <= 181
//@ ensures R1 = R0 * R0
@R0
D=M
@POS
D;JGE
D=-D
(POS)
@x
M=D
@i
M=D
@R1
M=0
(MORE)
@i
MD=M-1
@STOP
D;JLT
@x
D=M
@R1
M=D+M
@MORE
0;JMP
(STOP)
@STOP
0;JMP
