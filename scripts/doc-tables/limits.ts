import { MAX_FILE_BYTES } from '../../server/src/jobs/disk-reader';
import type { DocTables } from '../doc-tables';

export const TABLES: DocTables = {
  limits: () => [
    ['what', 'limit'],
    ['any file read from disk', `${MAX_FILE_BYTES / 2 ** 30} GiB`],
  ],
};
