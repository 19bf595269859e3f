/** The classes of the OS as a Jack program sees them. */

import { Map } from 'immutable'
import { lazily } from '../../../core/state/lazily'

/** How a subroutine is called. */
export interface Signature {
  readonly kind: string
  readonly parameters: ReadonlyArray<string>
}

export interface Documented extends Signature {
  readonly declaration: string
  readonly meaning: string
}

// prettier-ignore
const DECLARATIONS: Readonly<Record<string, string>> = {
  'function Array Array.new(int size)':       'Makes an array. Its elements start with any values.',
  'method void Array.dispose()':              'Gives the array back to the heap.',
  'function void Keyboard.init()':            'Starts the class.',
  'function char Keyboard.keyPressed()':      'The key that is down, or 0. Enter is 128, and the arrows 130 to 133.',
  'function char Keyboard.readChar()':        'Waits for a key, and prints it.',
  'function String Keyboard.readLine(String prompt)': 'Prints the prompt, and reads a line.',
  'function int Keyboard.readInt(String prompt)':     'Prints the prompt, and reads a line as a number.',
  'function void Math.init()':                'Starts the class.',
  'function int Math.abs(int x)':             'The absolute value.',
  'function int Math.min(int x, int y)':      'The lesser.',
  'function int Math.max(int x, int y)':      'The greater.',
  'function int Math.multiply(int x, int y)': 'x * y, wrapped to 16 bits.',
  'function int Math.divide(int x, int y)':   'x / y, rounded toward zero.',
  'function int Math.sqrt(int x)':            'The square root, rounded down.',
  'function void Memory.init()':              'Makes the heap one free block.',
  'function int Memory.peek(int address)':    'Reads a word of the RAM.',
  'function void Memory.poke(int address, int value)': 'Writes a word of the RAM.',
  'function Array Memory.alloc(int size)':    'Takes a block of the heap.',
  'function void Memory.deAlloc(Array block)': 'Gives a block back to the heap.',
  'function void Output.init()':              'Puts the cursor at the top left.',
  'function void Output.moveCursor(int row, int column)': 'Moves the cursor, within 23 rows of 64 columns.',
  'function void Output.printChar(char c)':   'Prints a character.',
  'function void Output.printString(String s)': 'Prints a string.',
  'function void Output.printInt(int n)':     'Prints a number.',
  'function void Output.println()':           'Moves the cursor to the start of the next row.',
  'function void Output.backSpace()':         'Moves the cursor back, and blanks that place.',
  'function void Screen.init()':              'Makes the colour black.',
  'function void Screen.clearScreen()':       'Makes every pixel white.',
  'function void Screen.setColor(boolean isBlack)': 'Chooses the colour to draw in.',
  'function void Screen.drawPixel(int x, int y)':   'Draws a pixel: x is 0 to 511, and y is 0 to 255 from the top.',
  'function void Screen.drawLine(int x1, int y1, int x2, int y2)':      'Draws a line.',
  'function void Screen.drawRectangle(int x1, int y1, int x2, int y2)': 'Fills from the top left corner to the bottom right one.',
  'function void Screen.drawCircle(int x, int y, int radius)':          'Fills a disc.',
  'constructor String String.new(int capacity)': 'Makes an empty string, which never grows beyond its capacity.',
  'method void String.dispose()':             'Gives the string back to the heap.',
  'method int String.length()':               'The number of characters.',
  'method char String.charAt(int index)':     'A character. The first has the index 0.',
  'method void String.setCharAt(int index, char c)': 'Replaces a character.',
  'method String String.appendChar(char c)':  'Adds a character, and gives the string.',
  'method void String.eraseLastChar()':       'Removes the last character.',
  'method int String.intValue()':             'The number that the string starts with.',
  'method void String.setInt(int n)':         'Replaces the text by a number.',
  'function char String.newLine()':           '128, the code of Enter.',
  'function char String.backSpace()':         '129, the code of Backspace.',
  'function char String.doubleQuote()':       '34, the code of a double quote.',
  'function void Sys.init()':                 'Starts the OS, and calls Main.main.',
  'function void Sys.halt()':                 'Ends the run.',
  'function void Sys.wait(int milliseconds)': 'Lets the picture stand for a while.',
  'function void Sys.error(int code)':        'Ends the run with a fault.',
}

/** The subroutines, by their full names. */
export const osApi = lazily((): Map<string, Documented> =>
  Map(
    Object.entries(DECLARATIONS).map(([declaration, meaning]) => {
      const [kind = '', , name = '', ...words] = declaration.match(/[\w.]+/g) ?? []
      const parameters = words.filter((_, index) => index % 2 === 1)
      return [name, { kind, parameters, declaration, meaning }]
    }),
  ),
)
