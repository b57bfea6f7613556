import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Public test problems that may not be committed. Tests that need them use `describe.skipIf(!hasSharedData)`. */
export const SHARED_DATA = join(__dirname, '../../../shared/data');
export const hasSharedData = existsSync(SHARED_DATA);
