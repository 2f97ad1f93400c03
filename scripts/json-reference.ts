// Writes docs/json.md from the result types and their comments. With --check it only says whether that is up to date.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';

const page = 'docs/json.md';
const roots = {
  read: ['src/import/series-data.ts', 'SeriesData'],
  fit: ['src/analysis/summary/result.ts', 'Result'],
  backtest: ['src/analysis/backtest/types.ts', 'Backtest'],
  compare: ['src/analysis/compare/types.ts', 'Comparison'],
  effect: ['src/analysis/effect/types.ts', 'Effect'],
  scan: ['src/analysis/scan/types.ts', 'Scan'],
};

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const program = ts.createProgram(
  Object.values(roots).map(([file]) => file),
  { ...ts.convertCompilerOptionsFromJson(config.compilerOptions, '.').options, types: [] },
);
const checker = program.getTypeChecker();

/** The named object types that have been met, each of which gets a section. */
const sections = new Map<string, ts.Type>();

const commentOf = (symbol?: ts.Symbol) =>
  ts.displayPartsToString(symbol?.getDocumentationComment(checker)).replace(/\s+/g, ' ');
const symbolOf = (type: ts.Type) => (type.symbol?.name.startsWith('__') ? type.aliasSymbol : type.symbol);

function linkTo(type: ts.Type, name: string): string {
  if ((sections.get(name) ?? type) !== type) throw new Error(`Two types in the output are named ${name}.`);
  sections.set(name, type);
  return `[${name}](#${name.toLowerCase()})`;
}

/** A type in words. An object with no name is handed to `onObject` with its path, to have its fields listed in place. */
function describe(type: ts.Type, path: string, onObject: (type: ts.Type, path: string) => void): string {
  const inner = (part: ts.Type, suffix = '') => describe(part, path + suffix, onObject);
  if (type.flags & ts.TypeFlags.BooleanLike) return 'boolean';
  if (type.isUnion()) {
    const parts = type.types.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined)).map((part) => inner(part));
    return [...new Set(parts)].sort((a, b) => Number(a === 'null') - Number(b === 'null')).join(' or ');
  }
  if (type.isLiteral()) return `\`${JSON.stringify(type.value)}\``;
  if (!(type.flags & ts.TypeFlags.Object)) return checker.typeToString(type);
  const grouped = (text: string) => (text.includes(' or ') ? `(${text})` : text);
  if (checker.isArrayType(type))
    return `list of ${grouped(inner(checker.getTypeArguments(type as ts.TypeReference)[0], '[]'))}`;
  const entry = type.getStringIndexType();
  if (entry) return `map to ${grouped(inner(entry, '.*'))}`;
  const name = symbolOf(type)?.name;
  if (name) return linkTo(type, name);
  onObject(type, path);
  return 'object';
}

const undocumented: string[] = [];

function rowsOf(type: ts.Type, owner: string, prefix = ''): string[] {
  return type.getProperties().flatMap((field) => {
    const path = prefix + field.name;
    const nested: string[] = [];
    const kind = describe(checker.getTypeOfSymbol(field), path, (object, own) =>
      nested.push(...rowsOf(object, owner, `${own}.`)),
    );
    const comment = commentOf(field);
    if (!comment) undocumented.push(`${owner}.${path}`);
    const optional = field.flags & ts.SymbolFlags.Optional ? '?' : '';
    return [`| \`${path}\`${optional} | ${kind} | ${comment} |`, ...nested];
  });
}

const commands = Object.entries(roots).map(([command, [file, name]]) => {
  const declaration = program
    .getSourceFile(file)
    ?.statements.find((node) => ts.isInterfaceDeclaration(node) && node.name.text === name);
  if (!declaration) throw new Error(`${file} does not declare ${name}.`);
  return `| \`breakscope ${command} --json\` | ${linkTo(checker.getTypeAtLocation(declaration), name)} |`;
});

const tables: string[] = [];
for (const [name, type] of sections) {
  const rows = rowsOf(type, name).join('\n');
  tables.push(`## ${name}\n\n${commentOf(symbolOf(type))}\n\n| Field | Type | Meaning |\n| - | - | - |\n${rows}`);
}
if (undocumented.length > 0) throw new Error(`These fields need a doc comment: ${undocumented.join(', ')}.`);

const text = await format(
  `# JSON output

These are the fields that the command prints with \`--json\`, and that [the library](library.md) returns.
\`npm run docs\` makes this page from the types, so a change belongs in their comments.

| Command | Prints |
| - | - |
${commands.join('\n')}

- A field marked ? may be absent. A map is an object whose keys vary.
- A date is a string: \`1892\`, \`1983-H1\`, \`1983-Q1\`, \`1979-10\`, \`2020-03-16\` or \`2020-03-16 09:30\`. A series with no dates
  has row numbers from 1. A break is dated by the first period of the new regime.
- Values are in the series' units, and probabilities run from 0 to 1. No number is NaN or infinite.

${tables.map((table) => table.replace('| Field', '<!-- prettier-ignore -->\n| Field')).join('\n\n')}
`,
  { ...(await resolveConfig(page)), filepath: page },
);

if (!process.argv.includes('--check')) writeFileSync(page, text);
else if (readFileSync(page, 'utf8') !== text) throw new Error(`${page} is out of date. Run "npm run docs".`);
