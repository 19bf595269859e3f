import fc from 'fast-check'
import { zipSync } from 'fflate'
import { Map } from 'immutable'
import { inflate } from '../../src/node/inflate'
import { MOST_FROM_A_STUDENT, openArchive } from '../../src/tools/loading/archives'
import { inMemory } from '../../src/tools/loading/in-memory'
import { labelAmong } from '../../src/tools/loading/platforms'
import { runs } from '../support/full'
import { unwrap } from '../support/load'

const TEXT = 'add reg1 1\n'.repeat(9)

const zip = (names, options) =>
  Buffer.from(zipSync(Object.fromEntries(names.map((name) => [name, Buffer.from(TEXT)])), options))

const open = (bytes) =>
  openArchive(inMemory(Map({ 'a.zip': bytes })), inflate, 'a.zip', MOST_FROM_A_STUDENT)

/** The text of a file, or why there is none. */
const textIn = (bytes, name = 'p.svm') => {
  const opened = open(bytes)
  const read = opened.right?.files.read(`a.zip/${name}`, 2 ** 20) ?? opened
  return read.left?.message ?? Buffer.from(read.right).toString()
}

/** An archive of one file, with a change to that file's entry in the directory. */
const patched = (change) => {
  const bytes = zip(['p.svm'])
  change(bytes.subarray(bytes.indexOf('PK\x01\x02')))
  return bytes
}

/** As a server that streams an archive writes it: the sizes and the offset are in a field of their own. */
const asZip64 = (bytes) => {
  const at = bytes.indexOf('PK\x01\x02')
  const [entry, end] = [bytes.subarray(at, -22), bytes.subarray(-22)]
  const field = Buffer.alloc(28)
  field.writeUInt32LE(1 + (24 << 16))
  ;[24, 20, 42].forEach((place, index) => {
    field.writeUInt32LE(entry.readUInt32LE(place), 4 + 8 * index)
    entry.writeInt32LE(-1, place)
  })
  entry.writeUInt16LE(field.length, 30)
  const records = Buffer.alloc(56 + 20)
  records.write('PK\x06\x06')
  records.writeUInt32LE(1, 32)
  records.writeUInt32LE(at, 48)
  records.write('PK\x06\x07', 56)
  records.writeUInt32LE(at + entry.length + field.length, 64)
  end.fill(0xff, 8, 20)
  return Buffer.concat([bytes.subarray(0, at), entry, field, records, end])
}

test.each([
  ['deflated', zip(['p.svm'])],
  ['stored', zip(['p.svm'], { level: 0 })],
  ['with a comment', Buffer.concat([zip(['p.svm']), Buffer.from('a comment')])],
  ['Zip64', asZip64(zip(['p.svm']))],
])('reads an archive that is %s', (_, bytes) => {
  expect(textIn(bytes)).toBe(TEXT)
})

test.each([
  [patched((entry) => entry.writeUInt16LE(1, 8)), 'has a password'],
  [patched((entry) => entry.writeUInt16LE(14, 10)), 'method 14'],
  [patched((entry) => entry.writeUInt32LE(11, 24)), 'damaged'],
  [patched((entry) => entry.writeUInt32LE(2 ** 21, 24)), 'over the limit of 1 MB'],
  [zip(['p.svm', './p.svm']), 'two files of this name'],
  [Buffer.alloc(0), 'no .zip archive'],
])('says why it cannot read (%#)', (bytes, reason) => {
  expect(textIn(bytes)).toContain(reason)
})

test('no name leads out of the archive, and an empty folder is kept', () => {
  const { files } = unwrap(open(zip(['../../up', '/root/x', 'win\\y', 'empty/', 'é'])))
  expect(unwrap(files.namesIn('a.zip'))).toEqual(['empty', 'root', 'up', 'win', 'é'])
  expect([files.namesIn('a.zip/win'), files.namesIn('a.zip/empty')].map(unwrap)).toEqual([
    ['y'],
    [],
  ])
})

test.each([`${'a/'.repeat(64)}p.svm`, 'a'.repeat(1001)])(
  'a path that is too long stands as one file that cannot be read (%#)',
  (path) => {
    const bytes = zip([path, 'p.svm'])
    expect(textIn(bytes)).toBe(TEXT)
    expect(textIn(bytes, `${path.replace('/p.svm', '').slice(0, 1000)}…`)).toContain('64 folders')
  },
)

