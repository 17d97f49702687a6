import {pathToFileURL} from "node:url";
import {withTab} from "./chromium.mjs";
import {changedUniforms, runAll, writePictures} from "./job.mjs";

// These two run in the page.

async function setUniforms(values) {
  Object.assign(Object.seal(uniforms), values);
  await new Promise(requestAnimationFrame);
}

async function describe(screenshot) {
  const image = new Image();
  image.src = `data:image/png;base64,${screenshot}`;
  await image.decode();
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
  context.scale(1, -1);
  context.drawImage(image, 0, -image.height);
  return {
    pixels: [...context.getImageData(0, 0, image.width, image.height).data],
    title: document.title,
    text: document.body.innerText,
    scripts: document.scripts.length,
  };
}

writePictures(await withTab(tab => runAll(async entry => {
  const ratio = entry.pixel_ratio;
  await tab.send("Emulation.setDeviceMetricsOverride",
                 {width: entry.width/ratio, height: entry.height/ratio, deviceScaleFactor: ratio, mobile: false});
  await tab.open(`${pathToFileURL(entry.file)}#t=${entry.time}`);
  await tab.call(setUniforms, changedUniforms(entry));
  const {data} = await tab.send("Page.captureScreenshot");
  return tab.call(describe, data);
})));
