import { useEffect, useState } from 'react';
import type { ShownResult } from '../../publish/shown-result.ts';
import type { EffectSettings } from '../../publish/stored/config.ts';
import { listInWords } from '../../series/words.ts';
import { Setup, StudyBar } from '../results/StudyPanel.tsx';
import { actions, useApp } from '../state/app.ts';
import { DatePicker, type DateField } from './DatePicker.tsx';
import { EffectForm } from './EffectForm.tsx';
import { EffectResult } from './EffectResult.tsx';
import '../styles/studies.css';

const unset: EffectSettings = { date: '', controls: [] };

function describeSettings({ date, end, controls }: EffectSettings): string {
  if (!date) return 'Date and controls';
  const named = controls.length > 3 ? `${controls.length} columns` : listInWords(controls.map((name) => `“${name}”`));
  return `Date and controls: from ${date}${end ? ` to ${end}` : ''}, ${named ? `against ${named}` : 'with no control'}`;
}

function EffectPanel({ shown }: { shown: ShownResult }) {
  const settings = useApp((state) => state.effectSettings) ?? unset;
  const answer = useApp((state) => state.effect.shown);
  const [isOpen, setOpen] = useState(!settings.date);
  const [picking, setPicking] = useState<DateField>();
  // The form is the question, so it is answered at once. A change of data or model only marks the answer as stale.
  useEffect(() => actions.runStudyIfNew('effect'), [settings]);

  function change(part: Partial<EffectSettings>) {
    setPicking(undefined);
    actions.setEffect({ ...settings, ...part });
  }

  const picked = picking ?? (settings.date ? undefined : 'date');
  return (
    <>
      <div className="contest-head">
        {!settings.date && (
          <p>
            <strong>Did it change on a date, and by how much?</strong> Give the date of a law, a launch or a new price.
            What happened is then held against a forecast from the data before it.
          </p>
        )}
        <Setup title={describeSettings(settings)} isOpen={isOpen} onToggle={setOpen}>
          <EffectForm
            result={shown.result}
            settings={settings}
            onChange={change}
            picking={picking}
            onPick={setPicking}
          />
        </Setup>
        {settings.date && <StudyBar kind="effect" canRun onRun={() => actions.runStudy('effect')} />}
      </div>
      {picked && <DatePicker shown={shown} field={picked} onPick={(date) => change({ [picked]: date })} />}
      {answer && <EffectResult answer={answer} repeatsHeadline={isOpen} />}
    </>
  );
}

export default function EffectTab({ shown }: { shown: ShownResult }) {
  const id = useApp((state) => state.id);
  return <EffectPanel key={id} shown={shown} />;
}
