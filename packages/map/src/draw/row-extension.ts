import { type Layer, LayerExtension } from '@deck.gl/core';
import type { Device, Texture } from '@luma.gl/core';
import type { RowState } from '../scene/scene.ts';
import { RANGE_TEXTURES, rowShader, TEXTURE_WIDTH } from './row-shader.ts';

export type RowProps = { rowState: RowState };

type Values = Uint8Array | Float32Array;
type Textures = Map<string, { values: Values; texture: Texture }>;

const UNUSED = new Uint8Array(1);

/** How much of their opacity the other rows keep. One clicked feature should not put out the rest of the map. */
export function fadeOf({ selection }: RowState): number {
  if (!selection) return 1;
  return selection.count === 1 ? 0.8 : 0.18;
}

function createTexture(device: Device, values: Values): Texture {
  const width = Math.max(1, Math.min(values.length, TEXTURE_WIDTH));
  const height = Math.max(1, Math.ceil(values.length / TEXTURE_WIDTH));
  // Rows of a texture start on multiples of four bytes.
  const paddedWidth = Math.ceil(width / 4) * 4;
  const isFloat = values instanceof Float32Array;
  const data = new (isFloat ? Float32Array : Uint8Array)(paddedWidth * height);
  data.set(values);
  const sampler = { minFilter: 'nearest', magFilter: 'nearest' } as const;
  return device.createTexture({ format: isFloat ? 'r32float' : 'r8unorm', width: paddedWidth, height, data, sampler });
}

/**
 * Hides and fades rows in the vertex shader. The layer gives each vertex its row (`featureRows`), and all else is read
 * from textures with one texel a row. So a filter uploads at most a byte a row however many vertices there are, a moved range
 * uploads nothing, and neither touches the layer's own buffers.
 */
export class RowExtension extends LayerExtension {
  static override extensionName = 'RowExtension';
  static override defaultProps = { rowState: { type: 'object', value: null, compare: false } };

  override getShaders(): object {
    return { modules: [rowShader] };
  }

  override initializeState(this: Layer): void {
    this.getAttributeManager()?.add({ featureRows: { size: 1, type: 'uint32', stepMode: 'dynamic', noAlloc: true } });
    this.setState({ rowTextures: new Map() });
  }

  override draw(this: Layer<RowProps>): void {
    const textures = this.state.rowTextures as Textures;
    const textureOf = (name: string, values: Values = UNUSED): Texture => {
      const known = textures.get(name);
      if (known?.values === values) return known.texture;
      known?.texture.destroy();
      const texture = createTexture(this.context.device, values);
      textures.set(name, { values, texture });
      return texture;
    };
    const { rowState } = this.props;
    const { keep, ranges, selection } = rowState;
    this.setShaderModuleProps({
      rows: {
        low: RANGE_TEXTURES.map((_, i) => ranges[i]?.range[0] ?? 0),
        high: RANGE_TEXTURES.map((_, i) => ranges[i]?.range[1] ?? 0),
        rangeCount: ranges.length,
        masked: Number(keep !== undefined),
        fade: fadeOf(rowState),
        rows_codes: textureOf('codes', keep?.codes),
        rows_passes: textureOf('passes', keep?.passes),
        rows_selected: textureOf('selected', selection?.rows),
        ...Object.fromEntries(RANGE_TEXTURES.map((name, i) => [name, textureOf(name, ranges[i]?.values)])),
      },
    });
  }

  override finalizeState(this: Layer): void {
    for (const { texture } of (this.state.rowTextures as Textures).values()) texture.destroy();
  }
}
