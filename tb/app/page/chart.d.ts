/** As much of Chart.js as the pages use. */
declare class Chart {
    constructor(canvas: HTMLCanvasElement, config: object);
    static defaults: any;
    data: any;
    options: any;
    update(mode?: string): void;
    destroy(): void;
}
