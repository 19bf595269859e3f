// Draws a line down the screen, and beside it the bits of the key that is down. Escape ends it.
// case no key
// expect loops
// expect pixel(271,255) = 1
// case A, and then Escape
// options --keys 0:65,2000:140
// expect pixel(262,0) = 1
// expect pixel(263,0) = 0
(TOP)
    @SCREEN
    D=A
    @16         // the middle of the first row
    D=D+A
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
