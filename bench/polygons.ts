import { type Comparison, inRounds, longestTask, median, requireAgreement } from './comparison.ts';
import { inKepler, KEPLER } from './in-kepler.ts';
import { type EngineName, inWorkbench } from './in-workbench.ts';
import { CORNERS, polygonsGeoJson, sized } from './inputs.ts';
import type { Tab } from './tab.ts';

type Run = { ms: number; triangles: number; longest?: number };

async function runKepler({ page, choose }: Tab, path: string, least: number): Promise<Run> {
  await choose(path);
  return page.evaluate(async (least) => {
    const dataId = `polygons-${least}`;
    // Filled and not outlined, as Alidade draws so many.
    const config = {
      dataId,
      isVisible: true,
      columns: { geojson: '_geojson' },
      visConfig: { filled: true, stroked: false },
    };
    const map = { version: 'v1', config: { visState: { layers: [{ id: dataId, type: 'geojson', config }] } } };
    const drawn = bench.drawn(least);
    const start = performance.now();
    const data = KeplerGl.processGeojson(JSON.parse(await bench.file().text()));
    const options = { keepExistingConfig: true, centerMap: true };
    store.dispatch(KeplerGl.addDataToMap({ datasets: { info: { id: dataId }, data }, config: map, options }));
    const { count, at } = await drawn;
    return { ms: at - start, triangles: count / 3 };
  }, least);
}

async function runAlidade({ page, choose }: Tab, path: string, least: number): Promise<Run> {
  await choose(path);
  return page.evaluate(async (least) => {
    await bench.map.idle();
    const drawn = bench.drawn(least);
    const start = performance.now();
    const { longest } = await bench.time(() => alidade.addFiles([bench.file()]));
    const { count, at } = await drawn;
    return { ms: at - start, triangles: count / 3, longest };
  }, least);
}

/**
 * kepler.gl leaves triangulation to deck.gl's first frame, so both clocks stop when WebGL is handed the triangles. A few
 * polygons go first, so that neither pays for compiling its shaders.
 */
export async function comparePolygons(scale: number): Promise<Comparison[]> {
  const count = Math.round(200_000 * scale);
  const indices = (polygons: number): number => polygons * (CORNERS - 2) * 2;
  const [few, all] = [await polygonsGeoJson(100), await polygonsGeoJson(count)];
  const both = (run: typeof runKepler) => async (tab: Tab) => {
    await run(tab, few, indices(100));
    await tab.rest();
    return run(tab, all, indices(count));
  };
  const runs = await inRounds({
    kepler: () => inKepler(both(runKepler)),
    wasm: () => inWorkbench('wasm', both(runAlidade)),
    native: () => inWorkbench('native', both(runAlidade)),
  });
  const time = (of: Run[]): number => median(of.map(({ ms }) => ms));
  const [{ triangles }] = runs.kepler;
  const comparisons: Comparison[] = [];
  for (const engine of ['wasm', 'native'] as EngineName[]) {
    for (const run of runs[engine])
      requireAgreement(run.triangles === triangles, `${run.triangles} triangles against ${triangles}`);
    comparisons.push(
      {
        work: `${engine}: ${sized(count)} polygons from GeoJSON to triangles`,
        peer: KEPLER,
        ours: time(runs[engine]),
        theirs: time(runs.kepler),
        target: 3,
        agreement: `${triangles.toLocaleString('en-US')} triangles each`,
      },
      longestTask(
        `${engine}: that`,
        runs[engine].map(({ longest = 0 }) => longest),
      ),
    );
  }
  return comparisons;
}
