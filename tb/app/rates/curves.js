/* Draws the panels of plot.h. */
/* global pageData */

/** @typedef {{x: number, y: number, bound: boolean, interval: number[] | null}} Mark */
/** @typedef {{label: string, colour: string, line: boolean, dashed: boolean, markers: boolean, marks: Mark[]}} Series */
/** @typedef {{lowestDecade: number, series: Series[]}} Panel */
/** @typedef {{xLabel: string, logX: boolean, panels: Panel[]}} Plot */

/**
 * @param {Series} series
 * @returns {object}
 */
function dataset(series) {
    const touchesBound = (/** @type {any} */ segment) => segment.p0.raw.bound || segment.p1.raw.bound;
    return {
        label: series.label,
        data: series.marks,
        showLine: series.line,
        borderColor: series.colour,
        backgroundColor: series.colour,
        borderWidth: 1.6,
        borderDash: series.dashed ? [6, 4] : [],
        segment: { borderColor: (/** @type {any} */ segment) => (touchesBound(segment) ? "transparent" : undefined) },
        clip: series.markers ? false : 0,
        pointRadius: series.marks.map((mark) => (mark.bound ? 6 : series.markers ? 3 : 0)),
        pointStyle: series.marks.map((mark) => (mark.bound ? "triangle" : "circle")),
        pointBackgroundColor: series.marks.map((mark) => (mark.bound ? "#fff" : series.colour)),
        pointRotation: 180,
    };
}

/** A Chart.js plug-in that draws each mark's interval. */
const intervals = {
    id: "intervals",
    /** @param {any} chart */
    afterDatasetsDraw(chart) {
        const { ctx, scales } = chart;
        for (const meta of chart.getSortedVisibleDatasetMetas()) {
            const { data, borderColor } = chart.data.datasets[meta.index];
            ctx.strokeStyle = borderColor;
            ctx.beginPath();
            for (const mark of data.filter((/** @type {Mark} */ each) => each.interval)) {
                const x = scales.x.getPixelForValue(mark.x);
                ctx.moveTo(x, scales.y.getPixelForValue(Math.max(mark.interval[0], scales.y.min)));
                ctx.lineTo(x, scales.y.getPixelForValue(mark.interval[1]));
            }
            ctx.stroke();
        }
    },
};

/**
 * @param {string} label
 * @param {Mark} mark
 * @returns {string}
 */
function tooltip(label, mark) {
    const range = mark.interval ? ` (${mark.interval.map((end) => end.toExponential(2)).join(" to ")})` : "";
    return `${label} at ${mark.x}: ${mark.bound ? "below " : ""}${mark.y.toExponential(2)}${range}`;
}

/**
 * @param {number} lowestDecade
 * @returns {object}
 */
function rateAxis(lowestDecade) {
    const step = 1 + Math.floor(-lowestDecade / 13);
    const decades = Array.from({ length: Math.floor(-lowestDecade / step) + 1 }, (_, i) => -i * step).reverse();
    return {
        type: "logarithmic",
        min: 10 ** lowestDecade,
        max: 1,
        afterBuildTicks: (/** @type {any} */ axis) => {
            axis.ticks = decades.map((decade) => ({ value: 10 ** decade }));
        },
        ticks: { callback: (/** @type {number} */ value) => (value === 1 ? "1" : value.toExponential(0)) },
    };
}

/**
 * @param {Plot} plot
 * @returns {object}
 */
function pointAxis(plot) {
    const title = { display: true, text: plot.xLabel };
    if (!plot.logX) return { type: "linear", title };
    return {
        type: "logarithmic",
        title,
        bounds: "data",
        afterBuildTicks: (/** @type {any} */ axis) => {
            const round = axis.max > 300 * axis.min ? /^1\.00/ : /^[125]\.00/;
            axis.ticks = axis.ticks.filter((/** @type {any} */ tick) => round.test(tick.value.toExponential(2)));
        },
        ticks: { callback: (/** @type {number} */ value) => value.toExponential(0) },
    };
}

/** One entry for each label, which hides or shows all the series that bear it. */
const legend = {
    position: "bottom",
    labels: {
        boxWidth: 12,
        /** @param {any} chart */
        generateLabels: (chart) =>
            Chart.defaults.plugins.legend.labels
                .generateLabels(chart)
                .filter((/** @type {any} */ item, /** @type {number} */ i, /** @type {any[]} */ items) =>
                    i === 0 || items[i - 1].text !== item.text)
                .map((/** @type {any} */ item) => ({ ...item, lineDash: [] })),
    },
    /** @type {(event: unknown, item: any, owner: any) => void} */
    onClick: (_, item, { chart }) => {
        for (const each of chart.data.datasets) {
            if (each.label === item.text) each.hidden = !item.hidden;
        }
        chart.update();
    },
};

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Plot} plot
 * @param {Panel} panel
 * @returns {Chart}
 */
function drawPanel(canvas, plot, panel) {
    return new Chart(canvas, {
        type: "scatter",
        data: { datasets: panel.series.filter((series) => series.marks.length > 0).map(dataset) },
        plugins: [intervals],
        options: {
            animation: false,
            maintainAspectRatio: false,
            layout: { padding: { top: 6, right: 8 } },
            scales: {
                x: pointAxis(plot),
                y: rateAxis(panel.lowestDecade),
            },
            plugins: {
                legend,
                tooltip: { callbacks: { label: (/** @type {any} */ item) => tooltip(item.dataset.label, item.raw) } },
            },
        },
    });
}

/** @type {Plot} */
const plotted = pageData();
document.querySelectorAll("canvas").forEach((canvas, i) => drawPanel(canvas, plotted, plotted.panels[i]));
