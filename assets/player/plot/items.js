/** The pieces of a drawing, in pixels, ready for an SvgLayer. */

import { clip } from "./labels.js";

/**
 * @typedef {import("../base/recording.js").Point} Point
 * @typedef {import("./svg_layer.js").Item} Item
 */

// A long run ends in many points within one pixel.
const LEAST_MOVE = 0.5;

/** @param {Point} point */
export function coordinates([x, y]) {
  return `${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}`;
}

/** @param {Point[][]} strokes */
function pathData(strokes) {
  return strokes.map((stroke) => `M${stroke.map(coordinates).join("L")}`).join("");
}

/** @param {Point[][]} strokes @param {string} colour @returns {Item} */
export function lines(strokes, colour, width = 1, dash = "none") {
  // On a projector lines are thicker, and their dashes must grow with them.
  const dashes = width > 4 ? dash.replace(/[\d.]+/g, (length) => (length * width) / 3) : dash;
  const style = { fill: "none", stroke: colour, "stroke-width": width, "stroke-dasharray": dashes };
  return { tag: "path", attributes: { d: pathData(strokes), ...style } };
}

/** @param {Point[]} outline @param {string} fill @returns {Item} */
export function area(outline, fill) {
  return { tag: "path", attributes: { d: outline.length ? pathData([outline]) : "", fill } };
}

/** All that the rings enclose, by the even-odd rule. @param {Point[][]} rings @param {string} fill @param {object} [style] @returns {Item} */
export function region(rings, fill, style = {}) {
  return { tag: "path", attributes: { d: pathData(rings), fill, "fill-rule": "evenodd", ...style } };
}

/** @param {Point[]} points @param {string} colour @param {number} diameter @returns {Item} */
export function dots(points, colour, diameter) {
  const d = points.map((point) => `M${coordinates(point)}h0`).join("");
  return {
    tag: "path",
    attributes: { d, stroke: colour, "stroke-width": diameter, "stroke-linecap": "round" },
  };
}

/** @param {string} outline About its centre. @param {Point} at @param {number} scale @param {object} style @returns {Item} */
export function marker(outline, at, scale, style) {
  const transform = `translate(${coordinates(at)}) scale(${scale})`;
  return { tag: "path", attributes: { d: outline, transform, ...style } };
}

/**
 * @param {Point[]} stroke @param {number} length
 * @param {number} beyond How far the tip lies past the stroke's end. @param {string} colour
 */
export function arrowhead(stroke, length, beyond, colour) {
  const [from, end] = stroke.slice(-2);
  const angle = Math.atan2(end[1] - from[1], end[0] - from[0]);
  const toward = ([x, y], turn, far) => [x + far * Math.cos(angle + turn), y + far * Math.sin(angle + turn)];
  const tip = toward(end, 0, beyond);
  return area([toward(tip, 0.4, -1.25 * length), tip, toward(tip, -0.4, -1.25 * length)], colour);
}

/**
 * @param {(import("./axes.js").Text & {opacity?: number, angle?: number})[]} boxes @param {number} size @param {string} fill
 * @param {object} [style] @returns {Item[]}
 */
export function texts(boxes, size, fill, style = {}) {
  return boxes.map(({ text, x, y, opacity = 1, angle = 0 }) => {
    const baseline = [x - 0.27 * size * Math.sin(angle), y + 0.27 * size * Math.cos(angle)];
    const turn = angle ? ` rotate(${Math.round((180 * angle) / Math.PI)})` : "";
    const transform = `translate(${coordinates(baseline)})${turn}`;
    return {
      tag: "text",
      html: text,
      attributes: { transform, fill, opacity, "font-size": size, "text-anchor": "middle", ...style },
    };
  });
}

/**
 * The parts of a line that lie in a box. It breaks at a point that is not finite.
 * @param {Point[]} points @param {import("./labels.js").Box} box @returns {Point[][]}
 */
export function clipLine(points, box) {
  const strokes = [];
  let from = points[0];
  let isJoined = false;
  for (const [index, to] of points.entries()) {
    const move = Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]);
    if (index === 0 || (move < LEAST_MOVE && index < points.length - 1)) continue;
    const part = Number.isFinite(move) ? clip([from, to], box) : null;
    if (part && isJoined) strokes.at(-1).push(part[1]);
    else if (part) strokes.push(part);
    isJoined = part?.[1] === to;
    from = to;
  }
  return strokes;
}
