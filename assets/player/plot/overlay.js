/**
 * What moves over the ground. A Plotly figure draws the shape at rest. In motion it is plain
 * SVG, as its annotations always are, since Plotly needs half a frame's time for the shape alone.
 */

import { create } from "../../shared/dom.js";
import { MARKS, runStyle, SEGMENTS, withOpacity } from "../../shared/theme.js";
import { drawFigure } from "./figure.js";
import { area, arrowhead, clipLine, dots, lines, marker, texts } from "./items.js";
import { markerBox, measure, placeLabels, uncovered } from "./labels.js";
import { levelItems } from "./level_labels.js";
import { SvgLayer } from "./svg_layer.js";

/**
 * @typedef {import("../base/recording.js").Point} Point
 * @typedef {import("./scene.js").Mark} Mark
 * @typedef {import("./renderer.js").Setting} Setting
 * @typedef {import("./spaces.js").Space} Space
 * @typedef {import("./svg_layer.js").Item} Item
 */

const ROLE_ORDER = Object.keys(MARKS);
const MARKER_SCALE = 1.35;
// A mark under another on the same point is drawn larger, so that both show.
const COVERED_SCALE = 1.8;
const TRAIL = { opacity: 0.38, fade: 0.85 };
const LABEL_FONT = 19;
const VALUE_FONT = 14;
// The distance to the nearest other mark, in lines.
const ROOM_FOR_VALUE = 3;

export class Overlay {
  figure = create("div", { class: "nm-shape" });
  svgLayer = new SvgLayer();
  #shape = { key: "" };
  #restingKey = "";
  /** @type {Map<string, number>} */
  #directions = new Map();

  /**
   * @param {import("./scene.js").Scene} scene @param {import("./viewport.js").View} view
   * @param {Space} space @param {Setting} setting
   */
  draw(scene, view, space, setting) {
    const { svgLayer } = this;
    const { size, theme, magnification } = setting;
    const { axes } = space;
    const inSight = (marks) =>
      marks.map((mark) => ({ ...mark, at: space.pixel(mark.at) })).filter(({ at }) => isInside(at, size));
    const segments = scene.segments.map((segment) => atLength(segment, view.scale * magnification));
    const marks = inSight(scene.marks);
    const tips = inSight(segments.map(({ key, to, label, shown }) => ({ place: key, at: to, label, shown })));
    const outline = scene.shape.length > 1 ? space.outline(scene.shape) : [];
    const lastLeg = scene.shape.length === 1 ? [...(scene.trail[0] ?? []), ...scene.shape] : [];
    const crossed = [closed(scene.shape), lastLeg, ...segments.map(({ from, to }) => [from, to])];
    const obstacles = [...axes.numbers, ...axes.names, ...setting.obstacles];
    const strokes = [...crossed.flatMap(space.strokes), ...(space.avoided ?? [])].flatMap(pieces);
    const centre = middleOf(outline.length ? outline : marks.map(({ at }) => at));
    const labels = this.#placeLabels([...marks, ...tips], setting, { obstacles, strokes, centre });
    const taken = { obstacles: [...obstacles, ...labels, ...labels.map(markerBox)], strokes, outline };
    const halo = { stroke: withOpacity(theme.paper, 0.65), "stroke-width": 3, "paint-order": "stroke" };
    const ahead = (scene.ahead ?? []).flatMap(space.strokes);

    const levels = levelItems(space.spots ?? [], space.pixel, taken, setting);
    svgLayer.draw("gaps", levels.gaps);
    svgLayer.draw("levels", levels.labels);
    this.#drawShape(outline, setting);
    svgLayer.draw("axes", [lines(axes.strokes, theme.ink(0.25))]);
    svgLayer.draw("behind", space.behind(scene));
    svgLayer.draw("ahead", [lines(ahead, theme.colours.kept)]);
    svgLayer.draw("trail", trailItems(scene, space, setting, { colour: theme.ink(0.9), dash: "none" }));
    svgLayer.draw(
      "ticks",
      texts(uncovered(axes.numbers, [...axes.names, ...labels]), axes.fonts.number, theme.ink(0.75)),
    );
    svgLayer.draw("names", texts(axes.names, axes.fonts.name, theme.ink(0.9)));
    svgLayer.draw(
      "runs",
      scene.runs.flatMap((run, index) => runItems(run, space, setting, runStyle(index, theme))),
    );
    svgLayer.draw(
      "segments",
      segments.flatMap((segment) => segmentItems(segment, space, setting)),
    );
    svgLayer.draw("marks", markers(marks, setting));
    const names = labels.map((label) => ({ ...label, y: label.y - label.below / 2 }));
    svgLayer.draw("labels", texts(names, labelFont(setting), theme.ink(1), halo));
    const values = labels
      .filter(({ value }) => value)
      .map((label) => ({ ...label, text: label.value, y: label.y + (label.height - label.below) / 2 }));
    svgLayer.draw("values", texts(values, valueFont(setting), theme.ink(1), halo));
  }

