import { BufferAttribute, BufferGeometry, Color, Points, ShaderMaterial } from "three";
import type { Places } from "../../story/scenery.ts";
import type { Run } from "../../story/story.ts";
import { element } from "../dom.ts";
import { Qualities, QUALITY_RAMP as RAMP } from "../qualities.ts";
import { unpackPlaces } from "../unpack.ts";
import { key, scale } from "./legend.ts";
import { anchored, tint, type Part } from "./part.ts";

const VERTEX_SHADER = `
  attribute float quality;
  uniform float diameter;
  uniform float height;
  uniform float ratio;
  uniform vec3 ramp[${RAMP.length}];
  varying vec3 fill;
  varying float seen;
  void main() {
    float along = clamp(quality, 0.0, 0.9999) * ${RAMP.length - 1}.0;
    fill = mix(ramp[int(along)], ramp[int(along) + 1], fract(along));
    seen = quality > 0.0 ? 1.0 : 0.0;
    // Towards the eye, or the surface that it lies on would hide half of it.
    gl_Position = projectionMatrix * vec4(0.988 * (modelViewMatrix * vec4(position, 1.0)).xyz, 1.0);
    gl_PointSize = ratio * clamp(diameter * projectionMatrix[1][1] * height / (2.0 * gl_Position.w), 3.5, 13.0);
  }`;

const FRAGMENT_SHADER = `
  uniform vec3 rim;
  uniform vec3 unseen;
  varying vec3 fill;
  varying float seen;
  void main() {
    vec2 off = abs(2.0 * gl_PointCoord - 1.0);
    bool isDisc = seen > 0.5;
    if (isDisc ? length(off) > 1.0 : abs(off.x - off.y) > 0.3 || length(off) > 1.15) discard;
    gl_FragColor = vec4(isDisc ? mix(fill, rim, 0.5 * smoothstep(0.8, 1.0, length(off))) : unseen, 1.0);
    #include <colorspace_fragment>
  }`;

/** A point that has been seen is a disc in the colour of its quality, and any other is a cross. */
export function pointsPart(places: Places, grades: Run["grades"], hasStation: boolean): Part {
  const qualities = new Qualities(places.count, grades);
  const attribute = new BufferAttribute(qualities.values, 1);
  const height = { value: 0 };
  const object = new Points(
    new BufferGeometry().setAttribute("quality", attribute),
    new ShaderMaterial({
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      uniforms: {
        diameter: { value: (0.6 * 0xffff * places.step) / Math.sqrt(places.count + 100) },
        height,
        ratio: { value: devicePixelRatio },
        ramp: { value: RAMP.map((colour): Color => new Color(colour)) },
        rim: { value: tint("ink") },
        unseen: { value: tint("bad") },
      },
    }),
  );
  object.geometry.setAttribute("position", new BufferAttribute(anchored(object, unpackPlaces(places)), 3));
  object.onBeforeRender = (renderer): void => void (height.value = renderer.domElement.clientHeight);
  const tally = element("span");

  return {
    object,
    keys: [scale("Quality", RAMP, "0", "1"), key("cross", "bad", tally)],
    show(time): void {
      qualities.seek(time);
      attribute.needsUpdate = true;
      const unseen = qualities.values.reduce((sum, quality): number => sum + Number(quality === 0), 0);
      tally.textContent = `${unseen} of ${places.count} not yet ${hasStation ? "seen and delivered" : "seen"}`;
    },
  };
}
