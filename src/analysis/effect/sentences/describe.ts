import { presentValues } from '../../../series/values.ts';
import { listInWords, percent } from '../../../series/words.ts';
import { capitalised } from '../../findings/wording.ts';
import { usedControls } from '../controls.ts';
import { isTemperature } from '../totals.ts';
import type { Effect, EffectVerdict } from '../types.ts';
import { excludesZero, largestLeftOpen, likelyChange, placebosFail, verdictOf } from '../verdict.ts';
import { brokenControls, controlAccounts, controlFinding, controlWarnings } from './controls.ts';
import { phrasesOf, shareInWords, type Evidence, type Phrases } from './phrases.ts';

const sentences = (all: (string | false | undefined)[]) => all.filter((own): own is string => Boolean(own));

/** The average gap and its interval, after "was". */
function gapInWords({ gaps: { effect } }: Evidence, say: Phrases): string {
  const { average, relative } = effect;
  const direction = average.median > 0 ? 'higher' : 'lower';
  const amount = `${say.amount(Math.abs(average.median))}${say.perPeriod}`;
  const plain = `${amount} ${direction} than expected (90% interval: ${say.between(average)})`;
  // A percentage of a percentage would be misread.
  if (!relative || say.isInPoints) return plain;
  const [low, high] = [relative.lower, relative.upper].sort((a, b) => Math.abs(a) - Math.abs(b)).map(shareInWords);
  if (low === high) return plain;
  const size = `${shareInWords(relative.median)} ${direction} than expected (90% interval: ${low} to ${high})`;
  return say.isLogarithm ? size : `${size}, a gap of ${amount}`;
}

/** Why the answer cannot be stated as fact, if it cannot. */
function doubtOf(evidence: Evidence, found: EffectVerdict, say: Phrases): string | undefined {
  const { placebos = [], gaps, model } = evidence;
  const broken = brokenControls(evidence, 'alone', 'along');
  if (broken) return `there is also a break in ${broken} ${say.atTheDate}`;
  if (evidence.choice.parting?.goesOn) return 'the series was drifting away from its controls before the date';
  if (found !== 'unclear' && placebosFail(placebos, gaps.effect.average))
    return `the same analysis finds an effect at ${placebos.filter(({ claimed }) => claimed).length} of ${placebos.length} earlier dates, where it should find none`;
  return model.isSettled ? undefined : 'the model’s chains disagree';
}

function headlineOf(evidence: Evidence, found: EffectVerdict, doubt: string | undefined, say: Phrases): string {
  const { average, relative } = evidence.gaps.effect;
  const { probability, nearby } = evidence.change;
  const { name, stretch, atTheDate } = say;
  const open = `${stretch}, ${name} was anywhere from ${say.between(average)} than expected`;
  const { shiftedAgainAt: later } = evidence;
  // A date is seldom pinned down to one period, so a likely change at the given one yields only to a near certainty.
  const isOutvoted = nearby && (probability < likelyChange || nearby.probability > 0.9);
  if (isOutvoted && found !== 'effect')
    return `${name} seems to have changed ${say.at(nearby.row)}, not ${atTheDate}. Try that date instead.`;
  if (doubt) {
    const estimate = found === 'effect' ? `${stretch}, ${name} seems ${gapInWords(evidence, say)}` : open;
    return `This answer is in doubt, because ${doubt}. ${capitalised(estimate)}.`;
  }
  if (found === 'effect') {
    const timing = isOutvoted ? `, but the change seems to have come ${say.at(nearby.row)}` : '';
    return `${capitalised(stretch)}, ${name} was ${gapInWords(evidence, say)}${timing}.`;
  }

  if (found === 'none' && later === undefined) {
    if (largestLeftOpen(average) <= 1e-9 * Math.abs(evidence.gaps.effect.observed))
      return `${name} was exactly as expected ${stretch}.`;
    const amount = `${say.amount(largestLeftOpen(average))}${say.perPeriod}`;
    const share = relative && !say.isInPoints && shareInWords(largestLeftOpen(relative));
    const bound = share ? (say.isLogarithm ? share : `${amount} (${share})`) : amount;
    return `${name} shows no effect larger than ${bound} ${stretch}.`;
  }
  if (probability >= likelyChange) {
    const { early } = evidence.gaps;
    if (!early || !excludesZero(early.average))
      return `${name} probably changed ${atTheDate}, but the data cannot tell by how much. ${capitalised(open)}.`;
    return `${name} probably changed ${atTheDate}. For ${say.periods(early.periods)} it was ${say.between(early.average)} than expected, but the data cannot tell how much of that lasted.`;
  }
  if (later !== undefined)
    return `${name} shifted around ${say.when(later)}, and the data cannot tell whether that is a late effect or something else. ${capitalised(open)}.`;
  if (excludesZero(evidence.gaps.wide))
    return `${capitalised(open)}, but that gap probably did not begin ${atTheDate}.`;
  if (excludesZero(average)) return `There is a hint of an effect, but too little data to be sure: ${open}.`;
  return `There is too little data to tell whether anything changed: ${open}.`;
}

