import { shortDate } from '../../series/date-words.ts';
import { plural } from '../../series/words.ts';
import { SelectField } from '../controls/Fields.tsx';
import { FixButton } from '../reading/ReadingQuestion.tsx';
import { ScanLink } from '../scan/ScanOffer.tsx';
import { actions, useApp } from '../state/app.ts';
import { OpenButtons } from './OpenButtons.tsx';
import { PrepareControls } from './PrepareControls.tsx';
import { SeriesControls } from './SeriesControls.tsx';
import { demos } from './demos.ts';

/** What a demo offers in one click: its paper's window, or another simulated sample. */
function DemoShortcuts() {
  const paperEnds = useApp((state) => state.source?.paperEnds);
  const redraw = useApp((state) => state.source?.redraw);
  const isPapers = useApp(({ choices }) => choices.to === paperEnds && !choices.from);
  if (!paperEnds && !redraw) return null;
  return (
    <div className="buttons">
      {paperEnds && (
        <button
          type="button"
          className="button"
          onClick={() => actions.choose({ from: undefined, to: isPapers ? undefined : paperEnds })}
        >
          {isPapers ? 'Use the whole series' : `Use the paper’s window, to ${shortDate(paperEnds)}`}
        </button>
      )}
      {redraw && (
        <button type="button" className="button" onClick={() => actions.replaceData(redraw())}>
          Draw another sample
        </button>
      )}
    </div>
  );
}

const ownData = 'own';

export function DataControls() {
  const source = useApp((state) => state.source);
  const reading = useApp((state) => state.reading);
  const demoIndex = demos.findIndex(({ demo }) => demo?.id === source?.demo?.id);
  const sources = demos.map((demo, index): [string, string] => [String(index), `Demo: ${demo.name}`]);
  if (source && demoIndex < 0) sources.unshift([ownData, source.name]);

  return (
    <section className="panel">
      <h2>Data</h2>
      <SelectField
        label="Source"
        help="A demo, or your own: drop or paste it anywhere."
        value={demoIndex < 0 ? ownData : String(demoIndex)}
        choices={sources}
        onChange={(index) => actions.open(demos[Number(index)])}
      />
      <OpenButtons />
      <DemoShortcuts />
      {reading?.preview && (
        <>
          <SeriesControls reading={reading} />
          <ScanLink />
          {reading.series && reading.offers.length > 0 && (
            <div className="buttons">
              {reading.offers.map((offer) => (
                <FixButton key={offer.label} {...offer} />
              ))}
            </div>
          )}
          <button type="button" className="link" onClick={() => actions.inspect(true)}>
            Check how it was read{reading.notes.length > 0 && ` (${plural(reading.notes.length, 'note')})`}
          </button>
          <PrepareControls reading={reading} />
        </>
      )}
    </section>
  );
}
