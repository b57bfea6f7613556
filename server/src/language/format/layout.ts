import { endsLine, type Piece } from './pieces';

export interface Line {
  indent: string;
  code: string;
  comment: string;
}

interface OpenBracket {
  readonly kind: Piece['kind'];
  /** Of the line that it stands on. */
  readonly indent: string;
  /** The white space that reaches to where its content starts. */
  readonly content: string;
}

/** Puts the pieces on their lines, and indents each line by the brackets that are open. */
export function layOut(pieces: readonly Piece[], indentUnit: string): Line[] {
  let line: Line = { indent: '', code: '', comment: '' };
  const lines = [line];
  const open: OpenBracket[] = [];
  let lastCode: Piece | undefined;

  const indentFor = (piece: Piece): string => {
    const bracket = open.at(-1);
    if (bracket && CLOSING.has(piece.kind)) return bracket.indent;
    const content = bracket?.content ?? '';
    if (bracket?.kind === '(') return lastCode?.kind === ',' ? content : bracket.indent + indentUnit;
    return lastCode?.kind === 'continuation' && bracket?.kind !== '[' ? content + indentUnit : content;
  };
  const spacesFor = (piece: Piece): number => {
    const rowStart = open.at(-1)?.content.length ?? 0;
    if (piece.column !== undefined) return rowStart + piece.column - line.indent.length - line.code.length;
    return line.code === '' ? 0 : piece.spaces;
  };
  const opened = (piece: Piece, next: Piece): OpenBracket => {
    const { indent, code } = line;
    const hangs = piece.kind !== '{' && !endsLine(next) && next.kind !== 'comment';
    // The entries of `[[1, 2], …` count their columns from the outer bracket.
    const hanging = indent + ' '.repeat(code.length + (piece.margin ?? (next.column === undefined ? 0 : -1)));
    return { kind: piece.kind, indent, content: hangs ? hanging : indent + indentUnit };
  };

  pieces.forEach((piece, i) => {
    if (line.code === '' && piece.kind !== 'newline') line.indent = indentFor(piece);
    if (piece.kind === 'comment') line.comment = piece.text;
    else if (piece.kind !== 'newline') {
      const spaces = ' '.repeat(spacesFor(piece));
      line.code += spaces + piece.text;
      lastCode = piece;
    } else if (lastCode?.kind === 'continuation') lastCode = undefined;
    if (OPENING.has(piece.kind)) open.push(opened(piece, pieces[i + 1]));
    if (CLOSING.has(piece.kind)) open.pop();
    if (endsLine(piece)) lines.push((line = { indent: '', code: '', comment: '' }));
  });
  return lines;
}

const OPENING = new Set<Piece['kind']>(['(', '[', '{']);
const CLOSING = new Set<Piece['kind']>([')', ']', '}']);
