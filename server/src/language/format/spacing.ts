import { walk, type SyntaxTree } from '../syntax-tree';
import { endsLine, type Piece } from './pieces';

/** Sets the spaces between the pieces of a line. Inside `[ ]` they carry meaning: `[1 -2]` is not `[1 - 2]`. */
export function chooseSpaces(tree: SyntaxTree, pieces: readonly Piece[]): void {
  const entries = new Set<number>();
  const operators = new Set<number>();
  walk(tree, (node) => {
    if (node.kind === 'row') for (const entry of node.entries) entries.add(entry.span.start);
    if (node.kind === 'binary') operators.add(node.operatorSpan.start);
  });

  const brackets: Piece['kind'][] = [];
  const isSpacedOperator = (i: number): boolean => {
    const { kind, start, end } = pieces[i];
    const neighbours = [pieces[i - 1], pieces[i + 1]];
    const atLineEnd = neighbours.some((piece) => endsLine(piece) || piece.kind === 'comment');
    const touching = !atLineEnd && neighbours[0].end === start && neighbours[1].start === end;
    // `1/3` and `[n-1 n]` read better as they were written.
    return !touching || kind === 'and' || kind === 'or' || !(MAY_TOUCH.has(kind) || brackets.at(-1) === '[');
  };
  const isSpaced = (i: number): boolean => {
    const [before, piece] = [pieces[i - 1], pieces[i]];
    if (piece.kind === 'continuation') return true;
    if (before.kind === '(' || before.kind === '[' || NO_SPACE_BEFORE.has(piece.kind)) return false;
    if (entries.has(piece.start)) return true;
    if (operators.has(piece.start)) return isSpacedOperator(i);
    if (operators.has(before.start)) return isSpacedOperator(i - 1);
    if (before.kind === '+' || before.kind === '-') return false;
    return !(before.kind === 'name' && piece.kind === '(') && !(before.kind === '{' && piece.kind === '}');
  };

  pieces.forEach((piece, i) => {
    piece.spaces = i > 0 && isSpaced(i) ? 1 : 0;
    if (piece.kind === '(' || piece.kind === '[') brackets.push(piece.kind);
    if (piece.kind === ')' || piece.kind === ']') brackets.pop();
  });
}

const MAY_TOUCH = new Set<Piece['kind']>(['*', '/', '\\', '^', '.*', './', '.^']);
const NO_SPACE_BEFORE = new Set<Piece['kind']>([')', ']', ',', ';', "'"]);
