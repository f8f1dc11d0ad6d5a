// Loads the WebAssembly module as the package is imported.

import * as native from "./native.js";

const address = new URL("./native_bg.wasm", import.meta.url);
// An import of `node:fs` would trouble bundlers.
const files = address.protocol === "file:" ? globalThis.process?.getBuiltinModule?.("node:fs") : undefined;
await native.default({ module_or_path: files ? files.readFileSync(address) : address });

export { native };
