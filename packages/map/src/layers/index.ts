export { reachOf, tightBounds, unionBounds } from '../geometry/bounds.ts';
export { DEFAULT_CLASSES } from '../scales/class-scale.ts';
export { scaleOf } from '../scales/fit-scale.ts';
export { RAMPS } from '../scales/ramps.ts';
export type { ChannelName } from '../scales/scale.ts';
export { isCategorical } from '../scene/channels.ts';
export { tooltipFields } from '../scene/describe.ts';
export { isKept } from '../scene/row-mask.ts';
export { AGGREGATES, aggregateOf } from './bins/measures.ts';
export {
  type DataContext,
  type DataLayerType,
  defineLayerType,
  defineTileLayerType,
  type LayerType,
  type TileLayerType,
} from './layer-type.ts';
export { findLayerType, layerTypeNamed, layerTypes, registerLayerType, styleOf } from './layer-types.ts';
export { resolveStyle, type Setting } from './settings.ts';
export { newLayer, switchType } from './switch-type.ts';
