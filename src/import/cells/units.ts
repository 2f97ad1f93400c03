// The units whose sizes are certain. Degrees are not among them, since a temperature and a change in one convert
// differently; nor are months, ounces, gallons, or KB, which may be 1,000 bytes or 1,024.

interface Unit {
  quantity: string;
  /** In the quantity's base unit. */
  size: number;
}

type Sizes = Record<string, number>;

// Normalising turns the micro sign into the Greek letter.
const small = { n: 1e-9, μ: 1e-6, u: 1e-6, m: 1e-3 };
const large = { '': 1, k: 1e3, M: 1e6, G: 1e9, T: 1e12, P: 1e15 };
const metric = { ...small, ...large, K: 1e3 };
const bytes = { ...large, Ki: 2 ** 10, Mi: 2 ** 20, Gi: 2 ** 30, Ti: 2 ** 40, Pi: 2 ** 50 };

const prefixed = (prefixes: Sizes, ...symbols: string[]): Sizes =>
  Object.fromEntries(
    symbols.flatMap((symbol) => Object.entries(prefixes).map(([prefix, size]) => [prefix + symbol, size])),
  );

const quantities: Record<string, Sizes> = {
  time: {
    ...prefixed(small, 's'),
    'msec millisecond milliseconds': 1e-3,
    's sec secs second seconds': 1,
    'min mins minute minutes': 60,
    'h hr hrs hour hours': 3600,
    'd day days': 86_400,
    'week weeks': 604_800,
  },
  mass: { ...prefixed(small, 'g'), g: 1, 'kg Kg KG': 1e3, 't tonne tonnes': 1e6, kt: 1e9, 'lb lbs': 453.59237 },
  length: { ...prefixed(small, 'm'), cm: 0.01, m: 1, 'km Km': 1e3, in: 0.0254, ft: 0.3048, mi: 1609.344 },
  area: { 'cm²': 1e-4, 'm²': 1, ha: 1e4, 'km²': 1e6 },
  volume: { 'ml mL cm³': 1e-3, 'cl cL': 0.01, 'l L': 1, 'hl hL': 100, 'm³': 1e3 },
  speed: { 'm/s': 3.6, 'km/h kph': 1, mph: 1.609344 },
  power: prefixed(metric, 'W'),
  energy: { ...prefixed(metric, 'Wh'), kwh: 1e3, J: 1 / 3600, kJ: 1 / 3.6, MJ: 1e3 / 3.6, GJ: 1e6 / 3.6 },
  voltage: prefixed(metric, 'V'),
  current: { ...prefixed(small, 'A'), A: 1, kA: 1e3 },
  frequency: prefixed(metric, 'Hz'),
  pressure: { Pa: 1, 'hPa mbar': 100, kPa: 1e3, bar: 1e5, MPa: 1e6, psi: 6894.757293168 },
  concentration: { ppb: 1, ppm: 1e3 },
  bytes: { ...prefixed(bytes, 'B'), 'byte bytes': 1 },
  byteRate: prefixed(bytes, 'B/s'),
  bitRate: prefixed({ ...large, K: 1e3 }, 'bps', 'b/s', 'bit/s'),
};

export const knownUnits = new Map<string, Unit>(
  Object.entries(quantities).flatMap(([quantity, sizes]) =>
    Object.entries(sizes).flatMap(([names, size]) => names.split(' ').map((name) => [name, { quantity, size }])),
  ),
);

export const isUnit = (text: string): boolean =>
  knownUnits.has(text.replace('\u00b5', 'μ')) || /^(°[CF]|KB)$/.test(text);

/** How many of `to` make one of `from`; NaN where that is not certain. */
export function conversionFactor(from: string, to: string): number {
  if (from === to) return 1;
  const [source, target] = [knownUnits.get(from), knownUnits.get(to)];
  return source && source.quantity === target?.quantity ? source.size / target.size : NaN;
}
