import { Refusal } from './refusal';
import { quote, quoteAll } from './wording';

/** The name that `load`'s second argument asks for or, without one, the only candidate. */
export function chooseVariable(names: string[], wanted: string | undefined, candidates: string[] = names): string {
  if (names.length === 0) throw new Refusal('The file holds no variables.');
  if (wanted !== undefined) {
    if (names.includes(wanted)) return wanted;
    throw new Refusal(`The file has no variable ${quote(wanted)}. It holds ${quoteAll(names)}.`);
  }
  const choices = candidates.length > 0 ? candidates : names;
  if (choices.length === 1) return choices[0];
  throw new Refusal(`The file holds ${quoteAll(choices)}. Name one, as in load("…", ${quote(choices[0])}).`);
}
