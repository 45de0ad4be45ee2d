// One shader draws all elements. It finds each one's look in a texture, so that recolouring touches no triangles.
import { type DataTexture, DoubleSide, ShaderMaterial, type ShaderMaterialParameters } from "three";

export const LOOKS_PER_ROW = 1024;

const vertexShader = `
  attribute float item;
  attribute vec4 own;
  uniform sampler2D looks;
  uniform bool solids;
  flat out vec4 look;
  flat out vec4 name;
  out vec3 seen;

  void main() {
    int index = int(item);
    look = texelFetch(looks, ivec2(index % ${LOOKS_PER_ROW}, index / ${LOOKS_PER_ROW}), 0);
    bool isHidden = look.a == 0.0;
    if (look.a < 1.5 / 255.0) look = vec4(own.rgb, max(own.a, 0.25));
    // Neighbours of one colour differ a little in shade, so that they can be told apart.
    else look.rgb *= 1.0 - 0.2 * fract(item * 0.618034);
    name = vec4(index & 255, (index >> 8) & 255, index >> 16, 255) / 255.0;
    seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
    // A triangle whose corners are all out of sight costs nothing more.
    gl_Position = isHidden || solids != (look.a == 1.0) ? vec4(2.0, 2.0, 2.0, 1.0) : projectionMatrix * vec4(seen, 1.0);
  }`;

const fragmentShader = `
  uniform bool naming;
  flat in vec4 look;
  flat in vec4 name;
  in vec3 seen;

  void main() {
    vec3 normal = normalize(cross(normalize(dFdx(seen)), normalize(dFdy(seen))));
    float light = 0.55 + 0.5 * max(dot(normal, normalize(vec3(-0.45, 0.65, 0.6))), 0.0);
    gl_FragColor = naming ? name : vec4(look.rgb * light, look.a);
  }`;

/**
 * `picture` is the passes that make a picture. Of what is see-through, only the nearest surface is drawn, which keeps
 * a large model legible. The two others write the elements' places in the outline in place of their colours.
 */
export function materialsFor(looks: DataTexture) {
  const material = (solids: boolean, naming: boolean, more?: ShaderMaterialParameters) =>
    new ShaderMaterial({
      vertexShader,
      fragmentShader,
      side: DoubleSide,
      uniforms: { looks: { value: looks }, solids: { value: solids }, naming: { value: naming } },
      // Where two faces coincide, the solid one wins.
      ...(!solids && { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 2 }),
      ...more,
    });
  return {
    picture: [
      material(true, false),
      material(false, false, { colorWrite: false }),
      material(false, false, { transparent: true, depthWrite: false }),
    ],
    solidNames: material(true, true),
    otherNames: material(false, true),
  };
}
