import { addFilter, setFilter } from '@alidade/workspace';
import { type Comparison, inRounds, longestTask, median, requireAgreement } from './comparison.ts';
import { inKepler, KEPLER } from './in-kepler.ts';
import { dispatch, type EngineName, firstLayer, inWorkbench, openFile, type Timing } from './in-workbench.ts';
import { pointsCsv, sized } from './inputs.ts';
import type { Memory, Tab } from './tab.ts';

/** How many points are drawn, and the sum of their coordinates. */
type Drawn = [count: number, sum: number];
type Run = { load: Timing; memory: Memory; changes: Timing[]; drawn: Drawn[]; joining?: number };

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

/** The least that any reader on this engine does: it guesses types from a sample, makes no geometry and no layer. */
async function readBare({ page, choose }: Tab, path: string): Promise<{ handOver: number; all: number }> {
  await choose(path);
  return page.evaluate(async () => {
    const start = performance.now();
    const added = await alidade.engine.addFile('points.csv', bench.file());
    const handOver = performance.now() - start;
    await alidade.engine.query(`CREATE TABLE bare AS FROM read_csv('${added}')`);
    await alidade.engine.query('SELECT lng, lat FROM bare');
    return { handOver, all: performance.now() - start };
  });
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
  const ourRun = (engine: EngineName) => (): Promise<Run> =>
    inWorkbench(engine, async (tab) => ({ ...(await runAlidade(tab, path)), joining: await joinToCounties(tab) }));
  const bareRun = (engine: EngineName) => (): ReturnType<typeof readBare> =>
    inWorkbench(engine, (tab) => readBare(tab, path));
  const runs = await inRounds({
    kepler: () => inKepler((tab) => runKepler(tab, path)),
    wasm: ourRun('wasm'),
    native: ourRun('native'),
  });
  const bare = await inRounds({ wasm: bareRun('wasm'), native: bareRun('native') });
  const unguided = await inKepler((tab) => openInKepler(tab, path));

  return (['wasm', 'native'] as const).flatMap((engine): Comparison[] => {
    for (const { drawn } of runs[engine]) {
      for (const [step, [count, sum]] of drawn.entries()) {
        const [otherCount, otherSum] = runs.kepler[0].drawn[step];
        const holds = count === otherCount && Math.abs(sum - otherSum) < 1e-9 * Math.abs(sum);
        requireAgreement(holds, `${count} points that sum to ${sum}, against ${otherCount} and ${otherSum}`);
      }
    }
    const compare = (
      what: string,
      figures: (run: Run) => number | number[],
      more?: Partial<Comparison>,
    ): Comparison => ({
      work: `${engine}: ${what}`,
      peer: KEPLER,
      ours: median(runs[engine].flatMap(figures)),
      theirs: median(runs.kepler.flatMap(figures)),
      ...more,
    });
    const load = (run: Run): number => run.load.ms;
    const agreement = 'the same count of points and sum of coordinates';
    const bareRead = { peer: "that engine's bare read_csv", theirs: median(bare[engine].map(({ all }) => all)) };
    const tasks = runs[engine].flatMap(({ load, changes, joining = 0 }) => [
      joining,
      ...[load, ...changes].map(({ longest }) => longest),
    ]);
    return [
      compare(`${sized(rows)}-row CSV of points to layer data`, load, {
        agreement,
        target: engine === 'wasm' ? 7 : 15,
      }),
      compare('the same', load, { peer: `${KEPLER} choosing its own layers`, theirs: unguided }),
      compare('the same', load, bareRead),
      {
        work: `${engine}: just handing the file to the engine`,
        ours: median(bare[engine].map(({ handOver }) => handOver)),
      },
      compare('JS heap after that', ({ memory }) => memory.heap, { unit: 'MB', target: 10 }),
      compare('ArrayBuffers of the page', ({ memory }) => memory.buffers, { unit: 'MB' }),
      compare('the whole tab', ({ memory }) => memory.tab, { unit: 'MB' }),
      compare('change a category filter', ({ changes }) => changes.slice(1).map(({ ms }) => ms), {
        agreement,
        target: 50,
      }),
      longestTask(`${engine}: those, and a spatialJoin`, tasks),
    ];
  });
}
