/** What the names in a learning platform's export say. */

import { Seq } from 'immutable'
import { baseName } from '../../core/source/paths'

export interface Label {
  /** The same for all that one student handed in. */
  readonly key: string
  readonly student: string
  readonly id: string | null
  /** The name that the student gave the file. A folder has none. */
  readonly own: string
  /** Present if the export holds each attempt: when this one was made, or NaN if that is unclear. */
  readonly time?: number
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']

/** A number that orders dates such as `Sep 5, 2025 905 PM` and `5 September 2025 21_05`. */
const timeOf = (date: string): number => {
  const [, before = '', year, hour, minute, half] =
    /^(.*\D)(\d{4}),?\s+(\d\d?)[:_.]?(\d\d)\s*(?:([ap])\.?m\.?)?$/.exec(date.toLowerCase()) ?? []
  const [, day] = /^\D*(\d\d?)\D*$/.exec(before) ?? []
  const month = MONTHS.findIndex((name) => new RegExp(`\\b${name}`).test(before))
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : hour
  return [year, month < 0 ? NaN : month, day, hours, minute].reduce<number>(
    (sum, part) => sum * 100 + Number(part),
    0,
  )
}

const MOODLE = /^(.+?)_(\d+)_assignsubmission_[a-z]+(?:_(.*))?$/s
const BRIGHTSPACE = /^(\d+)-\d+ - (.+?) - ((?:(?! - ).)*\d{4}.*?)(?: - (.*))?$/s
const BLACKBOARD = /^(.+?_.+?)_attempt_(\d{4}(?:-\d\d){5})(?:_|(?=\.txt$)|$)(.*)$/s

/** With anonymous grading there is no name, and the id has letters. Text and links have no file id. */
const CANVAS =
  /^(?:(?:LATE_)?(anon)_([A-Za-z\d]{5})|(.+?)_(?:LATE_|late_)?(\d+))_(?:\d+_(.+)|((?:text|link)\.html))$/s

const label = (student: string, id: string, own = ''): Label => ({
  key: `${student}\0${id}`,
  student,
  id,
  own,
})

const moodle = (name: string): Label | undefined => {
  const [, student, id = '', own] = MOODLE.exec(name) ?? []
  return student === undefined ? undefined : label(student, id, own)
}

const brightspace = (name: string): Label | undefined => {
  const [, id = '', student, date = '', own] = BRIGHTSPACE.exec(name) ?? []
  return student === undefined ? undefined : { ...label(student, id, own), time: timeOf(date) }
}

const canvas = (name: string): Label | undefined => {
  const [found, anon, code, student, id, file, page] = CANVAS.exec(name) ?? []
  return found === undefined
    ? undefined
    : label(anon ?? student ?? '', code ?? id ?? '', file ?? page)
}

/** `title_user` may have more underscores. The title is what all of an export's names start with. */
const blackboard = (names: ReadonlyArray<string>): ((name: string) => Label | undefined) => {
  const all = names.flatMap((name) => BLACKBOARD.exec(name)?.slice(1, 2) ?? [])
  const words = all[0]?.split('_') ?? []
  const title = words
    .map((_, count) => `${words.slice(0, count).join('_')}_`)
    .findLast((prefix) => all.every((one) => one.startsWith(prefix)))
  return (name) => {
    const [, key, date = '', own = ''] = BLACKBOARD.exec(name) ?? []
    if (key === undefined) return undefined
    const student = key.slice(title?.length ?? key.lastIndexOf('_') + 1)
    return {
      key,
      student,
      id: null,
      own: own === '.txt' ? 'receipt.txt' : own,
      time: Number(date.replaceAll('-', '')),
    }
  }
}

/** A file, the same unpacked, and no more, can have one file id. `lab_1_2_NAME.svm` is not Canvas's. */
const MOST_WITH_ONE_ID = 2

/** Reads each of the names in a class. It gives nothing for a name that is no platform's. */
export const labelAmong = (names: ReadonlyArray<string>): ((name: string) => Label | undefined) => {
  const prefixOf = (name: string): string => name.slice(0, -(canvas(name)?.own.length ?? 0))
  const uses = Seq(names).toSet().countBy(prefixOf)
  const ofBlackboard = blackboard(names)
  return (name) =>
    moodle(name) ??
    brightspace(name) ??
    ofBlackboard(name) ??
    (uses.get(prefixOf(name), 0) > MOST_WITH_ONE_ID ? undefined : canvas(name))
}

/** What a platform's name says, taken by itself. */
export const labelOf = (path: string): Label | undefined =>
  labelAmong([baseName(path)])(baseName(path))
