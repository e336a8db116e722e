import type { ShaderModule } from '@luma.gl/shadertools';

/** Row `r` is the texel at `r % TEXTURE_WIDTH`, `r / TEXTURE_WIDTH`. */
export const TEXTURE_WIDTH = 4096;

export const RANGE_TEXTURES = ['rows_range0', 'rows_range1', 'rows_range2', 'rows_range3'];

const vs = /* glsl */ `
layout(std140) uniform rowsUniforms {
  vec4 low;
  vec4 high;
  float rangeCount;
  float masked;
  float fade;
} rows;

uniform highp sampler2D rows_codes;
uniform highp sampler2D rows_passes;
uniform highp sampler2D rows_selected;
${RANGE_TEXTURES.map((name) => `uniform highp sampler2D ${name};`).join('\n')}

in float featureRows;

float rows_read(highp sampler2D values) {
  int row = int(featureRows);
  return texelFetch(values, ivec2(row % ${TEXTURE_WIDTH}, row / ${TEXTURE_WIDTH}), 0).r;
}

bool rows_isOutside(highp sampler2D values, int index) {
  if (float(index) >= rows.rangeCount) return false;
  float value = rows_read(values);
  return value < rows.low[index] || value > rows.high[index];
}

bool rows_isHidden() {
  return (rows.masked > 0.5 && texelFetch(rows_passes, ivec2(rows_read(rows_codes) * 255.0 + 0.5, 0), 0).r == 0.0)
    || ${RANGE_TEXTURES.map((name, index) => `rows_isOutside(${name}, ${index})`).join(' || ')};
}
`;

export const rowShader: ShaderModule = {
  name: 'rows',
  vs,
  uniformTypes: {
    low: 'vec4<f32>',
    high: 'vec4<f32>',
    rangeCount: 'f32',
    masked: 'f32',
    fade: 'f32',
  },
  inject: {
    'vs:#main-end': 'if (rows_isHidden()) gl_Position = vec4(0.0, 0.0, 2.0, 1.0);',
    // Before deck.gl reads the picking colour, so that every part of a row is picked and lit as that row.
    'vs:DECKGL_FILTER_COLOR': {
      order: -1,
      injection: /* glsl */ `
        geometry.pickingColor = picking_getPickingColorFromIndex(featureRows);
        if (rows.fade < 1.0 && rows_read(rows_selected) == 0.0) color.a *= rows.fade;`,
    },
  },
};
