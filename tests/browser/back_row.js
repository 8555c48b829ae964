// @ts-check
/** Runs in the page: presses through a presenting player, and lists what the back row could not read. */

const LEAST_FONT = 0.023;
const LEAST_PLOT = 0.25;
// A script's base is at least this much larger than the least type.
const LEAST_BASE = 1.2;
const SLACK = 1.5;
// Text that is not held to the rules.
const IGNORED = ".nm-unseen, style, option";
// These lie over the picture, and only while the pointer moves.
const FLOATING = ".nm-top-tools, .nm-controls, .nm-present-hint, .nm-plot-top, dialog";
const CONTAINERS = ".nm-panel, .nm-box, .nm-slot.nm-before, .nm-player";

/** @typedef {{text: string, element: Element, box: DOMRect}} Piece */

/** @param {Element} element */
const isShown = (element) => element.checkVisibility({ visibilityProperty: true });
/** @param {Element} root @param {string} selector */
const shown = (root, selector) => [...root.querySelectorAll(selector)].filter(isShown);
/** @param {Element} element */
const fontOf = (element) => Number.parseFloat(getComputedStyle(element).fontSize);
/** @param {string} text */
const brief = (text) => `“${text.trim().slice(0, 40)}”`;

/** @param {Element} root @returns {Text[]} */
function allTextsIn(root) {
  const texts = [];
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node instanceof Text; node = walker.nextNode())
    if (node.data.trim()) texts.push(node);
  return texts;
}

/** @param {Element} root */
function textsIn(root) {
  return allTextsIn(root).filter(({ parentElement: parent }) => isShown(parent) && !parent.closest(IGNORED));
}

/** Each formula, and each row of words, without the room that a font leaves around its letters. @param {Text[]} texts @returns {Piece[]} */
function piecesOf(texts) {
  const range = document.createRange();
  const wholes = new Set();
  return texts.flatMap((text) => {
    const whole = text.parentElement.closest("math, text");
    if (wholes.has(whole)) return [];
    if (whole) wholes.add(whole);
    range.selectNode(text);
    const element = whole ?? text.parentElement;
    return [...(whole ? [whole.getBoundingClientRect()] : range.getClientRects())].map(
      ({ x, y, width, height }) => {
        const spare =
          whole?.localName === "math" ? 0 : Math.max(height - fontOf(element) * (whole ? 0.9 : 1), 0);
        return {
          text: (whole ?? text).textContent,
          element,
          box: new DOMRect(x, y + spare / 2, width, height - spare),
        };
      },
    );
  });
}

/** @param {Text[]} texts */
function* smallText(texts) {
  const least = LEAST_FONT * innerHeight;
  for (const { data, parentElement: element } of texts) {
    const isBase = element.matches(":is(msub, msup, msubsup) > :first-child");
    if (fontOf(element) < least * (isBase ? LEAST_BASE : 1))
      yield `small: ${brief(data)} is ${fontOf(element)}px`;
  }
}

/** @param {Piece[]} pieces */
function* clipped(pieces) {
  for (const { text, element, box } of pieces) {
    const first = element.closest(`${FLOATING}, ${CONTAINERS}`);
    const frames = first.matches(FLOATING) ? [first] : [first, element.closest(".nm-diagram, svg") ?? first];
    for (const edge of [
      ...frames.map((each) => each.getBoundingClientRect()),
      new DOMRect(0, 0, innerWidth, innerHeight),
    ]) {
      const over = Math.max(
        edge.left - box.left,
        box.right - edge.right,
        edge.top - box.top,
        box.bottom - edge.bottom,
      );
      if (over > SLACK) yield `clipped: ${brief(text)} by ${Math.round(over)}px in ${first.className}`;
    }
  }
}

/** @param {Piece[]} pieces */
function* overlapping(pieces) {
  const layers = pieces.map(({ element }) => element.closest(FLOATING));
  for (const [index, { text, box }] of pieces.entries()) {
    for (const [place, other] of pieces.slice(0, index).entries()) {
      const across = Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left);
      const down = Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top);
      if (layers[index] === layers[place] && Math.min(across, down) > SLACK)
        yield `overlap: ${brief(text)} and ${brief(other.text)}`;
    }
  }
}

/** @param {Element} root */
function* scrolling(root) {
  for (const element of [
    root,
    ...shown(root, ".nm-panel, .nm-diagram, .nm-objective, .nm-chunk, .nm-guide"),
  ]) {
    const { overflowX, overflowY } = getComputedStyle(element);
    const scrollsAcross = /auto|scroll/.test(overflowX) && element.scrollWidth > element.clientWidth + SLACK;
    const scrollsDown = /auto|scroll/.test(overflowY) && element.scrollHeight > element.clientHeight + SLACK;
    if (scrollsAcross || scrollsDown) yield `scrolls: ${element.className}`;
  }
}

