import { CUSTOM, EACH, findBuiltin, findNamed, type Builtin } from '../builtins/catalogue';
import { error, replacement } from '../codes';
import type { Finding } from '../finding';
import { LIMITS, overLimit } from '../limits';
import type { Meaning } from '../names';
import type { ParsedFile } from '../parse';
import { CHOICES, SETTINGS, type ChoiceKind } from '../setting-declarations';
import {
  childrenOf,
  isEach,
  type Assumption,
  type Call,
  type Definition,
  type Expression,
  type Lambda,
  type Name,
  type Setting,
  type SolveBlock,
} from '../syntax-tree';
import { bindingError, parameterIndex, signatureOf, usage, usageError } from './binding';
import {
  misplacedFunction,
  notAFunction,
  repeated,
  unknownChoice,
  unknownName,
  unknownSetting,
  usedTooEarly,
} from './name-errors';

/** What a place in the tree takes. */
type Wanted = 'value' | ChoiceKind | { readonly function: string; readonly of: Builtin };

type Evaluated = Definition | Setting | Assumption;

/** Walks the file once, top to bottom, giving each name its meaning. */
export class Resolver {
  readonly defined = new Map<string, Definition>();
  readonly meanings = new Map<Name, Meaning>();
  readonly findings: Finding[] = [];
  readonly faulty = new Set<Evaluated>();

  /** The definition that counts for each name, wherever it stands: the first without a syntax error. */
  private readonly anywhere = new Map<string, Definition>();
  private readonly settings = new Map<string, Setting>();
  private readonly lambdas: Lambda[] = [];
  private integrals = 0;
  private statement: Evaluated | undefined;

  constructor(private readonly parsed: ParsedFile) {}

  run(): this {
    const { statements } = this.parsed.tree;
    for (const statement of statements) {
      if (statement.kind !== 'definition') continue;
      const rival = this.anywhere.get(statement.name.name);
      if (!rival || (rival.broken && !statement.broken)) this.anywhere.set(statement.name.name, statement);
    }
    const firstBlock = statements.find((statement) => statement.kind === 'solve');
    for (const statement of statements) {
      if (statement.kind === 'definition') this.define(statement);
      else if (statement.kind === 'solve') this.solveBlock(statement, statement === firstBlock);
      else if (statement.kind === 'assume') this.resolve((this.statement = statement).claim, 'hint');
    }
    return this;
  }

  private define(definition: Definition): void {
    const { name } = (this.statement = definition);
    this.resolve(definition.value, 'value');
    const counting = this.anywhere.get(name.name) ?? definition;
    if (findBuiltin(name.name) === EACH) {
      return this.report(() => error('reserved-name', 'each plans experiments. Choose another name.', name.span));
    }
    this.meanings.set(name, { kind: 'definition', definition: counting });
    if (counting === definition) this.defined.set(name.name, definition);
    else this.report(() => repeated('duplicate-definition', name, counting.name, this.parsed.text));
  }

  private solveBlock(block: SolveBlock, isFirst: boolean): void {
    if (!isFirst) {
      const message = 'A file has one solve block. To compare settings, write each(…) in the first.';
      this.findings.push(error('duplicate-solve', message, block.keyword));
      this.settings.clear();
    }
    for (const statement of block.settings) {
      if (statement.kind === 'invalid') continue;
      const { name, value } = (this.statement = statement);
      const setting = findNamed(SETTINGS, name.name);
      if (!setting) {
        this.report(() => unknownSetting(name));
        // What its value may be is unknown too, so it is resolved in silence.
        this.statement = { ...statement, broken: true };
        this.resolve(value, 'value');
        continue;
      }
      this.meanings.set(name, { kind: 'setting', setting });
      const earlier = this.settings.get(setting.name);
      if (earlier) this.report(() => repeated('duplicate-setting', name, earlier.name, this.parsed.text));
      else if (!statement.broken) this.settings.set(setting.name, statement);
      this.resolve(value, setting.choices ? (setting.name as ChoiceKind) : 'value');
    }
  }

