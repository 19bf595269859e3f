/** VM programs for lockstep to run. A `;` stands for a line's end. */

const files = (texts) =>
  Object.fromEntries(
    Object.entries(texts).map(([name, text]) => [name, text.trim().replace(/\s*[;\n]\s*/g, '\n')]),
  )

/** Each is its files, and what a script would set. */
export const PROGRAMS = {
  arithmetic: [
    files({
      'Sums.vm': `push constant 9; push constant 2; sub; neg; push constant 12; push constant 10; and
        push constant 5; or; not; add; push constant 3; push constant 8; lt
        push constant 8; push constant 3; gt; push constant 4; push constant 4; eq
        push constant 4; push constant 5; eq; push constant 6; push constant 6; gt
        push constant 30000; neg; push constant 30000; lt
        push constant 30000; push constant 30000; neg; lt; push constant 7; push constant 0; sub`,
    }),
    [],
  ],
  segments: [
    files({
      'Cells.vm': `push constant 11; pop local 1; push constant 12; pop argument 2
        push constant 3100; pop pointer 0; push constant 3200; pop pointer 1
        push constant 13; pop this 3; push constant 14; pop that 4; push constant 15; pop temp 5
        push constant 16; pop static 6; push constant 17; pop static 2
        push local 1; push argument 2; add; push this 3; push that 4; sub; push temp 5
        push static 6; push static 2; push pointer 0; push pointer 1`,
    }),
    ['SP=256', 'LCL=320', 'ARG=420'],
  ],
  recursion: [
    files({
      'Main.vm': `function Main.sum 1; push argument 0; push constant 1; lt; if-goto done
        push argument 0; push constant 1; sub; call Main.sum 1; pop local 0
        label done; push argument 0; push local 0; add; return
        function Main.seven 2; push local 1; push constant 700; add; return`,
      'Sys.vm': `function Sys.init 1; push constant 4; call Main.sum 1; pop local 0
        call Main.seven 0; push local 0; sub; pop temp 2; label end; goto end`,
    }),
    [],
  ],
  statics: [
    files({
      'Left.vm': `function Left.set 0; push argument 0; pop static 0; push argument 1; pop static 1
        push constant 0; return
        function Left.get 0; push static 0; push static 1; sub; return`,
      'Right.vm': `function Right.set 0; push argument 0; pop static 0; push argument 1; pop static 1
        push constant 0; return
        function Right.get 0; push static 0; push static 1; sub; return`,
      'Sys.vm': `function Sys.init 0; push constant 40; push constant 2; call Left.set 2; pop temp 0
        push constant 9; push constant 30; call Right.set 2; pop temp 0
        call Left.get 0; call Right.get 0; label end; goto end`,
    }),
    [],
  ],
  overwriting: [
    files({
      'Sys.vm': `function Sys.init 2; push constant 9; pop local 1; push constant 1; pop local 1
        label again; push local 0; push constant 2; add; pop local 0
        push constant 3; push constant 4; add; pop static 0; push constant 5; pop static 0
        push constant 8; pop temp 7; push constant 0; pop temp 7
        push local 0; call Sys.twice 1; pop local 1
        push local 0; push constant 6; lt; if-goto again; label end; goto end
        function Sys.twice 1; push argument 0; push argument 0; add; pop local 0
        push local 0; push constant 1; add; pop local 0; push local 0; return`,
    }),
    [],
  ],
  loop: [
    files({
      'Sys.vm': `function Sys.init 2; push constant 3000; pop pointer 1
        label again; push local 0; push constant 5; lt; not; if-goto out
        push local 1; push local 0; add; pop local 1; push local 1; pop that 0
        push pointer 1; push constant 1; add; pop pointer 1
        push local 0; push constant 1; add; pop local 0; goto again
        label out; push local 1; push constant 10; eq; pop static 0
        push local 1; push constant 3; lt; pop static 1; label end; goto end`,
    }),
    [],
  ],
}
