import type { ParameterInformation, SignatureHelp, SignatureInformation } from 'vscode-languageserver';
import { BUILTINS } from '../../language/builtins/catalogue';
import { resolveNames } from '../../language/names';
import { callText, describeParameter } from '../descriptions';
import type { Editor } from '../editor';
import { briefly, valuesAt } from '../facts';
import { choicesAt, placeAt, type Place } from '../place';
import type { View } from '../view';

export const SIGNATURE_TRIGGERS = ['(', ','];

interface Callee {
  readonly name: string;
  readonly help: string;
  readonly signatures: readonly (readonly string[])[];
  /** By the parameter's position. */
  readonly parameterHelp?: readonly string[];
}

export function signatureHelp(view: View, offset: number, editor: Editor): SignatureHelp | null {
  const place = placeAt(view.parsed, offset);
  const depth = place?.brackets.findLastIndex(({ callee }) => callee !== undefined) ?? -1;
  const callee = place && depth >= 0 ? calleeAt(view, place, depth) : undefined;
  if (!place || !callee || callee.signatures.length === 0) return null;

  const { argumentNames } = place.brackets[depth];
  const fitting = callee.signatures.findIndex(({ length }) => length >= argumentNames.length);
  const activeSignature = fitting >= 0 ? fitting : callee.signatures.length - 1;
  const labels = callee.signatures[activeSignature];
  const named = labels.indexOf(argumentNames.at(-1) ?? '');
  const position = Math.min(argumentNames.length - 1, labels.at(-1) === '…' ? labels.length - 1 : Infinity);
  return {
    signatures: callee.signatures.map((parameters) => signatureOf(callee, parameters, editor)),
    activeSignature,
    activeParameter: named >= 0 ? named : position,
  };
}

function calleeAt(view: View, { subject, brackets, statementStart }: Place, depth: number): Callee | undefined {
  const written = brackets[depth].callee ?? '';
  const isCalled = ({ name }: { name: string }): boolean => name === written.toLowerCase();
  const choice = choicesAt(subject, brackets.slice(0, depth))?.find(isCalled);
  if (choice) {
    const { name, help, parameters } = choice;
    const signatures = [parameters.map((parameter) => parameter.name)];
    return { name, help, signatures, parameterHelp: parameters.map(describeParameter) };
  }
  const definition = resolveNames(view.parsed).definitions.find(
    ({ name, span }) => name.name === written && span.start < statementStart,
  );
  if (!definition) return BUILTINS.find(isCalled);
  const shape = briefly(valuesAt(view, definition.name.span));
  const help = `An entry of ${written}${shape && ` (${shape})`}. Indices start at 1.`;
  return { name: written, help, signatures: /^1×|×1\b/.test(shape) ? [['i'], ['i', 'j']] : [['i', 'j']] };
}

function signatureOf(callee: Callee, labels: readonly string[], editor: Editor): SignatureInformation {
  let start = callee.name.length + 1;
  const parameters = labels.map((label, k): ParameterInformation => {
    const offsets: [number, number] = [start, start + label.length];
    start += label.length + 2;
    return { label: editor.labelOffsets ? offsets : label, documentation: callee.parameterHelp?.[k] };
  });
  return { label: callText(callee.name, labels), documentation: callee.help, parameters };
}
