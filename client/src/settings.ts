import { workspace } from 'vscode';

/** The `lcp.*` settings. package.json declares their defaults and their help. */
interface Settings {
  solveOnSave: boolean;
  'results.openOnSolve': boolean;
  'log.openOnSolve': boolean;
  'log.keepEarlierSolves': boolean;
  'export.plotWidth': number;
  'export.pngResolution': number;
}

export function setting<Name extends keyof Settings>(name: Name): Settings[Name] {
  return workspace.getConfiguration('lcp').get(name) as Settings[Name];
}
