import { listInWords } from '../../../series/words.ts';
import type { ControlBreak } from '../control-breaks.ts';
import { usedControls, type JudgedControl, type Standing } from '../controls.ts';
import type { Control } from '../types.ts';
import { quoted, type Evidence, type Phrases } from './phrases.ts';

const accounts: Record<Exclude<Standing, 'lapsed'>, string> = {
  used: 'It moved with the series before the date, so it is used.',
  unhelpful:
    'Before the date it said nothing that the series’ own level, trend and seasons did not, so it is left out.',
  redundant: 'It moved with the series, but adds nothing to the controls in use, so it is left out.',
  constant: 'It hardly moves before the date, so it is left out.',
  sparse: 'Too many of its values are missing, so it is left out.',
  ignored:
    'It moved with the series, but values that are yes or no, or held between changes, are forecast without controls.',
  copy: 'Before the date it is a copy of the series, so it is left out.',
};

const lapse = ({ loosenedAt = 0 }: JudgedControl, say: Phrases) =>
  `stopped tracking the series around ${say.when(loosenedAt)}, so it is left out.`;

export const controlAccounts = ({ choice }: Evidence, say: Phrases): Control[] =>
  choice.controls.map((control) => ({
    name: control.name,
    used: control.standing === 'used',
    account: control.standing === 'lapsed' ? `It ${lapse(control, say)}` : accounts[control.standing],
  }));

/** The controls whose break at the date is of these kinds, as a sentence's subject. Empty if there is none. */
export function brokenControls({ controlBreaks }: Evidence, ...kinds: ControlBreak['kind'][]): string {
  const names = controlBreaks.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => quoted(name));
  return names.length ? `the control${names.length > 1 ? 's' : ''} ${listInWords(names)}` : '';
}

export function controlFinding({ choice }: Evidence): string | false {
  const [used, given] = [usedControls(choice).map(({ name }) => quoted(name)), choice.controls.length];
  if (given === 0) return false;
  if (used.length === 0)
    return `${given > 1 ? 'None of the controls is' : 'The control is not'} used, so what was to be expected rests on the series’ own past.`;
  const rest = given - used.length;
  const others = rest === 0 ? '' : rest === 1 ? ' The other control is left out.' : ` The other ${rest} are left out.`;
  return `What was to be expected rests on the series’ own past and on ${listInWords(used)}.${others}`;
}

export function controlWarnings(evidence: Evidence, say: Phrases): string[] {
  const { controls, parting } = evidence.choice;
  const consequences: Record<ControlBreak['kind'], string> = {
    alone: 'The series shows no such change, so any gap may be false. Try again without what broke.',
    along:
      'If the change reached it too, the effect is misjudged. If it met a separate shock that also hit the series, the estimate allows for that. Try again without it.',
    shared:
      'They broke together, as after a shock that all share, and the estimate allows for that. It is wrong if the change reached them all.',
    unused: 'What is left out does not affect the estimate.',
  };
  return [
    ...Object.entries(consequences).flatMap(([kind, consequence]) => {
      const subject = brokenControls(evidence, kind as ControlBreak['kind']);
      return subject ? `There is a break in ${subject} ${say.atTheDate}. ${consequence}` : [];
    }),
    ...controls
      .filter(({ standing }) => standing === 'lapsed')
      .map((control) => `The control ${quoted(control.name)} ${lapse(control, say)}`),
    ...(parting === undefined
      ? []
      : [
          `The series and its controls moved apart around ${say.when(parting.row)}, before the date. They may no longer be a good guide to it. Try again without them.`,
        ]),
  ];
}