  private resolve(node: Expression, wanted: Wanted): void {
    if (node.kind === 'group') return this.resolve(node.inner, wanted);
    if (node.kind === 'call' && isEach(node)) return this.each(node, wanted);
    if (typeof wanted === 'object') return this.functionArgument(node, wanted.function, wanted.of);
    if (node.kind === 'if') {
      this.resolve(node.condition, 'value');
      this.resolve(node.then, wanted);
      return this.resolve(node.otherwise, wanted);
    }
    if (wanted !== 'value') return this.choice(node, wanted);
    switch (node.kind) {
      case 'name':
        return this.plainName(node);
      case 'call':
        return this.call(node);
      case 'lambda':
        this.report(() => misplacedFunction(node));
        return this.lambda(node);
      case 'matrix':
        for (const row of node.rows)
          for (const entry of row.entries) if (entry.kind !== 'number') this.resolve(entry, 'value');
        return;
      default:
        for (const child of childrenOf(node)) this.resolve(child as Expression, 'value');
    }
  }

  private each(call: Call, wanted: Wanted): void {
    this.meanings.set(call.callee, { kind: 'builtin', builtin: EACH });
    if (call.arguments.length === 0) {
      this.report(() => error('wrong-arguments', 'each needs at least one alternative.', call.span));
    }
    for (const { name, value } of call.arguments) {
      if (name) this.report(() => error('wrong-arguments', 'The alternatives of each have no names.', name.span));
      this.resolve(value, wanted);
    }
  }

  private plainName(name: Name): void {
    const meaning = this.lookUp(name);
    if (meaning?.kind !== 'builtin' || meaning.builtin.constant !== undefined) return;
    const later = this.anywhere.get(name.name);
    if (later) this.meanings.set(name, { kind: 'definition', definition: later });
    this.report(() =>
      later
        ? usedTooEarly(name, later, this.parsed.text)
        : error('wrong-arguments', `${name.name} needs arguments: ${usage(meaning.builtin)}.`, name.span),
    );
  }

  private call(call: Call): void {
    const { callee, arguments: list, span } = call;
    const meaning = this.lookUp(callee);
    if (meaning?.kind === 'builtin' && meaning.builtin !== CUSTOM) return this.builtinCall(call, meaning.builtin);
    if (meaning?.kind === 'builtin') {
      this.report(() =>
        error('wrong-type', 'custom(…) is a kernel. It belongs in the solve block, after kernel =.', span),
      );
    } else if (meaning && (list.length < 1 || list.length > 2 || list.some(({ name }) => name))) {
      const hides = findBuiltin(callee.name) ? ' It hides the built-in of that name.' : '';
      this.report(() => error('bad-index', `${callee.name} is a value, and takes one or two indices.${hides}`, span));
    }
    this.looseArguments(call);
  }

  private builtinCall(call: Call, builtin: Builtin): void {
    const labels = signatureOf(builtin, call);
    const { text } = this.parsed;
    const fault =
      builtin.constant !== undefined
        ? error('wrong-arguments', `${builtin.name} is a number and takes no arguments.`, call.span)
        : labels
          ? bindingError(call, labels, text)
          : usageError(builtin, call, text);
    if (fault || !labels) {
      this.report(() => fault as Finding);
      return this.looseArguments(call);
    }
    call.arguments.forEach(({ value }, position) => {
      const label = labels[parameterIndex(call, position, labels)];
      this.resolve(value, label.includes('=>') ? { function: label, of: builtin } : 'value');
    });
  }

  /** The arguments of a call that is already wrong. */
  private looseArguments(call: Call): void {
    for (const { value } of call.arguments) {
      if (value.kind === 'lambda') this.lambda(value);
      else this.resolve(value, 'value');
    }
  }

  private functionArgument(node: Expression, label: string, owner: Builtin): void {
    const fits = node.kind === 'lambda' && node.parameters.length === label.split(',').length;
    // A named function has had its error at its definition.
    const isEcho = node.kind === 'name' && this.defined.get(node.name)?.value.kind === 'lambda';
    if (isEcho) this.report();
    else if (!fits) this.report(() => notAFunction(node, label, owner));
    if (node.kind !== 'lambda') return;
    // Each level multiplies the work by up to thousands.
    const depth = owner.name === 'integral' ? this.integrals + 1 : this.integrals;
    if (depth > this.integrals && this.integrals === LIMITS.integrals.value) {
      this.report(() => overLimit('integrals', 'This is nested too deeply', node.span));
    }
    const outside = this.integrals;
    this.integrals = depth;
    this.lambda(node);
    this.integrals = outside;
  }

