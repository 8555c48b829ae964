/** The upper figure: the shape, its trail, the marks and their labels, and the axes. */

import { layOutAxes, NAME_FONT, TICK_FONT } from "./axes.js";
import { clamp, create } from "./dom.js";
import { drawFigure } from "./figure.js";
import { clip, LABEL_FAMILY, measure, placeLabels } from "./labels.js";
import { MARKS, SEGMENTS } from "./theme.js";
import { toPixels } from "./view.js";

/**
 * @typedef {import("./recording.js").Point} Point
 * @typedef {import("./scene.js").Scene} Scene
 * @typedef {import("./theme.js").Theme} Theme
 * @typedef {import("./view.js").Size} Size
 */

/** The trail fades in bands, since each trace adds to the cost of a frame. */
const TRAIL = [
  { from: 0, to: 2, opacity: 0.4 },
  { from: 2, to: 6, opacity: 0.22 },
  { from: 6, to: undefined, opacity: 0.1 },
];
const ROLE_ORDER = Object.keys(MARKS);

export class Overlay {
  element = create("div", { class: "nm-overlay" });
  #plotly;
  /** @type {Map<string, number>} */
  #directions = new Map();

  /** @param {object} plotly */
  constructor(plotly) {
    this.#plotly = plotly;
  }

  /**
   * @param {Scene} scene
   * @param {object} setting
   * @param {import("./view.js").View} setting.view @param {Size} setting.size @param {Theme} setting.theme
   * @param {import("./recording.js").Recording} setting.recording
   * @param {import("./labels.js").Box} setting.tools Where the buttons cover the plot.
   */
  draw(scene, { view, size, theme, recording, tools }) {
    const pixel = (point) => toPixels(view, size, point);
    const bounds = {
      x: size.width / 2,
      y: size.height / 2,
      width: size.width + 20,
      height: size.height + 20,
    };
    const visible = (strokes) => strokes.map((stroke) => clip(stroke.map(pixel), bounds)).filter(Boolean);
    const segmentsOf = (wanted) => scene.segments.filter(({ role }) => role === wanted).map(ends);
    const axes = layOutAxes(view, size, recording.plot.axes, recording.comma);
    const shape = scene.shape.map(pixel);
    const marks = scene.marks.map((mark) => ({ ...mark, at: pixel(mark.at) })).filter(isInside(size));
    const labels = this.#placeLabels(marks, {
      size,
      obstacles: [...axes.numbers, ...axes.names, tools],
      strokes: visible([...edges(scene.shape), ...scene.segments.map(ends)]),
      centre: [0, 1].map((axis) => shape.reduce((sum, point) => sum + point[axis], 0) / shape.length),
    });
    const traces = [
      strokesTrace("axes", axes.strokes, { color: theme.ink(0.25), width: 1 }),
      ...TRAIL.map(({ from, to, opacity }) => {
        const strokes = visible(scene.trail.slice(from, to).flatMap(edges));
        return strokesTrace(`trail-${from}`, strokes, { color: theme.ink(opacity), width: 1.1 });
      }),
      textTrace("ticks", axes.numbers, { size: TICK_FONT, color: theme.ink(0.72) }),
      textTrace("names", axes.names, { size: NAME_FONT, color: theme.ink(0.85) }),
      shapeTrace(shape, theme),
      ...Object.entries(SEGMENTS).map(([role, { colour, ...line }]) =>
        strokesTrace(role, visible(segmentsOf(role)), { ...line, color: theme.colours[colour] }),
      ),
      marksTrace(marks, theme, magnification(size)),
      textTrace("labels", labels, {
        size: labelFont(size),
        color: labels.map(({ opacity }) => theme.ink(opacity)),
      }),
    ];
    drawFigure(
      this.#plotly,
      this.element,
      traces.filter(({ x }) => x.length > 0),
      size,
    );
  }

  /** Marks on one point share one label. @param {import("./scene.js").Mark[]} marks */
  #placeLabels(marks, plot) {
    const named = marks.filter(({ label }) => label);
    const labels = [...new Set(named.map(({ place }) => place))].map((key) => {
      const here = named.filter(({ place }) => place === key);
      const text = [...new Set(here.map(({ label }) => label))].join(" = ");
      const opacity = here[0].shown * (here.every(({ role }) => role === "rejected") ? 0.7 : 1);
      return { key, text, opacity, at: here[0].at, ...measure(text, labelFont(plot.size)) };
    });
    this.#directions = new Map(labels.map(({ key }) => [key, this.#directions.get(key)]));
    return placeLabels(labels, plot, this.#directions).map((box, index) => ({ ...labels[index], ...box }));
  }
}

