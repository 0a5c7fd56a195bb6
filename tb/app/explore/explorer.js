/* global colour, pageData, drawOverlap */

/**
 * @typedef {object} Design
 * @property {number} n
 * @property {number} k
 * @property {string} arch
 * @property {string} solver
 * @property {number} fold
 * @property {number} lanes
 * @property {number} solvers
 * @property {number} luts
 * @property {number} flip_flops
 * @property {number} block_rams
 * @property {number} fmax_mhz
 * @property {number} latency_cycles
 * @property {number} cycles_per_word
 * @property {number} throughput_mbps
 * @property {number} [synth_luts]
 * @property {boolean} pareto
 * @property {boolean} fits
 * @property {boolean} recommended
 * @property {{name: string, luts: number, flip_flops: number}[]} blocks
 * @property {TimelineRow[]} timeline
 */

/** @type {Design[]} */
const designs = pageData();
/** @type {Chart[]} */
let details = [];

/** @param {string} id */
function canvas(id) {
    return /** @type {HTMLCanvasElement} */ (document.getElementById(id));
}

/** @param {Design} d */
function label(d) {
    const parts = [`RS(${d.n},${d.k})`, d.arch, d.solver];
    if (d.fold > 1) parts.push(`fold ${d.fold}`);
    if (d.lanes > 1) parts.push(`${d.lanes} lanes`);
    if (d.solvers > 1) parts.push(`${d.solvers} solvers`);
    return parts.join(", ");
}

/** @param {string} text */
function logAxis(text) {
    const callback = (/** @type {number} */ value) =>
        /^[125]0*$/.test(String(value)) ? value.toLocaleString("en", { notation: "compact" }) : null;
    return { type: "logarithmic", title: { display: true, text }, ticks: { callback, maxRotation: 0 } };
}

const architectures = [...new Set(designs.map((d) => d.arch))].sort();
const marks = [["rect", "squares"], ["circle", "circles"], ["triangle", "triangles"], ["rectRot", "diamonds"],
    ["rectRounded", "rounded squares"]];
const markOf = (/** @type {string} */ arch) => marks[architectures.indexOf(arch) % marks.length];
const legend = /** @type {HTMLElement} */ (document.getElementById("marks"));
legend.append(architectures.map((arch) => `${markOf(arch)[1]} are ${arch}`).join(", "));

/**
 * @param {string} id
 * @param {string} axis
 * @param {(d: Design) => number} figure
 */
function scatter(id, axis, figure) {
    const point = (/** @type {Design} */ d) => ({ x: figure(d), y: d.luts, design: d });
    const datasets = [...new Set(designs.map((d) => d.solver))].sort().map((solver, i) => {
        const own = designs.filter((d) => d.solver === solver);
        return {
            label: solver,
            data: own.map(point),
            borderColor: colour(i),
            backgroundColor: colour(i),
            pointBackgroundColor: own.map((d) => (d.pareto ? colour(i) : "#fff")),
            pointStyle: own.map((d) => markOf(d.arch)[0]),
            pointRadius: 4.5,
        };
    });
    const ring = { label: "shown", data: [], borderColor: "#1c2430", backgroundColor: "#0000", pointRadius: 10 };
    // By default a key would look like its solver's first point, which may be hollow.
    const generateLabels = (/** @type {Chart} */ shown) =>
        Chart.defaults.plugins.legend.labels
            .generateLabels(shown)
            .slice(0, datasets.length)
            .map((/** @type {any} */ item) => ({ ...item, fillStyle: item.strokeStyle }));
    const describe = (/** @type {any} */ item) => `${label(item.raw.design)}: ${item.raw.y} LUTs`;
    const chart = new Chart(canvas(id), {
        type: "scatter",
        data: { datasets: [...datasets, ring] },
        options: {
            animation: false,
            maintainAspectRatio: false,
            scales: { x: logAxis(axis), y: logAxis("LUTs") },
            plugins: {
                legend: { position: "bottom", labels: { boxWidth: 12, generateLabels } },
                tooltip: { callbacks: { label: describe } },
            },
            onClick: (/** @type {Event} */ _, /** @type {any[]} */ hits) => {
                if (hits.length > 0) show(chart.data.datasets[hits[0].datasetIndex].data[hits[0].index].design);
            },
        },
    });
    return (/** @type {Design} */ d) => {
        chart.data.datasets[datasets.length].data = [point(d)];
        chart.update();
    };
}

/** @param {Design} d */
function drawBlocks(d) {
    return new Chart(canvas("blocks"), {
        type: "bar",
        data: {
            labels: d.blocks.map((block) => block.name),
            datasets: [
                { label: "LUTs", data: d.blocks.map((block) => block.luts), backgroundColor: colour(0) },
                { label: "flip-flops", data: d.blocks.map((block) => block.flip_flops), backgroundColor: colour(4) },
            ],
        },
        options: {
            indexAxis: "y",
            animation: false,
            maintainAspectRatio: false,
            plugins: { legend: { position: "bottom", labels: { boxWidth: 12 } } },
        },
    });
}

function fillTable() {
    const table = /** @type {HTMLTableElement} */ (document.getElementById("designs"));
    /** @type {[string, (d: Design) => number | string | undefined][]} */
    const columns = [
        ["design", (d) => (d.pareto ? "★ " : "") + label(d) + (d.recommended ? " (recommended)" : "")],
        ["latency", (d) => d.latency_cycles],
        ["cycles a word", (d) => d.cycles_per_word],
        ["Mbit/s", (d) => d.throughput_mbps],
        ["LUTs", (d) => d.luts],
        ["flip-flops", (d) => d.flip_flops],
        ["RAMs", (d) => d.block_rams],
        ["MHz", (d) => Math.round(d.fmax_mhz)],
    ];
    if (designs.some((d) => d.synth_luts)) columns.push(["real LUTs", (d) => d.synth_luts]);
    const head = table.createTHead().insertRow();
    for (const [name] of columns) head.appendChild(document.createElement("th")).textContent = name;
    const body = table.createTBody();
    return designs.map((d) => {
        const row = body.insertRow();
        row.classList.toggle("misses", !d.fits);
        row.addEventListener("click", () => show(d));
        for (const [, cell] of columns) {
            const value = cell(d);
            row.insertCell().textContent =
                typeof value === "number" ? value.toLocaleString("en", { maximumFractionDigits: 1 }) : value || "";
        }
        return row;
    });
}

const rows = fillTable();
const rings = [
    scatter("throughput", "Mbit/s of message", (d) => d.throughput_mbps),
    scatter("latency", "cycles", (d) => d.latency_cycles),
];

/** @param {Design} d */
function show(d) {
    for (const chart of details) chart.destroy();
    canvas("blocks-title").textContent = `Area by block: ${label(d)}`;
    details = [drawBlocks(d), drawOverlap(canvas("overlap"), d.timeline)];
    rings.forEach((ring) => ring(d));
    rows.forEach((row, i) => row.classList.toggle("chosen", designs[i] === d));
}

show(designs.find((d) => d.recommended) || designs[0]);
