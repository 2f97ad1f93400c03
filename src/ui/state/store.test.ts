import { afterEach, describe, expect, it, vi } from 'vitest';
import { NumericalFault } from '../../analysis/run/finite.ts';
import { Refusal } from '../../series/refusal.ts';
import { inputFingerprint, isStudyStale, publicationOf, configOf } from './selectors.ts';
import { linkSeconds } from './state.ts';
import { resultCaveat } from './status.ts';
import { createAppStore, openRequestFor } from './store.ts';

const settle = () => new Promise((resolve) => setTimeout(resolve));
const file = (name, extra = {}) => ({ name, load: async () => ({ file: new Blob([]) }), ...extra });
const readingOf = (name) => ({ columns: [name], column: name, series: { name } });

const streamInto = (calls) =>
  async function* (series, spec, hooks) {
    const call = { spec, series, ...hooks };
    calls.push(call);
    for (;;) {
      const result = await new Promise((resolve, reject) => Object.assign(call, { resolve, reject }));
      yield result;
      if (result.final) return;
    }
  };

/** A store whose engine answers only when told to, and ignores aborts, as a worker's message in flight does. */
function setUp() {
  const reads = [];
  const runs = [];
  const contests = [];
  const { store, actions } = createAppStore({
    read: (_, choices) => new Promise((resolve) => reads.push({ choices, resolve })),

    fit: streamInto(runs),
    backtest: streamInto(contests),
    compare: streamInto(contests),
    effect: streamInto(contests),
    scenarios: streamInto(contests),
  });
  const answer = (call, value) => (call.resolve(value), settle());
  async function open(source, reading) {
    actions.open(source);
    await settle();
    await answer(reads.at(-1), reading);
  }
  return { state: store.getState, actions, reads, runs, contests, answer, open };
}

async function withResult(final = true) {
  const app = setUp();
  await app.open(file('first.csv'), readingOf('sales'));
  await app.answer(app.runs[0], { headline: 'first', final });
  return app;
}

describe('a run', () => {
  it('shows each result as it comes, provisional until the last', async () => {
    const { state, runs, answer } = await withResult(false);
    expect(resultCaveat(state())).toBe('Provisional');
    await answer(runs[0], { headline: 'second', final: true });
    expect(state().shown.result.headline).toBe('second');
    expect(state().run.phase).toBe('done');
    expect(resultCaveat(state())).toBeUndefined();
  });

  it.each([
    ['result', (run) => run.resolve({ headline: 'late', final: true })],
    ['progress report', (run) => run.onProgress({ stage: 'sampling', fraction: 0.9 })],
    ['error', (run) => run.reject(new Error('late'))],
  ])('is cancelled by a change, and its late %s changes nothing', async (_, send) => {
    const { state, actions, runs } = await withResult(false);
    actions.setOption('lags', 3);
    await settle();
    expect(runs.map(({ signal }) => signal.aborted)).toEqual([true, false]);
    expect(runs[1].spec.options).toEqual({ lags: 3 });

    const before = state();
    send(runs[0]);
    await settle();
    expect(state()).toBe(before);
    expect(resultCaveat(state())).toMatch(/Previous result/);
  });

  it('keeps what it had when stopped, and can be run again', async () => {
    const { state, actions, runs, answer } = await withResult(false);
    actions.stop();
    await answer(runs[0], { headline: 'late', final: true });
    expect(state().shown.result.headline).toBe('first');
    expect(resultCaveat(state())).toMatch(/Stopped early/);
    actions.runAgain();
    await settle();
    await answer(runs[1], { headline: 'again', final: true });
    expect(state().shown.result.headline).toBe('again');
  });

  it('leaves nothing behind when the analysis is closed', async () => {
    const { state, actions, runs, answer } = await withResult(false);
    actions.close();
    await answer(runs[0], { headline: 'late', final: true });
    expect([state().source, state().shown]).toEqual([undefined, undefined]);
  });

  it.each([
    ['refused', new Refusal('Too many lags.')],
    ['failed', new NumericalFault('Some numbers grew too large.')],
    ['failed', new Error('The workers keep dying.')],
  ])('is %s with its message, and the previous result stays', async (phase, error) => {
    const { state, actions, runs } = await withResult();
    actions.adjust({ seed: 2 });
    await settle();
    runs[1].reject(error);
    await settle();
    expect(state()).toMatchObject({ run: { phase, message: error.message }, isStale: true });
    expect(state().shown.result.headline).toBe('first');
  });
});

