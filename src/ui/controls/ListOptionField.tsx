import { use } from 'react';
import type { ListOption } from '../../models/options/options.ts';
import { actions, useApp } from '../state/app.ts';
import { ListField } from './ListField.tsx';
import { OptionTargetContext } from './option-target.ts';

interface Props {
  name: string;
  option: ListOption;
  entries: string[];
}

export function ListOptionField({ name, option: { label, help, example, pickOnChart }, entries }: Props) {
  const { setOption, isOnScreen } = use(OptionTargetContext);
  const isPicking = useApp((state) => state.pickingFor === name);
  return (
    <ListField {...{ label, help, example, entries }} onChange={(next) => setOption(name, next)}>
      {pickOnChart && isOnScreen && (
        <button
          type="button"
          className="link"
          aria-pressed={isPicking}
          onClick={() => (isPicking ? actions.stopPicking() : actions.startPicking(name))}
        >
          Pick on the chart
        </button>
      )}
    </ListField>
  );
}
