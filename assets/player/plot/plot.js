/** The plot: the current step's picture, the view that follows it, and the reader's hand on both. */

import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { readTheme } from "../../shared/theme.js";
import { hidesFuture } from "../base/ask_the_class.js";
import { STEP_MS } from "../base/transport.js";
import { follow, widenFor } from "./follow.js";
import { createSteering, listenToGestures } from "./gestures.js";
import { Glider } from "./glide.js";
import { legendEntries, legendItems } from "./legend.js";
import { Overview } from "./overview.js";
import { startPicking } from "./picking.js";
import { createProbe } from "./probe.js";
import { magnificationOf, Renderer } from "./renderer.js";
import { pathsTo, sceneAt } from "./scene.js";
import { subjectAt } from "./subject.js";
import { FIRST_CAMERA, squareOf, turned } from "./surface3d.js";
import { Tools } from "./tools.js";
import { closest, fromPixels, pan, toPixels, zoom } from "./viewport.js";

/**
 * @typedef {import("../base/recording.js").Point} Point
 * @typedef {import("./scene.js").Scene} Scene
 * @typedef {import("./viewport.js").View} View
 *
 * @typedef {object} Hand What a pointer does besides panning. It works on the contours and on a curve.
 * @property {(pixel: Point) => void} tap
 * @property {(pixel: Point, isTouch: boolean) => import("./gestures.js").Drag | null} [grab]
 * @property {boolean} [needsPlane] Put the 3-D surface away meanwhile.
 */

const GLIDE_MS = 380;

/** Sends a "draw" event after each frame. @implements {import("../player.js").Panel} */
export class Plot extends EventTarget {
  /** For controls that sit on points of the plot. */
  handles = create("div", { class: "nm-handles" });
  /** @type {import("../base/transport.js").State} */
  state;
  tools;
  #renderer = new Renderer();
  #glider;
  #overview = new Overview((points) => this.#glideAway(closest(points, this.#viewSize)));
  #legend = create("ul", { class: "nm-legend" });
  #size = { width: 0, height: 0 };
  #theme;
  #isFollowing = true;
  #keepsView = false;
  #isRaised = false;
  #camera = FIRST_CAMERA;
  /** @type {Hand | null} */
  #hand = null;
  /** @type {Map<string, (scene: Scene) => Scene>} */
  #amendments = new Map();

