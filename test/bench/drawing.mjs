// A program that draws a lot, on the built-in OS and on one that is VM code.

import { BIN, check, medians, node, printTable, saveJack } from './measure.mjs'

const ROUNDS = 5

const program = (turns, statement) => `class Main {
  function void main() {
    var int i, x, y;
    while (i < ${turns}) {
      let x = 40 + ((i * 37) & 255);
      let y = 40 + ((i * 11) & 127);
      do Screen.setColor((i & 3) > 0);
      ${statement}
      let i = i + 1;
    }
    return;
  }
}`

const WORKLOADS = [
  ['30,000 pixels', program(30_000, 'do Screen.drawPixel(x, y);')],
  ['3,000 lines', program(3000, 'do Screen.drawLine(x, y, x + 150, y + 40);')],
  ['3,000 rectangles', program(3000, 'do Screen.drawRectangle(x, y, x + 150, y + 40);')],
  ['3,000 discs', program(3000, 'do Screen.drawCircle(x, y, 30);')],
  ['300 whole screens', program(300, 'do Screen.drawRectangle(0, 0, 511, 255);')],
]

// It fills a word at a time, looks masks and addresses up in tables, and checks no arguments.
const OS = [
  `class Sys { function void init() { do Screen.init(); do Main.main(); return; } }`,
  `class Math {
    function int multiply(int x, int y) {
      var int sum, bit;
      let bit = 1;
      while (~(y = 0)) {
        if (~((y & bit) = 0)) { let sum = sum + x; let y = y - bit; }
        let x = x + x;
        let bit = bit + bit;
      }
      return sum;
    }
  }`,
  `class Screen {
    static Array ram, rows, columns, from, upTo;
    static boolean isBlack;
    function void init() {
      var int i, address, column, bit;
      let rows = 3000; let columns = 4000; let from = 5000; let upTo = 6000;
      let address = 16384; let bit = 1;
      while (i < 512) {
        let rows[i] = address; let columns[i] = column;
        let from[i] = -bit; let upTo[i] = bit + bit - 1;
        let address = address + 32; let bit = bit + bit; let i = i + 1;
        if (bit = 0) { let bit = 1; let column = column + 1; }
      }
      return;
    }
    function void setColor(boolean black) { let isBlack = black; return; }
    function void paint(int at, int mask) {
      let ram[at] = (ram[at] & ~mask) | (mask & isBlack);
      return;
    }
    function void drawPixel(int x, int y) {
      do Screen.paint(rows[y] + columns[x], from[x] & upTo[x]);
      return;
    }
    function void row(int y, int left, int right) {
      var int at, last;
      let at = rows[y] + columns[left];
      let last = rows[y] + columns[right];
      if (at = last) { do Screen.paint(at, from[left] & upTo[right]); return; }
      do Screen.paint(at, from[left]);
      do Screen.paint(last, upTo[right]);
      let at = at + 1;
      while (at < last) { let ram[at] = isBlack; let at = at + 1; }
      return;
    }
    function void drawRectangle(int left, int top, int right, int bottom) {
      while (~(top > bottom)) { do Screen.row(top, left, right); let top = top + 1; }
      return;
    }
    // Only for lines that go right, and down by less than that.
    function void drawLine(int x, int y, int right, int bottom) {
      var int along, across, error;
      let along = right - x; let across = bottom - y; let error = along;
      while (~(x > right)) {
        do Screen.drawPixel(x, y);
        let x = x + 1; let error = error + across + across;
        if (~(error < (along + along))) { let error = error - along - along; let y = y + 1; }
      }
      return;
    }
    function void drawCircle(int x, int y, int b) {
      var int a, d;
      let d = 1 - b;
      while (true) {
        do Screen.row(y - b, x - a, x + a); do Screen.row(y + b, x - a, x + a);
        do Screen.row(y - a, x - b, x + b); do Screen.row(y + a, x - b, x + b);
        if (~(b > a)) { return; }
        if (d < 0) { let d = d + a + a + 3; }
        else { let d = d + a + a - b - b + 5; let b = b - 1; }
        let a = a + 1;
      }
      return;
    }
  }`,
]

const rowOf = ([name, main]) => {
  const pictures = new Set()
  const timed = (folder) => () => {
    const { stdout, stderr } = node([BIN, folder, '--time', '--max-steps', '0', '--format', 'json'])
    const { status, memory } = JSON.parse(stdout)
    const picture = Object.entries(memory).filter(([address]) => address >= 16384)
    pictures.add(String(picture))
    check(status === 'halted' && picture.length > 0 && pictures.size === 1, name)
    return Number(/in (\d+) ms/.exec(stderr)[1])
  }
  const [builtIn, own] = medians(ROUNDS, [
    timed(saveJack('built-in', [main])),
    timed(saveJack('own', [main, ...OS])),
  ])
  return [name, `${builtIn} ms`, `${own} ms`, (builtIn / own).toFixed(2)]
}

export const drawing = () =>
  printTable(`Drawing the same picture (medians of ${ROUNDS})`, [
    ['', 'built-in OS', 'OS as VM code', 'ratio'],
    ...WORKLOADS.map(rowOf),
  ])
