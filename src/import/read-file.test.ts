import { expect, test, vi } from 'vitest';
import { limits } from './limits.ts';
import { readFile } from './read-file.ts';

function watchedFile(text = 'Year,a,b\n2001,1,4\n2002,2,5\n2003,3,7') {
  const file = new Blob([text]);
  return { file, load: vi.spyOn(file, 'arrayBuffer') };
}

test('loads a file once, however many copies of it arrive', async () => {
  const [first, copy, other] = [watchedFile(), watchedFile(), watchedFile('Year,b\n2001,8\n2002,9\n2003,6')];
  await readFile({ id: 'one', file: first.file, choices: {} });
  const again = await readFile({ id: 'one', file: copy.file, choices: { column: 'b' } });
  expect([...again.series.values]).toEqual([4, 5, 7]);
  expect(copy.load).not.toHaveBeenCalled();
  const next = await readFile({ id: 'two', file: other.file, choices: { column: 'b' } });
  expect([...next.series.values]).toEqual([8, 9, 6]);
});

test('refuses a file past the limit without loading it', async () => {
  const { file, load } = watchedFile();
  vi.spyOn(file, 'size', 'get').mockReturnValue(limits.bytes + 1);
  expect((await readFile({ id: 'huge', file, choices: {} })).problem.message).toMatch(/65 MB, past the limit of 64 MB/);
  expect(load).not.toHaveBeenCalled();
});

test('says so when a file cannot be opened', async () => {
  const { file, load } = watchedFile();
  load.mockRejectedValue(new Error('Gone'));
  expect((await readFile({ id: 'gone', file, choices: {} })).problem.message).toMatch(/Choose it again/);
});
