import { PLOT_POINTS, type KernelFact } from '../../jobs/check-job';
import type { Name } from '../../language/syntax-tree';
import { printed } from '../../language/wording';
import { withDefaults, type Declaration } from '../../solver/declaration';
import { KERNELS } from '../../solver/kernels/catalogue';
import { callText, describeChoice, kernelTheory } from '../descriptions';
import { factsAt, series } from '../facts';
import { kernelPlot } from '../kernel-plot';
import type { Block } from '../markup';
import type { View } from '../view';

export function describeKernel(view: View, name: Name, declaration: Declaration): Block[] {
  const description = describeChoice(declaration, titleWithArguments(view, name));
  const known = kernelsAt(view, name);
  if (known.length > 0) return [...description, ...plotAndVerdict(known)];
  const kernel = KERNELS.find((candidate) => candidate === declaration);
  if (!kernel) return description;
  const { psi } = kernel.functions(withDefaults(kernel, {}, 1));
  const caption = kernel.parameters.length > 0 ? ['With the default parameters:'] : [];
  return [...description, ...caption, ...plot(PLOT_POINTS.map((t) => psi(t)))];
}

/** Undefined until the formula has been evaluated. */
export function describeTypedKernel(view: View, name: Name): Block[] | undefined {
  const known = kernelsAt(view, name);
  if (known.length === 0) return undefined;
  const { builtIn } = known[0];
  const twin = KERNELS.find((kernel) => kernel.name === builtIn?.name);
  const theory = twin && known.length === 1 ? [`The same function as ${builtIn?.label}`, ...kernelTheory(twin)] : [];
  return [{ heading: 'A typed kernel' }, { list: theory }, ...plotAndVerdict(known)];
}

/** Such as "beta_log(beta = 0.1, q = 2)", with the defaults filled in. */
export function titleWithArguments(view: View, { span }: Name): string | undefined {
  const facts = factsAt(view, 'arguments', span);
  if (!facts[0]?.arguments.length) return undefined;
  const texts = facts[0].arguments.map(({ name }, k) => {
    const values = series(facts.map((fact) => printed(fact.arguments[k].value)));
    return `${name} = ${values.includes(',') ? `each(${values})` : values}`;
  });
  return callText(facts[0].name, texts);
}

export function kernelsAt(view: View, { span }: Name): KernelFact[] {
  return view.evaluation.kernels.filter((kernel) => kernel.span.start === span.start);
}

function plotAndVerdict(known: readonly KernelFact[]): Block[] {
  // Among the runs of an experiment, the one that fails is the one to tell of.
  const shown = known.find(({ report }) => !report.valid) ?? known.find(({ report }) => !report.eligible) ?? known[0];
  const caption = known.length > 1 ? [`For ${shown.builtIn?.label ?? 'one of the runs'}:`] : [];
  return [...caption, ...plot(shown.psi), shown.report.message];
}

function plot(psi: readonly number[]): Block[] {
  const svg = kernelPlot(PLOT_POINTS, psi);
  return svg === undefined ? [] : [{ svg, description: 'The graph of ψ' }];
}
