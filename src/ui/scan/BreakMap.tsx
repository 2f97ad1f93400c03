import { useEffect, useId, useMemo, useRef, useState, type MouseEvent } from 'react';
import type { Scan } from '../../analysis/scan/types.ts';
import type { RowMap } from '../../publish/charts/row-map.ts';
import { breakMapChart } from '../../publish/scan/blocks.ts';
import { formatPercent } from '../../publish/text/numbers.ts';
import { shortDate } from '../../series/date-words.ts';
import { Legend } from '../charts/Chart.tsx';
import { usePalette, useWidth } from '../charts/theme-hooks.ts';
import { ChartExports } from '../sharing/ExportMenu.tsx';
import { rowsByDate, type ListedSeries } from './listing.ts';
import { dateTicks, mapLayout, paintMap, type MapLayout } from './paint-map.ts';
import { openSeries } from './place.ts';

/** In pixels, the room that a common break's date takes. */
const dateLabelWidth = 76;

/** The common breaks, above the plot and down it. Where dates would collide, the break with more members keeps its own. */
function CommonMarks({ scan, layout: { dateWidth, width } }: { scan: Scan; layout: MapLayout }) {
  const rows = rowsByDate(scan);
  const at = (date: string) => ((rows.get(date) ?? 0) + 0.5) * dateWidth;
  const labelAt = (date: string) => Math.min(Math.max(at(date), dateLabelWidth / 2), width - dateLabelWidth / 2);
  const widestFirst = [...scan.commonBreaks].sort((one, other) => other.members.length - one.members.length);
  return widestFirst.map(({ date, from, to, probability }, index) => (
    <div key={date} className="common-mark">
      <span className="window" style={{ left: at(from) - dateWidth / 2, width: at(to) - at(from) + dateWidth }} />
      <span className="line" style={{ left: at(date), opacity: probability }} />
      {widestFirst.slice(0, index).every((other) => Math.abs(labelAt(other.date) - labelAt(date)) > dateLabelWidth) && (
        <span className="date" style={{ left: labelAt(date) }}>
          {shortDate(date)}
        </span>
      )}
    </div>
  ));
}

interface Cell {
  row: number;
  /** Its place among the scan's dates; negative over the names. */
  date: number;
}

interface ReadoutProps {
  dates: string[];
  listed: ListedSeries;
  cell: Cell;
  layout: MapLayout;
}

/** Names what is pointed at. Within a listed break's window it gives that break, and not the one date's small share. */
function Readout({ dates, listed: { series }, cell: { row, date }, layout }: ReadoutProps) {
  const { rowHeight, dateWidth, width, namesWidth } = layout;
  const left = Math.max(0, date * dateWidth);
  const found = series.breaks.find(({ from, to }) => dates.indexOf(from) <= date && date <= dates.indexOf(to));
  const own: number | undefined = series.breakProbability[date - series.start];
  const told = found
    ? `${shortDate(found.date)}, ${formatPercent(found.probability)}: ${found.what}`
    : own !== undefined && `${shortDate(dates[date])}: ${formatPercent(own)}`;
  return (
    <div className="pointed" style={{ top: row * rowHeight, height: rowHeight, left: -namesWidth }}>
      <p style={left < width / 2 ? { left: namesWidth + left + 12 } : { right: width - left + 12 }}>
        <strong>{series.name}</strong> {told}
      </p>
    </div>
  );
}

function Names({ rows, layout: { namesWidth, rowHeight } }: { rows: RowMap['rows']; layout: MapLayout }) {
  const style = { width: namesWidth, lineHeight: `${rowHeight}px`, fontSize: Math.min(12, rowHeight - 1) };
  return (
    <div className="names" style={style}>
      {rows.map(({ name }) => (
        <div key={name}>{name}</div>
      ))}
    </div>
  );
}

export function BreakMap({ scan, listed, marksRecent }: { scan: Scan; listed: ListedSeries[]; marksRecent: boolean }) {
  const id = useId();
  const palette = usePalette();
  const [frame, fullWidth] = useWidth();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [pointed, setPointed] = useState<Cell>();
  const { dates } = scan;
  const { chart, figure, layout } = useMemo(() => {
    // One that is waiting has no band yet, or it would pass for one with no break.
    const series = listed.map(({ series: own }) => (own.status === 'waiting' ? { ...own, values: [] } : own));
    const names = series.map(({ name }) => name);
    const chart = breakMapChart(scan, series);
    const figure = chart.figure({ palette, width: fullWidth });
    return { chart, figure, layout: mapLayout(fullWidth, names, scan.dates.length) };
  }, [scan, listed, palette, fullWidth]);
  const { width, height, namesWidth, rowHeight, dateWidth } = layout;
  const ticks = useMemo(() => dateTicks(dates, width, palette), [dates, width, palette]);
  useEffect(() => {
    if (canvas.current && figure.rowMap && fullWidth > 0) paintMap(canvas.current, figure.rowMap, layout, palette);
  }, [figure, layout, palette, fullWidth]);

  function cellUnder({ currentTarget, clientX, clientY }: MouseEvent): Cell {
    const { left, top } = currentTarget.getBoundingClientRect();
    return {
      row: Math.max(0, Math.min(listed.length - 1, Math.floor((clientY - top) / rowHeight))),
      date: Math.floor((clientX - left - namesWidth) / dateWidth),
    };
  }

  return (
    <figure ref={frame} className="break-map" aria-labelledby={id}>
      <figcaption className="block-head">
        <h2 id={id}>{chart.title}</h2>
        <ChartExports chart={chart} />
      </figcaption>
      <div
        className="map"
        role="img"
        aria-label={`Chart: ${chart.title}`}
        aria-description="The table of the series lists their breaks."
        style={{ height }}
        onMouseMove={(event) => setPointed(cellUnder(event))}
        onMouseLeave={() => setPointed(undefined)}
        onClick={(event) => openSeries(listed[cellUnder(event).row].series.name)}
      >
        {namesWidth > 0 && figure.rowMap && <Names rows={figure.rowMap.rows} layout={layout} />}
        <div className="cells">
          <canvas ref={canvas} />
          {marksRecent && <span className="lately" style={{ left: dates.indexOf(scan.recent.since) * dateWidth }} />}
          <CommonMarks scan={scan} layout={layout} />
          {ticks.map(({ row, label }, index) => {
            const left = (row + 0.5) * dateWidth;
            return (
              <span key={index} className="tick" style={{ left }} data-at-end={left + 7 * label.length > width}>
                {label}
              </span>
            );
          })}
          {pointed && pointed.row < listed.length && (
            <Readout dates={dates} listed={listed[pointed.row]} cell={pointed} layout={layout} />
          )}
        </div>
      </div>
      <Legend figure={figure} />
      <p className="help">
        {chart.help} {marksRecent && 'The box holds the dates that count as recent. '}
        Click a row to open its series.
        {fullWidth > 0 && namesWidth === 0 && ' Point at one for its name, or search to see fewer.'}
      </p>
    </figure>
  );
}
