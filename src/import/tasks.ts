import type { FileRequest } from './read-file.ts';
import { emptyPanelReading, type PanelChoices, type PanelReading } from './reading.ts';

/** What a worker does to read many series. The reader is loaded only when it is needed. */
export const panelTasks = {
  async readPanel(request: FileRequest<PanelChoices>): Promise<PanelReading> {
    const [{ openFile }, { readPanel }] = await Promise.all([
      import('./read-file.ts'),
      import('./panel/read-panel.ts'),
    ]);
    const opened = await openFile(request);
    return 'message' in opened ? { ...emptyPanelReading(), problem: opened } : readPanel(opened, request.choices);
  },

  async readPanelData({ file, choices }: { file: Uint8Array; choices: unknown }) {
    const { readPanelData } = await import('./panel/panel-data.ts');
    return readPanelData(file, choices);
  },

  async panelOfData({ data, choices }: { data: unknown; choices: unknown }) {
    const { panelOfData } = await import('./panel/panel-data.ts');
    return panelOfData(data, choices);
  },
};
