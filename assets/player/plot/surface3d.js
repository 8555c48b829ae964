/**
 * The function as a surface in space. It is painted back to front on a plain canvas, so it needs no
 * WebGL, and the overlay can lay the run on it through the same projection.
 */

import { clamp, create } from "../../shared/dom.js";
import { groundColour } from "../../shared/theme.js";
import { axisFonts, axisName, numberText, roundStep, ticks } from "./axes.js";
import { usualRange } from "./follow.js";
import { area, clipLine } from "./items.js";
import { along, measure } from "./labels.js";

/**
 * @typedef {import("../base/recording.js").Point} Point
 * @typedef {import("./viewport.js").View} View
 * @typedef {import("./renderer.js").Setting} Setting
 * @typedef {{turn: number, tilt: number}} Camera In radians.
 * @typedef {{corners: Point[], fill: string}} Facet
 */

/** @type {Camera} */
export const FIRST_CAMERA = { turn: 0.5, tilt: 0.62 };
const TILT = { least: 0.1, most: 1.4 };
const CELLS = { moving: 12, resting: 36 };
// The box runs from −1 to 1 across, and from FLOOR to TOP in height. The lowest value is at 0.
const [FLOOR, TOP] = [-0.1, 1.15];
const SIDE = 1000;
const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** @param {Camera} camera @param {Point} shift In pixels. @returns {Camera} */
export function turned({ turn, tilt }, [right, down]) {
  return { turn: turn + right / 130, tilt: clamp(tilt + down / 200, TILT.least, TILT.most) };
}

/** The square of the plane that the surface covers, as a view's size. @param {import("./viewport.js").Size} size */
export function squareOf({ width, height }) {
  const side = Math.min(width, height);
  return { width: side, height: side };
}

/** One view of the surface: what the canvas and the overlay must agree on. */
export class Terrain {
  #f;
  #setting;
  #reach;
  #low;
  #unit;
  #project;

