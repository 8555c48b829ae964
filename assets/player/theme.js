/** How each role looks. The colours are Okabe and Ito's, and no two roles share a shape. */

/**
 * @typedef {object} Theme
 * @property {boolean} dark
 * @property {string} paper
 * @property {(opacity: number) => string} ink The text colour.
 * @property {Record<string, string>} colours By role.
 * @property {[string, string]} ground The contours' lowest and highest bands.
 */

/** Each marker's outline, about its centre. Later roles are drawn on top. */
export const MARKS = {
  rejected: "M-3-5 0-2 3-5 5-3 2 0 5 3 3 5 0 2-3 5-5 3-2 0-5-3z",
  probe: "M-5-5h10L-5 5H5z",
  trial: "M0-6 6 0 0 6-6 0z",
  kept: "M-6.5 0a6.5 6.5 0 1 0 13 0 6.5 6.5 0 1 0-13 0zM-4.4 0a4.4 4.4 0 1 1 8.8 0 4.4 4.4 0 1 1-8.8 0z",
  vertex: "M0-6 5-3v6L0 6-5 3v-6z",
  worst: "M0-6 6.5 5h-13z",
  second: "M-5-5H5V5H-5z",
  best: "M-5.5 0a5.5 5.5 0 1 0 11 0 5.5 5.5 0 1 0-11 0z",
  centroid: "M-2-6h4v4h4v4H2v4h-4V2h-4v-4h4z",
};

/** Each line's style, and the role whose colour it takes. */
export const SEGMENTS = {
  line: { dash: "6 5", width: 1.6, colour: "trial" },
  edge: { dash: "none", width: 3.5, colour: "centroid" },
  move: { dash: "none", width: 4, colour: "kept" },
};

const LIGHT = { best: "#0072b2", second: "#e69f00", worst: "#d55e00", trial: "#b8558f", kept: "#009e73" };
const DARK = { best: "#56b4e9", second: "#f0e442", worst: "#f5803a", trial: "#e29ac4", kept: "#2fcf9f" };

/** Reads the colours in force on an element, which follow the host page's. @param {Element} element @returns {Theme} */
export function readTheme(element) {
  const style = getComputedStyle(element);
  const [red, green, blue] = style.color.match(/[\d.]+/g).map(Number);
  const dark = 0.3 * red + 0.59 * green + 0.11 * blue > 128;
  const ink = (opacity) => `rgba(${red},${green},${blue},${opacity})`;
  const grey = dark ? "#9aa3b2" : "#6b7280";
  return {
    dark,
    ink,
    paper: style.backgroundColor,
    colours: { ...(dark ? DARK : LIGHT), vertex: grey, rejected: grey, probe: grey, centroid: ink(1) },
    ground: dark ? ["#2a3d55", "#11161f"] : ["#cfdeec", "#f8fafc"],
  };
}
