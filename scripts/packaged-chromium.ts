import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import type { LaunchOptions } from '@playwright/test';

// Inside the package's own folder, so that reinstalling or upgrading it clears what was unpacked.
const packageFolder = join(dirname(createRequire(import.meta.url).resolve('@sparticuz/chromium')), '../..');
const folder = join(packageFolder, 'unpacked');
const fontSettings = join(folder, 'fonts.conf');

function unpack(): void {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  // The package unpacks to the temporary folder, and includes its libraries only for the runtime it was made for.
  const env = { ...process.env, TMPDIR: folder, AWS_EXECUTION_ENV: 'AWS_Lambda_nodejs20.x' };
  const script = "import('@sparticuz/chromium').then((chromium) => chromium.default.executablePath())";
  execFileSync(process.execPath, ['--eval', script], { cwd: packageFolder, env, stdio: 'inherit' });
  // Written last, so that it also marks the unpacking as complete.
  const fonts = '<dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir>';
  writeFileSync(fontSettings, `<fontconfig>${fonts}</fontconfig>`);
}

/** The headless Chromium of an npm package, with the shared libraries and fonts that a bare Linux lacks. */
export function packagedChromium(): LaunchOptions {
  if (!existsSync(fontSettings)) unpack();
  const libraries = [join(folder, 'al2023/lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  return {
    executablePath: join(folder, 'chromium'),
    env: { ...process.env, LD_LIBRARY_PATH: libraries, FONTCONFIG_FILE: fontSettings },
  };
}
