import { grouped } from '../wording';
import { FILE_LIMITS } from './limits';
import { parseNumber, whyNotANumber } from './number';
import type { Refusal } from './refusal';
import type { Scanner } from './scanner';
import { quote } from './wording';

/** Finite numbers, which are nearly all of a file, stay bare. Everything else keeps its place. */
export type Json = number | JsonList | JsonObject | JsonWord;

export interface JsonList {
  readonly kind: 'list';
  readonly offset: number;
  readonly items: Json[];
}

export interface JsonObject {
  readonly kind: 'object';
  readonly offset: number;
  readonly fields: Map<string, { readonly offset: number; readonly value: Json }>;
}

/** A string's content, or a bare word such as `null`, `true`, `NaN` or `Infinity`. */
export interface JsonWord {
  readonly kind: 'word';
  readonly offset: number;
  readonly text: string;
}

/**
 * `JSON.parse` gives no places, keeps the last of two equal keys in silence, and refuses the `Infinity` that Python
 * writes for a bound. This takes that too, with comments and trailing commas.
 */
export function parseJson(scanner: Scanner): Json {
  const value = parseValue(scanner, 0);
  if (peek(scanner) !== '') throw unexpected(scanner, 'the end of the file');
  return value;
}

const BARE_WORD = /[^\s,:[\]{}"/]+/y;

function parseValue(scanner: Scanner, depth: number): Json {
  const first = peek(scanner);
  const offset = scanner.position;
  if (first === '[') {
    const items: Json[] = [];
    parseMembers(scanner, ']', depth, () => items.push(parseValue(scanner, depth + 1)));
    return { kind: 'list', offset, items };
  }
  if (first === '{') return parseObject(scanner, depth);
  if (first === '"') return { kind: 'word', offset, text: parseString(scanner) };
  BARE_WORD.lastIndex = offset;
  if (!BARE_WORD.test(scanner.text)) throw unexpected(scanner, 'a value');
  scanner.position = BARE_WORD.lastIndex;
  const number = parseNumber(scanner.text, offset, scanner.position);
  const isPadded = first === '0' && /\d/.test(scanner.text.charAt(offset + 1));
  if (Number.isFinite(number) && !isPadded) return number;
  const text = scanner.text.slice(offset, scanner.position);
  if (isPadded)
    throw scanner.refusal(`${quote(text)} has a leading zero. Is the comma before it a decimal comma?`, offset);
  if (Number.isNaN(number) && !/^(true|false|null|NaN)$/.test(text)) throw scanner.refusal(whyNotANumber(text), offset);
  return { kind: 'word', offset, text };
}

function parseObject(scanner: Scanner, depth: number): JsonObject {
  const object: JsonObject = { kind: 'object', offset: scanner.position, fields: new Map() };
  parseMembers(scanner, '}', depth, () => {
    if (peek(scanner) !== '"') throw unexpected(scanner, 'a name in straight double quotes');
    const offset = scanner.position;
    const name = parseString(scanner);
    if (object.fields.has(name)) throw scanner.refusal(`${quote(name)} is given twice. Keep one.`, offset);
    if (peek(scanner) !== ':') throw unexpected(scanner, 'a colon');
    scanner.position++;
    object.fields.set(name, { offset, value: parseValue(scanner, depth + 1) });
  });
  return object;
}

function parseMembers(scanner: Scanner, close: string, depth: number, parseMember: () => void): void {
  if (depth >= FILE_LIMITS.nesting) {
    throw scanner.refusal(`Brackets are nested deeper than the limit of ${FILE_LIMITS.nesting}.`, scanner.position);
  }
  scanner.position++;
  for (let count = 0; peek(scanner) !== close; count++) {
    if (count === FILE_LIMITS.side) {
      throw scanner.refusal(`A list is longer than the limit of ${grouped(count)} entries.`, scanner.position);
    }
    parseMember();
    const next = peek(scanner);
    if (next === ',') scanner.position++;
    else if (next !== close) throw unexpected(scanner, `a comma or ${close}`);
  }
  scanner.position++;
}

function parseString(scanner: Scanner): string {
  const { text, position: start } = scanner;
  let end = start + 1;
  while (end < text.length && text[end] !== '"' && text[end] !== '\n') end += text[end] === '\\' ? 2 : 1;
  if (text[end] !== '"') throw scanner.refusal('This string has no closing quote.', start);
  scanner.position = end + 1;
  try {
    return JSON.parse(text.slice(start, end + 1)) as string;
  } catch {
    // A stray backslash, as in a Windows path, does no harm in a name or a remark.
    return text.slice(start + 1, end);
  }
}

/** The next character that is not white space or in a comment; empty at the end. */
function peek(scanner: Scanner): string {
  const { text } = scanner;
  while (scanner.hasWord() && text[scanner.position] === '/') {
    if (text[scanner.position + 1] === '/') scanner.restOfLine();
    else if (text[scanner.position + 1] === '*') {
      const end = text.indexOf('*/', scanner.position + 2);
      if (end < 0) throw scanner.refusal('This comment is never closed.', scanner.position);
      scanner.position = end + 2;
    } else break;
  }
  return text.charAt(scanner.position);
}

function unexpected(scanner: Scanner, expected: string): Refusal {
  const found = peek(scanner);
  const instead = found === '' ? 'the file ends. It may be cut short' : `found ${quote(found)}`;
  return scanner.refusal(`Expected ${expected}, but ${instead}.`, scanner.position);
}
