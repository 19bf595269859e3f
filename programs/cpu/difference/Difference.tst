// Tests a translation of Difference.vm on the CPU.
load Difference.asm,
compare-to Difference.cmp,
output-list time%D1.4.1 RAM[0]%D1.6.1 RAM[256]%D1.8.1;

set RAM[0] 256,
repeat 60 {
  ticktock;
}
output;
