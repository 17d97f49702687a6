// What every driver is given: node DRIVER FOLDER NODE_MODULES

import {readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";

export const [folder, modules] = process.argv.slice(2);
export const job = JSON.parse(readFileSync(join(folder, "job.json"), "utf8"));

export const codeOf = entry => readFileSync(entry.file, "utf8");

/** The uniforms to set in a target that starts with the tuned values, by their full names. */
export function changedUniforms(entry) {
  const changed = entry.retuned ? Object.entries(entry.uniforms) : [];
  return Object.fromEntries(changed.map(([name, value]) => [`${entry.name}_${name}`, value]));
}

/** Runs the entries one after another. An error names its entry. */
export async function runAll(run) {
  const results = [];
  for (const entry of job) {
    try {
      results.push(await run(entry));
    } catch (error) {
      throw new Error(`${entry.label}: ${error.message}`);
    }
  }
  return results;
}

export function writeNumbers(lists, file = "numbers.txt") {
  writeFileSync(join(folder, file), lists.map(numbers => numbers.join(" ") + "\n").join(""));
}

export function writePictures(pictures) {
  writeFileSync(join(folder, "pictures.json"), JSON.stringify(pictures));
}
