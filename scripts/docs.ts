import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileWasm } from './compile-wasm';
import { docPages, loadDocTables, withCurrentTables } from './doc-tables';
import { ROOT, runScript } from './script';

runScript(async () => {
  await compileWasm();
  const tables = await loadDocTables();
  for (const page of docPages()) {
    const path = join(ROOT, page);
    writeFileSync(path, withCurrentTables(readFileSync(path, 'utf8'), tables));
  }
});
