type Library = typeof import('ml-matrix');

let library: Library | undefined;

/** The library, loaded on first use: most solves never need it, and start-up time counts. */
export function mlMatrix(): Library {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (library ??= require('ml-matrix') as Library);
}
