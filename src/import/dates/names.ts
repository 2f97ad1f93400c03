// What columns of dates, and of their parts, are called in the main European languages.
import { fold } from '../../series/month-names.ts';

const words = {
  year: 'year|years|yr|yyyy|yy|fy|jahr|annee|an|ano|anno|anio|jaar|ar|aar|vuosi|rok|ev|год',
  half: 'half|halbjahr|semester|semestre',
  quarter: 'quarter|qtr|qrt|q|quartal|trimestre|kwartaal|kvartal|kwartal|квартал',
  month: 'month|mon|mo|mm|mth|mnth|monat|mois|mes|mese|maand|manad|maned|kuukausi|miesiac|месяц',
  week: 'week|wk|woche|kw|semaine|semana|settimana|vecka|uge|uke|viikko|tydzien',
  day: 'day|dd|dy|tag|jour|dia|giorno|dag|dzien|день',
  dayOfYear: 'doy|yday|jday|julian',
  hour: 'hour|hr|hh|stunde|heure|hora|ora|uur',
  minute: 'minute|min|minuto',
  date: 'dates?|datum|fecha|data|dato|дата|time|datetime|timestamp|period|periode|periodo|perioden|zeit|zeitraum|tid|temps|tiempo|epoch|yyyymmdd(?:hh(?:mm|mi)?(?:ss)?)?',
};

export type DatePart = keyof typeof words;

const entries = Object.entries(words) as [DatePart, string][];
const exactly = entries.map(([part, names]) => [part, new RegExp(`^(?:${names})$`)] as const);
const qualifiers =
  /^(calendar|fiscal|financial|iso|obs|observation|ref|reference|decimal|of|the|number|no|nr|num|ending|utc|and)$/;

function wordsOf(name: string): string[] {
  return fold(name.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')).match(/[\p{L}\d]+/gu) ?? [];
}

/** The part of a date that a heading names outright, as "Year", "REF_DATE" and "Time period" do. */
export function partNamed(name: string): DatePart | undefined {
  if (name.length > 40) return undefined;
  if (/^(day.?of.?(the )?year|julian.?day)$/i.test(name)) return 'dayOfYear';
  const parts = wordsOf(name)
    .filter((word) => !qualifiers.test(word))
    .map((word) => exactly.find(([, pattern]) => pattern.test(word))?.[0]);
  if (!parts.length || parts.length > 4 || parts.includes(undefined)) return undefined;
  return unanimous(parts) ?? 'date';
}

const unanimous = (parts: (DatePart | undefined)[]) =>
  parts.every((part) => part === parts[0]) ? parts[0] : undefined;

/** Whether a heading suggests dates, as "Trade date" and "yearmonth" do. */
export function hintsAtDates(name: string): boolean {
  if (partNamed(name)) return true;
  return (
    name.length < 40 &&
    /date|datum|fecha|time|period|year|yyyy|month|quarter|week|jahr|ed[_ ]?at$/i.test(name) &&
    !/\d|\bper\b/i.test(name)
  );
}

/** Dates of publication, which are not the dates of the observations. */
export const namesPublication = (name: string): boolean =>
  /releas|updat|revis|publi|vintage|real.?time|export|download|creat|modifi|generat|\bstand\b/i.test(name);

/** Rows and columns that sum up the others. */
export const namesSummary = (text: string): boolean =>
  /\b(total|totals|totale|totaal|subtotal|sum|summe|somme|suma|\w*gesamt|average|avg|mean|median|mittel\w*|\w*durchschnitt|moyenne|media|promedio|min|max|minimum|maximum|std|count|annual|ytd|change|growth)\b/i.test(
    text,
  );
