import { classes } from './jack'

/** Two calls deep at Till.jack:9, with a string, an object and an array in sight. */
export const SHOP = classes(
  `class Main {
  function void main() {
    var Till till;
    var String name;
    var int n;
    let name = "tea";
    let n = 7;
    let till = Till.new();
    do Output.printInt(till.add(n + 1));
    return;
  }
}`,
  `class Till {
  field int total;
  field Array sales;
  constructor Till new() {
    let sales = Array.new(2);
    return this;
  }
  method int add(int n) {
    let total = total + n;
    let sales[1] = n;
    return total;
  }
}`,
)

/** The same, with a text of Till.jack replaced. */
export const shopWith = (from, to) => ({
  ...SHOP,
  'Till.jack': SHOP['Till.jack'].replace(from, to),
})
