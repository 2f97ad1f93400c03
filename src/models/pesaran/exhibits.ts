import type { Layout } from '../../durations/fixed-count.ts';
import { archTest } from '../../math/arch-test.ts';
import type { Reported } from '../../math/hyperprior.ts';
import { dot, inverseOf, zeros } from '../../math/matrix.ts';
import { range, sum, thinTo } from '../../math/summary.ts';
import { userCoefficients, type Design } from '../../series/design.ts';
import { numberColumn, percentColumn, textColumn, type Exhibit } from '../exhibit.ts';
import { posteriorCells, posteriorColumns, withBreaks, type RegimeColumn } from '../fixed-breaks/exhibits.ts';
import { toDesign } from './coordinates.ts';
import { hasUnitRoot } from './restricted-law.ts';
import type { PesaranDraw, Setup } from './sampler.ts';

/** The columns of Tables 2, 4 and 6. */
export function regimeColumns({ design, stayingFor }: Setup, layout: Layout, isRestricted: boolean): RegimeColumn[] {
  const { lags, rows, scaling } = design;
  const lengthOf = ({ starts }: PesaranDraw, i: number) => (starts[i + 1] ?? rows) - starts[i];
  const staying = stayingFor(layout);
  const persistence: RegimeColumn = {
    label: 'Persistence',
    of: ({ regimes }, i) => sum(regimes[i].slice(1, 1 + lags)),
  };
  const unitRoot: RegimeColumn = {
    label: 'Unit root',
    isShare: true,
    of: ({ regimes }, i) => Number(hasUnitRoot(regimes[i])),
  };
  return [
    { label: 'Intercept', of: ({ regimes }, i) => userCoefficients(design, regimes[i])[0] },
    ...(lags > 0 ? [persistence] : []),
    ...(isRestricted ? [unitRoot] : []),
    { label: 'Variance', of: ({ regimes }, i) => scaling.scale ** 2 * regimes[i][lags + 1] },
    {
      label: 'Chance of staying',
      isShare: true,
      of(draw, i) {
        const [a, b] = staying.decode(draw.shared.staying);
        const stays = a + Math.max(0, lengthOf(draw, i) - layout.shortest);
        // The last regime has not ended, so unlike (15) it adds nothing to b.
        return stays / (stays + b + Number(i < layout.breaks));
      },
    },
    { label: 'Length', of: lengthOf },
  ];
}

/** The rows of Tables 3, 5 and 7, in the user's units. Those that converge slowest are watched; the rest only tabulated. */
export function metaParameters(
  { design, law, precisions, shocks, stayingFor }: Setup,
  layout: Layout,
): (Reported<PesaranDraw> & { watched: boolean })[] {
  const { lags, regressors, scaling } = design;
  const staying = stayingFor(layout);
  const meta = ({ shared }: PesaranDraw) => law.decode(shared.law);
  const inUserUnits = (own: number[]) => userCoefficients(design, toDesign(lags, own));
  // How each of the user's coefficients moves with each of the sampler's.
  const origin = inUserUnits(zeros(lags + 1));
  const columns = range(0, lags + 1).map((j) => inUserUnits(zeros(lags + 1).with(j, 1)));
  const varianceOf = (draw: PesaranDraw, i: number) => {
    const gradient = columns.map((column) => column[i] - origin[i]);
    return sum(inverseOf(meta(draw).factor).map((row, j) => gradient[j] * dot(row, gradient)));
  };
  const watched = (id: string, label: string, of: (draw: PesaranDraw) => number) => ({ id, label, of, watched: true });
  const isDependent = Boolean(law.decode([]).dependence);
  const coordinate = (i: number) => (i === 0 ? 'intercept' : i === lags ? 'persistence' : `change ${i}`);
  return [
    ...regressors.map(({ name }, i) =>
      watched(
        `b${i}`,
        `${law.ownCount ? 'Typical coefficient, b₀' : 'Coefficient'}: ${name}`,
        (draw) => inUserUnits(meta(draw).mean)[i],
      ),
    ),
    ...regressors.slice(0, law.ownCount).map(({ name }, i) => ({
      id: `B${i}`,
      label: `Variance between regimes, ${isDependent ? 'Σ' : 'B₀'}: ${name}`,
      of: (draw: PesaranDraw) => varianceOf(draw, i),
      watched: false,
    })),
    ...(isDependent ? regressors : []).map((_, i) =>
      watched(`rho${i}`, `Carried over, ρ: ${coordinate(i)}`, (draw) => meta(draw).dependence?.[i] ?? 0),
    ),
    // Section 4.5 writes a regime's mean as μ + ρ times the previous regime's, which is plain only in unscaled units.
    ...(isDependent && scaling.scale === 1 ? regressors : []).map((_, i) => ({
      id: `mu${i}`,
      label: `Constant between regimes, μ: ${coordinate(i)}`,
      of: (draw: PesaranDraw) => (1 - (meta(draw).dependence?.[i] ?? 0)) * meta(draw).mean[i],
      watched: false,
    })),
    watched('v0', 'Shape of regime precisions, v₀', ({ shared }) => precisions.decode(shared.precisions).shape),
    watched(
      'd0',
      'Rate of regime precisions, d₀',
      ({ shared }) => precisions.decode(shared.precisions).rate * scaling.scale ** 2,
    ),
    ...(shocks.isFixed
      ? []
      : [watched('degrees', 'Degrees of freedom of the shocks', ({ shared }) => shocks.decode(shared.shocks) ?? 0)]),
    ...(staying.isFixed ? [] : ['a', 'b']).map((name, i) =>
      watched(`stay${name.toUpperCase()}`, `Staying, Beta ${name}`, ({ shared }) => staying.decode(shared.staying)[i]),
    ),
  ];
}

