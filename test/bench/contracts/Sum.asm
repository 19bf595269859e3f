//@ let n = R0
//@ requires 0 <= n <= 255
//@ ensures R1 = n * (n + 1) / 2
@i
M=1
@total
M=0
(MORE)
@i
D=M
@R0
D=D-M
@OUT
D;JGT
@i
D=M
M=M+1
@total
M=D+M
@MORE
0;JMP
(OUT)
@total
D=M
@R1
M=D
(STOP)
@STOP
0;JMP
