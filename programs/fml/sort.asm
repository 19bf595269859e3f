% Insertion sort of five words, which start at address 2.
% expect [2] = -4
% expect [3] = 0
% expect [4] = 7
% expect [5] = 19
% expect [6] = 23
JMP start
#first
:19
:-4
:23
:7
:0
#end
@sorted         % the address of the last word that is in order

#start
MOV first $sorted
#next
INC $sorted
BEQ $sorted end
HLT
MOV $sorted y

#sink           % moves the word at y down to its place
BEQ y first
JMP next
SUB y 1
MOV s x
BLE $x $y
JMP next
MOV $x s        % swap the words at x and y
MOV $y $x
MOV s $y
DEC y
JMP sink
