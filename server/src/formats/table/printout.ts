import { Refusal } from '../refusal';
import { placeAt } from '../scanner';

/** Refuses text that a program printed in a layout of its own, which would be misread as a table or blamed vaguely. */
export function refusePrintout(text: string): void {
  const head = text.slice(0, HEAD_LENGTH);
  for (const [sign, message] of PRINTOUTS) {
    const match = sign.exec(head);
    if (match) throw new Refusal(message, placeAt(text, match.index));
  }
}

/** Each sign stands near the top. */
const HEAD_LENGTH = 2000;

const PRINTOUTS: readonly (readonly [sign: RegExp, message: string])[] = [
  [
    /^# type: (sparse|diagonal|permutation|(double_)?range)/m,
    "Octave's text format does not list this matrix row by row. Save it with save('data.mat', '-v7').",
  ],
  [
    /(?<=^ {0,20})(1\.0+e[-+]\d+ \*|Columns \d+ through \d+:?) *$/m,
    'This is how MATLAB displays a matrix: rounded, and scaled or split. Save it with writematrix or save.',
  ],
  [
    /^(\w{1,60} ?= ?)?((np\.)?array\()?\[[[ ]{0,20}[-+]?[\d.]+[ ,;]+[-+.\d]/m,
    'This is a matrix in brackets, not a table. Paste it into the .lcp file, or remove the brackets.',
  ],
];
