import { readRegularFile } from './disk-reader';

export function readText(path: string): ReturnType<typeof readRegularFile> {
  return readRegularFile(path);
}
