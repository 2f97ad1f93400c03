import manifest from '../../package.json' with { type: 'json' };

export const appVersion: string = manifest.version;

const releases = new WeakMap<object, string>();

/** A seed gives the same digits only in the same release, so a result from storage goes on naming its own. */
export const releaseOf = (result: object): string => releases.get(result) ?? appVersion;

export const setRelease = (result: object, release: string): void => void releases.set(result, release);
