import { type Dataset, type Layer, type Selection, setUi, setView } from '@alidade/workspace';
import { STREETS } from '../basemap/basemaps.ts';
import { frameOf } from '../in-view/frame.ts';
import { findLayerType } from '../layers/layer-types.ts';
import { describeRow } from '../scene/describe.ts';
import { LayerLoader } from '../scene/layer-loader.ts';
import type { Scene } from '../scene/scene.ts';
import { creditsOf, filterRings, type MapSource } from './map-source.ts';
import type { Stage, StageLayer } from './stage.ts';
import { tightenView } from './tighten-view.ts';

/** What a click selects. The cells of a dataset that is not loaded whole select nothing. */
function conditionFor({ cells, features }: Scene, dataset: Dataset, row: number): string | undefined {
  if (cells) return cells.where?.(row);
  return features ? features.where(row) : `${dataset.rowId} IN (${row})`;
}

export function workspaceStage(source: MapSource): Stage {
  const { engine } = source;
  const loaders = new Map<string, LayerLoader>();
  const listeners = new Set<() => void>();
  const notify = (): void => listeners.forEach((listener) => void listener());
  const stops = [source, source.datasets, source.services].map((part) => part?.subscribe(notify));
  let clicked: Selection | null = null;

  function loaderOf({ id }: Layer): LayerLoader {
    if (!loaders.has(id)) loaders.set(id, new LayerLoader(engine, notify));
    return loaders.get(id) as LayerLoader;
  }

  return {
    read(zoom, theme, { bounds, budget }) {
      const frame = frameOf(bounds, zoom);
      const { document, ui } = source.getState();
      const services = source.services?.get() ?? {};
      const origins = Object.keys(services).filter((id) => services[id]?.enabled);
      const layers = document.layers.flatMap((layer): StageLayer[] => {
        const dataset = layer.datasetId === null ? undefined : source.datasets.get()[layer.datasetId];
        if (!layer.visible || (layer.datasetId !== null && !dataset)) return [];
        const type = findLayerType(layer.type);
        const loader = loaderOf(layer);
        loader.request({
          layer,
          dataset,
          theme,
          origins,
          frame,
          budget,
          filters: document.filters.filter(({ datasetId }) => datasetId === layer.datasetId),
          selection: ui.selection && ui.selection.datasetId === layer.datasetId ? ui.selection.where : null,
          zoom: type?.source === 'dataset' && type.followsZoom ? Math.max(0, Math.round(zoom)) : 0,
        });
        const { busy, scene, problem, progress, shown } = loader;
        const subject = scene?.cells?.counts ?? scene?.features ?? shown?.dataset;
        return [{ id: layer.id, type: type?.name, busy, scene, problem, progress, subject }];
      });
      for (const [id, loader] of loaders) {
        if (layers.some((layer) => layer.id === id)) continue;
        loader.close();
        loaders.delete(id);
      }
      const { basemap: name, split } = document.mapStyle;
      const streets = services.openfreemap;
      return {
        layers,
        split,
        view: tightenView(
          document.view,
          layers.flatMap(({ scene }) => scene ?? []),
        ),
        basemap: { name, server: streets?.enabled ? streets.url || STREETS.url : undefined },
        outlines: filterRings(document),
        credits: creditsOf(document),
        keepsPin: ui.selection?.where === clicked?.where,
      };
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    async describe(layerId, row, signal) {
      const { scene, shown } = loaders.get(layerId) ?? {};
      if (!scene || !shown?.dataset || scene.layer.tooltip?.length === 0) return { title: '', fields: [] };
      return describeRow(engine, shown.dataset, scene, { row, signal });
    },
    select(picked) {
      const { scene, shown } = (picked && loaders.get(picked.layerId)) ?? {};
      const dataset = shown?.dataset;
      const current = source.getState().ui.selection;
      const where = picked && scene && dataset && conditionFor(scene, dataset, picked.row);
      if (dataset && where) {
        clicked = { datasetId: dataset.id, where, origin: 'map' };
        source.dispatch(setUi({ selection: clicked }));
      } else {
        if (current?.origin === 'map') source.dispatch(setUi({ selection: null }));
        // A popup that selects nothing stays pinned until the selection changes.
        if (picked) clicked = source.getState().ui.selection;
      }
    },
    setView: (view) => source.dispatch(setView(view)),
    close() {
      for (const stop of stops) stop?.();
      for (const loader of loaders.values()) loader.close();
      loaders.clear();
    },
  };
}
