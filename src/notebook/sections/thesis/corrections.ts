const tex = String.raw;

/** The draft's slips: where, what it has, and what is right. The last two are TeX. */
// prettier-ignore
export const CORRECTIONS: [place: string, draft: string, right: string][] = [
  ["Share of bb, in the constraint and the gain", tex`1 - p^2`, tex`(1 - p)^2`],
  ["BB's term in the Hamiltonian and in F(p)", tex`p z_1,\ 2p^2 z_1`, tex`p^2 z_1`],
  ["Discounting", tex`(1 - t)^t`, tex`(1 - r)^t`],
  ["Discount factor, rate, dominance, disequilibrium", tex`d,\ d,\ d,\ d`, tex`\rho,\ r,\ k,\ d`],
  ["Spacing of points under mass selection", tex`a,\ a/\sigma`, tex`a/\sigma_P`],
  ["Share of heterozygotes there", tex`p(1 - p)`, tex`2p(1 - p)`],
  ["Cutoff under mass selection", tex`x_3 = \Phi^{-1}(1 - Q)`, tex`\textstyle\sum_m q_m f_m = Q`],
  ["Costate in the first-order conditions", tex`\gamma_t`, tex`\gamma_{t+1}`],
  ["Slope of the gain in the fraction of BB", tex`\textrm{two versions}`, tex`-p^2(x_1 - 2x_2 + x_3)`],
  ["Fraction of Bb when no bb breeds", tex`Q(1 + p')/(p(1 - p))`, tex`Q(1 - p')/(p(1 - p))`],
  ["Denominator of the b gametes' mean", tex`1 - f_1 p^2 - f_2 p(1 - p)`, tex`Q - f_1 p^2 - f_2 p(1 - p)`],
  ["Change in disequilibrium", tex`\textrm{two derivations}`, tex`\textrm{the first}`],
  ["Present value of a polygenic gain", tex`2\,\Delta\bar A\,(1 - r)/r`, tex`\Delta\bar A\,(1 - r)/r`],
  ["Mass selection's spacing with disequilibrium", tex`a/\sigma - d`, tex`(a + d)/\sigma_P`],
  ["Value after the last test", tex`\textrm{the gene taken as fixed}`, tex`\textrm{mass selection for ever}`],
  ["When testing stops", tex`\textrm{gain} > \textrm{cost}`, tex`\textrm{cost} > \textrm{gain}`],
  ["Scaled polygenic gain", tex`y = -(Q/p)\,\Delta\bar A`, tex`y = -(Q/\sigma)\,\Delta\bar A`],
  ["Offset with minor genes", tex`a + n q_0 b`, tex`a + 2n q_0 b`],
];