it('keeps the finished result while a follow-up repeats its fit, and drops the follow-up on a change', async () => {
  const { state, actions, runs, answer } = await withResult();
  actions.followUp('realTime');
  await settle();
  await answer(runs[1], { headline: 'rough', final: false });
  expect([state().shown.result.headline, resultCaveat(state())]).toEqual(['first', undefined]);
  runs[1].onProgress({ stage: 'replaying the past', fraction: 0 });
  await answer(runs[1], { headline: 'replayed in part', final: false });
  expect(state().shown.result.headline).toBe('replayed in part');

  actions.setOption('lags', 3);
  await settle();
  expect(runs.map(({ spec }) => spec.realTime)).toEqual([false, true, false]);
});

describe('new data', () => {
  it('that are refused leave the previous result under its own name', async () => {
    const { state, open } = await withResult();
    await open(file('second.csv'), { columns: [], problem: { message: 'The file is empty.' } });
    expect(state().run).toEqual({ phase: 'refused', message: 'The file is empty.' });
    expect(state().shown.caption).toMatchObject({ title: 'sales', origin: 'first.csv' });
  });

  it('win over an earlier file that is read more slowly', async () => {
    const { state, actions, reads, runs, answer, open } = setUp();
    actions.open(file('slow.csv'));
    await settle();
    await open(file('quick.csv'), readingOf('quick'));
    await answer(reads[0], readingOf('slow'));
    expect(state().reading.column).toBe('quick');
    expect(runs.map(({ series }) => series.name)).toEqual(['quick']);
  });

  it('get the automatic model, until the user picks one', async () => {
    const { actions, reads, runs, answer } = await withResult();
    const choose = async (column) => {
      actions.choose({ column });
      await settle();
      await answer(reads.at(-1), readingOf(column));
    };
    await choose('costs');
    actions.setModel('mine');
    await settle();
    await choose('sales');
    expect(runs.map(({ spec }) => spec.model)).toEqual(['auto', 'auto', 'mine', 'mine']);
  });

  it('from a demo open with its preset', async () => {
    const { runs, open } = setUp();
    const preset = { choices: { column: 'rate' }, model: 'preset', options: { lags: 2 } };
    await open(file('Demo', { preset }), readingOf('rate'));
    expect(runs[0].spec).toMatchObject({ series: { column: 'rate' }, model: 'preset', options: { lags: 2 } });
  });
});

it('adds a clicked date only while one is being picked, and only once', async () => {
  const { state, actions } = await withResult();
  actions.pickDate('1970');
  for (const date of ['1980', '1990', '1980']) {
    actions.startPicking('known');
    actions.pickDate(date);
  }
  actions.pickDate('2000');
  expect(state().settings.options).toEqual({ known: ['1980', '1990'] });
});

describe('undo', () => {
  it('steps back through settings and data, and a new change forgets what was undone', async () => {
    const { state, actions } = await withResult();
    const seen = () => [state().choices.from, state().settings.seed];
    actions.adjust({ seed: 2 });
    actions.choose({ from: '1990' });
    actions.undo();
    expect(seen()).toEqual([undefined, 2]);
    actions.undo();
    actions.undo();
    expect(seen()).toEqual([undefined, 1]);
    actions.redo();
    actions.adjust({ seed: 3 });
    actions.redo();
    expect(seen()).toEqual([undefined, 3]);
  });

  it('does not fit again for a change to a contest', async () => {
    const { state, actions, runs } = await withResult();
    actions.setCompared([{ model: 'ar', options: {} }]);
    actions.undo();
    await settle();
    expect([runs.length, state().isStale, state().compared]).toEqual([1, false, []]);
  });
});

describe('a backtest', () => {
  async function started() {
    const app = await withResult();
    app.actions.runBacktest({ entries: [{ model: 'ar', options: {} }] });
    await settle();
    await app.answer(app.contests[0], { headline: 'so far', final: false });
    return app;
  }

  it('goes on when the model on screen changes', async () => {
    const { state, actions, contests } = await started();
    actions.setModel('other');
    expect([contests[0].signal.aborted, isStudyStale('backtest', state())]).toEqual([false, false]);
  });

  it('stops when the data change, is marked, and is left out of what is published', async () => {
    const { state, actions, contests, answer } = await started();
    actions.choose({ from: '1990' });
    await answer(contests[0], { headline: 'late', final: true });
    expect(state().backtest).toMatchObject({ run: { phase: 'stopped' }, shown: { found: { headline: 'so far' } } });
    expect([isStudyStale('backtest', state()), publicationOf(state())]).toEqual([true, undefined]);
    actions.undo();
    expect(publicationOf(state()).backtest.headline).toBe('so far');
  });
});

