/** Text that prints as written under pdfLaTeX with no packages. */
export function escapeLatex(text: string): string {
  return text.replace(
    /[\\{}$&#%_^~<>|[\]*−θτεκμβπψΨδαξ]|-(?=-)/g,
    (character) => SPELLINGS[character] ?? `\\${character}`,
  );
}

const SPELLINGS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  // At the start of a row, these would be read as options of the \\ before them.
  '[': '{[}',
  ']': '{]}',
  '*': '{*}',
  '-': '-{}',
  '−': '$-$',
  θ: '$\\theta$',
  τ: '$\\tau$',
  ε: '$\\varepsilon$',
  κ: '$\\kappa$',
  μ: '$\\mu$',
  β: '$\\beta$',
  π: '$\\pi$',
  ψ: '$\\psi$',
  Ψ: '$\\Psi$',
  δ: '$\\delta$',
  α: '$\\alpha$',
  ξ: '$\\xi$',
};