/** Marks and labels grow with the plot, for a projector. @param {Size} size */
function magnification({ width, height }) {
  return clamp(Math.min(width, height) / 560, 0.9, 2.5);
}

/** @param {Size} size */
function labelFont(size) {
  return Math.round(19 * magnification(size));
}

/** @param {Size} size */
function isInside({ width, height }) {
  return ({ at: [x, y] }) => x >= 0 && x <= width && y >= 0 && y <= height;
}

/** @param {import("./scene.js").Segment} segment */
function ends({ from, to }) {
  return [from, to];
}

/** @param {Point[]} shape */
function edges(shape) {
  return shape.map((point, index) => [point, shape[(index + 1) % shape.length]]);
}

/** @param {string} uid @param {(Point | null)[]} points @param {object} style */
function scatter(uid, points, style) {
  const [x, y] = [0, 1].map((axis) => points.map((point) => point?.[axis] ?? null));
  return { type: "scatter", uid, x, y, ...style };
}

/** @param {string} uid @param {Point[][]} strokes @param {object} line */
function strokesTrace(uid, strokes, line) {
  const points = strokes.flatMap((stroke) => [...stroke, null]);
  return scatter(uid, points, { mode: "lines", line });
}

/** @param {Point[]} shape @param {Theme} theme */
function shapeTrace(shape, theme) {
  return scatter("shape", [...shape, ...shape.slice(0, 1)], {
    mode: "lines",
    line: { color: theme.ink(0.9), width: 2, simplify: false },
    fill: "toself",
    fillcolor: theme.dark ? "rgba(150,195,255,0.16)" : "rgba(0,114,178,0.13)",
  });
}

/** @param {import("./scene.js").Mark[]} marks @param {Theme} theme @param {number} factor */
function marksTrace(marks, theme, factor) {
  const sorted = marks.toSorted((a, b) => ROLE_ORDER.indexOf(a.role) - ROLE_ORDER.indexOf(b.role));
  // A mark under another on the same point is drawn larger, so that both show.
  const isCovered = (mark, index) => sorted.slice(index + 1).some(({ place }) => place === mark.place);
  const sizeOf = (mark, index) =>
    MARKS[mark.role].size * mark.shown * factor * (isCovered(mark, index) ? 1.6 : 1);
  const marker = {
    symbol: sorted.map(({ role }) => MARKS[role].symbol),
    color: sorted.map(({ role }) => theme.colours[role]),
    // With an array of sizes, Plotly takes each for a bubble's diameter and would make it translucent.
    size: sorted.map(sizeOf),
    opacity: 1,
    line: { color: theme.paper, width: 1.3 },
  };
  return scatter(
    "marks",
    sorted.map(({ at }) => at),
    { mode: "markers", marker },
  );
}

/** @param {string} uid @param {import("./axes.js").Text[]} texts @param {object} font */
function textTrace(uid, texts, font) {
  const style = {
    mode: "text",
    text: texts.map(({ text }) => text),
    textfont: { family: LABEL_FAMILY, ...font },
  };
  return scatter(
    uid,
    texts.map(({ x, y }) => [x, y]),
    style,
  );
}
