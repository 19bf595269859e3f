import fc from 'fast-check'
import { lazily } from '../../src/core/state/lazily'
import { int32Value } from '../../src/core/state/location'
import * as Memory from '../../src/core/state/memory'
import { stackChanges, stackRegion } from '../../src/core/state/regions'
import * as Stack from '../../src/core/state/stack'
import { float, showValue } from '../../src/core/state/value'
import { runs } from '../support/full'

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: runs(150) })

describe('memory, against an array', () => {
  const SIZE = 150
  const value = fc.constantFrom(0, 0, 1, -1, 7, 1n, 0n, '', '0', ...[0, -0, 1, NaN].map(float))
  const address = fc.oneof(fc.nat(SIZE - 1), fc.constantFrom(0, 15, 16, 64, SIZE - 1))
  const writes = fc.array(fc.tuple(fc.nat(2), address, value), { maxLength: 14, size: 'max' })

  const tagged = (held) => `${typeof held} ${showValue(held)}`
  const differing = (a, b) => [...a.keys()].filter((at) => tagged(a[at]) !== tagged(b[at]))

  /** Every version made. A write may go to an older version, as a new future does. */
  const versionsOf = (changes) => {
    const versions = [[Memory.make(SIZE), new Array(SIZE).fill(0)]]
    for (const [age, at, written] of changes) {
      const [memory, cells] = versions[Math.max(0, versions.length - 1 - age)]
      versions.push([Memory.set(memory, at, written), cells.with(at, written)])
    }
    return versions
  }

  test('every version keeps its own values', () =>
    check(writes, (changes) => {
      for (const [memory, cells] of versionsOf(changes)) {
        expect(
          Memory.slice(memory, 0, SIZE + 10)
            .map(tagged)
            .join(),
        ).toBe(cells.map(tagged).join())
        expect([...Memory.used(memory)]).toEqual(differing(cells, new Array(SIZE).fill(0)))
      }
    }))

  test('any two versions differ where their arrays do', () =>
    check(writes, fc.nat(), (changes, pick) => {
      const versions = versionsOf(changes)
      const [a, cellsOfA] = versions[pick % versions.length]
      for (const [b, cellsOfB] of versions) {
        const expected = differing(cellsOfA, cellsOfB)
        expect([...Memory.differences(a, b)]).toEqual(expected)
        expect(Memory.same(a, b)).toBe(expected.length === 0)
      }
    }))

  test.each([256, 257, 4096, 4097, 65_536, 65_537, 2 ** 24])('%d cells are all apart', (size) => {
    const bits = [...Array(24).keys()].map((bit) => 2 ** bit).filter((at) => at < size - 1)
    const addresses = [0, ...bits, size - 1]
    const memory = addresses.reduce((all, at) => Memory.set(all, at, at + 1), Memory.make(size))
    expect(addresses.map((at) => Memory.get(memory, at) - 1)).toEqual(addresses)
    expect([...Memory.used(memory)]).toEqual(addresses)
    expect([...Memory.differences(Memory.make(1), memory)]).toEqual(addresses)
  })

  test('a cell written back to 0 is as one never written', () => {
    const empty = Memory.make(2 ** 24)
    const last = 2 ** 24 - 1
    expect(Memory.same(empty, Memory.set(Memory.set(empty, last, 5), last, 0))).toBe(true)
    expect([-1, 0, last, last + 1].map((at) => Memory.has(empty, at))).toEqual([
      false,
      true,
      true,
      false,
    ])
  })
})

describe('a stack, against an array', () => {
  const entries = fc.oneof(
    fc.array(fc.nat(2), { maxLength: 4 }),
    fc.array(fc.nat(2), { maxLength: 700, size: 'max' }),
  )
  const stackOf = (bottomFirst, below = Stack.empty) => Stack.pushAll(below, bottomFirst)

  test('size, get, drop and set', () =>
    check(entries, fc.nat(), (values, pick) => {
      const [stack, topFirst] = [stackOf(values), values.toReversed()]
      const depth = pick % (values.length + 2)
      expect(Stack.size(stack)).toBe(values.length)
      expect(Stack.get(stack, depth)).toBe(topFirst[depth])
      expect(Stack.toArray(stack, depth).join()).toBe(topFirst.slice(0, depth).join())
      expect(Stack.toArray(Stack.drop(stack, depth)).join()).toBe(topFirst.slice(depth).join())
      expect(Stack.toArray(Stack.set(stack, depth, 9)).join()).toBe(
        topFirst.map((held, at) => (at === depth ? 9 : held)).join(),
      )
    }))

  const few = fc.array(fc.nat(1), { maxLength: 3 })

  test('two stacks are the same if their entries are, shared or not', () =>
    check(entries, few, few, (base, a, b) => {
      const shared = stackOf(base)
      expect(Stack.same(stackOf(a, shared), stackOf(b, shared))).toBe(a.join() === b.join())
      expect(Stack.same(stackOf([...a, ...base]), stackOf([...b, ...base]))).toBe(
        a.join() === b.join(),
      )
    }))

  test('its changes give their height from the bottom', () =>
    check(few, few, few, (base, a, b) => {
      const shared = stackOf(base)
      const [before, after] = [base.concat(a), base.concat(b)]
      const expected = [5, 4, 3, 2, 1, 0]
        .filter((height) => before[height] !== after[height])
        .map((height) => ({ height, from: before[height], to: after[height] }))
      expect(stackChanges('stack', stackOf(a, shared), stackOf(b, shared))).toMatchObject(expected)
    }))

  test('an entry is followed as others come and go', () => {
    const region = stackRegion('stack', int32Value, { get: (stack) => stack })
    const read = region.locate({ name: 'stack', index: 1 }).right.entry(stackOf([7, 8, 9]))
    const others = [[7], [7, 8], [7, 5, 1, 2]].map((values) => stackOf(values))
    expect(others.map(read)).toEqual([undefined, 8, 5])
  })

  test('a deep one needs no deep recursion', () => {
    const values = Array.from({ length: 200_000 }, (_, index) => index)
    const [deep, twin] = [stackOf(values), stackOf(values)]
    expect(Stack.same(deep, twin)).toBe(true)
    expect(Stack.get(Stack.set(deep, 199_999, -1), 199_999)).toBe(-1)
  })
})

test('a lazy value is worked out when it is first asked for, and only then', () => {
  const make = jest.fn(() => [1])
  const value = lazily(make)
  expect(make).not.toHaveBeenCalled()
  expect(value()).toBe(value())
  expect(make).toHaveBeenCalledTimes(1)
})
