import { existsSync, readdirSync } from 'node:fs';
import type { Subject } from '../../testing/calibration.ts';
import { models } from '../list.ts';
import type { Model } from '../model.ts';

/** From the project's root, because `npm run validate` runs a bundled copy of this file. */
const modelsFolder = 'src/models';

type Variants = Record<string, Subject>;

async function subjectsIn(folder: string): Promise<[string, Variants]> {
  const declared: Record<string, Partial<Model>> = await import(`../${folder}/model.ts`);
  const { subjects }: { subjects?: Variants } = await import(`../${folder}/testing/simulation.ts`);
  const model = models.find(({ id }) => Object.values(declared).some((own) => own.id === id));
  if (!model) throw new Error(`The model in ${modelsFolder}/${folder} is not in the list of models.`);
  if (!subjects || Object.keys(subjects).length === 0)
    throw new Error(`${modelsFolder}/${folder}/testing/simulation.ts exports no subjects.`);
  return [model.id, subjects];
}

/** By model id and variant, everything that is calibrated: the `subjects` of each folder's `testing/simulation.ts`. */
export async function findSubjects(): Promise<Record<string, Variants>> {
  const folders = readdirSync(modelsFolder).filter((name) =>
    existsSync(`${modelsFolder}/${name}/testing/simulation.ts`),
  );
  const found = new Map(await Promise.all(folders.map(subjectsIn)));
  return Object.fromEntries(models.filter(({ id }) => found.has(id)).map(({ id }) => [id, found.get(id) ?? {}]));
}
