import {readdirSync, readFileSync, writeFileSync} from "node:fs";
import {basename, join} from "node:path";
import {pathToFileURL} from "node:url";
import {withTab} from "./chromium.mjs";
import {changedUniforms, codeOf, folder, modules, runAll, writePictures} from "./job.mjs";

// These two run in the page.

/** The package comes as CommonJS modules, here by their bare names. */
function loadLibrary(sources) {
  const loaded = {};
  function require(path) {
    const name = path.split("/").pop().replace(/\.js$/, "");
    if (!loaded[name]) {
      const module = loaded[name] = {exports: {}};
      new Function("module", "exports", "require", sources[name])(module, module.exports, require);
    }
    return loaded[name].exports;
  }
  window.interactiveShaderFormat = require("main");
}

function render(code, uniforms, {width, height, time}) {
  const canvas = Object.assign(document.querySelector("canvas"), {width, height});
  const gl = canvas.getContext("webgl", {antialias: false});
  // The renderer takes TIME from the clock.
  Date.now = () => 0;
  const renderer = new interactiveShaderFormat.Renderer(gl);
  Date.now = () => 1000*time;

  renderer.loadSource(code);
  if (!renderer.valid) throw new Error(renderer.error.message);
  for (const [name, value] of Object.entries(uniforms)) renderer.setValue(name, value);
  renderer.draw(canvas);
  const pixels = new Uint8Array(4*width*height);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  const {description, inputs} = renderer.model;
  return {pixels: [...pixels], description, inputs: inputs.map(input => input.NAME)};
}

const files = ["lib", "vendor"].map(part => join(modules, "interactive-shader-format", part))
  .flatMap(part => readdirSync(part).map(file => join(part, file)));
const sources = Object.fromEntries(files.map(file => [basename(file, ".js"), readFileSync(file, "utf8")]));
const page = join(folder, "host.html");
writeFileSync(page, "<!DOCTYPE html><canvas></canvas>");

writePictures(await withTab(async tab => {
  await tab.open(pathToFileURL(page));
  await tab.call(loadLibrary, sources);
  return runAll(entry => tab.call(render, codeOf(entry), changedUniforms(entry), entry));
}));
