import { availableParallelism, cpus } from 'node:os';
import { runScript } from '../../scripts/script';
import type { Measurement, Section } from './section';

// Each is a file of this folder that exports `section`.
const SECTIONS = ['factorisation', 'papers', 'editor', 'stop', 'start-up', 'peers', 'netlib', 'growth'];

runScript(() => runBenchmark(process.argv.slice(2)));

async function runBenchmark(names: string[]): Promise<void> {
  const unknown = names.find((name) => !SECTIONS.includes(name));
  if (unknown) throw new Error(`There is no section "${unknown}". The sections are ${SECTIONS.join(', ')}.`);
  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}`);
  for (const name of names.length > 0 ? names : SECTIONS) {
    console.log(`\n${name}`);
    const { section } = (await import(`./${name}.ts`)) as { section: Section };
    await section(print);
  }
}

function print({ what, measured, target }: Measurement): void {
  const verdict = target ? `  [${target.text}: ${target.met ? 'met' : 'MISSED'}]` : '';
  console.log(`  ${what.padEnd(40)} ${measured}${verdict}`);
}
