import { loadOnce, type Contents, type Source } from './source.ts';

async function simulate(id: string, seed: number): Promise<Contents> {
  const { designs, simulateDesign } = await import('../../models/wang-zivot/designs.ts');
  const design = designs.find((each) => each.id === id);
  if (!design) throw new Error(`There is no simulated design called ${id}.`);
  const values = simulateDesign(design, seed).map((value) => value.toFixed(6));
  return {
    file: new Blob([['value', ...values].join('\n')]),
    // Rows with no dates are labelled from 1.
    trueBreaks: design.breakRows.map((row) => String(row + 1)),
  };
}

/** One of Wang and Zivot's designs, drawn in the page. */
export function simulatedSource(id: string, name: string, preset: Source['preset'], seed = 1): Source {
  const origin = 'simulated as in Wang and Zivot (2000)';
  return {
    name,
    fileName: `${id}-sample-${seed}.csv`,
    demo: { id, sample: seed },
    preset,
    load: loadOnce(() => simulate(id, seed)),
    captions: { value: { title: `${name}, sample ${seed}`, units: 'Simulated value', origin } },
    redraw: (sample = seed + 1) => simulatedSource(id, name, preset, sample),
  };
}