describe('an effect', () => {
  async function started() {
    const app = await withResult();
    app.actions.setOption('predictorLags', ['price=2']);
    app.actions.setEffect({ date: '1990', controls: ['costs'] });
    app.actions.runStudyIfNew('effect');
    await settle();
    await app.answer(app.reads.at(-1), readingOf('sales'));
    return app;
  }

  it('reads its own controls, and leaves the fit and its predictors alone', async () => {
    const { state, reads, runs, contests } = await started();
    expect([reads.at(-1).choices, state().choices, runs.length]).toEqual([{ predictors: ['costs'] }, {}, 2]);
    expect(contests[0].spec.options).toEqual({});
  });

  it('is not started again unasked once it is stopped', async () => {
    const { state, actions } = await started();
    actions.stopStudy('effect');
    actions.runStudyIfNew('effect');
    expect(state().effect.run.phase).toBe('stopped');
  });

  it('goes with its settings, and a late answer does not bring it back', async () => {
    const { state, actions, contests, answer } = await started();
    actions.undo();
    await answer(contests[0], { final: true });
    expect([state().effect, configOf(state()).effect]).toEqual([{ run: { phase: 'idle' } }, undefined]);
  });

  it('loses a control that becomes the series', async () => {
    const { state, actions } = await started();
    actions.choose({ column: 'costs' });
    expect(state().effectSettings).toEqual({ date: '1990', controls: [] });
  });
});

describe('settings from elsewhere', () => {
  afterEach(() => vi.useRealTimers());

  async function loaded(change, more = {}) {
    const app = setUp();
    const { source, config } = openRequestFor(file('shared.csv'));
    app.actions.load({ source, config: { ...config, spec: { ...config.spec, ...change } }, ...more });
    await vi.waitFor(() => app.reads[0].resolve(readingOf('sales')));
    await vi.waitFor(() => expect(app.state().run.phase).not.toBe('reading'));
    return app;
  }

  it('compute scenarios for a limited time if they came in a link', async () => {
    const { state, actions } = await loaded(
      {},
      { address: 'link=2.text', config: { spec: { series: {} }, scenarios: [{ name: 'A' }] } },
    );
    vi.useFakeTimers();
    actions.runStudyIfNew('scenarios');
    await vi.advanceTimersByTimeAsync(1000 * linkSeconds - 1);
    expect(state().scenarios.run.phase).toBe('running');
    await vi.advanceTimersByTimeAsync(1);
    expect(state().scenarios.run.phase).toBe('stopped');
  });

  it.each([{ minIterations: 1e6 }, { maxIterations: 1e6 }, { force: true }, { realTime: true }, { sensitivity: true }])(
    'wait for the user if they ask for %j',
    async (change) => {
      const { state, runs } = await loaded(change);
      expect([state().run.phase, runs]).toEqual(['held', []]);
    },
  );

  it('are stopped when a link has had its time', async () => {
    vi.useFakeTimers();
    const { state, runs } = await loaded({}, { isFromLink: true });
    expect(runs[0].signal.aborted).toBe(false);
    vi.advanceTimersByTime(1000 * linkSeconds);
    expect([state().run.phase, runs[0].signal.aborted]).toEqual(['held', true]);
  });

  it('bring back a kept result only if it answers them', async () => {
    const { state } = await withResult();
    const fit = { app: '0.0.1', asked: inputFingerprint('fit', state()), value: { headline: 'kept', final: true } };
    const same = await loaded(configOf(state()).spec, { results: { fit } });
    expect([same.state().shown.result.headline, same.runs.length]).toEqual(['kept', 0]);
    const other = await loaded({ seed: 2 }, { results: { fit } });
    expect([other.state().shown, other.runs.length]).toEqual([undefined, 1]);
  });
});

describe('editing how a result is shown', () => {
  it('never refits, reaches later results of the same run, and is undone', async () => {
    const { state, actions, runs, answer } = await withResult(false);
    actions.present({ title: 'Sales' });
    actions.present({ title: 'Sales' });
    await answer(runs[0], { headline: 'second', final: true });
    expect([runs.length, state().past.length, state().isStale]).toEqual([1, 1, false]);
    expect(state().shown).toMatchObject({ result: { headline: 'second' }, caption: { title: 'Sales' } });
    actions.undo();
    expect([runs.length, state().shown.caption.title, configOf(state()).presentation]).toEqual([1, 'sales', undefined]);
  });

  it('keeps a title for its own column, and for its own analysis', async () => {
    const { state, actions, reads, runs, answer, open } = await withResult();
    async function titleOf(column) {
      actions.choose({ column });
      await settle();
      await answer(reads.at(-1), readingOf(column));
      await answer(runs.at(-1), { final: true });
      return state().shown.caption.title;
    }
    actions.present({ title: 'Crates sold' });
    expect([await titleOf('costs'), await titleOf('sales')]).toEqual(['costs', 'Crates sold']);
    await open(file('second.csv'), readingOf('sales'));
    await answer(runs.at(-1), { final: true });
    expect(state().shown.caption.title).toBe('sales');
  });
});
