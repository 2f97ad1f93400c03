import { useStorage } from './state.ts';

// A page served without TLS has no storage manager.
const manager = navigator.storage as StorageManager | undefined;
let hasAsked = false;

const note = (answer?: Promise<boolean>) =>
  Promise.resolve(answer)
    .catch(() => false)
    .then((isPersistent) => useStorage.setState({ mayBeEvicted: !isPersistent }));

export const checkPersistence = (): Promise<void> => note(manager?.persisted());

/** Once a visit, and only when there is something to lose, since Firefox puts the question to the user. */
export function askForPersistence(): void {
  if (hasAsked) return;
  hasAsked = true;
  void note(manager?.persist());
}
