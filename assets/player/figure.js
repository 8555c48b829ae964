/** A bare Plotly figure whose coordinates are pixels from its top left corner. */

// The player handles the gestures itself, and Plotly's toolbar can upload the figure.
const CONFIG = { staticPlot: true, displayModeBar: false, showSendToCloud: false };

/**
 * @param {object} plotly @param {HTMLElement} element @param {object[]} traces
 * @param {import("./view.js").Size} size @param {string} [background]
 */
export function drawFigure(plotly, element, traces, { width, height }, background = "rgba(0,0,0,0)") {
  const layout = {
    width,
    height,
    margin: { l: 0, r: 0, t: 0, b: 0 },
    xaxis: { range: [0, width], type: "linear", visible: false },
    yaxis: { range: [height, 0], type: "linear", visible: false },
    paper_bgcolor: background,
    plot_bgcolor: background,
    showlegend: false,
    hovermode: false,
  };
  plotly.react(element, traces, layout, CONFIG);
}
