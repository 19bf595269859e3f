// R2 = R0 * R1, by adding R0 to itself.
// case six sevens
// given R0 = 7
// given R1 = 6
// expect R2 = 42
// case by zero
// given R0 = 7
// expect R2 = 0
    @R2
    M=0
    @R1
    D=M
    @left
    M=D         // the additions that are left
(LOOP)
    @left
    MD=M-1
    @END
    D;JLT
    @R0
    D=M
    @R2
    M=D+M
    @LOOP
    0;JMP
(END)
    @END
    0;JMP
