/** Of `size` numbers in rising order, the index of the first that is above `key`. */
export const indexAfter = (
  keyAt: (index: number) => number | undefined,
  size: number,
  key: number,
  low = 0,
): number => {
  if (low >= size) return low
  const middle = (low + size) >>> 1
  return (keyAt(middle) ?? Infinity) > key
    ? indexAfter(keyAt, middle, key, low)
    : indexAfter(keyAt, size, key, middle + 1)
}
