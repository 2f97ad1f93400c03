// Ties the address and the browser's history to the analysis and the tab on screen.
import { create } from 'zustand';
import { Refusal } from '../../series/refusal.ts';
import { findDemo } from '../data/demos.ts';
import { sourceOf } from '../data/open-file.ts';
import { actions, store } from '../state/app.ts';
import { reportProblem, useNotices } from '../state/notices.ts';
import type { OpenRequest } from '../state/session.ts';
import { openingTab, type State } from '../state/state.ts';
import { openRequestFor } from '../state/store.ts';
import { loadAutosave } from '../storage/state.ts';

/** True until the first address has been followed, so that the start page does not flash by. */
export const useIsFirstNavigation = create<boolean>(() => location.hash.length > 1);

function fragmentOf({ id, source, address, tab, scanSettings }: State): string {
  const place = address ?? (source && `analysis=${id}`);
  // An address with no tab was perhaps made before there was a scan, and Back must still lead where it did.
  const goesUnsaid = tab === openingTab(source) && tab === openingTab(source, scanSettings);
  return place ? `#${place}${goesUnsaid ? '' : `&tab=${encodeURIComponent(tab)}`}` : '';
}

function demoNamed(id: string, sample?: number) {
  const source = findDemo({ id, sample });
  if (!source) throw new Refusal('The address names a demo that this Breakscope does not have.');
  return source;
}

type Destination = OpenRequest | Pick<OpenRequest, 'config' | 'address'> | undefined;

async function destinationOf(fragment: URLSearchParams, id: string | undefined): Promise<Destination> {
  const [demo, link] = [fragment.get('demo'), fragment.get('link')];
  // A demo or a link may have been changed, and so kept, since this place in the history was made.
  const stored = id && (await (await loadAutosave()).fetchAnalysis(id));
  if (stored) return stored;
  if (demo !== null) return { ...openRequestFor(demoNamed(demo)), id };
  if (link !== null) {
    const shared = await (await import('../../publish/stored/link.ts')).readLink(link);
    const source = shared.data
      ? await sourceOf(shared.data)
      : shared.demo && demoNamed(shared.demo.id, shared.demo.sample);
    return { config: shared.config, address: `link=${link}`, ...(source && { source, id, isFromLink: true }) };
  }
  if (!fragment.has('analysis')) return undefined;
  throw new Refusal(
    'That analysis is not kept in this browser. To pass one on, use Share for a link or a project file.',
  );
}

let isFollowing = false;
let latestNavigation = 0;

async function followAddress(): Promise<void> {
  const navigation = ++latestNavigation;
  const fragment = new URLSearchParams(location.hash.slice(1));
  const id = fragment.get('analysis') ?? (history.state as { id?: string } | null)?.id;
  const tab = fragment.get('tab') ?? undefined;
  const isHere = Boolean(id) && id === store.getState().id;
  try {
    const destination = isHere ? undefined : await destinationOf(fragment, id || undefined);
    if (navigation !== latestNavigation) return;
    isFollowing = true;
    if (isHere) actions.showTab(tab ?? openingTab(store.getState().source));
    else if (!destination) actions.close();
    else if ('source' in destination) actions.load({ ...destination, tab });
    else actions.askForData(destination);
  } catch (error) {
    if (navigation === latestNavigation) reportProblem(error);
  } finally {
    isFollowing = false;
    useIsFirstNavigation.setState(false, true);
  }
}

function updateHistory(state: State, before: State): void {
  document.title = state.source ? `${state.name} · Breakscope` : 'Breakscope';
  if (state.id === before.id && fragmentOf(state) === fragmentOf(before)) return;
  if (state.id !== before.id) useNotices.setState({ problem: undefined });
  // The user has moved on from wherever the history was leading.
  if (!isFollowing) latestNavigation++;
  const isNewPlace = !isFollowing && (state.id !== before.id || state.tab !== before.tab);
  history[isNewPlace ? 'pushState' : 'replaceState'](
    { id: state.id },
    '',
    location.pathname + location.search + fragmentOf(state),
  );
}

export function startNavigation(): void {
  store.subscribe(updateHistory);
  addEventListener('popstate', () => void followAddress());
  if (location.hash) void followAddress();
}
