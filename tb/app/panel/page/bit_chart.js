import { find } from "./dom.js";

// The page grows with the screen, and the charts with it.
function fitFont() {
    Chart.defaults.font.size = Math.round(0.85 * parseFloat(getComputedStyle(document.documentElement).fontSize));
}
fitFont();
addEventListener("resize", fitFont);

/** A noise table's value for a bit that always flips. */
export const always = 65535;

/**
 * A chart of something for each bit of a word, along the symbols' indices.
 * @param {string} id
 * @param {object[]} datasets
 */
export function bitChart(id, datasets) {
    return new Chart(find(`#${id}`, HTMLCanvasElement), {
        type: "line",
        data: { datasets },
        options: {
            animation: false,
            maintainAspectRatio: false,
            parsing: false,
            interaction: { mode: "nearest", axis: "x", intersect: false },
            scales: {
                x: { type: "linear", min: -0.5, title: { display: true, padding: 0 }, ticks: { maxRotation: 0 } },
                y: { min: 0, suggestedMax: 0.01, title: { display: true, text: "chance of a flip" } },
            },
            plugins: {
                legend: { labels: { boxWidth: 12, padding: 6 } },
                tooltip: { callbacks: { title: (/** @type {any[]} */ items) => items[0].raw.name } },
            },
        },
    });
}

/**
 * @param {Chart} chart
 * @param {CodeFacts} code
 * @param {number[][]} series one value a bit, for each dataset
 */
export function plot(chart, code, series) {
    series.forEach((values, index) => {
        chart.data.datasets[index].data = values.map((y, bit) => ({
            x: (bit + 0.5) / code.m - 0.5,
            y,
            name: `bit ${bit}, in symbol ${Math.floor(bit / code.m)}`,
        }));
    });
    const x = chart.options.scales.x;
    const step = 2 ** Math.max(0, Math.ceil(Math.log2(code.n / 16)));
    x.max = code.n - 0.5;
    x.afterBuildTicks = (/** @type {any} */ axis) => {
        axis.ticks = Array.from({ length: Math.ceil(code.n / step) }, (_, i) => ({ value: i * step }));
    };
    x.grid.offset = step === 1;
    x.title.text = `symbol, of ${code.m} bits`;
    chart.update();
}
