import { useId, type ReactNode } from 'react';

/** What ties an input to its label and its help. */
export interface LabelProps {
  id: string;
  'aria-describedby': string;
}

interface Props {
  label: string;
  help: string;
  /** Puts a small input on the label's line. */
  inline?: boolean;
  children: (labelProps: LabelProps) => ReactNode;
}

export function Field({ label, help, inline = false, children }: Props) {
  const id = useId();
  return (
    <div className={inline ? 'field inline' : 'field'}>
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': `${id}-help` })}
      <p className="help" id={`${id}-help`}>
        {help}
      </p>
    </div>
  );
}
