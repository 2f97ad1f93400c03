// Fails where the page or the library uses an API or a style that a supported browser lacks, by MDN's data.
// Syntax needs no check, because the build rewrites it for those browsers.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative } from 'node:path';
import type { CompatData, CompatStatement, Identifier } from '@mdn/browser-compat-data';
import ts from 'typescript';
import { browsersInWords, oldestBrowsers } from './browsers.ts';

const { api, css, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data') as CompatData;

/** Styles whose absence changes only a detail of the look, and those written for one engine. */
const harmless = /^(cursor|font-family|resize|scrollbar-width)\b|^:*-(webkit|moz)-/;

const faults = new Set<string>();
const isNoLater = (version: string, than: string) =>
  version.replace('≤', '').localeCompare(than, 'en', { numeric: true }) <= 0;

/** The build adds the prefixes of styles, but not those of APIs. */
function browsersLacking({ support }: CompatStatement, mayBePrefixed: boolean): string[] {
  return Object.entries(oldestBrowsers).flatMap(([browser, oldest]) => {
    const isSupported = [support[browser as keyof typeof oldestBrowsers] ?? []]
      .flat()
      .some(
        ({ version_added: added, version_removed: removed, flags, prefix, alternative_name: otherName }) =>
          added &&
          added !== 'preview' &&
          isNoLater(added, oldest) &&
          !(removed && isNoLater(removed, oldest)) &&
          !flags &&
          !otherName &&
          (mayBePrefixed || !prefix),
      );
    return isSupported ? [] : [`${browser} ${oldest}`];
  });
}

function check(place: string, name: string, candidates: (Identifier | undefined)[]): void {
  const feature = candidates.find((candidate) => candidate?.__compat)?.__compat;
  const lacking = feature && !harmless.test(name) ? browsersLacking(feature, place.includes('.css')) : [];
  if (lacking.length) faults.add(`${place}: ${name} is missing from ${lacking.join(', ')}.`);
}

const builtIn = (name: string): Identifier | undefined =>
  /^(Int|Uint|Float)\d+Array$/.test(name)
    ? javascript.builtins.TypedArray
    : (api[name] ?? javascript.builtins[name] ?? javascript.builtins.Intl[name]);

function checkScripts(entries: string[]): void {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const program = ts.createProgram(entries, ts.parseJsonConfigFileContent(config, ts.sys, '.').options);
  const checker = program.getTypeChecker();

  function checkName(node: ts.Identifier, place: string) {
    const { parent, text } = node;
    const symbol = ts.isBindingElement(parent)
      ? checker.getTypeAtLocation(parent.parent).getProperty(text)
      : checker.getSymbolAtLocation(node);
    const declaration = symbol?.declarations?.find((own) => program.isSourceFileDefaultLibrary(own.getSourceFile()));
    if (!declaration) return;
    const holder = declaration.parent;
    if (ts.isTypeLiteralNode(holder) && ts.isVariableDeclaration(holder.parent)) {
      const owner = holder.parent.name.getText();
      return check(place, `${owner}.${text}`, [builtIn(owner)?.[`${text}_static`], builtIn(owner)?.[text]]);
    }
    if (!ts.isInterfaceDeclaration(holder))
      return check(place, text, [
        api[text],
        javascript.builtins[text],
        javascript.builtins.Intl[text],
        api.Window[text],
      ]);
    // MDN lists a mixin's members under each interface that has them.
    const receiver = ts.isPropertyAccessExpression(parent) && checker.getTypeAtLocation(parent.expression).symbol?.name;
    const owners = [holder.name.text.replace(/^Readonly|Constructor$/, ''), ...(receiver ? [receiver] : [])];
    check(
      place,
      `${owners[0]}.${text}`,
      owners.map((owner) => builtIn(owner)?.[text]),
    );
  }

  for (const file of program.getSourceFiles().filter(({ isDeclarationFile }) => !isDeclarationFile)) {
    const visit = (node: ts.Node): void => {
      if (ts.isTypeNode(node) || ts.isImportDeclaration(node)) return;
      if (ts.isIdentifier(node)) checkName(node, relative('.', file.fileName));
      ts.forEachChild(node, visit);
    };
    visit(file);
  }
}

function checkStyles(path: string): void {
  const text = readFileSync(path, 'utf8').replace(/\/\*[^]*?\*\//g, '');
  const { properties, selectors, types } = css;
  for (const [, prelude] of text.matchAll(/([^{};]+)\{/g)) {
    for (const [whole, name] of prelude.matchAll(/::?([a-z-]+)/g)) check(path, whole, [selectors[name]]);
    for (const [whole, name] of prelude.matchAll(/@([a-z-]+)/g)) check(path, whole, [css['at-rules'][name]]);
  }
  for (const [, name, value] of text.matchAll(/([a-z-]+): ([^{};]+);/g)) {
    check(path, name, [properties[name]]);
    for (const [word] of value.matchAll(/[a-z-]+/g)) check(path, `${name}: ${word}`, [properties[name]?.[word]]);
    for (const [, call] of value.matchAll(/([a-z-]+)\(/g)) check(path, `${call}()`, [types[call], types.color[call]]);
    for (const [, unit] of value.matchAll(/\d([a-z]+)\b/g)) check(path, unit, [types.length[unit]]);
  }
}

const filesIn = (folder: string, pattern: RegExp) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name}`);

checkScripts(['src/ui/main.tsx', 'src/index.ts', ...filesIn('workers', /^browser.*(?<!test)\.ts$/)]);
filesIn('src', /\.css$/).forEach(checkStyles);
if (!readFileSync('docs/browsers.md', 'utf8').includes(browsersInWords))
  faults.add(`docs/browsers.md must name ${browsersInWords}.`);
for (const fault of faults) console.error(fault);
process.exitCode = faults.size ? 1 : 0;
