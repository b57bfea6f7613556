/** What an `assume` line claims about M. */
export type Hint =
  { readonly kind: 'symmetric' | 'pd' | 'psd' | 'p_matrix' } | { readonly kind: 'pstar'; readonly kappa: number };