  /** @param {AbortSignal} signal Ends the plot's life. */
  constructor(signal) {
    super();
    this.#glider = new Glider(this.#renderer, {
      drawn: () => this.dispatchEvent(new Event("draw")),
      rested: () => this.#showOverview(),
    });
    const surface = this.#renderer.element;
    surface.setAttribute("role", "img");
    const actions = {
      follow: () => this.#resumeFollowing(),
      zoom: (factor) => this.#zoomAtCentre(factor),
      turn: (shift) => this.#turn(shift),
      moved: () => this.#isDrawn && this.#change({ obstacles: this.#obstacles }),
    };
    this.tools = new Tools(actions, signal);
    const move = (shift) => (this.isFlat ? this.#steer(pan(this.view, shift)) : this.#turn(shift));
    const layers = [surface, this.handles, this.tools.element, createSteering(move)];
    layers.push(this.#overview.element, createProbe(surface, this));
    const frame = create("div", { class: "nm-panel nm-frame" }, ...layers);
    this.element = create("div", { class: "nm-plot" }, frame, this.#legend);
    listenToGestures(surface, {
      zoom: (pixel, factor) =>
        this.#steer(zoom(this.view, this.#size, this.isFlat ? pixel : this.#centre, factor)),
      pan: move,
      tap: (pixel) => this.isFlat && this.#hand?.tap(pixel),
      grab: (pixel, isTouch) => (this.isFlat && this.#hand?.grab?.(pixel, isTouch)) || null,
    });
    surface.addEventListener("dblclick", () => (this.#hand && this.isFlat) || this.#resumeFollowing());
    const observer = new ResizeObserver(() => requestAnimationFrame(() => signal.aborted || this.resize()));
    observer.observe(surface);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#restyle(), { signal });
    signal.addEventListener("abort", () => {
      observer.disconnect();
      this.#glider.stop();
      this.#renderer.destroy();
    });
  }

  /** The part of the plane on screen now. */
  get view() {
    return this.#glider.shown.view;
  }

  /** The picture of the current step, once it has come to rest. */
  get picture() {
    return this.#glider.target;
  }

  get setting() {
    return this.#glider.setting;
  }

  /** Whether pixels and points correspond, as they do not on the 3-D surface. */
  get isFlat() {
    return !this.setting.camera;
  }

  /** From the plot's top left corner. @param {Point} point */
  toPixels(point) {
    return toPixels(this.view, this.#size, point);
  }

  /** @param {Point} pixel */
  fromPixels(pixel) {
    return fromPixels(this.view, this.#size, pixel);
  }

  /** @type {import("../base/transport.js").Listener} */
  show(state, before) {
    this.state = state;
    const { recording, step, playing, speed } = state;
    if (
      recording.id !== before.recording?.id ||
      subjectAt(recording, step).key !== this.setting.subject.key
    ) {
      this.#load();
    } else if (recording !== before.recording) {
      this.#restyle();
    } else if (this.#isBlind && !hidesFuture(before) && this.#isFollowing) {
      // The view so far was chosen with the future in mind.
      this.#resumeFollowing();
    } else if (state.format !== before.format && step === before.step) {
      this.#glider.replace({ scene: this.#scene() });
    } else if (step !== before.step) {
      const duration = playing ? Math.min(GLIDE_MS, STEP_MS / speed) : GLIDE_MS;
      this.#glider.glideTo(this.#pictureOfStep(this.picture.view), duration);
    }
  }

  resize() {
    if (this.#isDrawn && this.#measure()) this.#redraw();
  }

  /** Draws the same picture again. */
  refresh() {
    if (this.#isDrawn) this.#glider.requestFrame();
  }

  /** Shows the 3-D surface in place of the contours, or the reverse. @param {boolean} isRaised */
  raise(isRaised) {
    this.#isRaised = isRaised;
    this.#redraw();
  }

  /** @param {Hand} hand @returns {() => void} Lets go. */
  lend(hand) {
    const use = (next) => {
      this.#hand = next;
      this.#renderer.element.classList.toggle("nm-pointing", Boolean(next));
      if (this.#isRaised && hand.needsPlane) this.#redraw();
    };
    use(hand);
    return () => this.#hand === hand && use(null);
  }

  /** @param {import("./picking.js").Question} question @returns {() => void} Stops it. */
  pick(question) {
    return startPicking(this, question);
  }

  /** Alters every scene until it is withdrawn. @param {string} name @param {((scene: Scene) => Scene) | null} change */
  amend(name, change) {
    if (change) this.#amendments.set(name, change);
    else if (!this.#amendments.delete(name)) return;
    if (this.#isDrawn) this.#glider.replace({ scene: this.#scene() });
  }

  /** Whether the next run opens in the present view. @param {boolean} keeps */
  keepView(keeps) {
    this.#keepsView = keeps;
  }

  /** Glides out to show more shapes, unless the reader has chosen the view. @param {Point[][]} shapes */
  makeRoomFor(shapes) {
    if (!this.#isFollowing) return;
    this.#glider.glideTo(
      { ...this.picture, view: widenFor(this.picture.view, this.#size, shapes) },
      GLIDE_MS,
    );
  }

  get #isDrawn() {
    return Boolean(this.#glider.target);
  }

  /** A still picture has no toggles. */
  get #isBlind() {
    return Boolean(this.state.views) && hidesFuture(this.state);
  }

  get #viewSize() {
    return this.isFlat ? this.#size : squareOf(this.#size);
  }

  get #obstacles() {
    return [...this.tools.boxes, ...this.#overview.boxes];
  }

  #showOverview() {
    const before = JSON.stringify(this.#overview.boxes);
    this.#overview.show(pathsTo(this.state.recording, this.state.step), this.picture, this.setting);
    if (before !== JSON.stringify(this.#overview.boxes)) this.#change({ obstacles: this.#obstacles });
  }

  /** @returns {Point} */
  get #centre() {
    return [this.#size.width / 2, this.#size.height / 2];
  }

  #load() {
    const keepsView = this.#keepsView;
    this.#keepsView = false;
    if (!keepsView) this.#setFollowing(true);
    this.#readTheme();
    this.#measure();
    this.#redraw(keepsView);
  }

  /** The same run again, perhaps in other words or colours. */
  #restyle() {
    // A player that waits to be taken back has no colours.
    if (!this.#isDrawn || !this.element.isConnected) return;
    const { paper } = this.#theme;
    this.#readTheme();
    if (paper !== this.#theme.paper) this.#redraw(true);
    this.#change({ comma: this.state.recording.comma });
    this.#glider.replace({ scene: this.#scene() });
  }

  #readTheme() {
    this.#theme = readTheme(this.#renderer.element);
    this.element.closest(".nm-player").dataset.theme = this.#theme.dark ? "dark" : "light";
    this.#legend.replaceChildren(...legendItems(legendEntries(this.state.recording, this.#theme)));
  }

  /** @returns {boolean} Whether the size changed. */
  #measure() {
    const before = this.#size;
    // A hidden plot measures nothing, but still needs a view.
    const width = this.#renderer.element.clientWidth || before.width || 600;
    const height = this.#renderer.element.clientHeight || before.height || 400;
    this.#size = { width, height };
    return width !== before.width || height !== before.height;
  }

  #redraw(keepsView = !this.#isFollowing) {
    const { recording, step } = this.state;
    const subject = subjectAt(recording, step);
    const camera = this.#isRaised && !subject.isCurve && !this.#hand?.needsPlane ? this.#camera : null;
    const size = this.#size;
    const leastFont = Number.parseFloat(getComputedStyle(this.#renderer.element).fontSize);
    this.#glider.setting = {
      subject,
      size,
      camera,
      theme: this.#theme,
      comma: recording.comma,
      obstacles: this.#obstacles,
      magnification: magnificationOf(size, leastFont),
    };
    this.tools.showTurning(Boolean(camera));
    const flatName = subject.isCurve ? _("Graph of the current step") : _("Contour plot of the current step");
    this.#renderer.element.setAttribute(
      "aria-label",
      camera ? _("3-D surface of the current step") : flatName,
    );
    this.#glider.jumpTo(
      keepsView ? { scene: this.#scene(), view: this.picture.view } : this.#pictureOfStep(null),
    );
  }

  /** @param {Partial<import("./renderer.js").Setting>} parts Those that leave the ground usable. */
  #change(parts) {
    this.#glider.setting = { ...this.setting, ...parts };
    this.#glider.requestFrame();
  }

  #scene() {
    const { recording, step, format } = this.state;
    const plain = sceneAt(recording, step, format);
    return [...this.#amendments.values()].reduce((scene, change) => change(scene), plain);
  }

  /** @param {View | null} view The view so far. @returns {import("./renderer.js").Picture} */
  #pictureOfStep(view) {
    const { recording, step } = this.state;
    const followed = () => follow(view, this.#viewSize, recording, step, this.#isBlind);
    return { scene: this.#scene(), view: this.#isFollowing ? followed() : view };
  }

  /** @param {boolean} isFollowing */
  #setFollowing(isFollowing) {
    this.#isFollowing = isFollowing;
    this.tools.offerFollowing(!isFollowing);
  }

  #resumeFollowing() {
    this.#setFollowing(true);
    this.#glider.glideTo(this.#pictureOfStep(null), GLIDE_MS);
  }

  /** @param {number} factor */
  #zoomAtCentre(factor) {
    this.#glideAway(zoom(this.picture.view, this.#size, this.#centre, factor));
  }

  /** To a view of the reader's choice. @param {View} view */
  #glideAway(view) {
    this.#setFollowing(false);
    this.#glider.glideTo({ ...this.picture, view }, GLIDE_MS);
  }

  /** The reader's hand moves the view at once. @param {View} view */
  #steer(view) {
    this.#setFollowing(false);
    this.#glider.replace({ view });
  }

  /** @param {Point} shift In pixels. */
  #turn(shift) {
    this.#camera = turned(this.#camera, shift);
    this.#change({ camera: this.#camera });
  }
}
