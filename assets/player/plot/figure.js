/** A bare Plotly figure whose coordinates are pixels from its top left corner. */

// The player handles the gestures itself, and Plotly's toolbar can upload the figure.
const CONFIG = { staticPlot: true, displayModeBar: false, showSendToCloud: false };
const CLEAR = "rgba(0,0,0,0)";

/**
 * @param {HTMLElement} element @param {object[]} traces
 * @param {import("./viewport.js").Size} size
 */
export function drawFigure(element, traces, { width, height }) {
  const layout = {
    width,
    height,
    margin: { l: 0, r: 0, t: 0, b: 0 },
    xaxis: { range: [0, width], type: "linear", visible: false },
    yaxis: { range: [height, 0], type: "linear", visible: false },
    paper_bgcolor: CLEAR,
    plot_bgcolor: CLEAR,
    showlegend: false,
    hovermode: false,
  };
  globalThis.Plotly.react(element, traces, layout, CONFIG);
}
