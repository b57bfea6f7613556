// V8 compiles each function when it is first called, which is most of the time of a small solve. So the build compiles
// them all and stores the bytecode. It fits only the Node that made it; any other compiles as usual.
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

/** Gives the exports of a bundle that the build has made into one function, in ASCII, which is the quickest to read. */
export function runCompiled(file: string, require: NodeJS.Require): unknown {
  const cache = codeCacheOf(file);
  const script = scriptOf(file, existsSync(cache) ? readFileSync(cache) : undefined);
  const module = { exports: {} };
  script.runInThisContext()(require, dirname(file), module);
  return module.exports;
}

export function scriptOf(file: string, cachedData?: Buffer): Script {
  return new Script(readFileSync(file, 'latin1'), { filename: file, cachedData });
}

export function codeCacheOf(file: string): string {
  return `${file}.${process.version}-${process.versions.v8}-${process.arch}.cache`;
}