describe('names', () => {
  /** An archive of folders whose names are these bytes, with the UTF-8 flag off. */
  const namesIn = (raw, options) => {
    const stand = raw.map((name, n) => String(n).repeat(name.length))
    const text = stand.reduce(
      (all, one, n) => all.replaceAll(`${one}/p.svm`, `${raw[n]}/p.svm`),
      zip(
        stand.map((one) => `${one}/p.svm`),
        options,
      ).toString('latin1'),
    )
    return unwrap(unwrap(open(Buffer.from(text, 'latin1'))).files.namesIn('a.zip'))
  }

  test.each([
    ['UTF-8', ['Jos\xc3\xa9'], ['José']],
    ['code page 437', ['Jos\x82', 'Wei\xe1'], ['José', 'Weiß']],
    ['code page 437 that is Shift JIS too', ['Bj\x94rn', '\x8fsa'], ['Björn', 'Åsa']],
    ['Shift JIS', ['\x94\x5c\x93\x6f', '\x94\x5c\x90\xa8'], ['能勢', '能登']],
    [
      'another code page with that byte',
      ['\xb3\x5c\xa4\xfd', '\xb3\x5c\xa4\xfe'],
      ['│_ñ²', '│_ñ■'],
    ],
  ])('in %s', (_, raw, names) => {
    expect(namesIn(raw)).toEqual(names)
  })

  test.each([
    ['counts', 1, '?ukasz/p.svm', 'Łukasz'],
    ['does not count if the entry was renamed', 1, 'other/p.svm', '?ukasz'],
    ['does not count in an unknown version', 2, '?ukasz/p.svm', '?ukasz'],
  ])('the Unicode Path field %s', (_, version, madeFor, name) => {
    const crc = Buffer.from(zipSync({ x: Buffer.from(madeFor) })).subarray(14, 18)
    const field = Buffer.concat([Buffer.of(version), crc, Buffer.from('Łukasz/p.svm')])
    expect(namesIn(['?ukasz'], { extra: { 0x5455: Buffer.alloc(5), 0x7075: field } })).toEqual([
      name,
    ])
  })
})

test('a link is known as one', () => {
  const { files } = unwrap(open(zip(['p.svm'], { os: 3, attrs: 0o120777 << 16 })))
  expect(files.isLink('a.zip/p.svm')).toBe(true)
})

test('a damaged archive gives the true text, or an error', () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 })
  const property = fc.property(damage, fc.constantFrom(0, 6), (changes, level) => {
    const bytes = asZip64(zip(['p.svm'], { level, mtime: '2025-01-01' }))
    for (const [at, value] of changes) bytes[at % bytes.length] = value
    expect(textIn(bytes).replace(TEXT, 'true')).toMatch(/^true$|^cannot read it|over the limit/)
  })
  fc.assert(property, { seed: 1, numRuns: runs(2000) })
})

describe("a platform's name", () => {
  const labelOf = (name) => labelAmong([name])(name)

  test.each([
    ['onea_LATE_11_901_ex_1_2_b.svm', 'onea', '11', 'ex_1_2_b.svm'],
    ['onea_11_text.html', 'onea', '11', 'text.html'],
    ['LATE_anon_a1B2c_901_sum.svm', 'anon', 'a1B2c', 'sum.svm'],
    ['Group 1_7_assignsubmission_file_1_2_a.svm', 'Group 1', '7', '1_2_a.svm'],
    ['5-70 - A - B One - 2 October 2025 14_05 - a - b.svm', 'A - B One', '5', 'a - b.svm'],
    ['Lab 1_aone_attempt_2025-10-02-08-00-00_a_1_2_b.svm', 'aone', null, 'a_1_2_b.svm'],
  ])('%s', (name, student, id, own) => {
    expect(labelOf(name)).toMatchObject({ student, id, own })
  })

  test('is not one that a whole class starts with', () => {
    const names = ['lab_1_2_a.svm', 'lab_1_2_b.svm', 'lab_1_2_c.svm']
    expect(names.map(labelAmong(names))).toEqual([undefined, undefined, undefined])
  })

  test('dates are in order', () => {
    const times = [
      'Dec 31, 2024 1159 PM',
      'Jan 9, 2025 1205 AM',
      'Jan 9, 2025 905 AM',
      'January 9, 2025 12_05 PM',
      '9 January 2025 1305',
      'Jan 9, 2025 110 p.m.',
      '10 Jan, 2025 100 AM',
      'Sept 1, 2025 100 AM',
    ].map((date) => labelOf(`5-70 - A One - ${date}`).time)
    expect(times.slice(1).filter((time, at) => !(time > times[at]))).toEqual([])
  })
})
