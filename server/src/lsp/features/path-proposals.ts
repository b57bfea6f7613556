import type { Dirent } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { formatOf } from '../../formats/read-file';
import type { Span } from '../../language/finding';
import type { Token } from '../../language/token';
import { isClosedString, isTransparent, type Place } from '../place';
import type { View } from '../view';
import type { Proposal } from './proposals';

/** The files that `load` can read and the folders, for the part of a path that is being typed. */
export async function pathProposals(
  view: View,
  place: Place,
  string: Token,
  offset: number,
): Promise<{ proposals: Proposal[]; span: Span }> {
  const typed = view.parsed.text.slice(string.start + 1, offset);
  const folder = /^.*[/\\]/.exec(typed)?.[0] ?? '';
  const rest = isClosedString(string) ? view.parsed.text.slice(offset, string.end - 1) : '';
  const span = { start: string.start + 1 + folder.length, end: offset + rest.replace(/(?<=[/\\]).*/, '').length };

  const call = place.brackets.findLast((bracket) => !isTransparent(bracket));
  const isPath = call?.callee?.toLowerCase() === 'load' && call.argumentNames.length === 1;
  const located = view.disk.locate(folder || '.');
  if (!isPath || 'error' in located) return { proposals: [], span };

  const entries = await readdir(located.absolute, { withFileTypes: true }).catch(() => []);
  const proposals: Proposal[] = [];
  for (const entry of entries) {
    const { name } = entry;
    if (name.startsWith('.') || name.includes(string.text[0])) continue;
    if (entry.isSymbolicLink() && 'error' in view.disk.locate(folder + name)) continue;
    const target = await followed(entry, located.absolute);
    const format = formatOf(name);
    if (target?.isDirectory()) proposals.push({ label: `${name}/`, kind: Kind.Folder, then: 'suggest' });
    else if (target?.isFile() && format) proposals.push({ label: name, kind: Kind.File, detail: format.name });
  }
  return { proposals: proposals.sort((a, b) => a.kind - b.kind || a.label.localeCompare(b.label)), span };
}

async function followed(entry: Dirent, folder: string): Promise<Pick<Dirent, 'isFile' | 'isDirectory'> | undefined> {
  return entry.isSymbolicLink() ? stat(join(folder, entry.name)).catch(() => undefined) : entry;
}