  private lambda(lambda: Lambda): void {
    const seen = new Set<string>();
    for (const parameter of lambda.parameters) {
      const { name, span } = parameter;
      if (seen.has(name)) this.report(() => error('duplicate-definition', `Both parameters are called ${name}.`, span));
      seen.add(name);
      this.meanings.set(parameter, { kind: 'parameter', parameter, lambda });
    }
    this.lambdas.push(lambda);
    this.resolve(lambda.body, 'value');
    this.lambdas.pop();
  }

  /** Here the declared names come first, so that a user's `power` does not hide the kernel. */
  private choice(node: Expression, kind: ChoiceKind): void {
    const name = node.kind === 'call' ? node.callee : node.kind === 'name' ? node : undefined;
    if (name && kind === 'kernel' && findBuiltin(name.name) === CUSTOM) {
      this.meanings.set(name, { kind: 'builtin', builtin: CUSTOM });
      if (node.kind === 'call') return this.builtinCall(node, CUSTOM);
      return this.report(() => error('wrong-arguments', `custom needs a formula: ${usage(CUSTOM)}.`, node.span));
    }
    const owner = name && findNamed(CHOICES[kind], name.name);
    if (!name || !owner) {
      const isEcho = node.kind === 'name' && this.faulty.has(this.defined.get(node.name) as Definition);
      this.report(isEcho ? undefined : () => unknownChoice(node, kind, this.parsed.text));
      if (node.kind === 'call') this.looseArguments(node);
      return;
    }
    this.meanings.set(name, { kind, declaration: owner });
    const parameters = owner.parameters.map((parameter) => parameter.name);
    if (kind === 'hint' && parameters.length > 0 && (node.kind !== 'call' || node.arguments.length === 0)) {
      const fix = replacement(`Write ${owner.name}(0.25)`, node.span, `${owner.name}(0.25)`);
      this.report(() =>
        error('wrong-arguments', `${owner.name} needs its κ, as in ${owner.name}(0.25).`, node.span, [fix]),
      );
    }
    if (node.kind !== 'call') return;
    const fault = bindingError(node, parameters, this.parsed.text);
    if (fault) this.report(() => fault);
    node.arguments.forEach((argument, position) => {
      const parameter = owner.parameters[parameterIndex(node, position, parameters)];
      if (argument.name && parameter) this.meanings.set(argument.name, { kind: 'argument', owner, parameter });
      this.resolve(argument.value, 'value');
    });
  }

  private lookUp(name: Name): Meaning | undefined {
    const meaning = this.visibleMeaning(name.name);
    if (meaning) {
      this.meanings.set(name, meaning);
      return meaning;
    }
    const later = this.anywhere.get(name.name);
    if (later) {
      this.meanings.set(name, { kind: 'definition', definition: later });
      this.report(() => usedTooEarly(name, later, this.parsed.text));
    } else if ((name.name === 'M' || name.name === 'q') && !this.anywhere.has('problem')) {
      // That it is missing is reported once, with its fixes.
      this.report();
    } else {
      const inSolve = this.statement?.kind === 'setting';
      const parameters = this.lambdas.flatMap((lambda) => lambda.parameters.map((parameter) => parameter.name));
      this.report(() => unknownName(name, [...parameters, ...this.defined.keys()], inSolve));
    }
    return undefined;
  }

  private visibleMeaning(name: string): Meaning | undefined {
    for (let k = this.lambdas.length - 1; k >= 0; k--) {
      const parameter = this.lambdas[k].parameters.find((candidate) => candidate.name === name);
      if (parameter) return { kind: 'parameter', parameter, lambda: this.lambdas[k] };
    }
    const definition = this.defined.get(name);
    if (definition) return { kind: 'definition', definition };
    if (name === 'n' && this.statement?.kind === 'setting' && !this.anywhere.has('n')) return { kind: 'size' };
    const builtin = findBuiltin(name);
    return builtin && { kind: 'builtin', builtin };
  }

  /** Marks the statement as faulty. The finding is made only if it will be shown, since suggestions are costly. */
  private report(finding?: () => Finding): void {
    if (!this.statement || this.statement.broken) return;
    this.faulty.add(this.statement);
    if (finding && this.findings.length <= LIMITS.errors.value) this.findings.push(finding());
  }
}
