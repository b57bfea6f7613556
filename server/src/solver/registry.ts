import type { Declaration, SettingDeclaration } from '../declaration';
import { listed } from '../wording';
import { AUTO } from './auto';
import type { Method, SettingFault } from './core/method';
import { COMMON_SETTINGS, type Settings } from './core/settings';
import { BLOCK_PIVOTING } from './methods/block-pivoting/block-pivoting';
import { CORRECTOR_PREDICTOR } from './methods/corrector-predictor/corrector-predictor';
import { ENUMERATION } from './methods/enumeration/enumeration';
import { FULL_NEWTON } from './methods/full-newton/method';
import { HOMOTOPY } from './methods/homotopy/homotopy';
import { INSPECTION } from './methods/inspection/inspection';
import { FEASIBLE } from './methods/kernel/feasible';
import { INFEASIBLE } from './methods/kernel/infeasible';
import { LEMKE, LEMKE_RESTARTS } from './methods/lemke/lemke';
import { LEMKE_HOWSON } from './methods/lemke/lemke-howson';
import { PREDICTOR_CORRECTOR } from './methods/mehrotra/method';
import { MIZUNO_TODD_YE } from './methods/mizuno-todd-ye/method';
import { NEWTON_KRYLOV } from './methods/newton-krylov/newton-krylov';
import { SEMISMOOTH_NEWTON } from './methods/semismooth/semismooth-newton';
import { SUBSTITUTION } from './methods/substitution/substitution';
import { TRIDIAGONAL } from './methods/tridiagonal/tridiagonal';
import { WARM_START } from './methods/warm-start/warm-start';
import { WEIGHTED_NEWTON } from './methods/weighted-newton/weighted-newton';
import { WIDE_NEIGHBOURHOOD } from './methods/wide-neighbourhood/method';
import { WORKING_SET } from './methods/working-set/working-set';
import { formOf, UNWEIGHTED } from './problem/conversion';
import type { Problem } from './problem/problem';

export const METHODS: readonly Method[] = [
  AUTO,
  PREDICTOR_CORRECTOR,
  LEMKE,
  FEASIBLE,
  INFEASIBLE,
  FULL_NEWTON,
  CORRECTOR_PREDICTOR,
  MIZUNO_TODD_YE,
  WIDE_NEIGHBOURHOOD,
  WEIGHTED_NEWTON,
  BLOCK_PIVOTING,
  NEWTON_KRYLOV,
  WORKING_SET,
  SEMISMOOTH_NEWTON,
  HOMOTOPY,
  LEMKE_HOWSON,
  LEMKE_RESTARTS,
  ENUMERATION,
  TRIDIAGONAL,
  SUBSTITUTION,
  INSPECTION,
  WARM_START,
];

export function methodNamed(name: string): Method {
  const method = METHODS.find((candidate) => candidate.name === name || candidate.aliases?.includes(name));
  if (!method) throw new Error(`No method is called ${name}.`);
  return method;
}

/** For settings that name none. A later method wins, since its settings are the more particular. */
export function defaultMethod(givenSettings: readonly string[]): Method {
  return METHODS.findLast(({ impliedBy }) => impliedBy?.some((name) => givenSettings.includes(name))) ?? AUTO;
}

/** Why the method of these settings cannot start on this problem. */
export function faultIn(problem: Problem, settings: Settings): SettingFault | undefined {
  const method = methodNamed(settings.method);
  const form = formOf(problem).name;
  const takesForm = ({ forms = UNWEIGHTED }: Method): boolean => forms.includes(form);
  if (takesForm(method)) return method.check?.(problem, settings);
  const able = METHODS.filter(takesForm).map(({ name }) => name);
  const message = `The method ${method.name} does not solve a ${form} LCP. Use ${listed(able, 'or')}.`;
  return { code: 'out-of-range', setting: 'method', message };
}

/** The method's own declaration of a setting, if it reads it. */
export function settingOf(method: Method, name: string): SettingDeclaration | undefined {
  return [METHOD_SETTING, ...COMMON_SETTINGS, ...method.settings].find((setting) => setting.name === name);
}

export function readersOf(setting: string): Method[] {
  return METHODS.filter((method) => settingOf(method, setting));
}

const METHOD_CHOICES: readonly Declaration[] = METHODS.map(({ name, aliases, help }) => ({
  name,
  aliases,
  help,
  parameters: [],
}));

const METHOD_SETTING: SettingDeclaration = {
  name: 'method',
  help: 'The method that solves the problem.',
  values: METHODS.map(({ name }) => name).join(', '),
  defaultText: [
    ...METHODS.flatMap(({ name, impliedBy }) => (impliedBy ? `${name} if ${listed(impliedBy, 'or')} is given` : [])),
    'else auto',
  ].join(', '),
  choices: METHOD_CHOICES,
};

/** Every setting once. Where methods declare the same name, their choices and defaults are joined. */
export const SETTINGS: readonly SettingDeclaration[] = [
  METHOD_SETTING,
  ...[...new Set(METHODS.flatMap(({ settings }) => settings.map(({ name }) => name)))].map(joinDeclarations),
  ...COMMON_SETTINGS,
];

function joinDeclarations(name: string): SettingDeclaration {
  const all = METHODS.flatMap((method) =>
    method.settings.filter((setting) => setting.name === name).map((setting) => ({ method, setting })),
  );
  const [first] = all.map(({ setting }) => setting);
  const joined = (field: 'values' | 'defaultText'): string =>
    [...new Set(all.map(({ setting }) => setting[field]))]
      .map((text, k) => {
        const methods = all.filter(({ setting }) => setting[field] === text).map(({ method }) => method.name);
        return k === 0 ? text : `${text} for ${listed(methods, 'and')}`;
      })
      .join('; ');
  const choices = all.flatMap(({ setting }) => setting.choices ?? []);
  return {
    ...first,
    values: joined('values'),
    defaultText: joined('defaultText'),
    choices:
      first.choices && choices.filter((choice, k) => choices.findIndex((other) => other.name === choice.name) === k),
    accepts: first.accepts && ((value) => all.some(({ setting }) => setting.accepts?.(value))),
  };
}
