import type { Span } from '../finding';
import type { ParsedFile } from '../parse';
import { PlainText } from '../syntax/plain-text';
import type { Token, TokenKind } from '../token';

/** A token or a comment, with the formatter's decisions about the white space before it. */
export interface Piece extends Span {
  readonly kind: Exclude<TokenKind, 'numbers'> | 'comment';
  readonly text: string;
  /** The spaces before it, unless it starts a line. */
  spaces: number;
  /** For an entry of an aligned matrix: its column, counted from where the rows start. It overrides `spaces`. */
  column?: number;
  /** For the bracket that opens an aligned matrix: the spaces between it and where the rows start. */
  margin?: number;
}

/** In the order of the text, with each run of numbers taken apart. */
export function piecesOf({ tokens, comments }: ParsedFile): Piece[] {
  const pieces: Piece[] = [];
  const add = (kind: Piece['kind'], text: string, start: number): void => {
    pieces.push({ kind, text, start, end: start + text.length, spaces: 0 });
  };
  let nextComment = 0;
  const addCommentsBefore = (offset: number): void => {
    for (; nextComment < comments.length && comments[nextComment].start < offset; nextComment++) {
      add('comment', comments[nextComment].text.trimEnd(), comments[nextComment].start);
    }
  };
  const addToken = ({ kind, text, start }: Token): void => {
    if (kind === 'numbers') {
      const plain = new PlainText(text);
      for (const { 0: whole, 1: lineBreak, 2: separator, index } of plain.text.matchAll(PART_OF_RUN)) {
        const span = plain.span(index, index + whole.length);
        const partKind = lineBreak ? 'newline' : ((separator as ',' | ';' | undefined) ?? 'number');
        add(partKind, text.slice(span.start, span.end), start + span.start);
      }
    } else if (kind === 'continuation') {
      // It keeps the rest of its line, a comment included.
      add(kind, text.slice(0, -1).trimEnd(), start);
      if (comments[nextComment]?.start < start + text.length) nextComment++;
    } else add(kind, text, start);
  };
  for (const token of tokens) {
    addCommentsBefore(token.start);
    addToken(token);
  }
  addCommentsBefore(Infinity);
  return pieces;
}

const PART_OF_RUN = /(\r\n?|\n)|([,;])|[^\s,;]+/g;

export function endsLine({ kind }: Piece): boolean {
  return kind === 'newline' || kind === 'continuation';
}
