// The result for one system of a model: its analysis, or what it lacks for one, and what can be done with it.

import { post, Problem } from "../api.js";
import { button, h, option } from "../dom.js";
import { counted, importAnswer, someNotes } from "./answers.js";
import { jsonButton } from "./downloads.js";
import { ANALYZE } from "./tasks.js";
import { editorHint } from "./to_editor.js";

/**
 * @typedef {object} Host What the files view does for this.
 * @property {any} contract
 * @property {File} file
 * @property {any} task The import.
 * @property {any} analysis The task that analyses a system.
 * @property {string} units The page's.
 * @property {import("./elements.js").ElementTable} elements
 * @property {(index: number) => void} choose Shows another system of the model.
 * @property {(system: object) => void} edit Opens a system in the editor.
 * @property {(query: object, more: unknown, isOffered: (type: string) => boolean) => Element} downloads
 */

/**
 * @param {any} imported
 * @param {number} index
 * @param {AbortSignal} signal
 * @returns {Promise<{answer?: any, problems?: unknown, lacksFlows?: boolean}>}
 */
async function analyse(imported, index, signal) {
  const system = imported.systems[index];
  /** @type {{field: string}[]} */
  const missing = imported.missing.filter((/** @type {{system: number}} */ fact) => fact.system === index);
  const flowless = missing.filter(({ field }) => field === "flow").length;
  if (flowless) {
    const cure = "Give a default flow, or each its own in the table below, and press Calculate.";
    const words = `The model has no flow for ${counted(flowless, "terminal")}. ${cure}`;
    return { problems: h("h2", null, words), lacksFlows: true };
  }
  if (missing.length) {
    const cure = "Open the system in the editor, and add them there.";
    return { problems: h("h2", null, `The model lacks ${counted(missing.length, "fact")}, listed below. ${cure}`) };
  }
  try {
    return system ? { answer: await post(ANALYZE, system, signal) } : {};
  } catch (error) {
    // A request that failed on the way is left to the view, which offers to try again.
    if (!(error instanceof Problem) || error.mayPass) throw error;
    return { problems: someNotes("error", error.errors) };
  }
}

/**
 * @param {any} imported The import's answer.
 * @param {number} index The system's place in it.
 * @param {Host} host
 * @param {AbortSignal} signal
 */
export async function modelResult(imported, index, host, signal) {
  const { answer, problems, lacksFlows } = await analyse(imported, index, signal);
  /** @type {{systems: {name?: string, sections: unknown[]}[], duties: {errors: unknown[]}[]}} */
  const { systems, duties } = imported;
  const { task, elements } = host;
  const system = systems[index];
  const choices = systems.map(({ name, sections }, at) =>
    option(at, `${name ?? `System ${at + 1}`} (${counted(sections.length, "section")})`, index),
  );
  const onchange = (/** @type {{target: HTMLSelectElement}} */ { target }) => host.choose(target.selectedIndex);
  const own = system && [
    button("Open in the editor", () => host.edit(system)),
    jsonButton("Save the system", system, host.file, "system.json"),
    systems.length > 1 && h("select", { "aria-label": "System", onchange }, choices),
  ];
  const hasResults = imported.model.schema !== "JSON" && duties.some(({ errors }) => !errors.length);
  const opener = button("Open the system there", () => host.edit(system), { class: "link" });
  const analysed = answer && {
    task: host.analysis,
    answer,
    hint: editorHint(answer.warnings, task.layout.fields, host.contract, opener),
  };
  elements.show(imported, index);
  const action = (/** @type {string} */ override) => elements.action(override);
  const content = [
    host.downloads({ system: index }, own, (type) => (/step/.test(type) ? hasResults : Boolean(analysed))),
    importAnswer(task, imported, index, host.units, analysed, problems, action),
  ];
  return { content, lacksFlows };
}