/** A legend's sample must look like what is drawn: the same outline, or the same colour and dashes. @param {Element} root */
function* unexplained(root) {
  const samples = shown(root, ".nm-legend path");
  /** @param {Element} path */
  const lookOf = (path) =>
    `${path.getAttribute("stroke")} ${path.getAttribute("stroke-dasharray") === "none"}`;
  for (const mark of shown(
    root,
    ".nm-surface .nm-marks [data-role], .nm-stop [data-role] > path, .nm-heads > path",
  )) {
    if (!samples.some((sample) => sample.getAttribute("d") === mark.getAttribute("d")))
      yield `no legend: ${mark.closest("[data-role]")?.getAttribute("data-role") ?? "a series"}`;
  }
  for (const line of shown(root, ".nm-segments > [stroke]")) {
    if (!samples.some((sample) => lookOf(sample) === lookOf(line)))
      yield `no legend: a line in ${lookOf(line)}`;
  }
}

/** @param {Element} root @returns {string[]} What is wrong with the screen as it stands. */
export function faultsOf(root) {
  const texts = textsIn(root);
  const pieces = piecesOf(texts);
  const faults = [
    ...smallText(texts),
    ...clipped(pieces),
    ...overlapping(pieces),
    ...scrolling(root),
    ...unexplained(root),
  ];
  for (const { clientWidth, clientHeight } of shown(root, ".nm-frame")) {
    const share = (clientWidth * clientHeight) / (innerWidth * innerHeight);
    if (share < LEAST_PLOT) faults.push(`plot: ${share.toFixed(3)} of the screen`);
  }
  return faults;
}

/**
 * Presses → until nothing changes. Frames are run by hand, since waiting for each would take minutes.
 * @param {any} player
 * @returns {Promise<{faults: string[], steps: number, presses: number}>}
 */
export async function pressThrough(player) {
  const { root } = player;
  const [request, cancel] = [window.requestAnimationFrame, window.cancelAnimationFrame];
  const tasks = new Map();
  let lastId = 1e9;
  const realFrame = () => new Promise((resolve) => request(() => setTimeout(resolve)));
  const runFrames = () => {
    for (const [id, task] of tasks) if (tasks.delete(id)) task(performance.now());
  };
  await realFrame();
  await realFrame();
  window.requestAnimationFrame = (task) => tasks.set(++lastId, task) && lastId;
  window.cancelAnimationFrame = (id) => tasks.delete(id) || cancel(id);
  const [faults, steps, sizes] = [[], new Set(), new Set()];
  let [presses, before, panels] = [0, "", ""];
  /** The step's texts that no part has shown yet. @type {Set<Text>} */
  let unseen = new Set();
  try {
    for (; ; presses++) {
      const place = `${player.at}${root.hasAttribute("data-asking") ? "?" : ""}`;
      const screen = `${place} ${shown(root, ".nm-part-cue").map((cue) => cue.textContent)}`;
      const pane = root.querySelector(".nm-current");
      if (!before.startsWith(`${place} `) || screen === before) {
        faults.push(...[...unseen].map(({ data }) => `${before}: never shown: ${brief(data)}`));
        // A question has shown the lines that come before its answer.
        const lines = [...pane.children];
        const from = before.includes("? ")
          ? lines.findIndex((line) => line.matches(".nm-comparison, .nm-outcome"))
          : 0;
        unseen = new Set(lines.slice(from).flatMap(allTextsIn));
      }
      if (screen === before) break;
      // A chart learns its size from a real frame.
      if (panels !== String(shown(root, ".nm-chart").length)) await realFrame();
      panels = String(shown(root, ".nm-chart").length);
      runFrames();
      for (const text of textsIn(pane)) unseen.delete(text);
      if (!isShown(pane.firstElementChild)) faults.push(`${screen}: no title`);
      faults.push(...faultsOf(root).map((fault) => `${screen}: ${fault}`));
      for (const frame of shown(root, ".nm-frame")) sizes.add(`${frame.clientWidth}×${frame.clientHeight}`);
      steps.add(root.dataset.step);
      before = screen;
      dispatchEvent(new KeyboardEvent("keydown", { key: "PageDown" }));
    }
  } finally {
    [window.requestAnimationFrame, window.cancelAnimationFrame] = [request, cancel];
    runFrames();
  }
  if (sizes.size > 1) faults.push(`plot: changes size, ${[...sizes]}`);
  return { faults, steps: steps.size, presses };
}
