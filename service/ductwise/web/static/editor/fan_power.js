// The fan's power at the duty of an analysis, which is a calculation of its own.

import { post, Problem } from "../api.js";
import { isBlank } from "../values.js";

/** @typedef {import("./operations.js").Answer} Answer */

const ONLY_FOR_POWER = "Here it only gives the shaft power at the top, which is not in the report.";

/**
 * The outputs that `withPower` adds.
 * @param {any} contract
 * @returns {import("./forms/parts.js").Field[]}
 */
export const powerFields = (contract) =>
  contract.calculations
    .get("fan-power")
    .outputs.filter((/** @type {{name: string}} */ { name }) => ["air_power", "shaft_power"].includes(name));

/**
 * The analysis with the power. If that cannot be found, a warning says why.
 * @param {Answer} answer
 * @param {import("./document.js").SystemDocument} document
 * @param {string} system
 * @param {AbortSignal} signal
 * @returns {Promise<Answer>}
 */
export async function withPower(answer, document, system, signal) {
  if (!(answer.flow > 0 && answer.total_pressure > 0)) return answer;
  const efficiency = document.fans?.[0]?.total_efficiency;
  const duty = { flow: answer.flow, total_pressure: answer.total_pressure };
  const request = { units: system, ...duty, total_efficiency: isBlank(efficiency) ? undefined : efficiency };
  try {
    const { air_power, shaft_power, units } = await post("v1/fan-power", request, signal);
    // The analysis itself has no use for the efficiency, and its report says so too.
    const warnings = answer.warnings.map((/** @type {import("./operations.js").Fault} */ warning) =>
      warning.code === "unused_input" && warning.message.includes("`total_efficiency`")
        ? { ...warning, remark: ONLY_FOR_POWER }
        : warning,
    );
    return { ...answer, warnings, air_power, shaft_power, units: { ...units, ...answer.units } };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const warning = { code: "no_power", message: `The fan's power could not be found. ${error.message}` };
    return { ...answer, warnings: [...answer.warnings, warning] };
  }
}
