import { setMapStyle } from '@alidade/workspace';
import { startNative, startWorkbench } from '../apps/workbench/e2e/workbench.ts';
import { openTab, type Tab } from './tab.ts';

export type EngineName = 'native' | 'wasm';

/** `ms` runs until every layer has its data, and `longest` is the main thread's longest task in that time (0 if under 50 ms). */
export type Timing = { ms: number; longest: number };

const HELPERS = `(() => {
  const map = document.querySelector('[data-map-state]').alidadeMap;
  bench.map = map;
  bench.scene = () => map.shown.layers[0].scene;
  bench.time = async (act) => {
    const before = map.shown.layers[0]?.scene;
    const ready = bench.until(map.state, () => {
      const [layer] = map.shown.layers;
      return layer && !layer.busy && (layer.problem || layer.scene !== before);
    });
    const start = performance.now();
    await act();
    const end = await ready;
    if (map.shown.layers[0].problem) throw new Error(map.shown.layers[0].problem.message);
    await map.idle();
    return { ms: end - start, longest: await bench.longestTask(start, end) };
  };
})()`;

/**
 * The built workbench, with its engine booted and its first map shown. `files` are opened by the command.
 * Without them the basemap is then turned off, as kepler.gl has none.
 */
export async function inWorkbench<Result>(
  engine: EngineName,
  use: (tab: Tab, server: { pid?: number }) => Promise<Result>,
  files?: string[],
): Promise<Result> {
  const server = await (files ? startNative(files) : startWorkbench(engine));
  const tab = await openTab();
  try {
    await tab.page.goto(server.url);
    await tab.page.waitForSelector(files ? '[data-map-state]' : '[data-map-state=idle]');
    await tab.page.evaluate(() => alidade.engine.query('SELECT 1').then(() => {}));
    await tab.page.evaluate(HELPERS);
    if (!files) {
      await tab.page.waitForFunction(() => bench.map.panes.list[0].deckReady);
      await tab.page.evaluate((command) => alidade.dispatch(command), setMapStyle({ basemap: 'none' }));
      await tab.rest();
    }
    return await use(tab, server);
  } finally {
    await tab.close();
    await server.close();
  }
}

export async function openFile({ page, choose }: Tab, path: string): Promise<Timing> {
  await choose(path);
  return page.evaluate(() => bench.time(() => alidade.addFiles([bench.file()])));
}

export function dispatch({ page }: Tab, command: object): Promise<Timing> {
  return page.evaluate((command) => bench.time(() => alidade.dispatch(command)), command);
}

export function firstLayer({ page }: Tab): Promise<{ id: string; datasetId: string }> {
  return page.evaluate(() => alidade.getState().document.layers[0]);
}
