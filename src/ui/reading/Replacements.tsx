import { ListField } from '../controls/ListField.tsx';
import { actions, useApp } from '../state/app.ts';

const pattern = /^(.*\S)\s*=\s*([+-]?(?:\d{1,20}\.?\d*|\.\d+)(?:e[+-]?\d\d?)?)$/i;

function pairOf(entry: string): [string, number] {
  const split = entry.lastIndexOf('=');
  return [entry.slice(0, split).trim(), Number(entry.slice(split + 1))];
}

/** Cells that stand for numbers, as `TEXT=NUMBER`. */
export function Replacements() {
  const replace = useApp((state) => state.choices.replace);
  return (
    <ListField
      label="Cells that stand for numbers"
      help="Also undoes a wrong missing mark."
      example="<1=0.5"
      rule={{ pattern, problem: 'Write the cell’s text, then = and a number.' }}
      entries={Object.entries(replace ?? {}).map((pair) => pair.join('='))}
      onChange={(entries) => actions.choose({ replace: Object.fromEntries(entries.map(pairOf)) })}
    />
  );
}
