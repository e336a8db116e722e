import { describeTable, type Engine, quoteIdentifier, quoteLiteral, withRowId } from '@alidade/engine';
import { addLayer, addStep, batch, createCell, createStore, emptyDocument, loadDocument } from '@alidade/workspace';

/** The least that a map needs, on a real engine. `queries` lists what was asked of it. */
export function createSource(engine: Engine) {
  const store = createStore();
  const datasets = createCell({});
  const queries: string[] = [];
  const steps = () =>
    Object.values(datasets.get()).map(({ id, credit }) => ({
      id,
      name: id,
      credit,
      source: { kind: 'sql', sql: '', inputs: {} },
    }));

  /** The dataset's id is its name. With `csv`, the query reads it as `csv`. */
  async function add(name: string, { sql, csv, credit }: { sql: string; csv?: string; credit?: string }) {
    const path = csv && (await engine.addFile('data.csv', new Blob([csv])));
    const prefix = path ? `WITH csv AS (FROM read_csv(${quoteLiteral(path)})) ` : '';
    const table = quoteIdentifier(name);
    await engine.query(`CREATE OR REPLACE TABLE ${table} AS ${prefix}${sql}`);
    const info = await describeTable(engine, name);
    const { from, id: rowId } = withRowId(name, info.columns);
    const isNew = !(name in datasets.get());
    datasets.set({ ...datasets.get(), [name]: { ...info, id: name, name, from, rowId, table, credit } });
    if (isNew) store.dispatch(addStep(steps().at(-1)));
    return datasets.get()[name];
  }

  /** Replaces all but the datasets. Layers go from the bottom up, and a layer's id is its type unless given. */
  function show(layers, document = {}) {
    store.dispatch(loadDocument({ ...emptyDocument(), steps: steps(), mapStyle: { basemap: 'none' }, ...document }));
    store.dispatch(batch(layers.map((layer) => addLayer({ id: layer.type, label: layer.type, ...layer }))));
  }

  const listed = (method) => (sql, options) => {
    queries.push(sql);
    return engine[method](sql, options);
  };
  return {
    ...store,
    engine: { ...engine, query: listed('query'), stream: listed('stream') },
    datasets,
    services: createCell({}),
    queries,
    add,
    show,
  };
}
