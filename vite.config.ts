import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { browsersInWords, buildTargets } from './scripts/browsers.ts';
import { securityPolicy } from './src/publish/security-policy.ts';

/** In the page itself, so that it holds on any host. The development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${securityPolicy}" />`,
    ),
};

/** Every browser that can run the page reads WOFF2, so KaTeX's other two copies of each font are left out. */
const oneFontFormat: Plugin = {
  name: 'one-font-format',
  enforce: 'pre',
  transform: {
    filter: { id: /katex\.min\.css/ },
    handler: (css) => css.replace(/,url\([^)]*\.(woff|ttf)\) format\([^)]*\)/g, ''),
  },
};

const browserNames: Plugin = {
  name: 'browser-names',
  transformIndexHtml: (html) => html.replace('{browsers}', browsersInWords),
};

const offline = VitePWA({
  // src/ui/storage/offline.ts registers it, and lets a new release take over only when no work is at risk.
  registerType: 'prompt',
  injectRegister: false,
  workbox: {
    globPatterns: ['**/*.{html,js,css,svg,csv,woff2}'],
    clientsClaim: true,
    inlineWorkboxRuntime: true,
    ignoreURLParametersMatching: [/./],
  },
  manifest: {
    name: 'Breakscope',
    short_name: 'Breakscope',
    description: 'Find when a time series changed, what changed, and what comes next.',
    theme_color: '#17558f',
    background_color: '#fefefd',
    icons: [192, 512].map((size) => ({ src: `icon-${size}.png`, sizes: `${size}x${size}`, type: 'image/png' })),
  },
});

export default defineConfig({
  // Relative addresses let the site work from any sub-path.
  base: './',
  plugins: [react(), contentSecurityPolicy, oneFontFormat, browserNames, offline],
  worker: { format: 'es' },
  // The policy allows no inlined files.
  build: { target: buildTargets, outDir: 'dist/app', chunkSizeWarningLimit: 1600, assetsInlineLimit: 0 },
});
