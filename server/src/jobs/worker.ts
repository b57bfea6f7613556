// The worker's entry. All that it does is in the bundle of serve-jobs.ts, which it loads with its compiled code.
import { join } from 'node:path';
import { runCompiled } from './code-cache';

runCompiled(join(__dirname, 'jobs.js'), require);
