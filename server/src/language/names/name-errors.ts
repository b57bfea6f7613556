import { quote } from '../../formats/wording';
import { BUILTINS, findNamed, type Builtin } from '../builtins/catalogue';
import { error, replacement } from '../codes';
import type { Finding } from '../finding';
import { isProblemName } from '../problem-names';
import { CHOICES, SETTINGS, type ChoiceKind } from '../setting-declarations';
import type { Definition, Expression, Lambda, Name } from '../syntax-tree';
import { listed, shortened } from '../../wording';
import { usage } from './binding';
import { suggestion } from './suggestion';

const NOUNS: Readonly<Record<ChoiceKind, string>> = {
  method: 'method',
  kernel: 'kernel',
  step: 'step rule',
  hint: 'hint',
};

/** Names that users expect, with what to write instead. */
const ADVICE: ReadonlyMap<string, string> = new Map([
  ['e', 'Write exp(1) for the number, or ones(n) for the vector.'],
  ['I', 'The identity matrix is eye(n).'],
  ['n', 'Only inside the solve block is n the size of the problem. Define it, as in n = rows(M).'],
  ['nan', 'Every value must be a number.'],
  ['NaN', 'Every value must be a number.'],
  ['array', 'Leave out array( ), and keep the brackets inside.'],
  ['transpose', "The transpose of A is A'."],
  ['T', "The transpose of A is A'."],
  ['end', 'The last index is rows(A) or cols(A).'],
  ['dot', "The dot product of two columns is x' * y."],
  ['trace', 'Write sum(diag(A)).'],
  ['sign', 'Write (x > 0) - (x < 0).'],
  ['round', 'Write floor(x + 0.5).'],
  ['log10', 'Write log(x) / log(10).'],
  ['log2', 'Write log(x) / log(2).'],
  ['linspace', 'Write vector(n, i => a + (b - a) * (i - 1) / (n - 1)).'],
  ['sparse', 'Leave it out: the storage is chosen for you.'],
  ['full', 'Leave it out: the storage is chosen for you.'],
  // Their nearest names are other functions.
  ...['asin', 'acos', 'atan'].map((name) => [name, 'There are no inverse trigonometric functions.'] as const),
]);

export function unknownName(name: Name, visible: readonly string[], inSolve: boolean): Finding {
  const written = shortened(name.name);
  const kind = kindOfChoice(name.name);
  if (kind)
    return error('unknown-name', `${written} is a ${NOUNS[kind]}, not a value. ${placeOf(kind, written)}`, name.span);
  if (inSolve && findNamed(SETTINGS, name.name)) {
    const message = `A setting cannot be used as a value. Define ${written} above the solve block, and use it in both places.`;
    return error('unknown-name', message, name.span);
  }
  const { question, fixes } = suggestion(name, [
    ...visible,
    ...(inSolve ? ['n'] : []),
    ...BUILTINS.map((builtin) => builtin.name),
  ]);
  const advice = ADVICE.get(name.name);
  const isOnlyCase = fixes[0]?.edits[0].text.toLowerCase() === name.name.toLowerCase();
  if (advice && !isOnlyCase) return error('unknown-name', `${written} is not defined. ${advice}`, name.span);
  return error('unknown-name', `${written} is not defined.${question}`, name.span, fixes);
}

export function usedTooEarly(name: Name, definition: Definition, text: string): Finding {
  const message =
    definition.span.start <= name.span.start
      ? `${name.name} is used in its own definition.`
      : `${name.name} is used before its definition in line ${lineOf(definition.name, text)}. Move that up.`;
  return error('used-before-definition', message, name.span);
}

export function repeated(
  code: 'duplicate-definition' | 'duplicate-setting',
  name: Name,
  first: Name,
  text: string,
): Finding {
  const advice =
    code === 'duplicate-setting'
      ? 'To try several values, write each(…).'
      : 'A value never changes: choose another name.';
  const verb = code === 'duplicate-setting' ? 'set' : 'defined';
  return error(code, `${name.name} is already ${verb} in line ${lineOf(first, text)}. ${advice}`, name.span);
}

export function unknownSetting(name: Name): Finding {
  const names = SETTINGS.map((setting) => setting.name);
  if (isProblemName(name.name)) {
    return error('unknown-setting', `${name.name} is not a setting. Define it above the solve block.`, name.span);
  }
  const { question, fixes } = suggestion(name, names);
  const advice =
    name.name === 'kappa'
      ? ' Give κ as a hint: assume pstar(…).'
      : question || ` The settings are ${listed(names, 'and')}.`;
  return error('unknown-setting', `${shortened(name.name)} is not a setting.${advice}`, name.span, fixes);
}

export function unknownChoice(node: Expression, kind: ChoiceKind, text: string): Finding {
  const { span } = node.kind === 'call' ? node.callee : node;
  const written = text.slice(span.start, span.end);
  if (node.kind === 'lambda' && kind === 'kernel') {
    const fix = replacement('Wrap in custom(…)', span, `custom(${written})`);
    return error('unknown-choice', 'A typed kernel is written custom(t => …).', span, [fix]);
  }
  const other = kindOfChoice(written);
  if (other)
    return error(
      'unknown-choice',
      `${written} is a ${NOUNS[other]}, not a ${NOUNS[kind]}. ${placeOf(other, written)}`,
      span,
    );

  const names = [...CHOICES[kind].map((declaration) => declaration.name), ...(kind === 'kernel' ? ['custom'] : [])];
  const name = node.kind === 'string' ? node.value : written;
  const { question, fixes } = suggestion({ name, span }, names);
  const cause =
    node.kind === 'string' ? `A ${NOUNS[kind]} is named without quotes.` : `${quote(name)} is not a ${NOUNS[kind]}.`;
  return error(
    'unknown-choice',
    cause + (question || ` The ${NOUNS[kind]}s are ${listed(names, 'and')}.`),
    span,
    fixes,
  );
}

export function misplacedFunction(lambda: Lambda): Finding {
  const takers = BUILTINS.filter(({ signatures }) => signatures.flat().some((label) => label.includes('=>')));
  const names = listed(
    takers.map(({ name }) => `${name}(…)`),
    'or',
  );
  return error(
    'wrong-type',
    `A function has no name of its own. Write it where it is used, inside ${names}.`,
    lambda.span,
  );
}

export function notAFunction(node: Expression, label: string, owner: Builtin): Finding {
  const start = { start: node.span.start, end: node.span.start };
  const head = label.replace('…', '');
  const fixes = node.kind === 'lambda' ? undefined : [replacement(`Put ${head}before it`, start, head)];
  return error('wrong-type', `This must be a function of the form ${label}, as in ${usage(owner)}.`, node.span, fixes);
}

function kindOfChoice(name: string): ChoiceKind | undefined {
  return (Object.keys(CHOICES) as ChoiceKind[]).find((kind) => findNamed(CHOICES[kind], name));
}

function placeOf(kind: ChoiceKind, name: string): string {
  return kind === 'hint' ? `Write: assume ${name}.` : `In the solve block, write: ${kind} = ${name}.`;
}

function lineOf({ span }: Name, text: string): number {
  const lineBreak = /\r\n?|\n/g;
  let line = 1;
  while (lineBreak.test(text) && lineBreak.lastIndex <= span.start) line++;
  return line;
}
