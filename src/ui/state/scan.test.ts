import { expect, test } from 'vitest';
import { configOf, isStudyStale, publicationOf } from './selectors.ts';
import { createAppStore } from './store.ts';

const settle = () => new Promise((resolve) => setTimeout(resolve));

/** Gives one rough answer, and never ends. */
const unfinished = (calls) =>
  async function* (_data, _spec, hooks) {
    calls.push(hooks);
    yield { final: false, series: [], spec: { series: {} } };
    await new Promise(() => {});
  };

/** A scan under way, of a stacked sheet in which the reader infers the sheet, the labels and the values. */
async function withScan() {
  const [fits, scans] = [[], []];
  const { store, actions } = createAppStore({
    read: async () => ({ columns: ['sales'], series: { name: 'sales' } }),
    readPanel: async (_, { series }) => ({
      by: 'store',
      panel: series.from === '2050' ? undefined : { series: [{ name: 'A' }, { name: 'B' }] },
      choices: ['A', 'B'].map((label) => ({ ...series, sheet: 'Data', column: 'sales', filter: { store: label } })),
    }),
    fit: unfinished(fits),
    scan: unfinished(scans),
  });
  actions.open({ name: 'stores.xlsx', load: async () => ({ file: new Blob([]) }) });
  await settle();
  actions.setScan({});
  actions.runStudyIfNew('scan');
  await settle();
  return { state: store.getState, actions, fits, scans };
}

test('a scan has the workers to itself until the fit is looked at', async () => {
  const { state, actions, fits, scans } = await withScan();
  expect([fits.length, fits[0].signal.aborted, scans.length]).toEqual([1, true, 1]);
  actions.showTab('breaks');
  await settle();
  expect([fits.length, state().run.phase]).toEqual([2, 'running']);
});

test('a scan goes on while its series are opened and given other models, but not under another transform', async () => {
  const { state, actions, scans } = await withScan();
  await actions.openScanned('B');
  expect(state()).toMatchObject({ tab: 'breaks', shown: undefined, choices: { filter: { store: 'B' } } });
  actions.setModel('ar');
  await actions.openScanned('A');
  expect([scans[0].signal.aborted, isStudyStale('scan', state())]).toEqual([false, false]);
  actions.choose({ transform: 'log' });
  expect([scans[0].signal.aborted, isStudyStale('scan', state())]).toEqual([true, true]);
});

test('a scan resumes with the fits that it has, unless they are of other data', async () => {
  const { actions, scans } = await withScan();
  for (const interrupt of [() => actions.stopStudy('scan'), () => actions.choose({ from: '2001' })]) {
    interrupt();
    actions.runStudy('scan');
    await settle();
  }
  expect(scans.map(({ remembered }) => remembered === scans[0].remembered)).toEqual([true, true, false]);
});

test('a scan is undone in one step, whatever the reader inferred', async () => {
  const { state, actions, scans } = await withScan();
  actions.undo();
  expect([configOf(state()).scan, state().choices, scans[0].signal.aborted]).toEqual([undefined, {}, true]);
});

test('an undo brings back the scan on screen from under a refusal of other data', async () => {
  const { state, actions } = await withScan();
  actions.choose({ from: '2050' });
  actions.runStudyIfNew('scan');
  await settle();
  expect(state().scan.run.phase).toBe('refused');
  actions.undo();
  actions.runStudyIfNew('scan');
  expect([state().scan.run.phase, isStudyStale('scan', state())]).toEqual(['stopped', false]);
});

test('a scan on screen is published without the series that was last open', async () => {
  const { state, actions } = await withScan();
  await actions.openScanned('B');
  await settle();
  expect(publicationOf(state())).toMatchObject({ caption: { title: 'sales' }, scan: {} });
  actions.showTab('scan');
  expect(publicationOf(state())).toMatchObject({ shown: undefined, scan: {} });
});
