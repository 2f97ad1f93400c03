import { useEffect, useMemo, useRef, useState } from 'react';
import { faultOf } from '../../publish/annotations.ts';
import { seriesChart } from '../../publish/blocks.ts';
import { namedSizes, pngSize, sideLimits } from '../../publish/export-sizes.ts';
import type { ExportSize } from '../../publish/presentation.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { chartPicture } from '../../publish/svg/chart.ts';
import { Field, SelectField } from '../controls/Fields.tsx';
import { NumberInput } from '../controls/NumberInput.tsx';
import { actions, useApp } from '../state/app.ts';
import { messageOf } from '../state/notices.ts';
import { AnnotationList } from './AnnotationList.tsx';
import { DraftInput } from './DraftInput.tsx';
import { savePng, saveSvg } from './block-exports.ts';
import '../styles/chart-editor.css';

const captionFields = [
  { name: 'title', label: 'Title', usual: 'title', help: 'For this column and transform only.' },
  { name: 'units', label: 'Units', usual: 'units', help: 'For the axis and the sentences, such as “% a year”.' },
  { name: 'source', label: 'Source', usual: 'origin', help: 'Printed under each exported chart.' },
] as const;

function CaptionFields({ shown: { presentation, subject } }: { shown: ShownResult }) {
  return (
    <section>
      {captionFields.map(({ name, label, usual, help }) => (
        <Field key={name} label={label} help={help}>
          {(labelProps) => (
            <DraftInput
              {...labelProps}
              placeholder={subject?.caption[usual]}
              value={presentation?.[name] ?? ''}
              onApply={(value) => actions.present({ [name]: value })}
            />
          )}
        </Field>
      ))}
    </section>
  );
}

function Annotations({ shown: { result } }: { shown: ShownResult }) {
  const { notes = [], spans = [] } = useApp((state) => state.edits) ?? {};
  const dateAt = (share: number) => result.dates[Math.floor(share * result.dates.length)];
  return (
    <>
      <AnnotationList
        title="Notes"
        help="A few words at one date."
        noun="note"
        parts={[
          { name: 'date', label: 'Date', example: dateAt(0.5), isDate: true },
          { name: 'text', label: 'Text', example: 'Launch' },
        ]}
        items={notes}
        faultOf={(note) => faultOf(result, note)}
        onChange={(notes) => actions.present({ notes })}
      />
      <AnnotationList
        title="Shaded spans"
        help="A stretch of time, with both of its dates included."
        noun="span"
        parts={[
          { name: 'from', label: 'Start', example: dateAt(0.5), isDate: true },
          { name: 'to', label: 'End', example: dateAt(0.6), isDate: true },
          { name: 'label', label: 'Label', example: 'Recession' },
        ]}
        items={spans}
        faultOf={(span) => faultOf(result, span)}
        onChange={(spans) => actions.present({ spans })}
      />
    </>
  );
}

const [standard, custom] = ['Standard', 'Custom'];
const sideRules = { ...sideLimits, whole: true };

/** `chosen` is as it was typed, and `drawn` is what the picture has. */
function SizeFields({ chosen, drawn }: { chosen?: ExportSize; drawn: ExportSize }) {
  const named = Object.keys(namedSizes).find(
    (name) => namedSizes[name].width === chosen?.width && namedSizes[name].height === chosen.height,
  );
  const [asksForCustom, setAsksForCustom] = useState(false);
  const choice = !chosen ? standard : asksForCustom || !named ? custom : named;
  const png = pngSize(drawn);
  return (
    <div className="export-size">
      <SelectField
        label="Export size"
        help={`For every chart. SVG: ${drawn.width} × ${drawn.height} pixels. PNG: ${png.width} × ${png.height}.`}
        value={choice}
        choices={[standard, ...Object.keys(namedSizes), custom].map((name) => [name, name])}
        onChange={(name) => {
          setAsksForCustom(name === custom);
          actions.present({ exportSize: name === custom ? drawn : namedSizes[name] });
        }}
      />
      {chosen &&
        choice === custom &&
        (['width', 'height'] as const).map((side) => (
          <Field key={side} label={side === 'width' ? 'Width' : 'Height'} help="In pixels.">
            {(labelProps) => (
              <NumberInput
                labelProps={labelProps}
                value={chosen[side]}
                rules={sideRules}
                onChange={(length) => actions.present({ exportSize: { ...chosen, [side]: length } })}
              />
            )}
          </Field>
        ))}
    </div>
  );
}

function Preview({ shown }: { shown: ShownResult }) {
  const chosen = shown.presentation?.exportSize;
  const chart = useMemo(() => seriesChart(shown), [shown]);
  const { svg, width, height } = useMemo(
    () => chartPicture(chart, shown.caption, undefined, chosen),
    [chart, shown.caption, chosen],
  );
  const image = useRef<HTMLImageElement>(null);
  const [problem, setProblem] = useState<string>();
  useEffect(() => {
    const address = URL.createObjectURL(new Blob([svg.text], { type: 'image/svg+xml' }));
    image.current?.setAttribute('src', address);
    return () => URL.revokeObjectURL(address);
  }, [svg]);
  return (
    <section className="export-preview">
      <img ref={image} alt="The chart as it will be exported" />
      <SizeFields chosen={chosen} drawn={{ width, height }} />
      <div className="buttons">
        <button type="button" className="button" onClick={() => saveSvg(chart, shown.caption)}>
          Save as SVG
        </button>
        <button
          type="button"
          className="button"
          onClick={() => savePng(chart, shown.caption).catch((error: unknown) => setProblem(messageOf(error)))}
        >
          Save as PNG
        </button>
      </div>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
    </section>
  );
}

export default function ChartEditor({ shown }: { shown: ShownResult }) {
  return (
    <div className="chart-editor">
      <div>
        <CaptionFields shown={shown} />
        <Annotations shown={shown} />
      </div>
      <Preview shown={shown} />
    </div>
  );
}
