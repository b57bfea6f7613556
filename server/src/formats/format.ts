import type { Matrix } from '../linalg/matrix';
import type { Problem } from '../solver/problem';

/** The only way in which the layers from `language/` down reach a file. Paths are as the user wrote them. */
export interface FileReader {
  read(path: string): { bytes: Uint8Array } | { error: string };
}

export type FileContent = { kind: 'matrix'; matrix: Matrix } | { kind: 'problem'; problem: Problem };

/** A place in a text file, counted from 1. */
export interface FilePlace {
  line: number;
  column: number;
}

/** `notes` tell what was skipped or assumed. `message` names the cause and what to do, without the place. */
export type ReadResult = { content: FileContent; notes: string[] } | { error: { message: string; place?: FilePlace } };