  /** Whether Plotly has the shape as it stands. */
  get isAtRest() {
    return this.#shape.key === this.#restingKey;
  }

  /** Hands the shape to Plotly, once that has loaded. */
  rest() {
    const { key, outline, size, fill, colour, width } = this.#shape;
    if (this.isAtRest || !globalThis.Plotly) return;
    const trace = {
      type: "scatter",
      x: outline.map(([x]) => x),
      y: outline.map(([, y]) => y),
      mode: "lines",
      line: { color: colour, width, simplify: false },
      fill: "toself",
      fillcolor: fill,
    };
    drawFigure(this.figure, [trace], size);
    this.#restingKey = key;
    this.#showShape();
  }

  /** @param {Point[]} corners @param {Setting} setting */
  #drawShape(corners, { size, theme, magnification }) {
    // Not blue, which would pass for lower ground.
    const fill = `rgba(255,255,255,${theme.dark ? 0.16 : 0.45})`;
    const style = { fill, colour: theme.ink(0.9), width: 2 * Math.max(magnification, 1) };
    const shape = { outline: closed(corners), size, ...style };
    this.#shape = { ...shape, key: JSON.stringify(shape) };
    this.#showShape();
  }

  #showShape() {
    const { outline, size, fill, colour, width } = this.#shape;
    const inSight = { x: 0, y: 0, width: 3 * size.width, height: 3 * size.height };
    const moving = () => [area(outline, fill), lines(clipLine(outline, inSight), colour, width)];
    this.svgLayer.draw("moving", this.isAtRest ? [] : moving());
    this.figure.style.visibility = this.isAtRest ? "" : "hidden";
  }

  /** Marks on one point share one label. @param {Mark[]} marks @param {Setting} setting */
  #placeLabels(marks, setting, surroundings) {
    const named = marks.filter(({ label }) => label);
    const labels = [...new Set(named.map(({ place }) => place))].map((key) => {
      const here = named.filter(({ place }) => place === key);
      const text = [...new Set(here.map(({ label }) => label))].join(" = ");
      const opacity = here[0].shown * (here.every(({ role }) => role === "rejected") ? 0.7 : 1);
      const isLarge = here.length > 1 || here[0].isRinged;
      const radius = 6 * MARKER_SCALE * setting.magnification * (isLarge ? COVERED_SCALE : 1);
      const { at } = here[0];
      const number = here.find(({ value }) => value)?.value;
      const value =
        number && hasRoom(here[0], marks, setting) ? `${setting.subject.valueName}\u200a = ${number}` : "";
      const name = measure(text, labelFont(setting));
      const width = Math.max(name.width, value ? measure(value, valueFont(setting)).width : 0);
      const below = value ? 1.2 * valueFont(setting) : 0;
      return { key, text, value, below, opacity, radius, at, width, height: name.height + below };
    });
    this.#directions = new Map(labels.map(({ key }) => [key, this.#directions.get(key)]));
    const boxes = placeLabels(labels, { size: setting.size, ...surroundings }, this.#directions);
    return boxes.map((box, index) => ({ ...labels[index], ...box }));
  }
}

/**
 * A point's path, or earlier triangles as they fade.
 * @param {import("./scene.js").Track} track @param {Space} space @param {Setting} setting
 * @param {{colour: string, dash: string}} style @returns {Item[]}
 */
function trailItems({ shape, trail }, space, { size, magnification }, { colour, dash }) {
  if (shape.length === 1) {
    const path = [...trail.toReversed().flat(), ...shape];
    const stops = path.map(space.pixel).filter((at) => isInside(at, size));
    const apart = stops.filter(
      ([x, y], i) => i === 0 || Math.hypot(x - stops[i - 1][0], y - stops[i - 1][1]) > 3,
    );
    return [
      lines(space.strokes(path), colour, 1.8 * magnification, dash),
      dots(apart, colour, 5 * magnification),
    ];
  }
  return trail.map((past, age) =>
    lines(
      space.strokes(closed(past)),
      withOpacity(colour, TRAIL.opacity * TRAIL.fade ** age),
      Math.max(magnification, 1),
    ),
  );
}

