// Calls Maximum.of on four words, through a frame built by hand.
load Maximum.vm,
compare-to Maximum.cmp,
output-list sp%D1.4.1 RAM[256]%D1.8.1 RAM[256]%X2.4.4 that%D1.4.1;

// The words. 30000 - -30000 overflows, so `gt` cannot just subtract.
set RAM[3000] -30000,
set RAM[3001] 12,
set RAM[3002] 30000,
set RAM[3003] -30000,

// Two arguments, then the frame: a return address past the program's end, and the caller's THAT.
set sp 263,
set local 263,
set argument 256,
set argument[0] 3000,
set argument[1] 4,
set RAM[258] 1000,
set RAM[262] 4000,
output;

while sp > 257 {
  vmstep;
}
output;
