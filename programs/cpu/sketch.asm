// Draws a stripe down the screen. Each row shows the bits of the key that is down, on a thin line.
// Escape ends it.
// options --keys 0:65,2000:140
// expect pixel(262,0) = 1
// expect pixel(263,0) = 0
(TOP)
    @16400      // the middle of the first row
    D=A
    @word
    M=D
(ROW)
    @KBD
    D=M
    @140        // Escape
    D=D-A
    @END
    D;JEQ
    @KBD
    D=M
    @word
    A=M
    M=D
    @32767      // the highest bit is the line
    D=!A
    @word
    A=M
    M=D|M
    @32
    D=A
    @word
    MD=D+M
    @KBD        // the screen ends here
    D=D-A
    @ROW
    D;JLT
    @TOP
    0;JMP
(END)
    @END
    0;JMP
