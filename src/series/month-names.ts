// English, German, French, Spanish, Italian, Portuguese, Dutch, the Nordic languages, Polish, Romanian, Hungarian,
// Turkish, Russian and Greek, without accents. Czech and Croatian are left out: they give some of the Polish names to
// other months.
const names = [
  'january januar janner janvier enero gennaio janeiro januari tammikuu styczen stycznia ianuarie ocak январь января ιανουαριος',
  'february februar fevrier febrero febbraio fevereiro februari helmikuu luty lutego februarie subat февраль февраля φεβρουαριος',
  'march marz maerz mrz mars marzo marco maart mrt marts maaliskuu marzec marca martie marcius март марта μαρτιος',
  'april avril abril aprile huhtikuu kwiecien kwietnia aprilie aprilis nisan апрель апреля απριλιος',
  'may mai mayo maggio maio mei maj toukokuu maja majus mayıs маи мая μαιος',
  'june juni juin junio giugno junho kesakuu czerwiec czerwca iunie junius haziran июнь июня ιουνιος',
  'july juli juillet julio luglio julho heinakuu lipiec lipca iulie julius temmuz июль июля ιουλιος',
  'august aout agosto augustus augusti elokuu sierpien sierpnia augusztus agustos август августа αυγουστος',
  'september septembre septiembre setiembre settembre setembro syyskuu wrzesien wrzesnia septembrie szeptember eylul сентябрь сентября σεπτεμβριος',
  'october oktober octobre octubre ottobre outubro lokakuu pazdziernik pazdziernika octombrie ekim октябрь октября οκτωβριος',
  'november novembre noviembre novembro marraskuu listopad listopada noiembrie kasım ноябрь ноября νοεμβριος',
  'december dezember decembre diciembre dicembre dezembro desember joulukuu grudzien grudnia decembrie aralık декабрь декабря δεκεμβριος',
];

function indexByPrefix(): Map<string, number> {
  const months = new Map<string, number>();
  names.forEach((spellings, index) => {
    for (const name of spellings.split(' ')) {
      for (let length = 3; length <= name.length; length++) {
        if (length > 5 && length < name.length) continue;
        const prefix = name.slice(0, length);
        months.set(prefix, (months.get(prefix) ?? index + 1) === index + 1 ? index + 1 : 0);
      }
    }
  });
  // Finnish November also starts this way, but nobody shortens it so.
  return months.set('mar', 3);
}

const months = indexByPrefix();

/** Lower case, with no accents and with full-width and no-break characters made plain. */
export function fold(text: string): string {
  return (/[^ -~]/.test(text) ? text.normalize('NFKD').replace(/\p{M}/gu, '') : text).toLowerCase();
}

/** 1 to 12 for a folded month name, whole or shortened; 0 for any other word. */
export const monthOfName = (word: string): number => months.get(word) ?? 0;
