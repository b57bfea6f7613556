import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './script';

/** The licence of every package that has code among `inputs`, the files that went into the bundles. */
export function thirdPartyNotices(inputs: string[]): string {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = new Set([...folders].map((folder) => noticeOf(join(ROOT, folder))));
  return (
    ['LCP Workbench includes the following software.', ...[...notices].sort()].join(`\n\n${'='.repeat(80)}\n`) + '\n'
  );
}

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
  const texts = files.length > 0 ? files.map(read) : /^Copyright[^]*/m.exec(read('README.md'));
  if (!texts) throw new Error(`${name} is bundled, but has no licence text to pass on.`);
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}
