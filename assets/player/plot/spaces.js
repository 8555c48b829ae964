/** How points reach the screen: on the plane, or on a curve. surface3d.js adds a third way. */

import { clamp } from "../../shared/dom.js";
import { SEGMENTS } from "../../shared/theme.js";
import { layOutAxes } from "./axes.js";
import { area, clipLine, lines } from "./items.js";
import { fromPixels, toPixels } from "./viewport.js";

/**
 * @typedef {import("../base/recording.js").Point} Point
 * @typedef {import("./viewport.js").View} View
 * @typedef {import("./renderer.js").Setting} Setting
 *
 * @typedef {object} Space
 * @property {(point: Point) => Point} pixel
 * @property {(points: Point[]) => Point[][]} strokes What is in sight of a line through the points.
 * @property {(shape: Point[]) => Point[]} outline
 * @property {import("./axes.js").Axes} axes
 * @property {(scene: import("./scene.js").Scene) => import("./svg_layer.js").Item[]} behind
 * @property {Point[][]} [avoided] Lines of its own that labels should keep off.
 * @property {import("./level_labels.js").Spot[][]} [spots] Where the contours' values may go.
 */

const PIXELS_PER_SAMPLE = 2;

/** @param {View} view @param {Setting} setting @returns {Space} */
export function planeSpace(view, setting) {
  const { size } = setting;
  const pixel = (point) => toPixels(view, size, point);
  const { width, height } = size;
  const bounds = { x: width / 2, y: height / 2, width: width + 20, height: height + 20 };
  return {
    pixel,
    strokes: (points) => clipLine(points.map(pixel), bounds),
    outline: (shape) => shape.map(pixel),
    axes: layOutAxes(view, setting),
    behind: () => [],
  };
}

/** @param {View} view @param {Setting} setting @returns {Space} */
export function curveSpace(view, setting) {
  const { size, subject, theme, magnification } = setting;
  const plane = planeSpace(view, setting);
  const styled = (strokes, role) => {
    const { colour, width, dash } = SEGMENTS[role];
    return lines(strokes, theme.colours[colour], width * magnification, dash);
  };
  const graph = (f) => plane.strokes(sample(f, view, size));
  const curve = graph(subject.f);
  const bracket = (span) => {
    const [left, right] = span.map((x) => clamp(plane.pixel([x, 0])[0], -2, size.width + 2));
    const sides = [left, right].map((x) => [0, size.height].map((y) => [x, y]));
    const shade = area([...sides[0], ...sides[1].toReversed()], theme.shade);
    return [shade, lines(sides, theme.colours.best)];
  };
  const drop = ({ at }) => plane.strokes([at, [at[0], fromPixels(view, size, [0, size.height])[1]]]);
  const behind = ({ span, curves, marks }) => [
    ...(span ? bracket(span) : []),
    lines(marks.flatMap(drop), theme.ink(0.4), 1, "2 3"),
    styled(curve, "curve"),
    ...curves.map((terms) => styled(graph(polynomial(terms)), "model")),
  ];
  const avoided = curve.map((stroke) =>
    stroke.filter((_point, i) => i % 10 === 0 || i === stroke.length - 1),
  );
  return { ...plane, behind, avoided };
}

/** @param {number[]} curve */
function polynomial([origin, ...coefficients]) {
  return (x) => coefficients.reduceRight((sum, coefficient) => sum * (x - origin) + coefficient, 0);
}

/** Points across the view, with a break at each jump. @param {(x: number) => number} f @param {View} view */
function sample(f, view, size) {
  const points = [];
  for (let left = -PIXELS_PER_SAMPLE; left <= size.width + PIXELS_PER_SAMPLE; left += PIXELS_PER_SAMPLE) {
    const [x] = fromPixels(view, size, [left, 0]);
    const point = [x, f(x)];
    if (points.length && isJump(f, points.at(-1), point, 20 * view.yScale)) points.push([x, Number.NaN]);
    points.push(point);
  }
  return points;
}

/** A steep slope flattens as the interval is halved; a pole or a step does not. */
function isJump(f, from, to, least) {
  let [a, b] = [from, to];
  for (let halvings = 0; halvings < 12; halvings++) {
    if (!(Math.abs(b[1] - a[1]) > least)) return false;
    const x = a[0] / 2 + b[0] / 2;
    const middle = [x, f(x)];
    if (Math.abs(middle[1] - a[1]) > Math.abs(middle[1] - b[1])) b = middle;
    else a = middle;
  }
  return Math.abs(b[1] - a[1]) > Math.abs(to[1] - from[1]) / 4;
}