const unitRootShare = {
  label: 'Share of regimes with a unit root',
  of: ({ regimes }: PesaranDraw) => regimes.filter(hasUnitRoot).length / regimes.length,
};

export function metaTable(setup: Setup, layout: Layout, all: PesaranDraw[], isRestricted: boolean): Exhibit {
  const draws = thinTo(all, 2000);
  return {
    kind: 'table',
    id: 'meta-distribution',
    view: 'regimes',
    title: 'The meta distribution',
    help: `What regimes are like in general, in the model ${withBreaks(layout.breaks)}. A new regime is drawn from it.`,
    columns: [textColumn('Parameter'), ...posteriorColumns.map(numberColumn)],
    rows: [...metaParameters(setup, layout), ...(isRestricted ? [unitRootShare] : [])].map(({ label, of }) => [
      label,
      ...posteriorCells(draws.map(of)),
    ]),
  };
}

/** Section 4.6: how much volatility clustering the regimes leave unexplained. */
export function archTable({ rows, table, observed, lags }: Design, all: PesaranDraw[]): Exhibit {
  const draws = thinTo(all, 200);
  const [residuals, spreads] = [zeros(rows), zeros(rows)];
  for (const { starts, regimes } of draws) {
    regimes.forEach((regime, i) => {
      for (let row = starts[i]; row < (starts[i + 1] ?? rows); row++) {
        let residual = observed[row] ? table[row * (lags + 2) + lags + 1] : NaN;
        for (let j = 0; j <= lags; j++) residual -= regime[j] * table[row * (lags + 2) + j];
        residuals[row] += residual;
        spreads[row] += Math.sqrt(regime[lags + 1]);
      }
    });
  }
  const tested = {
    Residuals: residuals,
    'Residuals over their regime’s volatility': residuals.map((residual, row) => residual / spreads[row]),
  };
  return {
    kind: 'table',
    id: 'arch-test',
    view: 'diagnostics',
    title: 'Do large shocks still come in runs?',
    help: 'The ARCH test regresses each squared residual on the one before. A small p-value in the second row means clustering that the breaks do not explain.',
    columns: [textColumn('Tested'), percentColumn('R²'), numberColumn('LM statistic'), percentColumn('p-value')],
    rows: Object.entries(tested).map(([name, values]) => {
      const { rSquared, statistic, pValue } = archTest(values);
      return [name, rSquared, statistic, pValue];
    }),
  };
}
