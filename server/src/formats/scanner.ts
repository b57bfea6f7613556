import { grouped } from '../wording';
import type { FilePlace } from './format';
import { parseNumber, whyNotANumber } from './number';
import { Refusal } from './refusal';
import { quote } from './wording';

const SPACE = 32;
const NEW_LINE = 10;

/** Reads words separated by white space, without copying them. `what` names the expected word in messages. */
export class Scanner {
  /** The last word read is text[start, position). */
  start = 0;
  position = 0;

  constructor(readonly text: string) {}

  /** Moves to the next word, on any line. False at the end of the text. */
  hasWord(): boolean {
    const { text } = this;
    let at = this.position;
    while (at < text.length && text.charCodeAt(at) <= SPACE) at++;
    this.position = at;
    return at < text.length;
  }

  hasWordOnLine(): boolean {
    const { text } = this;
    for (; this.position < text.length; this.position++) {
      const code = text.charCodeAt(this.position);
      if (code === NEW_LINE) return false;
      if (code > SPACE) return true;
    }
    return false;
  }

  restOfLine(): string {
    this.start = this.position;
    this.position = endOfLine(this.text, this.position);
    return this.text.slice(this.start, this.position);
  }

  number(what: string): number {
    if (!this.hasWord()) throw this.refusal(`The file ends where ${what} should be. It may be cut short.`);
    const { text } = this;
    let end = (this.start = this.position);
    while (end < text.length && text.charCodeAt(end) > SPACE) end++;
    this.position = end;
    const value = parseNumber(text, this.start, end);
    if (Number.isNaN(value)) throw this.refusal(`Expected ${what}: ${whyNotANumber(this.lastWord())}`);
    return value;
  }

  finiteNumber(what: string): number {
    const value = this.number(what);
    if (!Number.isFinite(value)) throw this.refusal(`Expected ${what}, which must be finite.`);
    return value;
  }

  integer(what: string, least: number = 0, most: number = Infinity): number {
    const value = this.number(what);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const range = most === Infinity ? `of at least ${least}` : `from ${grouped(least)} to ${grouped(most)}`;
    const expected = least === most ? grouped(least) : `a whole number ${range}`;
    throw this.refusal(`Expected ${what}, ${expected}, but found ${quote(this.lastWord())}.`);
  }

  /** Whether the rest of the text is long enough for this many words. */
  hasRoomFor(words: number): boolean {
    return 2 * words <= this.text.length - this.position;
  }

  refusal(message: string, offset: number = this.start): Refusal {
    return new Refusal(message, placeAt(this.text, offset));
  }

  private lastWord(): string {
    return this.text.slice(this.start, this.position);
  }
}

export function placeAt(text: string, offset: number): FilePlace {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', lineStart)) {
    line++;
    lineStart = end + 1;
  }
  return { line, column: offset - lineStart + 1 };
}

export function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}
