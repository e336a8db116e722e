import { addFilter, setFilter } from '@alidade/workspace';
import { type Comparison, longestTask, median, requireAgreement } from './comparison.ts';
import { inKepler, KEPLER } from './in-kepler.ts';
import { dispatch, type EngineName, firstLayer, inWorkbench, openFile, type Timing } from './in-workbench.ts';
import { pointsCsv, sized } from './inputs.ts';
import type { Memory, Tab } from './tab.ts';

/** How many points are drawn, and the sum of their coordinates. */
type Drawn = [count: number, sum: number];
type Run = { load: Timing; memory: Memory; changes: Timing[]; drawn: Drawn[] };

/** The filter is set to the first, and then changed to each of the others. */
const KINDS = [['bus'], ['car', 'taxi'], ['bike'], ['walk', 'bus'], ['taxi'], ['bike', 'car']];

const POINT_LAYER = {
  id: 'points',
  type: 'point',
  config: { dataId: 'points', isVisible: true, columns: { lat: 'lat', lng: 'lng' } },
};

/** Given no layer, kepler.gl makes one of points and one of trips, from the id and the time. */
async function openInKepler({ page, choose }: Tab, path: string, layer?: object): Promise<number> {
  await choose(path);
  return page.evaluate(async (layer) => {
    const ready = bench.until(store, () => visState().layerData[0]?.data);
    const start = performance.now();
    const data = KeplerGl.processCsvData(await bench.file().text());
    const config = layer && { version: 'v1', config: { visState: { layers: [layer] } } };
    store.dispatch(KeplerGl.addDataToMap({ datasets: { info: { id: 'points' }, data }, config }));
    return (await ready) - start;
  }, layer);
}

async function runKepler(tab: Tab, path: string): Promise<Run> {
  const { page } = tab;
  const readDrawn = (): Promise<Drawn> =>
    page.evaluate(() => {
      const { data } = visState().layerData[0];
      return [data.length, data.reduce((sum, { position }) => sum + position[0] + position[1], 0)];
    });
  const frames = (): Promise<void> =>
    page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    });
  const ms = await openInKepler(tab, path, POINT_LAYER);
  await frames();
  const run: Run = { load: { ms, longest: 0 }, memory: await tab.memory(), changes: [], drawn: [await readDrawn()] };
  await page.evaluate(() => {
    store.dispatch(KeplerGl.addFilter('points'));
    store.dispatch(KeplerGl.setFilter(0, 'name', 'kind'));
  });
  for (const kinds of KINDS) {
    await frames();
    const ms = await page.evaluate((kinds) => {
      const start = performance.now();
      store.dispatch(KeplerGl.setFilter(0, 'value', kinds));
      return performance.now() - start;
    }, kinds);
    run.changes.push({ ms, longest: 0 });
    run.drawn.push(await readDrawn());
  }
  return run;
}

async function runAlidade(tab: Tab, path: string): Promise<Run> {
  const readDrawn = (): Promise<Drawn> =>
    tab.page.evaluate(() => {
      const { data, rows } = bench.scene();
      let [count, sum] = [0, 0];
      for (let point = 0; point < data.rows.length; point++) {
        if (rows.keep?.passes[rows.keep.codes[data.rows[point]]] === 0) continue;
        count++;
        sum += data.coordinates[point * 2] + data.coordinates[point * 2 + 1];
      }
      return [count, sum];
    });
  const load = await openFile(tab, path);
  const run: Run = { load, memory: await tab.memory(), changes: [], drawn: [await readDrawn()] };
  const { datasetId } = await firstLayer(tab);
  for (const [step, value] of KINDS.entries()) {
    const filter = { id: 'kind', datasetId, kind: 'category', column: 'kind', value } as const;
    run.changes.push(await dispatch(tab, step === 0 ? addFilter(filter) : setFilter('kind', { value })));
    run.drawn.push(await readDrawn());
  }
  return run;
}

function joinToCounties({ page }: Tab): Promise<number> {
  return page.evaluate(async () => {
    const [{ name }] = Object.values(alidade.datasets.get());
    const quiet = { autoCreateLayers: false, centerMap: false };
    const { dataset } = await alidade.runTool('boundaries', { level: 'usCounty' }, quiet);
    const start = performance.now();
    await alidade.runTool('spatialJoin', { datasetName: dataset.name, joinDatasetName: name }, quiet);
    return bench.longestTask(start, performance.now());
  });
}

/** A CSV of points: opening it, the memory after that, and changing a category filter. */
export async function comparePoints(scale: number): Promise<Comparison[]> {
  const rows = Math.round(1_000_000 * scale);
  const path = await pointsCsv(rows);
  const theirs = await inKepler((tab) => runKepler(tab, path));
  const unguided = await inKepler((tab) => openInKepler(tab, path));
  const change = ({ changes }: Run): number => median(changes.slice(1).map(({ ms }) => ms));
  const comparisons: Comparison[] = [];
  for (const engine of ['wasm', 'native'] as EngineName[]) {
    const [ours, joining] = await inWorkbench(
      engine,
      async (tab) => [await runAlidade(tab, path), await joinToCounties(tab)] as const,
    );
    for (const [step, [count, sum]] of ours.drawn.entries()) {
      const [otherCount, otherSum] = theirs.drawn[step];
      const holds = count === otherCount && Math.abs(sum - otherSum) < 1e-9 * Math.abs(sum);
      requireAgreement(holds, `${count} points that sum to ${sum}, against ${otherCount} and ${otherSum}`);
    }
    const same = { peer: KEPLER, agreement: 'the same count of points and sum of coordinates' };
    const memory = (what: string, part: keyof Memory, target?: number): Comparison => {
      return {
        work: `${engine}: ${what}`,
        peer: KEPLER,
        unit: 'MB',
        ours: ours.memory[part],
        theirs: theirs.memory[part],
        target,
      };
    };
    comparisons.push(
      {
        ...same,
        work: `${engine}: ${sized(rows)}-row CSV of points to layer data`,
        ours: ours.load.ms,
        theirs: theirs.load.ms,
        target: engine === 'wasm' ? 7 : 15,
      },
      { work: `${engine}: the same`, peer: `${KEPLER} choosing its own layers`, ours: ours.load.ms, theirs: unguided },
      memory('JS heap after that', 'heap', 10),
      memory('ArrayBuffers of the page', 'buffers'),
      memory('the whole tab', 'tab'),
      { ...same, work: `${engine}: change a category filter`, ours: change(ours), theirs: change(theirs), target: 50 },
      longestTask(`${engine}: those, and a spatialJoin`, [
        joining,
        ...[ours.load, ...ours.changes].map(({ longest }) => longest),
      ]),
    );
  }
  return comparisons;
}
