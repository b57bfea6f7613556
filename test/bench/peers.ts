import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { SHARED_DATA } from '../support/shared-data';
import { bestOfThree, describeSolve, freshSolve, inScratchFolder, solveText } from './fresh-solve';
import { nonsymmetric, obstacle, singular, spd } from './problems';
import type { Measurement, Section } from './section';

/** Writes a problem into a folder, and prints the times of Siconos and CVXOPT on it. */
const PEER_SCRIPT = join(SHARED_DATA, '../peers.py');

const CASES = [
  { name: 'spd-1000', ratio: 0.7, text: spd(1000) },
  { name: 'nonsym-1000', ratio: 0.7, text: nonsymmetric(1000) },
  { name: 'singular-1000', ratio: 2.5, text: singular(1000) },
  { name: 'obstacle-316', ratio: 0.7, text: obstacle(316) },
];

type PeerTimes = Record<string, { seconds: number; residual: number | null }>;

export const section: Section = (report) => {
  for (const problem of CASES) inScratchFolder((folder) => compare(problem, folder)).forEach(report);
};

function compare({ name, ratio, text }: (typeof CASES)[number], folder: string): Measurement[] {
  const peers = timePeers(name, folder);
  if (typeof peers === 'string')
    return [{ what: name, measured: `${describeSolve(solveText(text))}; no peer: ${peers}` }];
  const ours = bestOfThree(() => freshSolve(join(folder, 'problem.lcp')));
  // A peer that did not solve the problem sets no time to beat.
  const solvers = Object.values(peers).filter(({ residual }) => residual !== null && residual < 1e-4);
  const measured = ours.seconds / Math.min(...solvers.map(({ seconds }) => seconds));
  return [
    solvers.length === 0
      ? { what: name, measured: `${describeSolve(ours)}; no peer solved it` }
      : {
          what: name,
          measured: `${describeSolve(ours)}, ${measured.toPrecision(2)} of the fastest peer's time`,
          target: { text: `at most ${ratio}`, met: ours.status === 'solved' && measured <= ratio },
        },
    ...Object.entries(peers).map(([peer, { seconds, residual }]) => ({
      what: `  ${peer}`,
      measured: `${seconds.toPrecision(3)} s (residual ${residual?.toExponential(0) ?? 'not finite'})`,
    })),
  ];
}

/** The peers' times, or why there are none. */
function timePeers(name: string, folder: string): PeerTimes | string {
  if (!existsSync(PEER_SCRIPT)) return '../shared/peers.py is absent';
  const { status, stdout, stderr } = spawnSync(PEER_SCRIPT, [name, folder], { encoding: 'utf8' });
  if (status !== 0) return `Siconos and CVXOPT are not installed (${stderr?.trim().split('\n').at(-1) ?? 'no Python'})`;
  return JSON.parse(stdout.trim().split('\n').at(-1) ?? '');
}
