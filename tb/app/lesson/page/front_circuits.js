/* The encoder, the channel and the syndrome block. */
import { indicesOf, isHit, isPunctured, overview, run, upTo } from "./run.js";
import { spellSignal, spellWire, spelt, symbolsNamed, wordNamed } from "./view.js";

/** @type {Circuit} */
export const encoderCircuit = {
    title: "Encoder",
    about: run.code.systematic ?
        "An LFSR divides the message by the generator g(x) as it passes through. The remainder is the parity." :
        "A shift register multiplies the message by the generator g(x).",
    needs: ["remainder", "in_data"],
    draw(sheet, at) {
        const dividing = run.code.systematic && at.before.state === "message";
        const feedback = dividing || !run.code.systematic ? "" : "off";
        const end = sheet.columns(at.size("remainder"), { x: 20, pitch: 122, dots: [80, 140], most: 8 }, (i, x) => {
            sheet.wire(i === 0 ? `M${x + 40} 24H${x}V69` : `M${x} 24V69`, feedback);
            sheet.multiplier(x, 80, run.constants.generator[i]);
            sheet.wire(i === 0 ? `M${x} 91V140H${x + 30}` : `M${x} 91V129`, feedback);
            if (i > 0) {
                sheet.dot(x, 24);
                sheet.adder(x, 140);
                sheet.wire(`M${x + 11} 140H${x + 30}`);
            }
            sheet.register(x + 61, 140, "remainder", { index: i, label: `b_${i}` });
            sheet.wire(`M${x + 92} 140H${x + 111}`);
        });
        sheet.adder(end, 140);
        sheet.input(end - 110, 225, "message", at.taken ? spelt(at.before, "in_data") : "");
        sheet.wire(`M${end - 79} 225H${end}V151`, at.taken ? "" : "off");
        sheet.register(end + 170, 190, "out_data", { label: "codeword" });
        if (!run.code.systematic) {
            sheet.dot(end, 225);
            sheet.wire(`M${end} 225H${end + 40}V24H60`, "plain");
            sheet.wire(`M${end + 11} 140H${end + 100}V190H${end + 139}`);
            return;
        }
        sheet.wire(`M${end} 129V24H60`, `plain ${feedback}`);
        sheet.label(end + 10, 60, dividing ? "feedback on" : "feedback off", "start");
        sheet.wire(`M${end + 11} 140H${end + 70}V165`, dividing ? "plain off" : "plain");
        sheet.wire(`M${end} 225H${end + 70}V215`, dividing ? "plain" : "plain off");
        for (const [x, y] of [[0, 225], [70, 165], [70, 215], [110, 190]]) sheet.dot(end + x, y);
        sheet.wire(`M${end + 70} ${dividing ? 215 : 165}L${end + 110} 190H${end + 139}`);
    },
    say(at) {
        const { made } = at;
        if (!made) return null;
        const symbols = symbolsNamed(indicesOf(made));
        if (made.index >= run.code.k) {
            const what = run.code.systematic ? "shifts out the parity:" : "runs empty, and gives";
            const value = run.lanes === 1 ? ` is ${spelt(at.offering(made), "out_data")}` : "";
            const text = `The encoder ${what} ${symbols}${value}.`;
            return { text, weight: made.index === run.code.k ? "detail" : undefined };
        }
        const how = run.code.systematic ? "passes it on, and takes one step of the division" : "adds its multiple of g(x)";
        const text = `The encoder takes ${symbols} of the message, and ${how}.`;
        return { text, weight: made.index === 0 ? "event" : undefined };
    },
};

/** @type {Circuit} */
export const channelCircuit = {
    title: "Channel",
    about: "The channel adds an error to some symbols. In this field, adding is XOR.",
    needs: ["error"],
    draw(sheet, at) {
        const { made } = at;
        const word = made ? run.words[made.word] : undefined;
        const mark = made && isHit(word, made.index) ? "hit" : "";
        sheet.input(50, 130, "sent", made && word ? spellWire(word.sent[made.index]) : "");
        sheet.register(180, 50, "error", { above: true, mark });
        sheet.wire("M81 130H169");
        sheet.wire("M180 68V119");
        sheet.adder(180, 130);
        sheet.wire("M191 130H279");
        sheet.register(310, 130, "out_data", { label: "received", mark: at.value("out_fill") === 1 ? mark : "" });
    },
    say(at) {
        const { made } = at;
        if (!made) return null;
        const word = run.words[made.word];
        if (!word) return { text: `The channel works on ${wordNamed(made.word)}, which this page does not follow.` };
        const hits = indicesOf(made).filter((index) => isHit(word, index));
        if (hits.length === 0) return { text: `The channel leaves ${symbolsNamed(indicesOf(made))} as it is.` };
        const texts = hits.map((i) => (isPunctured(i) ? `does not carry symbol ${i}, which is punctured` :
            word.erased[i] ? `erases symbol ${i}` :
            `hits symbol ${i}: ${spellWire(word.sent[i])} becomes ${spellWire(word.received[i])}`));
        return { text: `The channel ${texts.join("; it ")}.`, weight: "event" };
    },
};

/** @type {Circuit} */
export const syndromeCircuit = {
    title: "Syndrome",
    about: "Each Horner cell evaluates the received word at one root of g(x). A codeword leaves 0 in all of them.",
    needs: ["syndrome"],
    draw(sheet, at) {
        const { taken } = at;
        const mark = taken && isHit(run.words[taken.word], taken.index) ? "hit" : "";
        sheet.input(40, 30, "received", taken ? spellSignal(overview.row("received")[0], at.cycle) : "", mark);
        const flow = taken ? "" : "off";
        const end = sheet.columns(at.size("syndrome"), { x: 130, pitch: 128, dots: [170], most: 8 }, (i, x, last) => {
            if (!last) sheet.dot(x, 30);
            sheet.wire(`M${x} 30V79`, flow);
            sheet.adder(x, 90);
            sheet.wire(`M${x} 101V152`);
            sheet.register(x, 170, "syndrome", { index: i, label: `S_${i}` });
            sheet.wire(`M${x + 31} 170H${x + 50}V139`);
            sheet.multiplier(x + 50, 128, run.constants.roots[i]);
            sheet.wire(`M${x + 50} 117V90H${x + 11}`);
        });
        sheet.wire(`M71 30H${end - 128}`, `plain ${flow}`);
    },
    say(at) {
        const { taken } = at;
        if (!taken) return null;
        const indices = indicesOf(taken);
        const word = run.words[taken.word];
        const hit = indices.length > 1 || !isHit(word, taken.index) ? "" :
            word.erased[taken.index] ? ", which is erased: it counts as 0, and its place is noted" : ", which was hit";
        const takes = `The syndrome block takes ${symbolsNamed(indices)}${hit}.`;
        if (taken.index === 0)
            return { text: `${takes} The cells start afresh on ${wordNamed(taken.word)}.`, weight: "event" };
        if (!at.made) return { text: `${takes} Each cell multiplies by its root, and adds the symbol.` };
        const clean = upTo(at.size("syndrome")).every((i) => at.value("syndrome", i) === 0);
        const finding = clean ? "all are 0, so the word is a codeword" : "not all are 0, so the word is damaged";
        return { text: `${takes} The syndromes are complete: ${finding}.`, weight: "event" };
    },
};
