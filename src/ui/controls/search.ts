const searchable = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The items whose name holds every word that was typed, whatever its case and accents. */
export function matching<Item>(items: Item[], typed: string, nameOf: (item: Item) => string): Item[] {
  const words = searchable(typed).split(/\s+/);
  return items.filter((item) => words.every((word) => searchable(nameOf(item)).includes(word)));
}
