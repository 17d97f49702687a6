// One tab of headless Chromium, driven by the DevTools protocol over a pair of pipes.

import {spawn} from "node:child_process";
import {EventEmitter, once} from "node:events";
import {join} from "node:path";
import {folder} from "./job.mjs";

function launch() {
  return spawn("chromium", [
    "--headless", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
    "--disable-sync", `--user-data-dir=${join(folder, "profile")}`, ...process.getuid() === 0 ? ["--no-sandbox"] : [],
    "--remote-debugging-pipe", "--use-angle=swiftshader", "--force-color-profile=srgb", "about:blank",
  ], {stdio: ["ignore", "ignore", "inherit", "pipe", "pipe"]});
}

/** Emits each reply under its id and each event under its method. Messages end with a zero byte. */
function messagesFrom(browser) {
  const messages = new EventEmitter();
  let unread = "";
  browser.stdio[4].setEncoding("utf8").on("data", text => {
    const parts = (unread + text).split("\0");
    unread = parts.pop();
    for (const message of parts.map(part => JSON.parse(part))) messages.emit(String(message.id ?? message.method), message);
  });
  return messages;
}

/** Calls use({send, open, call}) and closes the browser afterwards. */
export async function withTab(use) {
  const browser = launch();
  await once(browser, "spawn");
  const messages = messagesFrom(browser);
  const closed = once(browser, "close");
  const next = async name => {
    const [message] = await Promise.race([once(messages, String(name)), closed.then(() => [])]);
    if (!message) throw new Error("Chromium ended early");
    return message;
  };

  let lastId = 0;
  let sessionId;
  async function send(method, params = {}) {
    browser.stdio[3].write(JSON.stringify({id: ++lastId, method, params, sessionId}) + "\0");
    const {result, error} = await next(lastId);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  const open = url => Promise.all([next("Page.loadEventFired"), send("Page.navigate", {url})]);

  /** Runs a function in the page. */
  async function call(action, ...values) {
    const {result, exceptionDetails} = await send("Runtime.evaluate", {
      expression: `(${action})(...${JSON.stringify(values)})`, awaitPromise: true, returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
    return result.value;
  }

  try {
    const {targetId} = await send("Target.createTarget", {url: "about:blank"});
    ({sessionId} = await send("Target.attachToTarget", {targetId, flatten: true}));
    await send("Page.enable");
    return await use({send, open, call});
  } finally {
    // Chromium shuts down when its pipe closes.
    browser.stdio[3].end();
    await closed;
  }
}
