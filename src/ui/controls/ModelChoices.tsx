import { models } from '../../models/list.ts';

const groups = [
  { label: 'Models that find breaks', members: models.filter(({ isRival }) => !isRival) },
  { label: 'Rivals to beat', members: models.filter(({ isRival }) => isRival) },
];

/** The entries of a menu of models. */
export function ModelChoices() {
  return groups.map(({ label, members }) => (
    <optgroup key={label} label={label}>
      {members.map(({ id, purpose }) => (
        <option key={id} value={id}>
          {purpose}
        </option>
      ))}
    </optgroup>
  ));
}
