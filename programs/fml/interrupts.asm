% Idles while line 1 counts ticks in x, until line 2 says to stop.
% Without the options below, nothing interrupts it and it never halts.
% options --irq 10:1 --irq 50:1 --irq 90:1 --irq 200:2
% expect x = 3
% expect y = 1
MOV tick q1
MOV stop q2
#idle
BEQ y 0
JMP idle
HLT

#tick
INC x
RET

#stop
MOV 1 y
RET
