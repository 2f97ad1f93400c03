// Settles, from a whole column, what the signs and letters around its numbers mean: units, magnitudes or status flags.
import { fractionWhere, mostCommon, unique } from '../collections.ts';
import { isFlag, magnitudes, type WrittenNumber } from './number.ts';
import { conversionFactor, knownUnits } from './units.ts';

interface Scale {
  /** The power of ten that a magnitude such as k adds. */
  power: number;
  /** To the column's unit. */
  factor: number;
}

/** The unit that a number is written in, and the one that it cannot be converted to. Either may be none. */
interface Clash {
  own: string;
  other: string;
}

interface Conventions {
  units?: string;
  scaleOf: (written: WrittenNumber) => Scale | Clash;
}

const isPercentSign = (sign: string) => /[%‰]/.test(sign);
const isMagnitude = (suffix: string) => magnitudes.has(suffix.toLowerCase());
/** Zero is the same in every unit, and is often written with none. */
const isNonZero = ({ digits }: WrittenNumber) => /[1-9]/.test(digits);
const couldBeUnit = (suffix: string) => !isFlag(suffix) || knownUnits.has(suffix) || /^[CF]$/.test(suffix);

/** A lone M or B may be a flag or a unit, so it scales only in company. */
function usesMagnitudes(numbers: WrittenNumber[], suffixes: string[]): boolean {
  if (!suffixes.every((suffix) => isMagnitude(suffix) || isFlag(suffix))) return false;
  // Beside C, a K may be kelvins.
  if (suffixes.filter(isMagnitude).join() === 'K' && suffixes.includes('C')) return false;
  // Beside M, an m may be a thousandth.
  if (suffixes.includes('m') && suffixes.includes('M') && !numbers.some(({ sign }) => sign)) return false;
  return (
    suffixes.some((suffix) => /^(k|bn|mn|mio|mrd)$/i.test(suffix)) ||
    fractionWhere(numbers, ({ suffix }) => isMagnitude(suffix) && /^[A-Z]/.test(suffix)) > 0.9
  );
}

/** The suffixes that are units, in order of appearance. The s of "1.2 s" is one beside "950 ms", and a flag beside "950". */
function unitsAmong(numbers: WrittenNumber[], suffixes: string[]): string[] {
  const possible = suffixes.filter(couldBeUnit);
  if (!possible.every(isFlag)) return possible;
  const isEverywhere = numbers.every((written) => !isNonZero(written) || possible.includes(written.suffix));
  const quantities = unique(possible.map((suffix) => knownUnits.get(suffix)?.quantity));
  return isEverywhere && quantities.length === 1 ? possible : [];
}

/** `numbers` are all of the column's, in the file's order. */
export function conventionsOf(numbers: WrittenNumber[]): Conventions {
  const suffixes = unique(numbers.map(({ suffix }) => suffix)).filter(Boolean);
  const scales = usesMagnitudes(numbers, suffixes);
  const units = scales ? [] : unitsAmong(numbers, suffixes);
  const counted = numbers.filter(isNonZero);
  const unit = fractionWhere(counted, ({ suffix }) => units.includes(suffix)) >= 0.5 ? units[0] : '';
  const signed = numbers.filter(({ sign }) => sign);
  const sign = mostCommon(signed.map((written) => written.sign)) ?? '';
  const isPercent = fractionWhere(numbers, (written) => isPercentSign(written.sign)) > 0.5;
  // Printed tables often give the sign on the first row alone.
  const isSignedOnce = signed.length === 1 && signed[0] === numbers[0] && !unit && !suffixes.includes('bp');
  const signedSuffixes = new Set(signed.map(({ suffix }) => suffix));
  // Beside $1.2m, a bare 950,000 or 3b is on another scale.
  const needsUnit = isMagnitude(unit) || units.some((each) => conversionFactor(each, unit) !== 1);
  // C and F, or s and d, could as well be flags.
  const isDoubtful = (suffix: string) => suffix.length === 1 && isFlag(suffix);
  const mayBeFlags = units.every(isDoubtful);

  const scaleOf = (written: WrittenNumber): Scale | Clash => {
    const { suffix } = written;
    if (written.sign && written.sign !== sign) return { own: written.sign, other: sign };
    if (isNonZero(written) && !isSignedOnce) {
      if (isPercentSign(written.sign) !== isPercent)
        return { own: written.sign || suffix, other: isPercent ? sign : unit };
      // 95p beside £1.20, or 300 RUB beside $5.
      const isOtherMoney = sign && !written.sign && (/^[pc]$/.test(suffix) || units.includes(suffix));
      if (isOtherMoney && !signedSuffixes.has(suffix)) return { own: suffix, other: sign };
    }
    if (scales) return { power: magnitudes.get(suffix.toLowerCase()) ?? 0, factor: 1 };
    if (!units.includes(suffix))
      return unit && needsUnit && isNonZero(written)
        ? { own: isMagnitude(suffix) ? suffix : '', other: unit }
        : { power: 0, factor: 1 };
    const factor = mayBeFlags && suffix !== unit ? NaN : conversionFactor(suffix, unit);
    return Number.isNaN(factor) ? { own: suffix, other: unit } : { power: 0, factor };
  };
  const stated = [
    isSignedOnce || signed.length >= counted.length / 2 ? sign : '',
    mayBeFlags && unit !== 's' ? '' : unit,
  ];
  return { units: stated.filter(Boolean).join(' ') || undefined, scaleOf };
}
