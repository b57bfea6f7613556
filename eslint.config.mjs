import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Imports point down this list and never up. docs/architecture.md says what each layer is for.
const layers = ['lsp', 'cli', 'report', 'jobs', 'language', 'formats', 'solver', 'analysis', 'linalg'];
const firstPureLayer = layers.indexOf('language');

const forbid = (regex, message) => ({ regex, message });
const restrict = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

function layerRules(layer, depth) {
  const above = [...layers.slice(0, depth), 'client'].join('|');
  return restrict(
    [`server/src/${layer}/**`],
    [
      forbid(`^(\\.\\./)+(${above})/`, 'Imports point down the layers, never up.'),
      forbid(layer === 'lsp' ? '^vscode$' : '^vscode', 'Only lsp/ knows LSP, and only client/ knows the editor.'),
      ...(layer === 'language' ? [] : [forbid('^chevrotain', 'Only language/ knows Chevrotain.')]),
      ...(depth < firstPureLayer
        ? []
        : [forbid('^(node:)?(fs|net|https?|child_process)(/|$)', 'This layer does no I/O: take a reader.')]),
    ],
  );
}

export default typescript.config(
  { ignores: ['dist', 'build', '.vscode-test', '**/*.generated.js'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['client/**/*.ts', 'server/**/*.ts', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layers.map(layerRules),
  restrict(['client/**'], [forbid('server/src/(?!protocol$)', 'The client shares only protocol.ts with the server.')]),
);
