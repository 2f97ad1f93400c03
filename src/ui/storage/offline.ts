// The service worker holds one whole release. A new one waits until the user asks for it, or closes every tab.
import { create } from 'zustand';
import { loadAutosave } from './state.ts';

/** `switched`: another tab took the update, so parts of this release that are not yet loaded are gone. */
export const useUpdate = create<{ waiting?: ServiceWorker; switched?: boolean }>(() => ({}));

export async function startOfflineUse(): Promise<void> {
  const workers = navigator.serviceWorker as ServiceWorkerContainer | undefined;
  const registration = await workers?.register('./sw.js');
  if (!workers || !registration) return;
  const offer = () =>
    registration.waiting && workers.controller && useUpdate.setState({ waiting: registration.waiting });
  const watch = () => registration.installing?.addEventListener('statechange', offer);
  let wasControlled = Boolean(workers.controller);
  registration.addEventListener('updatefound', watch);
  workers.addEventListener('controllerchange', () => {
    if (wasControlled) useUpdate.setState({ waiting: undefined, switched: true });
    wasControlled = true;
  });
  watch();
  offer();
}

export async function applyUpdate(): Promise<void> {
  const { flush, hasWorkAtRisk } = await loadAutosave();
  await flush();
  if (hasWorkAtRisk())
    throw new Error('The update would lose work that is still running or is not kept. It will wait.');
  const { waiting } = useUpdate.getState();
  if (!waiting) return location.reload();
  navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
  waiting.postMessage({ type: 'SKIP_WAITING' });
}
