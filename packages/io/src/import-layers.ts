import { AlidadeError } from '@alidade/core';
import { type Engine, quoteIdentifier } from '@alidade/engine';
import type { SourceLayer } from './file-format.ts';
import { claimName } from './file-name.ts';
import { buildTable } from './load/build-table.ts';
import { Staging } from './load/staging.ts';
import { createContext, type Reading } from './open-source.ts';
import type { ImportedTable } from './source-file.ts';
import { listed, shown } from './wording.ts';

/** Makes a table of each wanted layer, all or nothing. */
export async function importLayers(
  engine: Engine,
  layers: SourceLayer[],
  names: { given?: string; fromFile: string },
  reading: Reading,
): Promise<ImportedTable[]> {
  const wanted = chooseLayers(layers, reading.options.part);
  const staging = new Staging(engine, await engine.connect(), reading);
  try {
    const tables: ImportedTable[] = [];
    for (const layer of wanted) {
      const context = createContext(reading);
      const table = await buildTable(staging, layer, context);
      const part = layers.length > 1 || layer.name ? layer.part : reading.options.part;
      tables.push({
        ...table,
        ...(part === undefined ? {} : { part }),
        used: part === undefined ? table.used : { ...table.used, part },
      });
    }
    const existing = await staging.rows(
      'SELECT table_name FROM information_schema.tables WHERE table_schema = current_schema() AND table_catalog = current_database()',
    );
    const taken = new Set(existing.map(([name]) => String(name).toLowerCase()));
    for (const [index, table] of tables.entries()) {
      const { name: own, part, main } = wanted[index];
      const base = names.given ?? names.fromFile;
      const usual = own ?? (layers.length === 1 || main ? base : `${base}_${part}`);
      const wish = wanted.length === 1 ? (names.given ?? usual) : usual;
      const name = claimName(wish, taken);
      if (name !== wish)
        table.notices.push({
          level: 'info',
          code: 'renamed-table',
          message: `${shown(wish)} is taken, so the table is ${shown(name)}.`,
        });
      await staging.run(`ALTER TABLE ${quoteIdentifier(table.name)} RENAME TO ${quoteIdentifier(name)}`);
      staging.tables.add(name);
      table.name = name;
    }
    for (const { name } of tables) staging.tables.delete(name);
    return tables;
  } finally {
    await staging.clear();
  }
}

function chooseLayers(layers: SourceLayer[], part: string | undefined): SourceLayer[] {
  if (layers.length === 0) throw new AlidadeError('empty-file', 'The file holds no table and no features.');
  if (part === undefined) return layers;
  const found = layers.find((layer) => layer.part === part);
  if (found) return [found];
  const parts = layers.flatMap((layer) => layer.part ?? []);
  const others = parts.length > 0 ? `It has ${listed(parts)}.` : 'It has only one.';
  throw new AlidadeError('unknown-part', `The file has no layer or sheet ${shown(part)}. ${others}`, {
    details: { parts },
  });
}
