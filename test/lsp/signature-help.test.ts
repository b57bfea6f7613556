import { expect, test } from 'vitest';
import type { SignatureHelp } from 'vscode-languageserver';
import { PROBLEM, sharedServer } from './shared-server';

const { checked } = sharedServer();

/** The active signature, with the active parameter in angle brackets. */
async function signature(text: string) {
  const help = await (await checked(text)).ask<SignatureHelp | null>('signatureHelp');
  if (!help) return null;
  const { label, parameters } = help.signatures[help.activeSignature ?? 0];
  const [start, end] = parameters?.[help.activeParameter ?? 0].label as [number, number];
  return `${label.slice(0, start)}<${label.slice(start, end)}>${label.slice(end)}`;
}

test.each([
  ['A = tridiag(|', 'tridiag(<n>, below, on, above)'],
  ['A = TRIDIAG(3, min(1, 2), [1, 2|], 1)', 'tridiag(n, below, <on>, above)'],
  ['A = ones(|)', 'ones(<n>)'],
  ['A = ones(2, |)', 'ones(m, <n>)'],
  ['A = matrix(2, 2, (i, |', 'matrix(m, n, <(i, j) => …>)'],
  ['solve { kernel = each(beta_log(|', 'beta_log(<beta>, q)'],
  ['solve { kernel = beta_log(q = |) }', 'beta_log(beta, <q>)'],
  ['solve { kernel = beta_log(q = 2, β = |) }', 'beta_log(<beta>, q)'],
  ['solve { step = practical(|) }', 'practical(<fraction>)'],
  ['assume pstar(|', 'pstar(<kappa>)'],
  [`${PROBLEM}a = M(1, |)`, 'M(i, <j>)'],
  ['ones = [1 2]\na = ones(|)', 'ones(<i>)'],
  ['A = ones(2) |', null],
  ['A = ones(2 # |', null],
])('%j', async (text, expected) => {
  expect(await signature(text)).toBe(expected);
});

test("gives a parameter's range and default", async () => {
  const help = await (await checked('solve { kernel = tan_power(|) }')).ask<SignatureHelp>('signatureHelp');
  expect(help.signatures[0].parameters?.[0].documentation).toBe('p ≥ 2 (default: 2)');
});
