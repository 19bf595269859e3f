% Euclid's algorithm, as a subroutine that calls itself.
% expect x = 21
MOV 1071 x
MOV 462 y
JSR gcd
HLT

#gcd            % leaves the greatest common divisor of x and y in x
BEQ y 0
RET
MOD x y
MOV y x
MOV s y
JSR gcd
RET