  /** @param {View} view @param {Setting} setting */
  constructor(view, setting) {
    const { size, subject, camera } = setting;
    this.view = view;
    this.#setting = setting;
    this.#reach = (view.scale * squareOf(size).width) / 2;
    this.#f = (u, v) => subject.f(view.x + u * this.#reach, view.y + v * this.#reach);
    const across = steps(CELLS.moving);
    const [low = 0, high = 0] = usualRange(across.flatMap((u) => across.map((v) => this.#f(u, v))));
    // Rounding noise is no landscape.
    const isFlat = !(high - low > 64 * Number.EPSILON * Math.abs(low));
    this.#low = low;
    this.#unit = isFlat ? Math.max(Math.abs(low), 1) : high / TOP - low / TOP;
    this.#project = projection(size, camera, setting.magnification);
  }

  /** @param {number} u @param {number} v */
  #height(u, v) {
    return (this.#f(u, v) - this.#low) / this.#unit;
  }

  /** Where f is undefined, a point lies on the floor. @param {Point} spot In the box. */
  #onSurface([u, v]) {
    const height = this.#height(u, v);
    return this.#project(u, v, Number.isNaN(height) ? FLOOR : clamp(height, FLOOR, TOP));
  }

  /** @returns {import("./spaces.js").Space} */
  space() {
    const toBox = ([x, y]) => [(x - this.view.x) / this.#reach, (y - this.view.y) / this.#reach];
    const box = { x: 0, y: 0, width: 2 * SIDE, height: 2 * SIDE };
    const drape = (stroke) =>
      subdivided(stroke, SIDE / 8).map(([u, v]) => this.#onSurface([u / SIDE, v / SIDE]));
    const strokes = (points) => {
      const spots = points.map(toBox).map(([u, v]) => [u * SIDE, v * SIDE]);
      return clipLine(spots, box).map(drape);
    };
    const pixel = (point) => {
      const spot = toBox(point);
      return spot.every((part) => Math.abs(part) <= 1) ? this.#onSurface(spot) : [Number.NaN, Number.NaN];
    };
    const outline = (shape) => strokes([...shape, shape[0]]).flat();
    return { pixel, strokes, outline, axes: this.#axes(), behind: () => [] };
  }

  /** The floor, then the surface from back to front. @param {number} cells @returns {Facet[]} */
  facets(cells) {
    const { theme, camera } = this.#setting;
    const across = steps(cells);
    const heights = across.map((u) => across.map((v) => this.#height(u, v)));
    const order = (isReversed) =>
      Array.from({ length: cells }, (_item, i) => (isReversed ? cells - 1 - i : i));
    const facets = [{ corners: CORNERS.map(([u, v]) => this.#project(u, v, FLOOR)), fill: theme.ink(0.04) }];
    for (const i of order(Math.sin(camera.turn) > 0)) {
      for (const j of order(Math.cos(camera.turn) > 0)) {
        const nodes = CORNERS.map(([u, v]) => [i + (u + 1) / 2, j + (v + 1) / 2]);
        const own = nodes.map(([a, b]) => heights[a][b]);
        if (own.some(Number.isNaN) || own.every((h) => h > TOP) || own.every((h) => h < FLOOR)) continue;
        const [a, b, c, d] = own.map((height) => clamp(height, FLOOR, TOP));
        const corners = nodes.map(([m, n], k) => this.#project(across[m], across[n], [a, b, c, d][k]));
        const slope = [(b + c - a - d) * (cells / 4), (c + d - a - b) * (cells / 4)];
        facets.push({ corners, fill: shaded(theme, (a + b + c + d) / (4 * TOP), slope, camera) });
      }
    }
    return facets;
  }

  /** Ticks along the two nearest edges of the floor, and up its leftmost corner. @returns {import("./axes.js").Axes} */
  #axes() {
    const { subject, comma, magnification, size } = this.#setting;
    const axes = { strokes: [], numbers: [], names: [], fonts: axisFonts(magnification) };
    const floor = ([u, v]) => this.#project(u, v, FLOOR);
    const [nearU, nearV] = CORNERS.reduce((a, b) => (floor(b)[1] > floor(a)[1] ? b : a));
    const leftmost = CORNERS.reduce((a, b) => (floor(b)[0] < floor(a)[0] ? b : a));
    const [middleX, middleY] = floor([0, 0]);
    const add = (name, centre, reach, pixelAt, outward) => {
      const ends = [pixelAt(-1), pixelAt(1)];
      const length = Math.hypot(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]);
      const scale = (2 * reach) / length;
      const { origin, marks } = ticks(
        centre,
        scale,
        length,
        roundStep(scale * (outward[1] ? 55 : 26) * magnification),
      );
      const beside = (text, font, [x, y], gap) => {
        const box = measure(text, font);
        const left = x + outward[0] * (gap + box.width / 2);
        const inside = clamp(left, box.width / 2, size.width - box.width / 2);
        return { text, ...box, x: inside, y: y + outward[1] * (gap + box.height / 2) };
      };
      axes.strokes.push(ends);
      for (const { value, offset } of marks.filter((mark) => Math.abs(mark.offset) < 0.45 * length)) {
        const at = pixelAt((2 * offset) / length);
        axes.strokes.push([at, [at[0] + 4 * outward[0], at[1] + 4 * outward[1]]]);
        axes.numbers.push(beside(numberText(value, comma), axes.fonts.number, at, 4));
      }
      const [where, gap] = outward[1]
        ? [pixelAt(0), 26 * magnification]
        : [[ends[1][0] + 10, ends[1][1] - 12], 0];
      axes.names.push(beside(axisName(name, origin, comma), axes.fonts.name, where, gap));
    };
    const away = (spot) => {
      const [x, y] = floor(spot);
      const distance = Math.hypot(x - middleX, 2 * (y - middleY));
      return [(x - middleX) / distance, (2 * (y - middleY)) / distance || 0.01];
    };
    add(subject.axes[0], this.view.x, this.#reach, (u) => floor([u, nearV]), away([0, nearV]));
    add(subject.axes[1], this.view.y, this.#reach, (v) => floor([nearU, v]), away([nearU, 0]));
    const [middle, half] = [(TOP + FLOOR) / 2, (TOP - FLOOR) / 2];
    const upright = (w) => this.#project(...leftmost, middle + w * half);
    add(subject.valueName, this.#low + middle * this.#unit, half * this.#unit, upright, [-1, 0]);
    return axes;
  }
}

/** The canvas. It is coarse while the view moves, and fine once it rests. */
export class Surface3d {
  element = create("canvas", { class: "nm-relief" });
  /** @type {Facet[]} */
  #facets = [];
  #mesh = "";

  /** @param {Terrain} terrain @param {Setting} setting @param {boolean} isResting */
  draw(terrain, { size, theme }, isResting) {
    const canvas = this.element;
    const density = isResting ? devicePixelRatio : 1;
    const [width, height] = [size.width, size.height].map((length) => Math.round(length * density));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.#facets = terrain.facets(isResting ? CELLS.resting : CELLS.moving);
    this.#mesh = theme.ink(0.16);
    const pen = canvas.getContext("2d");
    pen.setTransform(density, 0, 0, density, 0, 0);
    pen.clearRect(0, 0, size.width, size.height);
    Object.assign(pen, { strokeStyle: this.#mesh, lineWidth: 0.6 });
    for (const { corners, fill } of this.#facets) {
      pen.beginPath();
      for (const [x, y] of corners) pen.lineTo(x, y);
      pen.closePath();
      pen.fillStyle = fill;
      pen.fill();
      // While it moves, the seams between facets pass for the mesh.
      if (isResting) pen.stroke();
    }
  }

  /** The same picture for an SVG file. @returns {import("./svg_layer.js").Item[]} */
  items() {
    return this.#facets.map(({ corners, fill }) => {
      const item = area([...corners, corners[0]], fill);
      Object.assign(item.attributes, { stroke: this.#mesh, "stroke-width": 0.6 });
      return item;
    });
  }
}

/** A parallel projection that keeps the box inside the plot at every turn. @param {Camera} camera */
function projection({ width, height }, { turn, tilt }, magnification) {
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const [depth, rise] = [Math.sin(tilt), Math.cos(tilt)];
  const room = Math.max(height - 36 * magnification, 40) / (2 * Math.SQRT2 * depth + (TOP - FLOOR) * rise);
  const across = Math.min(Math.max(width - 80 * magnification, 40) / (2 * Math.SQRT2), 1.7 * room);
  const up = Math.min(room, 1.2 * across);
  const level = height / 2 - 6 + (up * rise * (TOP + FLOOR)) / 2;
  return (u, v, h) => [
    width / 2 + 12 + across * (u * cos - v * sin),
    level - up * (depth * (u * sin + v * cos) + rise * h),
  ];
}

/** A colour for a height, lit from the reader's left. @param {Setting["theme"]} theme @param {Point} slope */
function shaded(theme, share, [alongU, alongV], { turn }) {
  const sideways = alongU * Math.cos(turn) - alongV * Math.sin(turn);
  const light = 0.84 + (0.16 * (1 + 0.8 * sideways)) / (1.28 * Math.hypot(1, alongU, alongV));
  return groundColour(Math.sqrt(clamp(share, 0, 1)), theme, light);
}

/** From −1 to 1. @param {number} cells */
function steps(cells) {
  return Array.from({ length: cells + 1 }, (_item, index) => (2 * index) / cells - 1);
}

/** @param {Point[]} stroke @param {number} longest */
function subdivided(stroke, longest) {
  return stroke.flatMap((to, index) => {
    const from = stroke[index - 1] ?? to;
    const parts = Math.max(Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / longest), 1);
    return Array.from({ length: parts }, (_item, part) => along(from, to, (part + 1) / parts));
  });
}