/**
 * @param {import("./scene.js").Track} run @param {Space} space @param {Setting} setting
 * @param {import("../../shared/theme.js").RunStyle} style @returns {Item[]}
 */
function runItems(run, space, setting, style) {
  const { size, theme, magnification } = setting;
  const { colour, width, dash, outline } = style;
  const trail = trailItems(run, space, setting, style);
  if (run.shape.length > 1) {
    const edges = lines(space.strokes(closed(run.shape)), colour, width * magnification, dash);
    return [...trail, area(space.outline(run.shape), withOpacity(colour, 0.09)), edges];
  }
  const here = run.shape.map(space.pixel).filter((at) => isInside(at, size));
  const paint = { fill: colour, stroke: theme.paper };
  return [...trail, ...here.map((at) => marker(outline, at, MARKER_SCALE * magnification, paint))];
}

/** An arrow that only shows a direction has a fixed length on screen. @param {import("./scene.js").Segment} segment */
function atLength(segment, unit) {
  const { from, to, role, shown } = segment;
  const { length } = SEGMENTS[role];
  if (!length) return segment;
  const [across, up] = [to[0] - from[0], to[1] - from[1]];
  const [norm, reach] = [Math.hypot(across, up) || 1, length * unit * shown];
  return { ...segment, to: [from[0] + (across / norm) * reach, from[1] + (up / norm) * reach] };
}

/** @param {import("./scene.js").Segment} segment @param {Space} space @param {Setting} setting @returns {Item[]} */
function segmentItems({ from, to, role }, space, { size, theme, magnification }) {
  const { colour, width, dash, hasHead, length } = SEGMENTS[role];
  const strokes = space.strokes([from, to]);
  const line = lines(strokes, theme.colours[colour], width * Math.max(magnification, 1), dash);
  const [[fromX, fromY], [x, y]] = [from, to].map(space.pixel);
  const head = Math.min(11 * magnification, Math.hypot(x - fromX, y - fromY));
  if (!hasHead || !head || strokes.length === 0 || !isInside([x, y], size)) return [line];
  // A true step ends on a mark, which would hide the head.
  const tip = length ? 3 : -Math.min(7 * magnification, head / 2);
  return [line, arrowhead(strokes.at(-1), head, tip, theme.colours[colour])];
}

/** @param {Mark[]} marks @param {Setting} setting @returns {Item[]} */
function markers(marks, { theme, magnification }) {
  const sorted = marks.toSorted((a, b) => ROLE_ORDER.indexOf(a.role) - ROLE_ORDER.indexOf(b.role));
  return sorted.map(({ role, at, place, shown, run = null }, index) => {
    const isCovered = sorted.slice(index + 1).some((other) => other.place === place);
    const scale = MARKER_SCALE * magnification * shown * (isCovered ? COVERED_SCALE : 1);
    const fill = run === null ? theme.colours[role] : runStyle(run, theme).colour;
    const paint = { fill, stroke: theme.paper, "stroke-width": isCovered ? 0.4 : 1, "data-role": role };
    return marker(MARKS[role], at, scale, paint);
  });
}

/** @param {Setting} setting */
function labelFont({ magnification }) {
  return Math.round(LABEL_FONT * magnification);
}

/** @param {Setting} setting */
function valueFont({ magnification }) {
  return Math.ceil(VALUE_FONT * magnification);
}

/** Whether a value could be told from its neighbours'. @param {Mark} mark @param {Mark[]} marks @param {Setting} setting */
function hasRoom({ place, at: [x, y] }, marks, setting) {
  const isClear = ({ at }) => Math.hypot(at[0] - x, at[1] - y) > ROOM_FOR_VALUE * valueFont(setting);
  return marks.every((other) => other.place === place || isClear(other));
}

/** @param {Point} pixel @param {import("./viewport.js").Size} size */
function isInside([x, y], { width, height }) {
  return x >= 0 && x <= width && y >= 0 && y <= height;
}

/** @param {Point[]} shape */
function closed(shape) {
  return [...shape, ...shape.slice(0, 1)];
}

/** @param {Point[]} stroke */
function pieces(stroke) {
  return stroke.slice(1).map((point, index) => [stroke[index], point]);
}

/** @param {Point[]} points @returns {Point} */
function middleOf(points) {
  return [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
}
