import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';
import { packagedChromium } from './packaged-chromium.ts';

const commands = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];

function usualPlaces(): string[] {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': programFiles32 } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => commands.map((command) => join(folder, command)));
  const onMac = ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
    (app) => `/Applications/${app}.app/Contents/MacOS/${app}`,
  );
  const onWindows = [PROGRAMFILES, programFiles32, LOCALAPPDATA].flatMap((folder) =>
    folder
      ? ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].map((app) =>
          join(folder, app),
        )
      : [],
  );
  return [...onPath, ...onMac, ...onWindows, chromium.executablePath()];
}

/** Ubuntu's `chromium-browser` can be a stub that only says to install a snap, so on Linux existing is not enough. */
function isUsable(path = '', env?: LaunchOptions['env']): boolean {
  return existsSync(path) && (process.platform !== 'linux' || spawnSync(path, ['--version'], { env }).status === 0);
}

const hasPackage = process.platform === 'linux' && process.arch === 'x64';

function obtainChromium(): LaunchOptions {
  if (hasPackage) return packagedChromium();
  const installer = createRequire(import.meta.url).resolve('@playwright/test/cli');
  const { status } = spawnSync(process.execPath, [installer, 'install', '--no-shell', 'chromium'], {
    stdio: 'inherit',
  });
  if (status !== 0) throw new Error('No browser could be installed. Set BREAKSCOPE_CHROMIUM to a Chrome or Chromium.');
  return { executablePath: chromium.executablePath() };
}

/**
 * How to launch a Chromium: the one that BREAKSCOPE_CHROMIUM names, else an installed one, else one obtained
 * without root. BREAKSCOPE_CHROMIUM=package skips the search for an installed one.
 */
export function findChromium(): LaunchOptions {
  const setting = process.env.BREAKSCOPE_CHROMIUM;
  if (setting === 'package') return obtainChromium();
  if (setting && !existsSync(setting)) throw new Error(`BREAKSCOPE_CHROMIUM names ${setting}, which does not exist.`);
  const executablePath = setting || usualPlaces().find((path) => isUsable(path));
  return executablePath ? { executablePath } : obtainChromium();
}

/** A full browser builds a window for each test, which makes the suite half as long again. The packaged one has none. */
export function findLightChromium(): LaunchOptions {
  const packaged = hasPackage && !process.env.BREAKSCOPE_CHROMIUM ? packagedChromium() : undefined;
  return packaged && isUsable(packaged.executablePath, packaged.env) ? packaged : findChromium();
}