/** The probability, and why it points another way than the gap, where it does. */
function changeFindings(
  { change, gaps, spec, shiftedAgainAt }: Evidence,
  found: EffectVerdict,
  say: Phrases,
): string[] {
  const { probability, nearby } = change;
  const what = spec.end === undefined ? `a change ${say.atTheDate}` : `a temporary change ${say.stretch}`;
  const isGap = excludesZero(gaps.effect.average);
  return sentences([
    `The probability of ${what} is ${percent(probability)}, from even odds beforehand.`,
    nearby &&
      `The data prefer ${say.when(nearby.row)} as the first period changed, with a probability of ${percent(nearby.probability)}.`,
    shiftedAgainAt !== undefined &&
      shiftedAgainAt !== nearby?.row &&
      `The level seems to have shifted around ${say.when(shiftedAgainAt)}, after the date. That may be the effect changing or something else, so the interval allows for both.`,
    found === 'effect' &&
      probability < likelyChange &&
      !nearby &&
      'The gap is clear, but it may have begun a little earlier or later than the date.',
    found !== 'effect' &&
      isGap &&
      'The 90% interval leaves out zero, but that can come from luck or from something that began at another time. Without a likely change at the date, no effect is claimed.',
    !isGap &&
      probability >= likelyChange &&
      'The interval still includes zero, because the change may have faded, and because what was to be expected grows less certain with time. An earlier end may give a sharper answer.',
  ]);
}

function sizeFindings({ series, gaps: { effect } }: Evidence, say: Phrases): string[] {
  const { observed, expected, average, cumulative, relative, periods } = effect;
  const [seen, foreseen] = say.levels([observed, expected.median]);
  const direction = average.median > 0 ? 'higher' : 'lower';
  return sentences([
    `Over ${say.periods(periods)} the series averaged ${seen}, against an expected ${foreseen}. With 90% probability it was from ${say.between(average)} than it would have been.`,
    cumulative &&
      periods > 1 &&
      (excludesZero(cumulative)
        ? `In total it was ${say.amount(Math.abs(cumulative.median), cumulative)} ${direction} than expected (90% interval: ${say.between(cumulative)}).`
        : `In total it was anywhere from ${say.between(cumulative)} than expected.`),
    !relative &&
      `No percentage is given, because ${isTemperature(series) ? 'a temperature’s zero is arbitrary' : 'what was to be expected could be too near zero for one to mean anything'}.`,
  ]);
}

function placeboFinding({ placebos, spec, window, dates, gaps }: Evidence, say: Phrases): string | false {
  if (!placebos || spec.placebos === 0) return false;
  if (placebos.length === 0)
    return 'There is too little history before the date to repeat the analysis at earlier dates, so no placebo checks this answer.';
  const length = dates.indexOf(placebos[0].end) - dates.indexOf(placebos[0].date) + 1;
  const shorter = length < window.to - window.from ? `, over only ${say.periods(length)}` : '';
  const opening = `Repeated at ${placebos.length === 1 ? 'an earlier date' : `${placebos.length} earlier dates`}${shorter}, the analysis finds`;
  const claimed = placebos.filter((placebo) => placebo.claimed).map(({ date }) => say.brief(date));
  if (claimed.length === 0) return `${opening} no effect, as it should.`;
  const meaning = placebosFail(placebos, gaps.effect.average)
    ? 'The series moves in ways that the model does not expect, so the interval may be too narrow.'
    : 'That is less than half the size of this one.';
  return `${opening} an effect from ${listInWords(claimed)}. ${meaning}`;
}

function notesOf({ series, spec, window, gaps: { effect }, model }: Evidence, say: Phrases): string[] {
  const length = window.to - window.from;
  const present = presentValues(series.values.subarray(window.from, window.to)).length;
  return sentences([
    ...series.notes,
    ...model.notes,
    model.account && `Fitted to the periods before the date: ${model.account}`,
    present < length && `The figures leave out ${say.periods(length - present)} with no value.`,
    effect.periods < present &&
      `The figures leave out ${say.periods(present - effect.periods)} in which a control is missing.`,
    !effect.cumulative &&
      spec.total === undefined &&
      'No total is given, because the series does not look like something that adds up over time. Ask for the total if it does.',
    say.isLogarithm && 'Percentages refer to the series before its logarithm was taken.',
  ]);
}

type Words = Pick<Effect, 'headline' | 'verdict' | 'findings' | 'assumption' | 'controls' | 'notes' | 'warnings'>;

export function describeEffect(evidence: Evidence): Words {
  const { gaps, change, rowsBefore, choice, model } = evidence;
  const say = phrasesOf(evidence);
  const found = verdictOf(gaps, change.probability, rowsBefore);
  const doubt = doubtOf(evidence, found, say);
  const used = usedControls(choice).length;
  const untouched = used ? `, and that the change did not touch the control${used > 1 ? 's' : ''}` : '';
  return {
    headline: capitalised(headlineOf(evidence, found, doubt, say)),
    verdict:
      doubt || (found === 'none' && (change.nearby || evidence.shiftedAgainAt !== undefined)) ? 'unclear' : found,
    findings: sentences([
      ...changeFindings(evidence, found, say),
      ...sizeFindings(evidence, say),
      placeboFinding(evidence, say),
      controlFinding(evidence),
    ]),
    assumption: `To call a gap the effect of your change, you must assume that nothing else began to move the series ${say.atTheDate}${untouched}.`,
    controls: controlAccounts(evidence, say),
    notes: notesOf(evidence, say),
    warnings: sentences([
      ...controlWarnings(evidence, say),
      ...model.warnings,
      !model.allowsBreaks &&
        'With these settings the model allows for no new break, so the interval may be too narrow.',
    ]),
  };
}
