/**
 * What moves over the contours. The upper Plotly figure draws the shape. Its annotations are plain
 * SVG, since as traces they would take Plotly three frames' time to draw.
 */

import { layOutAxes, NAME_FONT, TICK_FONT } from "./axes.js";
import { clamp, create } from "./dom.js";
import { drawFigure } from "./figure.js";
import { clip, LABEL_FAMILY, measure, placeLabels } from "./labels.js";
import { Sketch } from "./sketch.js";
import { MARKS, SEGMENTS } from "./theme.js";
import { toPixels } from "./view.js";

/**
 * @typedef {import("./recording.js").Point} Point
 * @typedef {import("./scene.js").Mark} Mark
 * @typedef {import("./theme.js").Theme} Theme
 * @typedef {import("./view.js").Size} Size
 * @typedef {import("./sketch.js").Item} Item
 */

const ROLE_ORDER = Object.keys(MARKS);
const MARKER_SCALE = 1.35;
// A mark under another on the same point is drawn larger, so that both show.
const COVERED_SCALE = 1.8;
const TRAIL = { opacity: 0.38, fade: 0.85 };

export class Overlay {
  figure = create("div", { class: "nm-shape" });
  sketch = new Sketch();
  #plotly;
  #drawnShape = "";
  /** @type {Map<string, number>} */
  #directions = new Map();

  /** @param {object} plotly */
  constructor(plotly) {
    this.#plotly = plotly;
    this.sketch.element.setAttribute("font-family", LABEL_FAMILY);
  }

  /**
   * @param {import("./scene.js").Scene} scene
   * @param {object} setting
   * @param {import("./view.js").View} setting.view @param {Size} setting.size @param {Theme} setting.theme
   * @param {import("./recording.js").Recording} setting.recording
   * @param {import("./labels.js").Box} setting.tools Where the buttons cover the plot.
   */
  draw(scene, { view, size, theme, recording, tools }) {
    const { sketch } = this;
    const pixel = (point) => toPixels(view, size, point);
    const bounds = {
      x: size.width / 2,
      y: size.height / 2,
      width: size.width + 20,
      height: size.height + 20,
    };
    const visible = (strokes) => strokes.map((stroke) => clip(stroke.map(pixel), bounds)).filter(Boolean);
    const axes = layOutAxes(view, size, recording.plot.axes, recording.comma);
    const shape = scene.shape.map(pixel);
    const marks = scene.marks.map((mark) => ({ ...mark, at: pixel(mark.at) })).filter(isInside(size));
    const labels = this.#placeLabels(marks, {
      size,
      obstacles: [...axes.numbers, ...axes.names, tools],
      strokes: visible([...edges(scene.shape), ...scene.segments.map(ends)]),
      centre: [0, 1].map((axis) => shape.reduce((sum, point) => sum + point[axis], 0) / shape.length),
    });
    const pastShape = (past, age) =>
      lines(visible(edges(past)), theme.ink(TRAIL.opacity * TRAIL.fade ** age));
    const segmentLine = (segment) => {
      const { colour, width, dash } = SEGMENTS[segment.role];
      return lines(visible([ends(segment)]), theme.colours[colour], width, dash);
    };

    this.#drawShape(shape, size, theme);
    sketch.draw("axes", [lines(axes.strokes, theme.ink(0.25))]);
    sketch.draw("trail", scene.trail.map(pastShape));
    sketch.draw("ticks", texts(axes.numbers, TICK_FONT, theme.ink(0.75)));
    sketch.draw("names", texts(axes.names, NAME_FONT, theme.ink(0.9)));
    sketch.draw("segments", scene.segments.map(segmentLine));
    sketch.draw("marks", markers(marks, theme, magnification(size)));
    sketch.draw("labels", texts(labels, labelFont(size), theme.ink(1)));
  }

  /** @param {Point[]} shape @param {Size} size @param {Theme} theme */
  #drawShape(shape, size, theme) {
    const outline = [...shape, ...shape.slice(0, 1)];
    const trace = {
      type: "scatter",
      x: outline.map(([x]) => x),
      y: outline.map(([, y]) => y),
      mode: "lines",
      line: { color: theme.ink(0.9), width: 2, simplify: false },
      fill: "toself",
      fillcolor: theme.dark ? "rgba(150,195,255,0.16)" : "rgba(0,114,178,0.13)",
    };
    // Most steps leave the shape where it is.
    const description = JSON.stringify([trace, size]);
    if (description !== this.#drawnShape) drawFigure(this.#plotly, this.figure, [trace], size);
    this.#drawnShape = description;
  }

  /** Marks on one point share one label. @param {Mark[]} marks */
  #placeLabels(marks, plot) {
    const named = marks.filter(({ label }) => label);
    const labels = [...new Set(named.map(({ place }) => place))].map((key) => {
      const here = named.filter(({ place }) => place === key);
      const text = [...new Set(here.map(({ label }) => label))].join(" = ");
      const opacity = here[0].shown * (here.every(({ role }) => role === "rejected") ? 0.7 : 1);
      const radius = 6 * MARKER_SCALE * magnification(plot.size) * (here.length > 1 ? COVERED_SCALE : 1);
      return { key, text, opacity, radius, at: here[0].at, ...measure(text, labelFont(plot.size)) };
    });
    this.#directions = new Map(labels.map(({ key }) => [key, this.#directions.get(key)]));
    return placeLabels(labels, plot, this.#directions).map((box, index) => ({ ...labels[index], ...box }));
  }
}

/** Marks and labels grow with the plot, for a projector. @param {Size} size */
function magnification({ width, height }) {
  return clamp(Math.min(width, height) / 500, 0.9, 2.5);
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

/** @param {Point} point */
function coordinates([x, y]) {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

/** @param {Point[][]} strokes @param {string} colour @returns {Item} */
function lines(strokes, colour, width = 1, dash = "none") {
  const d = strokes.map((stroke) => `M${stroke.map(coordinates).join("L")}`).join("");
  return { tag: "path", attributes: { d, stroke: colour, "stroke-width": width, "stroke-dasharray": dash } };
}

/** @param {Mark[]} marks @param {Theme} theme @param {number} factor @returns {Item[]} */
function markers(marks, theme, factor) {
  const sorted = marks.toSorted((a, b) => ROLE_ORDER.indexOf(a.role) - ROLE_ORDER.indexOf(b.role));
  return sorted.map(({ role, at, place, shown }, index) => {
    const isCovered = sorted.slice(index + 1).some((other) => other.place === place);
    const transform = `translate(${coordinates(at)}) scale(${MARKER_SCALE * factor * shown * (isCovered ? COVERED_SCALE : 1)})`;
    const colours = { fill: theme.colours[role], stroke: theme.paper, "stroke-width": isCovered ? 0.4 : 1 };
    return { tag: "path", attributes: { d: MARKS[role], transform, ...colours, "data-role": role } };
  });
}

/** @param {(import("./axes.js").Text & {opacity?: number})[]} boxes @param {number} size @param {string} fill @returns {Item[]} */
function texts(boxes, size, fill) {
  return boxes.map(({ text, x, y, opacity = 1 }) => {
    const transform = `translate(${coordinates([x, y + 0.27 * size])})`;
    return {
      tag: "text",
      html: text,
      attributes: { transform, fill, opacity, "font-size": size, "text-anchor": "middle" },
    };
  });
}
