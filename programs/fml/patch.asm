% Code that rewrites itself: one instruction adds, then subtracts, then multiplies.
% ADD, SUB and MUL are the words 300, 400 and 500, plus the digits of their operands.
% expect stack[2] = 10
% expect stack[1] = 4
% expect stack[0] = 21
MOV 7 x
MOV 3 y
#operation
ADD x y
ADD $operation 100      % the word of the next operation
MOV s $operation
BLE $operation 600      % 600 is DIV
JMP operation
HLT
