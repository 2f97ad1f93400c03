// Builds the library for bundled pages, and its declarations. For Node it is built along with the command.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build, type BuildOptions } from 'rolldown';
import ts from 'typescript';
import { modelSettingsDeclaration } from './option-types.ts';

/** Each is one file, which any bundler can take. Vite is not used, since it would fix the worker's address. */
const bundle = (input: string, file: string, minify: boolean): BuildOptions => ({
  input,
  platform: 'browser',
  plugins: [{ name: 'worker-name', renderChunk: (code) => code.replace('./browser.worker.ts', './worker.js') }],
  output: { file: `dist/browser/${file}`, codeSplitting: false, minify, postFooter: 'export {};' },
});

/** The declarations of the entry and of whatever they name in turn. The package has no dependencies for them to name. */
function writeDeclarations(entry: string): void {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, '.');
  const program = ts.createProgram([entry], {
    ...options,
    ...{ types: [], noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true },
  });
  const wanted = new Set([entry]);
  for (const source of wanted) {
    let text = '';
    if (source === join('src/library/model-settings.ts')) text = modelSettingsDeclaration;
    else program.emit(program.getSourceFile(source), (_, emitted) => void (text = emitted));
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (!fileName.startsWith('.')) throw new Error(`The public types reach ${source}, which needs ${fileName}.`);
      wanted.add(join(dirname(source), fileName));
    }
    const path = join('dist/types', relative('src', source)).replace(/\.ts$/, '.d.ts');
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text.replace(/\.ts(['"])/g, '.js$1'));
  }
}

for (const folder of ['dist/browser', 'dist/types']) rmSync(folder, { recursive: true, force: true });
await build([bundle('src/index.ts', 'library.js', false), bundle('workers/browser.worker.ts', 'worker.js', true)]);
writeDeclarations(join('src/index.ts'));
